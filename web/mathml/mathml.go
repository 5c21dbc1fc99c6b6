// Package mathml sets polynomials, fields and matrices, written as for a computer algebra system, in MathML Core.
// Whatever it does not recognise is escaped and shown as it is.
package mathml

import (
	"fmt"
	"html"
	"html/template"
	"regexp"
	"strings"
)

// token matches the smallest parts that are set as one: a finite field, a fraction, a name with its index, a number
// or another character. Each may have an exponent.
var token = regexp.MustCompile(`(?s)(?:GF\((\d+)\)|(\d+)/(\d+)\b|([A-Za-z]+)(\d*)|(\d+)|(\S))(?:\^(\d+))?`)

var numberSystems = map[string]string{"ZZ": "ℤ", "QQ": "ℚ", "RR": "ℝ", "CC": "ℂ"}

// Formula sets a formula that may be long. Browsers do not break lines within MathML, so each term of a sum is an
// element of its own.
func Formula(text string) template.HTML {
	return template.HTML(`<span class="formula"><math>` + row(text, "</math><wbr><math>") + "</math></span>")
}

// Matrix sets a matrix under a row that numbers its columns from 1.
func Matrix(rows [][]string) template.HTML {
	if len(rows) == 0 {
		return ""
	}
	var out strings.Builder
	out.WriteString(`<math class="matrix"><mtable><mtr>`)
	for column := range rows[0] {
		fmt.Fprintf(&out, "<mtd><mtext>%d</mtext></mtd>", column+1)
	}
	for _, entries := range rows {
		out.WriteString("</mtr><mtr>")
		for _, entry := range entries {
			out.WriteString("<mtd><mrow>" + row(entry, "") + "</mrow></mtd>")
		}
	}
	return template.HTML(out.String() + "</mtr></mtable></math>")
}

// row sets the tokens, with the break before each sign that joins two terms outside all brackets.
func row(text, lineBreak string) string {
	var out strings.Builder
	depth, afterOperand := 0, false
	tokens := token.FindAllStringSubmatch(text, -1)
	for i, parts := range tokens {
		symbol, exponent := parts[7], parts[8]
		element := operand(parts)
		switch symbol {
		case "":
		case "+", "-", "=", "≠":
			form := "prefix"
			if afterOperand {
				if form = "infix"; depth == 0 {
					out.WriteString(lineBreak)
				}
			}
			element = fmt.Sprintf(`<mo form="%s">%s</mo>`, form, strings.ReplaceAll(symbol, "-", "−"))
		case "*":
			element = "<mo>\u2062</mo>" // invisible times
			if i+1 < len(tokens) && strings.ContainsAny(tokens[i+1][0][:1], "0123456789") {
				element = "<mo>⋅</mo>"
			}
		case "(", "[":
			depth++
			element = tight(symbol)
		case ")", "]":
			depth--
			element = tight(symbol)
		case ":":
			element = `<mo lspace="0.25em" rspace="0.25em">:</mo>`
		case "/":
			element = tight(symbol)
		default:
			element = "<mo>" + html.EscapeString(symbol) + "</mo>"
		}
		if exponent != "" {
			element = "<msup>" + element + "<mn>" + exponent + "</mn></msup>"
		}
		out.WriteString(element)
		afterOperand = symbol == "" || symbol == ")" || symbol == "]"
	}
	return out.String()
}

func tight(symbol string) string {
	return `<mo stretchy="false" lspace="0" rspace="0">` + symbol + "</mo>"
}

// operand sets a token that is not a symbol. The pattern has let only letters and digits into these parts.
func operand(parts []string) string {
	order, numerator, denominator, name, index, number := parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]
	switch {
	case order != "":
		return "<msub><mi>𝔽</mi><mn>" + order + "</mn></msub>"
	case numerator != "":
		return "<mfrac><mn>" + numerator + "</mn><mn>" + denominator + "</mn></mfrac>"
	case index != "":
		return "<msub><mi>" + name + "</mi><mn>" + index + "</mn></msub>"
	case numberSystems[name] != "":
		return "<mi>" + numberSystems[name] + "</mi>"
	case name != "":
		return "<mi>" + name + "</mi>"
	}
	return "<mn>" + number + "</mn>"
}
