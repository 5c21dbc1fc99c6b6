package notation_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/testkit"
)

// subsets returns the sets of the given size among n atoms that pass the test.
func subsets(n, size int, test func(matroid.Set) bool) (sets []matroid.Set) {
	for set := range matroid.Set(1) << n {
		if set.Len() == size && test(set) {
			sets = append(sets, set)
		}
	}
	return sets
}

func collinear(m matroid.Matroid, set matroid.Set) bool {
	return slices.ContainsFunc(m.LongCoatoms(), func(coatom matroid.Set) bool { return (coatom & set).Len() >= 3 })
}

type listing struct {
	query string
	sets  []matroid.Set
}

// listStyle is one way to punctuate a list of sets.
type listStyle struct{ before, open, within, close, between, after string }

var listStyles = []listStyle{
	{"[", "[", ",", "]", ",", "]"}, {"[ ", "[ ", ", ", " ]", ",\n  ", " ];"}, {`$\{`, `\{`, ",", `\}`, `, \\ &`, `\}$.`},
	{"", "(", ", ", ")", ", ", ""}, {"", "{", " ", "}", "\n", "\n"}, {"", "", " ", "", "\r\n", ""}, {"", "", ";", ";", "\n\n", ""},
	{"", "", "\t", "", "\n", "\n"}, {"", "", ",", "", "; ", ""}, {"[", "frozenset({", ", ", "})", ", ", ",]"}, {"{", "set {", ", ", "}", ", ", "}"},
}

func (s listStyle) write(random *rand.Rand, sets []matroid.Set, labels []string) string {
	var written []string
	for _, i := range random.Perm(len(sets)) {
		var names []string
		for atom := range sets[i].All() {
			names = append(names, labels[atom])
		}
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		written = append(written, s.open+strings.Join(names, s.within)+s.close)
	}
	return s.before + strings.Join(written, s.between) + s.after
}

var labelStyles = []func(int) string{
	strconv.Itoa,
	func(i int) string { return strconv.Itoa(i + 1) },
	func(i int) string { return string(rune('a' + i)) },
	func(i int) string { return "H_" + strconv.Itoa(i+1) },
	func(i int) string { return "p" + strconv.Itoa(i+5) },
}

// The labels of a reading, followed by the relabelling of the canonical form, must carry the sets as they were written
// onto the canonical coatoms, whatever their order, their labels and their punctuation.
func TestLabelsMapTheInputOntoTheCanonicalForm(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		n := 4 + random.IntN(8)
		m := testkit.RandomMatroid(random, n)
		nonbases := subsets(n, 3, func(s matroid.Set) bool { return collinear(m, s) })
		bases := subsets(n, 3, func(s matroid.Set) bool { return !collinear(m, s) })
		circuits := append(subsets(n, 4, func(s matroid.Set) bool { return !collinear(m, s) }), nonbases...)
		ways := []listing{{"", slices.Collect(m.Coatoms())}, {"", bases}, {"as=bases", bases}}
		if !slices.Contains(m.Degrees(), n-1) { // each atom is on a long coatom
			ways = append(ways, listing{"", m.LongCoatoms()}, listing{"", nonbases}, listing{"as=circuits", circuits})
		}
		way, style := ways[random.IntN(len(ways))], labelStyles[random.IntN(len(labelStyles))]
		var labels []string
		for _, i := range random.Perm(n) {
			labels = append(labels, style(i))
		}
		text := listStyles[random.IntN(len(listStyles))].write(random, way.sets, labels)

		reading := mustRead(t, way.query, text)
		form, err := canon.Minimize(t.Context(), reading.Matroid)
		if err != nil || reading.Matroid.N() != n {
			t.Fatalf("%s\ngives %v, %v", text, reading.Matroid, err)
		}
		image := make([]int, n)
		for atom, class := range reading.Labels {
			image[slices.Index(labels, class[0])] = form.Relabeling[atom]
		}
		if !m.Relabel(image).Equal(form.Matroid) {
			t.Fatalf("%s\ngives %v with the labels %v", text, reading.Matroid, reading.Labels)
		}
	}
}

