package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"matroiddb/internal/matroid"
)

// Vector is an atom of a real representation, in homogeneous coordinates. It may be approximate.
type Vector [3]float64

func (v Vector) dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v Vector) cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

func (v Vector) unit() Vector {
	length := math.Hypot(math.Hypot(v[0], v[1]), v[2])
	return Vector{v[0] / length, v[1] / length, v[2] / length}
}

// balanced returns projectively equivalent vectors that are spread over the unit sphere. It makes the three
// coordinates orthonormal and the vectors of length 1, in turns.
func balanced(vectors []Vector) []Vector {
	vectors = slices.Clone(vectors)
	product := func(a, b int) (sum float64) {
		for _, v := range vectors {
			sum += v[a] * v[b]
		}
		return sum
	}
	for range 12 {
		for i, v := range vectors {
			vectors[i] = v.unit()
		}
		for a := range 3 {
			for b := range a {
				shared := product(a, b)
				for i := range vectors {
					vectors[i][a] -= shared * vectors[i][b]
				}
			}
			length := math.Sqrt(product(a, a))
			for i := range vectors {
				vectors[i][a] /= length
			}
		}
	}
	return vectors
}

// horizons is the number of lines that are tried as the line at infinity.
const horizons = 500

// projections returns affine views of the vectors, the best spread first. No two have their line at infinity in the
// same place among the points, since relaxing one would lead to the other.
func projections(vectors []Vector, most int) [][]point {
	type view struct {
		horizon  Vector
		behind   matroid.Set
		crowding float64
	}
	vectors = balanced(vectors)
	points := make([]point, len(vectors))
	views := make([]view, 0, horizons)
	for i := range horizons { // a golden spiral covers the hemisphere evenly
		height := (float64(i) + 0.5) / horizons
		around := cmplx.Rect(math.Sqrt(1-height*height), float64(i)*2*math.Pi/math.Phi)
		v := view{horizon: Vector{real(around), imag(around), height}}
		v.behind = project(points, vectors, v.horizon)
		if v.crowding = crowding(points); !math.IsNaN(v.crowding) {
			views = append(views, v)
		}
	}
	slices.SortStableFunc(views, func(v, w view) int { return cmp.Compare(v.crowding, w.crowding) })
	var (
		seen   []matroid.Set
		chosen [][]point
	)
	for _, v := range views {
		if len(chosen) < most && !slices.Contains(seen, v.behind) {
			project(points, vectors, v.horizon)
			seen, chosen = append(seen, v.behind), append(chosen, slices.Clone(points))
		}
	}
	return chosen
}

// project fills in the points, and returns those that the horizon separates from the first.
func project(points []point, vectors []Vector, horizon Vector) (behind matroid.Set) {
	east := horizon.cross(Vector{1, 0, 0}).unit()
	north := horizon.cross(east)
	for i, v := range vectors {
		depth := v.dot(horizon)
		points[i] = complex(v.dot(east)/depth, v.dot(north)/depth)
		if depth*vectors[0].dot(horizon) < 0 {
			behind = behind.With(i)
		}
	}
	makeRound(points)
	return behind
}

// makeRound applies the affine map after which the points are centred, are spread alike in all directions, and have the
// scale of a sketch.
func makeRound(points []point) {
	center := centroid(points)
	var (
		spread float64
		skew   point
	)
	for i := range points {
		points[i] -= center
		spread, skew = spread+norm(points[i]), skew+points[i]*points[i]
	}
	shear := scale(skew, 1/(spread+math.Sqrt(spread*spread-norm(skew))))
	spread = 0
	for i, p := range points {
		points[i] -= shear * cmplx.Conj(p)
		spread += norm(points[i])
	}
	factor := 0.42 * float64(len(points)) / math.Sqrt(spread)
	for i, p := range points {
		points[i] = scale(p, factor)
	}
}

func crowding(points []point) (sum float64) {
	for i, p := range points {
		for _, q := range points[:i] {
			distance := norm(p - q)
			sum += 1 / (distance * distance)
		}
	}
	return sum
}
