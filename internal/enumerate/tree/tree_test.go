package tree_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"go.uber.org/goleak"

	"matroiddb/internal/enumerate/tree"
)

type span = tree.Span[string]

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var examples = []struct {
	name   string
	make   func() *example
	leaves int
}{
	{"one pair", func() *example { return parentheses(1) }, 1},
	{"parentheses", func() *example { return parentheses(10) }, 16796},        // a Catalan number
	{"shallow", func() *example { return shallowParentheses(12) }, 1<<12 - 1}, // compositions of 1 to 12
	{"phylogenies", func() *example { return phylogenies(6) }, 2752},          // OEIS A000311
}

func walk(t *testing.T, e *example, s span) (leaves []string) {
	t.Helper()
	err := tree.Walk(t.Context(), e, s, func() error {
		leaves = append(leaves, e.node())
		return nil
	})
	if err != nil || len(e.path) != 1 {
		t.Fatalf("the walk ended at depth %d with the error %v", len(e.path)-1, err)
	}
	return leaves
}

func team(size int, newTree func() *example, visit func(worker, span int, leaf string) error) []tree.Worker[string] {
	workers := make([]tree.Worker[string], size)
	for i := range workers {
		e := newTree()
		workers[i] = tree.Worker[string]{Iterator: e, Visit: func(span int) error { return visit(i, span, e.node()) }}
	}
	return workers
}

func ignore(int) error { return nil }

func partition(t *testing.T, e *example, pieces int) (spans []span) {
	t.Helper()
	sampler := tree.NewSampler(e, 1, 1)
	if _, err := sampler.Sample(t.Context(), 1); err != nil {
		t.Fatal(err)
	}
	parts, err := sampler.Partition(t.Context(), tree.Sizes{PieceCost: 2, Pieces: pieces, Grains: 8 * pieces})
	if err != nil || len(parts) == 0 || len(parts) > pieces {
		t.Fatalf("%d pieces for a limit of %d, and the error %v", len(parts), pieces, err)
	}
	for _, part := range parts {
		spans = append(spans, part.Span)
	}
	return spans
}

func TestWalkMeetsEachLeafOnce(t *testing.T) {
	for _, c := range examples {
		leaves := walk(t, c.make(), span{})
		distinct := slices.Compact(slices.Sorted(slices.Values(leaves)))
		if len(leaves) != c.leaves || len(distinct) != c.leaves {
			t.Errorf("%s: %d leaves, %d distinct, want %d", c.name, len(leaves), len(distinct), c.leaves)
		}
	}
}

