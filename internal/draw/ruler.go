package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"matroiddb/internal/matroid"
)

// ruler makes rough layouts as one would with a ruler. It places the atoms one by one. A coatom is ruled once two of
// its atoms are placed. An atom goes to the crossing of two of its ruled coatoms, and any others that miss it must bend.
// Most such constructions crowd their points, so a beam search follows many at once and keeps the roomiest.
type ruler struct {
	m       matroid.Matroid
	random  *rand.Rand
	bending float64
	radius  float64 // of the disc that the points should fill

	beam, next []construction
	moves      []move
	cutoff     float64 // the cost from which a move cannot enter the beam
}

// maxRuled is the most long coatoms that a ruler takes, as a set of them is one word. More could not be read.
const maxRuled = 64

type construction struct {
	points []point     // by atom
	bent   matroid.Set // of coatoms
	cost   float64
}

// move extends a construction of the beam by one point.
type move struct {
	parent int
	at     point
	bent   matroid.Set
	cost   float64
}

// rule is a coatom with two atoms that are placed.
type rule struct{ coatom, first, second int }

var (
	Radius    = 0.7
	Wall      = 3.0
	BeamArc   = 8.0
	BeamFlat  = 1.0
	BeamClear = 0.1
	Width     = 30
	Orders    = 20
	Tries     = 5
	Vary      = 2.0
	Big       = 0.5
)

func newRuler(m matroid.Matroid) *ruler {
	r := &ruler{m: m, random: rand.New(rand.NewPCG(1, 1)), radius: Radius * math.Sqrt(float64(m.N()))}
	r.beam, r.next = make([]construction, Width), make([]construction, Width)
	for i := range Width {
		r.beam[i].points, r.next[i].points = make([]point, m.N()), make([]point, m.N())
	}
	return r
}

// stiffness is the cost of bending a coatom, in triples. A longer one still needs its points on one circle.
func stiffness(coatom matroid.Set) float64 { return 1 + Big*float64(coatom.Len()-3) }

// order returns an order of the atoms in which few coatoms must bend: the best of some greedy ones.
func (r *ruler) order() (best []int) {
	least := math.Inf(1)
	for range Orders {
		if order, cost := r.greedyOrder(); cost < least {
			best, least = order, cost
		}
	}
	return best
}

// greedyOrder works backward. It takes as the last atom one that bends the least, and lets those coatoms go.
func (r *ruler) greedyOrder() (order []int, cost float64) {
	order = make([]int, r.m.N())
	left := r.m.Atoms()
	var bent matroid.Set
	for last := r.m.N() - 1; last >= 0; last-- {
		var total, first, second [matroid.MaxAtoms]float64 // the stiffness of its ruled coatoms: all, and the two greatest
		for index, coatom := range r.m.LongCoatoms() {
			if !bent.Has(index) && (coatom&left).Len() > 2 {
				weight := stiffness(coatom)
				for atom := range (coatom & left).All() {
					total[atom] += weight
					if weight > first[atom] {
						first[atom], second[atom] = weight, first[atom]
					} else if weight > second[atom] {
						second[atom] = weight
					}
				}
			}
		}
		least := math.Inf(1)
		for atom := range left.All() {
			if loss := total[atom] - first[atom] - second[atom] + 1.5*r.random.Float64(); loss < least {
				order[last], least = atom, loss
			}
		}
		atom := order[last]
		cost += total[atom] - first[atom] - second[atom]
		left = left.Without(atom)
	}
	return order, cost
}

// construct returns the best constructions for one order of the atoms. They are valid until the next call.
func (r *ruler) construct() []construction {
	r.beam = r.beam[:1]
	r.bending = BeamArc * math.Pow(Vary, 2*r.random.Float64()-1)
	r.beam[0].bent, r.beam[0].cost = 0, 0
	var (
		placed matroid.Set
		rules  []rule
	)
	for _, atom := range r.order() {
		r.moves, r.cutoff = r.moves[:0], math.Inf(1)
		known := len(rules)
		for index, coatom := range r.m.LongCoatoms() {
			if coatom.Has(atom) && (coatom&placed).Len() == 1 {
				rules = append(rules, rule{index, (coatom & placed).Min(), atom})
			}
		}
		for parent := range r.beam {
			r.extend(parent, atom, placed, rules[:known], rules[known:])
		}
		r.trim()
		r.next = r.next[:len(r.moves)]
		for i, m := range r.moves {
			c := &r.next[i]
			copy(c.points, r.beam[m.parent].points)
			c.points[atom], c.bent, c.cost = m.at, m.bent, m.cost
		}
		r.beam, r.next, placed = r.next, r.beam, placed.With(atom)
	}
	return r.beam
}

