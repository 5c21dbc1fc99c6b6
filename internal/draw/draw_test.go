package draw_test

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/draw"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/matroid"
	"matroiddb/internal/names"
	"matroiddb/internal/testkit"
)

func named(t testing.TB, name string) matroid.Matroid {
	t.Helper()
	m, _, found := names.Find(name)
	if !found {
		t.Fatalf("%q was not found", name)
	}
	return m
}

// splitSample returns split matroids on 14 atoms, few of which are representable.
func splitSample(t testing.TB, count int) (sample []matroid.Matroid) {
	t.Helper()
	for _, multiplicities := range []matroid.Multiplicities{{14, 9, 5, 2}, {9, 12, 6, 1}, {16, 8, 6, 0, 1}, {15, 6, 8, 1}} {
		search := enumerate.Search{Atoms: 14, Family: enumerate.Split, Multiplicities: multiplicities}
		first, err := search.Sample(t.Context(), 50*count/4)
		if err != nil {
			t.Fatal(err)
		}
		for chunk := range slices.Chunk(first, 50) {
			sample = append(sample, chunk[0])
		}
	}
	return sample
}

func determinant(u, v, w draw.Vector) float64 {
	return u[0]*(v[1]*w[2]-v[2]*w[1]) - u[1]*(v[0]*w[2]-v[2]*w[0]) + u[2]*(v[0]*w[1]-v[1]*w[0])
}

// matroidOf is exact for vectors of small integers.
func matroidOf(vectors []draw.Vector) (matroid.Matroid, error) {
	var coatoms []matroid.Set
	for j, v := range vectors {
		for _, u := range vectors[:j] {
			var coatom matroid.Set
			for k, w := range vectors {
				if determinant(u, v, w) == 0 {
					coatom = coatom.With(k)
				}
			}
			coatoms = append(coatoms, coatom)
		}
	}
	return matroid.New(len(vectors), coatoms)
}

// randomReal returns a matroid with a representation that has been given a badly scaled basis.
func randomReal(random *rand.Rand, n int) (matroid.Matroid, []draw.Vector) {
	for {
		var vectors []draw.Vector
		for _, code := range random.Perm(62)[:n] { // half of the nonzero vectors with entries from -2 to 2
			vectors = append(vectors, draw.Vector{float64(code/25 - 2), float64(code/5%5 - 2), float64(code%5 - 2)})
		}
		if m, err := matroidOf(vectors); err == nil {
			for i, v := range vectors {
				vectors[i] = draw.Vector{1e6 * v[0], v[0] + 1e-3*v[1], v[1] + math.Pi*v[2]}
			}
			return m, vectors
		}
	}
}

func TestSplitMatroidsAreMostlyStraight(t *testing.T) {
	for _, m := range splitSample(t, 60) {
		p := draw.Points(t.Context(), m, nil)
		verify(t, m, p)
		_, coatoms := read(t, p)
		curves := slices.DeleteFunc(coatoms, func(drawn ink) bool { return len(drawn.polyline) == 2 })
		if p.Kind() == draw.Incidence || 2*len(curves) > len(m.LongCoatoms()) {
			t.Errorf("%v: %s", m, p.Description())
		}
	}
}

func TestRandomMatroids(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 80 {
		m := testkit.RandomMatroid(random, 3+i%20)
		p := draw.Points(t.Context(), m, nil)
		verify(t, m, p)
		verify(t, m, draw.Grid(m))
		if m.N() <= 12 && p.Kind() == draw.Incidence {
			t.Errorf("%v has no picture", m)
		}
	}
}

func TestRealRepresentations(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for i := range 48 {
		m, vectors := randomReal(random, 3+i%12)
		points := draw.Points(t.Context(), m, vectors)
		lines, found := draw.Arrangement(t.Context(), m, vectors)
		if points.Kind() != draw.Straight || !found {
			t.Errorf("%v: the points are %s, and found is %t for the lines", m, points.Kind(), found)
			continue
		}
		verify(t, m, points)
		verify(t, m, lines)
	}
}

