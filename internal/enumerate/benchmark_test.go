package enumerate

import (
	"fmt"
	"testing"
)

func name(s Search) string {
	if s.Multiplicities != nil {
		return fmt.Sprintf("%s%d(%v)", s.Family, s.Atoms, s.Multiplicities)
	}
	return fmt.Sprintf("%s%d", s.Family, s.Atoms)
}

func benchmarkCount(b *testing.B, s Search, workers int) {
	b.Run(fmt.Sprintf("%s/workers=%d", name(s), workers), func(b *testing.B) {
		var matroids uint64
		for b.Loop() {
			p := plan(b, s)
			matroids = count(b, p, p.Shard(0, 1), workers)
		}
		b.ReportMetric(float64(matroids), "matroids")
	})
}

// BenchmarkCount includes the planning.
func BenchmarkCount(b *testing.B) {
	for _, s := range []Search{simple(11), split(14), split(14, 14, 9, 5, 2)} {
		benchmarkCount(b, s, 1)
		benchmarkCount(b, s, 2)
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, s := range []Search{split(14), split(15), balanced(16)} {
		b.Run(name(s), func(b *testing.B) {
			for b.Loop() {
				plan(b, s)
			}
		})
	}
}

func BenchmarkSample(b *testing.B) {
	for b.Loop() {
		if _, err := split(14, 14, 9, 5, 2).Sample(b.Context(), 2); err != nil {
			b.Fatal(err)
		}
	}
}
