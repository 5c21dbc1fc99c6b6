package classify

import (
	"context"

	"matroiddb/internal/canon"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/record"
)

const (
	// tutteShare is small because the search either ends at once or is out of reach.
	tutteShare = 0.1
	// mostAtomsSearched keeps a lookup's memory small: beyond it, a vector of many triples takes hundreds of megabytes.
	mostAtomsSearched = 14
)

// tutteUniqueness generates the matroids with the same multiplicities, to the end or until there is a second one,
// whose key it returns.
func tutteUniqueness(budget *Budget, form canon.Form) (unique record.Truth, other *canon.Key) {
	m := form.Matroid
	if len(m.LongCoatoms()) <= 1 { // there is one way to choose one coatom
		return record.True, nil
	}
	if m.N() > mostAtomsSearched || form.Automorphisms == nil {
		return record.Unknown, nil
	}
	search := enumerate.Search{Atoms: m.N(), Family: enumerate.Simple, Multiplicities: m.Multiplicities()}
	_ = budget.Spend(tutteShare, func(ctx context.Context) error {
		found, err := search.Sample(ctx, 2)
		if err != nil {
			return err
		}
		unique = record.True
		for _, twin := range found {
			if !twin.Equal(m) {
				unique, other = record.False, new(canon.KeyOf(twin))
			}
		}
		return nil
	})
	return unique, other
}
