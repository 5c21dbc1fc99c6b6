package query

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"matroiddb/internal/store"
)

// completeness says whether every matroid in the scope is stored, and none is undecided on the filter, and why.
func (s *Snapshot) completeness(scope scope, undecided int64) (complete bool, sentence string) {
	strata, atoms := scope.strata(), scope.possibleAtoms()
	if len(strata) == 0 || len(atoms) == 0 {
		return true, "No simple matroid of rank 3 can meet these conditions."
	}
	for _, stratum := range strata {
		for _, interval := range atoms {
			// This ends soon even for an open interval, as few layers are stored.
			for n := interval.least; n <= interval.most; n++ {
				coverage := s.coverage(int(n), stratum)
				switch {
				case coverage.Complete():
				case coverage.Started():
					return false, fmt.Sprintf("The %s on %d atoms could match, and only %d of their %d work units are stored so far.",
						stratumNames[stratum], n, len(coverage.Units), coverage.Of)
				default:
					return false, fmt.Sprintf("The %s on %d atoms could match, and are not stored.%s",
						stratumNames[stratum], n, advice(stratum, strata, interval))
				}
			}
		}
	}
	if undecided > 0 {
		return false, fmt.Sprintf("Every matroid that could match is stored, but for %d of them a field in the filter is undecided.", undecided)
	}
	family := "split"
	switch {
	case slices.Contains(strata, store.Nonsplit):
		return true, "Every simple matroid of rank 3 that could match is stored and decided."
	case len(strata) == 1 && strata[0] == store.Balanced:
		family = "strongly balanced"
	}
	return true, fmt.Sprintf("Only %s matroids on %s atoms can match, and all that could are stored and decided.", family, atoms)
}

var stratumNames = map[store.Stratum]string{
	store.Balanced:   "strongly balanced matroids",
	store.Unbalanced: "split, not strongly balanced matroids",
	store.Nonsplit:   "non-split matroids",
}

// advice suggests the filter that leaves out a missing layer.
func advice(missing store.Stratum, strata []store.Stratum, atoms interval) string {
	switch {
	case atoms.most == math.MaxInt64:
		return " The filter sets no bound on n."
	case missing == store.Nonsplit && len(strata) > 1:
		return " Add split=true to ask about the split ones only."
	}
	return ""
}

// String writes bounded ranges for a sentence.
func (r ranges) String() string {
	parts := make([]string, len(r))
	for i, interval := range r {
		if parts[i] = fmt.Sprint(interval.least); interval.most > interval.least {
			parts[i] += fmt.Sprint(" to ", interval.most)
		}
	}
	return strings.Join(parts, " or ")
}
