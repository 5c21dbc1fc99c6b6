package web_test

import (
	"errors"
	"net/http"
	"testing"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/progress"
	"matroiddb/internal/query"
	"matroiddb/internal/store/journal"
)

func TestProofAndCensus(t *testing.T) {
	s := smallSite(t)
	proof := s.open("/proof/11", http.StatusOK)
	proof.says("verdict", "Holds.")
	for step, count := range map[string]string{"split": "163", "representable": "86", "not_inductively_free": "11", "not_uniquely_representable": "4"} {
		s.open(proof.link(step, count+" "), http.StatusOK).says("verdict", "Exactly "+count+" matroids.")
	}
	s.open(proof.link("mixed", "0 "), http.StatusOK).says("verdict", "This empty list is a proof.")

	census := s.open("/table", http.StatusOK)
	census.says("split", "split 1 1 2 3 7 7 17 35 163")
	census.says("representable_supersolvable", "supersolvable 1 1 2 3 5 7 11 20 35")
	census.says("simple", "≥ 35 ≥ 163")
	census.says("main", "split, 11 atoms: 163") // a point of the plot
	s.open(census.link("inductively_free", "147"), http.StatusOK).says("verdict", "Exactly 147 matroids.")
}

func TestWhatIsPartlyStoredIsNoTotal(t *testing.T) {
	s := newSite(t, generate(
		ingest.Job{Family: enumerate.Split, MinN: 3, MaxN: 9},
		ingest.Job{Family: enumerate.Split, MinN: 11, MaxN: 11, Shard: ingest.Shard{Index: 0, Count: 2}},
	), "", query.Options{MaxN: 11})
	s.get("/").says("main", "every one on up to 9 atoms", "The database is not complete.")
	s.get("/browse?n=11&split=true").omits("verdict", "Exactly", "complete.")
	s.get("/proof").says("main", "incomplete at least")
	s.get("/proof/11").says("verdict", "Incomplete.")
	s.get("/proof/11").says("split", "stored so far")
	s.get("/about").says("holdings", "100none yet")

	census := s.get("/table")
	census.says("split", "17 ≥ ")
	census.omits("main", "split, 11 atoms")
}

func TestAnEmptyStore(t *testing.T) {
	tracker := new(progress.Tracker)
	tracker.Start()
	tracker.Expect(4, 0)
	tracker.Advance(1, 0)
	s := newSite(t, journal.New(), "", query.Options{MaxN: 14, Ingest: tracker})
	for address, phrase := range map[string]string{
		"/":                     "25% done",
		"/browse":               "This is not a proof",
		"/proof":                "nothing is proved",
		"/proof/14":             "Incomplete.",
		"/table":                "nothing to count",
		"/about":                "none yet",
		identifyAddress("Fano"): "It is not stored",
	} {
		s.open(address, http.StatusOK).says("main", phrase)
	}
	s.open("/m/"+fanoKey, http.StatusNotFound).says("problem", "still being generated")
	tracker.End(errors.New("the disk is full"))
	s.get("/").says("main", "are missing: the disk is full")
}
