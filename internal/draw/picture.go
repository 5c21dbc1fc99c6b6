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
	"slices"
	"strconv"
	"strings"

	"matroiddb/internal/matroid"
)

// Kind says how a picture shows atoms and coatoms.
type Kind string

// The kinds of picture.
const (
	Straight  Kind = "straight"    // points, and straight lines
	Curved    Kind = "curved"      // points, and lines of which some are curved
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

const (
	dotRadius   = 4.5
	strokeWidth = 1.4
)

// palette tells curves apart. Each colour has a contrast of more than 3 to 1 with both white and near black.
var palette = [...]uint32{0x2f7fd1, 0xd4562e, 0x1f9468, 0xa862c9, 0xad7f12, 0xd14f8a, 0x1a92a3, 0x7c8a1e}

func dots(points []point) []mark {
	marks := make([]mark, len(points))
	for i, at := range points {
		marks[i].dots = []point{at}
	}
	return marks
}

// bounds encloses the marks, and the origin, which is among them.
func (p Picture) bounds() (bounds box) {
	for _, m := range slices.Concat(p.atoms, p.coatoms) {
		for _, c := range m.path {
			bounds = bounds.withCurve(c)
		}
		for _, dot := range m.dots {
			bounds = bounds.with(dot)
		}
	}
	return bounds
}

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
		return fmt.Sprintf("The %d atoms as straight lines, with %s where three or more cross. "+
			"Crossings of just two may lie outside the picture.", atoms, counted(long, "dot"))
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
