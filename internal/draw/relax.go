package draw

import (
	"context"
	"math"

	"matroiddb/internal/matroid"
)

// forces weighs what a sketch should do. Its energy is the sum of the squared, weighted shortfalls.
type forces struct {
	incidence float64 // points lie on their lines
	spacing   float64 // points keep apart, within a disc
	flatness  float64 // curves bend little
	clearance float64 // points keep off other lines
}

const (
	reach       = 2.0  // beyond which points do not repel
	wideBerth   = 0.42 // the distance that a point would like from what is drawn
	narrowBerth = 0.15 // and from where a line would go on
)

// relaxer moves sketches toward a minimum of their energy. As incidences weigh most, that takes a layout along the
// projective group and along its moduli alike.
type relaxer struct {
	ctx            context.Context
	unbounded      bool // lines are drawn across the whole picture
	current, trial *squares
	factor, step   []float64
	saved          []point
}

func newRelaxer(ctx context.Context, points int) *relaxer {
	return &relaxer{
		ctx: ctx, current: newSquares(points), trial: newSquares(points),
		factor: make([]float64, 4*points*points), step: make([]float64, 2*points), saved: make([]point, points),
	}
}

// relax takes steps until one gains less than the tolerance, and returns the energy.
func (r *relaxer) relax(s *sketch, f forces, steps int, tolerance float64) float64 {
	damping := f.spacing + 1e-7
	r.measure(r.current, s, f)
	for ; steps > 0 && r.ctx.Err() == nil; steps-- {
		r.current.solve(damping, r.factor, r.step)
		copy(r.saved, s.points)
		for i := range s.points {
			s.points[i] -= complex(r.step[2*i], r.step[2*i+1])
		}
		r.measure(r.trial, s, f)
		if gain := r.current.sum - r.trial.sum; gain >= 0 {
			r.current, r.trial, damping = r.trial, r.current, damping/2
			if gain < tolerance {
				break
			}
		} else {
			copy(s.points, r.saved)
			damping *= 8
		}
	}
	return r.current.sum
}

// measure finds the energy and its normal equations.
func (r *relaxer) measure(sum *squares, s *sketch, f forces) {
	sum.reset()
	if f.spacing > 0 {
		s.addSpacing(sum, f.spacing)
	}
	for index, set := range s.sets {
		shape := s.shapes[index]
		if shape == hidden && f.clearance == 0 {
			continue
		}
		c, weight := s.chord(set), f.incidence
		if shape == bent {
			weight = f.flatness
		}
		for i := range set.Without(c.from).Without(c.to).All() {
			s.addOffset(sum, weight, &c, i, 0)
		}
		if shape == bent || f.clearance == 0 {
			continue
		}
		for i := range (matroid.FirstAtoms(len(s.points)) &^ set).All() {
			z, berth := c.local(s.points[i]), narrowBerth
			if r.unbounded || shape == straight && real(z) > 0 && real(z) < c.length {
				berth = wideBerth
			}
			if math.Abs(imag(z)) < berth {
				s.addOffset(sum, f.clearance, &c, i, math.Copysign(berth, imag(z)))
			}
		}
	}
}

func (s *sketch) addSpacing(sum *squares, weight float64) {
	confinement := 6 * weight / area(len(s.points), s.sets)
	for i, p := range s.points {
		sum.add(confinement, norm(p), slope{i, 2 * p})
		for j, q := range s.points[:i] {
			if distance := norm(p - q); distance < reach*reach {
				inverse := 1 / distance
				push := scale(p-q, 2*inverse*inverse)
				sum.add(weight, inverse-1/(reach*reach), slope{i, -push}, slope{j, push})
			}
		}
	}
}

// addOffset wants point i at a given offset from the line of the chord.
func (s *sketch) addOffset(sum *squares, weight float64, c *chord, i int, wanted float64) {
	z, normal := c.local(s.points[i]), c.tangent*1i
	share := real(z) / c.length
	sum.add(weight, imag(z)-wanted, slope{i, normal}, slope{c.from, scale(normal, share-1)}, slope{c.to, scale(normal, -share)})
}

var polishing = forces{incidence: 20, spacing: 1, flatness: 0.5, clearance: 5}

// loosen spreads the points of a sketch a little, and returns a forecast of its energy after polishing.
func (r *relaxer) loosen(s *sketch) float64 {
	f := polishing
	f.clearance = 0
	r.relax(s, f, 5, 0.2)
	f.clearance = 3
	return r.relax(s, f, 0, 0)
}

// polish gives a sketch its final form, with exact incidences, and returns its energy.
func (r *relaxer) polish(s *sketch) float64 {
	f := polishing
	r.relax(s, f, 25, 0.03)
	f.incidence *= 4
	r.relax(s, f, 8, 0.03)
	r.settle(s)
	return r.relax(s, f, 0, 0)
}

// settle makes the incidences exact, by the least motion.
func (r *relaxer) settle(s *sketch) { r.relax(s, forces{incidence: 1}, 8, 1e-16) }
