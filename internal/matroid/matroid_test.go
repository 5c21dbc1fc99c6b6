package matroid_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

func TestNewNamesWhatIsWrong(t *testing.T) {
	set := matroid.SetOf
	for _, c := range []struct {
		n       int
		coatoms []matroid.Set
		want    string
	}{
		{65, nil, "at most 64 atoms, not 65"},
		{2, nil, "rank is less than 3"},
		{4, []matroid.Set{set(0, 1, 2, 3)}, "all 4 atoms lie in one coatom"},
		{4, []matroid.Set{set(0, 1, 4)}, "{1,2,5} is not a coatom"},
		{4, []matroid.Set{set(2)}, "fewer than two atoms"},
		{6, []matroid.Set{set(2, 3, 4), set(0, 1, 2, 3)}, "{1,2,3,4} and {3,4,5} share the atoms {3,4}"},
		{4, []matroid.Set{set(0, 1), set(0, 1, 2)}, "share the atoms {1,2}"},
	} {
		if _, err := matroid.New(c.n, c.coatoms); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("New(%d, %v) = %v, want %q", c.n, c.coatoms, err, c.want)
		}
	}
}

func TestCoatomsAreSortedAndCompleted(t *testing.T) {
	m := testkit.Matroid(t, 5, "145 24 321 123")
	if got, want := fmt.Sprint(slices.Collect(m.Coatoms())), "[{1,2,3} {1,4,5} {2,4} {2,5} {3,4} {3,5}]"; got != want {
		t.Errorf("coatoms %s, want %s", got, want)
	}
}

func TestNearPencilOnTheMostAtoms(t *testing.T) {
	m, err := matroid.New(64, []matroid.Set{matroid.FirstAtoms(63)})
	if err != nil {
		t.Fatal(err)
	}
	if exponents, _ := m.Exponents(); exponents != (matroid.Exponents{A: 1, B: 62}) {
		t.Errorf("exponents %v", exponents)
	}
	if order, ok, _ := m.DeletionOrder(t.Context()); !ok || slices.Contains(order, 63) {
		t.Errorf("deletion order %v", order)
	}
	if _, err := m.Delete(63); !errors.Is(err, matroid.ErrRank) {
		t.Errorf("deleting the apex: %v", err)
	}
}

func TestPolynomialsOfThePapersExamples(t *testing.T) {
	const eleven = "x^3 + 8*x^2 + 5*x*y^2 + 15*x*y + 16*x + y^8 + 3*y^7 + 6*y^6 + 10*y^5 + 15*y^4 + 21*y^3 + 23*y^2 + 16*y"
	for _, c := range []struct {
		m                     matroid.Matroid
		characteristic, tutte string
	}{
		{testkit.Matroid(t, 11, testkit.PaperM1), "t^3 - 11*t^2 + 35*t - 25", eleven},
		{testkit.Matroid(t, 11, testkit.PaperM2), "t^3 - 11*t^2 + 35*t - 25", eleven},
		{
			testkit.Matroid(t, 14, testkit.Paper14), "t^3 - 14*t^2 + 55*t - 42",
			"x^3 + 11*x^2 + 2*x*y^3 + 10*x*y^2 + 24*x*y + 30*x + y^11 + 3*y^10 + 6*y^9 + 10*y^8 + 15*y^7 + 21*y^6 + " +
				"28*y^5 + 36*y^4 + 43*y^3 + 43*y^2 + 30*y",
		},
	} {
		v := c.m.Multiplicities()
		if got := v.CharacteristicPolynomial(c.m.N()).String(); got != c.characteristic {
			t.Errorf("%v: %s, want %s", c.m, got, c.characteristic)
		}
		if got := v.TuttePolynomial(c.m.N()).String(); got != c.tutte {
			t.Errorf("%v: %s, want %s", c.m, got, c.tutte)
		}
	}
}

func TestMultiplicitiesFixTheAtoms(t *testing.T) {
	for text, want := range map[string]int{"14,9,5,2": 14, "(0, 7, 0)": 7, "3": 3, "0,1": 0, "4": 0, "0": 0} {
		v, err := matroid.ParseMultiplicities(text)
		if n, ok := v.Atoms(); err != nil || ok != (want > 0) || ok && n != want {
			t.Errorf("%s: %d atoms (%v, %v), want %d", text, n, ok, err, want)
		}
	}
	for _, text := range []string{"", "1,,2", "-1", "a"} {
		if _, err := matroid.ParseMultiplicities(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
