package polynomial

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// edges are the integers around which the representation changes, or a sum or product starts to overflow.
var edges = []int64{0, 1, 2, 3, 1 << 31, 3037000499, 1 << 32, 1 << 62, math.MaxInt64 - 1, math.MaxInt64, math.MinInt64}

// primes has the smallest characteristics, and those on either side of each limit of the word arithmetic.
var primes = []uint64{0, 2, 3, 7, 1<<31 - 1, 1<<32 + 15, 1<<63 - 25, 1<<64 - 59}

func edgeInteger(random *rand.Rand) *big.Int {
	n := big.NewInt(edges[random.IntN(len(edges))])
	n.Add(n, big.NewInt(random.Int64N(3)-1))
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// A source makes random polynomials in a few variables, some of them beyond the packed ones.
type source struct {
	*rand.Rand
	Ring
	variables []int
	small     bool
}

func eachSource(rounds int, f func(s source)) {
	for round := range rounds {
		random := rand.New(rand.NewPCG(uint64(round), 1))
		s := source{Rand: random, Ring: Integers(), variables: random.Perm(12)[:1+random.IntN(3)], small: random.IntN(2) == 0}
		if round%2 == 1 {
			s.Ring = s.Modulo(primes[random.IntN(len(primes))])
		}
		f(s)
	}
}

func (s source) polynomial(terms, degree int) (p Polynomial) {
	for range 1 + s.IntN(terms) {
		t := Constant(s.Int64N(13) - 6)
		if !s.small {
			t = BigInt(edgeInteger(s.Rand)).Polynomial()
		}
		for range s.IntN(degree + 1) {
			t = t.Mul(Variable(s.variables[s.IntN(len(s.variables))]))
		}
		p = p.Add(t)
	}
	return s.Reduce(p)
}

func (s source) nonzero(terms, degree int) Polynomial {
	for {
		if p := s.polynomial(terms, degree); !p.IsZero() {
			return p
		}
	}
}

// value evaluates p with math/big alone, where variable v is v + 2.
func value(p Polynomial) *big.Int {
	sum := new(big.Int)
	for coefficient, exponents := range p.Terms() {
		product := coefficient.Big()
		for variable, exponent := range exponents {
			product.Mul(product, new(big.Int).Exp(big.NewInt(int64(variable+2)), big.NewInt(int64(exponent)), nil))
		}
		sum.Add(sum, product)
	}
	return sum
}

func (s source) checkValue(t *testing.T, law string, got Polynomial, want *big.Int) {
	t.Helper()
	if !s.residue(BigInt(want.Sub(want, value(got)))).IsZero() {
		t.Fatalf("%s in characteristic %d: %v has the wrong value", law, s.Characteristic(), got)
	}
}

func (s source) check(t *testing.T, law string, got, want Polynomial) {
	t.Helper()
	if !got.Equal(want) {
		t.Fatalf("%s in characteristic %d: got %v, want %v", law, s.Characteristic(), got, want)
	}
}

func TestIntegersAgreeWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		x, y := edgeInteger(random), edgeInteger(random)
		a, b := BigInt(x), BigInt(y)
		check := func(law string, got Integer, want *big.Int) {
			if fits := want.IsInt64() && want.Int64() != math.MinInt64; got.Big().Cmp(want) != 0 || fits != (got.large == nil) {
				t.Fatalf("%s of %v and %v: got %v, want %v", law, a, b, got, want)
			}
		}
		check("sum", a.Add(b), new(big.Int).Add(x, y))
		check("product", a.Mul(b), new(big.Int).Mul(x, y))
		check("negative", a.Neg(), new(big.Int).Neg(x))
		check("gcd", a.GCD(b), new(big.Int).GCD(nil, nil, x, y))
		check("order", Int(int64(a.Compare(b))), big.NewInt(int64(x.Cmp(y))))
		u, v := a.bezout(b)
		check("Bézout", a.Mul(u).Add(b.Mul(v)), new(big.Int).GCD(nil, nil, x, y))
		if b.Sign() > 0 {
			quotient, remainder := a.QuoRem(b)
			check("division", quotient.Mul(b).Add(remainder), x)
			if twice := remainder.Add(remainder); twice.Compare(b) > 0 || twice.Compare(b.Neg()) <= 0 {
				t.Fatalf("%v modulo %v is %v, which is not nearest to 0", a, b, remainder)
			}
		}
	}
}

