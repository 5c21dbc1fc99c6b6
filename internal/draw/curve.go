package draw

import (
	"math"
	"math/cmplx"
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

// crossing returns the position on a straight curve at which its line meets that of another.
func (c curve) crossing(other curve) float64 {
	return -other.level(c.start) / imag(c.tangent*cmplx.Conj(other.tangent))
}
