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
// lines if that leaves the points apart. Otherwise as many as can be are straight, and the rest are arcs of circles.
// If no readable picture is found, or the context ends, the result is the Grid.
func Points(ctx context.Context, m matroid.Matroid, representation []Vector) Picture {
	d := newDrafter(ctx, m)
	switch {
	case len(m.LongCoatoms()) == 0:
		d.consider(d.sketch(regularPolygon(m.N())), 0)
	case len(representation) == m.N():
		for _, points := range projections(representation, d.effort(6)) {
			s := d.sketch(points)
			d.polishAndConsider(s)
		}
		fallthrough
	default:
		d.search()
	}
	if d.best.points == nil || ctx.Err() != nil {
		return Grid(m)
	}
	return d.finish()
}

var (
	ArcCost = 0.2
	Budget  = 24
	Soft    = 20.0
	Strain  = 0.25
	Flat    = 0.5
	Keep    = 5
	Tol     = 0.2
	Fresh   = 0.3
	Moves   = 1
	Clear   = 0.0
)

// drafter looks for the best sketch of a matroid's points.
type drafter struct {
	*relaxer
	m             matroid.Matroid
	sets          []matroid.Set
	best          sketch
	cost, routing float64
}

func newDrafter(ctx context.Context, m matroid.Matroid) *drafter {
	d := &drafter{relaxer: newRelaxer(ctx, m.N()), m: m, sets: m.LongCoatoms(), cost: math.Inf(1)}
	if m.N() <= 9 {
		d.sets = slices.Collect(m.Coatoms())
	}
	return d
}

func (d *drafter) effort(usual int) int { return max(1, usual*14*14/max(14*14, d.m.N()*d.m.N())) }

func (d *drafter) sketch(points []point) sketch {
	s := sketch{points, d.sets, make([]shape, len(d.sets))}
	for index := len(d.m.LongCoatoms()); index < len(d.sets); index++ {
		s.shapes[index] = hidden
	}
	return s
}

func regularPolygon(n int) []point {
	points := make([]point, n)
	for i := range points {
		points[i] = cmplx.Rect(float64(n), math.Pi/2-2*math.Pi*float64(i)/float64(n))
	}
	return points
}

func (d *drafter) polishAndConsider(s sketch) {
	energy := d.polish(&s)
	d.consider(s, math.Log(energy)+d.penalty(&s))
}

func (d *drafter) penalty(s *sketch) (penalty float64) {
	for index, shape := range s.shapes {
		if shape == bent {
			penalty += ArcCost * stiffness(s.sets[index])
		}
	}
	if penalty > 0 {
		penalty += 1
	}
	return penalty
}

var RouteCost = 0.03

func (d *drafter) consider(s sketch, cost float64) {
	if !(cost < d.cost) {
		return
	}
	p, routing := d.picture(s)
	if cost += RouteCost * routing; cost < d.cost && p.isReadable() {
		d.best, d.cost, d.routing = s, cost, routing
	}
}

type draft struct {
	sketch
	cost float64
}

func (d *drafter) search() {
	if len(d.m.LongCoatoms()) > maxRuled {
		return
	}
	r := newRuler(d.m)
	var drafts []draft
	for range d.effort(Budget) {
		for _, c := range r.construct()[:Moves] {
			s := d.sketch(slices.Clone(c.points))
			for index := range c.bent.All() {
				s.shapes[index] = bent
			}
			d.relax(&s, forces{incidence: Soft, spacing: 1, flatness: Flat}, Rounds, Tol)
			energy := d.relax(&s, forces{incidence: 20, spacing: 1, flatness: Flat, clearance: 3}, 0, 0)
			drafts = append(drafts, draft{s, math.Log(energy) + d.penalty(&s)})
		}
	}
	slices.SortFunc(drafts, func(a, b draft) int { return cmp.Compare(a.cost, b.cost) })
	for i, draft := range drafts {
		if i >= Keep && d.best.points != nil {
			break
		}
		d.polishAndConsider(draft.sketch)
	}
}

var Rounds = 6

func (d *drafter) finish() Picture {
	s := d.best.clone()
	if s.count(bent) <= 2 {
		d.relax(&s, forces{incidence: 40, spacing: 1, clearance: 5}, d.effort(100), 1e-6)
		d.settle(&s)
	}
	for _, s := range []sketch{s, d.best.clone()} {
		s.orient()
		if p, _ := d.picture(s); p.isReadable() {
			return p
		}
	}
	p, _ := d.picture(d.best)
	return p
}

// picture scales a sketch to the page.
func (d *drafter) picture(s sketch) (p Picture, routing float64) {
	s = s.clone()
	long := d.m.LongCoatoms()
	bounds := boxAround(s.points[0])
	for _, p := range s.points {
		bounds = bounds.with(p)
	}
	s.transform(bounds.center(), complex(pageSide(d.m.N())/bounds.side(), 0))
	p = Picture{kind: Straight, m: d.m, coatoms: make([]mark, len(long))}
	for _, at := range s.points {
		p.atoms = append(p.atoms, mark{dots: []point{at}})
	}
	r := router{s.points, make([][]point, d.m.N())}
	var curved []int
	for index, coatom := range long {
		if s.shapes[index] == bent && coatom.Len() <= maxBent {
			curved = append(curved, index)
			continue
		}
		p.coatoms[index].path = path{s.chord(coatom).curve}
		r.add(p.coatoms[index].path, coatom)
	}
	for i, index := range curved {
		way, found := r.circle(long[index])
		if !found || len(curved) > 2 {
			var cost float64
			way, cost = r.route(long[index])
			routing += cost
			if way == nil {
				way = path{s.chord(long[index]).curve}
			}
		}
		r.add(way, long[index])
		p.kind, p.coatoms[index] = Curved, mark{path: way, color: palette[i%len(palette)]}
	}
	return p, routing
}
