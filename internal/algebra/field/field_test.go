package field

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func numberField(t testing.TB, modulus ...int64) Field {
	return must(Extension(t.Context(), IntPolynomial(Rationals, modulus...), "a"))
}

// finiteFields has small fields, and fields whose order is at the edge of a machine word.
func finiteFields() []Field {
	var fields []Field
	for _, q := range []uint64{2, 3, 4, 7, 9, 64, 1 << 21, 1<<63 - 25, math.MaxUint64 - 58, 4294967291 * 4294967291} {
		fields = append(fields, must(Finite(q)))
	}
	return fields
}

func allFields(t *testing.T) []Field {
	return append(finiteFields(), Rationals, numberField(t, 1, -2, 2), numberField(t, math.MinInt64, 1, 0, 3), numberField(t, 5, 3))
}

func edgeInt(random *rand.Rand) int64 {
	return []int64{0, 0, 0, math.MaxInt64, math.MinInt64, 1 << 32, random.Int64()}[random.IntN(7)] + random.Int64N(7) - 3
}

func randomElement(random *rand.Rand, k Field) Element {
	x := k.Zero()
	for range k.Degree() {
		c := k.Int(edgeInt(random))
		if quotient, err := Div(c, k.Int(edgeInt(random))); err == nil && random.IntN(3) == 0 {
			c = quotient
		}
		if k.Degree() > 1 {
			x = x.Mul(k.Generator())
		}
		x = x.Add(c)
	}
	return x
}

func TestFieldLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, k := range allFields(t) {
		if !k.Modulus().At(k.Generator()).IsZero() || k.Modulus().Degree() != k.Degree() {
			t.Errorf("%v: the generator is not a root of %v", k, k.Modulus())
		}
		for range 60 {
			x, y, z := randomElement(random, k), randomElement(random, k), randomElement(random, k)
			m, n := big.NewInt(edgeInt(random)), big.NewInt(edgeInt(random))
			laws := map[string][2]Element{
				"+ associates":        {x.Add(y).Add(z), x.Add(y.Add(z))},
				"* associates":        {x.Mul(y).Mul(z), x.Mul(y.Mul(z))},
				"* commutes":          {x.Mul(y), y.Mul(x)},
				"* distributes":       {x.Mul(y.Add(z)), x.Mul(y).Add(x.Mul(z))},
				"- adds the negative": {x.Sub(y), x.Add(y.Neg())},
				"- undoes +":          {x.Add(y).Sub(y), x},
				"powers":              {Pow(x, 5), x.Mul(x).Mul(x).Mul(x).Mul(x)},
				"sums of integers":    {k.BigInt(new(big.Int).Add(m, n)), k.Int(m.Int64()).Add(k.Int(n.Int64()))},
				"integer products":    {k.BigInt(new(big.Int).Mul(m, n)), k.Int(m.Int64()).Mul(k.Int(n.Int64()))},
			}
			if !y.IsZero() {
				laws["/ undoes *"] = [2]Element{must(Div(x.Mul(y), y)), x}
			}
			if q := Order(k); q != 0 {
				laws["Fermat"] = [2]Element{Pow(x, q), x}
			}
			for law, sides := range laws {
				if !sides[0].Equal(sides[1]) || sides[0].String() != sides[1].String() {
					t.Fatalf("%v, %s: %v is not %v, at %v, %v, %v", k, law, sides[0], sides[1], x, y, z)
				}
			}
			if x.Equal(y) != x.Sub(y).IsZero() || x.Equal(y) != (x.String() == y.String()) {
				t.Fatalf("%v: equality of %v and %v", k, x, y)
			}
		}
	}
}

func TestDivisionByZero(t *testing.T) {
	k := must(Finite(9))
	if _, err := k.Rat(big.NewRat(1, 6)); !errors.Is(err, ErrDivisionByZero) {
		t.Errorf("1/6 in GF(9): %v", err)
	}
	if x := must(k.Rat(big.NewRat(-1, 2))); !x.Equal(k.One()) {
		t.Errorf("-1/2 in GF(9) is %v", x)
	}
	if _, err := Div(k.One(), k.Int(3)); !errors.Is(err, ErrDivisionByZero) {
		t.Errorf("1/3 in GF(9): %v", err)
	}
}