func TestRingLaws(t *testing.T) {
	eachSource(1000, func(s source) {
		p, q, u := s.polynomial(30, 6), s.nonzero(30, 6), s.polynomial(4, 3)
		product := s.Mul(p, q)
		s.checkValue(t, "sum", s.Add(p, q), new(big.Int).Add(value(p), value(q)))
		s.checkValue(t, "product", product, new(big.Int).Mul(value(p), value(q)))
		s.check(t, "difference", s.Sub(s.Add(p, q), q), p)
		s.check(t, "commutativity", product, s.Mul(q, p))
		s.check(t, "distributivity", s.Dot([]Polynomial{p, u}, []Polynomial{q, q}), s.Mul(s.Add(p, u), q))
		s.check(t, "determinant", s.Determinant(p, u, q, q), s.Mul(s.Sub(p, u), q))
		s.check(t, "division", s.Quotient(product, q), p)
		if _, exact := s.Divide(s.Add(product, unity), q); exact && !q.IsConstant() {
			t.Fatalf("%v divides 1", q)
		}
		x := s.variables[0]
		s.check(t, "coefficients", s.fromCoefficients(p.Coefficients(x), x), p)
		s.check(t, "Leibniz", s.Derivative(product, x), s.Add(s.Mul(s.Derivative(p, x), q), s.Mul(p, s.Derivative(q, x))))
		degree := max(0, p.Degree(x)) + 1
		s.check(t, "substitution", s.Substitute(p, x, s.Mul(u, Variable(x)), u, degree), s.Mul(p, s.Pow(u, degree)))
		image, inverse := s.Perm(12), make([]int, 12)
		for variable, other := range image {
			inverse[other] = variable
		}
		s.check(t, "renaming", s.Mul(p.Rename(image), q.Rename(image)).Rename(inverse), product)
	})
}

func TestGCD(t *testing.T) {
	eachSource(1000, func(s source) {
		p, q, common := s.nonzero(4, 3), s.nonzero(4, 3), s.nonzero(3, 2)
		divisor := s.GCD(p, q)
		s.check(t, "cofactors", s.GCD(s.Quotient(p, divisor), s.Quotient(q, divisor)), unity)
		s.check(t, "common factor", s.GCD(s.Mul(p, common), s.Mul(q, common)), s.Normalize(s.Mul(divisor, common)))
		s.check(t, "coprime", s.GCD(p, s.Add(s.Mul(p, q), unity)), unity)

		radical := s.Radical(s.Mul(p, common))
		s.check(t, "radical", s.Radical(s.Mul(p, s.Pow(common, 6))), radical)
		s.Quotient(s.Mul(p, common), radical)
		if primitive, _ := s.Primitive(common); !s.GCD(s.Pow(radical, 2), primitive).Equal(primitive) {
			t.Fatalf("%v is missing from the radical %v", common, radical)
		}
	})
}

// expand returns a determinant by Laplace's rule.
func expand(r Ring, rows [][]Polynomial, column int) (determinant Polynomial) {
	if len(rows) == 0 {
		return unity
	}
	for i, row := range slices.Backward(rows) {
		var product Polynomial
		if entry := row[column]; !entry.IsZero() {
			product = r.Mul(entry, expand(r, append(rows[:i:i], rows[i+1:]...), column+1))
		}
		determinant = r.Sub(product, determinant)
	}
	return determinant
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	eachSource(600, func(s source) {
		p, q, x := s.nonzero(4, 4), s.nonzero(4, 3), s.variables[0]
		size := p.Degree(x) + q.Degree(x)
		var rows [][]Polynomial
		for _, f := range []Polynomial{p, q} {
			for shift := range size - f.Degree(x) {
				row := make([]Polynomial, size)
				for k, c := range f.Coefficients(x) {
					row[shift+f.Degree(x)-k] = c
				}
				rows = append(rows, row)
			}
		}
		s.check(t, "resultant", s.Resultant(p, q, x), expand(s.Ring, rows, 0))
	})
}

func TestFormat(t *testing.T) {
	a, b := Variable(0), Variable(1)
	for want, p := range map[string]Polynomial{
		"0":                        {},
		"-1":                       Constant(-1),
		"2*a^2*b - a + 1":          Constant(2).Mul(a).Mul(a).Mul(b).Sub(a).Add(Constant(1)),
		"-t10 + t1*t2":             a.Mul(b).Sub(Variable(9)),
		"-9223372036854775808*a*b": Constant(math.MinInt64).Mul(a).Mul(b),
	} {
		if got := p.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestComputeStops(t *testing.T) {
	square := func(p Polynomial, each func()) func(Ring) {
		return func(r Ring) {
			for {
				each()
				p = r.Mul(p, p)
			}
		}
	}
	dense := Variable(0).Add(Variable(1)).Add(Variable(2)).Add(unity)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, c := range []struct{ got, want error }{
		{Compute(ctx, 1e5, square(dense, func() {})), ErrWorkLimit},
		{Compute(ctx, 1e5, square(Variable(3), func() {})), ErrDegree},
		{Compute(ctx, 1e5, square(Variable(20), func() {})), ErrDegree},
		{Compute(ctx, 1e5, square(Constant(3), func() {})), ErrWorkLimit},
		{Compute(ctx, 1e5, func(r Ring) { r.Mul(dense, dense) }), nil},
		{Compute(ctx, math.MaxInt64, square(dense, cancel)), context.Canceled},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestTryChargesTheWholeComputation(t *testing.T) {
	tries := 0
	err := Compute(t.Context(), 1000, func(r Ring) {
		if !r.Try(300, func(r Ring) { r.Spend(100) }) {
			t.Error("a part within its limit did not end")
		}
		for !r.Try(300, func(r Ring) { r.Spend(400) }) {
			tries++
		}
	})
	if !errors.Is(err, ErrWorkLimit) || tries != 2 {
		t.Errorf("%v after %d tries", err, tries)
	}
}
