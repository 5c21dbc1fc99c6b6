package realize

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

// largePrime stands in for characteristic 0. It is 1 modulo each order of a root of unity that is used below.
const largePrime = 1_163_962_801

// rootsOfUnity returns the powers of a primitive root of the given order.
func rootsOfUnity(order int) []int64 {
	for base := int64(2); ; base++ {
		root := new(big.Int).Exp(big.NewInt(base), big.NewInt((largePrime-1)/int64(order)), big.NewInt(largePrime)).Int64()
		powers := []int64{1}
		for next := root; next != 1; next = next * root % largePrime {
			powers = append(powers, next)
		}
		if len(powers) == order {
			return powers
		}
	}
}

// monomialArrangement is the reflection arrangement of G(r,r,3), on 3r atoms.
func monomialArrangement(t testing.TB, r int) matroid.Matroid {
	var points []residues
	for _, root := range rootsOfUnity(r) {
		points = append(points, residues{1, -root, 0}, residues{0, 1, -root}, residues{-root, 0, 1})
	}
	return ofPoints(t, points, largePrime)
}

// regularPolygon has the vertices of a regular k-gon and the directions of its chords.
func regularPolygon(t testing.TB, k int) matroid.Matroid {
	var points []residues
	for _, root := range rootsOfUnity(k) {
		points = append(points, residues{root * root % largePrime, 1, root}, residues{-root, 1, 0})
	}
	return ofPoints(t, points, largePrime)
}

// cyclicGroup has a coatom for each three different residues with sum 0, as on a cubic curve.
func cyclicGroup(n int) matroid.Matroid {
	var coatoms []matroid.Set
	for a := range n {
		for b := range a {
			coatoms = append(coatoms, matroid.SetOf(a, b, (2*n-a-b)%n))
		}
	}
	m, _ := matroid.New(n, coatoms)
	return m
}

// smallIntegers is the matroid of a random matrix with entries of at most the given size.
func smallIntegers(t testing.TB, random *rand.Rand, n int, size int64) matroid.Matroid {
	var points []residues
	for len(points) < n {
		p := residues{random.Int64N(2*size+1) - size, random.Int64N(2*size+1) - size, random.Int64N(2*size+1) - size}
		if gcd(gcd(p[0], p[1]), p[2]) == 1 && !slices.Contains(points, p) && !slices.Contains(points, residues{-p[0], -p[1], -p[2]}) {
			points = append(points, p)
		}
	}
	return ofPoints(t, points, largePrime)
}

func TestLargeArrangements(t *testing.T) {
	for _, c := range []struct {
		name    string
		matroid matroid.Matroid
		want    string
	}{
		// In characteristic p the additive group takes the place of the p-th roots of unity.
		{"G(7,7,3)", monomialArrangement(t, 7), "{all 0 false false}"},
		{"G(12,12,3)", monomialArrangement(t, 12), "{all except 2, 3 0 false false}"},
		{"the regular 15-gon", regularPolygon(t, 15), "{all except 3, 5 0 false false}"},
		{"Z/13 on a cubic", cyclicGroup(13), "{all 1 false false}"}, // the modular curve
	} {
		if got := fmt.Sprint(analyze(t, c.matroid).Verdict); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestIntegerMatricesAreRepresentable(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for _, n := range []int{10, 12, 14, 16, 30, 45} {
		m := smallIntegers(t, random, n, 2)
		if c := analyze(t, m).Characteristics; !c.Has(0) || !c.Has(largePrime) {
			t.Errorf("%v has the characteristics %v", m, c)
		}
	}
}

// Sparse matroids of this size have curves and large number fields as moduli. They reach the Gröbner bases and the
// search for a better order, and two labellings take different ways.
func TestHardMatroidsInTwoLabellings(t *testing.T) {
	skipUnlessLong(t)
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m := testkit.RandomMatroid(random, 12+random.IntN(2))
		other := m.Relabel(random.Perm(m.N()))
		if got, want := analyze(t, other).Verdict, decide(t, m); !reflect.DeepEqual(got, want) {
			t.Errorf("%v is %v, but %v is %v", m, want, other, got)
		}
	}
}
