package enumerate

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"matroiddb/internal/enumerate/tree"
	"matroiddb/internal/matroid"
)

// Plan is a search cut into work units. A unit is all the matroids whose lists lie between two fixed lists.
//
// The cuts come from a seeded sample of the tree, in integer arithmetic, so they are the same on every machine. They do
// depend on how the generator prunes and on how it counts its work; Digest tells plans apart.
type Plan struct {
	search Search
	goal   *goal
	units  []unit
	cost   uint64
}

type unit struct {
	span span
	cost uint64 // estimated, in the generator's steps
}

const (
	maxUnits = 4096
	unitCost = 4_000_000 // of a unit, unless that makes too many
	leafCost = 1000      // what a caller may spend on a matroid
)

// Plan cuts the search into work units.
func (s Search) Plan(ctx context.Context) (*Plan, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	s.Multiplicities = slices.Clone(s.Multiplicities)
	p := &Plan{search: s, goal: s.goal()}
	g := newGenerator(p.goal)
	sampler := tree.NewSampler(g, 0)
	if err := sampler.Sample(ctx, 100, func(tree.Node[matroid.Set]) {}); err != nil {
		return nil, err
	}
	type step struct {
		edge  matroid.Set
		depth int
		cost  uint64
	}
	var steps []step
	before := g.work()
	err := sampler.Sample(ctx, 2000, func(node tree.Node[matroid.Set]) {
		cost := g.work() - before
		if before = g.work(); node.Kind&tree.Leaf != 0 {
			cost += leafCost
		}
		depth := len(node.Path) - 1
		steps = append(steps, step{node.Path[depth], depth, cost * node.Weight})
		p.cost += cost * node.Weight
	})
	if err != nil {
		return nil, err
	}
	share := max(unitCost, p.cost/maxUnits+1)
	var path []matroid.Set
	var current unit
	for _, step := range steps {
		path = append(path[:step.depth], step.edge)
		if current.cost >= share {
			current.span.To = slices.Clone(path)
			p.units = append(p.units, current)
			current = unit{span: span{From: current.span.To}}
		}
		current.cost += step.cost
	}
	p.units = append(p.units, current)
	return p, nil
}

// Len returns the number of work units, which is at least 1. They are numbered from 0.
func (p *Plan) Len() int { return len(p.units) }

// Digest returns 16 hex digits that name the search and its cuts. Plans with one digest have the same units.
func (p *Plan) Digest() string {
	hash := sha256.New()
	fmt.Fprintln(hash, p.search.Atoms, p.search.Family, p.search.Multiplicities)
	var line []byte
	for _, unit := range p.units {
		line = line[:0]
		for _, coatom := range unit.span.From {
			line = append(coatom.AppendNumbers(line, ","), ' ')
		}
		hash.Write(append(line, '\n'))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// Weight returns the unit's estimated share of the work. The shares sum to 1.
func (p *Plan) Weight(unit int) float64 { return float64(p.units[unit].cost) / float64(p.cost) }

// Shard returns, in ascending order, the units of one of count shards, for 0 ≤ index < count. Shard(0, 1) is all of them.
// Units are dealt out in turn, so that a part of the tree whose cost was misjudged is spread over many shards.
func (p *Plan) Shard(index, count int) []int {
	var units []int
	for unit := range p.units {
		if unit%count == index {
			units = append(units, unit)
		}
	}
	return units
}
