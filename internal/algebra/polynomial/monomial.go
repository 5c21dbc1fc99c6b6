package polynomial

import (
	"cmp"
	"math/bits"
	"strings"
)

// MaxDegree is the largest exponent that a variable may have.
const MaxDegree = 1<<14 - 1

const (
	packedVariables = 8
	laneOnes        = 0x0001_0001_0001_0001
	laneTops        = 0x8000 * laneOnes
	laneExcess      = (0xffff &^ MaxDegree) * laneOnes
)

// A monomial holds an exponent of 16 bits for each variable. The first eight are packed in words, so that the usual
// monomial is multiplied by two additions and needs no memory of its own.
type monomial struct {
	low, high uint64 // the variables 0 to 3, and 4 to 7
	rest      string // the others, from the last that occurs down to variable 8, big-endian
}

// power returns the monomial variable^exponent.
func power(variable, exponent int) monomial {
	if exponent > MaxDegree {
		panic(interruption{ErrDegree})
	}
	return monomial{}.with(variable, exponent)
}

// width returns one more than the last variable that occurs.
func (m monomial) width() int {
	switch {
	case m.rest != "":
		return packedVariables + len(m.rest)/2
	case m.high != 0:
		return 4 + (bits.Len64(m.high)+15)/16
	}
	return (bits.Len64(m.low) + 15) / 16
}

func (m monomial) exponent(variable int) int {
	switch {
	case variable < 4:
		return int(uint16(m.low >> (16 * variable)))
	case variable < packedVariables:
		return int(uint16(m.high >> (16 * (variable - 4))))
	}
	if i := len(m.rest) - 2*(variable-packedVariables+1); i >= 0 {
		return int(m.rest[i])<<8 | int(m.rest[i+1])
	}
	return 0
}

// with returns m with one exponent replaced.
func (m monomial) with(variable, exponent int) monomial {
	change := uint64(m.exponent(variable) ^ exponent)
	switch {
	case variable < 4:
		m.low ^= change << (16 * variable)
	case variable < packedVariables:
		m.high ^= change << (16 * (variable - 4))
	case change != 0:
		m.rest = packRest(max(m.width(), variable+1), func(v int) int {
			if v == variable {
				return exponent
			}
			return m.exponent(v)
		})
	}
	return m
}

func packRest(width int, exponent func(variable int) int) string {
	var buffer [256]byte
	rest := buffer[:0]
	for variable := width - 1; variable >= packedVariables; variable-- {
		e := exponent(variable)
		if e > MaxDegree {
			panic(interruption{ErrDegree})
		}
		if e != 0 || len(rest) > 0 {
			rest = append(rest, byte(e>>8), byte(e))
		}
	}
	return string(rest)
}

func (m monomial) mul(n monomial) monomial {
	product := monomial{m.low + n.low, m.high + n.high, m.rest}
	if (product.low|product.high)&laneExcess != 0 {
		panic(interruption{ErrDegree})
	}
	if m.rest == "" {
		product.rest = n.rest
	} else if n.rest != "" {
		product.rest = packRest(max(m.width(), n.width()), func(v int) int { return m.exponent(v) + n.exponent(v) })
	}
	return product
}

func (m monomial) divides(n monomial) bool {
	if ((n.low|laneTops)-m.low)&((n.high|laneTops)-m.high)&laneTops != laneTops || len(m.rest) > len(n.rest) {
		return false
	}
	for i := range len(m.rest) / 2 {
		if m.exponent(packedVariables+i) > n.exponent(packedVariables+i) {
			return false
		}
	}
	return true
}

// over returns m/n, where n divides m.
func (m monomial) over(n monomial) monomial {
	quotient := monomial{m.low - n.low, m.high - n.high, m.rest}
	if n.rest != "" {
		quotient.rest = packRest(m.width(), func(v int) int { return m.exponent(v) - n.exponent(v) })
	}
	return quotient
}

func (m monomial) lcm(n monomial) monomial {
	multiple := monomial{laneMax(m.low, n.low), laneMax(m.high, n.high), m.rest}
	if n.rest != "" && n.rest != m.rest {
		multiple.rest = packRest(max(m.width(), n.width()), func(v int) int { return max(m.exponent(v), n.exponent(v)) })
	}
	return multiple
}

func laneMax(a, b uint64) uint64 {
	aIsLarger := ((a | laneTops) - b) & laneTops >> 15 * 0xffff
	return a&aIsLarger | b&^aIsLarger
}

func (m monomial) degree() int {
	degree := int(m.low*laneOnes>>48 + m.high*laneOnes>>48)
	for i := range len(m.rest) / 2 {
		degree += m.exponent(packedVariables + i)
	}
	return degree
}

// lexicographic is the order in which a Polynomial keeps its terms. Later variables weigh more.
func lexicographic(m, n monomial) int {
	if len(m.rest)|len(n.rest) != 0 {
		if c := cmp.Or(cmp.Compare(len(m.rest), len(n.rest)), strings.Compare(m.rest, n.rest)); c != 0 {
			return c
		}
	}
	if m.high != n.high {
		return cmp.Compare(m.high, n.high)
	}
	return cmp.Compare(m.low, n.low)
}

// graded is the degree reverse lexicographic order, in which Gröbner bases are usually smallest.
func graded(m, n monomial) int {
	if c := cmp.Compare(m.degree(), n.degree()); c != 0 {
		return c
	}
	return lexicographic(n, m)
}
