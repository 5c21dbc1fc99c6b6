package points

import (
	"math/big"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/polynomial"
)

// realShadow returns a polynomial in x that vanishes at every real point of the plane curve f(x, y) = 0. It is 0 if
// the curve has a real arc that is not vertical.
//
// Between two neighbouring real roots of the resultant of f and ∂f/∂y, the roots in y neither meet nor escape, so
// the number of real ones is constant. If it is 0 at one sample in each such gap, only those roots are left for x.
func realShadow(r polynomial.Ring, f polynomial.Polynomial, x, y int) polynomial.Polynomial {
	f = r.Radical(f)
	critical := r.Resultant(f, r.Derivative(f, y), y)
	point := Point{field.Rationals, make([]field.Element, max(x, y)+1)}
	samples := []*big.Rat{new(big.Rat)}
	for i, root := range point.specialize(critical, x).RealRoots() {
		// The intervals do not overlap, and their ends are not roots.
		low, high := root.Interval()
		if i == 0 {
			samples[0] = low
		}
		samples = append(samples, high)
	}
	for _, sample := range samples {
		point.Coordinates[x] = field.Rational(sample)
		if len(point.specialize(f, y).RealRoots()) > 0 {
			return polynomial.Polynomial{}
		}
	}
	return critical
}
