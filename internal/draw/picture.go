// Package draw makes pictures of matroids, as SVG and TikZ.
//
// A picture shows every incidence between an atom and a long coatom, and no other. Layouts come from numerical
// optimization, so each is measured before it is returned, and an incidence grid stands in when none is readable.
// The search is seeded and counts steps, not time: the same input gives the same picture.
//
// Lengths in a Picture are CSS pixels.
package draw

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"matroiddb/internal/matroid"
)

// Kind says how a picture shows atoms and coatoms.
type Kind string

// The kinds of picture.
const (
	Straight  Kind = "straight"    // points, and straight lines
	Curved    Kind = "curved"      // points, and lines of which some are arcs
	Dual      Kind = "arrangement" // lines, and their crossings
	Incidence Kind = "grid"        // columns and rows
)

// Picture is an immutable drawing of a matroid.
type Picture struct {
	kind    Kind
	m       matroid.Matroid
	atoms   []mark
	coatoms []mark // the long ones
}

// mark is the ink for one atom or coatom.
type mark struct {
	path  path
	dots  []point
	color uint32 // RGB, or 0 for that of the text
}

// Options say how to write a picture. The zero value gives one to put in a page or a paper, with the atoms numbered.
type Options struct {
	Standalone bool     // a whole file: SVG in black on white, or a LaTeX document
	Thumbnail  bool     // square and bold, with no labels and no parts to point at
	Unlabeled  bool     // no labels beside the atoms
	Labels     []string // by atom, in place of its number; any text is safe
}

const (
	dotRadius   = 4.5
	strokeWidth = 1.4
)

// palette tells arcs apart. Each colour has a contrast of more than 3 to 1 with both white and near black.
var palette = [...]uint32{0x2f7fd1, 0xd4562e, 0x1f9468, 0xa862c9, 0xad7f12, 0xd14f8a, 0x1a92a3, 0x7c8a1e}

// pageSide is the size of a picture of n atoms.
func pageSide(n int) float64 { return 340 * max(1, math.Pow(float64(n)/14, 0.65)) }

// Kind returns the kind of the picture.
func (p Picture) Kind() Kind { return p.kind }

// Description says in words what the picture shows.
func (p Picture) Description() string {
	atoms, long := len(p.atoms), len(p.coatoms)
	switch {
	case p.kind == Incidence:
		return fmt.Sprintf("An incidence grid with a column for each of the %d atoms and %s, one for each coatom "+
			"with three or more atoms. A dot marks each atom of a coatom.", atoms, counted(long, "row"))
	case p.kind == Dual && long == 0:
		return fmt.Sprintf("The %d atoms as straight lines, no three through a point.", atoms)
	case p.kind == Dual:
		return fmt.Sprintf("The %d atoms as straight lines, with %s where three or more cross.", atoms, counted(long, "dot"))
	case long == 0:
		return fmt.Sprintf("The %d atoms as points, no three on a line.", atoms)
	}
	curved := 0
	for _, coatom := range p.coatoms {
		if !coatom.path.isStraight() {
			curved++
		}
	}
	var parts []string
	if curved < long {
		parts = append(parts, counted(long-curved, "straight line"))
	}
	if curved > 0 {
		parts = append(parts, counted(curved, "curve"))
	}
	return fmt.Sprintf("The %d atoms as points, with %s for the coatoms of three or more atoms.", atoms, strings.Join(parts, " and "))
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// names returns the label of each atom, with nothing in it that cannot be printed.
func (p Picture) names(options Options) []string {
	names := make([]string, len(p.atoms))
	for atom := range names {
		names[atom] = strconv.Itoa(atom + 1)
		if atom < len(options.Labels) {
			names[atom] = strings.Map(func(r rune) rune {
				if !unicode.IsPrint(r) {
					return ' '
				}
				return r
			}, options.Labels[atom])
		}
	}
	return names
}

// page is a picture as it is to be written.
type page struct {
	labels         []label // by atom, or none
	bounds         box
	radius, stroke float64
}

func (p Picture) page(options Options) page {
	g := page{radius: dotRadius, stroke: strokeWidth}
	if !options.Thumbnail && !options.Unlabeled {
		g.labels = p.placeLabels(p.names(options))
	}
	for _, marks := range [...][]mark{p.atoms, p.coatoms} { // the origin is always inside
		for _, m := range marks {
			for _, c := range m.path {
				g.bounds = g.bounds.withCurve(c)
			}
			for _, dot := range m.dots {
				g.bounds = g.bounds.with(dot)
			}
		}
	}
	for _, l := range g.labels {
		g.bounds = g.bounds.with(l.center - l.halfSize()).with(l.center + l.halfSize())
	}
	if options.Thumbnail {
		side := g.bounds.side()
		g.bounds = boxAround(g.bounds.center()).padded(complex(side/2, side/2))
		if p.kind != Incidence { // as bold as the gaps allow
			gaps := p.gaps()
			g.radius = max(dotRadius, min(side/30, 0.4*gaps.dots, 0.65*gaps.clearance))
			g.stroke = g.radius * 0.42
		}
	}
	g.bounds = g.bounds.padded(complex(g.radius+4, g.radius+4))
	return g
}

// number writes a length to a hundredth of a pixel.
func number(x float64) string {
	return strconv.FormatFloat(float64(int64(math.Round(x*100)))/100, 'f', -1, 64)
}
