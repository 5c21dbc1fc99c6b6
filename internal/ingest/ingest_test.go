package ingest_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/progress"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
	"matroiddb/internal/store/journal"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func sameContents(t *testing.T, got, want store.Reader) {
	t.Helper()
	gotCatalog, gotKeys := ingesttest.Contents(t, got)
	wantCatalog, wantKeys := ingesttest.Contents(t, want)
	switch {
	case !slices.Equal(gotKeys, wantKeys):
		t.Fatalf("%d keys, which are not the %d of a clean run", len(gotKeys), len(wantKeys))
	case !maps.Equal(gotCatalog.Counts, wantCatalog.Counts) || !reflect.DeepEqual(gotCatalog.Classes, wantCatalog.Classes):
		t.Fatal("the classes or their counts are not those of a clean run")
	case !maps.Equal(gotCatalog.Marks, wantCatalog.Marks) || len(gotCatalog.Marks) == 0:
		t.Fatal("the marks of Tutte-uniqueness are not those of a clean run")
	case len(ingest.Missing(gotCatalog)) > 0:
		t.Fatalf("missing: %v", ingest.Missing(gotCatalog))
	}
}

func inMemory(t *testing.T, jobs ...ingest.Job) store.Store {
	s := journal.New()
	ingesttest.Run(t, s, jobs...)
	return s
}

