package canon_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"matroiddb/internal/matroid"
)

type input struct {
	name  string
	m     matroid.Matroid
	order *big.Int // of the automorphism group, where it is known
}

func largeInputs() []input {
	random := rand.New(rand.NewPCG(6, 6))
	wreath := func(base *big.Int, copies int) *big.Int {
		power := new(big.Int).Exp(base, big.NewInt(int64(copies)), nil)
		return power.Mul(power, factorial(copies))
	}
	inputs := []input{
		{"PG(2,5)", plane(5), big.NewInt(372000)},
		{"PG(2,7)", plane(7), big.NewInt(5630688)},
		{"uniform", build(64, nil), factorial(64)},
		{"near-pencil", build(64, []matroid.Set{matroid.FirstAtoms(63)}), factorial(63)},
		{"two lines", build(64, []matroid.Set{matroid.FirstAtoms(32), ^matroid.FirstAtoms(32)}), wreath(factorial(32), 2)},
		{"disjoint triples", build(63, translates(0, 0b111, 3, 21)), wreath(factorial(3), 21)},
		{"concurrent triples", build(63, translates(1, 0b110, 2, 31)), wreath(factorial(2), 31)},
		{"grid", build(64, append(translates(0, 0xff, 8, 8), translates(0, 0x0101010101010101, 1, 8)...)), wreath(factorial(8), 2)},
		{"disjoint Fano planes", copies(plane(2), 9), wreath(big.NewInt(168), 9)},
	}
	for i, totient := range []int64{2, 6, 4, 6} {
		r := 6 + i
		inputs = append(inputs, input{fmt.Sprint("Dowling ", 3*r+3), dowling(r), big.NewInt(6 * int64(r*r) * totient)})
	}
	inputs = append(inputs, input{"monomial 36", monomial(12), big.NewInt(6 * 12 * 12 * 4)})
	for i, totient := range []int64{4, 12, 6, 8, 8, 16, 6} {
		k := 12 + i
		inputs = append(inputs, input{fmt.Sprint("polygon ", 2*k), polygon(k), big.NewInt(int64(k) * totient)})
	}
	for _, c := range [][2]int{{0, 20}, {0, 40}, {0, 80}, {0, 200}, {8, 30}, {15, 15}, {30, 100}} {
		inputs = append(inputs, input{name: fmt.Sprintf("sparse %d+%d", c[0], c[1]), m: sparse(random, 64, c[0], c[1])})
	}
	return inputs
}

func build(n int, coatoms []matroid.Set) matroid.Matroid {
	m, err := matroid.New(n, coatoms)
	if err != nil {
		panic(err)
	}
	return m
}

// translates returns count sets: the core, with the petal shifted by multiples of the step.
func translates(core, petal matroid.Set, step, count int) (sets []matroid.Set) {
	for i := range count {
		sets = append(sets, core|petal<<(i*step))
	}
	return sets
}

func copies(m matroid.Matroid, count int) matroid.Matroid {
	var coatoms []matroid.Set
	for _, coatom := range m.LongCoatoms() {
		coatoms = append(coatoms, translates(0, coatom, m.N(), count)...)
	}
	return build(count*m.N(), coatoms)
}

// plane is the projective plane of prime order p.
func plane(p int) matroid.Matroid {
	coatoms := append(translates(matroid.SetOf(p*p+p), matroid.FirstAtoms(p), p, p), matroid.FirstAtoms(p+1)<<(p*p))
	for slope := range p {
		for intercept := range p {
			line := matroid.SetOf(p*p + slope)
			for x := range p {
				line = line.With(p*x + (slope*x+intercept)%p)
			}
			coatoms = append(coatoms, line)
		}
	}
	return build(p*p+p+1, coatoms)
}

// dowling is the Dowling geometry of the cyclic group of order r.
func dowling(r int) matroid.Matroid {
	var coatoms []matroid.Set
	for side := range 3 {
		coatoms = append(coatoms, matroid.FirstAtoms(r)<<(side*r)|matroid.SetOf(3*r+side, 3*r+(side+1)%3))
	}
	for i := range r * r {
		coatoms = append(coatoms, matroid.SetOf(i/r, r+i%r, 2*r+(i/r+i%r)%r))
	}
	return build(3*r+3, coatoms)
}

// monomial is the Dowling geometry without its three corners.
func monomial(r int) matroid.Matroid {
	var coatoms []matroid.Set
	for _, coatom := range dowling(r).LongCoatoms() {
		coatoms = append(coatoms, coatom&matroid.FirstAtoms(3*r))
	}
	return build(3*r, coatoms)
}

// thinned drops each triple with probability 1/2.
func thinned(random *rand.Rand, m matroid.Matroid) matroid.Matroid {
	return shuffled(random, build(m.N(), slices.DeleteFunc(slices.Clone(m.LongCoatoms()), func(coatom matroid.Set) bool {
		return coatom.Len() == 3 && random.IntN(2) == 0
	})))
}

// polygon is the arrangement of the axes and sides of a regular k-gon.
func polygon(k int) matroid.Matroid {
	coatoms := []matroid.Set{matroid.FirstAtoms(k)}
	for j := range k {
		for i := range j {
			coatoms = append(coatoms, matroid.SetOf((i+j)%k, k+i, k+j))
		}
	}
	return build(2*k, coatoms)
}

// sparse tries to add random coatoms with four atoms, and then with three.
func sparse(random *rand.Rand, n, quadruples, triples int) matroid.Matroid {
	m := build(n, nil)
	for i := range quadruples + triples {
		size := 3
		if i < quadruples {
			size = 4
		}
		m = withCoatoms(m, matroid.SetOf(random.Perm(n)[:size]...))
	}
	return m
}

// symmetric returns a random matroid with an automorphism that has some cycles of one length and some fixed atoms.
// Half of the time a further triple spoils it.
func symmetric(random *rand.Rand, length, cycles, fixed int) matroid.Matroid {
	n := length*cycles + fixed
	rotation := make([]int, n)
	for atom := range rotation {
		if rotation[atom] = atom; atom < length*cycles {
			rotation[atom] = (atom + cycles) % (length * cycles)
		}
	}
	m := build(n, nil)
	for range 1 + random.IntN(8) {
		orbit := []matroid.Set{matroid.SetOf(random.Perm(n)[:3+random.IntN(2)]...)}
		for i := range length - 1 {
			orbit = append(orbit, orbit[i].Map(rotation))
		}
		m = withCoatoms(m, orbit...)
	}
	if random.IntN(2) == 0 {
		m = withCoatoms(m, matroid.SetOf(random.Perm(n)[:3]...))
	}
	return shuffled(random, m)
}

// withCoatoms adds the coatoms if they fit.
func withCoatoms(m matroid.Matroid, coatoms ...matroid.Set) matroid.Matroid {
	if larger, err := matroid.New(m.N(), slices.Concat(m.LongCoatoms(), coatoms)); err == nil {
		return larger
	}
	return m
}
