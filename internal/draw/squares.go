package draw

import "math"

// squares is a sum of squared residuals that depend on some points, with its normal equations.
type squares struct {
	sum      float64
	gradient []float64 // Jᵀr, by the x and y of each point in turn
	normal   []float64 // the lower triangle of JᵀJ, in a square array
}

// slope is the gradient of a residual with respect to one point.
type slope struct {
	index int
	by    point
}

func newSquares(points int) *squares {
	return &squares{gradient: make([]float64, 2*points), normal: make([]float64, 4*points*points)}
}

func (s *squares) reset() {
	s.sum = 0
	clear(s.gradient)
	clear(s.normal)
}

// add adds the square of weight times residual.
func (s *squares) add(weight, residual float64, slopes ...slope) {
	size := len(s.gradient)
	weight *= weight
	s.sum += weight * residual * residual
	for _, a := range slopes {
		x, y, i := weight*real(a.by), weight*imag(a.by), 2*a.index
		s.gradient[i] += x * residual
		s.gradient[i+1] += y * residual
		for _, b := range slopes {
			if b.index <= a.index {
				at := i*size + 2*b.index
				upper, lower := s.normal[at:at+2], s.normal[at+size:at+size+2]
				upper[0] += x * real(b.by)
				upper[1] += x * imag(b.by)
				lower[0] += y * real(b.by)
				lower[1] += y * imag(b.by)
			}
		}
	}
}

// solve finds the step of Levenberg's method, (JᵀJ + damping)⁻¹ Jᵀr, by Cholesky's decomposition. The factor is scratch
// memory. If rounding spoils the decomposition the step is NaN, which no comparison accepts.
func (s *squares) solve(damping float64, factor, step []float64) {
	size := len(step)
	for i := range size {
		row := factor[i*size : i*size+i+1]
		for j := range i {
			other := factor[j*size : j*size+j+1]
			row[j] = (s.normal[i*size+j] - dot(row[:j], other)) * other[j]
		}
		row[i] = 1 / math.Sqrt(s.normal[i*size+i]+damping-dot(row[:i], row)) // the diagonal is kept inverted
		step[i] = (s.gradient[i] - dot(row[:i], step)) * row[i]
	}
	for i := size - 1; i >= 0; i-- {
		step[i] *= factor[i*size+i]
		for j, entry := range factor[i*size : i*size+i] {
			step[j] -= entry * step[i]
		}
	}
}

// dot ignores the entries of b past those of a.
func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
