package locus

import (
	"slices"
	"strconv"
	"strings"
)

// Characteristics is a set of characteristics: finitely many primes, or 0 and all primes but finitely many.
// The zero value is the empty set.
type Characteristics struct {
	Cofinite bool     // whether the set is 0 and all primes but Primes, rather than just Primes
	Primes   []uint64 // in increasing order
}

// Has reports whether p, which is 0 or a prime, is in the set.
func (c Characteristics) Has(p uint64) bool { return slices.Contains(c.Primes, p) != c.Cofinite }

// IsEmpty reports whether the set is empty.
func (c Characteristics) IsEmpty() bool { return !c.Cofinite && len(c.Primes) == 0 }

// Equal reports whether the two sets are the same.
func (c Characteristics) Equal(d Characteristics) bool {
	return c.Cofinite == d.Cofinite && slices.Equal(c.Primes, d.Primes)
}

// Intersect returns the characteristics that are in both sets.
func (c Characteristics) Intersect(d Characteristics) Characteristics {
	both := Characteristics{Cofinite: c.Cofinite && d.Cofinite}
	for _, p := range sortedUnion(c.Primes, d.Primes) {
		if (c.Has(p) && d.Has(p)) != both.Cofinite {
			both.Primes = append(both.Primes, p)
		}
	}
	return both
}

// String returns "none", "all", or words such as "only 2, 3" and "all except 2, 5".
func (c Characteristics) String() string {
	primes := make([]string, len(c.Primes))
	for i, p := range c.Primes {
		primes[i] = strconv.FormatUint(p, 10)
	}
	switch {
	case c.IsEmpty():
		return "none"
	case len(primes) == 0:
		return "all"
	case c.Cofinite:
		return "all except " + strings.Join(primes, ", ")
	}
	return "only " + strings.Join(primes, ", ")
}

func sortedUnion(a, b []uint64) []uint64 {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// Summary gives the dimension of every fibre of a locus. The zero value describes the empty locus.
type Summary struct {
	generic size     // of the fibres in characteristic 0 and in all primes that are not special
	special []uint64 // in increasing order
	sizes   []size   // of the special fibres; none equals generic

	// The closed points, and those with a prime residue field. They are counted only if there are finitely many.
	points, rational int
}

// A size is one more than the dimension of a fibre, so that the empty fibre has size 0.
type size int

// DimensionIn returns the dimension of the fibre in characteristic p, and -1 if it is empty.
func (s Summary) DimensionIn(p uint64) int {
	if i, found := slices.BinarySearch(s.special, p); found {
		return int(s.sizes[i]) - 1
	}
	return int(s.generic) - 1
}

// Dimension returns the largest dimension of a fibre, and -1 if the locus is empty.
func (s Summary) Dimension() int {
	largest := s.generic
	for _, size := range s.sizes {
		largest = max(largest, size)
	}
	return int(largest) - 1
}

// IsEmpty reports whether the system has no solution in any field.
func (s Summary) IsEmpty() bool { return s.Dimension() < 0 }

// Characteristics returns those in which the system has a solution.
func (s Summary) Characteristics() Characteristics {
	c := Characteristics{Cofinite: s.generic > 0}
	for i, p := range s.special {
		if (s.sizes[i] > 0) != c.Cofinite {
			c.Primes = append(c.Primes, p)
		}
	}
	return c
}

// IsPoint reports whether the locus is one closed point, with any finite residue field.
func (s Summary) IsPoint() bool { return s.generic == 0 && s.Dimension() == 0 && s.points == 1 }

// IsPrimePoint reports whether the locus is one point with residue field F_p.
func (s Summary) IsPrimePoint() bool { return s.IsPoint() && s.rational == 1 }

// Thicken describes the product of the locus with an affine space, or any subset of it that is dense over each point.
func (s Summary) Thicken(dimension int) Summary {
	thicken := func(n size) size {
		if n == 0 {
			return 0
		}
		return n + size(dimension)
	}
	s.generic, s.sizes = thicken(s.generic), slices.Clone(s.sizes)
	for i, n := range s.sizes {
		s.sizes[i] = thicken(n)
	}
	return s
}

// union describes the union of two disjoint loci.
func (s Summary) union(t Summary) Summary {
	u := Summary{generic: max(s.generic, t.generic), points: s.points + t.points, rational: s.rational + t.rational}
	for _, p := range sortedUnion(s.special, t.special) {
		if size := size(max(s.DimensionIn(p), t.DimensionIn(p)) + 1); size != u.generic {
			u.special, u.sizes = append(u.special, p), append(u.sizes, size)
		}
	}
	return u
}
