package polynomial

import (
	"math/bits"
	"slices"
)

// ClosedPoints counts the maximal ideals above a proper ideal over F_p with finitely many zeros, and those of them
// whose residue field is F_p. The variables that do not occur in the ideal are taken not to exist.
//
// The quotient is a product of local rings, one for each point. The solutions of x^p = x in a local ring are just F_p,
// nilpotents or not. So the points number the dimension of the space that Frobenius fixes, as in Berlekamp's
// algorithm. Imposing x^p = x on the variables leaves one copy of F_p for each rational point.
func (i Ideal) ClosedPoints() (points, rational int) {
	var frobenius []Polynomial
	for _, f := range i.basis {
		if m := f[0].monomial; m.degree() == m.exponent(m.width()-1) {
			x := Variable(m.width() - 1)
			frobenius = append(frobenius, i.ring.Sub(i.frobenius(x), x))
		}
	}
	rational = len(i.With(frobenius...).standardMonomials())

	var echelon []Polynomial // spans the image of Frobenius minus the identity, with different leading monomials
	for _, m := range i.standardMonomials() {
		x := Polynomial{[]term{{one, m}}}
		image := i.ring.Sub(i.frobenius(x), x)
		for !image.IsZero() {
			k := slices.IndexFunc(echelon, func(e Polynomial) bool { return e.terms[0].monomial == image.terms[0].monomial })
			if k < 0 {
				echelon = append(echelon, i.ring.Normalize(image))
				break
			}
			image = i.ring.Sub(image, i.ring.Scale(echelon[k], image.Leading()))
		}
		if image.IsZero() {
			points++
		}
	}
	return points, rational
}

// frobenius returns the remainder of x^p.
func (i Ideal) frobenius(x Polynomial) Polynomial {
	p, result := i.ring.Characteristic(), unity
	for bit := bits.Len64(p) - 1; bit >= 0; bit-- {
		if result = i.ring.Mul(result, result); p>>bit&1 != 0 {
			result = i.ring.Mul(result, x)
		}
		result = i.Remainder(result)
	}
	return result
}

// standardMonomials returns the monomials, in the variables that occur, that no leading monomial divides.
func (i Ideal) standardMonomials() []monomial {
	if !i.Constant().IsZero() {
		return nil
	}
	var bound monomial
	for _, f := range i.basis {
		bound = bound.lcm(f[0].monomial)
	}
	standard := []monomial{{}}
	for variable := range bound.width() {
		for _, m := range standard {
			for exponent := 1; exponent < bound.exponent(variable); exponent++ {
				i.ring.Spend(len(i.basis))
				multiple := m.with(variable, exponent)
				if !slices.ContainsFunc(i.basis, func(f element) bool { return f[0].monomial.divides(multiple) }) {
					standard = append(standard, multiple)
				}
			}
		}
	}
	return standard
}
