package draw

import (
	"math"
	"math/cmplx"
)

// What a readable picture keeps to, in pixels and radians.
const (
	maxMiss      = 0.001
	minDots      = 3.2 * dotRadius
	minClearance = 1.7 * dotRadius
	minBeyond    = 2
	minCrossing  = 2.5
	minAngle     = 0.06
)

// gaps are the extremes of a picture that decide whether it can be read. A NaN anywhere spreads to them.
type gaps struct {
	miss      float64 // the farthest that a dot is from a curve that it lies on
	dots      float64 // the nearest that two dots are
	clearance float64 // the nearest that a dot is to another curve
	beyond    float64 // the nearest that it is to where another straight line would go on
	angle     float64 // the least at which two paths meet in a dot; but a whole circle may touch, as in the Fano plane
}

func (p Picture) isReadable() bool {
	g := p.gaps()
	return g.miss <= maxMiss && g.dots >= minDots && g.clearance >= minClearance && g.beyond >= minBeyond &&
		g.angle >= minAngle && (p.kind != Dual || p.crossingClearance() >= minCrossing)
}

// gaps measures any picture but a grid.
func (p Picture) gaps() gaps {
	long := p.m.LongCoatoms()
	dots, curves, incident := p.atoms, p.coatoms, func(dot, curve int) bool { return long[curve].Has(dot) }
	if p.kind == Dual {
		dots, curves, incident = curves, dots, func(dot, curve int) bool { return long[dot].Has(curve) }
	}
	g := gaps{dots: math.MaxFloat64, clearance: math.MaxFloat64, beyond: math.MaxFloat64, angle: math.MaxFloat64}
	var tangents []point
	for i, dot := range dots {
		at := dot.dots[0]
		for _, other := range dots[:i] {
			g.dots = min(g.dots, abs(at-other.dots[0]))
		}
		tangents = tangents[:0]
		for j, m := range curves {
			c, distance := m.path.nearest(at)
			if !incident(i, j) {
				g.clearance = min(g.clearance, distance)
				if m.path.isStraight() {
					g.beyond = min(g.beyond, math.Abs(c.level(at)))
				}
				continue
			}
			if g.miss = max(g.miss, distance); c.isClosed() {
				continue
			}
			tangent := m.path.tangentNear(at)
			for _, other := range tangents {
				g.angle = min(g.angle, math.Abs(imag(tangent*cmplx.Conj(other))))
			}
			tangents = append(tangents, tangent)
		}
	}
	return g
}

// crossingClearance returns how near, in an arrangement, a visible crossing of just two lines is to a third.
func (p Picture) crossingClearance() float64 {
	clearance := math.MaxFloat64
	for pair := range p.m.Coatoms() {
		if pair.Len() > 2 {
			continue
		}
		first, second := p.atoms[pair.Min()].path[0], p.atoms[pair.Without(pair.Min()).Min()].path[0]
		position := first.crossing(second)
		if position < 0 || position > first.length {
			continue
		}
		crossing, _ := first.at(position)
		for atom := range (p.m.Atoms() &^ pair).All() {
			clearance = min(clearance, p.atoms[atom].path[0].distance(crossing))
		}
	}
	return clearance
}
