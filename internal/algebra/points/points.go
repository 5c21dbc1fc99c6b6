// Package points finds explicit solutions of polynomial equations and inequations over Z: in the rationals, in a
// finite field, or in a number field that it builds on the way.
//
// The variables get their values one after another. Where an equation binds the next one, its roots are all the
// values that it can have. Where none does, some small values are tried. A search that left no value out is a proof
// that there is no solution.
package points

import (
	"context"
	"errors"
	"iter"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/locus"
	"matroiddb/internal/algebra/polynomial"
)

// Point is a value for each variable.
type Point struct {
	Field       field.Field
	Coordinates []field.Element
}

// Value returns f at the point.
func (p Point) Value(f polynomial.Polynomial) field.Element {
	return p.specialize(f, -1).Coefficient(0)
}

// specialize puts the coordinates for all the variables of f but one.
func (p Point) specialize(f polynomial.Polynomial, kept int) field.Polynomial {
	var coefficients []field.Element
	for integer, exponents := range f.Terms() {
		term, degree := p.Field.BigInt(integer.Big()), 0
		for variable, exponent := range exponents {
			if variable == kept {
				degree = exponent
			} else if exponent > 0 {
				term = term.Mul(field.Pow(p.Coordinates[variable], uint64(exponent)))
			}
		}
		for len(coefficients) <= degree {
			coefficients = append(coefficients, p.Field.Zero())
		}
		coefficients[degree] = coefficients[degree].Add(term)
	}
	return field.NewPolynomial(p.Field, coefficients...)
}

// Extensions says in which larger fields a search over QQ may look.
type Extensions int

// The choices.
const (
	None    Extensions = iota
	Real               // number fields with a real embedding
	Complex            // all number fields
)

// Search is a request for solutions.
type Search struct {
	System     locus.System
	Field      field.Field // QQ or finite
	Extensions Extensions
	// Work bounds the search, in operations of the prime field, so that it ends alike on every machine.
	Work int
}

// The ways, beside the end of its context, in which a search ends without a point.
var (
	ErrNoPoint = errors.New("there is no solution")
	ErrGaveUp  = errors.New("the search reached its limit")
)

// narrowPasses is how many passes try one value for each free variable, before they begin to try more.
const narrowPasses = 32

// Points yields solutions, of which the first has small coordinates, and the others differ in the choice of the free
// ones. They may repeat. If it yields an error, that is the last thing that it yields; it always yields something.
func (s Search) Points(ctx context.Context) iter.Seq2[Point, error] {
	return func(yield func(Point, error) bool) {
		levels, err := s.levels(ctx)
		if err != nil {
			yield(Point{}, err)
			return
		}
		w := walk{Search: s, ctx: ctx, levels: levels, width: 1}
		for pass := 0; ; pass++ {
			if pass >= narrowPasses {
				w.width *= 2
			}
			point, err := w.pass(pass)
			if errors.Is(err, errTooNarrow) {
				continue
			}
			if !yield(point, err) || err != nil || !w.chose || pass >= narrowPasses-1 {
				return
			}
		}
	}
}
