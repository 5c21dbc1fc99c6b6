package tree

import (
	"context"
	"math/bits"
	"math/rand/v2"
)

// Sampling the tree
//
// A single random path from the root, weighted by the choices it passed up, estimates any sum over the nodes without
// bias (Knuth), but with a useless variance on a lopsided tree. So follow many paths at once, and thin them evenly: sort
// the edges into strata of similar subtrees, and keep about the same number from each stratum. An edge that stands for
// w edges, in a stratum where the kept ones are to stand for W > w, is kept with probability w/W and then stands for W.
// That leaves every expected sum unchanged. The choice is systematic: the probabilities are added up, from a random
// start, and an edge is kept when the sum passes a whole number.
//
// All of it is integer arithmetic, so a seed gives the same sample on every machine.

// Stratified is an Iterator that can be sampled.
type Stratified[E comparable] interface {
	Iterator[E]
	// Stratum returns a small number, not negative, for an edge that leaves the current node. No path may meet a stratum
	// twice. The more alike in size the subtrees of a stratum are, the better the sample.
	Stratum(edge E) int
}

// Sampler draws samples of one tree. Each teaches it the sizes of the strata, which makes the next more even.
type Sampler[E comparable] struct {
	iterator Stratified[E]
	random   *rand.PCG
	strata   []stratum
	edges    []E
	path     []E
}

type stratum struct {
	expected, seen uint64 // estimates of its size: from the samples before, and from this one so far
	phase          uint64 // the fractional part of the sum of the probabilities
}

// Node is a node of a sample.
type Node[E comparable] struct {
	Path   []E // valid only during the call
	Kind   Kind
	Weight uint64 // how many nodes of the tree it stands for
}

// NewSampler returns a sampler that moves the iterator, which must stand at the root.
func NewSampler[E comparable](iterator Stratified[E], seed uint64) *Sampler[E] {
	return &Sampler[E]{iterator: iterator, random: rand.NewPCG(seed, 0)}
}

// Sample follows about width edges of each stratum, and calls visit for each, in order and dead ends included, once its
// children have been listed. A first sample is wider by the logarithm of the size of the stratum.
func (s *Sampler[E]) Sample(ctx context.Context, width uint64, visit func(Node[E])) error {
	for i, old := range s.strata {
		s.strata[i] = stratum{expected: max(old.seen, old.expected/2), phase: s.random.Uint64()}
	}
	s.edges = s.iterator.Children(s.edges[:0])
	return s.descend(ctx, 0, 1, width, visit)
}

// descend samples below the current node, whose children are edges[start:].
func (s *Sampler[E]) descend(ctx context.Context, start int, weight, width uint64, visit func(Node[E])) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	depth, end := len(s.path), len(s.edges)
	defer func() { s.path = s.path[:depth] }()
	for _, edge := range s.edges[start:end] {
		kept := s.thin(s.iterator.Stratum(edge), weight, width)
		if kept == 0 {
			continue
		}
		s.path, s.edges = append(s.path[:depth], edge), s.edges[:end]
		kind := s.iterator.Descend(edge)
		if kind&Branch != 0 {
			s.edges = s.iterator.Children(s.edges)
		}
		visit(Node[E]{Path: s.path, Kind: kind, Weight: kept})
		if kind == DeadEnd {
			continue
		}
		err := s.descend(ctx, end, kept, width, visit)
		s.iterator.Ascend()
		if err != nil {
			return err
		}
	}
	return nil
}

// thin returns the new weight of an edge, which is 0 if it is dropped.
func (s *Sampler[E]) thin(index int, weight, width uint64) uint64 {
	for len(s.strata) <= index {
		s.strata = append(s.strata, stratum{phase: s.random.Uint64()})
	}
	stratum := &s.strata[index]
	wanted := max(stratum.expected, stratum.seen) / width
	stratum.seen += weight
	if weight >= wanted {
		return weight
	}
	probability, _ := bits.Div64(weight, 0, wanted)
	var passed uint64
	stratum.phase, passed = bits.Add64(stratum.phase, probability, 0)
	return passed * wanted
}
