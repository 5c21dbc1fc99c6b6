// Package ingesttest fills stores for tests.
package ingesttest

import (
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/progress"
	"matroiddb/internal/store"
	"matroiddb/internal/store/sqlite"
)

// Job ingests a family on 3 to maxN atoms.
func Job(family enumerate.Family, maxN int) ingest.Job {
	return ingest.Job{Family: family, MinN: enumerate.MinAtoms, MaxN: maxN, Workers: 2}
}

// Store returns an SQLite store in a folder of the test's, with the jobs done.
func Store(t testing.TB, jobs ...ingest.Job) *sqlite.Store {
	t.Helper()
	s, err := sqlite.Open(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	Run(t, s, jobs...)
	return s
}

// Run does the jobs, and returns how many matroids they added.
func Run(t testing.TB, target store.Store, jobs ...ingest.Job) (added int64) {
	t.Helper()
	var tracker progress.Tracker
	tracker.Start()
	for _, job := range jobs {
		if err := ingest.Run(t.Context(), target, job, &tracker); err != nil {
			t.Fatal(err)
		}
	}
	return tracker.State().Matroids
}

// Contents returns the catalog of a store, and the keys of all its entries in order.
func Contents(t testing.TB, reader store.Reader) (catalog *store.Catalog, keys []canon.Key) {
	t.Helper()
	catalog, err := reader.Catalog(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	entries, err := reader.ByKey(t.Context(), store.Scan{Limit: 1 << 24})
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		keys = append(keys, entry.Key)
	}
	return catalog, keys
}
