package arango

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"

	"matroiddb/internal/record"
	"matroiddb/internal/store"
	"matroiddb/internal/store/arango/arangotest"
)

type fault = arangotest.Fault

const matroidPath = "document/" + matroidCollection

func TestPassingFaultsAreRetried(t *testing.T) {
	for name, f := range map[string]fault{
		"starting":           {Status: 503, Number: 503},
		"gateway":            {Status: 502},
		"queue too slow":     {Status: 412, Number: 21004},
		"lost backend":       {Status: 500, Number: 1478},
		"too few replicas":   {Path: "document", Status: 403, Number: 1004},
		"a shard's replicas": {Path: matroidPath, Number: 1004},
		"conflicts":          {Path: matroidPath, Number: 1200},
		"conflict of units":  {Path: "document/units", Number: 1200},
		"answer lost":        {Path: matroidPath, Answer: arangotest.Lost},
		"answer cut short":   {Path: matroidPath, Answer: arangotest.CutShort},
		"answer empty":       {Path: matroidPath, Answer: arangotest.Empty},
		"page lost":          {Method: "POST", Path: "cursor/", Answer: arangotest.Lost},
		"page empty":         {Method: "POST", Path: "cursor/", Answer: arangotest.Empty},
		"cursor expired":     {Method: "POST", Path: "cursor/", Status: 404, Number: 1600},
	} {
		t.Run(name, func(t *testing.T) {
			s, double := onDouble(t)
			double.LimitPages(7)
			f.Times = 1
			double.Inject(f)
			check(t, s.Commit(t.Context(), madeUp(0, 30, 3)))
			holds(t, s, 30)
			if left, open := double.ClearFaults(), double.OpenCursors(); left != 0 || open != 0 {
				t.Errorf("%d faults were not met, and %d cursors are open", left, open)
			}
		})
	}
}

func TestNoUnitAfterAFailedDocument(t *testing.T) {
	for words, f := range map[string]fault{
		"was refused": {Path: matroidPath, Number: 1620},
		"is full":     {Path: matroidPath, Number: 1104},
		"injected":    {Path: "document/classes", Status: 500, Number: 4},
		"":            {Path: matroidPath, Number: 1200}, // a conflict that does not end
	} {
		t.Run(words, func(t *testing.T) {
			s, double := onDouble(t)
			double.Inject(f)
			if err := s.Commit(t.Context(), madeUp(0, 30, 3)); words == "" {
				unavailable(t, err)
			} else {
				permanent(t, err, words)
			}
			holds(t, s, 0)
			double.ClearFaults()
			check(t, s.Commit(t.Context(), madeUp(0, 30, 3)))
			holds(t, s, 30)
		})
	}
}

// TestDeathAtEveryRequest lets the writer die, and the server crash, at each step of a commit in turn.
func TestDeathAtEveryRequest(t *testing.T) {
	t.Parallel()
	for survived := 0; ; survived++ {
		double := arangotest.Start(t)
		writer, reader := mustOpen(t, asRoot(double)), mustOpen(t, asRoot(double))
		before, err := reader.Revision(t.Context())
		check(t, err)
		double.Inject(fault{Skip: survived, Status: 500, Number: 4})
		failure := writer.Commit(t.Context(), madeUp(0, 30, 3))
		double.Crash()
		double.ClearFaults()
		double.Resume()
		after, err := reader.Revision(t.Context())
		check(t, err)
		if (after != before) != (failure == nil) {
			t.Fatalf("after %d requests and the error %v, the revision went from %s to %s", survived, failure, before, after)
		}
		if failure == nil {
			holds(t, reader, 30)
			return
		}
		holds(t, reader, 0)
	}
}

