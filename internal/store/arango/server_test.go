package arango

import (
	"errors"
	"net/http"
	"slices"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/store"
)

// The tests in this file pin what the store, or the double, assumes of ArangoDB without a recorded answer to show it.

type plan struct {
	index  string // that the query should use, if any
	values bindings
}

// plans lists every query of the store.
func plans(batch store.Batch) map[string]plan {
	scan := store.Scan{Classes: classIDs(batch), From: batch.Entries[0].Key, Limit: 20}
	byKey := bindings{"classes": scan.Classes, "first": scan.From, "limit": scan.Limit}
	return map[string]plan{
		queryRevision:    {stampIndex, bindings{}},
		queryVersions:    {"", bindings{"@collection": unitCollection}},
		queryDocuments:   {"primary", bindings{"@collection": classCollection, "keys": scan.Classes}},
		queryAnyMatroid:  {"", bindings{}},
		queryBetween:     {"primary", bindings{"first": scan.From, "last": store.LastKey(), "limit": scan.Limit}},
		queryWalkKeys:    {"primary", byKey},
		querySortClasses: {classIndex, byKey},
		queryByClass:     {classIndex, classByClassBindings(scan)},
		queryKeysByClass: {classIndex, classByClassBindings(scan)},
	}
}

func TestQueriesAreValid(t *testing.T) {
	onBoth(t, func(t *testing.T, config Config) {
		s, batch := mustOpen(t, config), madeUp(0, 30, 3)
		check(t, s.Commit(t.Context(), batch))
		for text, plan := range plans(batch) {
			check(t, s.send(t.Context(), request{method: http.MethodPost, path: "query", body: bindings{"query": text}}, nil))
			if rows, err := query[any](t.Context(), s.client, reading, text, plan.values); err != nil || len(rows) == 0 {
				t.Errorf("%s\ngave %d rows and the error %v", text, len(rows), err)
			}
		}
	})
}

func TestQueriesUseTheirIndexes(t *testing.T) {
	s, batch := mustOpen(t, realServer(t)), madeUp(0, 2000, 10)
	check(t, s.Commit(t.Context(), batch))
	for text, plan := range plans(batch) {
		var answer struct {
			Plan struct {
				Nodes []struct {
					Type    string
					Indexes []struct{ Name string }
				}
			}
		}
		explain := request{method: http.MethodPost, path: "explain", body: bindings{"query": text, "bindVars": plan.values}}
		check(t, s.send(t.Context(), explain, &answer))
		var steps []string
		for _, node := range answer.Plan.Nodes {
			steps = append(steps, node.Type)
			for _, index := range node.Indexes {
				steps = append(steps, index.Name)
			}
		}
		sorts := slices.Contains(steps, "SortNode") && text != querySortClasses
		if plan.index != "" && (sorts || !slices.Contains(steps, plan.index)) {
			t.Errorf("%s\nhas the plan %v, and should get its rows in order from the index %s", text, steps, plan.index)
		}
	}
}

// TestIndexesOrderAsBytesDo pages through keys that start with every pair of digits, "aa" among them.
func TestIndexesOrderAsBytesDo(t *testing.T) {
	onBoth(t, func(t *testing.T, config Config) {
		s, batch := mustOpen(t, config), madeUp(0, 256, 1)
		for i := range batch.Entries {
			batch.Entries[i].Key = canon.Key{byte(i), byte(i)}
		}
		check(t, s.Commit(t.Context(), batch))
		for _, text := range []string{queryWalkKeys, querySortClasses} {
			for first := 0; first < 256; first += 32 {
				values := bindings{"classes": classIDs(batch), "first": canon.Key{byte(first)}, "limit": 32}
				page, err := s.entries(t.Context(), text, values, compareKeys)
				if check(t, err); len(page) != 32 || int(page[0].Key[0]) != first || int(page[31].Key[0]) != first+31 {
					t.Errorf("%s\nskips or repeats keys after %02x", text, first)
				}
			}
		}
	})
}

func TestUnrecordedAnswers(t *testing.T) {
	onBoth(t, func(t *testing.T, config Config) {
		s := mustOpen(t, config)
		refuses := func(r request, status, number int) {
			t.Helper()
			if err := s.send(t.Context(), r, nil); !hasStatus(err, status) || !hasNumber(err, number) {
				t.Errorf("%s %s: got %#v, want status %d and number %d", r.method, r.path, err, status, number)
			}
		}
		refuses(request{method: http.MethodPost, database: "_system", path: "database", body: bindings{"name": s.database}}, 409, 1207)
		refuses(request{method: http.MethodPost, path: "collection", body: bindings{"name": unitCollection}}, 409, 1207)

		outcomes, err := s.post(t.Context(), formatCollection, "ignore", []formatDocument{{version{Key: formatKey}, 99}}, 1)
		if check(t, err); outcomes[0].HasError {
			t.Errorf("an ignored document gave %v", outcomes[0])
		}
		check(t, s.checkFormat(t.Context(), reading))

		var cursor struct{ ID string }
		start := request{method: http.MethodPost, path: "cursor", body: bindings{"query": "FOR i IN 1..2 RETURN i", "batchSize": 1}}
		check(t, s.send(t.Context(), start, &cursor))
		check(t, s.send(t.Context(), request{method: http.MethodPost, path: "cursor/" + cursor.ID}, nil))
		refuses(request{method: http.MethodDelete, path: "cursor/" + cursor.ID}, 404, 1600)

		if err := s.whyReadOnly(t.Context(), unitCollection, errors.New("read only")); !errors.Is(err, errReplicas) {
			t.Errorf("the account cannot learn that it may write: %v", err)
		}
	})
}

func TestQueryPastItsTimeIsKilled(t *testing.T) {
	s := mustOpen(t, realServer(t))
	body := bindings{"query": "RETURN SLEEP(5)", "options": bindings{"maxRuntime": 0.1}}
	err := s.send(t.Context(), request{method: http.MethodPost, path: "cursor", body: body}, nil)
	if !hasStatus(err, http.StatusGone) || !hasNumber(err, numberQueryKilled) {
		t.Errorf("got %#v, want status 410 and number 1500", err)
	}
}
