package notation

import (
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// family groups the functions that take the same arguments.
type family int

const (
	unknownFunction family = iota
	identity               // print(M): the first argument, as it is
	recordOf               // rec(n := 7, ...)
	matroidOf              // Sage's and polymake's Matroid, Macaulay2's matroid
	listThenSize           // OSCAR's matroid_from_bases(list, n)
	sizeThenList           // GAP's MatroidByCoatoms(n, rank, list)
	matrixOf               // matrix([ring,] [rows, [columns,]] entries)
	transposeOf
	overRing // Macaulay2's sub(matrix, ring)
	arrangementOf
)

type function struct {
	family family
	key    key // what its list is
	order  int // of the field that it implies
}

// functions go by their folded names.
var functions = map[string]function{
	"print": {family: identity}, "println": {family: identity}, "display": {family: identity}, "show": {family: identity},
	"array": {family: identity}, "matrixform": {family: identity}, "immutable": {family: identity},
	"incidencematrix": {family: identity},

	"rec": {family: recordOf}, "dict": {family: recordOf}, "hashtable": {family: recordOf},

	"matroid": {family: matroidOf}, "basismatroid": {family: matroidOf}, "linearmatroid": {family: matroidOf},
	"circuitclosuresmatroid": {family: matroidOf},
	"binarymatroid":          {family: matroidOf, order: 2},
	"ternarymatroid":         {family: matroidOf, order: 3},
	"quaternarymatroid":      {family: matroidOf, order: 4},

	"matroidfrombases":               {family: listThenSize, key: key{kind: KindBases}},
	"matroidfromnonbases":            {family: listThenSize, key: key{kind: KindNonbases}},
	"matroidfromcircuits":            {family: listThenSize, key: key{kind: KindCircuits}},
	"matroidfromhyperplanes":         {family: listThenSize, key: key{kind: KindCoatoms}},
	"matroidfromrevlexbasisencoding": {family: listThenSize, key: key{kind: KindColex}},
	"matroidfrommatrixcolumns":       {family: listThenSize, key: key{kind: KindMatrix, atoms: inColumns}},
	"matroidfrommatrixrows":          {family: listThenSize, key: key{kind: KindMatrix, atoms: inRows}},

	"matroidbycoatoms":   {family: sizeThenList, key: key{kind: KindCoatoms}},
	"matroidbycoatomsnc": {family: sizeThenList, key: key{kind: KindCoatoms}},
	"matroidbybases":     {family: sizeThenList, key: key{kind: KindBases}},
	"matroidbybasesnc":   {family: sizeThenList, key: key{kind: KindBases}},
	"matroidbycircuits":  {family: sizeThenList, key: key{kind: KindCircuits}},

	"matrix": {family: matrixOf}, "mat": {family: matrixOf}, "sparsematrix": {family: matrixOf},
	"transpose": {family: transposeOf}, "transposedmat": {family: transposeOf},
	"sub": {family: overRing}, "substitute": {family: overRing}, "promote": {family: overRing},
	"arrangement": {family: arrangementOf},
}

// functionOf returns the zero function unless the phrase is a call of one that is known. Two words side by side are
// a call only in Macaulay2's manner, not in a title such as "Matroid of rank 3".
func functionOf(p syntax.Phrase) (f function, arguments syntax.Phrase) {
	for range syntax.MaxDepth {
		name, inner, ok := p.Call()
		if arguments.Empty() {
			f, arguments = functions[name], inner
		}
		if !ok || f.family == unknownFunction {
			break
		}
		isBracketed := p.After(inner).Len() > 0 || inner.Starts(syntax.Open|syntax.String)
		if isBracketed || inner.Is(syntax.Word) && len(inner.Text()) <= 2 {
			return f, arguments
		}
		if next, _, _ := inner.Call(); functions[next].family == unknownFunction {
			break
		}
		p = inner
	}
	return function{}, arguments
}

func isConstructor(p syntax.Phrase) bool {
	if !p.Starts(syntax.Word) {
		return false
	}
	p = p.Bare()
	if receiver, _, ok := p.Suffix(syntax.Period); ok && receiver.Ends(syntax.Close) {
		p = receiver
	}
	f, _ := functionOf(p)
	return f.family != unknownFunction && (f.family != identity || p.Count(syntax.Period) > 0 || p.Len() < 5)
}

func isMatroidConstructor(p syntax.Phrase) bool {
	f, _ := functionOf(p)
	return f.family == matroidOf || f.family == listThenSize || f.family == sizeThenList
}

// step bounds the work of following names, calls and quotes, which brackets alone do not bound.
func (r *reader) step(at syntax.Phrase) error {
	const mostSteps, mostTokens = 1024, 16 * MaxBytes
	if r.steps += mostTokens/mostSteps + at.Len(); r.steps > mostTokens {
		return at.Errorf(fault.TooLarge, "the text has too many calls and names within one another")
	}
	return r.ctx.Err()
}

// read peels one layer off a value: a name, quotes, a record, a suffix or a call.
func (r *reader) read(value syntax.Phrase, d description) (Reading, error) {
	value = r.resolve(value.Bare())
	if err := r.step(value); err != nil {
		return Reading{}, err
	}
	if reading, isName, err := readName(value.Text(), value, d); isName {
		return reading, err
	}
	items := value.Unwrap()
	switch {
	case value.Is(syntax.String):
		content, err := value.Unquote()
		if err != nil {
			return Reading{}, err
		}
		return r.read(content, d)
	case items != value && isRecord(items):
		return r.readEntries(value, items, d)
	case items != value && isConstructor(items):
		value = items
	}
	switch first, more, _ := items.Cut(syntax.Comma | syntax.Newline); {
	case more.Bare().Empty():
	case isWholeMatroid(first):
		return Reading{}, several(more.Bare())
	case items != value && isTable(more.Bare()): // the pair (E, L) of the books
		if err := r.applyKey(keys["groundset"], first, &d); err != nil {
			return Reading{}, err
		}
		return r.read(more, d)
	}
	if operand, peeled, err := r.peelSuffix(value, &d); err != nil {
		return Reading{}, err
	} else if peeled {
		return r.read(operand, d)
	}
	if f, arguments := functionOf(value); f.family != unknownFunction {
		return r.readCall(f, value, arguments, d)
	}
	if _, list, ok := value.Call(); ok && !r.isDeclaration(value) && isRing(r.resolve(firstPart(value))) {
		if list.Bracket() != syntax.Square || list.Count(syntax.Comma) > 0 || list.Unwrap().Count(syntax.Comma) > 0 {
			return r.readData(keys["forms"], list, d) // Sage's H(x, y, x - y)
		}
		if err := r.applyKey(keys["field"], firstPart(value), &d); err != nil { // OSCAR's QQ[1 0 0; 0 1 0]
			return Reading{}, err
		}
		return r.readData(keys["matrix"], list, d)
	}
	return r.readList(value, d)
}

// isWholeMatroid recognises the first of several matroids in a list or a file.
func isWholeMatroid(p syntax.Phrase) bool {
	inner, isGroup := p.Group()
	f, _ := functionOf(p)
	return isTable(p) || isGroup && p.Bracket() == syntax.Curly && isRecord(inner) || f.family == recordOf || isMatroidConstructor(p)
}

// isTable recognises [[1,2],[1,3]], but not a set of pairs such as [(0,1),(0,2)].
func isTable(p syntax.Phrase) bool {
	inner, isGroup := p.Group()
	return isGroup && p.Bracket() != syntax.Round && firstPart(inner.Bare()).Bracket() == p.Bracket() && hasInnerList(inner)
}

func (r *reader) readEntries(record, items syntax.Phrase, d description) (Reading, error) {
	fields, err := entries(items)
	if err != nil {
		return Reading{}, err
	}
	return r.readRecord(record, fields, d)
}

// peelSuffix notes and removes what follows a list: A.transpose(), A', L/set, A*Z(2)^0, A.change_ring(K), A ** K.
func (r *reader) peelSuffix(value syntax.Phrase, d *description) (operand syntax.Phrase, peeled bool, err error) {
	if operand = value.Trim(syntax.Prime); operand.Len() == value.Len()-1 && value.Ends(syntax.Prime) {
		d.transposed = !d.transposed
		return operand, true, d.stateKind(KindMatrix, value)
	}
	operand, suffix, ok := value.Suffix(syntax.Period | syntax.Divide | syntax.Times)
	if !ok {
		operand, suffix, ok = value.Suffix(syntax.Power)
	}
	if !ok || !r.resolve(operand).Ends(syntax.Close) {
		return value, false, nil
	}
	name, argument, isCall := suffix.Call()
	unit, _, _ := suffix.Cut(syntax.Power)
	switch text := suffix.Text(); {
	case text == "set":
		d.indices = d.numbering == fromZero
		return operand, true, nil
	case text == "T" || text == `\top` || name == "transpose":
		d.transposed = !d.transposed
	case strings.HasPrefix(text, "Z(") && r.resolve(operand).Bracket() == syntax.Square: // a factor that is not 0
		_, order, _ := unit.Call()
		var k *ring
		if k, err = r.finiteRing(order); err == nil {
			err = d.stateRing(k, suffix)
		}
	case isCall && (name == "one" || name == "changering"):
		err = r.applyKey(keys["field"], argument, d)
	case isRing(r.resolve(suffix).Unwrap()):
		err = r.applyKey(keys["field"], suffix, d)
	default:
		return value, false, nil
	}
	if err != nil {
		return value, false, err
	}
	return operand, true, d.stateKind(KindMatrix, value)
}

// arguments parts those by position from those by keyword. No known function takes more than a few.
func (r *reader) arguments(list syntax.Phrase) (positional []syntax.Phrase, keywords []entry, err error) {
	const most = 64
	for argument := range list.List(syntax.Comma | syntax.Semicolon) {
		if len(positional)+len(keywords) == most {
			return nil, nil, argument.Errorf(fault.Syntax, "too many arguments; put a list in brackets")
		}
		if name, value, ok := argument.Assignment(); ok && name.Is(syntax.Word|syntax.String) {
			keywords = append(keywords, entry{name, value})
		} else {
			positional = append(positional, r.resolve(argument))
		}
	}
	return positional, keywords, nil
}

func (r *reader) readCall(f function, call, list syntax.Phrase, d description) (Reading, error) {
	if f.family == recordOf {
		return r.readEntries(call, list.Unwrap(), d)
	}
	positional, keywords, err := r.arguments(list)
	if err != nil {
		return Reading{}, err
	}
	if (f.family == identity || f.family == matrixOf) && len(positional) > 2 && positional[0].Starts(syntax.Open) {
		positional = []syntax.Phrase{list} // polymake's new Matrix([1,0,0], [0,1,0], ...)
	}
	lists, err := r.applyKeywords(keywords, &d)
	if err != nil {
		return Reading{}, err
	}
	if f.order != 0 {
		k, _ := primePowerRing(uint64(f.order), call)
		if err := d.stateRing(k, call); err != nil {
			return Reading{}, err
		}
	}
	if f.family == matroidOf && d.atoms == eitherWay {
		d.atoms = inColumns
	}
	if len(lists) > 0 && f.family == matroidOf && len(positional) <= 1 {
		if len(positional) == 1 {
			d.ground = positional[0]
		}
		return r.readAlternatives(lists, d)
	}
	roles, ok := f.signature(positional)
	if !ok || len(lists) > 0 {
		return Reading{}, call.Errorf(fault.Syntax, "the arguments of %v are not those of any form that is known", call)
	}
	var subject syntax.Phrase
	dimensions := 0
	for i, role := range roles {
		switch role {
		case data:
			subject = positional[i]
		case ignored: // a dimension of a matrix
			d.shape[dimensions], err = positional[i].Integer()
			dimensions++
		default:
			err = r.applyKey(key{role: role}, positional[i], &d)
		}
		if err != nil {
			return Reading{}, err
		}
	}
	if f.family == matroidOf && len(roles) < 3 && d.kindInText && d.kind == KindNonbases && subject.Unwrap().Empty() && d.n != 3 {
		return Reading{}, subject.Errorf(fault.WrongRank, "without nonbases, Macaulay2 takes the whole ground set as a basis")
	}
	return r.readData(f.subjectKey(call, len(roles), &d), subject, d)
}

// signature returns the role of each positional argument.
func (f function) signature(arguments []syntax.Phrase) (roles []role, ok bool) {
	var byCount [][]role
	switch f.family {
	case identity, transposeOf:
		byCount = [][]role{{data}}
	case overRing, arrangementOf:
		byCount = [][]role{{data}, {data, coefficients}}
	case matroidOf:
		byCount = [][]role{{data}, {groundSet, data}, {groundSet, data, statedRank}}
	case listThenSize:
		byCount = [][]role{{data}, {data, groundSet}, {data, statedRank, atomCount}}
	case sizeThenList:
		byCount = [][]role{{data}, {groundSet, data}, {groundSet, statedRank, data}}
	case matrixOf:
		byCount = [][]role{{data}, {coefficients, data}, {coefficients, ignored, data}, {coefficients, ignored, ignored, data}}
		if len(arguments) > 1 && arguments[0].Is(syntax.Number) {
			byCount = [][]role{{data}, {ignored, data}, {ignored, ignored, data}}
		}
	}
	if len(arguments) == 0 || len(arguments) > len(byCount) {
		return nil, false
	}
	return byCount[len(arguments)-1], true
}

// subjectKey returns what the function takes its list to be, and notes how it labels atoms.
func (f function) subjectKey(call syntax.Phrase, arguments int, d *description) key {
	switch f.family {
	case listThenSize, sizeThenList:
		d.numbering = fromOne
	case matrixOf, overRing:
		return keys["matrix"]
	case transposeOf:
		d.transposed = !d.transposed
		return keys["matrix"]
	case matroidOf:
		if strings.HasPrefix(call.Text(), "matroid") { // Macaulay2
			d.numbering = fromZero
		}
		if arguments == 3 {
			return keys["nonspanningcircuits"]
		}
		d.bases = true
	case arrangementOf:
		d.bases = false
	}
	return f.key
}

// applyKeywords notes the settings among the keyword arguments, and returns the lists.
func (r *reader) applyKeywords(keywords []entry, d *description) (lists []entry, err error) {
	for _, keyword := range keywords {
		switch key, name := keyOf(keyword.name), syntax.Fold(keyword.name.Content()); {
		case key.role == data:
			lists = append(lists, keyword)
		case key.role != ignored && key.role != wrapper:
			err = r.applyKey(key, keyword.value, d)
		case name == "entrymode" && keyOf(keyword.value).kind != "":
			err = d.stateKey(keyOf(keyword.value), keyword.value)
		case name != "check" && name != "name" && name != "sparse" && name != "dtype" && name != "labels":
			err = keyword.name.Errorf(fault.Syntax, "the argument %v is not supported; give %s", keyword.name, join(Kinds, ", "))
		}
		if err != nil {
			return nil, err
		}
	}
	return lists, nil
}
