package locus

import (
	"cmp"
	"slices"

	"matroiddb/internal/algebra/polynomial"
)

// A piece is a system on its way to being solved. Pieces share their slices, so nothing is changed in place.
type piece struct {
	polynomial.Ring
	variables   int // how many are not yet eliminated; they keep their numbers
	equations   []polynomial.Polynomial
	inequations []polynomial.Polynomial
	inverted    []polynomial.Integer // the constant inequations: greater than 1, and coprime to each other
}

// mapped applies f to every equation and inequation.
func (s piece) mapped(f func(polynomial.Polynomial) polynomial.Polynomial) piece {
	s.equations, s.inequations = mapAll(s.equations, f), mapAll(s.inequations, f)
	return s
}

func mapAll(list []polynomial.Polynomial, f func(polynomial.Polynomial) polynomial.Polynomial) []polynomial.Polynomial {
	images := make([]polynomial.Polynomial, len(list))
	for i, p := range list {
		images[i] = f(p)
	}
	return images
}

// reduced brings the coefficients into the form that the ring wants.
func (s piece) reduced() piece {
	if !s.IsField() {
		return s
	}
	return s.mapped(s.Reduce)
}

// modulo returns the fibre at a prime that is not inverted.
func (s piece) modulo(p uint64) piece {
	s.Ring, s.inverted = s.Modulo(p), nil
	return s.reduced()
}

// where returns the part of the piece on which the polynomials vanish.
func (s piece) where(equations ...polynomial.Polynomial) piece {
	s.equations = slices.Concat(s.equations, equations)
	return s
}

// without returns the part of the piece on which f does not vanish.
func (s piece) without(f polynomial.Polynomial) piece {
	s.inequations = append(slices.Clip(s.inequations), f)
	return s
}

// dropping returns the piece with one equation fewer.
func (s piece) dropping(equation int) piece {
	s.equations = slices.Delete(slices.Clone(s.equations), equation, equation+1)
	return s
}

// nonunitPart returns n ≠ 0 without its inverted primes.
func (s piece) nonunitPart(n polynomial.Integer) polynomial.Integer {
	for i := 0; i < len(s.inverted) && !n.IsUnit(); i++ {
		n = n.CoprimePart(s.inverted[i])
	}
	return n.Abs()
}

// separateConstants moves the contents of the inequations to inverted. It returns false if one is 0.
func (s *piece) separateConstants() bool {
	inequations := make([]polynomial.Polynomial, 0, len(s.inequations))
	for _, f := range s.inequations {
		if f.IsZero() {
			return false
		}
		s.Spend(f.Len() + len(s.inverted))
		primitive, content := s.Primitive(f)
		if content = s.nonunitPart(content); !content.IsUnit() {
			s.inverted = append(slices.Clip(s.inverted), content)
		}
		if !primitive.IsConstant() {
			inequations = append(inequations, primitive)
		}
	}
	s.inequations = inequations
	return true
}

// trialDivisors is how many of the smallest inequations are tried as factors of the others.
const trialDivisors = 128

// splitInequations divides the inequations by the smaller ones. In practice that nearly factors them, because
// what divides one determinant tends to be another.
func (s *piece) splitInequations() {
	for changed := true; changed; {
		changed = false
		var factors []polynomial.Polynomial
		for _, f := range s.sorted(s.inequations) {
			rest := s.divideOut(f, factors[:min(len(factors), trialDivisors)])
			if !rest.IsConstant() {
				factors = append(factors, rest)
				changed = changed || !rest.Equal(f)
			}
		}
		s.inequations = factors
	}
}

// sorted returns the different polynomials of the list, the simplest first.
func (s piece) sorted(list []polynomial.Polynomial) []polynomial.Polynomial {
	type entry struct {
		polynomial.Polynomial
		degree int
	}
	s.Spend(4 * len(list))
	entries := make([]entry, len(list))
	for i, p := range list {
		entries[i] = entry{p, p.TotalDegree()}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if c := cmp.Or(a.degree-b.degree, a.Len()-b.Len()); c != 0 {
			return c
		}
		return polynomial.Compare(a.Polynomial, b.Polynomial)
	})
	result := make([]polynomial.Polynomial, len(list))
	for i, e := range entries {
		result[i] = e.Polynomial
	}
	return slices.CompactFunc(result, polynomial.Polynomial.Equal)
}

// divideOut divides f ≠ 0 by each of the divisors, which are not constant, as often as it can.
func (s piece) divideOut(f polynomial.Polynomial, divisors []polynomial.Polynomial) polynomial.Polynomial {
	for i := 0; i < len(divisors) && !f.IsConstant(); {
		if quotient, exact := s.Divide(f, divisors[i]); exact {
			f = quotient
		} else {
			i++
		}
	}
	return f
}

// strip returns a normalized polynomial with the same zeros on the piece as f ≠ 0: f without the inequations and
// inverted primes that divide it.
func (s piece) strip(f polynomial.Polynomial) polynomial.Polynomial {
	primitive, content := s.Primitive(f)
	primitive = s.divideOut(primitive, s.inequations)
	if content = s.nonunitPart(content); !content.IsUnit() {
		return s.Scale(primitive, content)
	}
	return primitive
}

// stripFully is strip, slower, for a primitive f. The result has no repeated factor and is coprime to each inequation.
func (s piece) stripFully(f polynomial.Polynomial) polynomial.Polynomial {
	f = s.Radical(f)
	for i := 0; i < len(s.inequations) && !f.IsConstant(); i++ {
		f = s.Quotient(f, s.GCD(f, s.inequations[i]))
	}
	return f
}

// normalize simplifies the piece without changing its points, and returns false if it finds that there are none.
// Afterwards the inequations are primitive, and the equations are stripped, sorted, and neither 0 nor 1.
func (s *piece) normalize() bool {
	if slices.ContainsFunc(s.equations, polynomial.Polynomial.IsUnit) || !s.separateConstants() {
		return false
	}
	s.equations = slices.DeleteFunc(slices.Clone(s.equations), polynomial.Polynomial.IsZero)
	if len(s.equations) == 0 {
		return true
	}
	s.splitInequations()
	s.equations = s.sorted(mapAll(s.equations, s.strip))
	return !s.equations[0].IsUnit()
}
