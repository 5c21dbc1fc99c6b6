package draw

import (
	"math"
	"math/rand/v2"

	"matroiddb/internal/matroid"
)

// ruler makes rough layouts as one would with a ruler. It places the atoms one by one. A coatom is ruled once two of
// its atoms are placed. An atom goes to the crossing of two of its ruled coatoms, and any others that miss it must bend.
// Most such constructions crowd their points, so a beam search follows many at once and keeps the roomiest.
type ruler struct {
	m       matroid.Matroid
	random  *rand.Rand
	radius  float64 // of the disc that the points should fill
	bending float64 // the cost of a bent triple; it varies between searches, for variety

	beam, next []construction
	moves      []move  // the best so far for the current atom, cheapest first
	cutoff     float64 // the cost from which a move is not among them

	// The atom being placed, and how it stands to the ruled coatoms in the construction being extended.
	atom                int
	placed              matroid.Set
	rules, fresh        []rule // those ruled before, and those that the atom itself rules
	own, curved, others []ruling
}

const (
	maxRuled  = 64 // the most long coatoms, as a set of them is one word; more could not be read
	beamWidth = 20

	// Costs, against that of two points at distance 1.
	wallCost    = 3   // for a point on the rim of the disc
	bendingCost = 30  // for a bent triple, on average
	bulgeCost   = 4   // for a point at distance 1 from the chord of its curve
	grazeCost   = 0.1 // for a point near a line that it is not on
)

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

// rule is a coatom with the first two of its atoms to be placed.
type rule struct{ coatom, first, second int }

// ruling is the segment between those two.
type ruling struct {
	curve
	coatom int
}

func newRuler(m matroid.Matroid) *ruler {
	r := &ruler{m: m, random: rand.New(rand.NewPCG(1, 1)), radius: 0.8 * math.Sqrt(area(m.N(), m.LongCoatoms()))}
	for range beamWidth {
		r.beam = append(r.beam, construction{points: make([]point, m.N())})
		r.next = append(r.next, construction{points: make([]point, m.N())})
	}
	return r
}

// stiffness is how much worse it is to bend a coatom than a triple.
func stiffness(coatom matroid.Set) float64 {
	if coatom.Len() > maxBent {
		return math.Inf(1)
	}
	return 1 + 0.5*float64(coatom.Len()-3)
}

// order returns a random order of the atoms in which few coatoms must bend. It works backward, taking as the last an
// atom that lies on few ruled coatoms beyond the two that it can keep straight.
func (r *ruler) order() []int {
	order, left := make([]int, r.m.N()), r.m.Atoms()
	for last := len(order) - 1; last >= 0; last-- {
		var ruled [matroid.MaxAtoms]int
		for _, coatom := range r.m.LongCoatoms() {
			if coatom &= left; coatom.Len() > 2 {
				for atom := range coatom.All() {
					ruled[atom]++
				}
			}
		}
		least := math.Inf(1)
		for atom := range left.All() {
			if loss := float64(max(0, ruled[atom]-2)) + 1.5*r.random.Float64(); loss < least {
				order[last], least = atom, loss
			}
		}
		left = left.Without(order[last])
	}
	return order
}

// construct returns the best construction for a new order of the atoms. It is valid until the next call.
func (r *ruler) construct() (best construction, found bool) {
	r.beam, r.rules, r.placed = r.beam[:1], r.rules[:0], 0
	r.beam[0].bent, r.beam[0].cost = 0, 0
	r.bending = bendingCost * math.Pow(3, 2*r.random.Float64()-1)
	for _, r.atom = range r.order() {
		r.moves, r.cutoff, r.fresh = r.moves[:0], math.Inf(1), r.fresh[:0]
		for index, coatom := range r.m.LongCoatoms() {
			if coatom.Has(r.atom) && (coatom&r.placed).Len() == 1 {
				r.fresh = append(r.fresh, rule{index, (coatom & r.placed).Min(), r.atom})
			}
		}
		for parent, c := range r.beam {
			if c.cost < r.cutoff {
				r.extend(parent)
			}
		}
		if len(r.moves) == 0 {
			return construction{}, false
		}
		r.next = r.next[:len(r.moves)]
		for i, m := range r.moves {
			c := &r.next[i]
			copy(c.points, r.beam[m.parent].points)
			c.points[r.atom], c.bent, c.cost = m.at, m.bent, m.cost
		}
		r.beam, r.next = r.next, r.beam
		r.rules, r.placed = append(r.rules, r.fresh...), r.placed.With(r.atom)
	}
	return r.beam[0], true
}

