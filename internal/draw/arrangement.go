package draw

import (
	"context"
	"math"
	"slices"

	"matroiddb/internal/matroid"
)

// Arrangement draws the atoms of a real representation as lines, with a dot on each long coatom. It reports whether it
// found a readable picture.
func Arrangement(ctx context.Context, m matroid.Matroid, representation []Vector) (Picture, bool) {
	if len(representation) != m.N() {
		return Picture{}, false
	}
	if len(m.LongCoatoms()) == 0 {
		return star(m)
	}
	best, room := arrange(ctx, m, representation)
	if room < minClearance { // the picture of points may have found better values for the parameters
		if points := Points(ctx, m, representation); points.kind == Straight {
			spread := make([]Vector, m.N())
			for atom, mark := range points.atoms {
				spread[atom] = Vector{real(mark.dots[0]), imag(mark.dots[0]), pageSide(m.N())}
			}
			if p, more := arrange(ctx, m, spread); more > room {
				best, room = p, more
			}
		}
	}
	return best, room > 0 && ctx.Err() == nil
}

// star draws a uniform matroid as the sides of a regular star polygon, the sharpest that can be read. They touch one
// circle, so no three meet.
func star(m matroid.Matroid) (Picture, bool) {
	n := m.N()
	for step := (n - 1) / 2; step > 0; step-- {
		s := sketch{points: regularPolygon(n)}
		for i := range n {
			s.sets = append(s.sets, matroid.SetOf(i, (i+step)%n))
		}
		if p := dualPicture(m, s); p.isReadable() {
			return p, true
		}
	}
	return Picture{}, false
}

// arrange returns the picture with the most room, which is 0 if none is readable. It tries to bring every crossing
// into view, which earns a bonus, and then only those that matter.
func arrange(ctx context.Context, m matroid.Matroid, representation []Vector) (best Picture, most float64) {
	all := slices.Collect(m.Coatoms())
	for _, vertices := range [...][]matroid.Set{all, essentialCoatoms(m)} {
		if len(vertices) > matroid.MaxAtoms {
			continue
		}
		for _, points := range projections(crossings(vertices, balanced(representation)), min(3, 96/len(vertices))) {
			p := layLines(ctx, m, vertices, points)
			if !p.isReadable() {
				continue
			}
			g := p.gaps()
			room := min(g.dots/2, g.clearance, 2*g.crossing) * pageSide(m.N()) / p.bounds().side()
			if len(vertices) == len(all) {
				room *= 1.3
			}
			if room > most {
				best, most = p, room
			}
		}
	}
	return best, most
}

// essentialCoatoms returns the long coatoms, and enough pairs that each atom is in two.
func essentialCoatoms(m matroid.Matroid) (coatoms []matroid.Set) {
	var once, twice matroid.Set
	for coatom := range m.Coatoms() {
		if coatom.Len() > 2 || !twice.Contains(coatom) {
			coatoms, once, twice = append(coatoms, coatom), once|coatom, twice|once&coatom
		}
	}
	return coatoms
}

func crossings(coatoms []matroid.Set, representation []Vector) []Vector {
	vectors := make([]Vector, len(coatoms))
	for i, coatom := range coatoms {
		first, second := firstTwo(coatom)
		vectors[i] = representation[first].cross(representation[second])
	}
	return vectors
}

// layLines relaxes a sketch whose points are some coatoms, the vertices, and whose sets are the atoms' lines.
// Any other crossing that comes too near a third line becomes a vertex too, for another try.
func layLines(ctx context.Context, m matroid.Matroid, vertices []matroid.Set, points []point) (p Picture) {
	vertices = slices.Clone(vertices)
	for range 3 {
		s := sketch{points, make([]matroid.Set, m.N()), make([]shape, m.N())}
		for i, coatom := range vertices {
			for atom := range coatom.All() {
				s.sets[atom] = s.sets[atom].With(i)
			}
		}
		r := newRelaxer(ctx, len(points))
		r.unbounded = true
		r.polish(&s)
		s.orient()
		p = dualPicture(m, s.clone())
		for pair, clearance := range p.simpleCrossings() {
			if clearance < 2*minCrossing && len(points) < matroid.MaxAtoms && !slices.Contains(vertices, pair) {
				first, second := firstTwo(pair)
				line := s.chord(s.sets[first])
				at, _ := line.at(line.crossing(s.chord(s.sets[second]).curve))
				vertices, points = append(vertices, pair), append(points, at)
			}
		}
		if len(points) == len(s.points) || p.isReadable() {
			break
		}
	}
	return p
}

func firstTwo(set matroid.Set) (first, second int) { return set.Min(), set.Without(set.Min()).Min() }

// dualPicture scales a centred sketch to the page, and draws its lines across a disc.
func dualPicture(m matroid.Matroid, s sketch) Picture {
	const margin = 30 // between the outermost crossing and the rim
	radius, marked := pageSide(m.N())/2, s.points[:len(m.LongCoatoms())]
	s.transform(0, complex(radius/abs(s.outermost()), 0))
	factor := zoom(marked)
	s.transform(0, complex(factor, 0))
	radius = radius*factor + margin
	p := Picture{kind: Dual, m: m, coatoms: dots(marked)}
	for _, pencil := range s.sets {
		c := s.chord(pencil)
		foot, _ := c.at(c.position(0))
		half := scale(c.tangent, math.Sqrt(radius*radius-norm(foot)))
		p.atoms = append(p.atoms, mark{path: path{segment(foot-half, foot+half)}})
	}
	return p
}
