package notation

import (
	"fmt"
	"iter"
	"slices"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// description is all that has been stated about a list: by the parameters, and by the session, the records and
// the calls around it. It is passed inwards by value.
type description struct {
	parameters Options
	kind       Kind // empty while it is open
	kindInText bool // and not only in the parameter
	n          int  // 0 while it is open
	ring       *ring
	simplify   bool

	ground    syntax.Phrase // the labels of all the atoms
	numbering numbering
	header    syntax.Phrase                // the title just above the list, which may name its columns
	rows      iter.Seq2[syntax.Row, error] // of the list, once it is reached
	series    []syntax.Phrase              // the rows, if they were assigned one by one, as in L1 = {1,2,3}

	// For sets.
	nonspanning bool // nonbases are given as circuits, so they may have fewer than three atoms
	indices     bool // Macaulay2's sets hold positions in the ground set, not labels
	bases       bool // they are bases, unless the text says otherwise, as in Matroid([...])

	// For a matrix.
	atoms      direction
	transposed bool
	reduced    bool   // an identity matrix goes in front
	shape      [2]int // the numbers of rows and columns, where stated
}

// numbering is how a system labels n atoms.
type numbering int

const (
	anyLabels numbering = iota
	fromZero
	fromOne
)

// direction is where a matrix has its atoms.
type direction int

const (
	eitherWay direction = iota
	inColumns
	inRows
)

// contradiction blames the parameter if it was given, and otherwise the text.
func contradiction(parameter string, given bool, at syntax.Phrase, earlier, later any) error {
	if given {
		return settledBy(parameter, at.Errorf(fault.BadParameter,
			"the parameter %s is %v, but the text has %v", parameter, earlier, later))
	}
	return at.Errorf(fault.Ambiguous, "the text has both %v and %v for %s", earlier, later, parameter)
}

func (d *description) stateN(n int, at syntax.Phrase) error {
	switch {
	case n > matroid.MaxAtoms:
		return tooManyAtoms(at)
	case n < 3:
		return at.Errorf(fault.WrongRank, "rank 3 takes at least 3 atoms, not %d", n)
	case d.n != 0 && d.n != n:
		return contradiction("n", d.parameters.N != 0, at, d.n, n)
	}
	d.n = n
	return nil
}

// checkN holds the number of columns, or the like, against a stated n.
func (d *description) checkN(n int, at syntax.Phrase) error {
	switch {
	case d.n == 0 || d.n == n:
		return nil
	case d.parameters.N != 0:
		return contradiction("n", true, at, d.n, counted(n, "atom", "atoms"))
	}
	return at.Errorf(fault.NotAMatroid, "n is %d, but this has %s", d.n, counted(n, "atom", "atoms"))
}

func checkRank(rank int, at syntax.Phrase) error {
	if rank != 3 {
		return at.Errorf(fault.WrongRank, "the text says that the rank is %d, and only rank 3 is supported", rank)
	}
	return nil
}

func (d *description) stateKind(kind Kind, at syntax.Phrase) error {
	switch {
	case kind == "":
		return nil
	case d.kind != "" && d.kind != kind:
		return contradiction("as", d.parameters.As != "", at, d.kind, kind)
	}
	d.kind, d.kindInText = kind, true
	return nil
}

func (d *description) stateRing(k *ring, at syntax.Phrase) error {
	switch {
	case d.ring == nil || d.ring.admits(k):
		d.ring = k
	case !k.admits(d.ring):
		return contradiction("field", d.parameters.Field != "", at, d.ring, k)
	}
	return nil
}

// checkNoField refuses a field for a kind that has no use for one.
func (d *description) checkNoField(kind Kind, at syntax.Phrase) error {
	if d.ring == nil {
		return nil
	}
	return settledBy("field", at.Errorf(fault.BadParameter,
		"a field is given, but it applies only to a matrix or forms, and this is read as %s", kind))
}

// seriesRows takes each phrase as a row.
func seriesRows(series []syntax.Phrase) iter.Seq2[syntax.Row, error] {
	return func(yield func(syntax.Row, error) bool) {
		for _, value := range series {
			row := value.Row()
			row.Bracketed = true
			if !yield(row, nil) {
				return
			}
		}
	}
}

// simplification is a matroid of rank 3 on labelled elements, which may have loops and parallel elements.
type simplification struct {
	matroid matroid.Matroid
	classes []matroid.Set // the elements that make up each atom, in increasing order; nil if it is simple
	loops   matroid.Set
}

func (s simplification) isSimple() bool {
	return s.loops == 0 && !slices.ContainsFunc(s.classes, matroid.Set.Several)
}

// reading finishes the work for every kind. The summary starts with what was read, as in "7 coatoms".
func (d *description) reading(s simplification, labels labels, kind Kind, what string, at syntax.Phrase) (Reading, error) {
	reading := Reading{
		Matroid: s.matroid,
		Labels:  make([][]string, s.matroid.N()),
		As:      ReadAs{Kind: kind, N: len(labels), NGiven: d.n != 0 || !d.ground.Empty(), Simplified: !s.isSimple()},
	}
	source := "inferred"
	if reading.As.NGiven {
		source = "given"
	}
	reading.As.Summary = fmt.Sprintf("Read as %s, with n = %d %s.", what, len(labels), source)
	if s.isSimple() {
		for atom := range labels {
			reading.Labels[atom] = labels[atom : atom+1 : atom+1]
		}
		return reading, nil
	}

	var defects []string
	if reading.Loops = labels.of(s.loops); s.loops.Several() {
		defects = append(defects, join(reading.Loops, ", ")+" are loops")
	} else if s.loops != 0 {
		defects = append(defects, reading.Loops[0]+" is a loop")
	}
	for atom, class := range s.classes {
		if reading.Labels[atom] = labels.of(class); class.Several() {
			defects = append(defects, join(reading.Labels[atom], " and ")+" are parallel")
		}
	}
	if !d.simplify {
		return Reading{}, settledBy("simplify", at.Errorf(fault.NotSimple,
			"read as %s, the matroid is not simple: %s; simplify=true looks up its simplification", what, join(defects, "; ")))
	}
	reading.As.Summary += fmt.Sprintf(" Simplified to %d atoms: %s.", s.matroid.N(), join(defects, "; "))
	return reading, nil
}

// agreement is the one matroid that several parts of a text all give.
type agreement struct {
	Reading
	found bool
}

func (a *agreement) add(reading Reading, at syntax.Phrase) error {
	if a.found && !a.Matroid.Equal(reading.Matroid) {
		return several(at)
	}
	if !a.found || a.Arrangement == nil && reading.Arrangement != nil {
		a.Reading, a.found = reading, true
	}
	return nil
}

func several(at syntax.Phrase) error {
	return at.Errorf(fault.Ambiguous,
		"the text holds more than one matroid; send one at a time, or give one a line to matroids identify --batch")
}
