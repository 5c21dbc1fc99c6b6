package notation

import (
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// isColex recognises a string of 0 and * or 1. Without a star, spaces make it a row of a matrix.
func isColex(list syntax.Phrase) bool {
	text := list.Unwrap().Content()
	if strings.Trim(text, "01* \t\n") != "" || text == "" {
		return false
	}
	if strings.Contains(text, "*") {
		return true
	}
	for line := range strings.Lines(text) {
		if strings.ContainsAny(strings.TrimSpace(line), " \t") {
			return false
		}
	}
	return true
}

// colexAtoms returns the n that has this many triples, and whether there is one.
func colexAtoms(length int) (n int, ok bool) {
	for n = 3; tripleCount(n) < length; {
		n++
	}
	return n, tripleCount(n) == length
}

func tripleCount(n int) int { return n * (n - 1) * (n - 2) / 6 }

// isSeveralColex tells lines that are each a whole string from one string that is wrapped, which n settles.
func isSeveralColex(text string, n int) bool {
	lines, total := 0, 0
	for line := range strings.Lines(text) {
		if length := len(strings.TrimSpace(line)); length > 0 {
			if _, whole := colexAtoms(length); !whole {
				return false
			}
			lines, total = lines+1, total+length
		}
	}
	return lines > 1 && total != tripleCount(n)
}

func (r *reader) readColex(list syntax.Phrase, d description) (Reading, error) {
	if err := d.checkNoField(KindColex, list); err != nil {
		return Reading{}, err
	}
	items := list.Unwrap()
	text := items.Content()
	if i := strings.IndexFunc(text, func(c rune) bool { return !strings.ContainsRune("01*, \t\n", c) }); i >= 0 {
		return Reading{}, list.Errorf(fault.Syntax, "a colex string has only 0, 1 and *, but this goes on with %q", syntax.Excerpt(text[i:]))
	}
	marks := strings.Map(func(c rune) rune {
		if c == ',' || c <= ' ' {
			return -1
		}
		return c
	}, text)
	if isSeveralColex(text, d.n) {
		return Reading{}, several(list)
	}
	n, ok := colexAtoms(len(marks))
	switch {
	case n > matroid.MaxAtoms:
		return Reading{}, tooManyAtoms(list)
	case !ok:
		return Reading{}, list.Errorf(fault.Syntax,
			"a colex string of rank 3 has one character for each triple, %d for %d atoms or %d for %d, but this has %d",
			tripleCount(n-1), n-1, tripleCount(n), n, len(marks))
	}
	labels, err := d.positionLabels(n, list)
	if err != nil {
		return Reading{}, err
	}
	b := noTriples(n)
	for z := range n {
		for y := range z {
			for x := range y {
				if marks[0] != '0' {
					b.add(matroid.SetOf(x, y, z))
				}
				marks = marks[1:]
			}
		}
	}
	s, err := b.simplify(labels, list)
	if err != nil {
		return Reading{}, err
	}
	return d.reading(s, labels, KindColex, "a colex string", list)
}

// positionLabels names n elements that the text gives by position alone.
func (d *description) positionLabels(n int, at syntax.Phrase) (labels, error) {
	ground, err := d.groundLabels()
	if err == nil {
		err = d.checkN(n, at)
	}
	switch {
	case err != nil || ground != nil:
		return ground, err
	case d.numbering == fromZero:
		return numbered(0, n), nil
	}
	return numbered(1, n), nil
}