func TestOutage(t *testing.T) {
	for name, fail := range map[string]func(*arangotest.Server){
		"stopped": (*arangotest.Server).Stop,
		"frozen":  (*arangotest.Server).Freeze,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			double := arangotest.Start(t)
			fail(double)
			writer := mustOpen(t, asRoot(double))
			reader, err := OpenReader(t.Context(), asRoot(double))
			check(t, err)
			defer reader.Close()
			double.Resume()

			_, err = reader.Catalog(t.Context()) // no writer has reached the server yet
			unavailable(t, err)
			check(t, writer.Commit(t.Context(), madeUp(0, 30, 3)))
			holds(t, reader, 30)

			fail(double)
			_, err = reader.Revision(t.Context())
			unavailable(t, err)
			double.Resume()
			holds(t, reader, 30)
		})
	}
}

func TestCursorIsDroppedWhenLeft(t *testing.T) {
	s, double := onDouble(t)
	check(t, s.Commit(t.Context(), madeUp(0, 30, 3)))
	double.LimitPages(2)

	double.Inject(fault{Method: "POST", Path: "cursor/", Skip: 2, Times: 1, Status: 500, Number: 32})
	_, err := s.ByKey(t.Context(), store.Scan{Limit: 30})
	if permanent(t, err, "injected"); !hasNumber(err, 32) {
		t.Errorf("%v has lost its number", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	double.Observe(func(r arangotest.Request) {
		if strings.HasPrefix(r.Path, "cursor/") {
			cancel()
		}
	})
	if _, err = s.ByKey(ctx, store.Scan{Limit: 30}); !errors.Is(err, context.Canceled) || errors.Is(err, store.ErrUnavailable) {
		t.Errorf("a cancelled scan gave %v", err)
	}
	if open := double.OpenCursors(); open != 0 {
		t.Errorf("%d cursors are open", open)
	}
}

func TestRequestsShrinkToFitAProxy(t *testing.T) {
	s, double := onDouble(t)
	double.Inject(fault{LongerThan: 10_000, Status: http.StatusRequestEntityTooLarge})
	check(t, s.Commit(t.Context(), madeUp(0, 100, 3)))
	holds(t, s, 100)

	huge := madeUp(1, 1, 1)
	huge.Entries[0].Moduli = &record.Moduli{Equations: []string{strings.Repeat("a", 10_000)}}
	permanent(t, s.Commit(t.Context(), huge), "too large")
}

func TestDamage(t *testing.T) {
	batch := madeUp(0, 30, 3)
	key, class := batch.Entries[0].Key.String(), batch.Classes[0].ID.String()
	for name, damage := range map[string]struct {
		collection, key, field string
		value                  any
	}{
		"coatoms that overlap":    {matroidCollection, key, "ListOfCoatoms", [][]int{{1, 2, 3}, {1, 2, 4}}},
		"a coatom lost":           {matroidCollection, key, "ListOfCoatoms", [][]int{{1, 4}, {2, 4}, {3, 4}}},
		"an atom 0":               {matroidCollection, key, "ListOfCoatoms", [][]int{{0, 1, 2}}},
		"a value of a wrong type": {matroidCollection, key, "Unit", "first"},
		"invariants cut short":    {classCollection, class, "invariants", `{"n":`},
		"an index that is none":   {unitCollection, batch.Units[0].Name(), "index", 16.5},
	} {
		t.Run(name, func(t *testing.T) {
			s, double := onDouble(t)
			check(t, errors.Join(s.Commit(t.Context(), batch), s.Commit(t.Context(), madeUp(1, 1, 1))))
			holds(t, s, 31)
			double.Edit("matroiddb", damage.collection, damage.key, func(document map[string]any) map[string]any {
				document[damage.field] = damage.value
				return document
			})
			_, ofCatalog := s.Catalog(t.Context())
			_, ofScan := s.ByKey(t.Context(), store.Scan{Limit: 100})
			if err := errors.Join(ofCatalog, ofScan); !errors.Is(err, store.ErrDamaged) || !strings.Contains(err.Error(), damage.key) {
				t.Errorf("got %v, want that %s is damaged", err, damage.key)
			}
		})
	}
}
