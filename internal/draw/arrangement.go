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
	var best Picture
	most := 0.0
	for _, vertices := range [][]matroid.Set{slices.Collect(m.Coatoms()), essentialCoatoms(m)} {
		if len(vertices) > matroid.MaxAtoms {
			continue
		}
		pencils, crossings := dualize(m.N(), vertices, balanced(representation))
		r := newRelaxer(ctx, len(vertices))
		r.unbounded = true
		for _, points := range projections(crossings, 3) {
			s := sketch{points, pencils, make([]shape, m.N())}
			r.polish(&s)
			s.orient()
			if p := dualPicture(m, s); p.isReadable() {
				g := p.gaps()
				if room := min(g.dots/2, g.clearance, 2*p.crossingClearance(), 1000); room > most {
					best, most = p, room
				}
			}
		}
	}
	return best, most > 0 && ctx.Err() == nil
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

// dualize returns the vertices on each atom's line, and the vector of each vertex.
func dualize(n int, vertices []matroid.Set, representation []Vector) (pencils []matroid.Set, crossings []Vector) {
	pencils = make([]matroid.Set, n)
	for i, coatom := range vertices {
		for atom := range coatom.All() {
			pencils[atom] = pencils[atom].With(i)
		}
		crossings = append(crossings, representation[coatom.Min()].cross(representation[coatom.Without(coatom.Min()).Min()]))
	}
	return pencils, crossings
}

// dualPicture scales a centred sketch to the page, and draws its lines across a disc.
func dualPicture(m matroid.Matroid, s sketch) Picture {
	radius, farthest := 0.6*pageSide(m.N()), 0.0
	for _, p := range s.points {
		farthest = max(farthest, abs(p))
	}
	s.transform(0, complex(0.86*radius/farthest, 0))
	p := Picture{kind: Dual, m: m}
	for atom := range m.N() {
		c := s.chord(s.sets[atom])
		foot, _ := c.at(c.position(0))
		half := scale(c.tangent, math.Sqrt(radius*radius-norm(foot)))
		p.atoms = append(p.atoms, mark{path: path{segment(foot-half, foot+half)}})
	}
	for _, at := range s.points[:len(m.LongCoatoms())] {
		p.coatoms = append(p.coatoms, mark{dots: []point{at}})
	}
	return p
}
