package notation

import (
	"regexp"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// readSession reads a whole text, which may be a script or a copy of a terminal. Its subjects are the statements
// that are neither settings nor used by a later statement. They must all give the same matroid.
func (r *reader) readSession(text syntax.Phrase, d description) (Reading, error) {
	statements, err := r.statements(text)
	if err != nil {
		return Reading{}, err
	}
	for _, title := range r.titles {
		if err := d.heed(title); err != nil {
			return Reading{}, err
		}
	}
	statements = r.answer(statements)
	var subjects, parts []statement
	uses := lastUses(statements)
	for i, s := range statements {
		use := uses[s.variable()]
		used := use.index > i
		switch isSetting, err := r.applySetting(s, used, &d); {
		case err != nil:
			return Reading{}, err
		case isSetting:
		case !used:
			subjects = append(subjects, s)
		case !use.byQuery:
			parts = append(parts, s)
		}
	}
	if len(subjects) == 0 {
		return Reading{}, r.noMatroid(text)
	}
	reading, err := r.readSubjects(subjects, d)
	if err != nil {
		return Reading{}, err
	}
	// A name may have looked used only because a label is spelt like it.
	for _, s := range parts {
		if !r.consulted[s.value] {
			return Reading{}, s.name.Errorf(fault.Ambiguous, "cannot tell what part %v has in the matroid; send the matroid alone", s.name)
		}
	}
	return reading, nil
}

func (r *reader) readSubjects(subjects []statement, d description) (Reading, error) {
	if isSeries(subjects) {
		for _, s := range subjects {
			d.series = append(d.series, s.value)
		}
		return r.readList(subjects[0].value.Through(subjects[len(subjects)-1].value), d)
	}
	var all agreement
	for _, s := range subjects {
		reading, err := r.readStatement(s, d)
		if err == nil {
			err = all.add(reading, s.value)
		}
		if err != nil {
			return Reading{}, err
		}
	}
	return all.Reading, nil
}

func (r *reader) noMatroid(text syntax.Phrase) error {
	const example = "coatoms such as [[1,2,3],[1,4,5]], a matrix, linear forms or a name"
	if strings.TrimSpace(r.text) == "" {
		return text.Errorf(fault.Syntax, "the text is empty; expected %s", example)
	}
	return r.withLineEndsHint(text.Errorf(fault.Syntax, "found no matroid; expected %s", example), text)
}

// answer pairs each input with its output and keeps the one that says more: a constructor, or else what was printed.
// It also binds the names.
func (r *reader) answer(statements []statement) []statement {
	kept := statements[:0]
	for i := 0; i < len(statements); i++ {
		s := statements[i]
		if isAnswered(statements[i:]) {
			i++
			output := statements[i]
			// One short token, such as True or 168, is no matroid.
			switch isData := output.value.Len() > 1 || len(output.value.Text()) >= tripleCount(5); {
			case isConstructor(r.resolve(s.value)) || isRing(s.value):
			case isData:
				s.query, s.value, s.header = s.value, output.value, output.header
			case s.name.Empty():
				continue
			}
		}
		r.bind(s)
		kept = append(kept, s)
	}
	return kept
}

// isAnswered reports whether the first statement is an input, and the second its output. What stands above an output
// label is not: Macaulay2 prints exponents and numerators there.
func isAnswered(s []statement) bool {
	return len(s) > 1 && s[0].prompt == syntax.Input && s[1].prompt != syntax.Input && s[1].name.Empty() &&
		(len(s) == 2 || s[1].prompt == syntax.Output || s[2].prompt != syntax.Output)
}

// use is the mention of a name in the statement with this index.
type use struct {
	index   int
	byQuery bool
}

// lastUses returns the last mention of each assigned name. A query does not use up
// a constructor: what it printed must agree with it.
func lastUses(statements []statement) map[string]use {
	if len(statements) < 2 {
		return nil
	}
	uses, constructed := map[string]use{}, map[string]bool{}
	for i, s := range statements {
		for _, phrase := range []syntax.Phrase{s.value, s.query} {
			for word := range phrase.Tokens(syntax.Word) {
				name := syntax.SymbolName(word.Text())
				if isConstructed, assigned := constructed[name]; assigned && (phrase == s.value || !isConstructed) {
					uses[name] = use{i, phrase == s.query}
				}
			}
		}
		constructed[s.variable()] = isConstructor(s.value)
	}
	return uses
}

// applySetting deals with a statement that is no matroid, but a ring, a constant, or a key such as n.
func (r *reader) applySetting(s statement, used bool, d *description) (isSetting bool, err error) {
	if part := s.name.After(firstPart(s.name)); (part.Bracket() == syntax.Square || strings.HasSuffix(s.name.Text(), "]")) &&
		r.bindings[strings.TrimRight(firstPart(s.name).Text(), "[0123456789]")] != nil {
		return false, s.name.Errorf(fault.Syntax, "%v changes a part of a value; nothing is run as code, so send the result", s.name)
	}
	if !s.name.Starts(syntax.Word | syntax.String) {
		return false, nil
	}
	key, value := keyOf(s.name), s.value
	switch {
	case key.role == coefficients:
	case r.isDeclaration(value):
		r.ambient = value
		return true, nil
	case key.role == data:
		return false, nil
	case key.role == groundSet && (used || value.Unwrap().Has(syntax.Open)):
		return false, nil
	case key.role == ignored:
		isSmallNumber := value.Is(syntax.Number) && len(value.Text()) < 3 // and so no set such as 123
		if isSmallNumber && !used && !s.isProperty {
			r.unknownKeys = append(r.unknownKeys, s.name.String())
		}
		return s.isProperty || isRemark(s.name) || isSmallNumber, nil
	case key.role != groundSet && value.Len() > 1 && (s.name.Text() == "N" || !value.Starts(syntax.Number)):
		return false, nil // N = Matroid(...), or N = 123 145 for nonbases
	}
	return true, r.applyKey(key, value, d)
}

func isRemark(name syntax.Phrase) bool {
	switch syntax.Fold(name.Text()) {
	case "name", "title", "key", "id", "comment", "description", "source", "date", "author", "total", "type", "version":
		return true
	}
	return false
}

// isSeries recognises L1 = {1,2,3}, L2 = {1,4,5}, ...: names that each stand for one set, vector or form.
func isSeries(subjects []statement) bool {
	for _, s := range subjects {
		items := s.value.Unwrap()
		first := firstPart(items).Content()
		isRunTogether := items.Len() > 1 && len(first) > 2 && !strings.ContainsAny(first, "_.(") && !isAlgebraic(items)
		isTable := items.Starts(syntax.Open) && !isAlgebraic(items) || items.Count(syntax.Newline|syntax.Semicolon|syntax.RowEnd) > 0
		if s.name.Empty() || keyOf(s.name).role == data || isConstructor(s.value) || isColex(s.value) || isRunTogether || isTable {
			return false
		}
	}
	return len(subjects) > 1
}

// queriedKind matches the function that printed a list, as in M.circuits() or $m->NON_BASES.
var queriedKind = regexp.MustCompile(`(?i)\b(?:nonspanning_circuits|circuits|non_?bases|bases|representation|vectors)\b`)

func (r *reader) readStatement(s statement, d description) (Reading, error) {
	key := keyOf(s.name)
	if !s.query.Empty() && key.role != data {
		key = keys[syntax.Fold(queriedKind.FindString(s.query.String()))]
	}
	if isCSVHeader(s.header) {
		return r.readCSV(s.header, s.value, d)
	}
	d.header = s.header
	if key.role == data && !isMatroidConstructor(s.value) {
		return r.readData(key, s.value, d)
	}
	return r.read(s.value, d)
}
