package web_test

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"matroiddb/internal/export"
	"matroiddb/internal/query"
)

func TestBrowseSaysWhatAListCovers(t *testing.T) {
	s := smallSite(t)
	for filter, headline := range map[string]string{
		"n=11&free=divisional":                "Exactly 147 matroids. This list is complete.",
		"n=9&strongly_balanced=true":          "Exactly 1 matroid.",
		"n=10&strongly_balanced=true":         "There is no such matroid. This empty list is a proof.",
		"n=11":                                "163 stored matroids. There may be others.",
		"n=12&split=true":                     "No stored matroid matches. This is not a proof",
		"n=9&representable=false&split=false": "No stored matroid matches. This is not a proof",
	} {
		s.open("/browse?"+filter, http.StatusOK).says("verdict", headline)
	}
	for from, to := range map[string]string{
		"/browse":                "/browse?n=3..11&split=true",
		"/browse?n=11":           "/browse?n=11&split=true",
		"/browse?free=inductive": "/browse?free=inductive&n=3..11",
	} {
		if got := s.get(from).link("verdict", "Narrow"); got != to {
			t.Errorf("%s is narrowed to %s, want %s", from, got, to)
		}
	}
	s.get("/browse?n=12").omits("verdict", "Narrow")
}

func TestEachChoiceCountsTheListThatItLinksTo(t *testing.T) {
	s := smallSite(t)
	snapshot, err := query.New(upTo11(), query.Options{}).Snapshot(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, filter := range []string{"", "n=11&representable=true", "n=9..10&free=divisional&characteristic=2&characteristic=3", "m3=4..&m7=0&factored=false"} {
		checked := 0
		for _, a := range elements(s.get("/browse?"+filter).byID("filters"), "a") {
			count, list := elements(a, "span"), attribute(a, "href")
			if len(count) == 0 {
				continue
			}
			if attribute(a, "aria-current") != "" { // this link lifts the filter
				list = "?" + filter
			}
			_, parameters, _ := strings.Cut(list, "?")
			if want := snapshot.Count(query.MustFilter(parameters)).Total; textOf(count[0]) != strconv.FormatInt(want, 10) {
				t.Errorf("under %q, %s is counted as %s, but lists %d", filter, list, textOf(count[0]), want)
			}
			checked++
		}
		if checked < 60 {
			t.Errorf("under %q there are only %d choices", filter, checked)
		}
	}
}

func TestEveryFilterIsOffered(t *testing.T) {
	p := smallSite(t).get("/browse?n=9")
	for _, name := range query.FilterNames() {
		if len(elements(p.byID("by-"+name), "a")) == 0 {
			t.Errorf("the filter %s has no choices", name)
		}
	}
}

func TestTheFormKeepsTheSearch(t *testing.T) {
	const search = "characteristic=2&characteristic=3&free=divisional&m9=0&n=9..10&simplicial=false&sort=-n"
	s, fields := smallSite(t), url.Values{}
	for _, input := range elements(s.get("/browse?"+search).byID("filters"), "input") {
		fields.Add(attribute(input, "name"), attribute(input, "value"))
	}
	if got := s.get("/browse?" + fields.Encode()).Header().Get("Location"); got != "/browse?"+search {
		t.Errorf("the form, sent as it is, leads to %s", got)
	}
}

func (p page) listedKeys() (keys []string) {
	for _, cell := range elements(p.root, "th") {
		for _, a := range elements(cell, "a") {
			if key, isEntry := strings.CutPrefix(attribute(a, "href"), "/m/"); isEntry {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

func TestPagesAndDownloadsHoldTheSameList(t *testing.T) {
	s := smallSite(t)
	ascending := s.get(s.get("/browse?n=10&split=true").link("main", "automorphisms"))
	first := s.get(ascending.link("main", "automorphisms"))
	if !strings.HasSuffix(first.address, "sort=-automorphism_order&split=true") {
		t.Errorf("a second click on a heading leads to %s", first.address)
	}
	second := s.get(first.link("main", "Next page"))
	second.omits("main", "Next page")
	listed := slices.Concat(first.listedKeys(), second.listedKeys())
	if downloaded := strings.Fields(s.get(second.link("main", "Keys")).Body.String()); len(listed) != 35 || !slices.Equal(listed, downloaded) {
		t.Errorf("the pages list %v, and the download %v", listed, downloaded)
	}
	for _, format := range export.Formats {
		if !strings.Contains(first.Body.String(), "/matroids/export?format="+string(format)) {
			t.Errorf("there is no download as %s", format)
		}
	}
}

func TestBrowseKeepsAWrongSearchToBeMended(t *testing.T) {
	s := smallSite(t)
	p := s.open("/browse?n=9&exponents=4", http.StatusBadRequest)
	if got := attribute(elements(p.byID("by-exponents"), "input")[0], "value"); got != "4" {
		t.Errorf("the field holds %q", got)
	}
	if choices := elements(p.byID("by-n"), "a"); len(choices) > 0 {
		t.Errorf("a list that cannot be read is counted: %s", p.text("by-n"))
	}
	if got := p.link("main", "Search without it"); got != "/browse?n=9" {
		t.Errorf("the way out is %s", got)
	}
	s.open("/browse?supersolveable=true", http.StatusBadRequest).says("main", `did you mean "supersolvable"`)
	s.open("/browse?limit=1000", http.StatusBadRequest).says("main", "from 1 to 100")
	s.open("/browse?cursor=old", http.StatusBadRequest).says("main", "first page")
}
