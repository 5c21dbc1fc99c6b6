package testkit

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"matroiddb/internal/matroid"
)

// Long coatoms, for Matroid, of matroids that many tests use.
const (
	Fano      = "123 145 167 246 257 347 356"                          // 7 atoms
	NonFano   = "123 145 167 246 257 347"                              // 7 atoms
	MacLane   = "123 145 167 246 258 357 368 478"                      // 8 atoms
	Pappus    = "123 456 789 157 168 247 269 348 359"                  // 9 atoms
	NonPappus = "123 456 157 168 247 269 348 359"                      // 9 atoms
	AG23      = "123 145 167 189 246 258 279 349 357 368 478 569"      // 9 atoms
	PaperM1   = "1234 1567 189a 258b 369b 26a 279 35a 459 47b"         // 11 atoms, Example 1.1
	PaperM2   = "1234 1567 2589 368a 479a 18b 27b 39b 46b 5ab"         // 11 atoms, Example 1.1
	Paper13   = "12345 16789 26abc 37ad 48bd 59cd 38c 49a 57b"         // 13 atoms, free but not rigid
	Paper14   = "12345 16789 1abc 26ad 27be 36ce 38bd 49ae 47d 57c " + // 14 atoms, Example 1.2
		"58a 59b 5de 9cd"
)

// Matroid builds a matroid from coatoms such as "123 145": one digit an atom, from 1, with a for 10, b for 11, ...
func Matroid(t testing.TB, n int, coatoms string) matroid.Matroid {
	t.Helper()
	var sets []matroid.Set
	for word := range strings.FieldsSeq(coatoms) {
		var set matroid.Set
		for _, digit := range word {
			number, err := strconv.ParseInt(string(digit), 36, 0)
			if err != nil {
				t.Fatal(err)
			}
			set = set.With(int(number) - 1)
		}
		sets = append(sets, set)
	}
	m, err := matroid.New(n, sets)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// FromColex reads a colex string, in which 0 marks a nonbasis, and reports whether it is a simple matroid.
// It shares no code with the product's reader, so that tests can hold one against the other.
func FromColex(text string) (m matroid.Matroid, simple bool) {
	var join [matroid.MaxAtoms][matroid.MaxAtoms]matroid.Set
	n, position := 2, 0
	for ; position < len(text); n++ {
		for second := range n {
			for first := range second {
				if text[position] == '0' {
					triple := matroid.SetOf(first, second, n)
					join[first][second] |= triple
					join[first][n] |= triple
					join[second][n] |= triple
				}
				position++
			}
		}
	}
	var coatoms []matroid.Set
	for second := range n {
		for first := range second {
			coatoms = append(coatoms, join[first][second].With(first).With(second))
		}
	}
	m, err := matroid.New(n, coatoms)
	return m, err == nil
}

// RandomMatroid returns a matroid on n atoms, anywhere from uniform to crowded with long coatoms.
func RandomMatroid(random *rand.Rand, n int) matroid.Matroid {
	var coatoms []matroid.Set
	m := matroid.Unchecked(n, nil)
	for range random.IntN(n * n) {
		size := 3
		for size < n-1 && random.IntN(3) == 0 {
			size++
		}
		coatom := matroid.SetOf(random.Perm(n)[:size]...)
		if larger, err := matroid.New(n, append(coatoms, coatom)); err == nil {
			m, coatoms = larger, append(coatoms, coatom)
		}
	}
	return m
}

// SteinerSystem returns Bose's triple system on 63 atoms. It is so regular that its canonical form is out of reach.
func SteinerSystem(t testing.TB) matroid.Matroid {
	t.Helper()
	var triples []matroid.Set
	for x := range 21 {
		for level := range 3 {
			for y := range x {
				half := (x + y) * 11 % 21
				triples = append(triples, matroid.SetOf(3*x+level, 3*y+level, 3*half+(level+1)%3))
			}
		}
		triples = append(triples, matroid.SetOf(3*x, 3*x+1, 3*x+2))
	}
	m, err := matroid.New(63, triples)
	if err != nil {
		t.Fatal(err)
	}
	return m
}
