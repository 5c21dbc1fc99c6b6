package query_test

import (
	"cmp"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/fault"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/query"
	"matroiddb/internal/store"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func selection(filter, sort string) query.Selection {
	return query.Selection{Filter: query.MustFilter(filter), Order: must(query.ParseOrder(sort))}
}

// pages lists all, and calls between after each page.
func pages(t *testing.T, service *query.Service, selected query.Selection, limit int, between func()) (all []query.Item) {
	for cursor := ""; ; between() {
		page := must(service.List(t.Context(), selected, cursor, limit))
		if len(page.Items) == 0 && cursor != "" || page.Cursor != "" && len(page.Items) != limit {
			t.Fatalf("a page of %d for the limit %d", len(page.Items), limit)
		}
		if all, cursor = append(all, page.Items...), page.Cursor; cursor == "" {
			return all
		}
	}
}

func keys(items []query.Item) (keys []canon.Key) {
	for _, item := range items {
		keys = append(keys, item.Key)
	}
	return keys
}

func distinct(items []query.Item) int {
	return len(slices.Compact(slices.SortedFunc(slices.Values(keys(items)), canon.Key.Compare)))
}

func TestPagingListsEachMatchOnceAndInOrder(t *testing.T) {
	service := query.New(ingesttest.Store(t, ingesttest.Job(enumerate.Split, 12)), query.Options{})
	for sort, compare := range map[string]func(a, b query.Item) int{
		"":    func(a, b query.Item) int { return cmp.Compare(a.Class.N, b.Class.N) },
		"key": func(a, b query.Item) int { return a.Key.Compare(b.Key) },
		"-n,key": func(a, b query.Item) int {
			return cmp.Or(cmp.Compare(b.Class.N, a.Class.N), a.Key.Compare(b.Key))
		},
		"-automorphism_order,m3": func(a, b query.Item) int {
			return cmp.Or(b.Class.AutomorphismOrder.Cmp(a.Class.AutomorphismOrder),
				cmp.Compare(a.Class.Multiplicities.Count(3), b.Class.Multiplicities.Count(3)))
		},
	} {
		for filter, total := range map[string]int{"": 1103, "n=11&free=supersolvable": 41, "n=7&characteristic=0": 6, "n=2": 0} {
			whole := pages(t, service, selection(filter, sort), query.MaxLimit, func() {})
			if len(whole) != total || distinct(whole) != total || !slices.IsSortedFunc(whole, compare) {
				t.Errorf("%q by %q: %d items, %d distinct; want %d, in order", filter, sort, len(whole), distinct(whole), total)
			}
			for _, limit := range []int{1 + total/300, 41} {
				if !slices.Equal(keys(pages(t, service, selection(filter, sort), limit, func() {})), keys(whole)) {
					t.Errorf("%q by %q: pages of %d give another list", filter, sort, limit)
				}
			}
		}
	}
}

// Here all the entries are there from the start, as in a store that cannot commit atomically, and their units follow.
func TestPagingDuringAnIngestRepeatsNothingAndShowsNothingEarly(t *testing.T) {
	source := ingesttest.Store(t, ingesttest.Job(enumerate.Split, 11))
	catalog := must(source.Catalog(t.Context()))
	all := store.Batch{Entries: must(source.ByKey(t.Context(), store.Scan{Limit: 1000}))}
	for _, class := range catalog.Classes {
		all.Classes = append(all.Classes, class)
	}
	for _, sort := range []string{"", "key", "-automorphism_order"} {
		target, units := ingesttest.Store(t), catalog.Units()
		rand.New(rand.NewPCG(5, 6)).Shuffle(len(units), func(i, j int) { units[i], units[j] = units[j], units[i] })
		service := query.New(target, query.Options{})
		commit := func(batch store.Batch) {
			if err := target.Commit(t.Context(), batch); err != nil {
				t.Fatal(err)
			}
			must(service.Refresh(t.Context()))
			if page := must(service.List(t.Context(), selection("", sort), "", 1000)); int64(len(page.Items)) != page.Total.Total {
				t.Fatalf("%d items, but the total is %d", len(page.Items), page.Total.Total)
			}
		}
		all.Units, units = units[:8], units[8:]
		commit(all)
		items := pages(t, service, selection("", sort), 2, func() {
			if len(units) > 0 {
				commit(store.Batch{Units: units[:1]})
				units = units[1:]
			}
		})
		if len(units) > 0 || distinct(items) != len(items) {
			t.Errorf("by %q: %d distinct among %d items, with %d units to go", sort, distinct(items), len(items), len(units))
		}
	}
}

func TestForgedAndOutdatedCursorsAreRefused(t *testing.T) {
	stored := ingesttest.Store(t, ingesttest.Job(enumerate.Split, 8))
	service := query.New(stored, query.Options{})
	cursorOf := func(selected query.Selection) string { return must(service.List(t.Context(), selected, "", 3)).Cursor }
	refused := func(why string, service *query.Service, selected query.Selection, cursor string) {
		if _, err := service.List(t.Context(), selected, cursor, 3); fault.CodeOf(err) != fault.BadParameter {
			t.Errorf("%s: got %v", why, err)
		}
	}
	selected, byUniqueness := selection("n=7..", ""), selection("", "tutte_unique")
	cursor, shifting := cursorOf(selected), cursorOf(byUniqueness)
	for i := range cursor {
		other := "A"
		if cursor[i] == 'A' {
			other = "B"
		}
		refused("one letter changed", service, selected, cursor[:i]+other+cursor[i+1:])
		refused("cut short", service, selected, "A"+cursor[:i])
	}
	refused("another filter", service, selection("n=6..", ""), cursor)
	refused("another order", service, selection("n=7..", "-n"), cursor)
	refused("another database", query.New(ingesttest.Store(t), query.Options{}), selected, cursor)

	ingesttest.Run(t, stored, ingesttest.Job(enumerate.Split, 9))
	must(service.Refresh(t.Context()))
	must(service.List(t.Context(), selected, cursor, 3))
	refused("an order that has changed", service, byUniqueness, shifting)
}

func TestFiltersThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"supersolvible=true":     `did you mean "supersolvable"`,
		"N=14":                   `did you mean "n"`,
		"characteristics=2":      `did you mean "characteristic"`,
		"automorphisms=2":        `did you mean "automorphism_order"`,
		"m1=0":                   "unknown parameter",
		"m03=0":                  "unknown parameter",
		"split=ture":             `did you mean "true"`,
		"split=":                 "unknown value",
		"free=inductively":       `did you mean "inductive"`,
		"freeness=allways":       `did you mean "always"`,
		"n=":                     "whole numbers",
		"n=-3":                   "whole numbers",
		"n=..":                   "whole numbers",
		"n=9-11":                 "whole numbers",
		"n=12..10":               "did you mean 10..12",
		"n=9&n=11":               "given 2 times",
		"n=99999999999999999999": "below 2^63",
		"exponents=2,6,7":        "1,6,7",
		"exponents=0,7":          "1,6,7",
		"multiplicities=1,x":     "not a multiplicity vector",
		"characteristic=4":       "0 or one prime",
		"characteristic=2,3":     "repeat the parameter",
	} {
		_, err := query.ParseFilter(must(url.ParseQuery(text)))
		if fault.CodeOf(err) != fault.BadParameter || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
