package locus

import (
	"cmp"
	"slices"

	"matroiddb/internal/algebra/polynomial"
)

// A pivot is an equation of the form slope·variable + offset, where the variable occurs in neither.
type pivot struct {
	equation, variable int
	slope, offset      polynomial.Polynomial
	obstacle           polynomial.Polynomial // the slope, stripped: 1 if it is known not to vanish
}

// pivotEquations is how many of the simplest equations are searched for pivots.
const pivotEquations = 16

// pivots lists the pivots of a normalized piece. Those whose slope cannot vanish come first, then the short ones.
func (s piece) pivots() []pivot {
	var pivots []pivot
	for i, f := range s.equations[:min(len(s.equations), pivotEquations)] {
		for variable := f.Width() - 1; variable >= 0; variable-- {
			if f.Degree(variable) == 1 {
				c := f.Coefficients(variable)
				pivots = append(pivots, pivot{i, variable, c[1], c[0], s.strip(c[1])})
			}
		}
	}
	slices.SortStableFunc(pivots, func(a, b pivot) int {
		if a.obstacle.IsUnit() != b.obstacle.IsUnit() {
			return polynomial.Compare(a.obstacle, b.obstacle)
		}
		return cmp.Or(a.obstacle.TotalDegree()-b.obstacle.TotalDegree(), a.equation-b.equation,
			a.slope.TotalDegree()-b.slope.TotalDegree())
	})
	return pivots
}

// eliminate returns the part of the piece where the slope does not vanish. There the variable is -offset/slope, so
// forgetting it is a bijection on the points over every field.
func (s piece) eliminate(p pivot) piece {
	value := s.numerator(p)
	s = s.dropping(p.equation).mapped(func(f polynomial.Polynomial) polynomial.Polynomial {
		return s.Substitute(f, p.variable, value, p.slope, f.Degree(p.variable))
	})
	s.variables--
	return s.without(p.slope)
}

func (s piece) numerator(p pivot) polynomial.Polynomial { return s.Scale(p.offset, polynomial.Int(-1)) }

// degenerate returns the part of the piece where the slope vanishes.
func (s piece) degenerate(p pivot) piece { return s.dropping(p.equation).where(p.obstacle, p.offset) }
