package arrangement

import (
	"slices"

	"matroiddb/internal/algebra/field"
)

// Vector is a point or a line of the projective plane, or the coefficients of a linear form.
type Vector [3]field.Element

// IsZero reports whether all three coordinates are zero.
func (v Vector) IsZero() bool { return v[0].IsZero() && v[1].IsZero() && v[2].IsZero() }

// Dot returns the scalar product.
func (v Vector) Dot(w Vector) field.Element {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

// Cross returns the cross product: the line through two points, or the point on two lines.
func (v Vector) Cross(w Vector) Vector {
	minor := func(i, j int) field.Element { return v[i].Mul(w[j]).Sub(v[j].Mul(w[i])) }
	return Vector{minor(1, 2), minor(2, 0), minor(0, 1)}
}

// Scale returns c·v.
func (v Vector) Scale(c field.Element) Vector { return Vector{c.Mul(v[0]), c.Mul(v[1]), c.Mul(v[2])} }

// Normalized returns the multiple of v whose first nonzero coordinate is 1, or zero for zero.
func (v Vector) Normalized() Vector {
	first := slices.IndexFunc(v[:], func(x field.Element) bool { return !x.IsZero() })
	if first < 0 {
		return v
	}
	return v.Scale(v[first].Inverse())
}