func TestBadlyChosenParametersAreMoved(t *testing.T) {
	vectors := []draw.Vector{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {1, -1, 0}}
	for _, x := range []float64{1, 2, 1e3, 1e3 + 1, 1e6} {
		vectors = append(vectors, draw.Vector{x, 0, 1}, draw.Vector{0, x, 1})
	}
	m, err := matroidOf(vectors)
	if err != nil {
		t.Fatal(err)
	}
	points := draw.Points(t.Context(), m, vectors)
	lines, found := draw.Arrangement(t.Context(), m, vectors)
	if points.Kind() != draw.Straight || !found {
		t.Fatalf("the points are %s, and found is %t for the lines", points.Kind(), found)
	}
	verify(t, m, points)
	verify(t, m, lines)
}

func TestAWrongRepresentationDrawsNoLie(t *testing.T) {
	fano := testkit.Matroid(t, 7, testkit.Fano)
	nonFano := []draw.Vector{{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}
	for _, vectors := range [][]draw.Vector{
		nonFano, nonFano[:3], make([]draw.Vector, 7),
		slices.Repeat([]draw.Vector{{math.NaN(), math.Inf(1), 1}}, 7),
	} {
		verify(t, fano, draw.Points(t.Context(), fano, vectors))
		if _, found := draw.Arrangement(t.Context(), fano, vectors); found {
			t.Errorf("%v gives Fano as real lines", vectors)
		}
	}
}

func TestFanoIsATriangleWithMediansAndIncircle(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 10 {
		m := testkit.Matroid(t, 7, testkit.Fano).Relabel(random.Perm(7))
		p := draw.Points(t.Context(), m, nil)
		verify(t, m, p)
		atoms, coatoms := read(t, p)
		var center complex128
		for _, atom := range atoms {
			center += atom.dots[0] / 7
		}
		curves := slices.DeleteFunc(coatoms, func(drawn ink) bool { return len(drawn.polyline) == 2 })
		if len(curves) != 1 || cmplx.Abs(curves[0].polyline[0]-curves[0].polyline[len(curves[0].polyline)-1]) > 0.1 {
			t.Fatalf("%v has not just one curve, which is closed", m)
		}
		radius := cmplx.Abs(curves[0].polyline[0] - center)
		for _, at := range curves[0].polyline {
			if math.Abs(cmplx.Abs(at-center)-radius) > 1 {
				t.Fatalf("%v: the curve is no circle around the centre", m)
			}
		}
		if !slices.ContainsFunc(atoms, func(atom ink) bool { return cmplx.Abs(atom.dots[0]-center+complex(0, 2*radius)) < 1 }) {
			t.Fatalf("%v: no corner is at the top", m)
		}
	}
}

func TestKinds(t *testing.T) {
	for name, kind := range map[string]draw.Kind{
		"Pappus": draw.Straight, "Desargues": draw.Straight, "U(3,64)": draw.Straight, "near-pencil 64": draw.Straight,
		"MacLane": draw.Curved, "PG(2,3)": draw.Curved, "PG(2,7)": draw.Incidence, "G(21,21,3)": draw.Incidence,
	} {
		m := named(t, name)
		p := draw.Points(t.Context(), m, nil)
		if verify(t, m, p); p.Kind() != kind {
			t.Errorf("%s is %s, want %s", name, p.Kind(), kind)
		}
	}
}

func TestTheSameMatroidGivesTheSamePicture(t *testing.T) {
	m := testkit.Matroid(t, 14, testkit.Paper14)
	first := draw.Points(t.Context(), m, nil).SVG(draw.Options{})
	if again := draw.Points(t.Context(), m, nil).SVG(draw.Options{}); again != first {
		t.Error("two pictures differ")
	}
}

func TestAnEndedContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	m, vectors := randomReal(rand.New(rand.NewPCG(4, 4)), 12)
	if kind := draw.Points(ended, m, vectors).Kind(); kind != draw.Incidence {
		t.Errorf("the picture is %s", kind)
	}
	if _, found := draw.Arrangement(ended, m, vectors); found {
		t.Error("an arrangement was found")
	}
}

func TestDescription(t *testing.T) {
	const want = "The 7 atoms as points, with 6 straight lines and 1 curve for the coatoms of three or more atoms."
	if got := draw.Points(t.Context(), named(t, "Fano"), nil).Description(); got != want {
		t.Errorf("got %q", got)
	}
}

