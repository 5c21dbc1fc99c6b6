package polynomial

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/testkit"
)

func (s source) generators() []Polynomial {
	s.small = s.small || len(s.variables) > 2
	generators := make([]Polynomial, 1+s.IntN(3))
	for i := range generators {
		generators[i] = s.nonzero(3, 2)
	}
	return generators
}

func TestIdealLaws(t *testing.T) {
	eachSource(600, func(s source) {
		generators := s.generators()
		ideal := s.Ideal(generators...)
		var member Polynomial
		for _, g := range generators {
			member = s.Add(member, s.Mul(g, s.polynomial(3, 2)))
		}
		p := s.polynomial(5, 3)
		s.check(t, "membership", ideal.Remainder(member), Polynomial{})
		s.check(t, "normal form", ideal.Remainder(s.Add(p, member)), ideal.Remainder(p))

		slices.Reverse(generators)
		if other := s.Ideal(member).With(generators...); !slices.EqualFunc(ideal.Basis(), other.Basis(), Polynomial.Equal) {
			t.Fatalf("one ideal has the bases %v and %v", ideal.Basis(), other.Basis())
		}
	})
}

func TestBasesAgreeWithSingular(t *testing.T) {
	names := Names(12)
	list := func(polynomials []Polynomial) string {
		texts := []string{"0"}
		for _, p := range polynomials {
			texts = append(texts, p.Format(names))
		}
		return "ideal(" + strings.Join(texts, ",") + ")"
	}
	var script strings.Builder
	script.WriteString(`LIB "elim.lib"; proc same(ideal I, ideal J) { return(size(reduce(I,std(J)))+size(reduce(J,std(I)))==0); }` + "\n")
	var cases []string
	eachSource(200, func(s source) {
		if s.Characteristic() > 7 || !s.small {
			return
		}
		generators, f := s.generators(), s.nonzero(2, 2)
		ideal, coefficients := s.Ideal(generators...), "integer"
		if s.IsField() {
			coefficients = fmt.Sprint(s.Characteristic())
		}
		fmt.Fprintf(&script, "ring r=%s,(%s,z),dp; ideal I=%s; ideal J=I,z*(%s)-1;\n",
			coefficients, strings.Join(names, ","), list(generators), f.Format(names))
		fmt.Fprintf(&script, "print(same(I,%s) && same(eliminate(J,z),%s));\n",
			list(ideal.Basis()), list(ideal.Saturate(f).Basis()))
		fmt.Fprintf(&script, "ring s=%d,(%s),dp; print(dim(std(imap(r,I)))==%d); kill r,s;\n",
			s.Characteristic(), strings.Join(names, ","), ideal.Dimension(len(names)))
		cases = append(cases, fmt.Sprint(generators, " and ", f, " in characteristic ", s.Characteristic()))
	})
	singular := exec.CommandContext(t.Context(), testkit.Program(t, "Singular"), "-q")
	singular.Stdin = strings.NewReader(script.String() + "quit;\n")
	output, err := singular.Output()
	answers := strings.Fields(string(output))
	if err != nil || len(answers) != 2*len(cases) {
		t.Fatalf("Singular: %v\n%s", err, output)
	}
	for i, answer := range answers {
		if answer != "1" {
			t.Errorf("Singular disagrees on %s", cases[i/2])
		}
	}
}

func TestClosedPoints(t *testing.T) {
	a, b := Variable(0), Variable(9)
	quadratic := func(x Polynomial, linear, constant int64) Polynomial {
		return x.Mul(x.Add(Constant(linear))).Add(Constant(constant))
	}
	for _, c := range []struct {
		name             string
		prime            uint64
		generators       []Polynomial
		points, rational int
	}{
		{"no variables", 5, nil, 1, 1},
		{"F_4", 2, []Polynomial{quadratic(a, 1, 1)}, 1, 0},
		{"a double point", 3, []Polynomial{quadratic(a, 1, 1)}, 1, 1},
		{"two points", 7, []Polynomial{quadratic(a, 1, 1)}, 2, 2},
		{"F_4 doubled", 2, []Polynomial{quadratic(a, 1, 1), b.Mul(b).Sub(a.Mul(a))}, 1, 0},
		{"F_4 over itself", 2, []Polynomial{quadratic(a, 1, 1), quadratic(b, 1, 1)}, 2, 0},
		{"F_16 as a tower", 2, []Polynomial{quadratic(a, 1, 1), quadratic(b, 1, 0).Add(a)}, 1, 0},
		{"F_2 and F_4", 2, []Polynomial{quadratic(a, 1, 1).Mul(a), b.Sub(a)}, 2, 1},
		{"the roots of -1 modulo a large prime", 1<<64 - 59, []Polynomial{quadratic(a, 0, 1)}, 2, 2},
	} {
		r := Integers().Modulo(c.prime)
		for i, g := range c.generators {
			c.generators[i] = r.Reduce(g)
		}
		if points, rational := r.Ideal(c.generators...).ClosedPoints(); points != c.points || rational != c.rational {
			t.Errorf("%s: %d points, %d rational; want %d and %d", c.name, points, rational, c.points, c.rational)
		}
	}
}
