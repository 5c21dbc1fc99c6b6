package notation_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

func TestMatsumotosLists(t *testing.T) {
	simpleKeys := map[canon.Key]bool{}
	for i, want := range []int{1, 2, 4, 9, 23, 68, 383} {
		n, before := i+3, len(simpleKeys)
		var others []string
		for _, line := range testkit.SharedLines(t, fmt.Sprintf("data/matsumoto/n%02dr03.txt", n)) {
			m, simple := testkit.FromColex(line)
			if !simple {
				others = append(others, line)
				continue
			}
			if got := mustRead(t, "", line).Matroid; !got.Equal(m) || string(notation.Colex.Append(nil, got)) != line+"\n" {
				t.Errorf("%s gives %v, want %v", line, got, m)
			}
			simpleKeys[keyOf(t, m)] = true
		}
		if got := len(simpleKeys) - before; got != want {
			t.Errorf("%d atoms: %d simple matroids, want %d", n, got, want)
		}
		for _, line := range others {
			if err := refusal(t, "", line); err.Code != fault.NotSimple || err.Parameter != "simplify" {
				t.Errorf("%s: got %s, %v", line, err.Code, err)
			}
			reading := mustRead(t, "simplify=true", line)
			if elements := len(slices.Concat(reading.Labels...)) + len(reading.Loops); elements != n || reading.Matroid.N() >= n {
				t.Errorf("%s gives %v with the labels %v and the loops %v", line, reading.Matroid, reading.Labels, reading.Loops)
			}
			if got := inflate(reading, n); got != line {
				t.Errorf("%s gives a simplification of %s", line, got)
			}
		}
	}
}

// inflate returns the colex string of the matroid that a reading was simplified from.
func inflate(reading notation.Reading, n int) string {
	atomOf := func(element int) int {
		return slices.IndexFunc(reading.Labels, func(class []string) bool { return slices.Contains(class, fmt.Sprint(element+1)) })
	}
	var text []byte
	for k := range n {
		for j := range k {
			for i := range j {
				x, y, z := atomOf(i), atomOf(j), atomOf(k)
				mark := byte('0')
				if min(x, y, z) >= 0 && x != y && reading.Matroid.IsBasis(x, y, z) {
					mark = '*'
				}
				text = append(text, mark)
			}
		}
	}
	return string(text)
}

func TestMacaulay2sArrangements(t *testing.T) {
	multiplicities := map[string]string{
		"braid": "3,4", "X2": "6,5", "X3": "6,3", "Pappus": "9,9", "(9_3)_2": "9,9", "nonFano": "3,6", "MacLane": "4,8",
		"Hessian": "12,0,9", "Ziegler1": "18,6", "Ziegler2": "18,6", "Desargues": "15,10",
	}
	keys := map[string]canon.Key{}
	for _, line := range testkit.SharedLines(t, "data/macaulay2-arrangements.jsonl") {
		var arrangement struct {
			Name           string
			Characteristic uint64
		}
		if err := json.Unmarshal([]byte(line), &arrangement); err != nil {
			t.Fatal(err)
		}
		reading := mustRead(t, "", line)
		if got := reading.Matroid.Multiplicities().String(); got != multiplicities[arrangement.Name] ||
			reading.Arrangement.Field.Characteristic() != arrangement.Characteristic {
			t.Errorf("%s has the multiplicities %s over %v", arrangement.Name, got, reading.Arrangement.Field)
		}
		keys[arrangement.Name] = keyOf(t, reading.Matroid)
	}
	if len(keys) != len(multiplicities) || keys["Ziegler1"] != keys["Ziegler2"] || keys["Pappus"] == keys["(9_3)_2"] {
		t.Errorf("got the keys %v", keys)
	}
	for _, name := range []string{"Pappus", "nonFano", "MacLane", "Desargues"} {
		if keys[name] != keyOf(t, mustRead(t, "", name).Matroid) {
			t.Errorf("%s is not the matroid of that name", name)
		}
	}
}
