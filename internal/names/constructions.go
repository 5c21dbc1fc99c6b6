package names

import (
	"math/bits"

	"matroiddb/internal/matroid"
)

// must panics on a faulty definition. No input reaches it, and the tests build every definition.
func must(m matroid.Matroid, err error) matroid.Matroid {
	if err != nil {
		panic(err)
	}
	return m
}

func withCoatoms(n int, coatoms ...matroid.Set) matroid.Matroid { return must(matroid.New(n, coatoms)) }

// relaxed makes a basis of one three-atom coatom. Wherever it is used, all of them are alike.
func relaxed(build func() matroid.Matroid) func() matroid.Matroid {
	return func() matroid.Matroid {
		m := build()
		return withCoatoms(m.N(), m.LongCoatoms()[1:]...)
	}
}

// pointLineDual has the long coatoms of m as its atoms, and a coatom for each atom of m.
func pointLineDual(m matroid.Matroid) matroid.Matroid {
	pencils := make([]matroid.Set, m.N())
	for i, coatom := range m.LongCoatoms() {
		for atom := range coatom.All() {
			pencils[atom] = pencils[atom].With(i)
		}
	}
	return withCoatoms(len(m.LongCoatoms()), pencils...)
}

// triangles has the edges of a complete graph as atoms, and its triangles as long coatoms.
func triangles(vertices int) matroid.Matroid {
	edge := func(i, j int) int { return j*(j-1)/2 + i }
	var coatoms []matroid.Set
	for k := range vertices {
		for j := range k {
			for i := range j {
				coatoms = append(coatoms, matroid.SetOf(edge(i, j), edge(i, k), edge(j, k)))
			}
		}
	}
	return withCoatoms(edge(0, vertices), coatoms...)
}

// pappus has three lines of points A, B and C, where Ck is the crossing of AiBj and AjBi.
func pappus() matroid.Matroid {
	var coatoms []matroid.Set
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		coatoms = append(coatoms, matroid.FirstAtoms(3)<<(3*i), matroid.SetOf(i, 3+j, 6+k), matroid.SetOf(j, 3+i, 6+k))
	}
	return withCoatoms(9, coatoms...)
}

// parallelClasses returns the lines of the plane over GF(q), by direction. The point (x, y) is atom qx + y.
func parallelClasses(q int) [][]matroid.Set {
	classes := make([][]matroid.Set, q+1)
	for intercept := range q {
		classes[q] = append(classes[q], matroid.FirstAtoms(q)<<(q*intercept))
		for slope := range q {
			var line matroid.Set
			for x := range q {
				line = line.With(q*x + multiplyAdd(q, slope, x, intercept))
			}
			classes[slope] = append(classes[slope], line)
		}
	}
	return classes
}

// multiplyAdd returns ab + c in GF(q), for q a prime, 4 or 8. In the last two an element's bits are the coefficients
// of a polynomial modulo t² + t + 1 or t³ + t + 1.
func multiplyAdd(q, a, b, c int) int {
	if q != 4 && q != 8 {
		return (a*b + c) % q
	}
	for i := range bits.Len(uint(b)) {
		c ^= a * (b >> i & 1)
		if a <<= 1; a >= q {
			a ^= q | 0b11
		}
	}
	return c
}

func affinePlane(q int) matroid.Matroid {
	var lines []matroid.Set
	for _, class := range parallelClasses(q) {
		lines = append(lines, class...)
	}
	return withCoatoms(q*q, lines...)
}

func projectivePlane(q int) matroid.Matroid {
	lines := []matroid.Set{matroid.FirstAtoms(q+1) << (q * q)}
	for direction, class := range parallelClasses(q) {
		for _, line := range class {
			lines = append(lines, line.With(q*q+direction))
		}
	}
	return withCoatoms(q*q+q+1, lines...)
}

// polygon is the arrangement of the k axes and k sides of a regular polygon, for k = n/2, with the line at infinity
// if n is odd. Side i touches the incircle at the angle 2πi/k, so it meets side j on the axis at the angle π(i+j)/k.
func polygon(n int) matroid.Matroid {
	k := n / 2
	coatoms := []matroid.Set{matroid.FirstAtoms(k)}
	for j := range k {
		for i := range j {
			crossing := matroid.SetOf((i+j)%k, k+i, k+j)
			if parallel := 2*(j-i) == k; parallel && n%2 == 1 {
				crossing = crossing.With(n - 1)
			}
			coatoms = append(coatoms, crossing)
		}
	}
	return withCoatoms(n, coatoms...)
}
