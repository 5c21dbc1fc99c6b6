package realize

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/algebra/polynomial"
	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

// A reader follows a refutation with nothing but the matroid and polynomial arithmetic.
type reader struct {
	matroid    matroid.Matroid
	points     map[int]Vector
	used       matroid.Set // the atoms on which something rests
	parameters int
}

// isCrossProduct reports whether u × v is a polynomial times w ≠ 0.
func isCrossProduct(w, u, v Vector) bool {
	var product Vector
	for i := range product {
		product[i] = u[(i+1)%3].Mul(v[(i+2)%3]).Sub(u[(i+2)%3].Mul(v[(i+1)%3]))
	}
	i := slices.IndexFunc(w[:], func(p polynomial.Polynomial) bool { return !p.IsZero() })
	if i < 0 {
		return false
	}
	factor, _ := polynomial.Integers().Divide(product[i], w[i])
	return !factor.IsZero() && equalVectors(product, Vector{w[0].Mul(factor), w[1].Mul(factor), w[2].Mul(factor)})
}

func (r *reader) isLine(l Line) bool {
	r.used |= matroid.SetOf(l.Through[:]...)
	return l.Coatom == r.matroid.Join(l.Through[0], l.Through[1]) &&
		isCrossProduct(l.Coordinates, r.points[l.Through[0]], r.points[l.Through[1]])
}

func (r *reader) parameter() polynomial.Polynomial {
	r.parameters++
	return polynomial.Variable(r.parameters - 1)
}

func (r *reader) isStep(index int, s Step, frame []Step) bool {
	for _, l := range s.Lines {
		if !r.isLine(l) || !l.Coatom.Has(s.Atom) {
			return false
		}
	}
	var want Vector
	switch {
	case index < 4:
		others := slices.Delete(slices.Clone(frame), index, index+1)
		for i := range want {
			if index == i || index == 3 {
				want[i] = polynomial.Constant(1)
			}
		}
		return s.Kind == Frame && r.matroid.IsBasis(others[0].Atom, others[1].Atom, others[2].Atom) && equalVectors(s.Coordinates, want)
	case s.Kind == Meet:
		return s.Lines[0].Coatom != s.Lines[1].Coatom && isCrossProduct(s.Coordinates, s.Lines[0].Coordinates, s.Lines[1].Coordinates)
	case len(s.Lines) == 1:
		t, ends := r.parameter(), s.Lines[0].Through
		for i := range want {
			want[i] = r.points[ends[0]][i].Add(t.Mul(r.points[ends[1]][i]))
		}
		return equalVectors(s.Coordinates, want)
	}
	want = Vector{polynomial.Constant(1), r.parameter(), r.parameter()}
	return r.matroid.IsBasis(frame[1].Atom, frame[2].Atom, s.Atom) && equalVectors(s.Coordinates, want)
}

// isContradictory uses the Nullstellensatz over Z, and none of the case splitting of package locus.
func isContradictory(conditions []Condition) bool {
	ideal := polynomial.Integers().Ideal()
	for _, c := range conditions {
		if c.Incident {
			ideal = ideal.With(c.Value)
		} else {
			ideal = ideal.Saturate(c.Value)
		}
	}
	return ideal.Constant().IsUnit()
}

func replay(m matroid.Matroid, refutation *Refutation) error {
	r := reader{matroid: m, points: map[int]Vector{}}
	for i, s := range refutation.Steps {
		if _, again := r.points[s.Atom]; again || !r.isStep(i, s, refutation.Steps[:4]) ||
			!strings.Contains(s.Sentence, s.Coordinates.Format(refutation.Variables)) {
			return fmt.Errorf("wrong step: %s", s.Sentence)
		}
		r.points[s.Atom] = s.Coordinates
	}
	for i, c := range refutation.Conditions {
		point, placed := r.points[c.Atom]
		r.used = r.used.With(c.Atom)
		if !placed || !r.isLine(c.Line) || c.Incident != c.Line.Coatom.Has(c.Atom) ||
			!c.Value.Equal(polynomial.Integers().Dot(point[:], c.Line.Coordinates[:])) {
			return fmt.Errorf("wrong condition: %s", c.Sentence)
		}
		if isContradictory(slices.Delete(slices.Clone(refutation.Conditions), i, i+1)) {
			return fmt.Errorf("needless condition: %s", c.Sentence)
		}
	}
	for _, s := range refutation.Steps[4:] {
		if !r.used.Has(s.Atom) {
			return fmt.Errorf("needless step: %s", s.Sentence)
		}
	}
	if r.parameters != len(refutation.Variables) || !isContradictory(refutation.Conditions) {
		return errors.New("no contradiction")
	}
	return nil
}

func TestRefutationsReplay(t *testing.T) {
	byParameters := map[int]int{}
	for _, m := range small(t, 1000) {
		if decide(t, m).Representable() {
			continue
		}
		refutation := analyze(t, m).Refutation
		if err := replay(m, refutation); err != nil {
			t.Errorf("%v: %v", m, err)
		}
		if !strings.Contains(refutation.Conclusion, " is false") {
			t.Errorf("%v: %s", m, refutation.Conclusion)
		}
		byParameters[len(refutation.Variables)]++
	}
	if len(byParameters) < 4 {
		t.Errorf("the sample lacks a number of parameters: %v", byParameters)
	}
}

func TestReplayRejectsAnotherMatroid(t *testing.T) {
	refutation := analyze(t, testkit.Matroid(t, 9, testkit.NonPappus)).Refutation
	if replay(testkit.Matroid(t, 9, testkit.Pappus), refutation) == nil {
		t.Error("the refutation of non-Pappus passes for Pappus")
	}
}

func TestConclusions(t *testing.T) {
	a, b, constant := polynomial.Variable(0), polynomial.Variable(1), polynomial.Constant
	zero := func(p polynomial.Polynomial) Condition { return Condition{Incident: true, Value: p} }
	curve := a.Mul(a).Mul(b.Add(b)).Sub(constant(1))
	for want, conditions := range map[string][]Condition{
		"But -1 = 0 is false in every field.": {zero(constant(-1))},
		"The first condition holds only if the characteristic is 2 or 3, and then 12 ≠ 0 is false.": {zero(constant(6)), {Value: constant(12)}},
		"The first condition holds only if b = 1/(2*a^2), and then 2*a^2*b - 1 ≠ 0 is false.":       {zero(curve), {Value: curve}},
		"The conditions before the last hold only if the characteristic is 5 and b = 2, and then b + 1 = 0 is false.": {
			zero(b.Sub(constant(2))), zero(b.Mul(b).Add(constant(1))), zero(b.Add(constant(1))),
		},
	} {
		r := &Refutation{Variables: []string{"a", "b"}, Conditions: conditions}
		if got := r.conclusion(polynomial.Integers()); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
