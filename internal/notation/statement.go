package notation

import (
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

// script joins the clauses of a text into statements.
type script struct {
	statements []statement
	next       statement // what is known of the next one: its prompt and its header
	open       bool      // the last one may go on
	reused     map[string]bool
}

// statements cuts a text into statements, and sets its titles aside.
func (r *reader) statements(text syntax.Phrase) ([]statement, error) {
	text = text.TrimEnd(syntax.Separators)
	s := script{reused: reusedNames(text)}
	isPolymake := strings.Contains(r.text, "N_ELEMENTS")
	for clause := range text.Clauses() {
		if clause.Prompt != 0 {
			s.next.prompt, s.open = clause.Prompt, false
		}
		if s.open && !clause.Has(syntax.Word|syntax.String|syntax.Assign|syntax.Colon) { // the usual line of a table
			s.extend(clause.Phrase)
			continue
		}
		name, value, assigned := splitAssignment(clause.Phrase)
		var title syntax.Phrase
		switch {
		case isDirective(value) || assigned && isDirective(clause.Phrase):
			s.open = false
			continue
		case assigned && startsWithData(name):
			return nil, r.withLineEndsHint(name.Errorf(fault.Syntax,
				"%v is data and then a name; start the assignment on a new line, or after a semicolon", name), name)
		case assigned && isTitle(value, syntax.Phrase{}, true): // Sage's "Fano: Binary matroid of ..."
			title, name, value = clause.Phrase, syntax.Phrase{}, syntax.Phrase{}
		case assigned && isCaption(name, value):
			title, name = name, syntax.Phrase{}
		case assigned:
		case isHeading(value, text.After(value), isPolymake):
			name, value, assigned = value.Trim(syntax.Separators), value.After(value), true
			s.next.isProperty = keyOf(name).role == ignored
		case clause.Prompt != syntax.Input && isTitle(value, text.After(value), s.open || len(s.statements) > maxTitles):
			title, value = value, syntax.Phrase{}
		}
		if !title.Empty() {
			if err := r.skipTitle(title); err != nil {
				return nil, err
			}
			if s.next.header, s.open = title, false; value.Empty() {
				continue
			}
		}
		switch {
		case s.open && !assigned && (s.last().value.Empty() || !isConstructor(value)):
			s.extend(value)
		case len(s.statements) == maxStatements:
			return nil, value.Errorf(fault.TooLarge, "a text may have at most %d statements", maxStatements)
		default:
			s.next.name = name
			s.statements, s.next = append(s.statements, s.next), statement{}
			s.extend(value)
		}
	}
	for i := range s.statements {
		s.statements[i].value = s.statements[i].value.Bare()
	}
	return slices.DeleteFunc(s.statements, func(s statement) bool { return s.value.Empty() && keyOf(s.name).role != data }), nil
}

func (s *script) last() *statement { return &s.statements[len(s.statements)-1] }

// extend adds a clause to the last statement. Its first clause decides whether it may have more.
func (s *script) extend(clause syntax.Phrase) {
	last := s.last()
	isFirst := last.value.Empty()
	if last.value = last.value.Through(clause); isFirst {
		s.open = last.goesOn(s.reused[last.variable()])
	}
}

// startsWithData recognises the "[[1,2,3]] n" of "[[1,2,3]] n = 6", which as a name would be lost.
func startsWithData(name syntax.Phrase) bool {
	first := firstPart(name)
	return name.Ends(syntax.Word) && (name.Starts(syntax.Open) && first.Unwrap().Len() > 2 ||
		name.Starts(syntax.Number) && name.Count(syntax.Number) > 1)
}

// isHeading reports whether a line is a key for the lines below. In what polymake prints, every word in capitals is.
func isHeading(line, rest syntax.Phrase, isPolymake bool) bool {
	word := line.Trim(syntax.Separators)
	if !word.Is(syntax.Word) || len(word.Text()) < len("rank") {
		return false
	}
	if more, _, _ := rest.Cut(syntax.Newline); !more.Trim(syntax.Separators).Empty() {
		return false
	}
	role := keyOf(word).role
	return role != ignored && role != wrapper || isPolymake && word.Text() == strings.ToUpper(word.Text())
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
	case "using", "from", "use", "with": // which may also start a sentence
		return value.Count(syntax.Number) == 0
	case "needspackage", "loadpackage", "import", "application", "var", "symbols",
		"gen", "gens", "polygen", "indeterminate", "injectvariables", "preload":
		return true
	}
	return false
}
