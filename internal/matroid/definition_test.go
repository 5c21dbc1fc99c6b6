package matroid_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

// The functions here follow the definitions word for word, with no regard for speed.

func rank(m matroid.Matroid, s matroid.Set) int {
	if s.Len() < 3 {
		return s.Len()
	}
	for coatom := range m.Coatoms() {
		if coatom.Contains(s) {
			return 2
		}
	}
	return 3
}

func pow(base, exponent int) int {
	if exponent == 0 {
		return 1
	}
	return base * pow(base, exponent-1)
}

func tutteAt(m matroid.Matroid, x, y int) (value int) {
	for s := range m.Atoms() + 1 {
		value += pow(x-1, 3-rank(m, s)) * pow(y-1, s.Len()-rank(m, s))
	}
	return value
}

func characteristicAt(m matroid.Matroid, t int) int { return -tutteAt(m, 1-t, 0) }

func degree(m matroid.Matroid, atom int) (count int) {
	for coatom := range m.Coatoms() {
		if coatom.Has(atom) {
			count++
		}
	}
	return count
}

// divides reports whether (t-1)(t-degree+1) divides the characteristic polynomial.
func divides(m matroid.Matroid, atom int) bool {
	root := degree(m, atom) - 1
	if root == 1 {
		return characteristicAt(m, 0) == -(m.N() - 2) // the other root is n-2
	}
	return characteristicAt(m, root) == 0
}

func inductivelyFree(m matroid.Matroid) bool {
	for atom := range m.N() {
		if deletion, err := m.Delete(atom); err == nil && divides(m, atom) && inductivelyFree(deletion) {
			return true
		}
	}
	return m.N() == 3
}

func isModular(m matroid.Matroid, coatom matroid.Set) bool {
	return !slices.ContainsFunc(slices.Collect(m.Coatoms()), func(other matroid.Set) bool { return other&coatom == 0 })
}

func isNice(coatoms []matroid.Set, blocks [3]matroid.Set) bool {
	for _, coatom := range coatoms {
		sizes := []int{(coatom & blocks[0]).Len(), (coatom & blocks[1]).Len(), (coatom & blocks[2]).Len()}
		if !slices.Contains(sizes, 0) || !slices.Contains(sizes, 1) {
			return false
		}
	}
	return !slices.Contains(blocks[:], 0) && slices.ContainsFunc(blocks[:], func(b matroid.Set) bool { return b.Len() == 1 })
}

func factored(m matroid.Matroid) bool {
	coatoms := slices.Collect(m.Coatoms())
	for code := range pow(3, m.N()) {
		var blocks [3]matroid.Set
		for atom := range m.N() {
			block := code / pow(3, atom) % 3
			blocks[block] = blocks[block].With(atom)
		}
		if isNice(coatoms, blocks) {
			return true
		}
	}
	return false
}

// samples returns seeded random matroids, most of them split, and those that readers know.
func samples(t *testing.T) []matroid.Matroid {
	all := []matroid.Matroid{
		testkit.Matroid(t, 7, testkit.Fano), testkit.Matroid(t, 7, testkit.NonFano), testkit.Matroid(t, 9, testkit.AG23),
		testkit.Matroid(t, 11, testkit.PaperM1), testkit.Matroid(t, 11, testkit.PaperM2),
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := 0; len(all) < 400; i++ {
		m := testkit.RandomMatroid(random, 3+len(all)%7)
		if _, split := m.Exponents(); split || i%40 == 0 {
			all = append(all, m)
		}
	}
	return all
}

func TestPolynomialsAgreeWithTheirDefinitions(t *testing.T) {
	for _, m := range samples(t) {
		tutte, value := m.Multiplicities().TuttePolynomial(m.N()), 0
		for i, row := range tutte {
			for j, coefficient := range row[:m.N()] {
				value += coefficient * pow(-7, i) * pow(11, j)
			}
		}
		if want := tutteAt(m, -7, 11); value != want {
			t.Errorf("%v: T(-7, 11) = %d, want %d", m, value, want)
		}
		p := m.Multiplicities().CharacteristicPolynomial(m.N())
		var roots []int
		for root := 1; root < m.N(); root++ {
			want := characteristicAt(m, root)
			if got := p[0] + p[1]*root + p[2]*root*root + p[3]*pow(root, 3); got != want {
				t.Errorf("%v: χ(%d) = %d, want %d", m, root, got, want)
			}
			if root*(m.N()-1-root) == -characteristicAt(m, 0) {
				roots = append(roots, root)
			}
		}
		exponents, split := m.Exponents()
		if split != (roots != nil) || split && exponents != (matroid.Exponents{A: roots[0], B: roots[len(roots)-1]}) {
			t.Errorf("%v: exponents %v, want %v", m, exponents, roots)
		}
	}
}

func TestVerdictsAgreeWithTheirDefinitions(t *testing.T) {
	for _, m := range samples(t) {
		coatoms := slices.Collect(m.Coatoms())
		exponents, split := m.Exponents()
		check := func(name string, got, want, evidenceHolds bool) {
			if got != want || got && !evidenceHolds {
				t.Errorf("%v: %s is %v, want %v; its evidence holds: %v", m, name, got, want, evidenceHolds)
			}
		}

		modular, ok := m.ModularCoatom()
		check("supersolvable", ok, slices.ContainsFunc(coatoms, func(c matroid.Set) bool { return isModular(m, c) }),
			slices.Contains(coatoms, modular) && isModular(m, modular))

		atoms := slices.Collect(m.Atoms().All())
		atom, ok := m.DividingAtom()
		check("divisionally free", ok, slices.ContainsFunc(atoms, func(a int) bool { return divides(m, a) }), divides(m, atom))

		blocks, ok, _ := m.NicePartition(t.Context())
		check("factored", ok, factored(m), isNice(coatoms, blocks) && blocks[0]^blocks[1]^blocks[2] == m.Atoms())

		order, ok, _ := m.DeletionOrder(t.Context())
		check("inductively free", ok, inductivelyFree(m), isDeletionOrder(m, order))

		atomBalanced := split && !slices.ContainsFunc(atoms, func(a int) bool { return degree(m, a) > exponents.A })
		coatomBalanced := split && coatoms[0].Len() < exponents.A
		check("atom balanced", m.IsAtomBalanced(), atomBalanced, true)
		check("coatom balanced", m.IsCoatomBalanced(), coatomBalanced, true)
		check("strongly balanced", m.IsStronglyBalanced(), atomBalanced && coatomBalanced, true)

		// Euler's formula gives the chambers of a simplicial arrangement as two thirds of its edges.
		edges := 0
		for _, coatom := range coatoms {
			edges += coatom.Len()
		}
		check("simplicial", m.Multiplicities().IsSimplicial(), 3*(1-len(coatoms)+edges) == 2*edges, true)
	}
}

func isDeletionOrder(m matroid.Matroid, order []int) bool {
	left := m.Atoms()
	for _, atom := range order {
		position := (left & matroid.FirstAtoms(atom)).Len()
		deletion, err := m.Delete(position)
		if err != nil || !left.Has(atom) || !divides(m, position) {
			return false
		}
		m, left = deletion, left.Without(atom)
	}
	return m.N() == 3
}
