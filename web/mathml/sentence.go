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

// Sentence sets the formulas within a sentence. A lone number or letter is left as text, since "a" may be a word.
func Sentence(text string) template.HTML {
	var out strings.Builder
	done := 0
	for _, span := range formula.FindAllStringIndex(text, -1) {
		if found := text[span[0]:span[1]]; !lone.MatchString(found) {
			out.WriteString(html.EscapeString(text[done:span[0]]) + string(Formula(found)))
			done = span[1]
		}
	}
	return template.HTML(out.String() + html.EscapeString(text[done:]))
}

var power = regexp.MustCompile(`\^(?:\(([^()]*)\)|(\|\w\|))`)

// Powers raises the exponents that a text writes as ^(…) or ^|S|.
func Powers(text string) template.HTML {
	return template.HTML(power.ReplaceAllString(html.EscapeString(text), "<sup>$1$2</sup>"))
}
