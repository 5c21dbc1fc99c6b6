package classify

import (
	"context"
	"math/big"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/realize"
	"matroiddb/internal/record"
)

// Classifier finds the classes of generated matroids. It serves one goroutine, and its zero value is ready.
type Classifier struct {
	solver  realize.Solver
	refuted map[signature]*record.Class
}

// signature determines the class of a matroid that is not representable, as nearly all are not.
type signature struct {
	coatomsBySize [enumerate.MaxAtoms]uint8 // of the long ones; at 0, the number of atoms
	verdicts      verdicts
	automorphisms uint64
}

// Classify returns the matroid's class, and its moduli space if it has one. It fails only if ctx ends, so what is
// left undecided is so on every machine.
func (c *Classifier) Classify(ctx context.Context, leaf enumerate.Leaf) (*record.Class, *record.Moduli, error) {
	m, unlimited := leaf.Matroid, Budget{ctx: ctx}
	class := func(f *findings) *record.Class {
		return record.NewClass(f.invariants(m, new(big.Int).SetUint64(leaf.Automorphisms)))
	}
	var f findings
	f.findCombinatorial(&unlimited, m)
	verdict, err := c.solver.Decide(ctx, m)
	if err != nil || verdict.Representable() || f.undecided != nil {
		f.findAlgebraic(&unlimited, m, false)
		return class(&f), f.moduli(), ctx.Err()
	}

	key := signature{verdicts: f.verdicts, automorphisms: leaf.Automorphisms}
	key.coatomsBySize[0] = uint8(m.N())
	for _, coatom := range m.LongCoatoms() {
		key.coatomsBySize[coatom.Len()]++
	}
	known := c.refuted[key]
	if known == nil {
		f.representable, f.analysis = record.False, &realize.Analysis{Verdict: verdict}
		if known = class(&f); c.refuted == nil {
			c.refuted = map[signature]*record.Class{}
		}
		c.refuted[key] = known
	}
	return known, nil, nil
}
