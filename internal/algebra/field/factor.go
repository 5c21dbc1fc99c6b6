package field

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
)

// Factors returns the monic irreducible factors of f, each once, by increasing degree. The field must be QQ or
// finite, and f must not be zero.
func (f Polynomial) Factors(ctx context.Context) ([]Polynomial, error) {
	var factors []Polynomial
	switch {
	case f.IsZero():
		return nil, errZeroPolynomial
	case f.field == Rationals:
		factors = f.rationalFactors(ctx)
	case f.field.Characteristic() != 0:
		factors = f.finiteFactors(ctx)
	default:
		return nil, fmt.Errorf("factoring over the number field %v: %w", f.field, errors.ErrUnsupported)
	}
	// The methods stop early, with a part of the answer, once the context has ended.
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(factors, func(g, h Polynomial) int {
		return cmp.Or(cmp.Compare(g.Degree(), h.Degree()), cmp.Compare(g.String(), h.String()))
	})
	return factors, nil
}

var errZeroPolynomial = errors.New("the zero polynomial has every factor and every root")

// Roots returns the roots of f in its field, each once. The conditions are those of Factors.
func (f Polynomial) Roots(ctx context.Context) ([]Element, error) {
	if q := Order(f.field); q != 0 && f.Degree() > 1 {
		f = f.GCD(X(f.field).powMod(q, f.Monic()).Sub(X(f.field)))
	}
	factors, err := f.Factors(ctx)
	var roots []Element
	for _, factor := range factors {
		if factor.Degree() == 1 {
			roots = append(roots, factor.coefficients[0].Neg())
		}
	}
	return roots, err
}

func (f Polynomial) powMod(exponent uint64, modulus Polynomial) Polynomial {
	return power(IntPolynomial(f.field, 1), f.Mod(modulus), exponent, func(g, h Polynomial) Polynomial {
		return g.Mul(h).Mod(modulus)
	})
}

func (f Polynomial) finiteFactors(ctx context.Context) []Polynomial {
	var factors []Polynomial
	random := rand.New(rand.NewPCG(1, 1))
	for degree, product := range f.byDegree(ctx) {
		factors = product.appendFactorsOfDegree(ctx, factors, degree, random)
	}
	return factors
}

// byDegree yields, over GF(q), each degree that a factor of f has, with the product of the distinct monic factors
// of that degree. It uses that x^(q^d) - x is the product of the irreducible polynomials whose degree divides d.
func (f Polynomial) byDegree(ctx context.Context) iter.Seq2[int, Polynomial] {
	return func(yield func(int, Polynomial) bool) {
		rest, x := f.Monic(), X(f.field)
		frobenius := x
		for degree := 1; 2*degree <= rest.Degree(); degree++ {
			if ctx.Err() != nil {
				return
			}
			frobenius = frobenius.powMod(Order(f.field), rest)
			if product := rest.GCD(frobenius.Sub(x)); product.Degree() > 0 {
				if !yield(degree, product) {
					return
				}
				rest = rest.Without(product)
			}
		}
		if rest.Degree() > 0 {
			yield(rest.Degree(), rest)
		}
	}
}

// appendFactorsOfDegree splits a monic product of distinct irreducibles of one degree, after Cantor and Zassenhaus.
//
// Modulo each factor, the trace of a random polynomial is a random element of GF(p). So the trace itself for p = 2,
// and else its power (p-1)/2 less 1, vanishes modulo about half of the factors.
func (f Polynomial) appendFactorsOfDegree(ctx context.Context, factors []Polynomial, degree int, random *rand.Rand) []Polynomial {
	p := f.field.Characteristic()
	for f.Degree() > degree && ctx.Err() == nil {
		conjugate := randomPolynomial(random, f.field, f.Degree())
		trace := conjugate
		for range degree*f.field.Degree() - 1 {
			conjugate = conjugate.powMod(p, f)
			trace = trace.Add(conjugate)
		}
		if p > 2 {
			trace = trace.powMod((p-1)/2, f).Sub(IntPolynomial(f.field, 1))
		}
		if part := f.GCD(trace); 0 < part.Degree() && part.Degree() < f.Degree() {
			factors, f = part.appendFactorsOfDegree(ctx, factors, degree, random), f.div(part)
		}
	}
	return append(factors, f)
}
