package polynomial

import (
	"cmp"
	"slices"
)

// This file holds Buchberger's algorithm over a Euclidean ring of coefficients.
//
// A basis is strong if the leading term of every element of the ideal is a multiple, coefficient included, of the
// leading term of one element of the basis. Two kinds of combination bring that about. The S-polynomials cancel the
// leading terms of a pair; once they all reduce to 0, the leading terms of the basis generate those of the ideal.
// The G-polynomials have the gcd of two leading coefficients as their own; once they are in, one generator suffices.
// The criteria of Gebauer and Möller carry over when "monomial" is read as "term". Over a field every leading
// coefficient is 1, and this is the usual algorithm.

// An element is a polynomial whose terms decrease in the order of a Gröbner basis. It is normalized and not 0.
type element []term

type pair struct {
	f, g    element
	leading term // the lcm of the leading terms; for a G-polynomial, with the gcd as its coefficient
	isG     bool
}

type buchberger struct {
	Ring
	compare func(m, n monomial) int
	basis   []element // no leading term is a multiple of another
	pairs   []pair
}

func (t term) divides(s term) bool {
	return t.monomial.divides(s.monomial) && t.coefficient.Divides(s.coefficient)
}

func (t term) lcm(s term) term {
	return term{t.coefficient.lcm(s.coefficient), t.monomial.lcm(s.monomial)}
}

func (t term) equal(s term) bool {
	return t.monomial == s.monomial && t.coefficient.Compare(s.coefficient) == 0
}

func (b *buchberger) element(p Polynomial) element {
	return sortTerms(slices.Clone(p.terms), b.compare)
}

func (f element) polynomial() Polynomial {
	return Polynomial{sortTerms(slices.Clone(f), lexicographic)}
}

// complete adds the generators, and then whatever makes the basis a reduced strong Gröbner basis again.
func (b *buchberger) complete(generators []Polynomial) {
	for _, p := range generators {
		b.insert(b.element(p))
	}
	for len(b.pairs) > 0 {
		p := b.nextPair()
		if !p.isG || !slices.ContainsFunc(b.basis, func(f element) bool { return f[0].divides(p.leading) }) {
			b.insert(b.combine(p))
		}
	}
	slices.SortFunc(b.basis, func(f, g element) int { return b.compare(f[0].monomial, g[0].monomial) })
	for i, f := range b.basis {
		b.basis[i] = append(element{f[0]}, b.reduce(f[1:])...)
	}
}

// nextPair removes and returns the pair with the least monomial. G-polynomials go first: they shrink coefficients.
func (b *buchberger) nextPair() pair {
	b.Spend(len(b.pairs))
	best := 0
	for i, p := range b.pairs {
		order := b.compare(p.leading.monomial, b.pairs[best].leading.monomial)
		if order < 0 || order == 0 && p.isG {
			best = i
		}
	}
	p := b.pairs[best]
	b.pairs = slices.Delete(b.pairs, best, best+1)
	return p
}

// combine returns the S- or G-polynomial of a pair.
func (b *buchberger) combine(p pair) element {
	f, g := p.f[0], p.g[0]
	var x, y Integer
	if p.isG {
		x, y = f.coefficient.bezout(g.coefficient)
	} else {
		x, _ = p.leading.coefficient.Divide(f.coefficient)
		y, _ = p.leading.coefficient.Neg().Divide(g.coefficient)
	}
	multiple := b.merge(nil, nil, term{x, p.leading.monomial.over(f.monomial)}, p.f, b.compare)
	return b.merge(nil, multiple, term{y, p.leading.monomial.over(g.monomial)}, p.g, b.compare)
}

// reduce returns a remainder of f: each coefficient is reduced modulo the least leading coefficient that applies.
func (b *buchberger) reduce(f element) element {
	var remainder element
	for len(f) > 0 {
		b.Spend(len(b.basis))
		var reducer element
		for _, g := range b.basis {
			if g[0].monomial.divides(f[0].monomial) &&
				(reducer == nil || cmp.Or(g[0].coefficient.Compare(reducer[0].coefficient), len(g)-len(reducer)) < 0) {
				reducer = g
			}
		}
		t := f[0]
		if f = f[1:]; reducer != nil {
			var quotient Integer
			if quotient, t.coefficient = t.coefficient.QuoRem(reducer[0].coefficient); !quotient.IsZero() {
				factor := term{quotient.Neg(), t.monomial.over(reducer[0].monomial)}
				f = b.merge(b.scratch[0][:0], f, factor, reducer[1:], b.compare)
				b.scratch[0], b.scratch[1] = b.scratch[1], f
			}
		}
		if !t.coefficient.IsZero() {
			remainder = append(remainder, t)
		}
	}
	return remainder
}

// insert adds the remainder of h to the basis, with the pairs that the criteria do not rule out.
func (b *buchberger) insert(h element) {
	if h = b.reduce(h); len(h) == 0 {
		return
	}
	h = b.normalize(h)
	b.Spend(len(b.pairs) + len(b.basis)*len(b.basis))
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool {
		return !p.isG && h[0].divides(p.leading) && !h[0].lcm(p.f[0]).equal(p.leading) && !h[0].lcm(p.g[0]).equal(p.leading)
	})
	multiples := make([]term, len(b.basis))
	for i, f := range b.basis {
		multiples[i] = f[0].lcm(h[0])
	}
	for i, f := range b.basis {
		common := f[0].coefficient.GCD(h[0].coefficient)
		if common.Compare(f[0].coefficient) != 0 && common.Compare(h[0].coefficient) != 0 {
			b.pairs = append(b.pairs, pair{f, h, term{common, multiples[i].monomial}, true})
		}
		coprime := common == one && multiples[i].monomial.degree() == f[0].monomial.degree()+h[0].monomial.degree()
		if !coprime && isFirstMinimal(multiples, i) {
			b.pairs = append(b.pairs, pair{f, h, multiples[i], false})
		}
	}
	b.basis = append(slices.DeleteFunc(b.basis, func(f element) bool { return h[0].divides(f[0]) }), h)
}

// isFirstMinimal reports whether no other term divides the i-th, except later ones that equal it.
func isFirstMinimal(terms []term, i int) bool {
	for j, t := range terms {
		if j != i && t.divides(terms[i]) && (j < i || !t.equal(terms[i])) {
			return false
		}
	}
	return true
}
