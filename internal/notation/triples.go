package notation

import (
	"iter"
	"slices"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// triples is a set of triples of elements, the would-be bases: b[x][y] holds each z for which {x,y,z} is one.
type triples [][]matroid.Set

func noTriples(n int) triples {
	b, cells := make(triples, n), make([]matroid.Set, n*n)
	for x := range b {
		b[x] = cells[x*n : (x+1)*n]
	}
	return b
}

func allTriples(n int) triples {
	b := noTriples(n)
	for x := range b {
		for y := range b {
			if x != y {
				b[x][y] = matroid.FirstAtoms(n).Without(x).Without(y)
			}
		}
	}
	return b
}

func (b triples) add(triple matroid.Set) {
	for x := range triple.All() {
		for y := range triple.Without(x).All() {
			b[x][y] |= triple.Without(x).Without(y)
		}
	}
}

// bound removes the triples with more than rank elements in the set.
func (b triples) bound(set matroid.Set, rank int) {
	others := matroid.FirstAtoms(len(b))
	if rank >= 2 {
		others = set // no other pair is affected
	}
	for x := range others.All() {
		for y := range others.Without(x).All() {
			switch inside := (matroid.SetOf(x, y) & set).Len(); {
			case inside > rank:
				b[x][y] = 0
			case inside == rank:
				b[x][y] &^= set
			}
		}
	}
}

// frames yields the sets of four whose triples are all bases.
func (b triples) frames() iter.Seq[matroid.Set] {
	return func(yield func(matroid.Set) bool) {
		for x := range b {
			for y := range x {
				for z := range (b[x][y] & matroid.FirstAtoms(y)).All() {
					for w := range (b[x][y] & b[x][z] & b[y][z] & matroid.FirstAtoms(z)).All() {
						if !yield(matroid.SetOf(x, y, z, w)) {
							return
						}
					}
				}
			}
		}
	}
}

// simplify checks that the triples are the bases of a matroid, and returns its simplification.
//
// Call a set independent if it lies in one of the triples. They are bases exactly if an independent set can always
// be extended from one with one more element. So the elements that do not extend {x} must hold no independent pair,
// and those that do not extend {x,y} no triple. The former are then a parallel class, and the latter a coatom.
func (b triples) simplify(labels labels, at syntax.Phrase) (simplification, error) {
	all := matroid.FirstAtoms(len(b))
	partners := make([]matroid.Set, len(b)) // the elements that make an independent pair with each
	s := simplification{}
	for x := range b {
		for _, thirds := range b[x] {
			partners[x] |= thirds
		}
		if partners[x] == 0 {
			s.loops = s.loops.With(x)
		}
	}
	if s.loops == all {
		return s, at.Errorf(fault.WrongRank, "no triple is a basis, so the rank is less than 3")
	}
	stuck := func(small, large matroid.Set) error {
		return at.Errorf(fault.NotAMatroid, "the exchange axiom fails: %s and %s are independent, but no element of the second extends the first",
			labels.format(small), labels.format(large))
	}
	var flats []matroid.Set
	for x := range (all &^ s.loops).All() {
		class := all &^ s.loops &^ partners[x]
		for y := range class.All() {
			if pairs := partners[y] & class; pairs != 0 {
				return s, stuck(matroid.SetOf(x), matroid.SetOf(y, pairs.Min()))
			}
		}
		if class.Min() == x {
			s.classes = append(s.classes, class)
		}
		for y := range (partners[x] & matroid.FirstAtoms(x)).All() {
			flat := all &^ b[x][y]
			if flat.Len() == 2 || slices.Contains(flats, flat) {
				continue
			}
			if basis := b.within(flat); basis != 0 {
				return s, stuck(matroid.SetOf(x, y), basis)
			}
			flats = append(flats, flat)
		}
	}
	for i, flat := range flats {
		flats[i] = 0
		for atom, class := range s.classes {
			if flat.Contains(class) {
				flats[i] = flats[i].With(atom)
			}
		}
	}
	var err error
	s.matroid, err = matroid.New(len(s.classes), flats)
	return s, err
}

// within returns one of the triples that lie in the set, or 0.
func (b triples) within(set matroid.Set) matroid.Set {
	for x := range set.All() {
		for y := range (set & matroid.FirstAtoms(x)).All() {
			if thirds := b[x][y] & set; thirds != 0 {
				return matroid.SetOf(x, y, thirds.Min())
			}
		}
	}
	return 0
}
