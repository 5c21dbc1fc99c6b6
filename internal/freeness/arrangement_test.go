package freeness

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/arrangement"
	"matroiddb/internal/matroid"
	"matroiddb/internal/realize/realizetest"
)

// orbit returns the images of the vectors under cyclic shifts, and under multiplying a coordinate by the unit.
func orbit(unit field.Element, vectors ...arrangement.Vector) arrangement.Arrangement {
	a := arrangement.Arrangement{Field: unit.Field()}
	for seen := map[string]bool{}; len(vectors) > 0; vectors = vectors[1:] {
		if v := vectors[0].Normalized(); !seen[fmt.Sprint(v)] {
			seen[fmt.Sprint(v)] = true
			a.Vectors = append(a.Vectors, v)
			vectors = append(vectors, arrangement.Vector{v[1], v[2], v[0]}, arrangement.Vector{unit.Mul(v[0]), v[1], v[2]})
		}
	}
	return a
}

func rootOf(t *testing.T, modulus ...int64) (root, zero, one field.Element) {
	k := must(field.Extension(t.Context(), field.IntPolynomial(field.Rationals, modulus...), "a"))
	return k.Generator(), k.Zero(), k.One()
}

func TestReflectionArrangementsHaveTheirExponents(t *testing.T) {
	type vector = arrangement.Vector
	type group struct {
		name        string
		arrangement arrangement.Arrangement
		a, b        int
	}
	var groups []group
	for r, cyclotomic := range map[int][]int64{2: {1, 1}, 3: {1, 1, 1}, 4: {1, 0, 1}, 5: {1, 1, 1, 1, 1}, 8: {1, 0, 0, 0, 1}} {
		root, zero, one := rootOf(t, cyclotomic...)
		difference, axis := vector{one, one.Neg(), zero}, vector{one, zero, zero}
		groups = append(groups,
			group{fmt.Sprintf("G(%d,%d,3)", r, r), orbit(root, difference), min(r+1, 2*r-2), max(r+1, 2*r-2)},
			group{fmt.Sprintf("G(%d,1,3)", r), orbit(root, difference, axis), r + 1, 2*r + 1})
	}
	root, zero, one := rootOf(t, -1, -1, 1)
	groups = append(groups, group{"H3", orbit(one.Neg(), vector{one, zero, zero}, vector{root, one, root.Inverse()}), 5, 9})
	root, zero, one = rootOf(t, 2, 1, 1)
	groups = append(groups, group{"G24", orbit(one.Neg(), vector{one, zero, zero}, vector{one, one, zero}, vector{one, one, root}), 9, 11})
	root, zero, one = rootOf(t, 1, 1, 1)
	hesse := []vector{{one, zero, zero}, {one, one, one}}
	groups = append(groups, group{"G25", orbit(root, hesse...), 4, 7},
		group{"G26", orbit(root, append(hesse, vector{one, one.Neg(), zero})...), 7, 13})

	for _, g := range groups {
		free, exponents, err := OfArrangement(t.Context(), g.arrangement)
		if err != nil || !free || exponents != (matroid.Exponents{A: g.a, B: g.b}) {
			t.Errorf("%s: free %v with %v, %v", g.name, free, exponents, err)
			continue
		}
		// OfArrangement takes a shortcut for most of them.
		s := realizetest.Analyze(t, must(g.arrangement.Matroid()))
		if !must(isFreeAt(t.Context(), g.arrangement, s.Matroid, 0)) {
			t.Errorf("%s fails Yoshinaga's criterion", g.name)
		}
		if l := must(locusAt(t.Context(), s.Matroid, s.Moduli, bestAtom(s.Matroid))); !l.Free.Has(0) || l.Nonfree.Has(0) {
			t.Errorf("%s has the locus %+v", g.name, l)
		}
	}
}

func TestOfArrangementDependsOnTheField(t *testing.T) {
	three := must(field.Finite(3))
	affine := arrangement.Arrangement{Field: three}
	for i := range int64(9) {
		affine.Vectors = append(affine.Vectors, arrangement.Vector{three.One(), three.Int(i / 3), three.Int(i)})
	}
	if free, _, err := OfArrangement(t.Context(), affine); free || err != nil {
		t.Errorf("AG(2,3) over GF(3): %v, %v", free, err)
	}
	four := must(field.Finite(4))
	monomial := orbit(four.Generator(), arrangement.Vector{four.One(), four.One(), four.Zero()})
	if free, exponents, err := OfArrangement(t.Context(), monomial); !free || exponents != (matroid.Exponents{A: 4, B: 4}) {
		t.Errorf("AG(2,3) over GF(4): %v, %v, %v", free, exponents, err)
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := OfArrangement(cancelled, monomial); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	affine.Vectors = slices.Repeat(affine.Vectors, 2)
	if _, _, err := OfArrangement(t.Context(), affine); err == nil {
		t.Error("an arrangement with repeated lines is accepted")
	}
}
