package notation

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// The limits on a number as it is written, and on every value that is computed from numbers.
const (
	maxDigits = 1000
	maxBits   = 8192
)

// calculator is the algebra of products over one field.
type calculator struct {
	*reader
	ring
	variables bool                      // an unknown symbol is a variable, and not an error
	alphabet  bool                      // the variables run through h or j, so i is one of them
	constants map[syntax.Phrase]product // the values of assignments, each computed once
	depth     int                       // of assignments and functions within one another
	conway    map[string]field.Element  // likewise for Z(q)
}

// compute runs the work in the field that was stated. If none was, it starts in QQ, and starts again in a larger field
// each time that it meets a number such as sqrt(5), E(3) or Z(4).
func (r *reader) compute(list syntax.Phrase, d description, variables bool, work func(*calculator) error) (field.Field, error) {
	k := d.ring
	if k == nil && !r.ambient.Empty() && (variables || list.Has(syntax.Word)) {
		var err error
		if k, err = r.readRing(r.ambient); err != nil {
			return nil, err
		}
	}
	stated := k != nil && !k.integers
	if k == nil {
		k = openRing()
	}
	for {
		c := &calculator{reader: r, ring: *k, variables: variables, alphabet: variables && strings.ContainsAny(list.Text(), "hj")}
		err := work(c)
		if larger, ok := errors.AsType[*largerRing](err); ok {
			k = larger.ring
			continue
		}
		if err == nil && !stated && k.Characteristic() == 0 {
			err = r.checkNoFieldMentioned(list)
		}
		return k.Field, err
	}
}

var finiteFieldSign = regexp.MustCompile(strings.Join([]string{
	`(?i:\bGF ?\(? ?\d|finite field|\b(?:binary|ternary|quaternary) matroid)`,
	`(?i:\bmod(?:ulo)? ?\d|\bchar(?:acteristic)?\W{1,3}[1-9])`,
	`\b(?:p|q|prime|modulus)"? ?:?[=:] ?\d`,
	`\bF\}?_\{?\d|𝔽|over F\d|\bZZ? ?/ ?\d`,
	`o\d+ : Matrix +[^ZQ ]`, // Macaulay2's type for a matrix over another ring
	`[\])] ?% ?\d+\s*$`,     // Python's remainder, which was taken as a LaTeX comment
}, "|"))

// checkNoFieldMentioned refuses to take the rationals by default if a title, a comment or a declaration speaks of
// a finite field, or if zeros are printed as dots, which GAP does over one.
func (r *reader) checkNoFieldMentioned(list syntax.Phrase) error {
	const enough = 1 << 14
	sign := finiteFieldSign.FindString(r.text[:min(len(r.text), enough)] + "\n" + r.text[max(len(r.text)-enough, 0):])
	if sign == "" && strings.Contains(list.Text(), " . ") {
		sign = "."
	}
	if sign == "" {
		return nil
	}
	return settledBy("field", list.Errorf(fault.Ambiguous,
		"%q suggests a finite field, but none is stated for the entries; give field, such as GF(2) or QQ", sign))
}

// entry computes a cell of a matrix.
func (c *calculator) entry(cell syntax.Phrase) (field.Element, error) {
	if cell.Is(syntax.Period) {
		return c.Zero(), nil
	}
	cell, err := cell.Unquote()
	if err != nil {
		return nil, err
	}
	whole, fraction, hasComma := cell.Cut(syntax.Comma)
	if hasComma && fraction.Is(syntax.Number) && isDigits(strings.TrimPrefix(whole.Text(), "-")) {
		if len(fraction.Text()) == 3 && strings.Trim(whole.Text(), "-0") != "" {
			return nil, cell.Errorf(fault.Ambiguous, "the comma in %v may mark decimals or thousands; write a point, or no comma", cell)
		}
		value, err := c.Number(whole.Text() + "." + fraction.Text())
		return value.scalar, err
	}
	if inner, _ := cell.Group(); cell.Bracket() == syntax.Round && inner.Is(syntax.Number) {
		return nil, cell.Errorf(fault.Ambiguous, "a spreadsheet writes %v for -%v; write a sign, or no brackets", cell, inner)
	}
	value, err := syntax.Evaluate(cell, c)
	return value.scalar, err
}

func (c *calculator) number(x field.Element) (product, error) {
	if isTooLarge(x) {
		return product{}, tooManyBits()
	}
	return product{scalar: x}, c.ctx.Err()
}

func isTooLarge(x field.Element) bool { return field.Bits(x) > maxBits }

func tooManyBits() error {
	return fault.New(fault.TooLarge, "a number may have at most %d digits, and a computed one %d bits", maxDigits, maxBits)
}