func TestLabelsStayText(t *testing.T) {
	labels := []string{`<script>`, `"&'`, `}\input{x}`, "%a\n\nb\x00\xff", "^^5c$_#~", "a label that is too long"}
	m := named(t, "Fano")
	for _, p := range []draw.Picture{draw.Points(t.Context(), m, nil), draw.Grid(m)} {
		var texts []string
		for _, g := range parse(t, p.SVG(draw.Options{Labels: labels})).Groups {
			if g.Class == "atom" {
				texts = append(texts, g.Text)
			}
			if g.Atom == 6 && g.Title != "atom "+labels[5] {
				t.Errorf("the title is %q", g.Title)
			}
		}
		if want := []string{labels[0], labels[1], labels[2], "%a  b \ufffd", labels[4], "a label tha…", "7"}; !slices.Equal(texts, want) {
			t.Errorf("the SVG shows %q, want %q", texts, want)
		}
		nodes := regexp.MustCompile(`(?m)^  \\node.*?\) \{(.*)\};$`).FindAllStringSubmatch(p.TikZ(draw.Options{Labels: labels}), -1)
		if len(nodes) != 7 {
			t.Fatalf("%d nodes", len(nodes))
		}
		for _, node := range nodes {
			if plain := regexp.MustCompile(`\\texttt\{\\char\d+\}`).ReplaceAllString(node[1], ""); strings.ContainsAny(plain, `\{}%^$_#~&`) {
				t.Errorf("TeX would read %q as more than text", node[1])
			}
		}
	}
}

func TestOptions(t *testing.T) {
	p := draw.Points(t.Context(), named(t, "Fano"), nil)
	for _, c := range []struct {
		options      draw.Options
		has, hasNone string
	}{
		{draw.Options{}, `tabindex="0"`, "<rect"},
		{draw.Options{Standalone: true}, `fill="#fff"`, "<?"},
		{draw.Options{Thumbnail: true}, `width="96" height="96" role="img"`, "tabindex"},
		{draw.Options{Unlabeled: true}, "<title>atom 7</title>", "<text"},
	} {
		text := p.SVG(c.options)
		if len(parse(t, text).Groups) != 14 || !strings.Contains(text, c.has) || strings.Contains(text, c.hasNone) {
			t.Errorf("%+v gives %s", c.options, text)
		}
		if strings.Contains(text, "style") || strings.Contains(text, "<script") {
			t.Errorf("%+v would break a strict Content-Security-Policy", c.options)
		}
	}
	if text := p.TikZ(draw.Options{Standalone: true}); !strings.HasPrefix(text, `\documentclass`) || !strings.HasSuffix(text, "\\end{document}\n") {
		t.Errorf("no document: %s", text)
	}
}

func TestTikZDrawsWhatSVGDraws(t *testing.T) {
	p := draw.Points(t.Context(), testkit.Matroid(t, 14, testkit.Paper14), nil)
	var paths, dots []complex128
	for _, g := range parse(t, p.SVG(draw.Options{})).Groups {
		if g.Class == "atom" {
			dots = append(dots, complex(g.Circles[0].X, g.Circles[0].Y))
		} else {
			paths = append(paths, coordinates(t, g.Paths[0].D)...)
		}
	}
	var drawn []complex128
	for _, pair := range regexp.MustCompile(`\(.*?\)`).FindAllString(p.TikZ(draw.Options{Unlabeled: true}), -1) {
		drawn = append(drawn, cmplx.Conj(coordinates(t, pair)[0]))
	}
	if !slices.Equal(drawn, append(paths, dots...)) {
		t.Error("the coordinates differ")
	}
}

func BenchmarkPoints(b *testing.B) {
	sample := splitSample(b, 40)
	b.Run("14 atoms, with SVG", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			draw.Points(b.Context(), sample[i%len(sample)], nil).SVG(draw.Options{})
		}
	})
	for _, name := range []string{"Fano", "G24", "near-pencil 64", "PG(2,7)", "A(36,1)"} {
		b.Run(name, func(b *testing.B) {
			m := named(b, name)
			for b.Loop() {
				draw.Points(b.Context(), m, nil)
			}
		})
	}
}

func BenchmarkArrangement(b *testing.B) {
	m, vectors := randomReal(rand.New(rand.NewPCG(5, 5)), 14)
	for b.Loop() {
		draw.Arrangement(b.Context(), m, vectors)
	}
}
