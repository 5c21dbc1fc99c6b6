package freeness

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/locus"
	"matroiddb/internal/algebra/points"
	"matroiddb/internal/algebra/polynomial"
)

var one, parameter = polynomial.Constant(1), polynomial.Variable(0)

// locusOf returns where a multiarrangement has a derivation of the degree, given what must not vanish.
func locusOf(t *testing.T, a multiarrangement[polynomial.Polynomial], degree int, inequations ...polynomial.Polynomial) (l Locus) {
	t.Helper()
	err := polynomial.Compute(t.Context(), locus.WorkLimit, func(ring polynomial.Ring) {
		r := newOverSpace(ring, locus.System{Variables: 1, Inequations: inequations})
		rows, unknowns := a.conditions(r, degree)
		if l = r.nonfreeLocus(rows, unknowns); unknowns == 0 {
			return
		}
		// The method for large matrices must find the same set.
		other := r.zeros(r.enoughMinors(rows))
		if !other.Free.Equal(l.Free) || !other.Nonfree.Equal(l.Nonfree) {
			t.Errorf("%+v in degree %d has the locus %+v, but by strata %+v", a, degree, l, other)
		}
		for _, f := range l.Equations {
			if !r.characteristics(without(where(r.space, other.Equations...), f)).IsEmpty() {
				t.Errorf("%+v in degree %d: %v does not vanish where %v do", a, degree, f, other.Equations)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// The exponents of x³·y³·(x+y)·(x+t·y) are (4,4), but (3,5) where t = -1, for x³·∂x + y³·∂y is then logarithmic.
// In characteristic 2 that t is not allowed.
func TestACrossRatioGivesAMixedVerdict(t *testing.T) {
	a := multiarrangement[polynomial.Polynomial]{3, 3, []form[polynomial.Polynomial]{{one, one, 1}, {one, parameter, 1}}}
	l := locusOf(t, a, 3, parameter, parameter.Sub(one))
	if result := l.result(); result.Verdict != Mixed || !strings.Contains(result.Reason, "in a characteristic other than 2") {
		t.Errorf("%+v", result)
	}
	if l.Free.String() != "all" || l.Nonfree.String() != "all except 2" {
		t.Errorf("%+v", l)
	}
	for value := int64(-9); value <= 9; value++ {
		point := points.Point{Field: field.Rationals, Coordinates: []field.Element{field.Rationals.Int(value)}}
		if value != 0 && value != 1 && liesOn(point, l.Equations) != (value == -1) {
			t.Errorf("the equations %v at %d", l.Equations, value)
		}
	}
}

func liesOn(point points.Point, equations []polynomial.Polynomial) bool {
	return !slices.ContainsFunc(equations, func(f polynomial.Polynomial) bool { return !point.Value(f).IsZero() })
}

// The equations must vanish just where the rank falls, which is found here point by point.
func TestLocusAgreesWithTheRankAtEachPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[Verdict]bool{}
	for range 40 {
		a := multiarrangement[polynomial.Polynomial]{ofX: 1 + random.IntN(3), ofY: 1 + random.IntN(3)}
		total := a.ofX + a.ofY
		var inequations []polynomial.Polynomial
		slopes := []polynomial.Polynomial{one, parameter, one.Neg(), parameter.Mul(parameter)}
		for _, i := range random.Perm(len(slopes))[:1+random.IntN(3)] {
			inequations = append(inequations, slopes[i])
			for _, earlier := range a.forms {
				inequations = append(inequations, slopes[i].Sub(earlier.q))
			}
			a.forms = append(a.forms, form[polynomial.Polynomial]{one, slopes[i], 1 + random.IntN(3)})
			total += a.forms[len(a.forms)-1].multiplicity
		}
		degree := max(total/2-1-random.IntN(5)/4, 0)
		l := locusOf(t, a, degree, inequations...)
		seen[l.result().Verdict] = true
		for _, q := range []uint64{4, 5, 7, 8, 9, 11} {
			k := must(field.Finite(q))
			for i := range q {
				point := points.Point{Field: k, Coordinates: []field.Element{field.Nth(k, i)}}
				if slices.ContainsFunc(inequations, func(f polynomial.Polynomial) bool { return point.Value(f).IsZero() }) {
					continue
				}
				concrete := multiarrangement[field.Element]{ofX: a.ofX, ofY: a.ofY}
				for _, f := range a.forms {
					concrete.forms = append(concrete.forms, form[field.Element]{k.One(), point.Value(f.q), f.multiplicity})
				}
				rows, unknowns := concrete.conditions(overField{t.Context(), k}, degree)
				nonfree := must(field.Matrix(rows).Rank(t.Context())) < unknowns
				characteristics := map[bool]locus.Characteristics{false: l.Free, true: l.Nonfree}[nonfree]
				if liesOn(point, l.Equations) != nonfree || !characteristics.Has(k.Characteristic()) {
					t.Fatalf("%+v in degree %d has the locus %+v, but at %v nonfree is %v", a, degree, l, point, nonfree)
				}
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("only these verdicts occurred: %v", seen)
	}
}
