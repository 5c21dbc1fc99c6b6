package polynomial

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Integer is an immutable integer of any size, which costs no allocation while it fits a machine word.
// The zero value is 0.
type Integer struct {
	small int64    // the value if large is nil; never math.MinInt64, so that it can be negated
	large *big.Int // nil whenever small can hold the value
}

var one = Integer{small: 1}

// Int returns n as an Integer.
func Int(n int64) Integer {
	if n == math.MinInt64 {
		return Integer{large: big.NewInt(n)}
	}
	return Integer{small: n}
}

// Uint returns n as an Integer.
func Uint(n uint64) Integer {
	if n > math.MaxInt64 {
		return Integer{large: new(big.Int).SetUint64(n)}
	}
	return Integer{small: int64(n)}
}

// BigInt returns a copy of n as an Integer.
func BigInt(n *big.Int) Integer { return own(new(big.Int).Set(n)) }

// own takes over a number that nothing else will change.
func own(n *big.Int) Integer {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Integer{large: n}
}

// Big returns a copy of a as a big.Int.
func (a Integer) Big() *big.Int { return new(big.Int).Set(a.view()) }

// view is Big for callers that only read.
func (a Integer) view() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// IsZero reports whether a is 0.
func (a Integer) IsZero() bool { return a == Integer{} }

// IsUnit reports whether a is 1 or -1.
func (a Integer) IsUnit() bool { return a.small == 1 || a.small == -1 }

// Sign returns -1, 0 or 1.
func (a Integer) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// Compare returns the sign of a - b.
func (a Integer) Compare(b Integer) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.view().Cmp(b.view())
}

// Neg returns -a.
func (a Integer) Neg() Integer {
	if a.large == nil {
		return Integer{small: -a.small}
	}
	return Integer{large: new(big.Int).Neg(a.large)}
}

// Abs returns the absolute value of a.
func (a Integer) Abs() Integer {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Integer) Add(b Integer) Integer {
	if sum := a.small + b.small; a.large == nil && b.large == nil && (sum^a.small)&(sum^b.small) >= 0 {
		return Int(sum)
	}
	return own(new(big.Int).Add(a.view(), b.view()))
}

// Mul returns a·b.
func (a Integer) Mul(b Integer) Integer {
	if a.large == nil && b.large == nil {
		if high, low := bits.Mul64(magnitude(a.small), magnitude(b.small)); high == 0 && low <= math.MaxInt64 {
			return Integer{small: a.small * b.small}
		}
	}
	return own(new(big.Int).Mul(a.view(), b.view()))
}

// QuoRem divides a by b > 0 and leaves the remainder nearest to 0, which is the positive one in a tie.
func (a Integer) QuoRem(b Integer) (quotient, remainder Integer) {
	if a.large == nil && b.large == nil {
		q, r := a.small/b.small, a.small%b.small
		if r < 0 {
			q, r = q-1, r+b.small
		}
		if r > b.small/2 {
			q, r = q+1, r-b.small
		}
		return Integer{small: q}, Integer{small: r}
	}
	q, r := new(big.Int).DivMod(a.view(), b.view(), new(big.Int))
	if other := new(big.Int).Sub(r, b.view()); other.CmpAbs(r) < 0 {
		return own(q).Add(one), own(other)
	}
	return own(q), own(r)
}

// Divide returns a/b for b ≠ 0, and whether that is an integer.
func (a Integer) Divide(b Integer) (quotient Integer, exact bool) {
	if b == one {
		return a, true
	}
	if b.Sign() < 0 {
		a, b = a.Neg(), b.Neg()
	}
	quotient, remainder := a.QuoRem(b)
	return quotient, remainder.IsZero()
}

// Divides reports whether b is a multiple of a ≠ 0.
func (a Integer) Divides(b Integer) bool {
	_, exact := b.Divide(a)
	return exact
}

// GCD returns the greatest common divisor, which is not negative.
func (a Integer) GCD(b Integer) Integer {
	if a.large != nil || b.large != nil {
		return own(new(big.Int).GCD(nil, nil, a.view(), b.view()))
	}
	x, y := magnitude(a.small), magnitude(b.small)
	for y > 1 {
		x, y = y, x%y
	}
	if y == 1 {
		return one
	}
	return Integer{small: int64(x)}
}

// CoprimePart returns the largest divisor of a ≠ 0 that is coprime to b.
func (a Integer) CoprimePart(b Integer) Integer {
	for common := a.GCD(b); common != one; common = a.GCD(common) {
		a, _ = a.Divide(common)
	}
	return a.Abs()
}

// bezout returns x and y with a·x + b·y = gcd(a, b).
func (a Integer) bezout(b Integer) (x, y Integer) {
	if a.large != nil || b.large != nil {
		bigX, bigY := new(big.Int), new(big.Int)
		new(big.Int).GCD(bigX, bigY, a.view(), b.view())
		return own(bigX), own(bigY)
	}
	// The cofactors of Euclid's algorithm are bounded by its inputs, so nothing overflows.
	current, next := [3]int64{a.small, 1, 0}, [3]int64{b.small, 0, 1}
	for next[0] != 0 {
		q := current[0] / next[0]
		current, next = next, [3]int64{current[0] - q*next[0], current[1] - q*next[1], current[2] - q*next[2]}
	}
	if current[0] < 0 {
		return Int(-current[1]), Int(-current[2])
	}
	return Int(current[1]), Int(current[2])
}

func (a Integer) lcm(b Integer) Integer {
	cofactor, _ := b.Divide(a.GCD(b))
	return a.Mul(cofactor)
}

// cost estimates how many times dearer arithmetic on a is than on a machine word.
func (a Integer) cost() int {
	if a.large == nil {
		return 1
	}
	words := a.large.BitLen() / 64
	return 8 + words + words*words/16
}

func (a Integer) String() string { return string(a.append(nil)) }

func (a Integer) append(text []byte) []byte {
	if a.large != nil {
		return a.large.Append(text, 10)
	}
	return strconv.AppendInt(text, a.small, 10)
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }
