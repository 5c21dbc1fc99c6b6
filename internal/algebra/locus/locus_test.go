package locus

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"matroiddb/internal/algebra/integer"
	"matroiddb/internal/algebra/polynomial"
)

type list = []polynomial.Polynomial

var a, b = polynomial.Variable(0), polynomial.Variable(1)

// in returns the polynomial in x with the given coefficients, from the highest down.
func in(x polynomial.Polynomial, coefficients ...int64) (p polynomial.Polynomial) {
	for _, c := range coefficients {
		p = p.Mul(x).Add(polynomial.Constant(c))
	}
	return p
}

func TestKnownLoci(t *testing.T) {
	const large = 1<<61 - 1
	for _, c := range []struct {
		name   string
		system System
		want   string // characteristics, dimension, is a point, is a prime point
	}{
		{"Spec Z", System{}, "all 0 false false"},
		{"a unit", System{0, list{in(a, 1)}, nil}, "none -1 false false"},
		{"two primes", System{0, list{in(a, 60), in(a, 90)}, list{in(a, 35)}}, "only 2, 3 0 false false"},
		{"a thick prime", System{0, list{in(a, 4)}, nil}, "only 2 0 true true"},
		{"an open set", System{2, nil, list{in(a, 6, 6), b}}, "all except 2, 3 2 false false"},
		{"a root at infinity", System{1, list{in(a, 3, 1)}, list{in(a, 1, 2)}}, "all except 3, 5 0 false false"},
		{"one root of two is lost", System{1, list{in(a, 1, 0, 1)}, list{in(a, 1, -2)}}, "all 0 false false"},
		{"both roots are lost", System{1, list{in(a, 1, 0, 1)}, list{in(a, 1, -2), in(a, 1, 2)}}, "all except 5 0 false false"},
		{"a large prime", System{1, list{in(a, 1, -large), in(a, 1, 0, 0)}, nil}, fmt.Sprint("only ", large, " 0 true true")},
		{"conjugate points", System{1, list{in(a, 1, 1, 1), in(a, 1, -1, 1)}, nil}, "only 2 0 true false"},
		{"a double root", System{1, list{in(a, 1, 1, 1), in(a, 3)}, nil}, "only 3 0 true true"},
		{"a vertical line", System{1, list{in(a, 7, -14)}, nil}, "all 1 false false"},
		{"where the slope vanishes", System{2, list{a.Mul(b), a.Mul(in(b, 1, 0, 0)).Add(a)}, list{b}}, "all 1 false false"},
		{"two conics", System{2, list{in(a, 1, 0, 1).Add(b.Mul(b)), in(a, 1, 0, 0).Sub(in(b, 1, 0, 1))}, list{a}}, "only 2 1 false false"},
	} {
		s, err := c.system.Solve(t.Context())
		if got := fmt.Sprint(s.Characteristics(), " ", s.Dimension(), " ", s.IsPoint(), " ", s.IsPrimePoint()); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func randomSystem(seed int) System {
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	s := System{Variables: 1 + random.IntN(3)}
	factor := func() (p polynomial.Polynomial) {
		for range 1 + random.IntN(3) {
			t := polynomial.Constant(random.Int64N(7) - 3)
			for range random.IntN(3) {
				t = t.Mul(polynomial.Variable(random.IntN(s.Variables)))
			}
			p = p.Add(t)
		}
		return p
	}
	factors := list{factor(), factor(), factor(), polynomial.Constant(1)}
	product := func() polynomial.Polynomial { return factor().Mul(factors[random.IntN(len(factors))]) }
	for range 1 + random.IntN(3) {
		s.Equations = append(s.Equations, product())
	}
	for range random.IntN(3) {
		s.Inequations = append(s.Inequations, product())
	}
	return s
}

// dimensionBySaturation is the textbook method, for one characteristic.
func dimensionBySaturation(s System, p uint64) int {
	r := polynomial.Integers().Modulo(p)
	ideal := r.Ideal(mapAll(s.Equations, r.Reduce)...)
	for _, f := range s.Inequations {
		ideal = ideal.Saturate(r.Reduce(f))
	}
	return ideal.Dimension(s.Variables)
}

// randomCurve has two equations in which none of three variables is linear.
func randomCurve(seed int) System {
	random := rand.New(rand.NewPCG(uint64(seed), 3))
	quadric := func() (p polynomial.Polynomial) {
		for variable := range 3 {
			p = p.Add(in(polynomial.Variable(variable), 1+random.Int64N(3), random.Int64N(2), random.Int64N(2)))
		}
		return p
	}
	return System{3, list{quadric(), quadric()}, list{in(a, 1, random.Int64N(3)), a.Add(b), quadric()}}
}

func TestSolveAgreesWithSaturation(t *testing.T) {
	kinds := map[string]int{}
	for seed := range 1500 {
		s := randomSystem(seed)
		if seed%25 == 0 {
			s = randomCurve(seed)
		}
		summary, err := s.Solve(t.Context())
		if err != nil {
			t.Fatal(s, err)
		}
		var general Summary
		if piece := s.piece(polynomial.Integers()); piece.separateConstants() {
			general = piece.byGroebnerBasis()
		}
		if summary.IsPoint() != general.IsPoint() || summary.IsPrimePoint() != general.IsPrimePoint() {
			t.Fatalf("%v: %+v, but %+v by Gröbner bases alone", s, summary, general)
		}
		for _, p := range slices.Concat([]uint64{0, 2, 3, 5, 7, 11}, summary.special, general.special) {
			if want := dimensionBySaturation(s, p); summary.DimensionIn(p) != want || general.DimensionIn(p) != want {
				t.Fatalf("%v in characteristic %d: dimensions %d and %d, want %d", s, p, summary.DimensionIn(p), general.DimensionIn(p), want)
			}
		}
		c := summary.Characteristics()
		kinds[fmt.Sprint(c.Cofinite, len(c.Primes) > 0)]++
	}
	if len(kinds) != 4 {
		t.Errorf("the sample lacks a kind of characteristic set: %v", kinds)
	}
}

// images lists the values of the family's points at every solution in F_p, sorted.
func images(f Family, p uint64) []string {
	r := polynomial.Integers().Modulo(p)
	if f.Variables > 0 {
		var all []string
		for value := range int64(p) {
			substitute := func(g polynomial.Polynomial) polynomial.Polynomial {
				return r.Substitute(r.Reduce(g), f.Variables-1, r.Reduce(polynomial.Constant(value)), polynomial.Constant(1), g.Degree(f.Variables-1))
			}
			fibre := System{f.Variables - 1, mapAll(f.Equations, substitute), mapAll(f.Inequations, substitute)}
			all = append(all, images(Family{System: fibre, Points: []list{mapAll(f.Points[0], substitute)}}, p)...)
		}
		slices.Sort(all)
		return all
	}
	vanishes := func(g polynomial.Polynomial) bool { return r.Reduce(g).IsZero() }
	if slices.ContainsFunc(f.Inequations, vanishes) || len(slices.DeleteFunc(slices.Clone(f.Equations), vanishes)) > 0 {
		return nil
	}
	return []string{fmt.Sprint(r.LowestTerms(mapAll(f.Points[0], r.Reduce)))}
}

func TestSimplifyKeepsThePoints(t *testing.T) {
	eliminated := 0
	for seed := range 1500 {
		f := Family{System: randomSystem(seed), Points: []list{{polynomial.Constant(1)}}}
		for variable := range f.Variables {
			f.Points[0] = append(f.Points[0], polynomial.Variable(variable))
		}
		summary, _ := f.Solve(t.Context())
		if summary.IsEmpty() {
			continue
		}
		simple := f.Simplify(polynomial.Integers(), summary)
		eliminated += f.Variables - simple.Variables
		again, _ := simple.Solve(t.Context())
		if again.generic != summary.generic || !slices.Equal(again.special, summary.special) || !slices.Equal(again.sizes, summary.sizes) {
			t.Fatalf("%v is %+v, but %v is %+v", f, summary, simple, again)
		}
		for _, p := range []uint64{2, 3, 5} {
			if got, want := images(simple, p), images(f, p); !slices.Equal(got, want) {
				t.Fatalf("over F_%d, %v has the points %v, but %v has %v", p, f, want, simple, got)
			}
		}
	}
	if eliminated == 0 {
		t.Error("no variable was ever eliminated")
	}
}

func TestIntersect(t *testing.T) {
	sets := []Characteristics{{}, {Cofinite: true}, {true, []uint64{2, 5}}, {true, []uint64{3}}, {false, []uint64{2, 3}}, {false, []uint64{3, 7}}}
	for _, c := range sets {
		for _, d := range sets {
			for _, p := range []uint64{0, 2, 3, 5, 7, 11} {
				if both := c.Intersect(d); both.Has(p) != (c.Has(p) && d.Has(p)) || !both.Equal(d.Intersect(c)) {
					t.Errorf("%v and %v share %v", c, d, both)
				}
			}
		}
	}
}

func TestUndecided(t *testing.T) {
	mersenne := polynomial.Integers().Pow(polynomial.Constant(2), 89).Sub(polynomial.Constant(1))
	if _, err := (System{Equations: list{mersenne}}).Solve(t.Context()); !errors.Is(err, integer.ErrLargePrime) {
		t.Errorf("a characteristic of 89 bits gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (System{1, list{in(a, 1, 0, 1)}, list{a}}).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("a context that has ended gave %v", err)
	}
}