// extend tries places for the atom in one construction: the crossings of its lines, and some at random.
func (r *ruler) extend(parent int) {
	c := &r.beam[parent]
	r.own, r.curved, r.others = r.own[:0], r.curved[:0], r.others[:0]
	for _, rule := range r.rules {
		line := ruling{segment(c.points[rule.first], c.points[rule.second]), rule.coatom}
		switch through, bent := r.m.LongCoatoms()[rule.coatom].Has(r.atom), c.bent.Has(rule.coatom); {
		case through && bent:
			r.curved = append(r.curved, line)
		case through:
			r.own = append(r.own, line)
		case !bent:
			r.others = append(r.others, line)
		}
	}
	for i, line := range r.own {
		for _, other := range r.own[:i] {
			at, _ := line.at(line.crossing(other.curve))
			r.try(parent, at)
		}
	}
	tries := max(3, beamWidth/len(r.beam))
	if len(r.own) > 1 {
		tries = 1
	}
	for range tries {
		at := scale(complex(2*r.random.Float64()-1, 2*r.random.Float64()-1), r.radius)
		if len(r.own) > 0 {
			line := r.own[r.random.IntN(len(r.own))]
			at, _ = line.at(line.position(at))
		}
		r.try(parent, at)
	}
}

// try prices one place, and keeps the move if it is among the best.
func (r *ruler) try(parent int, at point) {
	c := &r.beam[parent]
	out := norm(at) / (r.radius * r.radius)
	m := move{parent, at, c.bent, c.cost + wallCost*out*out*out}
	for i := range r.own {
		if line := &r.own[i]; math.Abs(line.level(at)) > 1e-9 {
			m.bent = m.bent.With(line.coatom)
			m.cost += r.bending*stiffness(r.m.LongCoatoms()[line.coatom]) + bulgeCost*line.squaredHeight(at)
		}
	}
	for i := range r.curved {
		m.cost += bulgeCost * r.curved[i].squaredHeight(at)
	}
	for rest := r.placed; rest != 0 && m.cost < r.cutoff; rest &= rest - 1 {
		distance := norm(at - c.points[rest.Min()])
		m.cost += 1 / (distance * distance)
	}
	if m.cost >= r.cutoff {
		return
	}
	for i := range r.others {
		m.cost += graze(r.others[i].level(at))
	}
	for _, rule := range r.fresh {
		line := segment(c.points[rule.first], at)
		for other := range r.placed.Without(rule.first).All() {
			m.cost += graze(line.level(c.points[other]))
		}
	}
	if m.cost < r.cutoff {
		r.admit(m)
	}
}

// admit inserts a move that is cheaper than the cutoff.
func (r *ruler) admit(m move) {
	if len(r.moves) < beamWidth {
		r.moves = append(r.moves, m)
	}
	i := len(r.moves) - 1
	for ; i > 0 && r.moves[i-1].cost > m.cost; i-- {
		r.moves[i] = r.moves[i-1]
	}
	r.moves[i] = m
	if len(r.moves) == beamWidth {
		r.cutoff = r.moves[beamWidth-1].cost
	}
}

// graze is the cost of a point at an offset from a line that it is not on.
func graze(offset float64) float64 {
	const near = 0.3
	if offset*offset > near*near {
		return 0
	}
	return grazeCost * (1/(offset*offset+1e-4) - 1/(near*near))
}

// squaredHeight is that of the triangle of the segment and a point, over its longest side.
func (l *ruling) squaredHeight(p point) float64 {
	z, base := l.local(p), l.length*l.length
	return imag(z) * imag(z) * base / max(base, norm(z), norm(z-complex(l.length, 0)))
}
