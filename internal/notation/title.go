package notation

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

const (
	maxTitles      = 32
	maxTitleTokens = 256
)

// isProse reports whether a word belongs to a sentence, and so is no label.
func isProse(word string) bool {
	switch strings.ToLower(word) {
	case "matroid", "matroids", "arrangement", "configuration", "plane", "example", "table", "figure", "rank",
		"coatoms", "lines", "points", "elements", "atoms", "triples", "matrix", "the", "of", "with", "over", "are", "is", "total":
		return true
	}
	return false
}

// words yields the words at the top level, those within quotes too, among the first tokens.
func words(p syntax.Phrase) iter.Seq[string] {
	return func(yield func(string) bool) {
		count := 0
		for part := range p.Parts() {
			if count++; count > maxTitleTokens {
				return
			}
			if !part.Is(syntax.Word | syntax.String) {
				continue
			}
			for word := range strings.FieldsSeq(part.Content()) {
				if strings.ContainsFunc(word, unicode.IsLetter) && !yield(word) {
					return
				}
			}
		}
	}
}

func hasProse(p syntax.Phrase) bool {
	for word := range words(p) {
		if isProse(word) {
			return true
		}
	}
	return false
}

// isCaption reports whether the name of an assignment is a title, as in "Example 3.1:" or "The Fano plane:".
func isCaption(name, value syntax.Phrase) bool {
	if keyOf(name).role != ignored || name.Is(syntax.Word|syntax.String) {
		return false
	}
	return hasProse(name) || value.Bare().Empty() && !name.Ends(syntax.Close)
}

// isTitle reports whether a line is a title or a header for the rest. It is one if it is prose. Near the top of
// a text, and not in the middle of a table, it is also one if its words have no like in the rest.
func isTitle(line, rest syntax.Phrase, proseOnly bool) bool {
	if line.Len() > maxTitleTokens || isConstructor(line) {
		return false
	}
	if hasProse(line) {
		_, _, isCall := line.Call()
		return !isCall || line.Count(syntax.Period) == 0 || !line.Ends(syntax.Close) // not M.matrix()
	}
	if proseOnly || rest.Empty() {
		return false
	}
	rest = rest.Trim(syntax.Newline)
	if text := strings.ReplaceAll(line.Text(), ";", ","); strings.HasPrefix(text, ",0,1,2") && strings.HasPrefix(rest.Text(), "0") {
		return true // the column numbers of a data frame, with an empty cell above its index
	}
	own := slices.Collect(words(line))
	if len(own) == 0 || line.Count(syntax.Plus|syntax.Times) > 0 {
		return false
	}
	if _, isCollection := line.Bare().Collection(); isCollection {
		return false
	}
	below := sampleOf(rest)
	if slices.ContainsFunc(own, func(word string) bool { return below.words[word] }) ||
		isCoordinates(line) && len(below.words) > 0 && line.Count(syntax.Word) != 3 {
		return false
	}
	next := firstLine(rest)
	// Names of columns stand above numbers.
	isHeader := numbersIn(line) == 0 &&
		(numbersIn(next) > 1 && (len(own[0]) > 1 || own[0] == "x") ||
			!next.Bare().Starts(syntax.Word|syntax.String|syntax.Minus) && !isCoordinates(next))
	return slices.ContainsFunc(own, func(word string) bool {
		isForeign := strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) && !below.letters[r] })
		isUnlike := isLong(word) && (!below.long || isCapitalised(word) && !below.capitalised || isConstructor(next))
		return isForeign && (isHeader || isUnlike)
	})
}

// firstLine returns the value on the first line, without a name that it is assigned to.
func firstLine(p syntax.Phrase) syntax.Phrase {
	line, _, _ := p.Cut(syntax.Newline)
	_, value, _ := line.Assignment()
	return value
}

// numbersIn counts the numbers at the top level, in quotes or not.
func numbersIn(line syntax.Phrase) int {
	count := 0
	for part := range line.Parts() {
		if part.Is(syntax.Number) || part.Is(syntax.String) && part.Content() != "" && strings.Trim(part.Content(), "0123456789+-./") == "" {
			count++
		}
	}
	return count
}

// sample is what the words at the start of a phrase are like.
type sample struct {
	words             map[string]bool
	letters           map[rune]bool
	long, capitalised bool
}

func sampleOf(p syntax.Phrase) sample {
	const enough = 4096
	s, count := sample{words: map[string]bool{}, letters: map[rune]bool{}}, 0
	for token := range p.Tokens(syntax.Word | syntax.String) {
		word := token.Content()
		if count += len(word); count > enough {
			break
		}
		if syntax.IsContainer(word) || !strings.ContainsFunc(word, unicode.IsLetter) {
			continue
		}
		s.words[word] = true
		s.long = s.long || isLong(word)
		s.capitalised = s.capitalised || isLong(word) && isCapitalised(word)
		for _, letter := range word {
			s.letters[letter] = true
		}
	}
	return s
}

