package storetest

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
	"matroiddb/internal/testkit"
)

// Batches returns the same batches each time, one work unit in each. The matroids are real, but their verdicts are
// made up so that every kind of value occurs. Among them are a unit with no matroid and a matroid with no long coatom.
func Batches(t testing.TB) (batches []store.Batch) {
	random := rand.New(rand.NewPCG(3, 4))
	seen := map[canon.Key]bool{}
	for _, n := range []int{9, 8, 17} {
		const units = 3
		for index := range units {
			var batch store.Batch
			classes, counts := map[record.ClassID]*record.Class{}, map[record.ClassID]int64{}
			for i := range 60 * (units - 1 - index) {
				m := testkit.RandomMatroid(random, n)
				if i == 0 {
					m = matroid.Unchecked(n, nil)
				}
				form, err := canon.Minimize(t.Context(), m)
				if err != nil {
					t.Fatal(err)
				}
				if _, split := m.Exponents(); split || seen[form.Key] {
					continue
				}
				seen[form.Key] = true
				class, moduli := madeUp(form)
				classes[class.ID] = class
				counts[class.ID]++
				batch.Entries = append(batch.Entries,
					store.Entry{Key: form.Key, Class: class.ID, Unit: index, Matroid: form.Matroid, Moduli: moduli})
			}
			for _, id := range slices.Sorted(maps.Keys(classes)) {
				batch.Classes = append(batch.Classes, classes[id])
			}
			batch.Units = []store.Unit{{
				Layer: store.Layer{N: n, Stratum: store.Nonsplit}, Index: index, Of: units,
				Plan: "0123456789abcdef", Algorithms: 1, Tally: store.Tallies(counts),
			}}
			batches = append(batches, batch)
		}
	}
	return batches
}

func madeUp(form canon.Form) (*record.Class, *record.Moduli) {
	v := record.OfMultiplicities(form.Matroid.N(), form.Matroid.Multiplicities())
	v.AutomorphismOrder, v.Factored, v.InductivelyFree = big.NewInt(2), record.False, record.False
	switch form.Key[0] % 3 {
	case 0:
		v.Representable, v.Characteristics = record.False, &record.Characteristics{Only: []uint64{}}
	case 1:
		v.Undecided = v.Undecided.With("the work limit was reached", record.FieldRepresentable)
	default:
		v.Representable, v.Characteristics = record.True, &record.Characteristics{AllExcept: []uint64{2, 5}}
		v.ModuliDimension, v.Freeness = new(0), record.Never
		return record.NewClass(v), &record.Moduli{
			Variables: []string{"a"}, Equations: []string{"2*a^2 - 2*a + 1"}, Inequations: []string{},
			Matrix: [][]string{{"1", "a"}, {"0", "1"}, {"0", "-1"}},
		}
	}
	return record.NewClass(v), nil
}
