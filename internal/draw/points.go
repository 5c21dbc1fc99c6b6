package draw

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"matroiddb/internal/matroid"
)

// Points draws the atoms as points. With a real representation, a vector for each atom, the long coatoms are straight
// lines if that leaves the points apart. Otherwise as many as can be are straight, and the rest are smooth curves.
// If no readable picture is found, or the context ends, the result is the Grid.
func Points(ctx context.Context, m matroid.Matroid, representation []Vector) Picture {
	if len(m.LongCoatoms()) == 0 {
		p, _ := pointPicture(m, sketch{points: regularPolygon(m.N())})
		return p
	}
	d := newDrafter(ctx, m)
	if len(representation) == m.N() {
		for _, points := range projections(representation, d.effort(projectionsTried)) {
			d.consider(d.sketch(points, 0))
		}
	}
	d.construct()
	if d.best.points != nil {
		d.straighten()
		d.perfect()
	}
	if d.best.points == nil || ctx.Err() != nil {
		return Grid(m)
	}
	return d.picture
}

func regularPolygon(n int) []point {
	points := make([]point, n)
	for i := range points {
		points[i] = cmplx.Rect(1, math.Pi/2-2*math.Pi*float64(i)/float64(n))
	}
	return points
}

// The effort for up to 14 atoms.
const (
	projectionsTried   = 6
	constructionsTried = 40
	draftsPolished     = 4 // unless none of them is readable
	perfectingSteps    = 100
)

const (
	maxCurves = 12 // more cannot be followed
	fewCurves = 2  // so few may be whole circles, and need not be flat

	// The cost of a layout is the logarithm of its energy, plus these.
	anyCurveCost = 10    // so that a readable picture with straight lines always wins
	curveCost    = 4.0   // for each bent triple, over the number of atoms
	routingCost  = 0.035 // for each unit that the router charges

	// maxHiddenAtoms is the most atoms for which three that form a basis are kept from lining up.
	maxHiddenAtoms = 9
)

// drafter looks for the best layout of a matroid's atoms as points.
type drafter struct {
	*relaxer
	m    matroid.Matroid
	sets []matroid.Set

	best    sketch
	picture Picture
	cost    float64
}

func newDrafter(ctx context.Context, m matroid.Matroid) *drafter {
	d := &drafter{relaxer: newRelaxer(ctx, m.N()), m: m, sets: m.LongCoatoms(), cost: math.Inf(1)}
	if m.N() <= maxHiddenAtoms {
		d.sets = slices.Collect(m.Coatoms())
	}
	return d
}

// effort scales a count down where each step costs more.
func (d *drafter) effort(usual int) int {
	n := max(14, d.m.N())
	return max(1, usual*14*14/(n*n))
}

func (d *drafter) sketch(points []point, curved matroid.Set) sketch {
	s := sketch{points, d.sets, make([]shape, len(d.sets))}
	for index := range curved.All() {
		s.shapes[index] = bent
	}
	for index := len(d.m.LongCoatoms()); index < len(d.sets); index++ {
		s.shapes[index] = hidden
	}
	return s
}

func (d *drafter) costOf(s sketch, energy float64) float64 {
	curves := 0.0
	for index, shape := range s.shapes {
		if shape == bent {
			curves += stiffness(s.sets[index])
		}
	}
	return math.Log(energy) + anyCurveCost*min(curves, 1) + curveCost*curves/float64(d.m.N())
}

// consider polishes a sketch, and keeps it if it is the best so far.
func (d *drafter) consider(s sketch) {
	if cost := d.costOf(s, d.polish(&s)); cost < d.cost {
		s.orient()
		p, routing := pointPicture(d.m, s)
		if cost += routingCost * routing; cost < d.cost && p.isReadable() {
			d.best, d.picture, d.cost = s, p, cost
		}
	}
}

// construct considers the most promising of some ruler constructions.
func (d *drafter) construct() {
	if len(d.m.LongCoatoms()) > maxRuled {
		return
	}
	type draft struct {
		sketch
		cost float64
	}
	var drafts []draft
	r := newRuler(d.m)
	for tries := d.effort(constructionsTried); tries > 0 && d.ctx.Err() == nil; tries-- {
		if c, found := r.construct(); found && c.bent.Len() <= maxCurves {
			s := d.sketch(slices.Clone(c.points), c.bent)
			drafts = append(drafts, draft{s, d.costOf(s, d.loosen(&s))})
		}
	}
	slices.SortStableFunc(drafts, func(a, b draft) int { return cmp.Compare(a.cost, b.cost) })
	for i, draft := range drafts {
		if i < draftsPolished || d.best.points == nil {
			d.consider(draft.sketch)
		}
	}
}

// straighten tries a line for each curve that is nearly one. A ruler alone cannot find a parameter that makes it so.
func (d *drafter) straighten() {
	for index, set := range d.sets {
		if d.best.shapes[index] == bent && d.best.bulge(set) < 0.15 {
			s := d.best.clone()
			s.shapes[index] = straight
			d.consider(s)
		}
	}
}

// perfect relaxes a simple layout to the very end, which brings out its symmetry.
func (d *drafter) perfect() {
	if s := d.best.clone(); s.curves() <= fewCurves {
		d.relax(&s, forces{incidence: 40, spacing: 1, clearance: polishing.clearance}, d.effort(perfectingSteps), 1e-7)
		d.settle(&s)
		s.orient()
		if p, _ := pointPicture(d.m, s); p.isReadable() {
			d.picture = p
		}
	}
}

// pointPicture fits a sketch to the page and routes its curves.
func pointPicture(m matroid.Matroid, s sketch) (p Picture, routing float64) {
	s = s.clone()
	s.fill(pageSide(m.N()))
	if s.curves() == 0 {
		s.transform(0, complex(zoom(s.points), 0))
	}
	long := m.LongCoatoms()
	p = Picture{kind: Straight, m: m, atoms: dots(s.points), coatoms: make([]mark, len(long))}
	r := newRouter(s.points)
	var curved []int
	for index, coatom := range long {
		if s.shapes[index] == bent {
			curved = append(curved, index)
		} else {
			p.coatoms[index].path = path{s.chord(coatom).curve}
			r.add(p.coatoms[index].path, coatom)
		}
	}
	for i, index := range curved {
		way, found := r.circle(long[index])
		if !found || len(curved) > fewCurves {
			var cost float64
			way, cost = r.route(long[index])
			routing += cost
		}
		r.add(way, long[index])
		p.kind, p.coatoms[index] = Curved, mark{path: way, color: palette[i%len(palette)]}
	}
	return p, routing
}
