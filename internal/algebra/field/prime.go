package field

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"matroiddb/internal/algebra/integer"
)

// sharedResidues is how many of the least residues a field makes in advance, so that small fields never allocate.
const sharedResidues = 128

type primeField struct {
	p      uint64
	shared []residue
}

type residue struct {
	field *primeField
	value uint64
}

func newPrimeField(p uint64) *primeField {
	k := &primeField{p: p, shared: make([]residue, min(p, sharedResidues))}
	for value := range k.shared {
		k.shared[value] = residue{k, uint64(value)}
	}
	return k
}

func (k *primeField) element(value uint64) Element {
	if value < uint64(len(k.shared)) {
		return &k.shared[value]
	}
	return &residue{k, value}
}

func (k *primeField) Zero() Element          { return k.element(0) }
func (k *primeField) One() Element           { return k.element(1) }
func (k *primeField) Modulus() Polynomial    { return NewPolynomial(k, k.Generator().Neg(), k.One()) }
func (k *primeField) Variable() string       { return "" }
func (k *primeField) Characteristic() uint64 { return k.p }
func (k *primeField) Degree() int            { return 1 }
func (k *primeField) String() string         { return fmt.Sprintf("GF(%d)", k.p) }

func (k *primeField) Int(n int64) Element {
	if n < 0 {
		return k.element(-uint64(n) % k.p).Neg()
	}
	return k.element(uint64(n) % k.p)
}

func (k *primeField) BigInt(n *big.Int) Element {
	if n.IsInt64() {
		return k.Int(n.Int64())
	}
	return k.element(new(big.Int).Mod(n, new(big.Int).SetUint64(k.p)).Uint64())
}

func (k *primeField) Rat(r *big.Rat) (Element, error) {
	if r.IsInt() {
		return k.BigInt(r.Num()), nil
	}
	x, err := Div(k.BigInt(r.Num()), k.BigInt(r.Denom()))
	if err != nil {
		return nil, fmt.Errorf("%w: a denominator is a multiple of the characteristic %d", err, k.p)
	}
	return x, nil
}

func (k *primeField) Generator() Element {
	isPrimitive := primitivityTest(k.p)
	for value := uint64(1); ; value++ {
		if x := k.element(value); isPrimitive(x) {
			return x
		}
	}
}

// primitivityTest returns a test for whether an element has the multiplicative order q-1.
func primitivityTest(q uint64) func(Element) bool {
	// Below 2^64 factoring is quick, and cannot fail.
	primes, _ := integer.PrimeFactors(context.Background(), new(big.Int).SetUint64(q-1))
	return func(x Element) bool {
		kills := func(exponent uint64) bool { return Pow(x, exponent).Equal(x.Field().One()) }
		return kills(q-1) && !slices.ContainsFunc(primes, func(prime uint64) bool { return kills((q - 1) / prime) })
	}
}

func (x *residue) Field() Field         { return x.field }
func (x *residue) Neg() Element         { return x.field.Zero().Sub(x) }
func (x *residue) IsZero() bool         { return x.value == 0 }
func (x *residue) Equal(y Element) bool { return x.value == y.(*residue).value }
func (x *residue) String() string       { return strconv.FormatUint(x.value, 10) }

func (x *residue) Add(y Element) Element {
	sum, carry := bits.Add64(x.value, y.(*residue).value, 0)
	if carry != 0 || sum >= x.field.p {
		sum -= x.field.p
	}
	return x.field.element(sum)
}

func (x *residue) Sub(y Element) Element {
	difference, borrow := bits.Sub64(x.value, y.(*residue).value, 0)
	return x.field.element(difference + borrow*x.field.p)
}

func (x *residue) Mul(y Element) Element {
	high, low := bits.Mul64(x.value, y.(*residue).value)
	if high != 0 || low >= x.field.p {
		_, low = bits.Div64(high, low, x.field.p)
	}
	return x.field.element(low)
}

func (x *residue) Inverse() Element {
	if x.value == 0 {
		panic(ErrDivisionByZero)
	}
	return Pow(x, x.field.p-2)
}
