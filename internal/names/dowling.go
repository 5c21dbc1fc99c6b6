package names

import "matroiddb/internal/matroid"

// group is a finite group whose elements are the numbers below its order.
type group struct {
	order   int
	product func(a, b int) int
}

func cyclic(order int) group { return group{order, func(a, b int) int { return (a + b) % order }} }

func (g group) times(h group) group {
	return group{g.order * h.order, func(a, b int) int {
		return g.product(a/h.order, b/h.order)*h.order + h.product(a%h.order, b%h.order)
	}}
}

// inverted extends the cyclic group of an x of order r by a y that inverts x, with y² = x^square. That gives the dihedral
// and the quaternion groups. The element 2i + j is x^i y^j.
func inverted(r, square int) group {
	return group{2 * r, func(a, b int) int {
		if a%2 == 0 {
			return (a + b) % (2 * r)
		}
		return 2*((a/2-b/2+r+b%2*square)%r) + 1 - b%2
	}}
}

// dowling is the Dowling geometry of rank 3: a triangle with a copy of the group on each side, where a on the first,
// b on the second and ab on the third are collinear.
func (g group) dowling() matroid.Matroid {
	r := g.order
	var coatoms []matroid.Set
	for side := range 3 {
		coatoms = append(coatoms, matroid.FirstAtoms(r)<<(side*r)|matroid.SetOf(3*r+side, 3*r+(side+1)%3))
	}
	for a := range r {
		for b := range r {
			coatoms = append(coatoms, matroid.SetOf(a, r+b, 2*r+g.product(a, b)))
		}
	}
	return withCoatoms(3*r+3, coatoms...)
}
