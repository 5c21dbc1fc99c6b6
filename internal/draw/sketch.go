package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"matroiddb/internal/matroid"
)

// shape is how a set of points is joined.
type shape uint8

const (
	straight shape = iota
	bent
	hidden // a line that is not drawn, but on which no further point should seem to lie
)

// sketch is a layout under way, at a scale where neighbouring points are about 1 apart.
type sketch struct {
	points []point
	sets   []matroid.Set // of points, each to be joined; shared between copies
	shapes []shape       // by set
}

func (s sketch) clone() sketch { return sketch{slices.Clone(s.points), s.sets, slices.Clone(s.shapes)} }

// chord is a segment between two points of a sketch.
type chord struct {
	curve
	from, to int
}

// chord joins the two points of the set that are farthest apart.
func (s *sketch) chord(set matroid.Set) chord {
	c, longest := chord{}, -1.0
	for rest := set; rest != 0; {
		i := rest.Min()
		rest &= rest - 1
		for j := range rest.All() {
			if length := norm(s.points[i] - s.points[j]); length > longest {
				c.from, c.to, longest = i, j, length
			}
		}
	}
	c.curve = segment(s.points[c.from], s.points[c.to])
	return c
}

// count returns the number of sets with the shape.
func (s *sketch) count(wanted shape) (count int) {
	for _, shape := range s.shapes {
		if shape == wanted {
			count++
		}
	}
	return count
}

// transform applies a similarity: it moves the origin to 0, then multiplies.
func (s *sketch) transform(origin, factor point) {
	for i, p := range s.points {
		s.points[i] = (p - origin) * factor
	}
}

func centroid(points []point) (sum point) {
	for _, p := range points {
		sum += p
	}
	return scale(sum, 1/float64(len(points)))
}

// orient centres the sketch and turns it as one would by hand: symmetric if it can be, and standing on a level line.
func (s *sketch) orient() {
	s.transform(centroid(s.points), 1)
	outermost := slices.MaxFunc(s.points, func(p, q point) int { return cmp.Compare(norm(p), norm(q)) })
	levels := []point{outermost * 1i}
	for _, p := range s.points {
		if p != outermost {
			levels = append(levels, p-outermost)
		}
	}
	var lines []curve
	for index, shape := range s.shapes {
		if shape == straight {
			lines = append(lines, s.chord(s.sets[index]).curve)
			levels = append(levels, lines[len(lines)-1].tangent)
		}
	}
	best, most := point(1), math.Inf(-1)
	for _, level := range levels {
		for _, turn := range [...]point{cmplx.Conj(unit(level)), -cmplx.Conj(unit(level))} {
			if poise := s.poise(turn, lines); poise > most {
				best, most = turn, poise
			}
		}
	}
	s.transform(0, best)
}

// poise rates the sketch as it would be after a turn.
func (s *sketch) poise(turn point, lines []curve) (poise float64) {
	for _, p := range s.points {
		mirrored := -cmplx.Conj(p * turn * turn)
		if !slices.ContainsFunc(s.points, func(q point) bool { return norm(q-mirrored) < 0.01 }) {
			poise = -100
			break
		}
	}
	for _, c := range lines {
		if math.Abs(imag(c.tangent*turn)) < 1e-9 {
			poise += c.length - imag(c.start*turn)
			break
		}
	}
	return poise
}
