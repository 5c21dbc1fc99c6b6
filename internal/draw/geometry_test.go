package draw_test

import (
	"encoding/xml"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"matroiddb/internal/draw"
	"matroiddb/internal/matroid"
)

// This file measures the SVG text as a browser would draw it. It shares no geometry with the package.

type svg struct {
	ViewBox string `xml:"viewBox,attr"`
	Groups  []struct {
		Class  string `xml:"class,attr"`
		Atom   int    `xml:"data-atom,attr"`
		Coatom int    `xml:"data-coatom,attr"`
		Meets  string `xml:"data-meets,attr"`
		Title  string `xml:"title"`
		Text   string `xml:"text"`
		Paths  []struct {
			D string `xml:"d,attr"`
		} `xml:"path"`
		Circles []struct {
			X float64 `xml:"cx,attr"`
			Y float64 `xml:"cy,attr"`
		} `xml:"circle"`
	} `xml:"g"`
}

// ink is what one group draws.
type ink struct {
	dots     []complex128
	polyline []complex128
	meets    string
}

var (
	numberPattern  = regexp.MustCompile(`-?[\d.]+`)
	commandPattern = regexp.MustCompile(`[MLC][^MLC]+`)
)

func coordinates(t *testing.T, text string) (points []complex128) {
	t.Helper()
	for pair := range slices.Chunk(numberPattern.FindAllString(text, -1), 2) {
		x, errX := strconv.ParseFloat(pair[0], 64)
		y, errY := strconv.ParseFloat(pair[1], 64)
		if errX != nil || errY != nil {
			t.Fatalf("bad numbers in %q", text)
		}
		points = append(points, complex(x, y))
	}
	return points
}

func flatten(t *testing.T, path string) (polyline []complex128) {
	t.Helper()
	const steps = 24
	for _, command := range commandPattern.FindAllString(path, -1) {
		c := coordinates(t, command)
		if command[0] != 'C' {
			polyline = append(polyline, c[0])
			continue
		}
		from := polyline[len(polyline)-1]
		for i := 1; i <= steps; i++ {
			u := complex(float64(i)/steps, 0)
			v := 1 - u
			polyline = append(polyline, v*v*v*from+3*v*v*u*c[0]+3*v*u*u*c[1]+u*u*u*c[2])
		}
	}
	return polyline
}

func parse(t *testing.T, text string) (parsed svg) {
	t.Helper()
	if err := xml.Unmarshal([]byte(text), &parsed); err != nil {
		t.Fatal(err)
	}
	return parsed
}

// read returns the ink of each atom and long coatom, all of which must be in view.
func read(t *testing.T, p draw.Picture) (atoms, coatoms []ink) {
	t.Helper()
	parsed := parse(t, p.SVG(draw.Options{}))
	view := coordinates(t, parsed.ViewBox)
	for _, g := range parsed.Groups {
		drawn := ink{meets: g.Meets}
		if len(g.Paths) > 0 {
			drawn.polyline = flatten(t, g.Paths[0].D)
		}
		for _, c := range g.Circles {
			drawn.dots = append(drawn.dots, complex(c.X, c.Y))
		}
		for _, at := range slices.Concat(drawn.dots, drawn.polyline) {
			if at -= view[0]; !(min(real(at), imag(at), real(view[1]-at), imag(view[1]-at)) > 4.5) {
				t.Fatalf("%s is cut off", g.Title)
			}
		}
		switch {
		case g.Class == "atom" && g.Atom == len(atoms)+1:
			atoms = append(atoms, drawn)
		case g.Class == "coatom" && g.Coatom == len(coatoms)+1:
			coatoms = append(coatoms, drawn)
		default:
			t.Fatalf("%s is out of order", g.Title)
		}
	}
	return atoms, coatoms
}

func distance(p complex128, polyline []complex128) float64 {
	least := math.Inf(1)
	for i, to := range polyline[1:] {
		from := polyline[i]
		along := min(max(real((p-from)/(to-from)), 0), 1)
		least = min(least, cmplx.Abs(from+complex(along, 0)*(to-from)-p))
	}
	return least
}

// verify fails unless the picture shows the incidences of m and no others.
func verify(t *testing.T, m matroid.Matroid, p draw.Picture) {
	t.Helper()
	atoms, coatoms := read(t, p)
	if len(atoms) != m.N() || len(coatoms) != len(m.LongCoatoms()) {
		t.Fatalf("%v: %d atoms and %d coatoms are drawn", m, len(atoms), len(coatoms))
	}
	for i, atom := range atoms {
		for j, coatom := range coatoms {
			gap := math.Inf(1)
			for _, dot := range atom.dots {
				gap = min(gap, distance(dot, coatom.polyline))
			}
			for _, dot := range coatom.dots {
				gap = min(gap, distance(dot, atom.polyline))
			}
			incident := m.LongCoatoms()[j].Has(i)
			if incident && !(gap < 0.1) || !incident && !(gap > 7) {
				t.Fatalf("%v: atom %d is %.2f from coatom %d", m, i+1, gap, j+1)
			}
			if slices.Contains(strings.Fields(atom.meets), strconv.Itoa(j+1)) != incident ||
				slices.Contains(strings.Fields(coatom.meets), strconv.Itoa(i+1)) != incident {
				t.Fatalf("%v: data-meets is wrong about atom %d and coatom %d", m, i+1, j+1)
			}
		}
	}
	var dots []complex128
	for _, drawn := range slices.Concat(atoms, coatoms) {
		for _, dot := range drawn.dots {
			if slices.ContainsFunc(dots, func(other complex128) bool { return cmplx.Abs(dot-other) < 14 }) {
				t.Fatalf("%v: two dots are too near at %v", m, dot)
			}
			dots = append(dots, dot)
		}
		if len(drawn.polyline) > 2 && p.Kind() != draw.Curved {
			t.Fatalf("%v: a picture of the kind %s has a curve", m, p.Kind())
		}
		for i := 2; i < len(drawn.polyline); i++ {
			if way := drawn.polyline[i-2:]; math.Abs(cmplx.Phase((way[2]-way[1])/(way[1]-way[0]))) > 0.1 {
				t.Fatalf("%v: a curve has a corner at %v", m, way[1])
			}
		}
	}
	if p.Kind() == draw.Dual {
		verifyCrossings(t, m, atoms)
	}
}

// verifyCrossings fails if the lines of a basis seem to meet.
func verifyCrossings(t *testing.T, m matroid.Matroid, lines []ink) {
	t.Helper()
	for j, second := range lines {
		for i, first := range lines[:j] {
			from, side := first.polyline[0], first.polyline[1]-first.polyline[0]
			a, b := (second.polyline[0]-from)/side, (second.polyline[1]-from)/side
			if imag(a)*imag(b) >= 0 {
				continue
			}
			crossing := from + side*(a+(b-a)*complex(imag(a)/(imag(a)-imag(b)), 0))
			for k, third := range lines {
				if k != i && k != j && m.IsBasis(i, j, k) && distance(crossing, third.polyline) < 2 {
					t.Fatalf("%v: the lines %d, %d and %d seem to meet", m, i+1, j+1, k+1)
				}
			}
		}
	}
}
