package field

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func edgePolynomial(random *rand.Rand, k Field, degree int) Polynomial {
	return tabulate(k, degree+1, func(int) Element { return randomElement(random, k) })
}

func TestPolynomialLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for _, k := range allFields(t) {
		for range 8 {
			f, g, h := edgePolynomial(random, k, random.IntN(4)), edgePolynomial(random, k, 2), edgePolynomial(random, k, 1)
			if g.IsZero() || h.IsZero() {
				continue
			}
			x := randomElement(random, k)
			quotient, remainder := f.DivMod(g)
			for law, holds := range map[string]bool{
				"division":   quotient.Mul(g).Add(remainder).Equal(f) && remainder.Degree() < g.Degree(),
				"evaluation": f.Mul(g).Sub(h).At(x).Equal(f.At(x).Mul(g.At(x)).Sub(h.At(x))),
				"Leibniz":    f.Mul(g).Derivative().Equal(f.Derivative().Mul(g).Add(f.Mul(g.Derivative()))),
				"gcd":        f.Mul(h).GCD(g.Mul(h)).Equal(f.GCD(g).Mul(h).Monic()),
				"without":    g.Mul(h).Mul(h).Without(h).GCD(h).Degree() == 0,
			} {
				if !holds {
					t.Fatalf("%v, %s: %v, %v, %v", k, law, f, g, h)
				}
			}
		}
	}
}

// Over GF(q), x^(q^d) - x is the product of the irreducibles of degree dividing d, which Gauss counted.
func TestFiniteFactorsAreGaussCount(t *testing.T) {
	for _, c := range []struct{ q, power, count uint64 }{{2, 64, 14}, {3, 81, 24}, {4, 64, 24}, {9, 81, 45}} {
		x := X(must(Finite(c.q)))
		f, product := x.Pow(c.power).Sub(x), x.Pow(0)
		factors := must(f.Mul(x.Pow(c.q)).Factors(t.Context()))
		for _, factor := range factors {
			product = product.Mul(factor)
		}
		if uint64(len(factors)) != c.count || !product.Equal(f) {
			t.Errorf("GF(%d): %v", c.q, factors)
		}
	}
}

func sortedTexts[T fmt.Stringer](values []T) []string {
	var texts []string
	for _, value := range values {
		texts = append(texts, value.String())
	}
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}

func TestRootsUndoMultiplication(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	for _, k := range append(finiteFields(), Rationals) {
		for range 4 {
			f := IntPolynomial(k, -1)
			var want []Element
			for range 3 {
				want = append(want, randomElement(random, k))
				f = f.Mul(NewPolynomial(k, want[len(want)-1].Neg(), k.One()).Pow(1 + random.Uint64N(2)))
			}
			got := must(f.Roots(t.Context()))
			if len(got) != len(sortedTexts(want)) || !slices.Equal(sortedTexts(got), sortedTexts(want)) {
				t.Fatalf("%v: the roots of %v are %v, not %v", k, f, want, got)
			}
		}
	}
}

func TestRationalFactorsUndoMultiplication(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	for range 40 {
		f := IntPolynomial(Rationals, -6)
		var want []Polynomial
		for range 1 + random.IntN(3) {
			// Irreducible by Eisenstein's criterion at 2.
			coefficients := []int64{edgeInt(random)&^3 | 2}
			for range random.IntN(4) {
				coefficients = append(coefficients, edgeInt(random)&^1)
			}
			factor := IntPolynomial(Rationals, append(coefficients, edgeInt(random)|1)...).Monic()
			f, want = f.Mul(factor.Pow(1+random.Uint64N(5)/4)), append(want, factor)
		}
		if got := must(f.Factors(t.Context())); !slices.Equal(sortedTexts(got), sortedTexts(want)) {
			t.Fatalf("the factors of %v are %v, not %v", f, want, got)
		}
	}
}

// swinnertonDyer returns the polynomial whose roots are the sums ±√p ± √q ± .... It is irreducible, though its
// factors modulo every prime are linear or quadratic.
func swinnertonDyer(primes ...int64) Polynomial {
	x := X(Rationals)
	f := x
	for _, p := range primes {
		var even, odd = IntPolynomial(Rationals), IntPolynomial(Rationals) // f(x+√p) = even + odd·√p
		for _, c := range slices.Backward(f.coefficients) {
			even, odd = even.Mul(x).Add(odd.Scale(Rationals.Int(p))).Add(NewPolynomial(Rationals, c)), odd.Mul(x).Add(even)
		}
		f = even.Pow(2).Sub(odd.Pow(2).Scale(Rationals.Int(p)))
	}
	return f
}

func TestRationalFactorsOfHardCases(t *testing.T) {
	for _, c := range []struct {
		f       Polynomial
		degrees []int
	}{
		{IntPolynomial(Rationals, 7), nil},
		{swinnertonDyer(2, 3, 5, 7, 11), []int{32}},
		{swinnertonDyer(2, 3, 5).Mul(swinnertonDyer(2, 7)).Mul(X(Rationals)), []int{1, 4, 8}},
		{X(Rationals).Pow(36).Sub(IntPolynomial(Rationals, 1)), []int{1, 1, 2, 2, 2, 4, 6, 6, 12}},
	} {
		var degrees []int
		for _, factor := range must(c.f.Factors(t.Context())) {
			degrees = append(degrees, factor.Degree())
		}
		if !slices.Equal(degrees, c.degrees) {
			t.Errorf("%v has factors of the degrees %v, not %v", c.f, c.degrees, degrees)
		}
	}
}

func TestFactorsStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, f := range []Polynomial{swinnertonDyer(2, 3, 5), IntPolynomial(must(Finite(5)), -1, 0, 0, 0, 1)} {
		if factors, err := f.Factors(ctx); !errors.Is(err, context.Canceled) || factors != nil {
			t.Errorf("%v gives %v, %v", f, factors, err)
		}
	}
}

func TestRealRootsAreIsolated(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for range 30 {
		f := IntPolynomial(Rationals, -1, -1, -1)
		var want []*big.Rat
		for range random.IntN(5) {
			root := randomElement(random, Rationals)
			f = f.Mul(NewPolynomial(Rationals, root.Neg(), Rationals.One()).Pow(1 + random.Uint64N(2)))
			want = append(want, Coordinates(root)[0])
		}
		slices.SortFunc(want, (*big.Rat).Cmp)
		want = slices.CompactFunc(want, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
		roots := f.RealRoots()
		if len(roots) != len(want) {
			t.Fatalf("the real roots of %v are %v, not %v", f, want, roots)
		}
		for i, root := range roots {
			low, high := root.Interval()
			for j, x := range want {
				if inside := low.Cmp(x) <= 0 && x.Cmp(high) <= 0; inside != (i == j) {
					t.Fatalf("%v does not isolate root %d of %v", root, i, want)
				}
			}
		}
	}
}

func TestApproximation(t *testing.T) {
	k := numberField(t, -1, -1, 1)
	for i, root := range k.Modulus().RealRoots() {
		got, want := root.Approximation()(k.Generator().Inverse()), []float64{-math.Phi, math.Phi - 1}[i]
		if math.Abs(got-want) > 1e-15 {
			t.Errorf("the inverse of %v is %v, not %v", root, want, got)
		}
	}
}

func BenchmarkWorstModulus(b *testing.B) {
	f := swinnertonDyer(2, 3, 5, 7, 11)
	for b.Loop() {
		must(Extension(b.Context(), f, "a"))
	}
}
