package locus

import (
	"slices"

	"matroiddb/internal/algebra/polynomial"
)

// solve cuts the piece into disjoint simpler ones, by a prime, by a factor or by the slope of a pivot, until each is
// an open set, is cut out by one or two equations, or has to go to a Gröbner basis. For each of those it finds the
// dimension in characteristic 0, and integers whose prime factors are the only characteristics that can differ. Each
// such prime is then solved on its own. So no characteristic is sampled, and none is assumed to be like another.
func (s piece) solve() Summary {
	if !s.normalize() {
		return Summary{}
	}
	if len(s.equations) == 0 {
		return s.generically(s.variables)
	}
	if n := s.vanishingConstant(); !n.IsZero() {
		return s.generically(-1, n)
	}
	for _, f := range s.equations {
		if content := f.Content(); !content.IsUnit() {
			return s.generically(-1, content).union(s.without(content.Polynomial()).solve())
		}
	}
	pivots := s.pivots()
	if len(pivots) > 0 && pivots[0].obstacle.IsUnit() {
		return s.eliminate(pivots[0]).solve()
	}
	if len(s.equations) == 1 {
		return s.hypersurface()
	}
	if summary, ok := s.splitByFactor(); ok {
		return summary
	}
	if len(pivots) > 0 {
		return s.eliminate(pivots[0]).solve().union(s.degenerate(pivots[0]).solve())
	}
	if len(s.equations) == 2 && !s.IsField() {
		if summary, ok := s.codimensionTwo(); ok {
			return summary
		}
	}
	return s.byGroebnerBasis()
}

// generically describes a piece whose fibres have the given dimension, except at the inverted primes, where they are
// empty, and at the prime factors of the exceptional numbers, where they are computed. Over F_p there are no such
// numbers, and a fibre of dimension 0 has its points counted.
func (s piece) generically(dimension int, exceptional ...polynomial.Integer) Summary {
	if s.IsField() {
		if dimension < 0 {
			return Summary{}
		}
		summary := Summary{special: []uint64{s.Characteristic()}, sizes: []size{size(dimension + 1)}}
		if dimension == 0 {
			summary.points, summary.rational = s.Ideal(s.equations...).ClosedPoints()
		}
		return summary
	}
	var primes []uint64
	unknown := s
	for _, n := range exceptional {
		if n = unknown.nonunitPart(n); !n.IsUnit() {
			primes = sortedUnion(primes, s.PrimeFactors(n))
			unknown.inverted = append(slices.Clip(unknown.inverted), n)
		}
	}
	var summary Summary
	if dimension >= 0 {
		summary.generic, summary.special = size(dimension+1), primes
		for _, n := range s.inverted {
			summary.special = sortedUnion(summary.special, s.PrimeFactors(n))
		}
		summary.sizes = make([]size, len(summary.special))
	}
	for _, p := range primes {
		summary = summary.union(s.modulo(p).solve())
	}
	return summary
}

// witnessPairs is how many resultants vanishingConstant takes at most. Further ones seldom shrink the gcd.
const witnessPairs = 4

// vanishingConstant returns a constant that vanishes on the piece: the gcd of the constant equations and of some
// resultants of equations in one and the same variable.
func (s piece) vanishingConstant() (n polynomial.Integer) {
	first := map[int]polynomial.Polynomial{}
	pairs := 0
	for _, f := range s.equations {
		variable := f.Width() - 1
		switch {
		case f.IsConstant():
			n = n.GCD(f.Leading())
		case n.IsUnit() || pairs == witnessPairs || !isUnivariate(f):
		case first[variable].IsZero():
			first[variable] = f
		default:
			n = n.GCD(s.Resultant(first[variable], f, variable).Leading())
			pairs++
		}
	}
	return n
}

func isUnivariate(f polynomial.Polynomial) bool {
	for variable := range f.Width() - 1 {
		if f.Degree(variable) > 0 {
			return false
		}
	}
	return true
}

// splitByFactor solves the piece if an equation has a factor in common with an inequation or with the first equation.
func (s piece) splitByFactor() (summary Summary, ok bool) {
	for i, f := range s.equations[1:] {
		if common := s.GCD(s.equations[0], f); !common.IsConstant() {
			return s.dropping(i + 1).dropping(0).where(common).solve().union(s.without(common).solve()), true
		}
	}
	for i, f := range s.equations {
		if stripped := s.stripFully(f); !stripped.Equal(f) {
			return s.dropping(i).where(stripped).solve(), true
		}
	}
	return Summary{}, false
}
