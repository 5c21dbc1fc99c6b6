package fault

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// longestQuote bounds how much of a user's text a message repeats.
const longestQuote = 60

// Quote returns the user's text in quotation marks, cut short if it is long.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > longestQuote {
		text = string(runes[:longestQuote]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Unknown refuses a word, given for or as the parameter, that is none of the known ones, and suggests the nearest.
func Unknown[Word ~string](parameter, what, word string, known []Word) *Error {
	if len(known) == 0 {
		return Parameter(parameter, "unknown %s %s: none is taken here", what, Quote(word))
	}
	typed := strings.ToLower(word[:min(len(word), longestQuote)])
	all := make([]string, len(known))
	nearest, least := "", 0
	for i, candidate := range known {
		all[i] = string(candidate)
		distance := 2 * levenshtein.ComputeDistance(typed, all[i])
		if len(typed) > 2 && len(all[i]) > 2 && (strings.Contains(all[i], typed) || strings.Contains(typed, all[i])) {
			distance = min(distance, 3) // a part of a word is nearer than two slips
		}
		if i == 0 || distance < least {
			nearest, least = all[i], distance
		}
	}
	if least > len(typed) { // it has more letters wrong than right
		return Parameter(parameter, "unknown %s %s: the nearest here is %q. Known: %s", what, Quote(word), nearest, strings.Join(all, ", "))
	}
	return Parameter(parameter, "unknown %s %s: did you mean %q? Known: %s", what, Quote(word), nearest, strings.Join(all, ", "))
}