// Number reads decimals exactly.
func (c *calculator) Number(text string) (product, error) {
	if len(text) > maxDigits {
		return product{}, tooManyBits()
	}
	if small, err := strconv.ParseInt(text, 10, 64); err == nil {
		return product{scalar: c.Int(small)}, nil
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	if power, err := strconv.Atoi("0" + strings.TrimLeft(exponent, "+-")); err != nil || power > maxDigits {
		return product{}, tooManyBits()
	}
	if !strings.Contains(mantissa, ".") { // so that a leading 0 is not octal
		text = mantissa + ".0" + text[len(mantissa):]
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return product{}, fault.New(fault.Syntax, "%s is no number", syntax.Excerpt(text))
	}
	c.decimals = c.decimals || !value.IsInt()
	x, err := c.Rat(value)
	if err != nil {
		return product{}, c.divisionByZero()
	}
	return c.number(x)
}

func (c *calculator) divisionByZero() error {
	return fault.New(fault.Syntax, "this divides by zero in %v", c.Field)
}

// Knows keeps names such as zeta3 and GoldenRatio whole.
func (c *calculator) Knows(word string, at syntax.Phrase) bool {
	_, bound := c.valueOf(word, at)
	return bound || word == c.generator || !c.variables || word == "im" || word == "GoldenRatio" || word[0] == '\\'
}

// Symbol looks for the generator of the field, then an assigned constant, then a well-known one.
func (c *calculator) Symbol(name string, at syntax.Phrase) (product, error) {
	if name == c.generator {
		return product{scalar: c.Generator()}, nil
	}
	if value, ok := c.valueOf(name, at); ok && !isRing(value) {
		return c.constant(value)
	}
	if c.generator == "" && c.Degree() > 1 && c.adopts(name) {
		c.generator = name
		return product{scalar: c.Generator()}, nil
	}
	switch {
	case name[0] == '\\':
		return product{}, fault.New(fault.Syntax, "the macro %s is not known", syntax.Excerpt(name))
	case name == "I" || name == "im" || name == "i" && !c.alphabet:
		return c.squareRoot(big.NewRat(-1, 1))
	case name == "GoldenRatio" || name == "goldenratio":
		root, err := c.squareRoot(big.NewRat(5, 1))
		if err != nil {
			return root, err
		}
		return c.number(root.scalar.Add(c.One()).Mul(c.Int(2).Inverse()))
	}
	if c.variables {
		return product{scalar: c.One(), factors: []form{{name: c.One()}}}, nil
	}
	if c.Degree() > 1 {
		return product{}, fault.New(fault.Syntax, "%s is not in %v", syntax.Excerpt(name), c.Field)
	}
	return product{}, settledBy("field", fault.New(fault.Syntax,
		"%s is not in %v; if it is a number, give its field, such as GF(4) or QQ[%[1]s]/(%[1]s^2-%[1]s-1)", syntax.Excerpt(name), c.Field))
}

// adopts reports whether a symbol may stand for a generator that was given no name, as that of GF(4) is. It must not
// have another meaning there, as phi has in QuadraticField(5), i in GF(9), and Sage's z2 in GF(16).
func (c *calculator) adopts(name string) bool {
	switch subscript := name[len(stem(name)):]; {
	case name == "a":
		return true
	case name == "i" || name == "I" || name == "im" || len(c.radicals) > 0:
		return false
	case c.unity > 0:
		return name == "ζ" || (stem(name) == "ζ" || stem(name) == "z" && !c.variables) && subscript == strconv.Itoa(c.unity)
	case subscript != "":
		return !c.variables && name == "z"+strconv.Itoa(c.Degree())
	}
	return utf8.RuneCountInString(name) == 1 && (!c.variables || len(name) > 1) // in forms, only a Greek letter
}

func (c *calculator) constant(value syntax.Phrase) (product, error) {
	if known, ok := c.constants[value]; ok {
		return known, nil
	}
	if c.depth++; c.depth > syntax.MaxDepth {
		return product{}, fault.New(fault.TooLarge, "names may refer to one another at most %d deep", syntax.MaxDepth)
	}
	if err := c.step(value); err != nil {
		return product{}, err
	}
	result, err := syntax.Evaluate(value, c)
	if c.depth--; err != nil {
		return product{}, err
	}
	if c.constants == nil {
		c.constants = map[syntax.Phrase]product{}
	}
	c.constants[value] = result
	return result, nil
}

// IsFunction knows square roots, and GAP's roots of unity and of Conway polynomials.
func (c *calculator) IsFunction(word string) bool {
	return word == "sqrt" || word == "Sqrt" || word == "ER" || word == "E" || word == "Z"
}

// Apply computes the argument in QQ, whatever the field.
func (c *calculator) Apply(function string, argument syntax.Phrase) (product, error) {
	if function == "Z" {
		return c.conwayRoot(argument)
	}
	value, err := c.rational(argument, c.depth)
	switch {
	case err != nil:
		return product{}, err
	case function != "E":
		return c.squareRoot(value)
	case !value.IsInt() || value.Sign() <= 0:
		return product{}, fault.New(fault.Syntax, "E(n) takes a whole number n > 0")
	case value.Num().BitLen() > 16:
		return product{}, fieldTooLarge()
	}
	return c.rootOfUnity(int(value.Num().Int64()))
}

// rational computes an expression in QQ.
func (r *reader) rational(p syntax.Phrase, depth int) (*big.Rat, error) {
	value, err := syntax.Evaluate(p, &calculator{reader: r, ring: ring{Field: field.Rationals}, depth: depth + 1})
	if err != nil {
		return nil, err
	}
	return field.Coordinates(value.scalar)[0], nil
}
