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

// area is about the room that some points need: 1 for each, or more if many lie in one set.
func area(points int, sets []matroid.Set) float64 {
	for _, set := range sets {
		points = max(points, set.Len()*set.Len()/5)
	}
	return float64(points)
}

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

// bulge returns how far the set strays from its chord, as a fraction of the chord's length.
func (s *sketch) bulge(set matroid.Set) (bulge float64) {
	c := s.chord(set)
	for i := range set.All() {
		bulge = max(bulge, math.Abs(c.level(s.points[i]))/c.length)
	}
	return bulge
}

func (s *sketch) curves() (count int) {
	for _, shape := range s.shapes {
		if shape == bent {
			count++
		}
	}
	return count
}

func (s *sketch) outermost() point {
	return slices.MaxFunc(s.points, func(p, q point) int { return cmp.Compare(norm(p), norm(q)) })
}

// fill centres the sketch in a square with the given side. One that is flat or narrow is stretched somewhat.
func (s *sketch) fill(side float64) {
	const aspect, maxStretch = 0.85, 1.6 // an equilateral triangle stays as it is
	bounds := boxAround(s.points[0])
	for _, p := range s.points {
		bounds = bounds.with(p)
	}
	factor := func(extent float64) float64 {
		return side / bounds.side() * min(max(aspect*bounds.side()/extent, 1), maxStretch)
	}
	x, y := factor(real(bounds.size())), factor(imag(bounds.size()))
	for i, p := range s.points {
		p -= bounds.center()
		s.points[i] = complex(real(p)*x, imag(p)*y)
	}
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
	outermost := s.outermost()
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

// poise rates the sketch as it would be after a turn. First comes symmetry about the vertical, then a long level line
// low down, and last a broad base.
func (s *sketch) poise(turn point, lines []curve) (poise float64) {
	symmetric := true
	for _, p := range s.points {
		p *= turn
		mirrored := -cmplx.Conj(p * turn)
		symmetric = symmetric && slices.ContainsFunc(s.points, func(q point) bool { return norm(q-mirrored) < 0.01 })
		poise -= 0.001 * imag(p) * real(p) * real(p)
	}
	if symmetric {
		poise += 100
	}
	level := 0.0
	for _, c := range lines {
		if math.Abs(imag(c.tangent*turn)) < 1e-4 {
			level = max(level, c.length-2*imag(c.start*turn))
		}
	}
	return poise + level
}
