package arangotest

import (
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// program is a parsed query.
type program struct {
	body        *node
	parameters  []string // without their first @
	collections []*node
}

// node is an expression or a clause. Its kind is the operator or keyword, or a lower-case word such as "attribute".
type node struct {
	kind     string
	name     string   // of a variable, attribute, parameter, function or collection
	value    any      // of a constant
	names    []string // of the operands of an object or of COLLECT
	operands []*node
}

var (
	token      = regexp.MustCompile(`^(?:@@?\w+|[A-Za-z_]\w*|\d+(?:\.\d+)?|"[^"\\]*"|'[^'\\]*'|[=!<>]=|&&|\|\||\.\.|\S)`)
	identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	reserved   = strings.Fields(`AGGREGATE ALL ALL_SHORTEST_PATHS AND ANY ASC COLLECT DESC DISTINCT FALSE FILTER FOR GRAPH IN
		INBOUND INSERT INTO K_PATHS K_SHORTEST_PATHS LET LIKE LIMIT NONE NOT NULL OR OUTBOUND REMOVE REPLACE RETURN
		SHORTEST_PATH SORT TRUE UPDATE UPSERT WINDOW WITH`)
	// The binary operators, from the loosest to the tightest.
	precedence = [][]string{{"OR", "||"}, {"AND", "&&"}, {"==", "!="}, {"IN"}, {"<", "<=", ">", ">="}, {".."}, {"*"}}
	constants  = map[string]any{"TRUE": true, "FALSE": false, "NULL": nil}
)

type parser struct {
	program
	tokens    []string
	variables []string // those in scope
}

func parse(text string) program {
	var p parser
	for text = strings.TrimSpace(text); text != ""; {
		next := token.FindString(text)
		p.tokens, text = append(p.tokens, next), strings.TrimSpace(text[len(next):])
	}
	if len(p.tokens) == 0 {
		panic(refuse(http.StatusBadRequest, 1502, "query is empty"))
	}
	if p.body = p.query(); len(p.tokens) > 0 {
		panic(p.unexpected())
	}
	return p.program
}

func (p *parser) unexpected() refusal {
	return refuse(http.StatusBadRequest, 1501, "syntax error near '%.40s'", strings.Join(p.tokens, " "))
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() (text string) {
	text, p.tokens = p.tokens[0], p.tokens[1:]
	return text
}

func (p *parser) accept(text string) bool {
	return strings.EqualFold(p.peek(), text) && p.next() != ""
}

func (p *parser) expect(texts ...string) {
	for _, text := range texts {
		if !p.accept(text) {
			panic(p.unexpected())
		}
	}
}

func (p *parser) name() string {
	if !identifier.MatchString(p.peek()) || slices.Contains(reserved, strings.ToUpper(p.peek())) {
		panic(p.unexpected())
	}
	return p.next()
}

func (p *parser) declare(names ...string) {
	for _, name := range names {
		if slices.Contains(p.variables, name) {
			panic(refuse(http.StatusBadRequest, 1511, "variable '%s' is assigned multiple times", name))
		}
		p.variables = append(p.variables, name)
	}
}

// list parses items with commas between them.
func (p *parser) list(item func()) {
	for item(); p.accept(","); {
		item()
	}
}

// enclosed parses a list, perhaps empty, and its closing bracket.
func (p *parser) enclosed(closing string, item func()) {
	if !p.accept(closing) {
		p.list(item)
		p.expect(closing)
	}
}

// query parses clauses up to RETURN, whose expression is the last operand.
func (p *parser) query() *node {
	outer, query := len(p.variables), &node{kind: "query"}
	for !p.accept("RETURN") {
		query.operands = append(query.operands, p.clause(outer))
	}
	query.operands = append(query.operands, p.expression())
	p.variables = p.variables[:outer]
	return query
}

func (p *parser) clause(outer int) *node {
	n := &node{kind: strings.ToUpper(p.peek())}
	operand := func() { n.operands = append(n.operands, p.expression()) }
	switch {
	case p.accept("FOR"):
		n.name = p.name()
		p.expect("IN")
		operand()
		if p.accept("OPTIONS") {
			p.expect("{", "indexHint", ":")
			p.primary()
			p.expect("}")
		}
		p.declare(n.name)
	case p.accept("FILTER"), p.accept("LIMIT"):
		operand()
	case p.accept("SORT"):
		p.list(operand)
	case p.accept("COLLECT"):
		p.collect(n)
		p.variables = p.variables[:outer]
		p.declare(n.names...)
	default:
		panic(p.unexpected())
	}
	return n
}

// collect parses the groups as expressions, and the aggregates as nodes of the kind "aggregate".
func (p *parser) collect(n *node) {
	assign := func(value func() *node) func() {
		return func() {
			n.names = append(n.names, p.name())
			p.expect("=")
			n.operands = append(n.operands, value())
		}
	}
	if next := strings.ToUpper(p.peek()); next != "AGGREGATE" && next != "WITH" {
		p.list(assign(p.expression))
	}
	if p.accept("WITH") {
		p.expect("COUNT", "INTO")
		n.names = append(n.names, p.name())
		n.operands = append(n.operands, &node{kind: "aggregate", name: "COUNT", operands: []*node{{kind: "constant"}}})
	} else if p.accept("AGGREGATE") {
		p.list(assign(func() *node {
			call := p.primary()
			if call.kind != "call" {
				panic(refuse(http.StatusBadRequest, 1574, "invalid aggregate expression"))
			}
			call.kind = "aggregate"
			return call
		}))
	}
}

func (p *parser) expression() *node { return p.binary(0) }

func (p *parser) binary(level int) *node {
	if level == len(precedence) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for slices.Contains(precedence[level], strings.ToUpper(p.peek())) {
		operator := strings.NewReplacer("&&", "AND", "||", "OR").Replace(strings.ToUpper(p.next()))
		left = &node{kind: operator, operands: []*node{left, p.binary(level + 1)}}
	}
	return left
}

func (p *parser) unary() *node {
	if p.accept("NOT") || p.accept("!") {
		return &node{kind: "NOT", operands: []*node{p.unary()}}
	}
	n := p.primary()
	for p.accept(".") {
		n = &node{kind: "attribute", name: p.name(), operands: []*node{n}}
	}
	return n
}

func (p *parser) primary() *node {
	text, n := p.peek(), new(node)
	operand := func() { n.operands = append(n.operands, p.expression()) }
	constant, isConstant := constants[strings.ToUpper(text)]
	switch {
	case len(text) > 1 && text[0] == '@':
		n.kind, n.name = "parameter", p.next()[1:]
		if p.parameters = append(p.parameters, n.name); n.name[0] == '@' {
			n.kind, p.collections = "collection", append(p.collections, n)
		}
	case isConstant && p.accept(text):
		n.kind, n.value = "constant", constant
	case len(text) > 1 && (text[0] == '"' || text[0] == '\''):
		n.kind, n.value = "constant", p.next()[1:len(text)-1]
	case text != "" && text[0] >= '0' && text[0] <= '9':
		n.kind = "constant"
		n.value, _ = strconv.ParseFloat(p.next(), 64) // the token has only digits and a point
	case p.accept("("):
		if strings.EqualFold(p.peek(), "FOR") {
			n = p.query()
		} else {
			n = p.expression()
		}
		p.expect(")")
	case p.accept("["):
		n.kind = "array"
		p.enclosed("]", operand)
	case p.accept("{"):
		n.kind = "object"
		p.enclosed("}", func() {
			n.names = append(n.names, p.name())
			p.expect(":")
			operand()
		})
	default:
		return p.named()
	}
	return n
}

// named parses a call, a variable or a collection.
func (p *parser) named() *node {
	name := p.name()
	switch {
	case p.accept("("):
		call := &node{kind: "call", name: strings.ToUpper(name), operands: []*node{p.expression()}}
		if p.expect(")"); functions[call.name] == nil {
			panic(refuse(http.StatusBadRequest, 1540, "usage of unknown function '%s()'", call.name))
		}
		return call
	case slices.Contains(p.variables, name):
		return &node{kind: "variable", name: name}
	}
	collection := &node{kind: "collection", name: name}
	p.collections = append(p.collections, collection)
	return collection
}
