package notation

import (
	"matroiddb/internal/algebra/field"
	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// polynomials is the algebra in which a modulus is computed.
type polynomials struct {
	numbers  calculator
	variable string
}

func (a *polynomials) checked(f field.Polynomial) (field.Polynomial, error) {
	if f.Degree() > 2*field.MaxDegree {
		return f, fieldTooLarge()
	}
	for i := range f.Degree() + 1 {
		if _, err := a.numbers.number(f.Coefficient(i)); err != nil {
			return f, err
		}
	}
	return f, nil
}

func (a *polynomials) constant(x product, err error) (field.Polynomial, error) {
	if err != nil {
		return field.Polynomial{}, err
	}
	return field.NewPolynomial(a.numbers.Field, x.scalar), nil
}

func (a *polynomials) Number(text string) (field.Polynomial, error) {
	return a.constant(a.numbers.Number(text))
}

func (a *polynomials) Knows(string, syntax.Phrase) bool { return true }
func (a *polynomials) IsFunction(string) bool           { return false }

func (a *polynomials) Apply(_ string, argument syntax.Phrase) (field.Polynomial, error) {
	return field.Polynomial{}, argument.Errorf(fault.Syntax, "a modulus has rational coefficients")
}

func (a *polynomials) Symbol(name string, _ syntax.Phrase) (field.Polynomial, error) {
	if a.variable != "" && a.variable != name {
		return field.Polynomial{}, fault.New(fault.Syntax, "the modulus is a polynomial in %s, but it has %s",
			syntax.Excerpt(a.variable), syntax.Excerpt(name))
	}
	a.variable = name
	return field.X(a.numbers.Field), nil
}

func (a *polynomials) Add(f, g field.Polynomial) (field.Polynomial, error) {
	return a.checked(f.Add(g))
}
func (a *polynomials) Negate(f field.Polynomial) field.Polynomial { return f.Scale(a.numbers.Int(-1)) }

func (a *polynomials) Multiply(f, g field.Polynomial) (field.Polynomial, error) {
	return a.checked(f.Mul(g))
}

func (a *polynomials) Power(f field.Polynomial, exponent int) (power field.Polynomial, err error) {
	switch {
	case f.Degree() < 1:
		return a.constant(a.numbers.Power(product{scalar: f.Coefficient(0)}, exponent))
	case exponent < 0:
		return f, fault.New(fault.Syntax, "the modulus is not a polynomial")
	}
	power = field.IntPolynomial(a.numbers.Field, 1)
	for i := 0; i < exponent && err == nil; i++ {
		power, err = a.Multiply(power, f)
	}
	return power, err
}
