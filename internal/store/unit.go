package store

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"matroiddb/internal/record"
)

// Stratum is one of three disjoint kinds of matroid. The families overlap, but each is a union of strata. Work is
// done and recorded by stratum, so no order of ingesting or merging can count a matroid twice.
type Stratum string

// The strata.
const (
	Balanced   Stratum = "balanced"   // strongly balanced
	Unbalanced Stratum = "unbalanced" // split, but not strongly balanced
	Nonsplit   Stratum = "nonsplit"
)

// Layer is the matroids of one stratum on N atoms.
type Layer struct {
	N       int     `json:"n"`
	Stratum Stratum `json:"stratum"`
}

// LayerOf returns the layer that holds a class.
func LayerOf(class *record.Class) Layer {
	switch {
	case class.StronglyBalanced:
		return Layer{class.N, Balanced}
	case class.Split:
		return Layer{class.N, Unbalanced}
	}
	return Layer{class.N, Nonsplit}
}

// Compare orders layers by atoms, then by stratum.
func (l Layer) Compare(other Layer) int {
	return cmp.Or(cmp.Compare(l.N, other.N), cmp.Compare(l.Stratum, other.Stratum))
}

func (l Layer) String() string { return fmt.Sprintf("n%d-%s", l.N, l.Stratum) }

// Unit is the record of a finished work unit: a fixed part of the search for one layer.
type Unit struct {
	Layer
	Index int `json:"index"` // from 0
	Of    int `json:"of"`    // how many units the layer has
	// Plan is the digest of all the layer's units. With Index it names this one by its content.
	Plan string `json:"plan"`
	// Algorithms is the version of the algorithms that classified the unit's matroids.
	Algorithms int     `json:"algorithms"`
	Tally      []Tally `json:"tally"` // in the order of the class ids
}

// announced is the index of an announcement.
const announced = -1

// Announcement returns a record that is committed like a unit, but only says that a layer has been begun. With it a
// store knows what it lacks, even if no unit of the layer has reached it.
func Announcement(layer Layer, plan string, of int) Unit {
	return Unit{Layer: layer, Index: announced, Of: of, Plan: plan}
}

// Tally is the number of a unit's matroids in one class.
type Tally struct {
	Class record.ClassID `json:"class"`
	Count int64          `json:"count"`
}

// Name is unique in a store, such as n14-unbalanced-17.
func (u Unit) Name() string { return fmt.Sprintf("%v-%d", u.Layer, u.Index) }

// Matroids returns the number of matroids in the unit.
func (u Unit) Matroids() (total int64) {
	for _, tally := range u.Tally {
		total += tally.Count
	}
	return total
}

// Tallies lists counts in the order of the class ids.
func Tallies(counts map[record.ClassID]int64) (tallies []Tally) {
	for _, id := range slices.Sorted(maps.Keys(counts)) {
		tallies = append(tallies, Tally{Class: id, Count: counts[id]})
	}
	return tallies
}
