package web

import (
	"strings"

	"matroiddb/internal/notation"
)

// placeContext is how many characters are shown on each side of an error.
const placeContext = 30

// place is the surroundings of an error in a text.
type place struct{ Before, At, After string }

// locate finds a line and a column, counted from 1 as the reader counts them. It returns nil if there is none.
func locate(text string, line, column int) *place {
	text, err := notation.Decode([]byte(text))
	lines := strings.Split(text, "\n")
	if err != nil || line < 1 || line > len(lines) || column < 1 {
		return nil
	}
	characters := []rune(lines[line-1] + " ") // an error may be just past the end
	at := min(column, len(characters)) - 1
	start, end := max(at-placeContext, 0), min(at+1+placeContext, len(characters))
	p := &place{string(characters[start:at]), string(characters[at]), string(characters[at+1 : end])}
	if start > 0 {
		p.Before = "…" + p.Before
	}
	if end < len(characters) {
		p.After += "…"
	}
	return p
}
