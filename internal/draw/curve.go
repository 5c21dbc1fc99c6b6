package draw

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
)

// point is a point or a vector of the plane, with the y axis pointing up.
type point = complex128

func norm(p point) float64            { return real(p)*real(p) + imag(p)*imag(p) }
func abs(p point) float64             { return math.Sqrt(norm(p)) }
func scale(p point, by float64) point { return complex(real(p)*by, imag(p)*by) }
func unit(p point) point              { return scale(p, 1/abs(p)) }

// curve is a piece of a line or a circle. One set of formulas covers both, and stays exact as a circle flattens.
type curve struct {
	start     point
	tangent   point   // at the start, of length 1
	curvature float64 // positive if it turns left
	length    float64
}

func segment(from, to point) curve {
	length := abs(to - from)
	return curve{start: from, tangent: scale(to-from, 1/length), length: length}
}

// arcTo returns the arc that leaves a point along a tangent and ends in another point.
func arcTo(from, tangent, to point) curve {
	c := curve{start: from, tangent: tangent}
	end := c.local(to)
	if math.Abs(imag(end)) < 1e-9*real(end) {
		return segment(from, to)
	}
	c.curvature = 2 * imag(end) / norm(end)
	c.length = 2 * math.Atan2(imag(end), real(end)) / c.curvature
	return c
}

// arcThrough returns the arc through three points.
func arcThrough(from, via, to point) curve {
	return arcTo(from, unit((via-from)*(to-from)*cmplx.Conj(to-via)), to)
}

// local moves the start to 0 and the tangent to 1.
func (c curve) local(p point) point { return (p - c.start) * cmplx.Conj(c.tangent) }

// level vanishes on the whole line or circle, and near it is about the distance to its left.
func (c curve) level(p point) float64 {
	z := c.local(p)
	return imag(z) - c.curvature*norm(z)/2
}

// offset returns the signed distance from the whole line or circle, and the direction in which it grows.
func (c curve) offset(p point) (distance float64, normal point) {
	gradient := 1i - scale(c.local(p), c.curvature)
	size := abs(gradient) + 1e-300
	return 2 * c.level(p) / (1 + size), scale(c.tangent*gradient, 1/size)
}

// position returns how far to go from the start to be nearest to p. On a circle that is never backward.
func (c curve) position(p point) float64 {
	z, k := c.local(p), math.Abs(c.curvature)
	if k == 0 {
		return real(z)
	}
	angle := math.Atan2(k*real(z), 1-c.curvature*imag(z))
	if angle < 0 {
		angle += 2 * math.Pi
	}
	return angle / k
}

// at returns the point and the tangent after some distance from the start.
func (c curve) at(distance float64) (p, tangent point) {
	if c.curvature == 0 {
		return c.start + scale(c.tangent, distance), c.tangent
	}
	half := cmplx.Rect(1, c.curvature*distance/2)
	return c.start + scale(c.tangent*half, 2*imag(half)/c.curvature), c.tangent * half * half
}

func (c curve) end() point {
	p, _ := c.at(c.length)
	return p
}

// turn is the angle that the curve covers on its circle.
func (c curve) turn() float64 { return math.Abs(c.curvature) * c.length }

func (c curve) isClosed() bool { return c.turn() > 2*math.Pi-1e-9 }

// isBeside reports whether the nearest point of the whole line or circle lies on the piece.
func (c curve) isBeside(p point) bool {
	position := c.position(p)
	return position >= 0 && position <= c.length
}

// distance is measured to the piece, not to the whole line or circle.
func (c curve) distance(p point) float64 {
	if !c.isBeside(p) {
		return min(abs(p-c.start), abs(p-c.end()))
	}
	offset, _ := c.offset(p)
	return math.Abs(offset)
}

// beziers returns the two control points and the end of each piece of a cubic spline from the start. The pieces turn by
// at most 45°, which keeps them within a few millionths of the radius.
func (c curve) beziers() [][3]point {
	pieces := make([][3]point, int(c.turn()/(math.Pi/4+1e-9))+1)
	step := c.length / float64(len(pieces))
	handle := 4 * math.Tan(c.curvature*step/4) / (3 * c.curvature)
	for i := range pieces {
		from, leaving := c.at(step * float64(i))
		to, arriving := c.at(step * float64(i+1))
		pieces[i] = [3]point{from + scale(leaving, handle), to - scale(arriving, handle), to}
	}
	return pieces
}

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

// box is a rectangle with sides along the axes.
type box struct{ low, high point }

func boxAround(p point) box { return box{p, p} }

func (b box) with(p point) box {
	return box{
		complex(min(real(b.low), real(p)), min(imag(b.low), imag(p))),
		complex(max(real(b.high), real(p)), max(imag(b.high), imag(p))),
	}
}

// withCurve samples an arc, so it needs a small margin.
func (b box) withCurve(c curve) box {
	steps := int(8*c.turn()) + 1
	for i := range steps + 1 {
		p, _ := c.at(c.length * float64(i) / float64(steps))
		b = b.with(p)
	}
	return b
}

func (b box) padded(by point) box { return box{b.low - by, b.high + by} }
func (b box) size() point         { return b.high - b.low }
func (b box) center() point       { return scale(b.low+b.high, 0.5) }
func (b box) side() float64       { return max(real(b.size()), imag(b.size())) }

// crossing returns the position on a straight curve at which its line meets that of another.
func (c curve) crossing(other curve) float64 {
	return -other.level(c.start) / imag(c.tangent*cmplx.Conj(other.tangent))
}
