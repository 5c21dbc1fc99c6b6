package realize

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"matroiddb/internal/algebra/locus"
	"matroiddb/internal/algebra/polynomial"
	"matroiddb/internal/matroid"
)

// The work of a construction varies a thousandfold with its order, and is hard to foresee. So if the first order is
// not done soon, others are measured by the size of their polynomials, and the smallest few take turns.
const (
	firstLimit     = 200 // times the cube of the number of atoms: on 14, about ten milliseconds
	measuringLimit = 50_000
	ordersMeasured = 200
	ordersTried    = 4
)

// solve describes the moduli space of m, and returns the plan that got there.
func solve(ctx context.Context, m matroid.Matroid) (p plan, summary locus.Summary, err error) {
	p = newPlan(m)
	err = polynomial.Compute(ctx, locus.WorkLimit, func(r polynomial.Ring) {
		succeeds := func(limit int64) bool {
			return r.Try(limit, func(r polynomial.Ring) { summary = construct(r, m, p.core).system().SolveIn(r) })
		}
		limit := int64(firstLimit * m.N() * m.N() * m.N())
		if succeeds(limit) {
			return
		}
		orders := p.smallestOrders(r)
		for limit *= 8; limit*ordersTried < locus.WorkLimit/3; limit *= 4 {
			for _, p.core = range orders {
				if succeeds(limit) {
					return
				}
			}
		}
		p.core = orders[0]
		summary = construct(r, m, p.core).system().SolveIn(r)
	})
	if err != nil {
		return plan{}, locus.Summary{}, fmt.Errorf("representability is undecided: %w", err)
	}
	return p, summary.Thicken(p.looseParameters), nil
}

// smallestOrders returns the smallest orders for the core, and then the present one.
func (p plan) smallestOrders(r polynomial.Ring) (orders [][]int) {
	type measured struct {
		order []int
		size  int
	}
	var all []measured
	for _, order := range p.restriction.shortOrders(r, ordersMeasured) {
		r.Try(measuringLimit, func(r polynomial.Ring) {
			all = append(all, measured{order, construct(r, p.matroid, order).size()})
		})
	}
	slices.SortStableFunc(all, func(a, b measured) int { return cmp.Compare(a.size, b.size) })
	for _, m := range slices.CompactFunc(all, func(a, b measured) bool { return a.size == b.size }) {
		orders = append(orders, m.order)
	}
	return append(orders[:min(len(orders), ordersTried-1)], p.core)
}

// size counts the terms of the points and, with more weight, of the equations.
func (c *construction) size() (terms int) {
	const weight = 8
	for _, p := range c.points {
		terms += p.coordinates[0].Len() + p.coordinates[1].Len() + p.coordinates[2].Len()
	}
	for equation := range c.conditions(true) {
		terms += weight * equation.value.Len()
	}
	return terms
}
