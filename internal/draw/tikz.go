package draw

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// centimetresPerPixel makes the usual picture about 7 cm wide.
const centimetresPerPixel = 0.02

// TikZ writes the picture as a tikzpicture that needs no library. Its styles curve, dot and tag can be edited.
func (p Picture) TikZ(options Options) string {
	var text strings.Builder
	page := p.page(options)
	if options.Standalone {
		text.WriteString("\\documentclass[tikz,border=2mm]{standalone}\n\\begin{document}\n")
	}
	paint := "black"
	if p.kind == Incidence {
		paint = "black!25"
	}
	fmt.Fprintf(&text, "%% %s\n\\begin{tikzpicture}[x=%gcm, y=%[2]gcm,\n", p.Description(), centimetresPerPixel)
	fmt.Fprintf(&text, "  curve/.style={%s, line width=%.3fcm, line cap=round},\n", paint, page.stroke*centimetresPerPixel)
	fmt.Fprintf(&text, "  dot/.style={radius=%s},\n  tag/.style={font=\\scriptsize, inner sep=0}]\n", number(page.radius))
	marks := slices.Concat(p.atoms, p.coatoms)
	for _, m := range marks {
		if m.path != nil {
			way := m.path.format(tikzPoint, " -- %s", "\n    .. controls %s and %s .. %s")
			fmt.Fprintf(&text, "  \\draw[curve%s] %s;\n", tikzColor(m.color), way)
		}
	}
	for _, m := range marks {
		for _, dot := range m.dots {
			fmt.Fprintf(&text, "  \\fill %s circle[dot];\n", tikzPoint(dot))
		}
	}
	for _, l := range page.labels {
		style := "tag"
		if l.upright {
			style += ", rotate=90"
		}
		fmt.Fprintf(&text, "  \\node[%s] at %s {%s};\n", style, tikzPoint(l.center), texText(l.text))
	}
	text.WriteString("\\end{tikzpicture}\n")
	if options.Standalone {
		text.WriteString("\\end{document}\n")
	}
	return text.String()
}

func tikzColor(color uint32) string {
	if color == 0 {
		return ""
	}
	return fmt.Sprintf(", color={rgb,255:red,%d;green,%d;blue,%d}", color>>16, color>>8&0xff, color&0xff)
}

func tikzPoint(p point) string { return "(" + number(real(p)) + "," + number(imag(p)) + ")" }

// texText makes TeX print the text as it is. Letters beyond ASCII are left to the document's fonts.
func texText(text string) string {
	var tex strings.Builder
	for _, r := range text {
		switch {
		case r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,()+*/=", r):
			tex.WriteRune(r)
		case r == '-':
			tex.WriteString("{-}") // two would make a dash
		default: // only the typewriter font has every ASCII mark in its place
			fmt.Fprintf(&tex, `\texttt{\char%d}`, r)
		}
	}
	return tex.String()
}
