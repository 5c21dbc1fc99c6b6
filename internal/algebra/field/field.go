// Package field does exact arithmetic in the rationals, finite fields and number fields, and with polynomials in
// one variable and matrices over them.
//
// All values are immutable, and safe to share between goroutines. The operands of an operation must come from the
// same Field value. Text is written so that GAP, Sage, Singular and Macaulay2 read it: 2*a^2-1/3*a+1.
package field

import (
	"errors"
	"math/big"
	"math/bits"

	"matroiddb/internal/algebra/integer"
)

// Field is a prime field, QQ or GF(p), or a simple extension of one.
type Field interface {
	Zero() Element
	One() Element
	Int(n int64) Element
	BigInt(n *big.Int) Element
	// Rat fails with ErrDivisionByZero if the characteristic divides the denominator.
	Rat(r *big.Rat) (Element, error)

	// Generator returns the root of Modulus: 1 in QQ, and in GF(p) the least primitive root, GAP's Z(p).
	Generator() Element
	// Modulus returns the minimal polynomial of Generator over the prime field. Over QQ it has coprime integer
	// coefficients, and over GF(p) it is monic.
	Modulus() Polynomial
	// Variable returns the name under which Generator is printed, or "" in a prime field.
	Variable() string

	Characteristic() uint64
	// Degree returns the dimension over the prime field.
	Degree() int
	// String defines the field in full: QQ, GF(7), GF(3)[a]/(a^2+2*a+2) or QQ[a]/(2*a^2-2*a+1).
	String() string
}

// Element is an element of a Field.
type Element interface {
	Field() Field
	Add(y Element) Element
	Sub(y Element) Element
	Mul(y Element) Element
	Neg() Element
	// Inverse panics on zero; see Div.
	Inverse() Element
	IsZero() bool
	Equal(y Element) bool
	// String gives equal elements the same text, and different elements different texts.
	String() string
}

// The reasons for which input is refused.
var (
	ErrNotAField      = errors.New("not a field")
	ErrReducible      = errors.New("the modulus is reducible")
	ErrTooLarge       = errors.New("the field is too large")
	ErrDivisionByZero = errors.New("division by zero")
)

// Div returns x/y, or ErrDivisionByZero.
func Div(x, y Element) (Element, error) {
	if y.IsZero() {
		return nil, ErrDivisionByZero
	}
	return x.Mul(y.Inverse()), nil
}

// Pow returns x^exponent, with 0^0 = 1.
func Pow(x Element, exponent uint64) Element {
	return power(x.Field().One(), x, exponent, Element.Mul)
}

func power[T any](one, x T, exponent uint64, mul func(T, T) T) T {
	if exponent == 0 {
		return one
	}
	result := x
	for bit := bits.Len64(exponent) - 2; bit >= 0; bit-- {
		if result = mul(result, result); exponent>>bit&1 != 0 {
			result = mul(result, x)
		}
	}
	return result
}

// Order returns the number of elements, or 0 if it is infinite.
func Order(k Field) uint64 {
	order, _ := integer.Power(k.Characteristic(), k.Degree())
	return order
}

// Coordinates writes x in the powers of its field's generator, from the 0th. In characteristic p they are integers
// from 0 to p-1.
func Coordinates(x Element) []*big.Rat {
	switch x := x.(type) {
	case rational:
		return []*big.Rat{new(big.Rat).Set(x.value)}
	case *residue:
		return []*big.Rat{new(big.Rat).SetUint64(x.value)}
	}
	coordinates := make([]*big.Rat, x.Field().Degree())
	for i := range coordinates {
		coordinates[i] = Coordinates(x.(*algebraic).value.Coefficient(i))[0]
	}
	return coordinates
}

// Bits returns the size of x: the bits in the numerators and denominators of its coordinates.
func Bits(x Element) int {
	size := 0
	for _, coordinate := range Coordinates(x) {
		size += coordinate.Num().BitLen() + coordinate.Denom().BitLen() - 1
	}
	return size
}

// Embed returns x, an element of k or of its prime field, as an element of k.
func Embed(k Field, x Element) Element {
	if k, ok := k.(*extension); ok && x.Field() != Field(k) {
		return k.constant(x)
	}
	return x
}
