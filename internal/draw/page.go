package draw

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Options say how to write a picture. The zero value gives one to put in a page or a paper, with the atoms numbered.
type Options struct {
	Standalone bool     // a whole file: SVG in black on white, or a LaTeX document
	Thumbnail  bool     // square and bold, with no labels and no parts to point at
	Unlabeled  bool     // no labels beside the atoms
	Labels     []string // by atom, in place of its number; any text is safe
}

// pageSide is the size of a picture of n atoms.
func pageSide(n int) float64 { return 340 * max(1, math.Pow(float64(n)/14, 0.65)) }

// zoom returns the factor by which to enlarge a picture whose dots are crowded, as those of rigid matroids tend to be.
func zoom(dots []point) float64 {
	const wanted, maxZoom = 25, 1.7
	return min(max(wanted/separation(dots), 1), maxZoom)
}

// separation is the least distance between two of the points.
func separation(points []point) float64 {
	least := math.MaxFloat64
	for i, p := range points {
		for _, q := range points[:i] {
			least = min(least, abs(p-q))
		}
	}
	return least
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
	view           box
	radius, stroke float64
}

func (p Picture) page(options Options) page {
	g := page{view: p.bounds(), radius: dotRadius, stroke: strokeWidth}
	if !options.Thumbnail && !options.Unlabeled {
		g.labels = p.placeLabels(p.names(options))
	}
	for _, l := range g.labels {
		g.view = g.view.with(l.center - l.halfSize()).with(l.center + l.halfSize())
	}
	if options.Thumbnail {
		side := g.view.side()
		g.view = boxAround(g.view.center()).padded(complex(side/2, side/2))
		if p.kind != Incidence { // as bold as the gaps allow
			gaps := p.gaps()
			g.radius = max(dotRadius, min(side/38, 0.42*gaps.dots, 0.72*gaps.clearance))
			g.stroke = min(side/120, g.radius/2)
		}
	}
	g.view = g.view.padded(complex(g.radius+4, g.radius+4))
	return g
}

// number writes a length to a hundredth of a pixel.
func number(x float64) string {
	return strconv.FormatFloat(float64(int64(math.Round(x*100)))/100, 'f', -1, 64)
}
