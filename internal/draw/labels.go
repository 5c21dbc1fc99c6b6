package draw

import (
	"math"
	"math/cmplx"
	"slices"
	"unicode/utf8"
)

const (
	fontSize      = 13
	maxLabelRunes = 12
)

// label is the text beside an atom.
type label struct {
	text    string
	center  point
	upright bool // it reads from the bottom up
}

// halfSize is an estimate, as the font is the reader's.
func (l label) halfSize() point {
	width, height := 0.3*fontSize*float64(utf8.RuneCountInString(l.text)), 0.4*fontSize
	if l.upright {
		return complex(height, width)
	}
	return complex(width, height)
}

// extent is how far the label reaches from its centre along a unit vector.
func (l label) extent(direction point) float64 {
	half := l.halfSize()
	return math.Abs(real(direction))*real(half) + math.Abs(imag(direction))*imag(half)
}

// gap is the distance to a box with the given centre and half size, negative if they overlap.
func (l label) gap(center, halfSize point) float64 {
	reach := l.halfSize() + halfSize
	x, y := math.Abs(real(center-l.center))-real(reach), math.Abs(imag(center-l.center))-imag(reach)
	if x > 0 && y > 0 {
		return math.Hypot(x, y)
	}
	return max(x, y)
}

// beside moves the label in a direction from p, until it is the given distance away.
func (l label) beside(p, direction point, distance float64) label {
	l.center = p + scale(direction, distance)
	for l.gap(p, 0) < distance {
		l.center += scale(direction, 0.5)
	}
	return l
}

// placeLabels puts each label where it has most room.
func (p Picture) placeLabels(names []string) []label {
	upright := p.kind == Incidence && slices.ContainsFunc(names, func(name string) bool { return utf8.RuneCountInString(name) > 2 })
	labels := make([]label, 0, len(names))
	for atom, name := range names {
		if runes := []rune(name); len(runes) > maxLabelRunes {
			name = string(runes[:maxLabelRunes-1]) + "…"
		}
		var best label
		most := math.Inf(-1)
		for _, l := range p.places(atom, label{text: name, upright: upright}) {
			if room := p.room(atom, l, labels); room > most {
				best, most = l, room
			}
		}
		labels = append(labels, best)
	}
	return labels
}

// places lists where an atom's label may go.
func (p Picture) places(atom int, l label) (places []label) {
	switch p.kind {
	case Incidence:
		return []label{l.beside(p.atoms[atom].path[0].start, 1i, 3)}
	case Dual:
		c := p.atoms[atom].path[0]
		for _, distance := range []float64{3, 15} {
			places = append(places, l.beside(c.start, -c.tangent, distance), l.beside(c.end(), c.tangent, distance))
		}
	default:
		const directions = 24
		for _, distance := range []float64{dotRadius + 2.5, dotRadius + 6} {
			for i := range directions {
				places = append(places, l.beside(p.atoms[atom].dots[0], cmplx.Rect(1, 2*math.Pi*float64(i)/directions), distance))
			}
		}
	}
	return places
}

// room rates a place by its distance from other ink. Given enough of that, nearer to the atom and outward is better.
func (p Picture) room(atom int, l label, placed []label) float64 {
	const enough = 5
	room, own := float64(enough), p.atoms[atom]
	for _, other := range placed {
		room = min(room, l.gap(other.center, other.halfSize())-2)
	}
	if p.kind == Dual || p.kind == Incidence { // the end of a line is better where no other ends near it
		apart := 3.0 * fontSize
		for other, m := range p.atoms {
			if other != atom {
				apart = min(apart, math.Abs(m.path[0].level(l.center)))
			}
		}
		return room + (apart-own.path[0].distance(l.center))/4
	}
	for other, m := range p.atoms {
		if other != atom {
			room = min(room, l.gap(m.dots[0], 0)-3*dotRadius)
		}
	}
	for _, m := range p.coatoms {
		for _, c := range m.path {
			if offset, normal := c.offset(l.center); math.Abs(offset)-l.extent(normal) < room && c.isBeside(l.center) {
				room = math.Abs(offset) - l.extent(normal)
			}
		}
	}
	return room - l.gap(own.dots[0], 0)/2 + (abs(l.center)-abs(own.dots[0]))/20
}
