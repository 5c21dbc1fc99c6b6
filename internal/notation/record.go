package notation

import (
	"slices"

	"github.com/agnivade/levenshtein"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// role is what the value of a key is for.
type role int

const (
	ignored role = iota
	data
	wrapper // holds the record that has the data
	atomCount
	statedRank
	groundSet
	coefficients
	characteristic
	simplifyFlag
)

// key is the meaning of a field of a record, a keyword argument or a variable.
type key struct {
	role        role
	kind        Kind
	numbering   numbering
	atoms       direction
	nonspanning bool
	reduced     bool
}

// keys go by their folded names. Lines and hyperplanes leave the kind open: they may be sets, vectors or forms.
var keys = map[string]key{
	"coatoms":             {role: data, kind: KindCoatoms},
	"listofcoatoms":       {role: data, kind: KindCoatoms},
	"matroidhyperplanes":  {role: data, kind: KindCoatoms},
	"flats":               {role: data, kind: KindCoatoms},
	"circuitclosures":     {role: data, kind: KindCoatoms},
	"lines":               {role: data},
	"hyperplanes":         {role: data},
	"nonbases":            {role: data, kind: KindNonbases},
	"nonspanningcircuits": {role: data, kind: KindNonbases, nonspanning: true},
	"bases":               {role: data, kind: KindBases},
	"circuits":            {role: data, kind: KindCircuits},
	"colex":               {role: data, kind: KindColex},
	"revlex":              {role: data, kind: KindColex},
	"revlexbasisencoding": {role: data, kind: KindColex},
	"matrix":              {role: data, kind: KindMatrix},
	"representation":      {role: data, kind: KindMatrix},
	"reducedmatrix":       {role: data, kind: KindMatrix, atoms: inColumns, reduced: true},
	"vectors":             {role: data, kind: KindMatrix, atoms: inRows},
	"normals":             {role: data, kind: KindMatrix, atoms: inRows},
	"forms":               {role: data, kind: KindForms},
	"linearforms":         {role: data, kind: KindForms},
	"definingpolynomial":  {role: data, kind: KindForms},

	"matroid": {role: wrapper},
	"items":   {role: wrapper},
	"result":  {role: wrapper},

	"n":              {role: atomCount},
	"size":           {role: atomCount},
	"numberofatoms":  {role: atomCount, numbering: fromOne},
	"nelements":      {role: atomCount, numbering: fromZero},
	"rank":           {role: statedRank},
	"r":              {role: statedRank},
	"groundset":      {role: groundSet},
	"e":              {role: groundSet},
	"atoms":          {role: groundSet},
	"elements":       {role: groundSet},
	"points":         {role: groundSet},
	"field":          {role: coefficients},
	"ring":           {role: coefficients},
	"basering":       {role: coefficients},
	"entriesin":      {role: coefficients},
	"characteristic": {role: characteristic},
	"simplify":       {role: simplifyFlag},
}

func keyOf(name syntax.Phrase) key {
	const longest = 32
	if text := name.Content(); len(text) <= longest {
		return keys[syntax.Fold(text)]
	}
	return key{}
}

// entry is a field of a record, or a keyword argument.
type entry struct{ name, value syntax.Phrase }

const maxEntries = 1024

// isRecord reports whether the items start with a key and a value.
func isRecord(items syntax.Phrase) bool {
	first, _, _ := items.Trim(syntax.Separators).Cut(syntax.Comma)
	name, value, ok := splitAssignment(first)
	return ok && (name.Is(syntax.Word|syntax.String) || name.Is(syntax.Number) && !value.Is(syntax.Number))
}

func entries(items syntax.Phrase) ([]entry, error) {
	var list []entry
	for item := range items.List(syntax.Comma) {
		name, value, ok := item.Assignment()
		switch {
		case !ok || value.Empty():
			return nil, item.Errorf(fault.Syntax, "expected a key and a value, but found %v", item)
		case len(list) == maxEntries:
			return nil, item.Errorf(fault.TooLarge, "a record may have at most %d fields", maxEntries)
		}
		list = append(list, entry{name, value})
	}
	return list, nil
}

func isNull(value syntax.Phrase) bool {
	switch value.Text() {
	case "", `""`, "null", "None", "nothing", "fail":
		return true
	}
	return false
}

// readRecord reads a JSON object or the like. Keys that mean nothing here are passed over, as the product's own
// answers have many, but not one that looks like a slip for a key that would change the reading.
func (r *reader) readRecord(record syntax.Phrase, fields []entry, d description) (Reading, error) {
	if len(fields) == 0 {
		return Reading{}, record.Errorf(fault.Syntax, "found no matroid: the collection is empty")
	}
	if _, err := fields[0].name.Integer(); fields[0].name.Starts(syntax.Number|syntax.String) && err == nil {
		return r.readFlats(record, fields, d)
	}
	fields = slices.DeleteFunc(fields, func(e entry) bool { return isNull(e.value) })
	// A realization gives the field that was asked for, such as RR, and then the exact one of its entries.
	isExact := slices.ContainsFunc(fields, func(e entry) bool { return e.name.Content() == "entries_in" })
	var lists, inner []entry
	var unknown []string
	for _, e := range fields {
		var err error
		switch key := keyOf(e.name); {
		case key.role == data:
			lists = append(lists, e)
		case key.role == wrapper || isMatroidKey(e.name.Content()):
			inner = append(inner, e)
		case key.role == ignored:
			err = checkSpelling(e.name)
			unknown = append(unknown, e.name.Content())
		case !isExact || e.name.Content() != "field":
			err = r.applyKey(key, e.value, &d)
		}
		if err != nil {
			return Reading{}, err
		}
	}
	// A record from a program has a key or a type, and its other fields go without saying.
	if len(unknown) > 0 && !slices.ContainsFunc(fields, func(e entry) bool { return isStamp(e.name) }) {
		r.unknownKeys = append(r.unknownKeys, unknown...)
	}
	switch {
	case len(lists) > 0:
		return r.readAlternatives(lists, d)
	case len(inner) > 1:
		return Reading{}, several(inner[1].name)
	case len(inner) == 1:
		return r.read(inner[0].value, d)
	}
	return Reading{}, record.Errorf(fault.Syntax, "found no matroid: the record has none of the keys %s", join(Kinds, ", "))
}

func isStamp(name syntax.Phrase) bool {
	return slices.Contains([]string{"key", "_key", "_type", "exists", "items"}, name.Content())
}

func isMatroidKey(text string) bool {
	if len(text) != 2*len(canon.Key{}) {
		return false
	}
	_, err := canon.ParseKey(text)
	return err == nil
}

func checkSpelling(name syntax.Phrase) error {
	text := syntax.Fold(name.Content())
	for _, known := range []string{"field", "groundset", "simplify", "nonbases", "coatoms"} {
		if text != "fields" && max(len(text)-len(known), len(known)-len(text)) <= 1 && text[0] == known[0] &&
			levenshtein.ComputeDistance(text, known) <= 2 {
			return name.Errorf(fault.Syntax, "unknown key %v; did you mean %s?", name, known)
		}
	}
	return nil
}

// readAlternatives reads the lists of one record, which must agree, unless the parameter as picks one.
func (r *reader) readAlternatives(lists []entry, d description) (Reading, error) {
	isOther := func(e entry) bool { return keyOf(e.name).kind != d.kind }
	if picked := slices.DeleteFunc(slices.Clone(lists), isOther); d.kind != "" && len(picked) > 0 {
		lists = picked
	}
	takesField := func(e entry) bool { return keyOf(e.name).kind == KindMatrix || keyOf(e.name).kind == KindForms }
	var all agreement
	for _, list := range lists {
		own := d
		if !takesField(list) && slices.ContainsFunc(lists, takesField) {
			own.ring = nil
		}
		reading, err := r.readData(keyOf(list.name), list.value, own)
		if err != nil {
			return Reading{}, err
		}
		if all.add(reading, list.name) != nil {
			return Reading{}, settledBy("as", list.name.Errorf(fault.Ambiguous,
				"%v and %v give different matroids; leave one out, or pick one with as", lists[0].name, list.name))
		}
	}
	return all.Reading, nil
}

func (r *reader) readData(key key, value syntax.Phrase, d description) (Reading, error) {
	if err := d.stateKey(key, value); err != nil {
		return Reading{}, err
	}
	return r.read(value, d)
}

func (d *description) stateKey(key key, at syntax.Phrase) error {
	if key.nonspanning && d.kind == KindCircuits {
		d.kind = KindNonbases
	}
	d.nonspanning, d.reduced = d.nonspanning || key.nonspanning, d.reduced || key.reduced
	if key.atoms != eitherWay {
		d.atoms = key.atoms
	}
	return d.stateKind(key.kind, at)
}

// applyKey adds a setting to the description.
func (r *reader) applyKey(key key, value syntax.Phrase, d *description) error {
	value = r.resolve(value)
	switch key.role {
	case coefficients:
		k, err := r.readRing(value)
		if err != nil {
			return err
		}
		return d.stateRing(k, value)
	case simplifyFlag:
		d.simplify = d.simplify || syntax.Fold(value.Content()) == "true"
		return nil
	case groundSet:
		if !value.Unwrap().Is(syntax.Number) {
			d.ground = value
			return nil
		}
	}
	number, err := value.Integer()
	switch {
	case err != nil:
		return err
	case key.role == statedRank:
		return checkRank(number, value)
	case key.role == characteristic:
		k, err := primeRing(number, value)
		if err != nil || d.ring != nil && d.ring.Characteristic() == k.Characteristic() {
			return err
		}
		return d.stateRing(k, value)
	case key.numbering != anyLabels:
		d.numbering = key.numbering
	}
	return d.stateN(number, value)
}

// isCSVHeader recognises the header of the product's CSV export, and the like.
func isCSVHeader(header syntax.Phrase) bool {
	names := headerCells(header)
	return header.Count(syntax.Comma|syntax.Semicolon) > 0 && (slices.Contains(names, "key") || slices.Contains(names, "n")) &&
		slices.ContainsFunc(names, func(name string) bool { return keys[syntax.Fold(name)].role == data })
}

// readCSV reads a header and one row as a record.
func (r *reader) readCSV(header, table syntax.Phrase, d description) (Reading, error) {
	row, more, found := table.Cut(syntax.Newline)
	if found {
		return Reading{}, several(more)
	}
	separator := syntax.Comma
	if header.Count(syntax.Semicolon) > 0 {
		separator = syntax.Semicolon
	}
	names := slices.Collect(header.Split(separator))
	var fields []entry
	for value := range row.Split(separator) {
		if len(fields) == len(names) {
			return Reading{}, value.Errorf(fault.Syntax, "the row has more cells than the header; put a list in quotes")
		}
		fields = append(fields, entry{names[len(fields)], value})
	}
	return r.readRecord(table, fields, d)
}