// Every set of triples on five elements is tried against the exchange axiom as the books state it.
func TestBasesAgainstTheExchangeAxiom(t *testing.T) {
	triples := subsets(5, 3, func(matroid.Set) bool { return true })
	for choice := matroid.Set(1); choice < 1<<len(triples); choice++ {
		var bases []matroid.Set
		var numbers [][]int
		for i := range choice.All() {
			bases, numbers = append(bases, triples[i]), append(numbers, triples[i].Numbers())
		}
		valid := true
		for _, a := range bases {
			for _, b := range bases {
				for x := range (a &^ b).All() {
					valid = valid && slices.ContainsFunc(slices.Collect((b&^a).All()), func(y int) bool {
						return slices.Contains(bases, a.Without(x).With(y))
					})
				}
			}
		}
		text, _ := json.Marshal(numbers)
		if _, err := read(t, "as=bases&n=5&simplify=true", string(text)); (err == nil) != valid || err != nil && fault.CodeOf(err) != fault.NotAMatroid {
			t.Errorf("%s: got %v, but the axiom says %v", text, err, valid)
		}
	}
}

// Small integer matrices are held against their determinants, in several notations and characteristics.
func TestMatricesAgainstDeterminants(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		p := []int{0, 0, 2, 3, 7}[random.IntN(5)]
		columns := make([][3]int, 4+random.IntN(6))
		var rows [3][]string
		var forms []string
		for j := range columns {
			for i := range 3 {
				columns[j][i] = random.IntN(7) - 3
				rows[i] = append(rows[i], strconv.Itoa(columns[j][i]))
			}
			forms = append(forms, fmt.Sprintf("%dx%+d y %+d*z", columns[j][0], columns[j][1], columns[j][2]))
		}
		var colex strings.Builder
		for k, c := range columns {
			for j, b := range columns[:k] {
				for _, a := range columns[:j] {
					determinant := a[0]*(b[1]*c[2]-b[2]*c[1]) - a[1]*(b[0]*c[2]-b[2]*c[0]) + a[2]*(b[0]*c[1]-b[1]*c[0])
					if determinant == 0 || p != 0 && determinant%p == 0 {
						colex.WriteByte('0')
					} else {
						colex.WriteByte('*')
					}
				}
			}
		}
		want, wantErr := read(t, "simplify=true", colex.String())
		query := "simplify=true&field=QQ"
		if p != 0 {
			query = fmt.Sprintf("simplify=true&field=GF(%d)", p)
		}
		table := func(within, between string) string {
			return strings.Join([]string{strings.Join(rows[0], within), strings.Join(rows[1], within), strings.Join(rows[2], within)}, between)
		}
		for _, text := range []string{
			table(" ", "\n"), "[" + table("  ", "; ") + "]", `\begin{pmatrix}` + table(" & ", `\\`) + `\end{pmatrix}`, "{{" + table(", ", "},\n {") + "}}",
			"[" + strings.Join(forms, ", ") + "]", "(" + strings.Join(forms, ")(") + ")", strings.Join(forms, "\n"),
		} {
			got, err := read(t, query, text)
			if fault.CodeOf(err) != fault.CodeOf(wantErr) || !got.Matroid.Equal(want.Matroid) || fmt.Sprint(got.Labels, got.Loops) != fmt.Sprint(want.Labels, want.Loops) {
				t.Fatalf("%s\n%s\ngives %v %v, %v; want %v %v, %v", query, text, got.Matroid, got.Labels, err, want.Matroid, want.Labels, wantErr)
			}
		}
	}
}

// curl -d sends a file without its line ends. Each spelling must then give its matroid or be refused.
func TestLostLineEndsAreNotMisread(t *testing.T) {
	for _, s := range allSpellings {
		want := keyOf(t, testkit.Matroid(t, s.n, s.coatoms))
		for _, text := range s.texts {
			query, body := splitQuery(text)
			for _, query := range []string{query, fmt.Sprintf("%s&n=%d", query, s.n)} {
				if reading, err := read(t, query, strings.ReplaceAll(body, "\n", "")); err == nil && keyOf(t, reading.Matroid) != want {
					t.Errorf("%s %q\ngives %v: %s", query, body, reading.Matroid, reading.As.Summary)
				}
			}
		}
	}
	for _, text := range []string{k4Lines, fanoGrid, "123\n145\n246\n356", "# K4\n" + k4Sets, "{1,2,3},{1,4,5}, # more\n{2,4,6},{3,5,6}", "x\ny\nz\nx-y\nx-z"} {
		if err := refusal(t, "", strings.ReplaceAll(text, "\n", "")); !strings.Contains(err.Detail, "--data-binary") {
			t.Errorf("%q: %v does not name the cure", text, err)
		}
	}
}
