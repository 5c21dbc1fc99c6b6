package enumerate

import (
	"context"
	"math"
	"slices"
	"time"

	"matroiddb/internal/enumerate/tree"
	"matroiddb/internal/matroid"
)

// Estimate is the likely size and cost of a search.
type Estimate struct {
	Matroids   Quantity
	CPUSeconds Quantity // to count them on this machine
}

// Quantity is a mean of independent samples, with its standard error.
type Quantity struct{ Value, Error float64 }

const (
	estimateSamples = 24
	estimateWidth   = 4000
)

// Estimate samples the tree of the search, for a few seconds at most. The same seed gives the same number of matroids.
func (s Search) Estimate(ctx context.Context, seed uint64) (Estimate, error) {
	if err := s.Validate(); err != nil {
		return Estimate{}, err
	}
	g := newGenerator(s.goal())
	sampler := tree.NewSampler(g, seed)
	if err := sampler.Sample(ctx, estimateWidth/10, func(tree.Node[matroid.Set]) {}); err != nil {
		return Estimate{}, err
	}
	var counts, steps, paces [estimateSamples]float64
	for i := range estimateSamples {
		began, first := time.Now(), g.work()
		before := first
		err := sampler.Sample(ctx, estimateWidth, func(node tree.Node[matroid.Set]) {
			if node.Kind&tree.Leaf != 0 {
				counts[i] += float64(node.Weight)
			}
			steps[i] += float64(node.Weight) * float64(g.work()-before)
			before = g.work()
		})
		if err != nil {
			return Estimate{}, err
		}
		paces[i] = time.Since(began).Seconds() / float64(g.work()-first)
	}
	// The fastest sample is the one that other programs disturbed least.
	pace, work := slices.Min(paces[:]), mean(steps[:])
	return Estimate{Matroids: mean(counts[:]), CPUSeconds: Quantity{work.Value * pace, work.Error * pace}}, nil
}

func mean(samples []float64) Quantity {
	var sum, squares float64
	for _, sample := range samples {
		sum += sample
	}
	n := float64(len(samples))
	for _, sample := range samples {
		squares += (sample - sum/n) * (sample - sum/n)
	}
	return Quantity{Value: sum / n, Error: math.Sqrt(squares / (n - 1) / n)}
}
