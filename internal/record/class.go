package record

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"

	"matroiddb/internal/matroid"
)

// Class stands for all the matroids with the same invariants. It is not changed once it is made.
type Class struct {
	ID ClassID
	Invariants
}

// NewClass returns the class with these invariants.
func NewClass(invariants Invariants) *Class {
	return &Class{ID: invariants.id(), Invariants: invariants}
}

// ClassID is derived from the invariants, so separate builds agree on it. Its text is 16 hexadecimal digits.
type ClassID uint64

// id hashes the invariants that do not follow from the others. The hashed text is part of the stored format.
func (v *Invariants) id() ClassID {
	characteristics, dimension := "unknown", -1
	if v.Characteristics != nil {
		characteristics = v.Characteristics.String()
	}
	if v.ModuliDimension != nil {
		dimension = *v.ModuliDimension
	}
	digest := sha256.Sum256(fmt.Appendln(nil,
		v.N, v.Multiplicities, v.AutomorphismOrder, v.Supersolvable, v.Factored, v.InductivelyFree, v.DivisionallyFree,
		v.AtomBalanced, v.Representable, characteristics, dimension, v.UniquelyRepresentable,
		v.EssentiallyUniquelyRepresentable, v.Freeness))
	return ClassID(binary.BigEndian.Uint64(digest[:]))
}

func (id ClassID) String() string { return fmt.Sprintf("%016x", uint64(id)) }

// MarshalText implements encoding.TextMarshaler.
func (id ClassID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (id *ClassID) UnmarshalText(text []byte) error {
	value, err := strconv.ParseUint(string(text), 16, 64)
	if err != nil {
		return fmt.Errorf("%q is not the id of a class", text)
	}
	*id = ClassID(value)
	return nil
}

// OfMultiplicities returns the invariants that follow from the multiplicities of a matroid on n atoms.
func OfMultiplicities(n int, multiplicities matroid.Multiplicities) Invariants {
	invariants := Invariants{
		N:                        n,
		Multiplicities:           multiplicities,
		CharacteristicPolynomial: multiplicities.CharacteristicPolynomial(n).String(),
		TuttePolynomial:          multiplicities.TuttePolynomial(n).String(),
		Simplicial:               multiplicities.IsSimplicial(),
	}
	if exponents, split := multiplicities.Exponents(n); split {
		invariants.Split, invariants.Exponents = true, []int{1, exponents.A, exponents.B}
		invariants.CoatomBalanced = multiplicities.Largest() < exponents.A
	}
	return invariants
}
