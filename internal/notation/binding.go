package notation

import (
	"slices"

	"matroiddb/internal/notation/syntax"
)

// scope holds the assignments of a text. A name means what was last assigned to it before the place where it stands,
// so that no name can refer to itself.
type scope struct {
	bindings  map[string][]statement          // the assignments to each name, in order
	names     map[syntax.Phrase]syntax.Phrase // what each value is assigned to
	consulted map[syntax.Phrase]bool          // the values that a name has been replaced by
}

func (s *scope) bind(assignment statement) {
	variable := assignment.variable()
	if variable == "" {
		return
	}
	if s.bindings == nil {
		*s = scope{map[string][]statement{}, map[syntax.Phrase]syntax.Phrase{}, map[syntax.Phrase]bool{}}
	}
	s.bindings[variable] = append(s.bindings[variable], assignment)
	s.names[assignment.value] = assignment.name
}

// valueOf returns the value of the name at a place.
func (s *scope) valueOf(name string, at syntax.Phrase) (value syntax.Phrase, ok bool) {
	assignments := s.bindings[name]
	later, _ := slices.BinarySearchFunc(assignments, at, func(assignment statement, at syntax.Phrase) int {
		if assignment.value.Before(at) {
			return -1
		}
		return 1
	})
	if later == 0 {
		return value, false
	}
	value = assignments[later-1].value
	s.consulted[value] = true
	return value, true
}

// resolve replaces a name by its value.
func (s *scope) resolve(p syntax.Phrase) syntax.Phrase {
	for range syntax.MaxDepth {
		if s.bindings == nil || !p.Is(syntax.Word) {
			break
		}
		value, ok := s.valueOf(syntax.SymbolName(p.Text()), p)
		if !ok {
			break
		}
		p = value
	}
	return p
}
