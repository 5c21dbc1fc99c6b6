package query

import (
	"math"
	"slices"

	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// scope is the layers in which a match could lie, whether or not they are stored. It is narrowed only by theorems,
// since a list is called complete once these layers are. The zero value is all layers.
type scope struct {
	atoms    []ranges // all hold
	excluded []store.Stratum
}

func (s *scope) exclude(strata ...store.Stratum) { s.excluded = append(s.excluded, strata...) }

func (s *scope) narrowAtoms(atoms ranges) { s.atoms = append(s.atoms, atoms) }

func (s *scope) fixAtoms(n int) { s.narrowAtoms(ranges{{int64(n), int64(n)}}) }

// strata returns those that could hold a match.
func (s scope) strata() []store.Stratum {
	return slices.DeleteFunc([]store.Stratum{store.Unbalanced, store.Balanced, store.Nonsplit},
		func(stratum store.Stratum) bool { return slices.Contains(s.excluded, stratum) })
}

// possibleAtoms returns the numbers of atoms that a match could have.
func (s scope) possibleAtoms() ranges {
	possible := ranges{{3, math.MaxInt64}}
	for _, atoms := range s.atoms {
		possible = possible.intersect(atoms)
	}
	return possible
}

// flagsByStratum gives the values that are the same throughout a stratum.
//
// A divisionally free matroid has an atom of degree above a, so it is not balanced; nor then is an inductively free
// or supersolvable one. Atom balanced implies coatom balanced: outside a coatom X every degree is at least |X|, and
// if all equal |X| then X is modular and |X| - 1 is an exponent, so |X| = a is impossible too.
var flagsByStratum = map[record.Field]map[store.Stratum]bool{
	record.FieldSplit:            {store.Balanced: true, store.Unbalanced: true, store.Nonsplit: false},
	record.FieldSupersolvable:    {store.Balanced: false, store.Nonsplit: false},
	record.FieldFactored:         {store.Nonsplit: false},
	record.FieldInductivelyFree:  {store.Balanced: false, store.Nonsplit: false},
	record.FieldDivisionallyFree: {store.Balanced: false, store.Nonsplit: false},
	record.FieldAtomBalanced:     {store.Balanced: true, store.Unbalanced: false, store.Nonsplit: false},
	record.FieldCoatomBalanced:   {store.Balanced: true, store.Nonsplit: false},
	record.FieldStronglyBalanced: {store.Balanced: true, store.Unbalanced: false, store.Nonsplit: false},
}

func (s *scope) narrowByFlag(field record.Field, wantsFalse, wantsTrue bool) {
	for stratum, value := range flagsByStratum[field] {
		if value && !wantsTrue || !value && !wantsFalse {
			s.exclude(stratum)
		}
	}
}

func (s *scope) narrowByExponents(exponents matroid.Exponents) {
	s.fixAtoms(1 + exponents.A + exponents.B)
	s.exclude(store.Nonsplit)
}

func (s *scope) narrowByMultiplicities(multiplicities matroid.Multiplicities) {
	n, possible := multiplicities.Atoms()
	if !possible {
		s.narrowAtoms(nil)
		return
	}
	s.fixAtoms(n)
	switch exponents, split := multiplicities.Exponents(n); {
	case !split:
		s.exclude(store.Balanced, store.Unbalanced)
	case multiplicities.Largest() >= exponents.A:
		s.exclude(store.Balanced, store.Nonsplit)
	default:
		s.exclude(store.Nonsplit)
	}
}

// narrowByFreeness rests on Terao's factorization theorem, by which a matroid that is not split is never free, and
// on Abe's, by which one that is not strongly balanced is always or never free.
func (s *scope) narrowByFreeness(wanted []record.Freeness) {
	if !slices.Contains(wanted, record.Never) && !slices.Contains(wanted, unknown) {
		s.exclude(store.Nonsplit)
		if !slices.Contains(wanted, record.Always) {
			s.exclude(store.Unbalanced)
		}
	}
}
