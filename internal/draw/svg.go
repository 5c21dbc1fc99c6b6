package draw

import (
	"fmt"
	"html"
	"math/cmplx"
	"strconv"
	"strings"
)

// SVG writes the picture with presentation attributes only, so that a strict Content-Security-Policy admits it.
//
// Unless it is a thumbnail, each atom and each long coatom is a focusable group with a title. The group has the class
// atom or coatom, its number in data-atom or data-coatom, and the numbers of the other kind that it meets in data-meets.
// All paint is currentColor, so a style sheet highlights a group by setting its color and stroke-width.
func (p Picture) SVG(options Options) string {
	w := svgWriter{Picture: p, page: p.page(options), thumbnail: options.Thumbnail}
	corner, size := complex(real(w.view.low), imag(w.view.high)), cmplx.Conj(w.view.size())
	role, shown := "group", size
	if options.Thumbnail {
		role, shown = "img", complex(thumbnailSide, -thumbnailSide)
	}
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="drawing drawing-%s" viewBox="%s %s" %s role="%s" aria-label="%s"`,
		p.kind, svgPoint(corner), svgPoint(size), svgAttributes("width", "height", shown), role, p.Description())
	w.printf(` fill="none" stroke-width="%s" stroke-linecap="round"`, number(w.stroke))
	if w.labels != nil {
		w.printf(` font-size="%d" text-anchor="middle"`, fontSize)
	}
	if options.Standalone {
		w.printf(` color="#000" font-family="sans-serif"><title>%s</title><rect %s %s fill="#fff"/`,
			p.Description(), svgAttributes("x", "y", corner), svgAttributes("width", "height", size))
	}
	w.printf(">\n")
	if names := p.names(options); p.kind == Dual || p.kind == Incidence { // dots go on top
		w.writeAtoms(names)
		w.writeCoatoms(names)
	} else {
		w.writeCoatoms(names)
		w.writeAtoms(names)
	}
	w.printf("</svg>\n")
	return w.text.String()
}

const (
	thumbnailSide = 96
	targetWidth   = 12 // of the unseen stroke that makes a thin line easy to point at
	gridOpacity   = 0.25
)

type svgWriter struct {
	Picture
	page
	thumbnail bool
	text      strings.Builder
}

func (w *svgWriter) printf(format string, arguments ...any) {
	fmt.Fprintf(&w.text, format, arguments...)
}

func (w *svgWriter) writeAtoms(names []string) {
	for atom, m := range w.atoms {
		var meets []string
		for index, coatom := range w.m.LongCoatoms() {
			if coatom.Has(atom) {
				meets = append(meets, strconv.Itoa(index+1))
			}
		}
		w.openGroup("atom", atom, m, names[atom], meets)
		if w.labels != nil {
			w.writeLabel(w.labels[atom])
		}
		w.printf("</g>\n")
	}
}

func (w *svgWriter) writeCoatoms(names []string) {
	for index, coatom := range w.m.LongCoatoms() {
		var meets, members []string
		for atom := range coatom.All() {
			meets, members = append(meets, strconv.Itoa(atom+1)), append(members, names[atom])
		}
		w.openGroup("coatom", index, w.coatoms[index], "{"+strings.Join(members, ", ")+"}", meets)
		w.printf("</g>\n")
	}
}

func (w *svgWriter) openGroup(class string, index int, m mark, name string, meets []string) {
	w.printf("<g")
	if m.color != 0 {
		w.printf(` color="#%06x"`, m.color)
	}
	if !w.thumbnail {
		w.printf(` class="%s" data-%[1]s="%d" data-meets="%s" tabindex="0" role="img"><title>%[1]s %[4]s</title`,
			class, index+1, strings.Join(meets, " "), html.EscapeString(name))
	}
	w.printf(">")
	if m.path != nil {
		path := "M" + m.path.format(svgPoint, "L%s", "C%s %s %s")
		w.printf(`<path d="%s" stroke="currentColor"`, path)
		if w.kind == Incidence {
			w.printf(` stroke-opacity="%g"`, gridOpacity)
		}
		w.printf("/>")
		if !w.thumbnail {
			w.printf(`<path d="%s" stroke-width="%d" pointer-events="stroke"/>`, path, targetWidth)
		}
	}
	for _, dot := range m.dots {
		w.printf(`<circle %s r="%s" fill="currentColor"`, svgAttributes("cx", "cy", dot), number(w.radius))
		if !w.thumbnail {
			w.printf(` stroke-width="%d" pointer-events="all"`, targetWidth/2)
		}
		w.printf("/>")
	}
}

func (w *svgWriter) writeLabel(l label) {
	w.printf(`<text %s dy=".35em" fill="currentColor"`, svgAttributes("x", "y", l.center))
	if l.upright {
		w.printf(` transform="rotate(-90 %s)"`, svgPoint(l.center))
	}
	w.printf(">%s</text>", html.EscapeString(l.text))
}

// svgPoint turns the y axis down.
func svgPoint(p point) string { return number(real(p)) + " " + number(-imag(p)) }

func svgAttributes(x, y string, p point) string {
	return x + `="` + number(real(p)) + `" ` + y + `="` + number(-imag(p)) + `"`
}
