package mathml

import (
	"html"
	"html/template"
	"regexp"
	"strings"
)

const (
	factor     = `\b(?:\d+|[a-z]\d*)\b`
	product    = factor + `(?:[*^/]` + factor + `)*`
	polynomial = `(?:\B-)?` + product + `(?: [+-] ` + product + `)*`
)

// formula matches a field, a point of the projective plane, or polynomials with relations between them.
var formula = regexp.MustCompile(`\b(?:QQ|RR|CC|GF\(\d+\))(?:\[[a-z]\]/\([^()]*\))?` +
	`|\(` + polynomial + ` : ` + polynomial + ` : ` + polynomial + `\)` +
	`|` + polynomial + `(?: [=≠] ` + polynomial + `)*`)

var lone = regexp.MustCompile(`^` + factor + `$`)

// Sentence sets the formulas within a sentence. A lone number is left as text. So is a lone letter, since "a" may be
// a word, unless it ends a clause.
func Sentence(text string) template.HTML {
	var out strings.Builder
	done := 0
	for _, span := range formula.FindAllStringIndex(text, -1) {
		before, found, after := text[done:span[0]], text[span[0]:span[1]], text[span[1]:]
		endsClause := found[0] >= 'a' && strings.HasSuffix(before, " ") && strings.IndexAny(after, ".,") == 0
		if endsClause || !lone.MatchString(found) {
			out.WriteString(html.EscapeString(before) + string(Formula(found)))
			done = span[1]
		}
	}
	return template.HTML(out.String() + html.EscapeString(text[done:]))
}

var (
	power = regexp.MustCompile(`\^(?:\(([^()]*)\)|(\|\w\|))`)
	// variable tells the exponent a from the article by what follows it.
	variable = regexp.MustCompile(`\b([bmtxyS])\b|\b(a)( \+| ≤| atoms| coatoms)`)
)

// Definition sets a text that is written for people, not for a system: it slants the variables, and raises the
// exponents that are written as ^(…) or ^|S|.
func Definition(text string) template.HTML {
	raised := power.ReplaceAllString(html.EscapeString(text), "<sup>$1$2</sup>")
	return template.HTML(variable.ReplaceAllString(raised, "<var>$1$2</var>$3"))
}
