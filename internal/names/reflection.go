package names

import (
	"math/big"
	"slices"

	"matroiddb/internal/matroid"
)

// The reflection arrangements are built over a prime field that has the roots of unity which they need. That is exact.
// Some roots are dependent just when their reflections have a common fixed vector, and the dimension of the space that
// a group fixes survives reduction modulo any prime that does not divide its order.

// vector has entries modulo a prime, and its first nonzero entry is 1 once it is normalized.
type vector [3]int

func (v vector) normalized(prime int) vector {
	for i := range v {
		v[i] = (v[i]%prime + prime) % prime
	}
	leading := v[slices.IndexFunc(v[:], func(entry int) bool { return entry != 0 })]
	inverse := int(new(big.Int).ModInverse(big.NewInt(int64(leading)), big.NewInt(int64(prime))).Int64())
	return vector{v[0] * inverse % prime, v[1] * inverse % prime, v[2] * inverse % prime}
}

func (v vector) dot(w vector) int { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// ofRoots returns the matroid of vectors of which no two are parallel.
func ofRoots(roots []vector, prime int) matroid.Matroid {
	var coatoms []matroid.Set
	for j, v := range roots {
		for _, w := range roots[:j] {
			normal := vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
			var coatom matroid.Set
			for atom, root := range roots {
				if normal.dot(root)%prime == 0 {
					coatom = coatom.With(atom)
				}
			}
			coatoms = append(coatoms, coatom)
		}
	}
	return withCoatoms(len(roots), coatoms...)
}

// cartan generates a group: its row i gives the reflection v ↦ v - (row · v) e_i.
type cartan [3]vector

// The exceptional groups have orders with no prime factor above 7, and these numbers suffice for them.
const (
	exceptionalPrime = 211
	omega            = 14 // a root of t² + t + 1, a cube root of unity
	golden           = 33 // a root of t² - t - 1
	kleinian         = 20 // a root of t² + t + 2, which is (-1 + √-7)/2
)

var (
	cartanA3  = cartan{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}
	cartanB3  = cartan{{2, -2, 0}, {-1, 2, -1}, {0, -1, 2}}
	cartanH3  = cartan{{2, -golden, 0}, {-golden, 2, -1}, {0, -1, 2}}
	cartanG24 = cartan{{2, -1, -1}, {-1, 2, -kleinian}, {-1, 1 + kleinian, 2}}
	cartanG25 = cartan{{1 - omega, omega, 0}, {-1, 1 - omega, omega}, {0, -1, 1 - omega}}
	cartanG26 = cartan{{2, omega - 1, 0}, {-1, 1 - omega, omega}, {0, -1, 1 - omega}}
	cartanG27 = cartan{{2, -1, -1}, {-1, 2, -golden * omega}, {-1, -golden * omega * omega, 2}}
)

// arrangement finds the roots as the orbits of the three basis vectors.
func (c cartan) arrangement() matroid.Matroid {
	roots := []vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	for next := 0; next < len(roots); next++ {
		for i, row := range c {
			root := roots[next]
			root[i] -= row.dot(root)
			if root = root.normalized(exceptionalPrime); !slices.Contains(roots, root) {
				roots = append(roots, root)
			}
		}
	}
	return ofRoots(roots, exceptionalPrime)
}

// monomial is the arrangement (x^r - y^r)(y^r - z^r)(z^r - x^r) of G(r,r,3).
func monomial(r int) matroid.Matroid { return ofRoots(monomialRoots(r)) }

// fullMonomial is the arrangement of G(r,1,3), which also has the planes xyz = 0.
func fullMonomial(r int) matroid.Matroid {
	roots, prime := monomialRoots(r)
	return ofRoots(append(roots, vector{1, 0, 0}, vector{0, 1, 0}, vector{0, 0, 1}), prime)
}

func monomialRoots(r int) (roots []vector, prime int) {
	prime = 2*r + 1
	for !big.NewInt(int64(prime)).ProbablyPrime(0) { // exact below 2^64
		prime += r
	}
	for zeta := range prime {
		power := 1
		for range r {
			power = power * zeta % prime
		}
		if power == 1 {
			roots = append(roots, vector{1, -zeta, 0}, vector{0, 1, -zeta}, vector{-zeta, 0, 1})
		}
	}
	return roots, prime
}
