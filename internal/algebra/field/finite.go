package field

import (
	"context"
	"fmt"
	"math/rand/v2"
	"sync"

	"matroiddb/internal/algebra/integer"
)

// MaxConwayOrder is the largest q for which the modulus of GF(q) is the Conway polynomial.
const MaxConwayOrder = 1 << 20

// Finite returns GF(q). Unless q is prime, the generator is called a. Up to MaxConwayOrder it is the root of the
// Conway polynomial, as in GAP and Sage; beyond, of some fixed irreducible polynomial.
func Finite(q uint64) (Field, error) { return FiniteNamed(q, "a") }

// FiniteNamed is Finite with another name for the generator.
func FiniteNamed(q uint64, variable string) (Field, error) {
	p, degree, ok := integer.PrimePower(q)
	if !ok {
		return nil, fmt.Errorf("GF(%d) is %w: %d is not a power of a prime", q, ErrNotAField, q)
	}
	switch {
	case degree == 1:
		return newPrimeField(p), nil
	case q <= MaxConwayOrder:
		return quotient(conway(p, degree), variable), nil
	}
	return quotient(someIrreducible(newPrimeField(p), degree), variable), nil
}

// ConwayRoot returns GAP's Z(q) as an element of k, which must contain GF(q). Unless q is prime, the modulus of k
// must be a Conway polynomial.
func ConwayRoot(k Field, q uint64) (Element, error) {
	p, degree, ok := integer.PrimePower(q)
	switch {
	case !ok:
		return nil, fmt.Errorf("GF(%d) is %w: %d is not a power of a prime", q, ErrNotAField, q)
	case p != k.Characteristic() || k.Degree()%degree != 0:
		return nil, fmt.Errorf("Z(%d) does not lie in %v", q, k)
	case degree == 1:
		return k.Rat(Coordinates(newPrimeField(p).Generator())[0])
	case Order(k) > MaxConwayOrder:
		return nil, fmt.Errorf("%w: Conway polynomials, which define Z(%d), are computed for at most %d elements",
			ErrTooLarge, q, MaxConwayOrder)
	case !k.Modulus().Equal(conway(p, k.Degree())):
		return nil, fmt.Errorf("Z(%d) has no meaning in %v, whose modulus is not the Conway polynomial", q, k)
	}
	return Pow(k.Generator(), (Order(k)-1)/(q-1)), nil
}

// Nth returns the element of a finite field whose coordinates are the digits of index in base p. The indices below
// the order give each element once.
func Nth(k Field, index uint64) Element {
	if k, ok := k.(*primeField); ok {
		return k.element(index % k.p)
	}
	large := k.(*extension)
	digits := make([]Element, k.Degree())
	for i := range digits {
		digits[i] = Nth(large.base, index)
		index /= k.Characteristic()
	}
	return large.element(NewPolynomial(large.base, digits...))
}

// conwayPolynomials remembers by q what conway has found. There are 242 such q.
var conwayPolynomials sync.Map

// conway computes the Conway polynomial from its definition. Write a monic polynomial of degree n as
// x^n - c(n-1)·x^(n-1) + c(n-2)·x^(n-2) - ..., and order them by the words c(n-1) ... c(0). The Conway polynomial is
// the first whose root is primitive and has, in each subfield, a root of that field's Conway polynomial as its norm.
func conway(p uint64, degree int) Polynomial {
	k := newPrimeField(p)
	if degree == 1 {
		return k.Modulus()
	}
	q, _ := integer.Power(p, degree)
	if known, ok := conwayPolynomials.Load(q); ok {
		return known.(Polynomial)
	}
	var subfields []Polynomial // the largest first, since it rejects the most
	for d := degree - 1; d > 1; d-- {
		if degree%d == 0 {
			subfields = append(subfields, conway(p, d))
		}
	}
	isPrimitive := primitivityTest(q)
	isConway := func(root Element) bool {
		for _, modulus := range subfields {
			order, _ := integer.Power(p, modulus.Degree())
			if !modulus.At(Pow(root, (q-1)/(order-1))).IsZero() {
				return false
			}
		}
		// A ring of q elements with a unit of order q-1 is a field, so this proves irreducibility too.
		return isPrimitive(root)
	}
	// The norm in GF(p) is c(0), which fixes the last letter.
	for word := k.Generator().(*residue).value; ; word += p {
		coefficients := make([]Element, degree+1)
		for i, rest := 0, q+word; i <= degree; i, rest = i+1, rest/p {
			if coefficients[i] = Nth(k, rest); (degree-i)%2 == 1 {
				coefficients[i] = coefficients[i].Neg()
			}
		}
		if candidate := NewPolynomial(k, coefficients...); isConway(quotient(candidate, "a").Generator()) {
			conwayPolynomials.Store(q, candidate)
			return candidate
		}
	}
}

// someIrreducible tries seeded random polynomials, of which about one in degree is irreducible.
func someIrreducible(k Field, degree int) Polynomial {
	random := rand.New(rand.NewPCG(k.Characteristic(), uint64(degree)))
	for {
		candidate := randomPolynomial(random, k, degree).Add(X(k).Pow(uint64(degree)))
		for first := range candidate.byDegree(context.Background()) {
			if first == degree {
				return candidate
			}
			break
		}
	}
}

// randomPolynomial returns a polynomial over a finite field, of degree less than length.
func randomPolynomial(random *rand.Rand, k Field, length int) Polynomial {
	coefficients := make([]Element, length)
	for i := range coefficients {
		coefficients[i] = Nth(k, random.Uint64N(Order(k)))
	}
	return NewPolynomial(k, coefficients...)
}
