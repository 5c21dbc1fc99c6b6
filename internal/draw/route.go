package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"matroiddb/internal/matroid"
)

// router leads smooth paths through some points and clear of the others, in pixels.
//
// A path is fixed by the order of its points and its tangent at each, as two arcs join one point to the next. The
// tangents are chosen from a fan around those of the circles through three points in a row. The cost is a sum over
// points and over steps, so dynamic programming finds the cheapest choice.
type router struct {
	points   []point
	passages [][]point // by point, the tangents of what goes through it already
}

const (
	maxBent     = 6 // the most points on a path that is not straight
	ordersTried = 2
	fanSize     = 13   // odd, so that the circle's own tangent is in it
	fanStep     = 0.19 // radians

	berth    = 22   // the distance that a path would like from other points
	crossing = 0.42 // and the sine of its angle with other paths at its own points

	lengthCost   = 0.008 // for a pixel
	flexCost     = 12    // for the integral of the squared curvature
	joltCost     = 0.05  // for a squared change of curvature within a step
	swerveCost   = 0.015 // for the squared number of steps from the middle of the fan
	berthCost    = 4
	crossingCost = 1.5
)

func newRouter(points []point) *router { return &router{points, make([][]point, len(points))} }

// add notes a path that is drawn.
func (r *router) add(p path, set matroid.Set) {
	for i := range set.All() {
		r.passages[i] = append(r.passages[i], p.tangentNear(r.points[i]))
	}
}

// circle returns the whole circle through three points, if they are spread around it, and it is small and clear of the rest.
func (r *router) circle(set matroid.Set) (p path, found bool) {
	if set.Len() != 3 {
		return nil, false
	}
	order := r.orders(set)[0]
	c := arcThrough(r.points[order[0]], r.points[order[1]], r.points[order[2]])
	if c.turn() < 1.2*math.Pi || math.Abs(c.curvature)*pageSide(len(r.points)) < 2.5 {
		return nil, false
	}
	c.length = 2 * math.Pi / math.Abs(c.curvature)
	for i := range (matroid.FirstAtoms(len(r.points)) &^ set).All() {
		if c.distance(r.points[i]) < berth {
			return nil, false
		}
	}
	return path{c}, true
}

// route returns the cheapest path through the set. If its cost is infinite, the path is of no use.
func (r *router) route(set matroid.Set) (best path, least float64) {
	least = math.Inf(1)
	for _, order := range r.orders(set)[:ordersTried] {
		if p, cost := r.routeInOrder(order, least); cost < least || best == nil {
			best, least = p, cost
		}
	}
	return best, least
}

// orders lists the ways through the set, those that are short and turn little first.
func (r *router) orders(set matroid.Set) (orders [][]int) {
	const turnCost = 60 // pixels
	type way struct {
		order []int
		cost  float64
	}
	var ways []way
	var extend func(order []int, rest matroid.Set, cost float64)
	extend = func(order []int, rest matroid.Set, cost float64) {
		last := len(order) - 1
		if rest == 0 && order[0] < order[last] {
			ways = append(ways, way{slices.Clone(order), cost})
		}
		for i := range rest.All() {
			more := 0.0
			if last >= 0 {
				step := r.points[i] - r.points[order[last]]
				more = abs(step)
				if last >= 1 {
					more += turnCost * norm(unit(step)-unit(r.points[order[last]]-r.points[order[last-1]]))
				}
			}
			extend(append(order, i), rest.Without(i), cost+more)
		}
	}
	extend(make([]int, 0, maxBent), set, 0)
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.cost, b.cost) })
	for _, w := range ways {
		orders = append(orders, w.order)
	}
	return orders
}

// stop is a tangent at a point of a path, with the cheapest way to get there.
type stop struct {
	tangent  point
	cost     float64
	previous int
}

