package field

import "math/big"

// Rationals is the field QQ.
var Rationals Field = rationals{}

type rationals struct{}

type rational struct{ value *big.Rat }

var rationalZero, rationalOne = rational{new(big.Rat)}, rational{big.NewRat(1, 1)}

// Rational returns r as an element of Rationals.
func Rational(r *big.Rat) Element { return rational{new(big.Rat).Set(r)} }

func (rationals) Zero() Element                   { return rationalZero }
func (rationals) One() Element                    { return rationalOne }
func (rationals) Int(n int64) Element             { return rational{new(big.Rat).SetInt64(n)} }
func (rationals) BigInt(n *big.Int) Element       { return rational{new(big.Rat).SetInt(n)} }
func (rationals) Rat(r *big.Rat) (Element, error) { return Rational(r), nil }
func (rationals) Generator() Element              { return rationalOne }
func (k rationals) Modulus() Polynomial           { return IntPolynomial(k, -1, 1) }
func (rationals) Variable() string                { return "" }
func (rationals) Characteristic() uint64          { return 0 }
func (rationals) Degree() int                     { return 1 }
func (rationals) String() string                  { return "QQ" }

func (x rational) Field() Field          { return Rationals }
func (x rational) Add(y Element) Element { return x.apply(y, (*big.Int).Add, (*big.Rat).Add) }
func (x rational) Sub(y Element) Element { return x.apply(y, (*big.Int).Sub, (*big.Rat).Sub) }
func (x rational) Mul(y Element) Element { return x.apply(y, (*big.Int).Mul, (*big.Rat).Mul) }
func (x rational) Neg() Element          { return rational{new(big.Rat).Neg(x.value)} }
func (x rational) Inverse() Element      { return rational{new(big.Rat).Inv(x.value)} }
func (x rational) IsZero() bool          { return x.value.Sign() == 0 }
func (x rational) Equal(y Element) bool  { return x.value.Cmp(y.(rational).value) == 0 }
func (x rational) String() string        { return x.value.RatString() }

// apply spares integers the work that big.Rat does on denominators.
func (x rational) apply(y Element, onInts func(z, x, y *big.Int) *big.Int, onRats func(z, x, y *big.Rat) *big.Rat) Element {
	other, result := y.(rational).value, new(big.Rat)
	if x.value.IsInt() && other.IsInt() {
		onInts(result.Num(), x.value.Num(), other.Num())
		return rational{result}
	}
	return rational{onRats(result, x.value, other)}
}

// Primitive returns the positive rational c for which the coordinates of all c·x are coprime integers, or 1 if all
// are zero. The elements must have characteristic 0.
func Primitive(elements ...Element) *big.Rat {
	numerators, denominators := new(big.Int), big.NewInt(1)
	var common big.Int
	for _, x := range elements {
		for _, coordinate := range Coordinates(x) {
			numerators.GCD(nil, nil, numerators, coordinate.Num())
			common.GCD(nil, nil, denominators, coordinate.Denom())
			denominators.Mul(denominators, common.Quo(coordinate.Denom(), &common))
		}
	}
	if numerators.Sign() == 0 {
		return big.NewRat(1, 1)
	}
	return new(big.Rat).SetFrac(denominators, numerators)
}
