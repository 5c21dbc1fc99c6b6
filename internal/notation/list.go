package notation

import (
	"errors"
	"slices"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// readList reads what is left when all the wrapping is gone.
func (r *reader) readList(list syntax.Phrase, d description) (Reading, error) {
	if d.series == nil {
		d.series = r.namedRows(list)
	}
	var implied key
	if d.bases && !d.kindInText && !isColex(list) {
		implied = keys["bases"]
	} else if d.kind == "" {
		implied = d.headerKey()
	}
	if err := d.stateKey(implied, list); err != nil {
		return Reading{}, err
	}
	if d.rows = seriesRows(d.series); d.series == nil {
		d.rows = list.Rows()
	}
	switch {
	case list.Empty() && d.kind == "":
		return Reading{}, r.noMatroid(list)
	case isMatroidKey(list.Text()) && !isColex(list):
		return Reading{}, list.Errorf(fault.Syntax, "this is a key, not a matroid; GET /matroids/%s finds it", list.Text())
	case isUnknownCall(list) && !isAllTriples(list, &d):
		return Reading{}, list.Errorf(fault.Syntax, "%v calls a function that is not known; nothing is run as code, so send its result", list)
	case d.kind == KindColex || d.kind == "" && d.series == nil && isColex(list):
		return r.readColex(list, d)
	case d.kind == KindForms || d.kind == "" && d.isForms(list):
		return r.readForms(list, d)
	case d.kind == KindMatrix || d.kind == "" && isTypesetMatrix(list):
		return r.readMatrix(list, d, "")
	case d.kind == "" && d.ring != nil:
		reading, err := r.readMatrix(list, d, "")
		if _, shapeless := errors.AsType[*notMatrixError](err); shapeless {
			if _, setsErr := r.collect(list, &d); setsErr == nil {
				err = d.checkNoField(KindCoatoms, list)
			}
		}
		return reading, err
	case d.kind != "":
		if err := d.checkNoField(d.kind, list); err != nil {
			return Reading{}, err
		}
		sets, err := r.collect(list, &d)
		if err != nil {
			return Reading{}, err
		}
		return r.readSets(sets, d)
	}
	return r.readBare(list, d)
}

// isUnknownCall recognises M.dual() and cycle_matroid(G), but not the product xyz(x+y).
func isUnknownCall(list syntax.Phrase) bool {
	if _, method, ok := list.Suffix(syntax.Period); ok && method.Starts(syntax.Word) {
		return true
	}
	callee := firstPart(list)
	_, isGroup := list.After(callee).Group()
	_, isCollection := list.Collection()
	return callee.Is(syntax.Word) && isGroup && !isCollection && isLong(callee.Text()) && !list.Has(syntax.Plus|syntax.Minus)
}

// namedRows returns the values of [l1, l2, l3], if each is the name of a list.
func (r *reader) namedRows(list syntax.Phrase) (rows []syntax.Phrase) {
	if r.bindings == nil {
		return nil
	}
	tokens := 0
	for name := range list.Unwrap().List(syntax.Comma) {
		value := r.resolve(name)
		tokens += value.Len()
		if _, isList := value.Collection(); value == name || !isList || len(rows) == maxStatements || tokens > MaxBytes {
			return nil
		}
		rows = append(rows, value)
	}
	return rows
}

// isTypesetMatrix recognises LaTeX's pmatrix, an array between brackets, and points such as (1:2:3).
func isTypesetMatrix(list syntax.Phrase) bool {
	inner, isGroup := list.Group()
	point, _ := firstPart(list.Unwrap()).Group()
	return list.Bracket() == syntax.Matrix || inner.Bare().Bracket() == syntax.Matrix || point.Count(syntax.Colon) > 1 ||
		isGroup && list.Bracket() != syntax.Curly && inner.Bare().Bracket() == syntax.Array
}

// isAlgebraic reports whether a phrase has letters with arithmetic on them.
func isAlgebraic(p syntax.Phrase) bool {
	for quoted := range p.Tokens(syntax.String) {
		if strings.ContainsAny(quoted.Content(), "+-*−") {
			return true
		}
	}
	return p.Has(syntax.Word) && p.Has(syntax.Plus|syntax.Minus|syntax.Times|syntax.Divide|syntax.Power|syntax.Assign)
}

// isForms reports whether a list is algebraic, and is no table of such entries.
func (d *description) isForms(list syntax.Phrase) bool {
	if !isAlgebraic(list) || d.series != nil && !slices.ContainsFunc(d.series, isAlgebraic) {
		return false
	}
	if hasInnerList(list.Unwrap()) {
		return false
	}
	// No coefficient is a bare 0 or 1, so a table of several rows and columns that has one is a matrix.
	rows, cells, constants := 0, 0, false
	for row, err := range d.rows {
		if rows++; err != nil || rows > matroid.MaxAtoms {
			break
		}
		for cell := range row.Cells() {
			text := cell.Content()
			constants = constants || text == "0" || text == "1" || strings.Contains(text, "Z(")
			if cells++; cells > matroid.MaxAtoms*matroid.MaxAtoms {
				break
			}
		}
	}
	return rows < 2 || cells <= rows || !constants
}

// hasInnerList reports whether a group at the top level has commas in it.
func hasInnerList(p syntax.Phrase) bool {
	if p.Count(syntax.Open) == 0 || !p.Has(syntax.Comma) {
		return false
	}
	for part := range p.Parts() {
		if inner, ok := part.Group(); ok && inner.Count(syntax.Comma) > 0 {
			return true
		}
	}
	return false
}

// readBare reads a list of lists that may be sets or a matrix. It is a matrix if it cannot be sets.
func (r *reader) readBare(list syntax.Phrase, d description) (Reading, error) {
	sets, err := r.collect(list, &d)
	if notSets, ok := errors.AsType[*notSetsError](err); ok {
		reading, matrixErr := r.readMatrix(list, d, notSets.reason)
		// A ragged table with zeros or signs was meant as a matrix all the same.
		shapeless, ok := errors.AsType[*notMatrixError](matrixErr)
		if ok && (shapeless.oneRow || notSets.repeated != "" && notSets.repeated != "0" && !list.Has(syntax.Minus)) {
			return Reading{}, r.withLineEndsHint(notSets.cause, list)
		}
		return reading, matrixErr
	}
	if err != nil {
		if fault.CodeOf(err) == fault.TooLarge && list.Has(syntax.Minus|syntax.Divide) {
			return r.readMatrix(list, d, "")
		}
		if failure, ok := errors.AsType[*fault.Error](err); ok && failure.Code == fault.NotAMatroid {
			err = r.withLineEndsHint(failure, list)
		}
		return Reading{}, err
	}
	reading, err := r.readSets(sets, d)
	if sets.doubtful.Empty() {
		return reading, err
	}
	// A label such as -1 or 2.0 is more likely an entry.
	asMatrix, matrixErr := r.readMatrix(list, d, sets.doubtful.String()+" is no label")
	_, shapeless := errors.AsType[*notMatrixError](matrixErr)
	switch {
	case err == nil && matrixErr == nil:
		return Reading{}, settledBy("as", sets.doubtful.Errorf(fault.Ambiguous,
			"%v may be a label or an entry of a matrix; give as=%s or as=matrix", sets.doubtful, reading.As.Kind))
	case shapeless:
		return reading, err
	}
	return asMatrix, matrixErr
}
