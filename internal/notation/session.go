package notation

import (
	"regexp"
	"slices"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// maxStatements leaves room to assign each coatom of the largest matroid on a line of its own.
const maxStatements = 4096

// statement is a value, perhaps with a name. A table of many lines is one statement.
type statement struct {
	name, value syntax.Phrase
	prompt      syntax.Kind
	header      syntax.Phrase // the title just above it
	isProperty  bool          // it is one of polymake's, and of no use here
	query       syntax.Phrase // the input that it is the output of
}

// variable returns the name that the statement binds: the K of K.<a> = ..., the Q of Q(x,y,z) = ...
func (s statement) variable() string {
	for word := range s.name.Tokens(syntax.Word) {
		return syntax.SymbolName(word.Text())
	}
	return ""
}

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
	var subjects []statement
	uses := lastUses(statements)
	for i, s := range statements {
		used := uses[s.variable()] > i
		isSetting, err := r.applySetting(s, used, &d)
		if err != nil {
			return Reading{}, err
		}
		if !isSetting && !used {
			subjects = append(subjects, s)
		}
	}
	if len(subjects) == 0 {
		return Reading{}, r.noMatroid(text)
	}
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

// statements joins the clauses of a text into statements, and sets its titles aside.
func (r *reader) statements(text syntax.Phrase) ([]statement, error) {
	text = text.TrimEnd(syntax.Separators)
	var statements []statement
	var pending statement // the prompt and header for the next statement
	reused := reusedNames(text)
	open := false // the last statement may go on
	for clause := range text.Clauses() {
		if last := len(statements) - 1; open && clause.Prompt == 0 && !clause.Has(syntax.Word|syntax.String|syntax.Assign|syntax.Colon) {
			statements[last].value = statements[last].value.Through(clause.Phrase) // the usual line of a table
			open = statements[last].value != clause.Phrase || statements[last].goesOn(reused[statements[last].variable()])
			continue
		}
		if clause.Prompt != 0 {
			pending.prompt, open = clause.Prompt, false
		}
		name, value, assigned := splitAssignment(clause.Phrase)
		var title syntax.Phrase
		switch {
		case isDirective(value) || assigned && isDirective(clause.Phrase):
			open = false
			continue
		case assigned && hasProse(value) && isTitle(value, syntax.Phrase{}, true): // Sage's "Fano: Binary matroid of ..."
			title, name, value = clause.Phrase, syntax.Phrase{}, value.After(value)
		case assigned && isCaption(name, value):
			title, name = name, syntax.Phrase{}
		case assigned:
		case isHeading(value, text.After(value), len(statements) > 0):
			name, value, assigned = value.Trim(syntax.Separators), value.After(value), true
			pending.isProperty = keyOf(name).role == ignored
		case clause.Prompt != syntax.Input && isTitle(value, text.After(value), open || len(statements) > maxTitles):
			title, value = value, value.After(value)
		}
		if !title.Empty() {
			if err := r.skipTitle(title); err != nil {
				return nil, err
			}
			pending.header, open = title, false
			if value.Empty() {
				continue
			}
		}
		if last := len(statements) - 1; open && !assigned && (statements[last].value.Empty() || !isConstructor(value)) {
			statements[last].value = statements[last].value.Through(value)
		} else if last+1 == maxStatements {
			return nil, value.Errorf(fault.TooLarge, "a text may have at most %d statements", maxStatements)
		} else {
			pending.name, pending.value = name, value
			statements, pending = append(statements, pending), statement{}
		}
		last := statements[len(statements)-1]
		open = last.value != value || last.goesOn(reused[last.variable()])
	}
	for i := range statements {
		statements[i].value = statements[i].value.Bare()
	}
	return slices.DeleteFunc(statements, func(s statement) bool { return s.value.Empty() && keyOf(s.name).role != data }), nil
}

// isHeading reports whether a line is a key for the lines below, as NON_BASES is in what polymake prints.
func isHeading(line, rest syntax.Phrase, afterOthers bool) bool {
	word := line.Trim(syntax.Separators)
	if !word.Is(syntax.Word) || len(word.Text()) < len("rank") {
		return false
	}
	if more, _, _ := rest.Cut(syntax.Newline); !more.Trim(syntax.Separators).Empty() {
		return false
	}
	role := keyOf(word).role
	return role != ignored && role != wrapper || afterOthers && strings.Trim(word.Text(), "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
}

// splitAssignment is Phrase.Assignment, but takes x = y and x = 0 as equations of hyperplanes.
func splitAssignment(clause syntax.Phrase) (name, value syntax.Phrase, ok bool) {
	name, value, ok = clause.Assignment()
	if !ok || !isCoordinates(name) || value.Starts(syntax.Open|syntax.String) && value.Unwrap() != value ||
		isConstructor(value) || isDirective(value) || isRing(value) {
		return name, value, ok
	}
	if !value.Has(syntax.Word) || strings.ContainsAny(value.String(), "xyzw") {
		return syntax.Phrase{}, clause, false
	}
	return name, value, ok
}

// isCoordinates reports whether all the words of the phrase are made of x, y, z and w, with subscripts.
func isCoordinates(p syntax.Phrase) bool {
	for word := range p.Tokens(syntax.Word) {
		if strings.Trim(word.Text(), "xyzw_0123456789") != "" {
			return false
		}
	}
	return p.Has(syntax.Word)
}

// reusedNames returns the names that are assigned and also occur later, as they do in code and not in a table.
func reusedNames(text syntax.Phrase) map[string]bool {
	if text.Count(syntax.Assign) == 0 {
		return nil
	}
	reused, count := map[string]bool{}, 0
	for clause := range text.Clauses() {
		if count++; count > maxStatements {
			break
		}
		name, value, assigned := splitAssignment(clause.Phrase)
		for word := range value.Tokens(syntax.Word) {
			if symbol := syntax.SymbolName(word.Text()); !reused[symbol] {
				if _, known := reused[symbol]; known {
					reused[symbol] = true
				}
			}
		}
		if variable := (statement{name: name}).variable(); assigned && !reused[variable] {
			reused[variable] = false
		}
	}
	return reused
}

// goesOn reports whether the lines below the first may belong to the statement.
func (s statement) goesOn(reused bool) bool {
	value := s.value.Bare()
	switch {
	case value.Empty():
		return true
	case s.prompt == syntax.Input || isConstructor(value):
		return false
	case s.name.Empty() || value.Ends(syntax.Plus|syntax.Minus|syntax.Times):
		return true
	case reused || value.Len() > 1 && value.After(firstPart(value)).Bracket() == syntax.Square && value.Starts(syntax.Word):
		return false
	}
	role := keyOf(s.name).role
	items, isCollection := value.Collection()
	isWhole := isCollection && items.Has(syntax.Open) || value.Is(syntax.Number|syntax.String) && len(value.Text()) < 3
	return !isWhole && !isRing(value) && (role == data || role == ignored)
}

// isDirective recognises what only sets a session up.
func isDirective(value syntax.Phrase) bool {
	if !value.Starts(syntax.Word) {
		return false
	}
	name, _, isCall := value.Call()
	if word := value.Bare(); !isCall && word.Is(syntax.Word) {
		return word.Text() == "quit" || word.Text() == "QUIT" || word.Text() == "restart"
	}
	switch name {
	case "needspackage", "loadpackage", "using", "import", "from", "use", "application", "with", "var", "symbols",
		"gen", "gens", "polygen", "indeterminate", "injectvariables", "preload":
		return true
	}
	return false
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
			switch isData := output.value.Len() > 1 || len(output.value.Text()) > len("false")+4; {
			case isConstructor(r.resolve(s.value)) || isRing(s.value):
			case isData:
				s.query, s.value, s.header = s.value, output.value, output.header
			case s.name.Empty():
				continue
			}
		}
		if name := s.variable(); name != "" {
			if r.bindings == nil {
				r.bindings, r.declarations = map[string][]statement{}, map[syntax.Phrase]statement{}
			}
			r.declarations[s.value] = s
			r.bindings[name] = append(r.bindings[name], s)
		}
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

// binding returns the last assignment to the name before the place.
func (r *reader) binding(name string, at syntax.Phrase) (s statement, ok bool) {
	assignments := r.bindings[name]
	later, _ := slices.BinarySearchFunc(assignments, at, func(s statement, at syntax.Phrase) int {
		if s.value.Before(at) {
			return -1
		}
		return 1
	})
	if later == 0 {
		return statement{}, false
	}
	return assignments[later-1], true
}

// resolve replaces a name by its value.
func (r *reader) resolve(p syntax.Phrase) syntax.Phrase {
	for range syntax.MaxDepth {
		if r.bindings == nil || !p.Is(syntax.Word) {
			break
		}
		s, ok := r.binding(syntax.SymbolName(p.Text()), p)
		if !ok {
			break
		}
		p = s.value
	}
	return p
}

// lastUses returns, for each assigned name, the index of the last statement that mentions it. A query does not use up
// a constructor: what it printed must agree with it.
func lastUses(statements []statement) map[string]int {
	if len(statements) < 2 {
		return nil
	}
	uses, constructed := map[string]int{}, map[string]bool{}
	for i, s := range statements {
		for _, phrase := range []syntax.Phrase{s.value, s.query} {
			for word := range phrase.Tokens(syntax.Word) {
				name := syntax.SymbolName(word.Text())
				if isConstructed, assigned := constructed[name]; assigned && (phrase == s.value || !isConstructed) {
					uses[name] = i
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
		return s.isProperty || isRemark(s.name) || value.Is(syntax.Number) && len(value.Text()) < 3, nil
	case key.role != groundSet && value.Len() > 1 && (s.name.Text() == "N" || s.name.Text() == "R" || !value.Starts(syntax.Number)):
		return false, nil // N = Matroid(...)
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

// isSeries recognises L1 = {1,2,3}, L2 = {1,4,5}, ...: names with one stem, each for a set, a vector or a form.
func isSeries(subjects []statement) bool {
	stem := func(s statement) string { return strings.TrimRight(s.name.Text(), "0123456789 _") }
	for _, s := range subjects {
		if stem(s) == s.name.Text() || stem(s) != stem(subjects[0]) || isConstructor(s.value) || s.value.Unwrap().Starts(syntax.Open) {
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
