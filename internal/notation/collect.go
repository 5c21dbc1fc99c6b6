package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// collection is a list of sets, with the labels of all the elements.
type collection struct {
	list     syntax.Phrase
	sets     []matroid.Set
	labels   labels
	doubtful syntax.Phrase // a label that could be an entry of a matrix

	d         description
	element   map[string]int
	positions labels // the ground set, if the sets hold positions in it
	closed    string // why no more labels may come, if so
	bracketed bool   // some set was
}

// notSetsError says why a list is no list of sets. If nothing else has been stated, it is then a matrix.
type notSetsError struct {
	cause    *fault.Error
	reason   string
	repeated string // the label that a row has twice, if that is the reason
}

func (e *notSetsError) Error() string { return e.cause.Error() }
func (e *notSetsError) Unwrap() error { return e.cause }

// newCollection starts with the labels that the description fixes.
func newCollection(list syntax.Phrase, d *description) (*collection, error) {
	const usual = 16
	c := &collection{list: list, d: *d, element: make(map[string]int, usual), labels: make(labels, 0, usual)}
	fixed, err := d.groundLabels()
	if err != nil {
		return nil, err
	}
	// In Macaulay2 a list holds labels, but a set holds positions.
	if d.indices || d.numbering == fromZero && strings.HasPrefix(strings.TrimLeft(list.Text(), "{ \n"), "set") {
		c.positions = fixed
	}
	reason := "is not in the ground set"
	if first := int(d.numbering - fromZero); fixed == nil && d.numbering != anyLabels && d.n != 0 {
		fixed, reason = numbered(first, d.n), fmt.Sprintf("is not one of the atoms, which here run from %d to %d", first, first+d.n-1)
	}
	for _, label := range fixed {
		c.element[label] = len(c.labels)
		c.labels = append(c.labels, label)
	}
	if fixed != nil {
		c.closed = reason
	}
	return c, nil
}

// groundLabels reads the ground set, if one was given, and notes its size.
func (d *description) groundLabels() (labels, error) {
	if d.ground.Empty() {
		return nil, nil
	}
	c := &collection{element: map[string]int{}}
	var err error
	if d.ground.Is(syntax.String | syntax.Word) {
		_, err = c.runTogether(d.ground)
	} else {
		_, err = c.set(d.ground.Row(), false)
	}
	if err != nil {
		return nil, err
	}
	return c.labels, d.stateN(len(c.labels), d.ground)
}

func (r *reader) collect(list syntax.Phrase, d *description) (*collection, error) {
	c, err := newCollection(list, d)
	if err != nil {
		return nil, err
	}
	if isAllTriples(list, d) {
		d.kind, c.list = KindNonbases, list.After(list)
		return c, c.finish()
	}
	err = c.each(list, func(set matroid.Set, _ syntax.Phrase) bool {
		c.sets = append(c.sets, set)
		return len(c.sets)%4096 != 0 || r.ctx.Err() == nil
	})
	if err != nil {
		return nil, err
	}
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	if err := r.checkJoinedLines(c); err != nil {
		return nil, err
	}
	return c, c.finish()
}

// isAllTriples recognises Macaulay2's subsets(E, 3) for the bases, where E is the ground set.
func isAllTriples(list syntax.Phrase, d *description) bool {
	name, arguments, _ := list.Call()
	set, size, _ := arguments.Cut(syntax.Comma)
	return name == "subsets" && d.kind == KindBases && size.Text() == "3" && set.Text() == d.ground.Text()
}

// checkJoinedLines refuses "1 2 31 4 5" with n = 7, which would pass as a set with the label 31.
func (r *reader) checkJoinedLines(c *collection) error {
	numbers, ok := c.labels.integers()
	if !r.isOneLine() || c.bracketed || !ok || len(numbers) == 0 {
		return nil
	}
	if largest := slices.Max(numbers); c.d.n != 0 && largest > max(c.d.n, 10) && slices.Min(numbers) < 10 {
		return c.list.Errorf(fault.Ambiguous, "the label %d is more than n = %d; put each set in brackets, or %s",
			largest, c.d.n, CurlHint)
	}
	return nil
}

// finish adds the elements that are in no set, and sorts the labels, so that the order of the sets does not matter.
func (c *collection) finish() error {
	if n := c.d.n; n != 0 && len(c.labels) > n {
		return c.list.Errorf(fault.NotAMatroid, "n is %d, but there are %d labels: %s", n, len(c.labels), join(c.labels, ", "))
	}
	unsorted := c.labels.padded(c.d.n)
	c.labels = slices.Clone(unsorted)
	slices.SortFunc(c.labels, compareLabels)
	for element, label := range c.labels {
		c.element[label] = element
	}
	image := make([]int, len(unsorted))
	for i, label := range unsorted {
		image[i] = c.element[label]
	}
	for i, set := range c.sets {
		c.sets[i] = set.Map(image)
	}
	return nil
}

// locate returns where the set was written. Places are not kept, as only an error needs one.
func (c *collection) locate(wanted matroid.Set) syntax.Phrase {
	place := c.list
	_ = c.each(c.list, func(set matroid.Set, at syntax.Phrase) bool { // it has passed once
		if set == wanted {
			place = at
		}
		return set != wanted
	})
	return place
}

