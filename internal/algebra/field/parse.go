package field

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"matroiddb/internal/algebra/integer"
)

// finiteName matches, without spaces and in upper case, GF(9), GF(3^2), GF(3**2), GF(3,2), F_9, F_{3^2}, F9 and ZZ/3.
var finiteName = regexp.MustCompile(`^(?:(?:FINITEFIELD|GALOISFIELD|GF|FF?)_?(?:\((.*)\)|\{(.*)\}|(.*))|ZZ?/\(?(\d+)\)?Z{0,2})$`)

var primePower = regexp.MustCompile(`^(\d+)(?:(?:\^|\*\*|,)(\d+))?$`)

// ErrUnknownName is the kind of ErrNotAField for text that does not look like the name of a field.
var ErrUnknownName = fmt.Errorf("%w such as QQ, GF(7) or GF(2^3)", ErrNotAField)

// maxNameLength is far more than any field within the limits needs.
const maxNameLength = 200

// Parse reads the name of the rationals or of a finite field, as people write it: QQ, Q, GF(7), GF(2^3), F_4, ZZ/5.
// The errors wrap ErrNotAField or ErrTooLarge.
func Parse(text string) (Field, error) {
	if len(text) > maxNameLength {
		return nil, fmt.Errorf("%w: its name has more than %d characters", ErrTooLarge, maxNameLength)
	}
	name := strings.ToUpper(strings.Join(strings.Fields(text), ""))
	switch name {
	case "QQ", "Q", "ℚ", "RATIONALS":
		return Rationals, nil
	}
	var size []string
	match := finiteName.FindStringSubmatch(name)
	if match != nil {
		size = primePower.FindStringSubmatch(cmp.Or(match[1:]...))
	}
	if size == nil {
		return nil, fmt.Errorf("%q is %w", text, ErrUnknownName)
	}
	base, baseErr := strconv.ParseUint(size[1], 10, 64)
	exponent, exponentErr := strconv.Atoi(cmp.Or(size[2], "1"))
	if baseErr != nil || exponentErr != nil {
		return nil, errOrder
	}
	q, err := finiteOrder(base, exponent)
	if err != nil {
		return nil, err
	}
	if isResidueRing := match[4] != ""; isResidueRing && !integer.IsPrime(q) {
		return nil, fmt.Errorf("ZZ/%d is %w: %d is not prime", q, ErrNotAField, q)
	}
	return Finite(q)
}