// trim keeps the best moves.
func (r *ruler) trim() {
	slices.SortFunc(r.moves, func(a, b move) int { return cmp.Compare(a.cost, b.cost) })
	if len(r.moves) >= Width {
		r.moves = r.moves[:Width]
		r.cutoff = r.moves[Width-1].cost
	}
}

type ruled struct {
	curve
	coatom int
}

// extend tries places for the atom in one construction. The fresh rules are those that the atom itself completes.
func (r *ruler) extend(parent, atom int, placed matroid.Set, rules, fresh []rule) {
	c, long := &r.beam[parent], r.m.LongCoatoms()
	if c.cost >= r.cutoff {
		return
	}
	own, curved, others := make([]ruled, 0, 16), make([]ruled, 0, 16), make([]ruled, 0, 32)
	for _, rule := range rules {
		line := ruled{segment(c.points[rule.first], c.points[rule.second]), rule.coatom}
		switch through, bent := long[rule.coatom].Has(atom), c.bent.Has(rule.coatom); {
		case through && bent:
			curved = append(curved, line)
		case through:
			own = append(own, line)
		case !bent:
			others = append(others, line)
		}
	}
	try := func(at point) {
		m := move{parent, at, c.bent, c.cost}
		out := norm(at) / (r.radius * r.radius)
		m.cost += Wall * out * out * out
		for i := range own {
			if offset := own[i].level(at); math.Abs(offset) > 1e-9 {
				m.bent = m.bent.With(own[i].coatom)
				m.cost += r.bending*stiffness(long[own[i].coatom]) + BeamFlat*own[i].bulge(at)
			}
		}
		for i := range curved {
			m.cost += BeamFlat * curved[i].bulge(at)
		}
		if !(m.cost < r.cutoff) {
			return
		}
		for other := range placed.All() {
			distance := norm(at - c.points[other])
			m.cost += 1 / (distance * distance)
		}
		if !(m.cost < r.cutoff) {
			return
		}
		for i := range others {
			m.cost += nearness(others[i].level(at))
		}
		for _, rule := range fresh {
			line := segment(c.points[rule.first], at)
			for other := range placed.Without(rule.first).All() {
				m.cost += nearness(line.level(c.points[other]))
			}
		}
		if m.cost < r.cutoff {
			if r.moves = append(r.moves, m); len(r.moves) == 2*Width {
				r.trim()
			}
		}
	}
	for i := range own {
		for j := range i {
			try(own[i].start + scale(own[i].tangent, own[i].crossing(own[j].curve)))
		}
	}
	tries := max(Tries, Width/len(r.beam))
	if len(own) > 1 {
		tries = 1
	}
	for range tries {
		at := scale(complex(2*r.random.Float64()-1, 2*r.random.Float64()-1), r.radius)
		if len(own) > 0 {
			line := own[r.random.IntN(len(own))]
			at = line.start + scale(line.tangent, real((at-line.start)*cmplx.Conj(line.tangent)))
		}
		try(at)
	}
}

// nearness is the cost of a point at an offset from a line that it is not on.
func nearness(offset float64) float64 {
	if offset*offset > 0.09 {
		return 0
	}
	return BeamClear * (1/(offset*offset+1e-4) - 1/0.09)
}

// bulge is the squared height of the triangle of the segment and a point, over its longest side.
func (c *ruled) bulge(p point) float64 {
	z := c.local(p)
	base := c.length * c.length
	return imag(z) * imag(z) * base / max(base, norm(z), norm(z-complex(c.length, 0)))
}
