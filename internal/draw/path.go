package draw

import (
	"fmt"
	"strings"
)

// path is a chain of curves, each going on smoothly from the one before.
type path []curve

func (p path) isStraight() bool { return len(p) == 1 && p[0].curvature == 0 }

// nearest returns the curve that is nearest to a point, and its distance.
func (p path) nearest(to point) (nearest curve, distance float64) {
	nearest, distance = p[0], p[0].distance(to)
	for _, c := range p[1:] {
		if abs(to-c.start)-c.length < distance && c.distance(to) < distance {
			nearest, distance = c, c.distance(to)
		}
	}
	return nearest, distance
}

func (p path) tangentNear(to point) point {
	c, _ := p.nearest(to)
	_, normal := c.offset(to)
	return normal * -1i
}

// format writes the start, and then each straight piece and each Bézier piece in its own format.
func (p path) format(formatPoint func(point) string, line, bezier string) string {
	var text strings.Builder
	text.WriteString(formatPoint(p[0].start))
	for _, c := range p {
		if c.curvature == 0 {
			fmt.Fprintf(&text, line, formatPoint(c.end()))
			continue
		}
		for _, piece := range c.beziers() {
			fmt.Fprintf(&text, bezier, formatPoint(piece[0]), formatPoint(piece[1]), formatPoint(piece[2]))
		}
	}
	return text.String()
}
