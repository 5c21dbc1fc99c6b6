// Package notation reads matroids as people and other programs write them, and writes them for other programs.
//
// Reading has three steps. The text is decoded and parsed (package syntax). Sessions, records and constructor calls
// are then peeled off, each adding what it states to a description, until a list is left. Last, that list is read
// as sets, a colex string, a matrix or forms.
//
//	statement.go, title.go, binding.go, session.go   which part of a text is the matroid
//	record.go, constructor.go                        what is stated about it, gathered in description.go
//	list.go                                          which kind of list it is
//	collect.go, together.go, labels.go               sets and their labels
//	sets.go, flats.go, colex.go, triples.go          the axioms, for each kind
//	matrix.go, forms.go                              vectors, computed by calculator.go and product.go
//	ring.go, modulus.go, irrational.go               their field, stated or inferred
//	format.go                                        writing
//
// Nothing is dropped or guessed in silence. What is not understood is an error, two valid readings are an error
// that names the parameter to settle it, and ReadAs says what was understood and what was skipped.
package notation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"matroiddb/internal/arrangement"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// MaxBytes is the size of the longest text that is read.
const MaxBytes = 1 << 20

// Kind is a way to give a matroid.
type Kind string

// The kinds.
const (
	KindCoatoms  Kind = "coatoms"
	KindNonbases Kind = "nonbases"
	KindBases    Kind = "bases"
	KindCircuits Kind = "circuits"
	KindColex    Kind = "colex"
	KindMatrix   Kind = "matrix"
	KindForms    Kind = "forms"
	KindName     Kind = "name"
)

// Kinds are the values of Options.As.
var Kinds = []Kind{KindCoatoms, KindNonbases, KindBases, KindCircuits, KindColex, KindMatrix, KindForms}

// Options settle what a text leaves open. One that contradicts the text, or cannot apply to it, is an error.
type Options struct {
	N        int    // the number of atoms, or 0
	As       string // one of Kinds, or empty
	Field    string // such as GF(4) or QQ[a]/(a^2-a-1), or empty
	Simplify bool   // drop loops and merge parallel elements, in place of refusing them
}

// Reading is a matroid that was read. Its atoms are in the order of their labels, or of the columns or forms.
type Reading struct {
	Matroid matroid.Matroid
	// Labels holds the user's labels for each atom: several where parallel elements were merged. An atom that
	// occurs in no set gets a label that was not used.
	Labels [][]string
	// Loops are the labels that simplification dropped.
	Loops []string
	As    ReadAs
	// Arrangement has a vector for each atom if a matrix or forms were given, and is nil otherwise.
	Arrangement *arrangement.Arrangement
}

// ReadAs says how a text was understood.
type ReadAs struct {
	// Kind is what the text lists.
	Kind Kind `json:"kind" enums:"coatoms,nonbases,bases,circuits,colex,matrix,forms,name" example:"coatoms"`
	// N is the number of elements in the text, before any simplification.
	N int `json:"n" example:"7"`
	// NGiven is true if n was stated, in the text or as a parameter, and false if it was inferred.
	NGiven bool `json:"n_given"`
	// Field is the field in which the entries of a matrix or the coefficients of forms were taken.
	Field string `json:"field,omitempty" example:"GF(2)"`
	// Simplified is true if loops were dropped or parallel elements merged.
	Simplified bool `json:"simplified"`
	// Summary says all this in words, with any title or header that was skipped.
	Summary string `json:"summary" example:"Read as 7 coatoms, with n = 7 inferred from the labels."`
}

// Read finds the matroid in a text. Its errors are of type *fault.Error, or that of the context.
func Read(ctx context.Context, text []byte, options Options) (Reading, error) {
	r := &reader{ctx: ctx}
	given, err := r.describeOptions(options)
	if err != nil {
		return Reading{}, err
	}
	if len(text) > MaxBytes {
		return Reading{}, fault.New(fault.TooLarge, "the text has %d bytes, and the limit is %d", len(text), MaxBytes)
	}
	if r.text, err = Decode(text); err != nil {
		return Reading{}, err
	}
	if reading, isName, err := readName(r.text, syntax.Phrase{}, given); isName {
		return reading, err
	}
	reading, err := r.readText(given)
	failure, isFault := errors.AsType[*fault.Error](err)
	switch {
	case !isFault:
		return reading, err
	case given.kind == "":
		return Reading{}, nearMiss(r.text, failure)
	}
	return Reading{}, failure
}

// Validate returns the error that Read would give for these options, whatever the text.
func (o Options) Validate(ctx context.Context) error {
	_, err := (&reader{ctx: ctx}).describeOptions(o)
	return err
}

// reader holds what one call of Read has learnt about the text as a whole.
type reader struct {
	scope
	ctx         context.Context
	text        string
	ambient     syntax.Phrase // the ring that was declared last
	titles      []syntax.Phrase
	unknownKeys []string
	decimals    bool // some number had a fraction after its point
	steps       int  // see step
}

func (r *reader) describeOptions(options Options) (description, error) {
	d := description{n: options.N, kind: Kind(options.As), simplify: options.Simplify}
	switch {
	case d.n > matroid.MaxAtoms:
		return d, settledBy("n", tooManyAtoms(syntax.Phrase{}))
	case d.n != 0 && d.n < 3:
		return d, fault.Parameter("n", "n is the number of atoms, from 3 to %d, and cannot be %d", matroid.MaxAtoms, d.n)
	case d.kind != "" && !slices.Contains(Kinds, d.kind):
		return d, fault.Parameter("as", "as must be one of %s, not %q", join(Kinds, ", "), syntax.Excerpt(options.As))
	}
	d.parameters = options
	if options.Field == "" {
		return d, nil
	}
	name, err := syntax.Parse(strings.ToValidUTF8(options.Field, "\ufffd"))
	if err == nil {
		d.ring, err = r.readRing(name)
	}
	if cause, ok := errors.AsType[*fault.Error](err); ok {
		hint := ""
		if cause.Code == fault.Syntax && strings.Contains(options.Field, " ") {
			hint = "; in a URL, write + as %2B"
		}
		err = fault.Parameter("field", "%s%s", cause.Detail, hint)
	}
	return d, err
}

func (r *reader) readText(d description) (Reading, error) {
	text, err := syntax.Parse(r.text)
	if err != nil {
		return Reading{}, err
	}
	if err := r.checkLineEnds(text); err != nil {
		return Reading{}, err
	}
	reading, err := r.readSession(text, d)
	if err != nil {
		return Reading{}, err
	}
	if r.decimals {
		reading.As.Summary += " Decimals were taken as exact."
	}
	if len(r.unknownKeys) > 0 {
		reading.As.Summary += fmt.Sprintf(" Skipped the keys %s.", syntax.Excerpt(join(r.unknownKeys, ", ")))
	}
	for _, title := range r.titles {
		reading.As.Summary += fmt.Sprintf(" Skipped %q as a title or header.", title.Trim(syntax.Separators).String())
	}
	return reading, nil
}

// settledBy names the parameter that is at fault, or that would settle the matter.
func settledBy(parameter string, err *fault.Error) *fault.Error {
	err.Parameter = parameter
	return err
}

func tooManyAtoms(at syntax.Phrase) *fault.Error {
	return at.Errorf(fault.TooLarge, "a matroid may have at most %d atoms", matroid.MaxAtoms)
}

func join[S ~string](words []S, separator string) string {
	var text strings.Builder
	for i, word := range words {
		if i > 0 {
			text.WriteString(separator)
		}
		text.WriteString(string(word))
	}
	return text.String()
}

// counted writes "1 basis" or "2 bases".
func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}