// each reads the sets of a list.
func (c *collection) each(list syntax.Phrase, yield func(set matroid.Set, at syntax.Phrase) bool) error {
	together, err := c.d.areRunTogether(list)
	if err != nil {
		return err
	}
	indexed := !c.d.header.Empty() && c.d.hasIndexColumn()
	for row, err := range c.d.rows {
		if err != nil {
			return err
		}
		c.bracketed = c.bracketed || row.Bracketed
		if !together {
			if set, err := c.set(row, indexed); err != nil || !yield(set, row.Whole) {
				return err
			}
			continue
		}
		for word := range row.Cells() {
			if word.Empty() {
				continue
			}
			if set, err := c.runTogether(word); err != nil || !yield(set, word) {
				return err
			}
		}
	}
	return nil
}

// set reads one row of labels and ranges.
func (c *collection) set(row syntax.Row, indexed bool) (set matroid.Set, err error) {
	var last [2]string // the two labels before this cell, the nearer first
	var cell, ellipsis syntax.Phrase
	add := func(label string) (err error) {
		last = [2]string{label, last[0]}
		set, err = c.add(set, label, cell, row.Whole)
		return err
	}
	for cell = range row.Cells() {
		label, likelihood := labelOf(cell)
		switch {
		case indexed:
			indexed = false
		case label == "":
		case cell.Is(syntax.Word) && isMissingValue(label):
			err = cell.Errorf(fault.Syntax, "%s marks a missing value; if it is a label, put it in quotes", label)
		case cell.Is(syntax.Dots):
			ellipsis = cell
		case !ellipsis.Empty(): // as in 1, 2, ..., 7
			from := last[0]
			if before, ok := integer(last[1]); ok && from != fmt.Sprint(before+1) {
				return 0, ellipsis.Errorf(fault.Syntax, "cannot tell which labels the dots in %v stand for", row.Whole)
			}
			set = set.Without(c.element[from])
			err, ellipsis = count(row.Whole, "", from, label, false, add), syntax.Phrase{}
		case likelihood != noLabel:
			if likelihood == doubtfulLabel && c.doubtful.Empty() {
				c.doubtful = cell
			}
			err = add(label)
		default:
			before, isRange := "", false
			if row.Whole.Bracket() == syntax.Square && set.Len() == 1 && cell.Count(syntax.Dots) == 1 {
				before = last[0]
			}
			if isRange, err = expandRange(cell, before, add); !isRange {
				reason := fmt.Sprintf("%v is no label", cell)
				err = &notSetsError{cause: cell.Errorf(fault.Syntax, "%s", reason), reason: reason}
			}
		}
		if err != nil {
			return 0, err
		}
	}
	if !ellipsis.Empty() {
		return 0, ellipsis.Errorf(fault.Syntax, "the list is cut short by dots")
	}
	return set, nil
}

func (c *collection) add(set matroid.Set, label string, at, whole syntax.Phrase) (matroid.Set, error) {
	element, known := c.element[label]
	if ground := c.positions; ground != nil {
		position, ok := integer(label)
		if !ok || position < 0 || position >= len(ground) {
			return 0, at.Errorf(fault.NotAMatroid,
				"in Macaulay2 a set holds positions in the ground set, from 0 to %d, and %s is none", len(ground)-1, label)
		}
		element, known = c.element[ground[position]], true
	}
	switch {
	case known:
	case len(label) > maxLabelBytes:
		return 0, at.Errorf(fault.TooLarge, "%v is too long for a label", at)
	case c.closed != "":
		return 0, at.Errorf(fault.NotAMatroid, "%s %s", label, c.closed)
	case len(c.labels) == matroid.MaxAtoms:
		return 0, tooManyAtoms(at)
	default:
		element = len(c.labels)
		label = strings.Clone(label) // so that a reading does not keep the text alive
		c.element[label], c.labels = element, append(c.labels, label)
	}
	if set.Has(element) {
		reason := fmt.Sprintf("%v has %s twice", whole, label)
		return 0, &notSetsError{cause: at.Errorf(fault.NotAMatroid, "%s, so it is no set", reason), reason: reason, repeated: label}
	}
	return set.With(element), nil
}

// runTogether reads a set such as 145, abf or H1H4H5.
func (c *collection) runTogether(word syntax.Phrase) (set matroid.Set, err error) {
	text := strings.TrimSpace(word.Content())
	for subscripted := isSubscripted(text); text != ""; {
		size := firstLabel(text, subscripted)
		if set, err = c.add(set, text[:size], word, word); err != nil {
			if notSets, ok := errors.AsType[*notSetsError](err); ok { // a word is no row of a matrix either
				err = notSets.cause
			}
			return 0, err
		}
		text = text[size:]
	}
	return set, nil
}

// isSubscripted tells H1H4H5 and p_1q_2 from the hexadecimal a1b.
func isSubscripted(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return unicode.IsLetter(first) && stem(word) != word &&
		(strings.Contains(word, "_") || strings.ContainsRune(word[size:], first))
}

func firstLabel(text string, subscripted bool) int {
	_, size := utf8.DecodeRuneInString(text)
	trailing := "'"
	if subscripted {
		trailing = "'_0123456789"
	}
	return len(text) - len(strings.TrimLeft(text[size:], trailing))
}
