package enumerate

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"matroiddb/internal/matroid"
)

func TestValidateNamesTheCause(t *testing.T) {
	for _, c := range []struct {
		search Search
		cause  string
	}{
		{split(2), "3 to 17 atoms"},
		{split(18), "3 to 17 atoms"},
		{Search{Atoms: 7, Family: "free"}, `not "free"`},
		{Search{Atoms: 7, Family: Split, Multiplicities: matroid.Multiplicities{}}, "not a multiplicity vector"},
		{split(7, -3, 8), "between 0 and 21"},
		{split(7, 0, 7, 0), "the last must not be 0"},
		{split(4, 0, 0, 1), "a coatom of 4 atoms"},
		{split(7, 1, 7), "cover 22 pairs of atoms, but 7 atoms have 21"},
		{balanced(7, 21), "not split"},
	} {
		_, planError := c.search.Plan(t.Context())
		_, sampleError := c.search.Sample(t.Context(), 1)
		_, estimateError := c.search.Estimate(t.Context(), 1)
		for _, err := range []error{c.search.Validate(), planError, sampleError, estimateError} {
			if err == nil || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%v: got the error %v, want %q in it", c.search, err, c.cause)
			}
		}
	}
}

func TestSampleGivesTheFirstMatroids(t *testing.T) {
	sample := func(s Search, limit int) []matroid.Matroid {
		found, err := s.Sample(t.Context(), limit)
		if err != nil {
			t.Fatal(err)
		}
		return found
	}
	all := sample(split(11), 1000)
	if len(all) != 163 {
		t.Fatalf("got %d matroids, want all 163", len(all))
	}
	for _, limit := range []int{0, 1, 50} {
		if got := sample(split(11), limit); !slices.EqualFunc(got, all[:limit], matroid.Matroid.Equal) {
			t.Errorf("limit %d: got %v", limit, got)
		}
	}
	skipIfShort(t)
	for i, want := range []int{1, 1, 2, 3, 7, 5, 11, 10, 17, 17, 18} {
		unique := 0
		for _, v := range split(3 + i).Vectors() {
			if len(sample(split(3+i, v...), 2)) == 1 {
				unique++
			}
		}
		if unique != want {
			t.Errorf("%d atoms: got %d Tutte-unique matroids, want %d", 3+i, unique, want)
		}
	}
}

func TestEstimateCoversKnownCounts(t *testing.T) {
	check := func(s Search, want float64) Estimate {
		estimate, err := s.Estimate(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		got := estimate.Matroids
		if math.Abs(got.Value-want) > 4*got.Error || got.Error > want/10 || !(estimate.CPUSeconds.Value > 0) {
			t.Errorf("%v: got %+v, want %.0f matroids", s, estimate, want)
		}
		return estimate
	}
	check(balanced(10), 0)
	check(split(3), 1)
	check(split(9), 17)
	skipIfShort(t)
	if s := split(14, 14, 9, 5, 2); check(s, 168352).Matroids != check(s, 168352).Matroids {
		t.Error("one seed gave two estimates")
	}
	check(split(14), 783280)
	t.Run("large", func(t *testing.T) {
		skipUnlessLong(t)
		check(simple(12), 28872972)
		check(split(15), 126721879)
		check(balanced(15), 6091321)
	})
}

func TestAHopelessSearchIsRefused(t *testing.T) {
	skipIfShort(t)
	if _, err := simple(15).Plan(t.Context()); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

// The Steiner triple systems on 15 atoms are slow to plan, to sample and to find.
func TestSearchesStopWhenCancelled(t *testing.T) {
	s := simple(15, 0, 35)
	for name, run := range map[string]func(context.Context) error{
		"Plan":     func(ctx context.Context) error { _, err := s.Plan(ctx); return err },
		"Sample":   func(ctx context.Context) error { _, err := s.Sample(ctx, 1000); return err },
		"Estimate": func(ctx context.Context) error { _, err := s.Estimate(ctx, 1); return err },
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		if err := run(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}
