package notation

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// readForms reads a list of linear forms, products of them or equations. The atoms are the factors, in order.
func (r *reader) readForms(list syntax.Phrase, d description) (Reading, error) {
	var forms []form
	byLines := list.Unwrap().Count(syntax.Newline|syntax.RowEnd) > 0 && (list.Unwrap() == list || list.Unwrap().Count(syntax.Comma) == 0)
	k, err := r.compute(list, d, true, func(c *calculator) (err error) {
		forms = nil
		for item := range d.formItems(list) {
			if item.Empty() {
				return item.Errorf(fault.Syntax, "a form is missing")
			}
			if text := item.Text(); byLines && (text[0] == '+' || strings.HasPrefix(text, "- ")) {
				return item.Errorf(fault.Ambiguous,
					"%v may be a form, go on from the line above, or have a bullet; put commas between the forms, and brackets around all", item)
			}
			factors, err := c.factors(item)
			if fault.CodeOf(err) == fault.Syntax && item == list.Unwrap() {
				factors, err = c.spacedFactors(item, err)
			}
			if err != nil {
				return err
			}
			if d.series != nil && len(factors) > 1 {
				return several(item)
			}
			if forms = append(forms, factors...); len(forms) > matroid.MaxAtoms {
				return tooManyAtoms(item)
			}
		}
		return nil
	})
	if failure, ok := errors.AsType[*fault.Error](err); ok && failure.Code == fault.Syntax && list.Count(syntax.Comma|syntax.Open) == 0 {
		err = r.withLineEndsHint(failure, list)
	}
	if err != nil {
		return Reading{}, err
	}
	used := form{}
	for _, f := range forms {
		maps.Copy(used, f)
	}
	variables := slices.SortedFunc(maps.Keys(used), compareLabels)
	if len(variables) > matroid.MaxAtoms {
		return Reading{}, tooManyVariables(list)
	}
	rows := make(field.Matrix, len(variables))
	for i, variable := range variables {
		rows[i] = slices.Repeat([]field.Element{k.Zero()}, len(forms))
		for j, f := range forms {
			if coefficient, ok := f[variable]; ok {
				rows[i][j] = coefficient
			}
		}
	}
	labels, err := d.positionLabels(len(forms), list)
	if err != nil {
		return Reading{}, err
	}
	what := fmt.Sprintf("%s in %s over %v, numbered in their order",
		counted(len(forms), "linear form", "linear forms"), join(variables, ", "), k)
	return r.readColumns(rows, labels, KindForms, what, list, d)
}

// formItems yields the items of a list of forms. A line that ends in an operator, or is followed by *, goes on.
func (d *description) formItems(list syntax.Phrase) iter.Seq[syntax.Phrase] {
	if d.series != nil {
		return slices.Values(d.series)
	}
	items := list.Unwrap()
	separators := syntax.Comma | syntax.Semicolon | syntax.Newline | syntax.RowEnd
	if items != list && items.Count(syntax.Comma) > 0 {
		separators = syntax.Comma
	}
	return func(yield func(syntax.Phrase) bool) {
		var item syntax.Phrase
		for piece := range items.List(separators) {
			piece = piece.Trim(syntax.Separators)
			switch {
			case piece.Empty():
			case item.Empty() || item.Ends(syntax.Plus|syntax.Minus|syntax.Times) || piece.Starts(syntax.Times):
				item = item.Through(piece)
			case !yield(item):
				return
			default:
				item = piece
			}
		}
		if !item.Empty() {
			yield(item)
		}
	}
}

// factors reads a product of forms, or an equation between two.
func (c *calculator) factors(item syntax.Phrase) ([]form, error) {
	item, err := item.Unquote()
	if err != nil {
		return nil, err
	}
	if name, argument, _ := item.Call(); name == "hyperplane" || name == "ker" || name == `\ker` {
		item = argument
	}
	left, right, isEquation := item.Unwrap().Cut(syntax.Assign)
	value, err := syntax.Evaluate(left, c)
	if err == nil && isEquation {
		var other product
		if other, err = syntax.Evaluate(right, c); err == nil {
			value, err = c.Add(value, c.Negate(other))
		}
	}
	switch {
	case err != nil:
		return nil, err
	case value.scalar.IsZero() && len(value.factors) <= 1:
		return []form{{}}, nil
	case value.scalar.IsZero():
		return nil, item.Errorf(fault.Syntax, "the product %v is zero over %v", item, c.ring)
	case len(value.factors) == 0:
		return nil, item.Errorf(fault.Syntax, "%v is a number, not a linear form", item)
	case len(value.factors) == 1:
		return []form{c.scaled(value.factors[0], value.scalar)}, nil
	}
	return value.factors, nil
}

// spacedFactors reads "x y z x+y x-y", which has failed as one expression. Only the spaces may part its forms.
func (c *calculator) spacedFactors(list syntax.Phrase, failure error) (forms []form, err error) {
	for word := range list.List(syntax.Space) {
		if word == list || slices.Contains([]byte(word.Text()), ' ') {
			return nil, failure
		}
		factors, err := c.factors(word)
		if err != nil {
			return nil, err
		}
		if forms = append(forms, factors...); len(forms) > matroid.MaxAtoms {
			return nil, tooManyAtoms(word)
		}
	}
	return forms, nil
}

func tooManyVariables(at syntax.Phrase) error {
	return at.Errorf(fault.TooLarge, "forms may have at most %d variables", matroid.MaxAtoms)
}
