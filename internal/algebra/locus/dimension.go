package locus

import (
	"slices"

	"matroiddb/internal/algebra/polynomial"
)

// hypersurface solves a piece with one primitive equation f, after making it coprime to the inequations.
//
// Let x be a variable of f. Modulo a prime that divides neither the leading coefficient of f in x nor its resultant
// with any inequation, f still has a factor in which x occurs, and that factor divides no inequation. So the fibre
// is dense in a hypersurface.
func (s piece) hypersurface() Summary {
	f := s.stripFully(s.equations[0])
	if f.IsConstant() {
		return Summary{}
	}
	s.equations = []polynomial.Polynomial{f}
	if s.IsField() {
		return s.generically(s.variables - 1)
	}
	x := f.Width() - 1
	for variable := range x {
		if degree := f.Degree(variable); degree > 0 && degree < f.Degree(x) {
			x = variable
		}
	}
	exceptional := []polynomial.Integer{f.Coefficients(x)[f.Degree(x)].Content()}
	for _, g := range s.inequations {
		if g.Degree(x) > 0 {
			exceptional = append(exceptional, s.Resultant(f, g, x).Content())
		}
	}
	return s.generically(s.variables-1, exceptional...)
}

// sliceValues are tried in turn for the variable that codimensionTwo fixes.
var sliceValues = []int64{-1, 2, -2, 3, -3, 4}

// codimensionTwo solves a piece over Z with two coprime primitive equations in three or more variables, if it can.
//
// Modulo a prime that divides no resultant of the two they stay coprime, so a fibre is empty or has codimension 2.
// It is not empty if it has a point at which one variable has a given value, and that is a smaller problem.
func (s piece) codimensionTwo() (summary Summary, ok bool) {
	f, g := s.equations[0], s.equations[1]
	var shared []int
	for variable := range f.Width() {
		if f.Degree(variable) > 0 && g.Degree(variable) > 0 {
			shared = append(shared, variable)
		}
	}
	if len(shared) < 3 {
		return Summary{}, false
	}
	fixed := slices.MaxFunc(shared, func(v, w int) int { return f.Degree(v)*g.Degree(v) - f.Degree(w)*g.Degree(w) })
	for _, value := range sliceValues {
		found := s.where(polynomial.Variable(fixed).Sub(polynomial.Constant(value))).solve().Characteristics()
		if !found.Cofinite {
			continue
		}
		var exceptional []polynomial.Integer
		for _, p := range found.Primes {
			exceptional = append(exceptional, polynomial.Uint(p))
		}
		for _, variable := range shared {
			exceptional = append(exceptional, s.Resultant(f, g, variable).Content())
		}
		return s.generically(s.variables-2, exceptional...), true
	}
	return Summary{}, false
}

// byGroebnerBasis solves any piece whose inequations are primitive.
//
// It saturates the ideal until each inequation cuts out a part of lower dimension. Modulo a prime that divides no
// leading coefficient of these Gröbner bases, all the dimensions stay what they are, so the fibre keeps a dense part
// of a largest component.
func (s piece) byGroebnerBasis() Summary {
	ideal := s.Ideal(s.equations...)
	dimension := ideal.Dimension(s.variables)
	var exceptional []polynomial.Integer
	for i := 0; i < len(s.inequations) && dimension >= 0; {
		if boundary := ideal.With(s.inequations[i]); boundary.Dimension(s.variables) < dimension {
			exceptional = append(exceptional, boundary.LeadingCoefficients()...)
			i++
			continue
		}
		ideal = ideal.Saturate(s.inequations[i])
		if lower := ideal.Dimension(s.variables); lower < dimension {
			dimension, exceptional, i = lower, nil, 0
		}
	}
	s.equations = ideal.Basis()
	if dimension < 0 {
		return s.generically(-1, ideal.Constant())
	}
	return s.generically(dimension, append(exceptional, ideal.LeadingCoefficients()...)...)
}
