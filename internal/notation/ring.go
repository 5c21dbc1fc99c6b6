package notation

import (
	"errors"
	"math/big"
	"strings"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// ring is a field for the entries, with the ways in which a text may write its elements.
type ring struct {
	field.Field
	generator string    // the symbol for Field.Generator; if empty, the text may choose one
	open      bool      // it grows as the entries need: none was stated, or only one such as CC
	integers  bool      // it was stated as ZZ, which maps into every field
	radicals  []radical // the square roots that it holds
	unity     int       // the generator is a root of unity of this order, if not 0
}

// unnamed is the generator of a field that the text never named, and so cannot refer to.
const unnamed = " "

func openRing() *ring { return &ring{Field: field.Rationals, open: true} }

// admits reports whether the other ring is the same, or says more precisely what this one leaves open.
func (k *ring) admits(other *ring) bool {
	return k.integers || k.open && other.Characteristic() == 0 && !other.integers ||
		k.Characteristic() == other.Characteristic() && k.Modulus().String() == other.Modulus().String() && !other.open
}

// isRing recognises the start of a declaration, such as GF(4) or QQ[x,y,z].
func isRing(value syntax.Phrase) bool {
	if !value.Starts(syntax.Word) || hasRows(value) {
		return false
	}
	switch syntax.Fold(firstPart(value).Text()) {
	case "qq", "zz", "rr", "cc", "qqbar", "rationals", "integers", "gf", "finitefield", "galoisfield", "numberfield", "quadraticfield",
		"cyclotomicfield", "cf", "tofield", "polynomialring", "gradedpolynomialring", "hyperplanearrangements":
		return value.Len() == 1 || value.Has(syntax.Open|syntax.Divide) || value.Len() == 2 && value.Ends(syntax.Number)
	}
	return false
}

func firstPart(p syntax.Phrase) syntax.Phrase {
	for part := range p.Parts() {
		return part
	}
	return p
}

// isDeclaration is isRing, but knows K[x,y,z] for a ring K that was declared.
func (r *reader) isDeclaration(value syntax.Phrase) bool {
	base := firstPart(value)
	return isRing(value) || value.After(base).Bracket() == syntax.Square && isRing(r.resolve(base).Unwrap()) && !hasRows(value)
}

// hasRows tells OSCAR's matrix QQ[1 0; 0 1] from a polynomial ring.
func hasRows(value syntax.Phrase) bool {
	inner, isGroup := value.After(firstPart(value)).Group()
	return isGroup && inner.Count(syntax.Semicolon|syntax.Newline) > 0 && inner.Count(syntax.Comma) == 0
}

// readRing reads a field. For a polynomial ring, it returns the field of the coefficients.
func (r *reader) readRing(p syntax.Phrase) (*ring, error) {
	p = r.resolve(p)
	if err := r.step(p); err != nil {
		return nil, err
	}
	p, err := p.Unquote()
	if err != nil {
		return nil, err
	}
	if inner, ok := p.Group(); ok {
		return r.readRing(inner)
	}
	k, err := r.readRingForm(p)
	if err != nil {
		return nil, err
	}
	if _, _, isPolynomials := cutVariables(p); k.Degree() > 1 && !isPolynomials {
		r.nameGenerator(k, p)
	}
	return k, nil
}

// nameGenerator takes the a of Sage's "K.<a> = ..." and OSCAR's "K, a = ...".
func (r *reader) nameGenerator(k *ring, value syntax.Phrase) {
	if name, _, _ := value.Call(); strings.HasSuffix(name, "ring") || name == "hyperplanearrangements" {
		return
	}
	if name := r.names[value]; name.Count(syntax.Word) == 2 {
		for word := range name.Tokens(syntax.Word) {
			k.generator = syntax.SymbolName(word.Text())
		}
	}
}

// cutVariables parts K[x,y] into K and x,y.
func cutVariables(p syntax.Phrase) (base, variables syntax.Phrase, ok bool) {
	var last syntax.Phrase
	for part := range p.Parts() {
		if !last.Empty() {
			base = base.Through(last)
		}
		last = part
	}
	variables, _ = last.Group()
	return base, variables, !base.Empty() && last.Bracket() == syntax.Square
}

func (r *reader) readRingForm(p syntax.Phrase) (*ring, error) {
	const longestName = 64
	switch text := strings.ReplaceAll(p.String(), " ", ""); text {
	case "ZZ", "Z", "Integers":
		return &ring{Field: field.Rationals, open: true, integers: true}, nil
	case "RR", "R", "CC", "C", "QQbar", "AA", "SR", "RDF", "CDF", "Cyclotomics":
		return openRing(), nil
	case "Rationals", "Rational", "rationals":
		return &ring{Field: field.Rationals}, nil
	default:
		if k, err := field.Parse(strings.TrimRight(text, "Z")); err == nil && len(text) < longestName {
			return &ring{Field: k}, nil
		}
	}
	if polynomials, modulus, ok := p.Suffix(syntax.Divide); ok && polynomials.Ends(syntax.Close) {
		return r.quotientRing(polynomials, modulus)
	}
	if base, variables, ok := cutVariables(p); ok {
		if isAdjoined(variables) {
			return r.adjoin(base, variables)
		}
		return r.readRing(base)
	}
	name, list, _ := p.Call()
	arguments, keywords, err := r.arguments(list)
	if err != nil || len(arguments) == 0 {
		return nil, unknownField(p)
	}
	var k *ring
	switch name {
	case "polynomialring", "gradedpolynomialring", "hyperplanearrangements", "tofield":
		return r.readRing(arguments[0])
	case "q", "qq":
		return r.adjoin(firstPart(p), list)
	case "zmod", "integers", "integermodring":
		p, err := arguments[0].Integer()
		if err != nil {
			return nil, err
		}
		return primeRing(p, arguments[0])
	case "gf", "finitefield", "galoisfield":
		k, err = r.galoisField(arguments, keywords)
	case "numberfield":
		k, err = r.quotient(field.Rationals, arguments[0], "")
		if err == nil {
			k.generator = ""
		}
	case "quadraticfield":
		var square *big.Rat
		if square, err = r.rational(arguments[0], 0); err == nil {
			k, err = r.withRadical(nil, square)
		}
		if err == nil {
			k.open, k.generator = false, ""
		}
	case "cyclotomicfield", "cf":
		var n int
		if n, err = arguments[0].Integer(); err == nil {
			k, err = r.cyclotomicRing(max(n, 1))
		}
	default:
		return nil, unknownField(p)
	}
	if err != nil {
		return nil, err
	}
	if last := arguments[len(arguments)-1]; len(arguments) > 1 && last.Is(syntax.String) {
		k.generator = syntax.SymbolName(last.Content())
	}
	for _, keyword := range keywords {
		if name := syntax.Fold(keyword.name.Text()); name == "name" || name == "variable" {
			k.generator = syntax.SymbolName(keyword.value.Content())
		}
	}
	return k, nil
}

func unknownField(p syntax.Phrase) error {
	return p.Errorf(fault.Syntax, "%q is no field that is known; write one such as QQ, GF(4) or QQ[a]/(a^2-a-1)", p.String())
}

// isAdjoined tells the numbers of QQ[sqrt(5)] and QQ[I] from the variables of QQ[x,y].
func isAdjoined(p syntax.Phrase) bool {
	name, _, _ := p.Call()
	return p.Starts(syntax.Root) || name == "sqrt" || p.Text() == "I" || p.Text() == "i"
}

// adjoin reads QQ(sqrt(5)).
func (r *reader) adjoin(base, numbers syntax.Phrase) (*ring, error) {
	if text := base.Text(); text != "Q" && text != "QQ" {
		return nil, unknownField(base.Through(numbers))
	}
	k := openRing()
	for {
		c := &calculator{reader: r, ring: *k}
		var err error
		for number := range numbers.List(syntax.Comma) {
			if _, err = syntax.Evaluate(number, c); err != nil {
				break
			}
		}
		larger, ok := errors.AsType[*largerRing](err)
		if !ok {
			k.open = false
			return k, err
		}
		k = larger.ring
	}
}

// galoisField reads the arguments of GF(4), GF(2, 2), GF(4, 'a') and GF(4, 'a', modulus=x^2+x+1).
func (r *reader) galoisField(arguments []syntax.Phrase, keywords []entry) (*ring, error) {
	order := arguments[0]
	if len(arguments) > 1 && arguments[1].Is(syntax.Number) {
		order, arguments = order.Through(arguments[1]), arguments[1:]
	}
	k, err := r.finiteRing(order)
	if err != nil {
		return nil, err
	}
	for _, other := range arguments[1:] {
		if !other.Is(syntax.String) {
			return nil, unknownField(other)
		}
	}
	for _, keyword := range keywords {
		if keyword.name.Text() != "modulus" {
			continue
		}
		prime, _ := field.Finite(k.Characteristic())
		own, err := r.quotient(prime, keyword.value, "")
		if err != nil {
			return nil, err
		}
		if own.Degree() != k.Degree() {
			return nil, keyword.value.Errorf(fault.Syntax, "the modulus of %v has degree %d", order, k.Degree())
		}
		k.Field = own.Field
	}
	return k, nil
}

// finiteRing reads an order: 8, 2^3 or "2, 3".
func (r *reader) finiteRing(order syntax.Phrase) (*ring, error) {
	base, degree, isPair := order.Cut(syntax.Comma)
	q, err := r.rational(base, 0)
	if err != nil {
		return nil, err
	}
	if isPair {
		exponent, err := degree.Integer()
		if err != nil {
			return nil, err
		}
		q.SetInt(new(big.Int).Exp(q.Num(), big.NewInt(int64(min(exponent, 65))), nil))
	}
	switch {
	case !q.IsInt() || q.Sign() <= 0:
		return nil, order.Errorf(fault.Syntax, "no field has %v elements", order)
	case !q.Num().IsUint64():
		return nil, order.Errorf(fault.TooLarge, "a finite field must have fewer than 2^64 elements")
	}
	return primePowerRing(q.Num().Uint64(), order)
}

func primePowerRing(q uint64, at syntax.Phrase) (*ring, error) {
	k, err := field.Finite(q)
	if err != nil {
		return nil, fieldError(err, at)
	}
	return &ring{Field: k}, nil
}

// primeRing returns the prime field of a characteristic.
func primeRing(characteristic int, at syntax.Phrase) (*ring, error) {
	if characteristic == 0 {
		return openRing(), nil
	}
	k, err := primePowerRing(uint64(max(characteristic, 1)), at)
	if err != nil || k.Degree() > 1 {
		return nil, at.Errorf(fault.Syntax, "a characteristic is 0 or a prime, not %d", characteristic)
	}
	return k, nil
}

func fieldError(err error, at syntax.Phrase) error {
	switch {
	case errors.Is(err, field.ErrTooLarge):
		return at.Errorf(fault.TooLarge, "%v", err)
	case errors.Is(err, field.ErrNotAField), errors.Is(err, field.ErrReducible):
		return at.Errorf(fault.Syntax, "%v", err)
	}
	return err
}

func (r *reader) extension(modulus field.Polynomial, variable string) (field.Field, error) {
	k, err := field.Extension(r.ctx, modulus, variable)
	return k, fieldError(err, syntax.Phrase{})
}

// quotientRing reads QQ[a]/(a^2+1) and GF(2)[a]/(a^2+a+1).
func (r *reader) quotientRing(polynomials, modulus syntax.Phrase) (*ring, error) {
	base, variable, ok := cutVariables(r.resolve(polynomials))
	if !ok || !variable.Is(syntax.Word) {
		return nil, unknownField(polynomials.Through(modulus))
	}
	k, err := r.readRing(base)
	if err != nil {
		return nil, err
	}
	if k.Degree() > 1 {
		return nil, base.Errorf(fault.Syntax, "give a field as one extension of QQ or of GF(p)")
	}
	if name, generator, _ := modulus.Call(); name == "ideal" {
		modulus = generator
	}
	return r.quotient(k.Field, modulus, syntax.SymbolName(variable.Text()))
}

// quotient returns k[variable]/(modulus). Without a variable, it is the one that the modulus has.
func (r *reader) quotient(k field.Field, modulus syntax.Phrase, variable string) (*ring, error) {
	algebra := &polynomials{numbers: calculator{reader: r, ring: ring{Field: k}}, variable: variable}
	f, err := syntax.Evaluate(r.resolve(modulus), algebra)
	if err != nil {
		return nil, err
	}
	if variable == "" && f.Degree() < 2 {
		return nil, modulus.Errorf(fault.Syntax, "expected a polynomial of degree 2 or more, but found %v", modulus)
	} else if variable == "" {
		variable = "a"
	}
	extension, err := field.Extension(r.ctx, f, variable)
	if err != nil {
		return nil, fieldError(err, modulus)
	}
	return &ring{Field: extension, generator: variable}, nil
}
