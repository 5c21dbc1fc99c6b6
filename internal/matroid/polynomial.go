package matroid

import (
	"strconv"
	"strings"
)

// CharacteristicPolynomial lists the coefficients of 1, t, t² and t³.
type CharacteristicPolynomial [4]int

// CharacteristicPolynomial returns (t-1)(t² - (n-1)t + b - (n-1)), with b the sum of m_k·(k-1).
func (v Multiplicities) CharacteristicPolynomial(n int) CharacteristicPolynomial {
	product := pairs(n-1) - v.Weight()
	return CharacteristicPolynomial{-product, product + n - 1, -n, 1}
}

func (p CharacteristicPolynomial) String() string {
	var text sum
	for degree := 3; degree >= 0; degree-- {
		text.add(p[degree], power("t", degree))
	}
	return text.String()
}

// TuttePolynomial holds the coefficient of x^i·y^j at [i][j].
type TuttePolynomial [4][MaxAtoms]int

// TuttePolynomial returns the Tutte polynomial of every matroid on n atoms with these multiplicities.
//
// It differs from the uniform matroid's only through the subsets of s ≥ 3 atoms of a coatom, which have rank 2 and
// not 3. Each adds (xy-x-y)(y-1)^(s-3). Over a coatom of k atoms these powers sum to Σ C(k-1-j, 2)·y^j.
func (v Multiplicities) TuttePolynomial(n int) TuttePolynomial {
	var p TuttePolynomial
	p[3][0], p[2][0], p[1][0] = 1, n-3, pairs(n-2)
	for j := 1; j <= n-3; j++ {
		p[0][j] = pairs(n - 1 - j)
	}
	for size := 3; size <= v.Largest(); size++ {
		for j := 0; j <= size-3; j++ {
			coefficient := v.Count(size) * pairs(size-1-j)
			p[1][j+1] += coefficient
			p[1][j] -= coefficient
			p[0][j+1] -= coefficient
		}
	}
	return p
}

func (p TuttePolynomial) String() string {
	var text sum
	for i := 3; i >= 0; i-- {
		for j := MaxAtoms - 1; j >= 0; j-- {
			if p[i][j] != 0 {
				text.add(p[i][j], strings.Trim(power("x", i)+"*"+power("y", j), "*"))
			}
		}
	}
	return text.String()
}

// sum writes a polynomial term by term, as computer algebra systems read it.
type sum struct{ strings.Builder }

func (s *sum) add(coefficient int, monomial string) {
	switch {
	case coefficient < 0:
		s.WriteString(" - ")
		coefficient = -coefficient
	case s.Len() > 0:
		s.WriteString(" + ")
	}
	switch {
	case monomial == "":
		s.WriteString(strconv.Itoa(coefficient))
	case coefficient == 1:
		s.WriteString(monomial)
	default:
		s.WriteString(strconv.Itoa(coefficient) + "*" + monomial)
	}
}

func power(variable string, exponent int) string {
	switch exponent {
	case 0:
		return ""
	case 1:
		return variable
	}
	return variable + "^" + strconv.Itoa(exponent)
}
