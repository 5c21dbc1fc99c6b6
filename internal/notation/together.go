package notation

import (
	"slices"
	"strings"
	"unicode"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// wordSurvey is what the cells of a list are like, if each is a word of letters and digits.
type wordSurvey struct {
	rows, widest, count int
	longest             int
	distinct            map[string]bool // up to one more than there may be atoms
	letters             []rune          // likewise
	short               int             // words of one character
	recurring           bool            // some word occurs twice
	stuttering          bool            // some word has a character twice, or capitals among small letters
	unsorted            bool            // the letters of some word are not in alphabetical order
	unquoted            bool
	allIndexed          bool // like p10: one letter and a number
}

// areRunTogether reports whether each cell of the list is a set, as in "123 145", and not a label.
//
// In one row or one column it is, since labels would make a single set, or sets of one atom. In a table it is if
// the words could be sets and none occurs twice, for as labels they would give sets that never meet.
func (d *description) areRunTogether(list syntax.Phrase) (bool, error) {
	inner, _ := list.Collection()
	_, isExplicit := inner.Bare().Collection() // [[100,101,102]] is one set
	s, ok := d.surveyWords(isExplicit)
	if !ok || s.count == 0 || s.allIndexed {
		return false, nil
	}
	together := s.longest > 2 && s.short < 2 || s.short == 0 && !s.stuttering &&
		(!s.unquoted || 2*len(s.distinct) == len(s.letters)*(len(s.letters)-1))
	if s.rows > 1 && s.widest > 1 {
		together = together && s.short == 0 && !s.stuttering && (!s.recurring || len(s.distinct) > matroid.MaxAtoms)
	}
	// Prose is run together too. Labels are told from it by their order, or by filling a stretch of the alphabet.
	if together && s.unquoted && d.kind == "" && s.unsorted && !isAlphabet(s.letters) {
		return false, settledBy("as", list.Errorf(fault.Syntax,
			"%q is no notation that is known; if these are sets of letters, give as=coatoms", list.String()))
	}
	return together, nil
}

func isAlphabet(characters []rune) bool {
	letters := slices.DeleteFunc(slices.Clone(characters), func(r rune) bool { return !unicode.IsLetter(r) })
	slices.Sort(letters)
	const skipped = 1 // some authors leave out i, l or o
	return len(letters) == 0 || int(letters[len(letters)-1]-letters[0]) < len(letters)+skipped
}

func (d *description) surveyWords(isExplicit bool) (s wordSurvey, ok bool) {
	s.allIndexed = true
	for row, err := range d.rows {
		width := 0
		for cell := range row.Cells() {
			if cell.Empty() {
				continue
			}
			inBrackets := isExplicit || row.Phrase != row.Whole || d.series != nil
			if width++; err != nil || inBrackets && row.Len() > cell.Len() || !s.add(strings.TrimSpace(cell.Content())) || s.short > 1 {
				return s, false
			}
			s.unquoted = s.unquoted || !cell.Is(syntax.String)
		}
		if s.rows, s.widest = s.rows+1, max(s.widest, width); s.rows > 1 && s.widest > 1 && s.short > 0 {
			return s, false
		}
	}
	return s, true
}

func (s *wordSurvey) add(word string) (isWord bool) {
	const longest = 4 * matroid.MaxAtoms
	if len(word) > longest || strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_'∞", r)
	}) {
		return false
	}
	s.count++
	if s.distinct[word] {
		s.recurring = true
		return true
	}
	if s.distinct == nil {
		s.distinct = map[string]bool{}
	}
	if len(s.distinct) <= matroid.MaxAtoms {
		s.distinct[word] = true
	}
	length, previous, subscripted := 0, "", isSubscripted(word)
	for rest := word; rest != ""; length++ {
		label := rest[:firstLabel(rest, subscripted)]
		rest = rest[len(label):]
		s.stuttering = s.stuttering || strings.Contains(rest, label) && !subscripted
		s.unsorted = s.unsorted || label < previous && !subscripted
		previous = label
	}
	for _, letter := range word {
		if len(s.letters) <= matroid.MaxAtoms && !slices.Contains(s.letters, letter) {
			s.letters = append(s.letters, letter)
		}
	}
	if s.longest = max(s.longest, length); length < 2 {
		s.short++
	}
	s.stuttering = s.stuttering || strings.ContainsFunc(word, unicode.IsUpper) && strings.ContainsFunc(word, unicode.IsLower)
	prefix := strings.TrimSuffix(stem(word), "_")
	s.allIndexed = s.allIndexed && prefix != word && prefix != "" && !strings.ContainsAny(prefix, "0123456789") &&
		(len([]rune(prefix)) == 1 || isLong(prefix))
	return true
}