func TestAnyTwoPathsBoundASpan(t *testing.T) {
	e := shallowParentheses(5)
	var paths [][]string
	err := tree.Walk(t.Context(), e, span{}, func() error {
		paths = append(paths, slices.Clone(e.path[1:]))
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	all := walk(t, e, span{})
	paths = append(paths, nil)
	for from := range all {
		for to := from + 1; to < len(paths); to++ {
			if got := walk(t, e, span{From: paths[from], To: paths[to]}); !slices.Equal(got, all[from:to]) {
				t.Fatalf("from %v to %v: got %v, want %v", paths[from], paths[to], got, all[from:to])
			}
		}
	}
}

func TestForeignSpansAreRefused(t *testing.T) {
	for _, s := range []span{{From: []string{"()", "x"}}, {To: []string{"x"}}, {To: []string{"()", "(())", "x"}}} {
		if err := tree.Walk(t.Context(), parentheses(4), s, func() error { return nil }); !errors.Is(err, tree.ErrPath) {
			t.Errorf("%v: got %v", s, err)
		}
	}
}

func TestPiecesMakeUpTheTree(t *testing.T) {
	for _, c := range examples {
		e := c.make()
		var joined []string
		for _, s := range partition(t, e, 40) {
			leaves := walk(t, e, s)
			if len(leaves) > c.leaves/8+1 {
				t.Errorf("%s: one of 40 pieces has %d of the %d leaves", c.name, len(leaves), c.leaves)
			}
			joined = append(joined, leaves...)
		}
		if !slices.Equal(joined, walk(t, e, span{})) {
			t.Errorf("%s: the pieces do not give the leaves in order", c.name)
		}
	}
}

func TestEvaluateAgreesWithWalk(t *testing.T) {
	for _, c := range examples {
		for _, pieces := range []int{1, 25} {
			spans := partition(t, c.make(), pieces)
			for _, workers := range []int{1, 2, 9} {
				t.Run(fmt.Sprintf("%s/%d spans/%d workers", c.name, pieces, workers), func(t *testing.T) {
					for i, got := range evaluate(t, c.make, spans, workers) {
						if want := walk(t, c.make(), spans[i]); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
							t.Errorf("span %d: got %d leaves when it was done, want %d", i, len(got), len(want))
						}
					}
				})
			}
		}
	}
}

// evaluate returns the sorted leaves that each span had when it was done.
func evaluate(t *testing.T, newTree func() *example, spans []span, workers int) [][]string {
	t.Helper()
	var mutex sync.Mutex
	open, closed := map[int][]string{}, make([][]string, len(spans))
	calls := make([]int, len(spans))
	err := tree.Evaluate(t.Context(), spans, team(workers, newTree, func(_, span int, leaf string) error {
		runtime.Gosched() // lets idle workers ask for a share
		mutex.Lock()
		defer mutex.Unlock()
		if open[span] = append(open[span], leaf); len(open) > workers {
			return fmt.Errorf("%d spans are open", len(open))
		}
		return nil
	}), func(span int) error {
		mutex.Lock()
		defer mutex.Unlock()
		closed[span] = slices.Sorted(slices.Values(open[span]))
		delete(open, span)
		calls[span]++
		return nil
	})
	if err != nil || len(open) > 0 || slices.Min(calls) != 1 || slices.Max(calls) != 1 {
		t.Fatalf("error %v, %d spans visited after they were done, calls of done %v", err, len(open), calls)
	}
	return closed
}

// The tree has 10^21 leaves, so this ends only if every worker gets a share and all stop when told to.
func TestOneSpanIsSharedAndCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var began [8]bool
	var working atomic.Int32
	workers := team(len(began), func() *example { return parentheses(40) }, func(worker, _ int, _ string) error {
		if !began[worker] && int(working.Add(1)) == len(began) {
			cancel()
		}
		began[worker] = true
		return nil
	})
	err := tree.Evaluate(ctx, []span{{}}, workers, func(int) error { return errors.New("an unfinished span is done") })
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestCancellationNeedsNoLeaf(t *testing.T) {
	for name, run := range map[string]func(context.Context, *example) error{
		"Walk": func(ctx context.Context, e *example) error { return tree.Walk(ctx, e, span{}, nil) },
		"Evaluate": func(ctx context.Context, e *example) error {
			return tree.Evaluate(ctx, []span{{}}, []tree.Worker[string]{{Iterator: e}}, ignore)
		},
		"Sample": func(ctx context.Context, e *example) error {
			_, err := tree.NewSampler(e, 1, 1).Sample(ctx, 1)
			return err
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		e := parentheses(0)
		e.kind = func(word string) tree.Kind {
			if len(word) < 60 {
				return tree.Branch
			}
			cancel()
			return tree.DeadEnd
		}
		if err := run(ctx, e); !errors.Is(err, context.Canceled) || len(e.path) != 1 {
			t.Errorf("%s: ended at depth %d with the error %v", name, len(e.path)-1, err)
		}
		cancel()
	}
}

func TestAnErrorStopsEveryWorker(t *testing.T) {
	failure := errors.New("failure")
	var visits atomic.Int32
	workers := team(4, func() *example { return parentheses(40) }, func(int, int, string) error {
		if visits.Add(1) == 1000 {
			return failure
		}
		return nil
	})
	if err := tree.Evaluate(t.Context(), []span{{}}, workers, ignore); !errors.Is(err, failure) {
		t.Errorf("from a visit: got %v", err)
	}
	workers = team(4, func() *example { return parentheses(5) }, func(int, int, string) error { return nil })
	if err := tree.Evaluate(t.Context(), []span{{}}, workers, func(int) error { return failure }); !errors.Is(err, failure) {
		t.Errorf("from done: got %v", err)
	}
}

func TestSamplesEstimateTheLeaves(t *testing.T) {
	for _, c := range []struct {
		tree   *example
		leaves float64
	}{{parentheses(15), 9694845}, {shallowParentheses(20), 1<<20 - 1}, {phylogenies(7), 39208}} {
		const samples = 15
		sampler, sum := tree.NewSampler(c.tree, 1, 7), 0.0
		for range samples {
			totals, err := sampler.Sample(t.Context(), 200)
			if err != nil {
				t.Fatal(err)
			}
			sum += totals.Leaves
		}
		if math.Abs(sum/samples/c.leaves-1) > 0.1 {
			t.Errorf("estimated %.0f leaves of %.0f", sum/samples, c.leaves)
		}
	}
}

func TestAHugeTreeIsNotMeasured(t *testing.T) {
	words := parentheses(35) // made the tree of all words of 70 characters
	words.children = func(word string) []string { return []string{word + "(", word + ")"} }
	if _, err := tree.NewSampler(words, 1, 1).Sample(t.Context(), 1); !errors.Is(err, tree.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
