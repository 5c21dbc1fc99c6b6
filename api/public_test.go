package api_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rs/zerolog"

	"matroiddb/api"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/fault"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/problem"
	"matroiddb/internal/query"
	"matroiddb/internal/store"
)

func TestTagsChangeWithTheContent(t *testing.T) {
	stored := smallStore(t)
	c := serve(t, stored, api.Options{})
	tag := c.get("/counts").Header.Get("ETag")
	if a := c.do(http.MethodGet, "/counts", "", "If-None-Match", `"other", `+tag); a.StatusCode != http.StatusNotModified || len(a.body) > 0 {
		t.Errorf("with the tag %s: %s", tag, a.Status)
	}
	ingesttest.Run(t, stored, ingesttest.Job(enumerate.Simple, 8))
	c.get("/readyz")
	if a := c.do(http.MethodGet, "/counts", "", "If-None-Match", tag); a.StatusCode != http.StatusOK {
		t.Errorf("after more was stored: %s", a.Status)
	}
}

func TestCompressionHeadAndOtherOrigins(t *testing.T) {
	c := serve(t, smallStore(t), api.Options{})
	for _, path := range []string{"/matroids", "/matroids/export"} {
		plain, packed := c.do(http.MethodGet, path, "", "Accept-Encoding", "identity"), c.do(http.MethodGet, path, "", "Accept-Encoding", "gzip")
		if !bytes.Equal(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(packed.body))))), plain.body) || 4*len(packed.body) > len(plain.body) {
			t.Errorf("%s: %d bytes packed, and %d plain", path, len(packed.body), len(plain.body))
		}
		if head := c.do(http.MethodHead, path, ""); head.StatusCode != http.StatusOK || head.Header.Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("HEAD %s: %s, %v", path, head.Status, head.Header)
		}
	}
	preflight := c.do(http.MethodOptions, "/matroids/lookup", "", "Access-Control-Request-Method", "POST")
	if preflight.StatusCode != http.StatusNoContent || !strings.Contains(preflight.Header.Get("Access-Control-Allow-Methods"), "POST") {
		t.Errorf("preflight: %s, %v", preflight.Status, preflight.Header)
	}
}

func TestRequestsAreLoggedWithTheirIDsAndCounted(t *testing.T) {
	var log bytes.Buffer
	panics := http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic("a secret") })
	handler := api.New(query.New(smallStore(t), query.Options{}), api.Options{Log: zerolog.New(&log), Pages: panics})
	get := func(path, id string) *httptest.ResponseRecorder {
		request, recorder := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
		request.Header.Set("X-Request-Id", id)
		handler.ServeHTTP(recorder, request)
		return recorder
	}
	get("/matroids/"+fano, "from-the-proxy")
	failed := get("/page", `not "fit" for a log`)
	id := failed.Header().Get("X-Request-Id")
	if failed.Code != http.StatusInternalServerError || strings.Contains(failed.Body.String(), "secret") || len(id) != 16 {
		t.Errorf("a panic gave %d with the id %q: %s", failed.Code, id, failed.Body)
	}
	for _, want := range []string{`"request_id":"from-the-proxy"`, `"request_id":"` + id + `","error":"panic: a secret`} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %s: %s", want, &log)
		}
	}
	if want := `matroiddb_requests_total{route="/matroids/{key}",status="200"} 1`; !strings.Contains(get("/metrics", "").Body.String(), want) {
		t.Errorf("the metrics lack %s", want)
	}
}

// failing is a store that goes down after some reads.
type failing struct {
	store.Reader
	reads atomic.Int32 // that are left
}

func (f *failing) Revision(ctx context.Context) (string, error) {
	if f.reads.Load() < 0 {
		return "", store.ErrUnavailable
	}
	return f.Reader.Revision(ctx)
}

func (f *failing) ByKey(ctx context.Context, scan store.Scan) ([]store.Entry, error) {
	if f.reads.Add(-1) < 0 {
		return nil, store.ErrUnavailable
	}
	return f.Reader.ByKey(ctx, scan)
}

func TestAnExportThatFailsCannotBeTakenForAWholeOne(t *testing.T) {
	reader := &failing{Reader: ingesttest.Store(t, ingesttest.Job(enumerate.Simple, 10))}
	c := serve(t, reader, api.Options{})
	for _, encoding := range []string{"identity", "" /* gzip, undone by the client */} {
		reader.reads.Store(1)
		request := must(http.NewRequestWithContext(t.Context(), http.MethodGet, c.server.URL+"/matroids/export?format=keys&sort=key", nil))
		request.Header.Set("Accept-Encoding", encoding)
		response, err := c.server.Client().Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, err := io.ReadAll(response.Body)
		_ = response.Body.Close()
		if response.StatusCode != http.StatusOK || !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasSuffix(body, []byte("is incomplete\n")) {
			t.Errorf("%s, %v, after %d bytes", response.Status, err, len(body))
		}
	}

	for _, path := range []string{"/readyz", "/matroids/export?sort=key", "/counts", "/matroids/" + fano} {
		a := c.do(http.MethodGet, path, "")
		if a.StatusCode != http.StatusServiceUnavailable || decode[problem.Document](a).Code != fault.StoreUnavailable || a.Header.Get("Retry-After") == "" {
			t.Errorf("%s while the store is down: %s", path, a.body)
		}
	}
	c.get("/healthz")
	reader.reads.Store(0)
	c.get("/readyz")
	c.get("/counts")
}
