//go:build linux

package bench

import (
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/rs/zerolog"

	"matroiddb/api"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/query"
	"matroiddb/internal/store"
	"matroiddb/internal/store/sqlite"
)

// BenchmarkInProcess does the main work inside the test's process, where -cpuprofile can see it.
func BenchmarkInProcess(b *testing.B) {
	b.Run("ingest", func(b *testing.B) {
		for b.Loop() {
			ingesttest.Store(b, ingesttest.Job(enumerate.Split, 14))
		}
	})
	for name, next := range map[string]func(store.Entry, *rand.Rand) request{
		"get": func(e store.Entry, _ *rand.Rand) request { return request{path: "/matroids/" + e.Key.String()} },
		"lookup": func(e store.Entry, random *rand.Rand) request {
			return request{"/matroids/lookup", coatoms(e.Matroid.Relabel(random.Perm(e.Matroid.N())))}
		},
		"page":   func(store.Entry, *rand.Rand) request { return request{path: "/matroids?n=14&free=divisional"} },
		"export": func(store.Entry, *rand.Rand) request { return request{path: "/matroids/export?n=13"} },
	} {
		b.Run(name, func(b *testing.B) {
			reader, err := sqlite.OpenReader(b.Context(), database(b, false))
			if err != nil {
				b.Fatal(err)
			}
			defer reader.Close()
			entries, err := reader.ByKey(b.Context(), store.Scan{Limit: 5000})
			if err != nil {
				b.Fatal(err)
			}
			handler := api.New(query.New(reader, query.Options{}), api.Options{Log: zerolog.New(io.Discard)})
			random, requests := rand.New(rand.NewPCG(1, 2)), make([]request, len(entries))
			for i, entry := range entries {
				requests[i] = next(entry, random)
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				r, answer := requests[i%len(requests)], &httptest.ResponseRecorder{Code: http.StatusOK}
				handler.ServeHTTP(answer, httptest.NewRequest(r.method(), r.path, strings.NewReader(r.body)))
				if answer.Code != http.StatusOK {
					b.Fatalf("%s: status %d", r.path, answer.Code)
				}
			}
		})
	}
}
