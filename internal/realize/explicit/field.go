package explicit

import (
	"errors"
	"fmt"
	"strings"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/points"
	"matroiddb/internal/fault"
)

// Field is QQ, RR, CC or GF(q).
type Field struct {
	name       string
	base       field.Field
	extensions points.Extensions
}

// The fields of characteristic 0.
var (
	Rationals = Field{"QQ", field.Rationals, points.None}
	Reals     = Field{"RR", field.Rationals, points.Real}
	Complexes = Field{"CC", field.Rationals, points.Complex}
)

// ParseField reads QQ, RR, CC or GF(q), and other usual names such as Q, R, C, F_4 and GF(2^3).
func ParseField(text string) (Field, error) {
	switch strings.ToUpper(strings.TrimSpace(text)) {
	case "RR", "R", "ℝ", "REALS":
		return Reals, nil
	case "CC", "C", "ℂ", "COMPLEXES":
		return Complexes, nil
	}
	k, err := field.Parse(text)
	switch {
	case errors.Is(err, field.ErrUnknownName):
		return Field{}, fmt.Errorf("%s is not a field such as QQ, RR, CC, GF(7) or GF(2^3)", fault.Quote(text))
	case err != nil:
		return Field{}, err
	case k == field.Rationals:
		return Rationals, nil
	}
	return Field{fmt.Sprintf("GF(%d)", field.Order(k)), k, points.None}, nil
}

// String returns QQ, RR, CC or GF(q), with q in digits.
func (f Field) String() string { return f.name }
