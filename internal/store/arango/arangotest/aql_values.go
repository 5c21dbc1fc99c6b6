package arangotest

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"
)

// functions are those of one list, which also serve as aggregates.
var functions = map[string]func([]any) any{
	"COUNT":  func(list []any) any { return float64(len(list)) },
	"LENGTH": func(list []any) any { return float64(len(list)) },
	"SUM": func(list []any) any {
		var sum float64
		for _, value := range list {
			sum += asNumber(value)
		}
		return sum
	},
}

func (e evaluator) evaluateAll(nodes []*node, row *scope) []any {
	values := make([]any, len(nodes))
	for i, n := range nodes {
		values[i] = e.evaluate(n, row)
	}
	return values
}

func (e evaluator) evaluate(n *node, row *scope) any {
	switch n.kind {
	case "constant":
		return n.value
	case "parameter":
		return e.bindings[n.name]
	case "collection":
		return e.collection(n).all()
	case "variable":
		for row.name != n.name {
			row = row.outer
		}
		return row.value
	case "attribute":
		owner, _ := e.evaluate(n.operands[0], row).(object)
		return owner[n.name]
	case "array":
		return e.evaluateAll(n.operands, row)
	case "object":
		result := make(object, len(n.names))
		for i, name := range n.names {
			result[name] = e.evaluate(n.operands[i], row)
		}
		return result
	case "query":
		return e.query(n, row)
	case "call":
		return functions[n.name](asList(e.evaluate(n.operands[0], row)))
	case "NOT":
		return !truthy(e.evaluate(n.operands[0], row))
	}
	return e.binary(n, e.evaluate(n.operands[0], row), e.evaluate(n.operands[1], row))
}

func (e evaluator) binary(n *node, left, right any) any {
	switch n.kind {
	case "AND", "OR":
		if truthy(left) == (n.kind == "OR") {
			return left
		}
		return right
	case "IN":
		if list := n.operands[1]; list.kind == "parameter" {
			_, found := slices.BinarySearchFunc(e.sorted[list.name], left, compare)
			return found
		}
		list, _ := right.([]any)
		return slices.ContainsFunc(list, func(value any) bool { return compare(left, value) == 0 })
	case "..":
		numbers := []any{}
		for number := asNumber(left); number <= asNumber(right); number++ {
			numbers = append(numbers, number)
		}
		return numbers
	case "*":
		return asNumber(left) * asNumber(right)
	case "!=":
		return compare(left, right) != 0
	}
	// The other comparisons are spelled with the outcomes that make them true.
	return strings.Contains(n.kind, [...]string{"<", "=", ">"}[compare(left, right)+1])
}

func asList(value any) []any {
	list, ok := value.([]any)
	if !ok {
		panic(refuse(http.StatusBadRequest, 1563, "array expected"))
	}
	return list
}

func asNumber(value any) float64 {
	number, _ := value.(float64)
	return number
}

func truthy(value any) bool {
	return value != nil && value != false && value != 0.0 && value != ""
}

// compare orders any two values: null, then booleans, numbers, strings, arrays and objects. Strings are ordered by
// their bytes, which agrees with the real server on digits and lower-case letters.
func compare(a, b any) int {
	if order := cmp.Compare(rank(a), rank(b)); order != 0 {
		return order
	}
	switch a := a.(type) {
	case float64:
		return cmp.Compare(a, b.(float64))
	case string:
		return strings.Compare(a, b.(string))
	case []any:
		return slices.CompareFunc(a, b.([]any), compare)
	case object:
		b := b.(object)
		names := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
		slices.Sort(names)
		return slices.CompareFunc(names, names, func(name, _ string) int { return compare(a[name], b[name]) })
	}
	return 0
}

func rank(value any) int {
	switch value := value.(type) {
	case nil:
		return 0
	case bool:
		if value {
			return 2
		}
		return 1
	case float64:
		return 3
	case string:
		return 4
	case []any:
		return 5
	}
	return 6
}
