package web_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"matroiddb/internal/query"
	"matroiddb/internal/testkit"
)

func (s site) serve(address string) {
	answer := httptest.NewRecorder()
	s.ServeHTTP(answer, httptest.NewRequestWithContext(s.t.Context(), http.MethodGet, address, nil))
	if answer.Code != http.StatusOK {
		s.t.Fatalf("%s: status %d", address, answer.Code)
	}
}

// BenchmarkPage aims at 20 ms, with all the classes on up to 14 atoms. An entry's drawing is cached.
func BenchmarkPage(b *testing.B) {
	reader := upTo14()
	for _, c := range []struct{ name, address string }{
		{"home", "/"},
		{"browse", "/browse"},
		{"filtered", "/browse?n=14&representable=true&free=divisional&sort=-automorphism_order"},
		{"entry", "/m/" + paper14Key},
		{"identify", identifyAddress(testkit.Paper14)},
		{"proofs", "/proof"},
		{"proof", "/proof/13"},
		{"census", "/table"},
		{"about", "/about"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := newSite(b, reader, "", query.Options{MaxN: 14})
			s.serve(c.address)
			for b.Loop() {
				s.serve(c.address)
			}
		})
	}
}

// BenchmarkDrawing aims at 50 ms for a matroid on 14 atoms that has not been drawn before.
func BenchmarkDrawing(b *testing.B) {
	reader := upTo14()
	s := newSite(b, reader, "", query.Options{})
	// The order of the keys has nothing to do with how hard a matroid is to draw.
	keys := strings.Fields(s.get("/matroids/export?n=14&representable=true&format=keys&sort=key").Body.String())
	for i := 0; b.Loop(); i = (i + 1) % len(keys) {
		if i == 0 { // with an empty cache
			s = newSite(b, reader, "", query.Options{})
		}
		s.serve("/matroids/" + keys[i] + "/drawing.svg")
	}
}
