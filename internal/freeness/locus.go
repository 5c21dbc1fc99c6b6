package freeness

import (
	"math/big"
	"slices"

	"matroiddb/internal/algebra/locus"
	"matroiddb/internal/algebra/polynomial"
)

// overSpace computes with functions on a moduli space: polynomials over Z modulo its equations.
type overSpace struct {
	ring  polynomial.Ring
	space locus.System
	ideal polynomial.Ideal
}

func newOverSpace(ring polynomial.Ring, space locus.System) overSpace {
	return overSpace{ring, space, ring.Ideal(space.Equations...)}
}

func (r overSpace) integer(n *big.Int) polynomial.Polynomial {
	return polynomial.BigInt(n).Polynomial()
}

func (r overSpace) sub(x, y polynomial.Polynomial) polynomial.Polynomial {
	return r.ideal.Remainder(r.ring.Sub(x, y))
}

func (r overSpace) mul(x, y polynomial.Polynomial) polynomial.Polynomial {
	return r.ideal.Remainder(r.ring.Mul(x, y))
}

func (r overSpace) simplify(x, y polynomial.Polynomial) (polynomial.Polynomial, polynomial.Polynomial) {
	common := r.ring.GCD(x, y)
	return r.ring.Quotient(x, common), r.ring.Quotient(y, common)
}

// nonfreeLocus finds where on the space a linear system has a solution other than 0.
//
// That is where all its maximal minors vanish, but they may be far too many. So Bareiss's elimination, whose entries
// are all minors, is run on strata of the space: where the first pivot does not vanish, where it does and the next
// does not, and so on. At a point of full rank one branch reaches the last column with an entry that is not zero
// there, and that maximal minor is kept. So the minors that are kept vanish together just where all do.
func (r overSpace) nonfreeLocus(rows [][]polynomial.Polynomial, unknowns int) Locus {
	e := elimination{overSpace: r}
	if one := polynomial.Constant(1); unknowns == 0 {
		e.keep(one)
	} else {
		e.cover(r.space, rows, one)
	}
	l := Locus{Equations: e.minors, Free: e.free, Nonfree: e.uncovered(r.space)}
	if !l.Free.IsEmpty() && !l.Nonfree.Cofinite && l.Free.Intersect(l.Nonfree).IsEmpty() {
		// The locus is finitely many whole fibres, which one number says better.
		product := polynomial.Int(1)
		for _, p := range l.Nonfree.Primes {
			product = product.Mul(polynomial.Uint(p))
		}
		l.Equations = []polynomial.Polynomial{product.Polynomial()}
	}
	return l
}

type elimination struct {
	overSpace
	minors []polynomial.Polynomial // the maximal minors kept so far
	free   locus.Characteristics   // of the points that they cover, by not all vanishing
}

// uncovered returns the characteristics in which the stratum has a point where all the kept minors vanish.
func (e *elimination) uncovered(stratum locus.System) locus.Characteristics {
	return where(stratum, e.minors...).SolveIn(e.ring).Characteristics()
}

// keep adds a maximal minor, unless it covers nothing new.
func (e *elimination) keep(minor polynomial.Polynomial) {
	minor = e.ring.Normalize(e.ideal.Remainder(minor))
	if gained := e.uncovered(without(e.space, minor)); !gained.IsEmpty() {
		e.minors, e.free = append(e.minors, minor), union(e.free, gained)
	}
}

// cover keeps minors until they cover the points of full rank in the stratum. The rows are what is left after
// pivots that vanish nowhere on it, the last of which is previous.
func (e *elimination) cover(stratum locus.System, rows [][]polynomial.Polynomial, previous polynomial.Polynomial) {
	slices.SortStableFunc(rows, func(a, b []polynomial.Polynomial) int { return polynomial.Compare(a[0], b[0]) })
	for i, row := range rows {
		pivot := e.ideal.Remainder(row[0])
		if pivot.IsZero() {
			continue
		}
		if len(row) == 1 {
			e.keep(pivot)
		} else if open := without(stratum, pivot); !e.uncovered(open).IsEmpty() {
			e.cover(open, e.eliminate(rows, i, previous), row[0])
		}
		if stratum = where(stratum, pivot); e.uncovered(stratum).IsEmpty() {
			return
		}
	}
}

// eliminate is one step of Bareiss. It works in the polynomial ring itself, where Sylvester's identity makes the
// division exact.
func (e *elimination) eliminate(rows [][]polynomial.Polynomial, pivot int, previous polynomial.Polynomial) [][]polynomial.Polynomial {
	var rest [][]polynomial.Polynomial
	for i, row := range rows {
		if i == pivot {
			continue
		}
		next := make([]polynomial.Polynomial, len(row)-1)
		for j := range next {
			next[j] = e.ring.Quotient(e.ring.Determinant(rows[pivot][0], rows[pivot][j+1], row[0], row[j+1]), previous)
		}
		rest = append(rest, next)
	}
	return rest
}

func where(s locus.System, equations ...polynomial.Polynomial) locus.System {
	s.Equations = slices.Concat(s.Equations, equations)
	return s
}

func without(s locus.System, inequation polynomial.Polynomial) locus.System {
	s.Inequations = append(slices.Clip(s.Inequations), inequation)
	return s
}

// union is the complement of the intersection of the complements.
func union(c, d locus.Characteristics) locus.Characteristics {
	c.Cofinite, d.Cofinite = !c.Cofinite, !d.Cofinite
	either := c.Intersect(d)
	either.Cofinite = !either.Cofinite
	return either
}
