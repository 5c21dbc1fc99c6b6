// Package enumerate generates the simple matroids of rank 3, each isomorphism class once and in canonical form.
//
// The canonical form is the least list of coatoms, and every initial part of a least list is itself least. So the least
// lists form a tree in which a child has one more long coatom, and no matroid need be remembered (orderly generation).
// The coatoms with four or more atoms are called large here; they come first in a list, and are its prefix. The triples
// follow, and the pairs are what is left.
package enumerate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"matroiddb/internal/enumerate/tree"
	"matroiddb/internal/matroid"
)

// The least and the most atoms of a search.
const (
	MinAtoms = 3
	MaxAtoms = 17
)

// Family is a class of matroids that can be generated.
type Family string

// The families. Each holds the one before it.
const (
	Balanced Family = "balanced" // split and strongly balanced
	Split    Family = "split"    // the characteristic polynomial has integer roots
	Simple   Family = "simple"   // every simple matroid of rank 3
)

// Search names the matroids to generate.
type Search struct {
	Atoms  int
	Family Family
	// Multiplicities narrows the search to one vector. If it is nil, every vector of the family is searched.
	Multiplicities matroid.Multiplicities
}

// Validate says what is wrong with the search, if anything. A valid search may still find nothing.
func (s Search) Validate() error {
	if s.Atoms < MinAtoms || s.Atoms > MaxAtoms {
		return fmt.Errorf("matroids can be generated on %d to %d atoms, not on %d", MinAtoms, MaxAtoms, s.Atoms)
	}
	if s.Family != Split && s.Family != Balanced && s.Family != Simple {
		return fmt.Errorf("the family must be %s, %s or %s, not %q", Split, Balanced, Simple, s.Family)
	}
	v := s.Multiplicities
	if v == nil {
		return nil
	}
	if len(v) == 0 || slices.Min(v) < 0 || slices.Max(v) > pairs(s.Atoms) || v[len(v)-1] == 0 {
		return fmt.Errorf("(%v) is not a multiplicity vector on %d atoms: its entries must lie between 0 and %d, "+
			"and the last must not be 0", v, s.Atoms, pairs(s.Atoms))
	}
	if v.Largest() >= s.Atoms {
		return fmt.Errorf("the multiplicities %v ask for a coatom of %d atoms, but in rank 3 on %d atoms the most is %d",
			v, v.Largest(), s.Atoms, s.Atoms-1)
	}
	if covered := coveredPairs(v); covered != pairs(s.Atoms) {
		return fmt.Errorf("the multiplicities %v, which start at m2, cover %d pairs of atoms, but %d atoms have %d",
			v, covered, s.Atoms, pairs(s.Atoms))
	}
	if _, split := v.Exponents(s.Atoms); !split && s.Family != Simple {
		return fmt.Errorf("the multiplicities %v are not split, so they are in the family %s but not in %s",
			v, Simple, s.Family)
	}
	return nil
}

// Sample returns the first limit matroids of the search, or all if there are fewer. It needs no Plan and uses one core.
// Most vectors take microseconds. On 15 atoms or more, one with few pairs can take long, and one with many triples and no
// large coatom can take hundreds of megabytes.
func (s Search) Sample(ctx context.Context, limit int) ([]matroid.Matroid, error) {
	if err := s.Validate(); err != nil || limit <= 0 {
		return nil, err
	}
	var found []matroid.Matroid
	enough := errors.New("enough matroids")
	g := newGenerator(s.goal())
	err := tree.Walk(ctx, g, span{}, func() error {
		if found = append(found, g.matroid().Clone()); len(found) == limit {
			return enough
		}
		return nil
	})
	if err != nil && !errors.Is(err, enough) {
		return nil, err
	}
	return found, nil
}
