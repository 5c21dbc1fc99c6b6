package arango

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
	"matroiddb/internal/store/arango/arangotest"
	"matroiddb/internal/store/storetest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func asRoot(double *arangotest.Server) Config {
	return Config{URL: double.URL, Password: arangotest.RootPassword, CAFile: double.CAFile}
}

var started = time.Now()

// realServer returns a database of its own on the server that the environment names, and drops it afterwards.
func realServer(t *testing.T) Config {
	config := Config{
		URL: os.Getenv("MATROIDDB_TEST_ARANGO_URL"), User: os.Getenv("MATROIDDB_TEST_ARANGO_USER"),
		Password: os.Getenv("MATROIDDB_TEST_ARANGO_PASSWORD"), CAFile: os.Getenv("MATROIDDB_TEST_ARANGO_CA"),
	}
	if config.URL == "" {
		t.Skip("MATROIDDB_TEST_ARANGO_URL names no real server")
	}
	c, err := newClient(config)
	check(t, err)
	for time.Since(started) < time.Minute { // the server may have been started together with the tests
		err := c.send(t.Context(), request{method: http.MethodGet, database: "_system", path: "version"}, nil)
		if err == nil || !transient(err) {
			break
		}
		time.Sleep(time.Second)
	}
	name := "matroiddb-test-" + strings.ToLower(rand.Text())
	config.URL = c.server + "/" + name
	t.Cleanup(func() {
		defer c.transport.CloseIdleConnections()
		drop := request{method: http.MethodDelete, database: "_system", path: "database/" + name}
		if err := c.send(context.Background(), drop, nil); err != nil && !missing(err) {
			t.Errorf("the database %s is left behind: %v", name, err)
		}
	})
	return config
}

// onBoth runs a test on the double, and on the real server if there is one.
func onBoth(t *testing.T, test func(*testing.T, Config)) {
	t.Run("double", func(t *testing.T) { test(t, asRoot(arangotest.Start(t))) })
	t.Run("real", func(t *testing.T) { test(t, realServer(t)) })
}

func mustOpen(t *testing.T, config Config) *Store {
	t.Helper()
	s, err := Open(t.Context(), config)
	check(t, err)
	t.Cleanup(func() { check(t, s.Close()) })
	return s
}

// onDouble returns an empty store and its server. The test runs in parallel with others, since most of them wait.
func onDouble(t *testing.T) (*Store, *arangotest.Server) {
	t.Parallel()
	double := arangotest.Start(t)
	return mustOpen(t, asRoot(double)), double
}

// madeUp returns one of the units of a layer, with entries that differ only in their keys and classes.
func madeUp(index, entries, classes int) store.Batch {
	m := matroid.Unchecked(4, []matroid.Set{matroid.SetOf(0, 1, 2)})
	var batch store.Batch
	for dimension := range classes {
		invariants := record.OfMultiplicities(m.N(), m.Multiplicities())
		invariants.ModuliDimension = &dimension
		batch.Classes = append(batch.Classes, record.NewClass(invariants))
	}
	counts := map[record.ClassID]int64{}
	for i := range entries {
		entry := store.Entry{Class: batch.Classes[i%classes].ID, Unit: index, Matroid: m}
		binary.BigEndian.PutUint64(entry.Key[:], uint64(index<<32+i+1)*0x9e3779b97f4a7c15)
		batch.Entries = append(batch.Entries, entry)
		counts[entry.Class]++
	}
	batch.Units = []store.Unit{{Layer: store.LayerOf(batch.Classes[0]), Index: index, Of: 16, Plan: "p", Tally: store.Tallies(counts)}}
	return batch
}

func classIDs(batch store.Batch) (ids []record.ClassID) {
	for _, class := range batch.Classes {
		ids = append(ids, class.ID)
	}
	return ids
}

// holds checks that the catalog counts this many matroids, and that they can all be read.
func holds(t *testing.T, r store.Reader, want int) {
	t.Helper()
	catalog, err := r.Catalog(t.Context())
	check(t, err)
	entries, err := r.Between(t.Context(), canon.Key{}, store.LastKey(), 1<<20)
	check(t, err)
	var counted, held int
	for _, count := range catalog.Counts {
		counted += int(count)
	}
	for _, entry := range entries {
		if catalog.Holds(entry) {
			held++
		}
	}
	if counted != want || held != want {
		t.Fatalf("%d matroids are counted and %d held, want %d", counted, held, want)
	}
}

func unavailable(t *testing.T, err error) {
	t.Helper()
	if !errors.Is(err, store.ErrUnavailable) {
		t.Fatalf("got %v, want that the store is unavailable", err)
	}
}

func permanent(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || errors.Is(err, store.ErrUnavailable) || !strings.Contains(err.Error(), words) {
		t.Fatalf("got %v, want a permanent error with %q", err, words)
	}
}

func TestConformance(t *testing.T) {
	run := func(name string, fresh func(*testing.T) Config) {
		t.Run(name, func(t *testing.T) {
			storetest.Run(t, func(t *testing.T) storetest.Opener {
				config := fresh(t)
				return func() (store.Store, error) { return Open(t.Context(), config) }
			})
		})
	}
	run("double", func(t *testing.T) Config {
		double := arangotest.Start(t)
		double.LimitPages(100)
		return asRoot(double)
	})
	run("real", realServer)
}