// routeInOrder gives up on paths that cost more than the limit.
func (r *router) routeInOrder(order []int, limit float64) (path, float64) {
	fans := make([][fanSize]stop, len(order))
	for k, i := range order {
		fans[k] = r.fan(order, k)
		if k == 0 {
			continue
		}
		from, to := r.points[order[k-1]], r.points[i]
		var obstacles []point
		for j, p := range r.points {
			if j != i && j != order[k-1] && abs(p-(from+to)/2) < abs(to-from)+berth {
				obstacles = append(obstacles, p)
			}
		}
		for f := range fans[k] {
			here := &fans[k][f]
			own := here.cost
			here.cost = math.Inf(1)
			for previous, before := range fans[k-1] {
				bound := min(here.cost, limit) - own - before.cost
				if bound <= lengthCost*abs(to-from) {
					continue
				}
				if cost := stepCost(biarc(from, before.tangent, to, here.tangent), to, obstacles, bound); cost < bound {
					here.cost, here.previous = own+before.cost+cost, previous
				}
			}
		}
	}
	last := slices.MinFunc(fans[len(order)-1][:], func(a, b stop) int { return cmp.Compare(a.cost, b.cost) })
	p := make(path, 2*len(order)-2)
	for k, here := len(order)-1, last; k > 0; k-- {
		before := fans[k-1][here.previous]
		arcs := biarc(r.points[order[k-1]], before.tangent, r.points[order[k]], here.tangent)
		p[2*k-2], p[2*k-1], here = arcs[0], arcs[1], before
	}
	return p, last.cost
}

// fan returns the tangents to try at the kth point, each with the cost of passing the point that way.
func (r *router) fan(order []int, k int) (fan [fanSize]stop) {
	middle := min(max(k, 1), len(order)-2)
	c := arcThrough(r.points[order[middle-1]], r.points[order[middle]], r.points[order[middle+1]])
	_, normal := c.offset(r.points[order[k]])
	for f := range fan {
		swerve := float64(f - fanSize/2)
		fan[f] = stop{tangent: normal * cmplx.Rect(1, swerve*fanStep-math.Pi/2), cost: swerveCost * swerve * swerve}
		for _, other := range r.passages[order[k]] {
			fan[f].cost += crossingCost * intrusion(imag(fan[f].tangent*cmplx.Conj(other)), crossing)
		}
	}
	return fan
}

// intrusion is 0 from the wanted distance on, 1 at a third of it, and grows without bound.
func intrusion(distance, wanted float64) float64 {
	if distance = math.Abs(distance); distance >= wanted {
		return 0
	}
	excess := (wanted/distance - 1) / 2
	return excess * excess
}

// stepCost may stop adding once it has reached the bound.
func stepCost(arcs [2]curve, end point, obstacles []point, bound float64) (cost float64) {
	jolt := (arcs[0].curvature - arcs[1].curvature) * (arcs[0].length + arcs[1].length)
	cost = joltCost * jolt * jolt
	for _, c := range arcs {
		cost += c.length * (lengthCost + flexCost*c.curvature*c.curvature)
	}
	for i, end := range [...]point{arcs[1].start, end} {
		c := &arcs[i]
		middle, reach := scale(c.start+end, 0.5), c.length/2+berth/4
		for _, p := range obstacles {
			if cost < bound && norm(p-middle) < reach*reach {
				cost += berthCost * intrusion(c.level(p), berth)
			}
		}
	}
	return cost
}

// biarc joins two points with given tangents by two arcs that have equal chords and meet smoothly.
func biarc(from, leaving, to, arriving point) [2]curve {
	chord := to - from
	quarter := halfAngle(halfAngle(leaving*cmplx.Conj(chord)) * cmplx.Conj(halfAngle(arriving*cmplx.Conj(chord))))
	joint := from + scale(chord*quarter, 0.5/real(quarter))
	first := arcTo(from, leaving, joint)
	turn := first.local(joint)
	return [2]curve{first, arcTo(joint, leaving*scale(turn*turn, 1/norm(turn)), to)}
}

// halfAngle returns the unit vector at half the angle of p.
func halfAngle(p point) point { return unit(p + complex(abs(p), 0)) }
