package arango

import (
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
	"matroiddb/internal/store/arango/arangotest"
	"matroiddb/internal/testkit"
)

// answers checks the result of a query, given as JSON.
func answers(t *testing.T, s *Store, text, wantJSON string) {
	t.Helper()
	got, err := query[any](t.Context(), s.client, reading, text, nil)
	check(t, err)
	var want []any
	check(t, json.Unmarshal([]byte(wantJSON), &want))
	if !slices.EqualFunc(got, want, reflect.DeepEqual) {
		gotJSON, _ := json.Marshal(got)
		t.Errorf("%s\ngot  %s\nwant %s", text, gotJSON, wantJSON)
	}
}

// oneOf returns a batch of one matroid, whose class is changed to taste.
func oneOf(index int, change func(*record.Invariants)) store.Batch {
	batch := madeUp(index, 1, 1)
	invariants := batch.Classes[0].Invariants
	change(&invariants)
	class := record.NewClass(invariants)
	batch.Classes[0], batch.Entries[0].Class, batch.Units[0].Tally[0].Class = class, class.ID, class.ID
	return batch
}

func TestAuthorsFields(t *testing.T) {
	onBoth(t, func(t *testing.T, config Config) {
		s := mustOpen(t, config)
		batch := oneOf(0, func(v *record.Invariants) {
			v.AutomorphismOrder = big.NewInt(1<<53 + 1)
			v.Characteristics = &record.Characteristics{AllExcept: []uint64{1<<53 - 111, 1<<61 - 1}}
			v.Supersolvable, v.InductivelyFree, v.Representable = true, record.True, record.True
			v.UniquelyRepresentable = record.False
		})
		batch.Entries[0].Moduli = &record.Moduli{
			Variables: []string{"a"}, Equations: []string{}, Inequations: []string{"a - 1"}, Matrix: [][]string{{"1", "a"}},
		}
		check(t, s.Commit(t.Context(), batch))

		documents, err := query[map[string]json.RawMessage](t.Context(), s.client, reading, "FOR m IN matroids_split_public RETURN m", nil)
		check(t, err)
		for field, want := range map[string]string{
			"_key": `"` + batch.Entries[0].Key.String() + `"`, "Rank": "3", "NumberOfAtoms": "4",
			"ListOfCoatoms": "[[1,2,3],[1,4],[2,4],[3,4]]", "MultiplicityVector": "[3,1]", "Exponents": "[1,1,2]",
			"TuttePolynomial": `"x^3 + x^2 + x*y"`, "AutomorphismGroupSize": `"9007199254740993"`,
			"IsCharPolyIntegrallySplitting": "true", "IsSupersolvable": "true", "IsFactored": "null",
			"IsInductivelyFree": "true", "IsDivisionallyFree": "false", "IsStronglyBalanced": "false",
			"IsSimplicial": "true", "IsTutteUnique": "null", "IsRepresentable": "true",
			"IsUniquelyRepresentableOverZ": "false", "IsEssentiallyUniquelyRepresentableOverZ": "null",
			"CharacteristicSet": `{"all_except":[9007199254740881,"2305843009213693951"]}`, "DimensionOverZ": "0",
			"CoordinateRingOfModuliSpace": `{"variables":["a"],"equations":[]}`,
			"InequalitiesOfModuliSpace":   `["a - 1"]`, "MatrixOfVectorMatroid": `[["1","a"]]`,
		} {
			if documents[0][field] == nil {
				t.Errorf("%s is missing", field)
			}
			answers(t, s, "FOR m IN matroids_split_public RETURN m."+field, "["+want+"]")
		}
		catalog, err := s.Catalog(t.Context())
		check(t, err)
		if want := batch.Classes[0]; !reflect.DeepEqual(catalog.Classes[want.ID], want) {
			t.Errorf("%+v came back as %+v", want, catalog.Classes[want.ID])
		}
	})
}

// TestDocumentedQueries runs the AQL of the manual on made-up matroids, some of which would refute the theorem.
func TestDocumentedQueries(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testkit.Root(t), "docs", "arangodb.md"))
	check(t, err)
	examples := regexp.MustCompile("(?s)```aql(.*?)```").FindAllStringSubmatch(string(manual), -1)
	onBoth(t, func(t *testing.T, config Config) {
		s := mustOpen(t, config)
		for index, change := range []func(*record.Invariants){
			func(*record.Invariants) {},
			func(v *record.Invariants) { v.Representable = record.Unknown },
			func(v *record.Invariants) { v.Representable = record.False },
			func(v *record.Invariants) { v.InductivelyFree = record.True },
			func(v *record.Invariants) { v.UniquelyRepresentable = record.True },
			func(v *record.Invariants) { v.Split, v.StronglyBalanced, v.Supersolvable = false, false, true },
		} {
			batch := oneOf(index, func(v *record.Invariants) {
				v.StronglyBalanced, v.Representable = true, record.True
				v.InductivelyFree, v.UniquelyRepresentable = record.False, record.False
				change(v)
			})
			batch.Entries[0].Key, batch.Entries[0].Matroid = canon.Key{byte(index)}, matroid.Unchecked(14, nil)
			unit := batch.Units[0]
			batch.Units = append(batch.Units, store.Announcement(unit.Layer, unit.Plan, unit.Of))
			check(t, s.Commit(t.Context(), batch))
		}
		want := []string{`["` + canon.Key{}.String() + `"]`, `[2]`, `[[14, 5]]`, `[[4, "unbalanced", 6, 16]]`}
		if len(examples) != len(want) {
			t.Fatalf("the manual has %d queries, want %d", len(examples), len(want))
		}
		for i, example := range examples {
			answers(t, s, example[1], want[i])
		}
	})
}

