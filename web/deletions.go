package web

import (
	"context"
	"slices"

	"matroiddb/internal/matroid"
	"matroiddb/internal/query"
)

// mostDeletionsUnasked is the number of atoms up to which a page shows the deletions at once. Each needs a canonical
// form, which can be slow on a large matroid.
const mostDeletionsUnasked = 24

// deletion is a matroid that is left when any one of some atoms is deleted.
type deletion struct {
	query.Deletion
	Atoms     []int
	Degree    int
	Title     string
	Link      link
	Exponents []int // nil unless it is split
}

// deletions puts the atoms together whose deletions have the same key.
func (s *site) deletions(ctx context.Context, m matroid.Matroid) (all []deletion, err error) {
	each, err := s.service.Deletions(ctx, m)
	if err != nil {
		return nil, err
	}
	degrees := m.Degrees()
	for atom, found := range each {
		isomorphic := func(d deletion) bool { return d.Key != nil && found.Key != nil && *d.Key == *found.Key }
		if i := slices.IndexFunc(all, isomorphic); i >= 0 {
			all[i].Atoms = append(all[i].Atoms, found.Atom)
			continue
		}
		next := deletion{Deletion: found, Atoms: []int{found.Atom}, Degree: degrees[atom], Title: "key " + undecided}
		if next.Link = coatomsLink(m.N()-1, found.LongCoatoms); found.Stored {
			next.Link = entryLink(*found.Key)
		}
		if found.Key != nil {
			next.Title = shortKey(*found.Key)
		}
		if smaller, err := m.Delete(atom); err == nil {
			if exponents, split := smaller.Exponents(); split {
				next.Exponents = []int{1, exponents.A, exponents.B}
			}
		}
		all = append(all, next)
	}
	return all, nil
}