func TestText(t *testing.T) {
	k := numberField(t, -2, 4, -4)
	a := k.Generator()
	for want, got := range map[string]string{
		"QQ[a]/(2*a^2-2*a+1)":  k.String(),
		"a-1/2":                a.Mul(a).String(),
		"-2*a+2":               a.Inverse().String(),
		"0":                    k.Zero().String(),
		"-t^3+(a-1/2)*t-a":     NewPolynomial(k, a.Neg(), a.Mul(a), k.Zero(), k.Int(-1)).Format("t"),
		"GF(2)[w]/(w^2+w+1)":   must(FiniteNamed(4, "w")).String(),
		"GF(3)[i]/(i^2+1)":     must(Extension(t.Context(), IntPolynomial(must(Finite(3)), 2, 0, 2), "i")).String(),
		"11*x^2-11*x+1":        IntPolynomial(Rationals, 1, -11, 11).String(),
		"18446744073709551556": must(Finite(math.MaxUint64 - 58)).Int(-1).String(),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestParse(t *testing.T) {
	for want, texts := range map[string][]string{
		"QQ":                   {"QQ", "q", " Rationals "},
		"GF(7)":                {"GF(7)", "gf 7", "F_7", "F7", "ZZ/7", "Z/7Z", "ZZ/(7)", "FiniteField(7)", "GF(7^1)"},
		"GF(2)[a]/(a^3+a+1)":   {"GF(8)", "GF(2^3)", "GF(2**3)", "GF(2, 3)", "F_{2^3}"},
		"GF(3)[a]/(a^2+2*a+2)": {"GF(9)"},
	} {
		for _, text := range texts {
			if k, err := Parse(text); err != nil || k.String() != want {
				t.Errorf("%q gives %v, %v; want %s", text, k, err, want)
			}
		}
	}
	for want, texts := range map[error][]string{
		ErrNotAField: {"", "RR", "GF", "GF()", "GF(0)", "GF(1)", "GF(6)", "GF(6^2)", "GF(2^0)", "GF(-3)", "GF(7", "ZZ/4", "GF(1^999999999)"},
		ErrTooLarge:  {"GF(2^64)", "GF(2^999999999)", "GF(18446744073709551629)", "GF(" + strings.Repeat("9", 1e6) + ")"},
	} {
		for _, text := range texts {
			if _, err := Parse(text); !errors.Is(err, want) {
				t.Errorf("%.30q gives %v, want %v", text, err, want)
			}
		}
	}
}

func TestExtensionRefuses(t *testing.T) {
	two, one := must(Finite(2)), IntPolynomial(Rationals, 1)
	for want, moduli := range map[error][]Polynomial{
		ErrNotAField: {one, IntPolynomial(two, 1, 2), IntPolynomial(must(Finite(4)), 1, 1)},
		ErrReducible: {IntPolynomial(Rationals, 4, 0, 0, 0, 1), IntPolynomial(Rationals, 1, 0, 1).Pow(2), IntPolynomial(two, 1, 0, 1)},
		ErrTooLarge: {
			X(Rationals).Pow(MaxDegree + 1).Sub(one), X(two).Pow(64),
			X(Rationals).Scale(Pow(Rationals.Int(2), MaxModulusBits)).Sub(one),
		},
	} {
		for _, modulus := range moduli {
			if _, err := Extension(t.Context(), modulus, "a"); !errors.Is(err, want) {
				t.Errorf("%v over %v gives %v, want %v", modulus, modulus.Field(), err, want)
			}
		}
	}
}

func TestReduceIsAHomomorphism(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for _, k := range []Field{Rationals, numberField(t, 1, -2, 2), numberField(t, -2, 0, 0, 0, 0, 3)} {
		firstPrime := int64(Reduce(k, []Element{k.One()})[0].Field().Characteristic())
		for range 10 {
			x, y := randomElement(random, k), randomElement(random, k).Mul(k.Int(firstPrime).Inverse())
			images := Reduce(k, []Element{x, y, x.Mul(y).Add(k.One())})
			if !images[0].Mul(images[1]).Add(images[0].Field().One()).Equal(images[2]) {
				t.Fatalf("%v: %v and %v go to %v", k, x, y, images)
			}
		}
	}
}

func TestRankAndDeterminant(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for _, k := range allFields(t) {
		for range 10 {
			m := make(Matrix, 3)
			for i := range m {
				m[i] = []Element{randomElement(random, k), randomElement(random, k), randomElement(random, k)}
			}
			sarrus := k.Zero()
			for i := range 3 {
				j, l := (i+1)%3, (i+2)%3
				sarrus = sarrus.Add(m[0][i].Mul(m[1][j].Mul(m[2][l]).Sub(m[1][l].Mul(m[2][j]))))
			}
			rank := must(m.Rank(t.Context()))
			if !m.Determinant().Equal(sarrus) || (rank == 3) == sarrus.IsZero() {
				t.Fatalf("%v: %v has determinant %v and rank %d", k, m, m.Determinant(), rank)
			}
			// A zero column and a repeated row change nothing.
			var padded Matrix
			for _, i := range []int{0, 1, 0, 2} {
				padded = append(padded, []Element{m[i][0], k.Zero(), m[i][1], m[i][2]})
			}
			if got := must(padded.Rank(t.Context())); got != rank {
				t.Fatalf("%v: %v has rank %d, not %d", k, padded, rank, got)
			}
		}
	}
}
