package polynomial

import (
	"cmp"
	"slices"
)

// Ideal is an immutable ideal of a Ring, held as its reduced strong Gröbner basis in the degree reverse
// lexicographic order. It is part of the computation that its ring belongs to.
type Ideal struct {
	ring  Ring
	basis []element
}

// Ideal returns the ideal with the given generators.
func (r Ring) Ideal(generators ...Polynomial) Ideal { return Ideal{ring: r}.With(generators...) }

func (i Ideal) buchberger() *buchberger {
	return &buchberger{Ring: i.ring, compare: graded, basis: i.basis}
}

// With returns the ideal with more generators.
func (i Ideal) With(generators ...Polynomial) Ideal {
	b := i.buchberger()
	b.basis = slices.Clone(b.basis)
	b.complete(generators)
	return Ideal{i.ring, b.basis}
}

// Basis returns the Gröbner basis, in increasing order.
func (i Ideal) Basis() []Polynomial {
	basis := make([]Polynomial, len(i.basis))
	for k, f := range i.basis {
		basis[k] = f.polynomial()
	}
	return basis
}

// Remainder returns the normal form of p, which is the same for all of its class, and 0 for members of the ideal.
func (i Ideal) Remainder(p Polynomial) Polynomial {
	b := i.buchberger()
	return b.reduce(b.element(p)).polynomial()
}

// Constant returns the generator of the constants in the ideal: 1 for the whole ring, and 0 if there are no others.
func (i Ideal) Constant() Integer {
	if len(i.basis) == 0 || i.basis[0][0].monomial != (monomial{}) {
		return Integer{}
	}
	return i.basis[0][0].coefficient
}

// Saturate returns the ideal of the polynomials that lie in i after multiplication by a power of f.
// It adds a variable z with z·f = 1, and eliminates it again.
func (i Ideal) Saturate(f Polynomial) Ideal {
	z := f.Width()
	for _, g := range i.Basis() {
		z = max(z, g.Width())
	}
	b := &buchberger{Ring: i.ring, basis: slices.Clone(i.basis), compare: func(m, n monomial) int {
		if c := cmp.Compare(m.exponent(z), n.exponent(z)); c != 0 {
			return c
		}
		return graded(m, n)
	}}
	b.complete([]Polynomial{i.ring.Sub(i.ring.Mul(Variable(z), f), unity)})
	return Ideal{i.ring, slices.DeleteFunc(b.basis, func(g element) bool { return g[0].monomial.exponent(z) > 0 })}
}

// LeadingCoefficients returns those of the basis. Modulo a prime that divides none of them, the basis is still a
// Gröbner basis with the same leading monomials, so the zero set has the dimension that it has over Q.
func (i Ideal) LeadingCoefficients() []Integer {
	coefficients := make([]Integer, len(i.basis))
	for k, f := range i.basis {
		coefficients[k] = f[0].coefficient
	}
	return coefficients
}

// Dimension returns the dimension of the zero set in an affine space with so many variables, or -1 if it is empty:
// over F_p for that ring, and over Q for Z. It is that of the leading monomials, whose zero set is a union of
// coordinate subspaces.
func (i Ideal) Dimension(variables int) int {
	if !i.Constant().IsZero() {
		return -1
	}
	return variables - i.fewestVanishing(monomial{}, variables)
}

// fewestVanishing returns the least number of variables that must vanish, beside those in vanishing, to make all
// leading monomials vanish; or the bound, if that is less.
func (i Ideal) fewestVanishing(vanishing monomial, bound int) int {
	i.ring.Spend(len(i.basis))
	for _, f := range i.basis {
		m := f[0].monomial
		if m.lcm(vanishing).degree() < m.degree()+vanishing.degree() {
			continue
		}
		for variable := range m.width() {
			if bound > 0 && m.exponent(variable) > 0 {
				bound = min(bound, 1+i.fewestVanishing(vanishing.with(variable, 1), bound-1))
			}
		}
		return bound
	}
	return 0
}