const countByMark = "FOR m IN matroids_split_public COLLECT mark = m.IsTutteUnique WITH COUNT INTO n RETURN [mark, n]"

// TestLargeBatch goes past the sizes of a request, of a page of a cursor, and of a round of marking.
func TestLargeBatch(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	onBoth(t, func(t *testing.T, config Config) {
		s := mustOpen(t, config)
		batch := madeUp(0, marksPerRound+1000, documentsPerRequest+1)
		check(t, s.Commit(t.Context(), batch))
		holds(t, s, len(batch.Entries))
		scan := store.Scan{Classes: classIDs(batch), Limit: pageSize + 1}
		byKey, err := s.ByKey(t.Context(), scan)
		check(t, err)
		byClass, err := s.ByClass(t.Context(), scan)
		if check(t, err); len(byKey) != scan.Limit || len(byClass) != scan.Limit {
			t.Errorf("got %d and %d entries, want %d", len(byKey), len(byClass), scan.Limit)
		}
		marks := map[record.ClassID]bool{}
		for _, id := range scan.Classes {
			marks[id] = false
		}
		check(t, s.MarkTutteUnique(t.Context(), marks))
		answers(t, s, countByMark, "[[false, 6000]]")
	})
}

func TestMarks(t *testing.T) {
	s, double := onDouble(t)
	batch := madeUp(0, 30, 3)
	check(t, s.Commit(t.Context(), batch))
	marks := map[record.ClassID]bool{batch.Classes[0].ID: true, batch.Classes[1].ID: false, 1: true}

	// The matroids are marked, but not yet their classes, when another shard repeats the commit.
	double.Inject(fault{Path: "document/classes", Times: 1, Status: 500, Number: 4})
	permanent(t, s.MarkTutteUnique(t.Context(), marks), "injected")
	check(t, s.Commit(t.Context(), batch))
	answers(t, s, countByMark, "[[null, 10], [false, 10], [true, 10]]")
	catalog, err := s.Catalog(t.Context())
	if check(t, err); len(catalog.Marks) != 0 {
		t.Errorf("the failed call left the marks %v", catalog.Marks)
	}

	check(t, s.MarkTutteUnique(t.Context(), marks))
	check(t, s.Commit(t.Context(), madeUp(1, 3, 3)))
	answers(t, s, countByMark, "[[null, 11], [false, 11], [true, 11]]")
	marks[batch.Classes[0].ID] = false
	check(t, s.MarkTutteUnique(t.Context(), marks))
	answers(t, s, countByMark, "[[null, 11], [false, 22]]")
}

func TestRoundTrips(t *testing.T) {
	s, double := onDouble(t)
	batch := madeUp(0, 1000, 1000)
	check(t, s.Commit(t.Context(), batch))
	holds(t, s, 1000)
	requests := func(call func() error) (bodies []string) {
		double.Observe(func(r arangotest.Request) {
			if r.Path != "version" { // on a slow machine the client looks for signs of life
				bodies = append(bodies, r.Body)
			}
		})
		check(t, call())
		double.Observe(nil)
		return bodies
	}
	list := func(limit int) []string {
		return requests(func() error {
			_, err := s.ByClass(t.Context(), store.Scan{Classes: classIDs(batch), Limit: limit})
			return err
		})
	}
	if sent := list(1001); len(sent) != 1 {
		t.Errorf("a page of 1000 classes took %d requests", len(sent))
	}
	if sent := list(20); len(sent) != 1 || strings.Count(sent[0], `"class"`) != 21 {
		t.Errorf("a page of 20 should take one request that names 21 classes, but took %.2000q", sent)
	}
	if sent := requests(func() error { _, err := s.Revision(t.Context()); return err }); len(sent) != 1 {
		t.Errorf("the revision took %d requests", len(sent))
	}
	if sent := requests(func() error { _, err := s.Catalog(t.Context()); return err }); len(sent) != 2 {
		t.Errorf("an unchanged catalog took %d requests, want one for the units and one for the classes", len(sent))
	}
}
