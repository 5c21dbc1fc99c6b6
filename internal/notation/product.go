package notation

import (
	"maps"
	"math/bits"
	"slices"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// form is a linear form: the coefficient of each variable. It is not changed once it is made.
type form map[string]field.Element

func (f form) equal(g form) bool { return maps.EqualFunc(f, g, field.Element.Equal) }

// product is a number times any number of linear forms. These are all the values that an expression may take.
type product struct {
	scalar  field.Element
	factors []form
}

// Negate changes the sign of the number alone.
func (c *calculator) Negate(x product) product { return product{x.scalar.Neg(), x.factors} }

// Multiply keeps the factors in their order.
func (c *calculator) Multiply(x, y product) (product, error) {
	result, err := c.number(x.scalar.Mul(y.scalar))
	switch {
	case len(x.factors)+len(y.factors) > matroid.MaxAtoms:
		return result, tooManyAtoms(syntax.Phrase{})
	case len(y.factors) == 0:
		result.factors = x.factors
	default:
		result.factors = slices.Concat(x.factors, y.factors)
	}
	return result, err
}

// Power checks the size after each squaring, so that an absurd exponent fails early.
func (c *calculator) Power(x product, exponent int) (product, error) {
	const absurd = 1 << 24
	switch {
	case max(exponent, -exponent) > absurd:
		return x, fault.New(fault.TooLarge, "the exponent %d is too large", exponent)
	case exponent >= 0:
	case len(x.factors) > 0:
		return x, fault.New(fault.Syntax, "this divides by a form%s", c.symbolHint())
	case x.scalar.IsZero():
		return x, c.divisionByZero()
	default:
		x.scalar, exponent = x.scalar.Inverse(), -exponent
	}
	result, err := product{scalar: c.One()}, error(nil)
	for bit := bits.Len(uint(exponent)) - 1; bit >= 0 && err == nil; bit-- {
		if result, err = c.Multiply(result, result); err == nil && exponent>>bit&1 != 0 {
			result, err = c.Multiply(result, x)
		}
	}
	return result, err
}

func (c *calculator) symbolHint() string {
	if c.Degree() > 1 {
		return ""
	}
	return "; if a letter stands for a number, give its field, such as QQ[a]/(a^2-a-1)"
}

// Add adds numbers and forms, and factors a sum of two powers.
func (c *calculator) Add(x, y product) (product, error) {
	switch degree := len(x.factors); {
	case y.scalar.IsZero() && len(y.factors) == 0:
		return x, nil
	case x.scalar.IsZero() && degree == 0:
		return y, nil
	case degree+len(y.factors) == 1:
		return x, fault.New(fault.Syntax, "this adds a number to a form; for an affine arrangement, write the forms of its cone")
	case degree != len(y.factors) || !isPower(x) || !isPower(y):
		return x, fault.New(fault.Syntax, "this sum is not linear; write a product of linear forms%s", c.symbolHint())
	case degree == 0:
		return c.number(x.scalar.Add(y.scalar))
	case degree > 1:
		return c.binomial(x, y)
	}
	sum, err := c.combination(x.scalar, x.factors[0], y.scalar, y.factors[0])
	return product{c.One(), []form{sum}}, err
}

func isPower(x product) bool {
	return !slices.ContainsFunc(x.factors, func(f form) bool { return !f.equal(x.factors[0]) })
}

func (c *calculator) scaled(f form, scalar field.Element) form {
	result := maps.Clone(f)
	if !scalar.Equal(c.One()) {
		for variable, coefficient := range f {
			result[variable] = coefficient.Mul(scalar)
		}
	}
	return result
}

// combination returns a·f + b·g.
func (c *calculator) combination(a field.Element, f form, b field.Element, g form) (form, error) {
	sum := c.scaled(f, a)
	for variable, coefficient := range g {
		term := coefficient.Mul(b)
		if earlier, ok := sum[variable]; ok {
			term = term.Add(earlier)
		}
		if sum[variable] = term; isTooLarge(term) {
			return nil, tooManyBits()
		}
	}
	if len(sum) > matroid.MaxAtoms {
		return nil, tooManyVariables(syntax.Phrase{})
	}
	if !a.Equal(c.One()) && slices.ContainsFunc(slices.Collect(maps.Values(sum)), isTooLarge) {
		return nil, tooManyBits()
	}
	return sum, c.ctx.Err()
}

// binomial factors a·f^k + b·g^k, such as x^3 - y^3, as a·Π (f - t·g) over the roots t of t^k = -b/a.
func (c *calculator) binomial(x, y product) (product, error) {
	degree := len(x.factors)
	if x.scalar.IsZero() {
		return y, nil
	}
	roots, err := c.roots(y.scalar.Neg().Mul(x.scalar.Inverse()), degree)
	if err != nil {
		return x, err
	}
	if len(roots) != degree {
		return x, fault.New(fault.Syntax, "cannot write this sum as a product of different linear forms over %v", c.Field)
	}
	result := product{scalar: x.scalar}
	for _, root := range roots {
		factor, err := c.combination(c.One(), x.factors[0], root.Neg(), y.factors[0])
		if err != nil {
			return x, err
		}
		result.factors = append(result.factors, factor)
	}
	return result, nil
}
