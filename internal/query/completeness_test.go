package query_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/query"
	"matroiddb/internal/store/journal"
)

func snapshotOf(t *testing.T, jobs ...ingest.Job) *query.Snapshot {
	s := journal.New()
	ingesttest.Run(t, s, jobs...)
	return query.NewSnapshot(must(s.Catalog(t.Context())))
}

// A total that is called complete must be the total among all simple matroids.
func TestCompleteMeansThatNothingElseMatches(t *testing.T) {
	everything := snapshotOf(t, ingesttest.Job(enumerate.Simple, 9))
	choices := [][]string{
		{"free=supersolvable", "free=inductive", "free=divisional"},
		{"exponents=3,3", "exponents=1,4,4", "exponents=3,5"},
		{"multiplicities=0,12", "multiplicities=6,10", "multiplicities=9,9,0", "multiplicities=3,6", "multiplicities=5"},
		{"freeness=always", "freeness=never", "freeness=by_characteristic,mixed", "freeness=unknown"},
		{"characteristic=0", "characteristic=3"},
		{"m3=..4", "m4=1"},
	}
	for _, column := range query.Columns {
		if name := string(column.Field); column.IsFlag() {
			choices = append(choices, []string{name + "=true", name + "=false", name + "=true,false", name + "=false,unknown"})
		}
	}
	random := rand.New(rand.NewPCG(7, 8))
	for _, family := range []enumerate.Family{enumerate.Balanced, enumerate.Split} {
		partial, claims := snapshotOf(t, ingesttest.Job(family, 9)), 0
		for range 4000 {
			conditions := []string{[]string{"n=9", "n=..9", "n=7,8"}[random.IntN(3)]}
			for _, i := range random.Perm(len(choices))[:1+random.IntN(3)] {
				conditions = append(conditions, choices[i][random.IntN(len(choices[i]))])
			}
			filter := query.MustFilter(strings.Join(conditions, "&"))
			got, want := partial.Count(filter), everything.Count(filter)
			if !want.Complete || got.Complete && got.Total != want.Total {
				t.Fatalf("%v with the %s family: %+v, but in all %+v", conditions, family, got, want)
			}
			if got.Complete && got.Total > 0 {
				claims++
			}
		}
		if claims < 50 {
			t.Errorf("only %d lists were complete and not empty with the %s family", claims, family)
		}
	}
}

func TestWhichListsAreComplete(t *testing.T) {
	snapshot := snapshotOf(t, ingesttest.Job(enumerate.Simple, 7), ingesttest.Job(enumerate.Split, 10), ingesttest.Job(enumerate.Balanced, 11))
	for filter, want := range map[string]query.Total{
		"n=10&free=divisional":    {Total: 33, Complete: true, Completeness: "Only split matroids on 10 atoms"},
		"n=10":                    {Total: 35, Completeness: "Add split=true"},
		"n=7":                     {Total: 23, Complete: true, Completeness: "Every simple matroid"},
		"split=true":              {Total: 77, Completeness: "no bound on n"},
		"exponents=1,3,3":         {Total: 4, Complete: true},
		"multiplicities=0,7,0,0":  {Total: 1, Complete: true},
		"multiplicities=9,9":      {Completeness: "non-split matroids on 9 atoms"},
		"multiplicities=5":        {Complete: true, Completeness: "No simple matroid"},
		"n=11&atom_balanced=true": {Total: 4, Complete: true, Completeness: "Only strongly balanced"},
		"n=11&split=true":         {Total: 4, Completeness: "not strongly balanced matroids on 11 atoms"},

		"split=false&free=inductive":                       {Complete: true, Completeness: "No simple matroid"},
		"n=11&freeness=mixed":                              {Complete: true},
		"n=7&characteristic=2&characteristic=0":            {Total: 21, Complete: true},
		"n=11&strongly_balanced=true&tutte_unique=true":    {Completeness: "for 4 of them a field in the filter is undecided"},
		"n=11&strongly_balanced=true&tutte_unique=false":   {},
		"n=11&strongly_balanced=true&tutte_unique=unknown": {Total: 4},
	} {
		got := snapshot.Count(query.MustFilter(filter))
		if got.Total != want.Total || got.Complete != want.Complete || !strings.Contains(got.Completeness, want.Completeness) {
			t.Errorf("%s: got %+v, want %+v", filter, got, want)
		}
	}
}
