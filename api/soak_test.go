package api_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"
	"golang.org/x/sync/errgroup"

	"matroiddb/api"
	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

func TestASoakLeavesNoMemoryOrGoroutines(t *testing.T) {
	testkit.Long(t)
	c := serve(t, smallStore(t), api.Options{})
	before := goleak.IgnoreCurrent()
	round := func(number int) (heap uint64) {
		var clients errgroup.Group
		clients.SetLimit(4)
		for i := number * 400; i < (number+1)*400; i++ {
			clients.Go(func() error { return visit(c, i) })
		}
		if err := clients.Wait(); err != nil {
			t.Fatal(err)
		}
		c.server.Client().CloseIdleConnections()
		goleak.VerifyNone(t, before)
		var memory runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&memory)
		return memory.HeapAlloc
	}
	warm := round(0)
	for number := 1; number < 8; number++ {
		if heap := round(number); heap > warm+1<<20 {
			t.Fatalf("the heap grew from %d to %d bytes in %d rounds", warm, heap, number)
		}
	}
}

// visit makes requests that are new each time. Now and then the client vanishes from a hard lookup or an export.
func visit(c client, i int) error {
	send := func(ctx context.Context, method, path, body string, most int64) error {
		response, err := c.server.Client().Do(must(http.NewRequestWithContext(ctx, method, c.server.URL+path, strings.NewReader(body))))
		if err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, io.LimitReader(response.Body, most))
		if _ = response.Body.Close(); response.StatusCode >= http.StatusInternalServerError {
			return fmt.Errorf("%s: %s", path, response.Status)
		}
		return err
	}
	for _, path := range []string{
		fmt.Sprint("/matroids?sort=-m3&m2=..", i), fmt.Sprint("/counts?by=n&automorphism_order=..", i), fmt.Sprintf("/matroids/%08d", i),
		fmt.Sprint("/nowhere/", i), "/matroids/" + hesse + "/realization?field=CC", "/matroids/" + fano + "/drawing.svg", "/status",
		fmt.Sprintf("/matroids/lookup?text=xyz(x-y)(x-z)(y-%dz)", i+1),
	} {
		if err := send(c.Context(), http.MethodGet, path, "", 1<<30); err != nil {
			return err
		}
	}
	if i%20 != 0 {
		return nil
	}
	ctx, cancel := context.WithTimeout(c.Context(), 30*time.Millisecond)
	defer cancel()
	_ = send(ctx, http.MethodPost, "/matroids/lookup", string(notation.Colex.Append(nil, testkit.SteinerSystem(c))), 1)
	return send(c.Context(), http.MethodGet, "/matroids/export", "", 1)
}
