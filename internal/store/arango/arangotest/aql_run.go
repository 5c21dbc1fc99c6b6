package arangotest

import (
	"iter"
	"net/http"
	"slices"
	"strings"
)

// scope is one row on its way through the clauses: a variable, and the scope in which it was declared.
type scope struct {
	name  string
	value any
	outer *scope
}

type evaluator struct {
	database database
	bindings object
	sorted   map[string][]any // the lists among the bindings, for IN to search
}

func (p program) run(database database, bindings object) []any {
	for _, name := range p.parameters {
		if _, ok := bindings[name]; !ok {
			panic(refuse(http.StatusBadRequest, 1551, "no value specified for declared bind parameter '%s'", name))
		}
	}
	e := evaluator{database, bindings, map[string][]any{}}
	for name, value := range bindings {
		if !slices.Contains(p.parameters, name) {
			panic(refuse(http.StatusBadRequest, 1552, "bind parameter '%s' was not declared in the query", name))
		}
		if list, ok := value.([]any); ok {
			e.sorted[name] = slices.SortedFunc(slices.Values(list), compare)
		}
	}
	for _, collection := range p.collections {
		e.collection(collection)
	}
	return e.query(p.body, nil)
}

func (e evaluator) collection(n *node) *collection {
	if strings.HasPrefix(n.name, "@") {
		name, _ := e.bindings[n.name].(string)
		return e.database.collection(name)
	}
	return e.database.collection(n.name)
}

func (e evaluator) query(n *node, outer *scope) []any {
	rows, last := slices.Values([]*scope{outer}), len(n.operands)-1
	for i, clause := range n.operands[:last] {
		switch clause.kind {
		case "FOR":
			rows = e.loop(rows, clause, n.operands[i+1])
		case "FILTER":
			rows = e.filter(rows, clause.operands[0])
		case "SORT":
			rows = e.sort(rows, clause.operands)
		case "LIMIT":
			rows = limit(rows, e.evaluate(clause.operands[0], outer))
		case "COLLECT":
			rows = e.collect(rows, clause, outer)
		}
	}
	result := []any{}
	for row := range rows {
		result = append(result, e.evaluate(n.operands[last], row))
	}
	return result
}

func (e evaluator) loop(rows iter.Seq[*scope], clause, following *node) iter.Seq[*scope] {
	return func(yield func(*scope) bool) {
		for row := range rows {
			values, found := e.candidates(clause, following, row)
			if !found {
				values = asList(e.evaluate(clause.operands[0], row))
			}
			for _, value := range values {
				if !yield(&scope{clause.name, value, row}) {
					return
				}
			}
		}
	}
}

// candidates narrows a loop over a collection by an index, if the filter that follows starts with a test of an
// indexed attribute for strings. It only saves time: the filter still runs.
func (e evaluator) candidates(loop, filter *node, row *scope) (documents []any, found bool) {
	if loop.operands[0].kind != "collection" || filter.kind != "FILTER" {
		return nil, false
	}
	collection, test := e.collection(loop.operands[0]), filter.operands[0]
	for test.kind == "AND" {
		test = test.operands[0]
	}
	if test.kind != "==" && test.kind != "IN" {
		return nil, false
	}
	attribute, wanted := test.operands[0], test.operands[1]
	if attribute.kind != "attribute" || attribute.operands[0].kind != "variable" || attribute.operands[0].name != loop.name ||
		!collection.indexed(attribute.name) || wanted.uses(loop.name) {
		return nil, false
	}
	values := []any{e.evaluate(wanted, row)}
	if test.kind == "IN" {
		values = asList(values[0])
	}
	seen := map[string]bool{}
	for _, value := range slices.Backward(values) {
		text, ok := value.(string)
		if !ok {
			return nil, false
		}
		if !seen[text] {
			seen[text], documents = true, append(documents, collection.lookUp(attribute.name, text)...)
		}
	}
	return documents, true
}

func (n *node) uses(variable string) bool {
	return (n.kind == "variable" && n.name == variable) ||
		slices.ContainsFunc(n.operands, func(operand *node) bool { return operand.uses(variable) })
}

func (e evaluator) filter(rows iter.Seq[*scope], condition *node) iter.Seq[*scope] {
	return func(yield func(*scope) bool) {
		for row := range rows {
			if truthy(e.evaluate(condition, row)) && !yield(row) {
				return
			}
		}
	}
}

type keyedRow struct {
	key []any
	row *scope
}

func (e evaluator) sortedBy(rows iter.Seq[*scope], keys []*node) (sorted []keyedRow) {
	for row := range rows {
		sorted = append(sorted, keyedRow{e.evaluateAll(keys, row), row})
	}
	slices.SortFunc(sorted, func(a, b keyedRow) int { return slices.CompareFunc(a.key, b.key, compare) })
	return sorted
}

func (e evaluator) sort(rows iter.Seq[*scope], keys []*node) iter.Seq[*scope] {
	var sorted []*scope
	for _, keyed := range e.sortedBy(rows, keys) {
		sorted = append(sorted, keyed.row)
	}
	return slices.Values(sorted)
}

func limit(rows iter.Seq[*scope], value any) iter.Seq[*scope] {
	count, ok := value.(float64)
	if !ok || count < 0 {
		panic(refuse(http.StatusBadRequest, 1504, "LIMIT value is not a number or out of range"))
	}
	var first []*scope
	for row := range rows {
		if len(first) >= int(count) {
			break
		}
		first = append(first, row)
	}
	return slices.Values(first)
}

func (e evaluator) collect(rows iter.Seq[*scope], clause *node, outer *scope) iter.Seq[*scope] {
	keys := slices.DeleteFunc(slices.Clone(clause.operands), func(n *node) bool { return n.kind == "aggregate" })
	var groups [][]keyedRow
	if len(keys) == 0 {
		groups = append(groups, nil) // there is one group even of no rows
	}
	for _, keyed := range e.sortedBy(rows, keys) {
		if len(groups) == 0 || (len(keys) > 0 && compare(groups[len(groups)-1][0].key, keyed.key) != 0) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], keyed)
	}
	collected := make([]*scope, len(groups))
	for g, group := range groups {
		collected[g] = outer
		for i, operand := range clause.operands {
			collected[g] = &scope{name: clause.names[i], outer: collected[g]}
			if i < len(keys) {
				collected[g].value = group[0].key[i]
				continue
			}
			values := make([]any, len(group))
			for j, keyed := range group {
				values[j] = e.evaluate(operand.operands[0], keyed.row)
			}
			collected[g].value = functions[operand.name](values)
		}
	}
	return slices.Values(collected)
}
