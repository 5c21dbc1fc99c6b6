package enumerate

import (
	"bytes"
	"context"
	"errors"
	"io"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
)

func renderLine(text []byte, leaf Leaf) []byte {
	return append(append(text, leaf.Matroid.String()...), '\n')
}

func TestUnitsDoNotDependOnTheWorkers(t *testing.T) {
	for _, s := range []Search{split(11), split(14, 3, 18, 4, 1), simple(10)} {
		p := plan(t, s)
		run := func(workers int) map[int][]string {
			var mutex sync.Mutex
			visited, done := map[int][]string{}, map[int][]string{}
			err := p.Run(t.Context(), p.Shard(0, 1), workers, visitor{
				visit: func(worker, unit int, leaf Leaf) error {
					if worker < 0 || worker >= workers {
						return errors.New("no such worker")
					}
					runtime.Gosched() // lets idle workers ask for a share
					mutex.Lock()
					defer mutex.Unlock()
					visited[unit] = append(visited[unit], leaf.Matroid.String())
					return nil
				},
				done: func(unit int) error {
					mutex.Lock()
					defer mutex.Unlock()
					done[unit] = slices.Sorted(slices.Values(visited[unit]))
					return nil
				},
			})
			if err != nil || len(done) != p.Len() {
				t.Fatalf("%v: %d of %d units are done, with the error %v", s, len(done), p.Len(), err)
			}
			return done
		}
		want := run(1)
		for _, workers := range []int{2, 13} {
			if !reflect.DeepEqual(run(workers), want) {
				t.Errorf("%v: %d workers find other matroids than one", s, workers)
			}
		}
	}
}

func TestOrderedDoesNotDependOnTheWorkers(t *testing.T) {
	s := severalUnits()
	matroids, err := s.Sample(t.Context(), 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	var want []byte
	for _, m := range matroids {
		want = renderLine(want, Leaf{Matroid: m})
	}
	p := plan(t, s)
	for _, workers := range []int{1, 3, 40} {
		var got bytes.Buffer
		var done []int
		err := p.Ordered(t.Context(), p.Shard(0, 1), workers, &got, renderLine, func(unit int) { done = append(done, unit) })
		if err != nil || !bytes.Equal(got.Bytes(), want) || !slices.Equal(done, p.Shard(0, 1)) {
			t.Errorf("%d workers: %d bytes of %d, the units %v, and the error %v", workers, got.Len(), len(want), done, err)
		}
	}
}

func TestRunsStopOnAnError(t *testing.T) {
	p := plan(t, severalUnits())
	units, failure := p.Shard(0, 1), errors.New("failure")
	reader, writer := io.Pipe()
	reader.CloseWithError(failure)
	for name, err := range map[string]error{
		"Visit": p.Run(t.Context(), units, 3, visitor{visit: func(int, int, Leaf) error { return failure }}),
		"Done":  p.Run(t.Context(), units, 3, visitor{done: func(int) error { return failure }}),
		"Write": p.Ordered(t.Context(), units, 3, writer, renderLine, nil),
	} {
		if !errors.Is(err, failure) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRunsStopWhenCancelled(t *testing.T) {
	p := plan(t, simple(12))
	units := p.Shard(0, 1)
	for name, run := range map[string]func(ctx context.Context, cancel func()) error{
		"Run": func(ctx context.Context, cancel func()) error {
			return p.Run(ctx, units, 3, visitor{visit: func(int, int, Leaf) error { cancel(); return nil }})
		},
		"Count": func(ctx context.Context, cancel func()) error {
			go cancel()
			_, err := p.Count(ctx, units, 3, nil)
			return err
		},
		"Ordered": func(ctx context.Context, cancel func()) error {
			return p.Ordered(ctx, units, 3, io.Discard, func(text []byte, _ Leaf) []byte { cancel(); return text }, nil)
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := run(ctx, cancel); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}

func TestBadRunsAreRefused(t *testing.T) {
	p := plan(t, split(7))
	for _, c := range []struct {
		units   []int
		workers int
		cause   string
	}{
		{[]int{0}, 0, "number of workers"},
		{[]int{0}, 1 << 30, "number of workers"},
		{[]int{1}, 1, "no work unit 1"},
		{[]int{-1}, 1, "no work unit -1"},
		{[]int{0, 0}, 1, "listed twice"},
	} {
		_, countError := p.Count(t.Context(), c.units, c.workers, nil)
		for _, err := range []error{
			countError,
			p.Run(t.Context(), c.units, c.workers, visitor{}),
			p.Ordered(t.Context(), c.units, c.workers, io.Discard, renderLine, nil),
		} {
			if err == nil || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("units %v on %d workers: got the error %v, want %q in it", c.units, c.workers, err, c.cause)
			}
		}
	}
}