func merge(t *testing.T, target store.Store, sources ...store.Store) {
	t.Helper()
	for _, source := range sources {
		if err := ingest.Merge(t.Context(), target, source, new(progress.Tracker)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestFamiliesInAnyOrderCountNothingTwice(t *testing.T) {
	simple, split, balanced := ingesttest.Job(enumerate.Simple, 9), ingesttest.Job(enumerate.Split, 11), ingesttest.Job(enumerate.Balanced, 12)
	first, second := ingesttest.Store(t), ingesttest.Store(t, balanced, split, simple)
	const want = 490 + 35 + 163 + 2 // all on up to 9 atoms, the split on 10 and 11, the balanced on 12
	if added := ingesttest.Run(t, first, simple, split, balanced, simple); added != want {
		t.Errorf("%d matroids were added, want %d", added, want)
	}
	sameContents(t, first, second)
}

func TestShardsMergeToOneCleanRun(t *testing.T) {
	if testing.Short() {
		t.Skip("13 atoms, the fewest with many work units, take too long under the race detector")
	}
	job := ingesttest.Job(enumerate.Split, 13)
	clean := inMemory(t, job)
	for _, count := range []int{1, 3, 16} {
		var shards []store.Store
		for _, index := range rand.New(rand.NewPCG(1, 1)).Perm(count) {
			job.Shard = ingest.Shard{Index: index, Count: count}
			shards = append(shards, inMemory(t, job))
		}
		target := journal.New()
		if merge(t, target, shards[1:]...); count > 1 {
			catalog, _ := ingesttest.Contents(t, target)
			if missing := strings.Join(ingest.Missing(catalog), "\n"); !strings.Contains(missing, "n13-unbalanced: ") {
				t.Errorf("with one of %d shards left out, missing: %q", count, missing)
			}
		}
		merge(t, target, shards[0], shards[0], shards[count-1])
		sameContents(t, target, clean)
	}
}

func TestMissingNamesUnits(t *testing.T) {
	var units []store.Unit
	for _, index := range []int{3, 5, 6} {
		units = append(units, store.Unit{Layer: store.Layer{N: 14, Stratum: store.Unbalanced}, Index: index, Of: 9})
	}
	catalog, err := store.NewCatalog(units, nil, nil)
	want := []string{"n14-unbalanced: 6 of 9 units: 0..2, 4, 7..8"}
	if err != nil || !slices.Equal(ingest.Missing(catalog), want) {
		t.Errorf("missing %q (%v), want %q", ingest.Missing(catalog), err, want)
	}
}

func TestAShardWithNoUnitStillTellsWhatIsMissing(t *testing.T) {
	job, target := ingest.Job{Family: enumerate.Split, MinN: 7, MaxN: 7, Shard: ingest.Shard{Index: 1, Count: 2}, Workers: 1}, journal.New()
	merge(t, target, inMemory(t, job))
	catalog, _ := ingesttest.Contents(t, target)
	if want := []string{"n7-balanced: 1 of 1 units: 0", "n7-unbalanced: 1 of 1 units: 0"}; !slices.Equal(ingest.Missing(catalog), want) {
		t.Errorf("missing %q, want %q", ingest.Missing(catalog), want)
	}
}

// altered lets a test change or refuse what is committed.
type altered struct {
	store.Store
	alter func(*store.Batch) error
}

func (a altered) Commit(ctx context.Context, batch store.Batch) error {
	if err := a.alter(&batch); err != nil {
		return err
	}
	return a.Store.Commit(ctx, batch)
}

func TestResultsOfEarlierAlgorithmsAreRecomputedInPlace(t *testing.T) {
	job, target := ingesttest.Job(enumerate.Split, 9), ingesttest.Store(t)
	ingesttest.Run(t, altered{target, func(batch *store.Batch) error {
		wrong := map[record.ClassID]record.ClassID{}
		for i, class := range batch.Classes {
			invariants := class.Invariants
			invariants.Factored = record.Unknown
			batch.Classes[i] = record.NewClass(invariants)
			wrong[class.ID] = batch.Classes[i].ID
		}
		for i := range batch.Entries {
			batch.Entries[i].Class = wrong[batch.Entries[i].Class]
		}
		for i := range batch.Units {
			batch.Units[i].Algorithms--
			for j, tally := range batch.Units[i].Tally {
				batch.Units[i].Tally[j].Class = wrong[tally.Class]
			}
		}
		return nil
	}}, job)
	if added := ingesttest.Run(t, target, job, job); added != 38 {
		t.Errorf("%d matroids were recomputed, want all 38 once", added)
	}
	got, gotKeys := ingesttest.Contents(t, target)
	want, wantKeys := ingesttest.Contents(t, inMemory(t, job))
	if !maps.Equal(got.Counts, want.Counts) || !slices.Equal(gotKeys, wantKeys) {
		t.Error("the recomputed store is not that of a clean run")
	}
}

func TestIngestWaitsOutAnOutageButStopsAtOtherErrors(t *testing.T) {
	job, target, outages := ingesttest.Job(enumerate.Split, 8), journal.New(), 2
	ingesttest.Run(t, altered{target, func(*store.Batch) error {
		if outages--; outages >= 0 {
			return fmt.Errorf("%w: restarting", store.ErrUnavailable)
		}
		return nil
	}}, job)
	sameContents(t, target, inMemory(t, job))

	full := errors.New("the disk is full")
	if err := ingest.Run(t.Context(), altered{journal.New(), func(*store.Batch) error { return full }}, job, new(progress.Tracker)); !errors.Is(err, full) {
		t.Errorf("got %v, want %v", err, full)
	}
}

func TestUnitsOfAnotherPlanAreNeverMixedIn(t *testing.T) {
	job, other := ingesttest.Job(enumerate.Split, 7), journal.New()
	unit := store.Unit{Layer: store.Layer{N: 7, Stratum: store.Unbalanced}, Of: 2, Plan: "0000000000000000", Algorithms: 1}
	if err := other.Commit(t.Context(), store.Batch{Units: []store.Unit{unit}}); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{
		ingest.Run(t.Context(), other, job, new(progress.Tracker)),
		ingest.Merge(t.Context(), other, inMemory(t, job), new(progress.Tracker)),
	} {
		if err == nil || !strings.Contains(err.Error(), "cannot be mixed") {
			t.Errorf("got %v", err)
		}
	}
}
