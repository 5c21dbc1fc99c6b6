package notation_test

import (
	"math/rand/v2"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

// samples returns the extreme shapes, which the systems treat apart, and some well-known matroids.
func samples(t testing.TB) []matroid.Matroid {
	return []matroid.Matroid{
		testkit.Matroid(t, 3, ""), testkit.Matroid(t, 4, "123"), testkit.Matroid(t, 5, ""), testkit.Matroid(t, 6, "23456"),
		testkit.Matroid(t, 6, "123"), testkit.Matroid(t, 7, testkit.Fano), testkit.Matroid(t, 9, testkit.NonPappus),
		testkit.Matroid(t, 11, testkit.PaperM1),
	}
}

func export(t testing.TB, f notation.Format, matroids ...matroid.Matroid) string {
	text := []byte(f.Header())
	for _, m := range matroids {
		text = f.AppendItem(text, keyOf(t, m), m)
	}
	return string(text) + f.Footer()
}

func TestEveryFormatReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	matroids := samples(t)
	for range 150 {
		matroids = append(matroids, testkit.RandomMatroid(random, 3+random.IntN(14)))
	}
	large := []matroid.Matroid{testkit.Matroid(t, 64, ""), testkit.RandomMatroid(random, 64), matroid.Unchecked(64, []matroid.Set{matroid.FirstAtoms(63)})}
	for _, f := range notation.Formats {
		for _, m := range append(large, matroids...) {
			texts := []string{string(f.Append(nil, m))}
			if f.Streams() {
				texts = append(texts, f.Header()+string(f.AppendItem(nil, canon.KeyOf(m), m))+f.Footer())
			}
			for _, text := range texts {
				if got := mustRead(t, "", text).Matroid; !got.Equal(m) {
					t.Fatalf("%s: %v reads back as %v from\n%s", f, m, got, text)
				}
			}
		}
	}
}

func TestAnExportOfSeveralIsNotReadAsOne(t *testing.T) {
	for _, f := range notation.Formats {
		for _, matroids := range [][]matroid.Matroid{samples(t), samples(t)[3:5], nil} {
			if !f.Streams() {
				continue
			}
			if err := refusal(t, "", export(t, f, matroids...)); len(matroids) > 0 && err.Code != fault.Ambiguous {
				t.Errorf("%s: got %s, %v", f, err.Code, err)
			}
		}
	}
}

func TestAppendItemDoesNotAllocate(t *testing.T) {
	m, buffer := testkit.Matroid(t, 14, testkit.Paper14), make([]byte, 0, 4096)
	for _, f := range notation.Formats {
		if count := testing.AllocsPerRun(10, func() { f.AppendItem(buffer, canon.Key{}, m) }); count != 0 {
			t.Errorf("%s allocates %v times", f, count)
		}
	}
}

func BenchmarkAppendItem(b *testing.B) {
	m, buffer := testkit.Matroid(b, 14, testkit.Paper14), make([]byte, 0, 4096)
	for _, f := range notation.Formats {
		b.Run(string(f), func(b *testing.B) {
			for b.Loop() {
				f.AppendItem(buffer, canon.Key{}, m)
			}
		})
	}
}
