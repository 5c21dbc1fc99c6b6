// Package names knows the matroids that have names in the literature, and builds each from its definition.
//
// An arrangement's matroid has the lines as atoms, and a configuration's has the points. One matroid often has
// several names. Nothing is built or canonicalized before it is needed.
package names

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
)

// entry is one definition.
type entry struct {
	name      string
	aliases   []string
	n         int
	build     func() (matroid.Matroid, matroid.Multiplicities) // remembers its result
	canonical atomic.Pointer[matroid.Matroid]
}

func define(name string, n int, build func() matroid.Matroid, aliases ...string) *entry {
	return &entry{name: name, aliases: aliases, n: n, build: sync.OnceValues(func() (matroid.Matroid, matroid.Multiplicities) {
		m := build()
		return m, m.Multiplicities()
	})}
}

var (
	entries = sync.OnceValue(catalog)
	byAtoms = sync.OnceValue(func() *[matroid.MaxAtoms + 1][]*entry {
		var lists [matroid.MaxAtoms + 1][]*entry
		for _, e := range entries() {
			lists[e.n] = append(lists[e.n], e)
		}
		return &lists
	})
)

// Of returns the names of a matroid in canonical form, the most familiar first. If the context ends, some may be missing.
func Of(ctx context.Context, canonical matroid.Matroid) []string {
	multiplicities := canonical.Multiplicities()
	var names []string
	for _, e := range byAtoms()[canonical.N()] {
		if _, wanted := e.build(); slices.Equal(wanted, multiplicities) && e.hasForm(ctx, canonical) {
			names = append(names, e.name)
		}
	}
	return names
}

// hasForm takes no lock, so that no caller waits for a search under another's context.
func (e *entry) hasForm(ctx context.Context, canonical matroid.Matroid) bool {
	if e.canonical.Load() == nil {
		m, _ := e.build()
		form, err := canon.Minimize(ctx, m)
		if err != nil {
			return false
		}
		e.canonical.Store(&form.Matroid)
	}
	return e.canonical.Load().Equal(canonical)
}
