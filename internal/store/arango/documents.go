package arango

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// matroidDocument has the field names of the authors' database; docs/arangodb.md describes them.
type matroidDocument struct {
	entryDocument
	*invariantFields
	IsTutteUnique *record.Truth `json:",omitempty"` // nil leaves the stored mark as it is
}

// position is what the index of the classes knows of a matroid.
type position struct {
	Key   canon.Key `json:"_key"`
	Class record.ClassID
}

// entryDocument is the part of a matroid's document that is read back.
type entryDocument struct {
	position
	Unit                        int
	NumberOfAtoms               int
	ListOfCoatoms               []coatom
	CoordinateRingOfModuliSpace *coordinateRing
	InequalitiesOfModuliSpace   []string
	MatrixOfVectorMatroid       [][]string
}

type coordinateRing struct {
	Variables []string `json:"variables"`
	Equations []string `json:"equations"`
}

func newEntryDocument(entry store.Entry) entryDocument {
	d := entryDocument{position: position{entry.Key, entry.Class}, Unit: entry.Unit, NumberOfAtoms: entry.Matroid.N()}
	for set := range entry.Matroid.Coatoms() {
		d.ListOfCoatoms = append(d.ListOfCoatoms, coatom(set))
	}
	if moduli := entry.Moduli; moduli != nil {
		d.CoordinateRingOfModuliSpace = &coordinateRing{moduli.Variables, moduli.Equations}
		d.InequalitiesOfModuliSpace, d.MatrixOfVectorMatroid = moduli.Inequations, moduli.Matrix
	}
	return d
}

func (d entryDocument) entry() (entry store.Entry, err error) {
	entry = store.Entry{Key: d.Key, Class: d.Class, Unit: d.Unit}
	if ring := d.CoordinateRingOfModuliSpace; ring != nil {
		entry.Moduli = &record.Moduli{
			Variables: ring.Variables, Equations: ring.Equations,
			Inequations: d.InequalitiesOfModuliSpace, Matrix: d.MatrixOfVectorMatroid,
		}
	}
	sets, pairs := make([]matroid.Set, len(d.ListOfCoatoms)), 0
	for i, coatom := range d.ListOfCoatoms {
		sets[i] = matroid.Set(coatom)
		pairs += sets[i].Len() * (sets[i].Len() - 1) / 2
	}
	n := d.NumberOfAtoms
	if entry.Matroid, err = matroid.New(n, sets); err == nil && pairs != n*(n-1)/2 {
		err = fmt.Errorf("its coatoms hold %d pairs of atoms instead of %d", pairs, n*(n-1)/2)
	}
	return entry, err
}

// coatom is written as the list of its atoms, counted from 1.
type coatom matroid.Set

// MarshalJSON implements json.Marshaler.
func (c coatom) MarshalJSON() ([]byte, error) {
	return append(matroid.Set(c).AppendNumbers(append(make([]byte, 0, 24), '['), ","), ']'), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (c *coatom) UnmarshalJSON(text []byte) error {
	var numbers []int
	if err := json.Unmarshal(text, &numbers); err != nil {
		return err
	}
	var set matroid.Set
	for _, number := range numbers {
		if number < 1 || number > matroid.MaxAtoms {
			return fmt.Errorf("%d is not an atom", number)
		}
		set = set.With(number - 1)
	}
	*c = coatom(set)
	return nil
}

// invariantFields repeats a matroid's class in its document, for those who write their own AQL.
type invariantFields struct {
	Rank                                    int
	MultiplicityVector                      []int
	Exponents                               []int
	CharacteristicPolynomial                string
	TuttePolynomial                         string
	AutomorphismGroupSize                   json.RawMessage
	IsCharPolyIntegrallySplitting           bool
	IsSupersolvable                         bool
	IsFactored                              record.Truth
	IsInductivelyFree                       record.Truth
	IsDivisionallyFree                      bool
	IsAtomBalanced                          bool
	IsCoatomBalanced                        bool
	IsStronglyBalanced                      bool
	IsSimplicial                            bool
	IsRepresentable                         record.Truth
	IsUniquelyRepresentableOverZ            record.Truth
	IsEssentiallyUniquelyRepresentableOverZ record.Truth
	CharacteristicSet                       *characteristicSet
	DimensionOverZ                          *int
	Freeness                                record.Freeness
}

type characteristicSet struct {
	AllExcept []json.RawMessage `json:"all_except,omitzero"`
	Only      []json.RawMessage `json:"only,omitzero"`
}

func newInvariantFields(class *record.Class) *invariantFields {
	fields := &invariantFields{
		Rank:                                    3,
		MultiplicityVector:                      class.Multiplicities,
		Exponents:                               class.Exponents,
		CharacteristicPolynomial:                class.CharacteristicPolynomial,
		TuttePolynomial:                         class.TuttePolynomial,
		AutomorphismGroupSize:                   exact(class.AutomorphismOrder),
		IsCharPolyIntegrallySplitting:           class.Split,
		IsSupersolvable:                         class.Supersolvable,
		IsFactored:                              class.Factored,
		IsInductivelyFree:                       class.InductivelyFree,
		IsDivisionallyFree:                      class.DivisionallyFree,
		IsAtomBalanced:                          class.AtomBalanced,
		IsCoatomBalanced:                        class.CoatomBalanced,
		IsStronglyBalanced:                      class.StronglyBalanced,
		IsSimplicial:                            class.Simplicial,
		IsRepresentable:                         class.Representable,
		IsUniquelyRepresentableOverZ:            class.UniquelyRepresentable,
		IsEssentiallyUniquelyRepresentableOverZ: class.EssentiallyUniquelyRepresentable,
		DimensionOverZ:                          class.ModuliDimension,
		Freeness:                                class.Freeness,
	}
	if set := class.Characteristics; set != nil {
		fields.CharacteristicSet = &characteristicSet{AllExcept: exactPrimes(set.AllExcept), Only: exactPrimes(set.Only)}
	}
	return fields
}

// exact writes an integer as a number if a double holds it, and else as a string, since AQL would round it.
func exact(integer *big.Int) json.RawMessage {
	switch {
	case integer == nil:
		return nil
	case integer.BitLen() > 53:
		return strconv.AppendQuote(nil, integer.String())
	}
	return integer.Append(nil, 10)
}

func exactPrimes(primes []uint64) []json.RawMessage {
	if primes == nil {
		return nil
	}
	list := make([]json.RawMessage, len(primes))
	for i, prime := range primes {
		list[i] = exact(new(big.Int).SetUint64(prime))
	}
	return list
}

// version names a document as it was at one moment.
type version struct {
	Key      string `json:"_key"`
	Revision string `json:"_rev,omitempty"`
}

// classDocument keeps the invariants as JSON text, which the server cannot round.
type classDocument struct {
	version
	Invariants  string `json:"invariants,omitempty"`
	TutteUnique *bool  `json:"tutte_unique,omitempty"`
}

func (d classDocument) class(id record.ClassID) (*record.Class, error) {
	class := &record.Class{ID: id}
	return class, json.Unmarshal([]byte(d.Invariants), &class.Invariants)
}

type unitDocument struct {
	version
	store.Unit
	Stamp uint64 `json:"stamp"` // see queryRevision
}

// stampBits keeps the sum of the stamps of 131,072 units exact in a double. A sum of more is rounded, which at worst
// makes a reader load the catalog once too often.
const stampBits = 36

type formatDocument struct {
	version
	Format int `json:"format"`
}

const formatKey = "matroiddb"
