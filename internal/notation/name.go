package notation

import (
	"regexp"
	"strings"
	"unicode"

	"matroiddb/internal/fault"
	"matroiddb/internal/names"
	"matroiddb/internal/notation/syntax"
)

var (
	nameShape = regexp.MustCompile(`^["$\\]*(?:\pL|\(\d+_?3\)|\d+_3)[^\n=\[]*$`)
	// catalogue matches how Sage and Macaulay2 ask for a matroid by its name.
	catalogue = regexp.MustCompile(`^(?:matroids\.(?:named_matroids\.|catalog\.)?|specificMatroid)`)
	uniform   = regexp.MustCompile(`(?i)^\W*u(?:niform)?_?(?:matroid)?\W*(\d+)\W+(\d+)\W*$`)
)

// asName returns the name that a short text may be, or "".
func asName(text string) string {
	const longest = 100
	if text = strings.TrimSpace(text); len(text) > longest || text == "" || text[0] == '[' || text[0] == '{' || !nameShape.MatchString(text) {
		return ""
	}
	return strings.Replace(catalogue.ReplaceAllString(text, ""), "uniformMatroid", "uniform", 1)
}

// readName reports whether the text is the name of a matroid, and reads it if so.
func readName(text string, at syntax.Phrase, d description) (reading Reading, isName bool, err error) {
	name := asName(text)
	if name == "" || d.kind != "" {
		return reading, false, nil
	}
	m, proper, found := names.Find(name)
	if !found {
		return reading, false, nil
	}
	if err := d.checkNoField(KindName, at); err != nil {
		return reading, true, err
	}
	labels, err := d.positionLabels(m.N(), at)
	if err == nil {
		reading, err = d.reading(simplification{matroid: m}, labels, KindName, "the name "+proper, at)
	}
	return reading, true, err
}

// nearMiss replaces the error for a text that was most likely meant as a name.
func nearMiss(text string, err *fault.Error) *fault.Error {
	name := asName(text)
	if name == "" || strings.ContainsAny(name, "+*") {
		return err
	}
	if match := uniform.FindStringSubmatch(name); match != nil && match[1] != "3" {
		return fault.New(fault.WrongRank, "%s has rank %s, and only rank 3 is supported", name, match[1])
	} else if match != nil && len(match[2]) > 1 {
		return tooManyAtoms(syntax.Phrase{})
	}
	if proper, found := names.Suggest(name); found && strings.Map(dropDigit, proper) == strings.Map(dropDigit, name) {
		return fault.New(fault.NotFound, "%q is not known, though %s is", name, proper)
	} else if found {
		return fault.New(fault.NotFound, "no matroid is called %q; did you mean %s?", name, proper)
	}
	if !strings.ContainsAny(name, " ,(") && isLong(name) && isCapitalised(name) {
		return fault.New(fault.NotFound, "no matroid is called %q", name)
	}
	return err
}

func dropDigit(r rune) rune {
	if unicode.IsDigit(r) {
		return -1
	}
	return r
}