// isLong reports whether a word starts with three letters, unlike H_1, and is no name for infinity.
func isLong(word string) bool {
	stem := word[:len(word)-len(strings.TrimLeftFunc(word, unicode.IsLetter))]
	return len([]rune(stem)) >= 3 && !strings.HasPrefix(strings.ToLower(word), "inf")
}

func isCapitalised(word string) bool {
	letters := []rune(word)
	return unicode.IsUpper(letters[0]) && unicode.IsLower(letters[1])
}

// listInTitle matches three numbers in a row, two sets of digits, or a product of sums.
var listInTitle = regexp.MustCompile(`\b\d+[ ,;]+\d+[ ,;]+\d+\b|\b\d{3}[ ,;]+\d{3}\b|\)\*?\(`)

// skipTitle refuses a line that is part title and part data, since skipping it would change the matroid.
func (r *reader) skipTitle(title syntax.Phrase) error {
	switch {
	case len(r.titles) == maxTitles:
		return title.Errorf(fault.Syntax, "more than %d lines are prose; send the matroid alone", maxTitles)
	case title.Has(syntax.Word) && listInTitle.MatchString(title.String()):
		return r.withLineEndsHint(title.Errorf(fault.Syntax,
			"%q mixes words and data; put a colon after the words, or # before a line to be skipped", title.String()), title)
	case title.Has(syntax.Number) && slices.ContainsFunc(cellSeparators.Split(title.Text(), -1), isMissingCell):
		return title.Errorf(fault.Syntax, "%q is a row with a missing value, and no title", title.String())
	}
	r.titles = append(r.titles, title)
	return nil
}

// isMissingCell also knows the errors of spreadsheets, such as #DIV/0!.
func isMissingCell(cell string) bool { return isMissingValue(cell) || len(cell) > 3 && cell[0] == '#' }

var (
	cellSeparators = regexp.MustCompile(`[,;\s]+`)
	rankInTitle    = regexp.MustCompile(`(?i)\brank(?:[ -]| ?[=:] ?)(\d{1,4})\b`)
	atomsInTitle   = regexp.MustCompile(`(?i)\b(?:on|with) (\d{1,9}) (?:elements|atoms|points)\b|\bn ?= ?(\d{1,9})\b`)
)

// heed takes note of a rank or a number of atoms in a title, such as "Matroid of rank 3 on 7 elements".
func (d *description) heed(title syntax.Phrase) error {
	const enough = 1024
	text := title.Text()
	text = text[:min(len(text), enough)]
	// "The flats of rank 2" says nothing of the matroid.
	if match := rankInTitle.FindStringSubmatch(text); match != nil && !strings.Contains(strings.ToLower(text), "flat") {
		rank, _ := strconv.Atoi(match[1])
		if err := checkRank(rank, title); err != nil {
			return err
		}
	}
	if match := atomsInTitle.FindStringSubmatch(text); match != nil {
		n, _ := strconv.Atoi(match[1] + match[2])
		return d.stateN(n, title)
	}
	return nil
}

// headerCells returns the names of the columns, with an empty one first if the line starts with a separator.
func headerCells(header syntax.Phrase) []string {
	var names []string
	if header.Starts(syntax.Comma | syntax.Semicolon) {
		names = append(names, "")
	}
	if !header.Empty() {
		for cell := range header.Row().Cells() {
			names = append(names, cell.Content())
		}
	}
	return names
}

// hasIndexColumn reports whether the header says that the first column only names the rows.
func (d *description) hasIndexColumn() bool {
	names := headerCells(d.header)
	if len(names) < 3 || hasProse(d.header) || names[0] != "" && names[0] == stem(names[1]) {
		return false
	}
	switch syntax.Fold(names[0]) {
	case "", "id", "index", "name", "label", "no", "nr", "number", "row", "line", "coatom", "point", "atom", "hyperplane":
		return true
	}
	return false
}

var (
	matrixTitle = regexp.MustCompile(`^\d+ ?[*x] ?\d+ Matrix|^(?i:"?x"?\W+y\W+z"?$|\w*"?\W+x\W+y\W+z"?$)`)
	kindInTitle = regexp.MustCompile(`(?i)\b(?:non-?bases|bases|(?:non-?spanning )?circuits)\b`)
)

// headerKey returns what the header says of an otherwise bare list.
func (d *description) headerKey() key {
	text := d.header.Trim(syntax.Separators).String()
	switch {
	case text == "":
		return key{}
	case matrixTitle.MatchString(text):
		return keys["matrix"]
	}
	if kinds := kindInTitle.FindAllString(text, 2); len(kinds) == 1 {
		return keys[syntax.Fold(kinds[0])]
	}
	return key{}
}
