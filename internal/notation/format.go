package notation

import (
	"encoding/hex"
	"strconv"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
)

// Format is a notation in which matroids are written. Read reads them all back.
type Format string

// The formats.
const (
	GAP       Format = "gap"
	Sage      Format = "sage"
	OSCAR     Format = "oscar"
	Macaulay2 Format = "macaulay2"
	Polymake  Format = "polymake"
	Colex     Format = "colex"
	LaTeX     Format = "latex"
)

// Formats lists every format.
var Formats = []Format{GAP, Sage, OSCAR, Macaulay2, Polymake, Colex, LaTeX}

// layout is the text around the value of a matroid.
type layout struct {
	extension      string
	preamble       string // loads what is needed
	before, after  string // around one matroid
	header, footer string // around an export, as brackets, so that one that is cut short does not load
	key, keyed     string // around the key of an item
}

func (f Format) layout() layout {
	switch f {
	case GAP:
		return layout{".g", "", "M := ", ";;\n", "matroids := [\n", "];;\n", `rec(key := "`, `", `}
	case Sage:
		return layout{".sage", "", "M = ", "\n", "matroid_by_key = {\n", "}\n", `"`, `": `}
	case OSCAR:
		return layout{".jl", "using Oscar\n", "M = ", "\n", "matroid_by_key = Dict{String,Matroid}([\n", "])\n", `"`, `" => `}
	case Macaulay2:
		return layout{".m2", "needsPackage \"Matroids\";\n", "M = ", "\n", "matroidByKey = hashTable {\n", "};\n", `"`, `" => `}
	case Polymake:
		return layout{".pl", "use application \"matroid\";\n", "declare $M = ", ";\n", "declare $matroid_by_key = {\n", "};\n", `"`, `" => `}
	case LaTeX:
		return layout{extension: ".tex", after: "\n"}
	}
	return layout{extension: ".txt", after: "\n"}
}

// Extension returns the ending of a file name, with its dot.
func (f Format) Extension() string { return f.layout().extension }

// MediaType returns the Content-Type. It is plain text for all, which browsers show.
func (f Format) MediaType() string { return "text/plain; charset=utf-8" }

// Streams reports whether the format has an export of many matroids: Header, then AppendItem for each, then Footer.
func (f Format) Streams() bool { return f != LaTeX }

// Append appends a file with one matroid. In a system, it assigns the matroid to M. Atoms count from 1, except in
// polymake, which allows only 0.
func (f Format) Append(text []byte, m matroid.Matroid) []byte {
	l := f.layout()
	text = append(append(text, l.preamble...), l.before...)
	if f == GAP {
		text = append(text, "rec("...)
	}
	return append(f.appendValue(text, m), l.after...)
}

// Header starts an export. In GAP that is a list of records, and in the other systems a table by key.
func (f Format) Header() string { return f.layout().preamble + f.layout().header }

// Footer ends an export.
func (f Format) Footer() string { return f.layout().footer }

// AppendItem appends one line of an export. It does not depend on the other lines, and allocates nothing.
func (f Format) AppendItem(text []byte, key canon.Key, m matroid.Matroid) []byte {
	l := f.layout()
	if l.key == "" {
		return f.Append(text, m)
	}
	text = append(hex.AppendEncode(append(text, l.key...), key[:]), l.keyed...)
	return append(f.appendValue(text, m), ",\n"...)
}

