package draw

import (
	"iter"
	"math"
	"math/cmplx"

	"matroiddb/internal/matroid"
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
	crossing  float64 // in an arrangement, the nearest that a crossing of just two lines is to a third
	angle     float64 // the least at which two paths meet in a dot; but a whole circle may touch, as in the Fano plane
}

func (p Picture) isReadable() bool {
	g := p.gaps()
	return g.miss <= maxMiss && g.dots >= minDots && g.clearance >= minClearance && g.beyond >= minBeyond &&
		g.angle >= minAngle && g.crossing >= minCrossing && (p.kind != Dual || !p.hasFalseParallels())
}

// gaps measures any picture but a grid.
func (p Picture) gaps() gaps {
	const far = math.MaxFloat64
	g := gaps{dots: far, clearance: far, beyond: far, crossing: far, angle: far}
	long := p.m.LongCoatoms()
	dots, curves, incident := p.atoms, p.coatoms, func(dot, curve int) bool { return long[curve].Has(dot) }
	if p.kind == Dual {
		dots, curves, incident = curves, dots, func(dot, curve int) bool { return long[dot].Has(curve) }
		for _, clearance := range p.simpleCrossings() {
			g.crossing = min(g.crossing, clearance)
		}
	}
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

// simpleCrossings yields each pair whose lines cross within an arrangement's picture, and how near a third line comes.
func (p Picture) simpleCrossings() iter.Seq2[matroid.Set, float64] {
	return func(yield func(matroid.Set, float64) bool) {
		for pair := range p.m.Coatoms() {
			first, second := firstTwo(pair)
			line := p.atoms[first].path[0]
			position := line.crossing(p.atoms[second].path[0])
			if pair.Len() > 2 || position < 0 || position > line.length {
				continue
			}
			at, _ := line.at(position)
			clearance := math.MaxFloat64
			for atom := range (p.m.Atoms() &^ pair).All() {
				clearance = min(clearance, p.atoms[atom].path[0].distance(at))
			}
			if !yield(pair, clearance) {
				return
			}
		}
	}
}

// hasFalseParallels reports whether three lines of an arrangement seem to meet at infinity. None do: each long coatom
// has its dot in the picture.
func (p Picture) hasFalseParallels() bool {
	parallel := func(i, j int) bool {
		return math.Abs(imag(p.atoms[i].path[0].tangent*cmplx.Conj(p.atoms[j].path[0].tangent))) < minAngle
	}
	for k := range p.atoms {
		for j := range k {
			if !parallel(j, k) {
				continue
			}
			for i := range j {
				if parallel(i, j) && parallel(i, k) {
					return true
				}
			}
		}
	}
	return false
}