func (f Format) appendValue(text []byte, m matroid.Matroid) []byte {
	w := writer{text: text, first: 1, open: "[", close: "]"}
	n, long := m.N(), m.LongCoatoms()
	switch f {
	case GAP: // the fields of the authors' database; the caller has opened the record
		w.number("Rank := 3, NumberOfAtoms := ", n, ", ListOfCoatoms := [")
		w.coatoms(m)
		w.write("])")
	case Sage:
		w.number("Matroid(groundset=range(1, ", n+1, "), circuit_closures={2: [")
		for _, coatom := range long {
			w.set(coatom)
		}
		w.write("]")
		if isNearPencil := n == 3 || len(long) > 0 && long[0].Len() == n-1; !isNearPencil { // else no circuit spans
			w.number(", 3: [range(1, ", n+1, ")]")
		}
		w.write("})")
	case OSCAR: // matroid_from_nonbases cannot tell the rank from an empty list
		w.write("matroid_from_hyperplanes([")
		w.coatoms(m)
		w.number("], ", n, ")")
	case Macaulay2:
		w.number("matroid(toList(1..", n, "), ")
		if len(long) == 0 { // likewise
			w.number("subsets(toList(1..", n, "), 3))")
			break
		}
		w.open, w.close = "{", "}"
		w.write("{")
		w.nonbases(m)
		w.write(`}, EntryMode => "nonbases")`)
	case Polymake:
		w.first = 0
		w.number("new Matroid(N_ELEMENTS => ", n, ", RANK => 3, NON_BASES => [")
		w.nonbases(m)
		w.write("])")
	case LaTeX:
		w.open, w.close = `\{`, `\}`
		w.write(`\{`)
		w.coatoms(m)
		w.write(`\}`)
	case Colex:
		w.colex(m)
	}
	return w.text
}

// writer appends lists of sets.
type writer struct {
	text        []byte
	first       int // the number of atom 0
	open, close string
	started     bool // a set has been written
}

func (w *writer) write(text string) { w.text = append(w.text, text...) }

func (w *writer) number(before string, number int, after string) {
	w.text = append(strconv.AppendInt(append(w.text, before...), int64(number), 10), after...)
}

func (w *writer) set(set matroid.Set) {
	text := w.text
	if w.started {
		text = append(text, ',')
	}
	text = append(text, w.open...)
	for ; set != 0; set = rest(set) {
		number := byte(set.Min() + w.first)
		if number >= 10 {
			text = append(text, '0'+number/10)
		}
		text = append(text, '0'+number%10, ',')
	}
	w.text, w.started = text[:len(text)-1], true
	w.write(w.close)
}

// rest returns the set without its least atom. The loops here use it because nested iterators would allocate.
func rest(set matroid.Set) matroid.Set { return set & (set - 1) }

func (w *writer) coatoms(m matroid.Matroid) {
	var joined [matroid.MaxAtoms]matroid.Set
	for _, coatom := range m.LongCoatoms() {
		w.set(coatom)
		for xs := coatom; xs != 0; xs = rest(xs) {
			joined[xs.Min()] |= coatom
		}
	}
	for xs := m.Atoms(); xs != 0; xs = rest(xs) {
		for ys := rest(xs) &^ joined[xs.Min()]; ys != 0; ys = rest(ys) {
			w.set(xs&-xs | ys&-ys)
		}
	}
}

// eachNonbasis visits the triples x < y < z that lie in a coatom.
func eachNonbasis(m matroid.Matroid, visit func(x, y, z int)) {
	for _, coatom := range m.LongCoatoms() {
		for xs := coatom; xs != 0; xs = rest(xs) {
			for ys := rest(xs); ys != 0; ys = rest(ys) {
				for zs := rest(ys); zs != 0; zs = rest(zs) {
					visit(xs.Min(), ys.Min(), zs.Min())
				}
			}
		}
	}
}

func (w *writer) nonbases(m matroid.Matroid) {
	eachNonbasis(m, func(x, y, z int) { w.set(matroid.Set(0).With(x).With(y).With(z)) })
}

// colex writes stars, and then a zero at the place of each nonbasis: C(z,3) + C(y,2) + x.
func (w *writer) colex(m matroid.Matroid) {
	const stars = "****************************************************************"
	start := len(w.text)
	for left := tripleCount(m.N()); left > 0; left -= len(stars) {
		w.write(stars[:min(left, len(stars))])
	}
	eachNonbasis(m, func(x, y, z int) { w.text[start+tripleCount(z)+y*(y-1)/2+x] = '0' })
}
