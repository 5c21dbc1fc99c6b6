package notation

import (
	"regexp"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation/syntax"
)

// curl -d @file sends a file without its line ends. That joins "1 2 3" and "1 4 5" into "1 2 31 4 5", and lets a
// comment swallow all that followed it. Here are the signs of it.

// CurlHint ends the detail of an error that may have this cause, after a semicolon.
const CurlHint = "if curl sent a file of several lines, use --data-binary, as -d removes the line ends"

func (r *reader) isOneLine() bool { return !strings.Contains(r.text, "\n") }

// listInComment matches three numbers or three short labels in a row, a set of digits run together, or a sum.
var listInComment = regexp.MustCompile(
	`\d+[ ,;\t]+-?\d+[ ,;\t]+-?\d+|\d{3}[ ,;]+\d{3}|[\[{(]['"]?\w+['"]?[ ,]+['"]?\w+['"]?[ ,]|\b\w \w \w|\b[a-z]\d? ?[+-] ?\d*[a-z]\d?\b`)

// checkLineEnds refuses a text of one line whose comment seems to hold part of the data.
func (r *reader) checkLineEnds(text syntax.Phrase) error {
	const enough = 1024
	comment := text.LastComment()
	if r.isOneLine() && listInComment.MatchString(comment[:min(len(comment), enough)]) {
		return text.After(text).Errorf(fault.Syntax, "the comment %q runs to the end of the text and seems to hold data; %s",
			syntax.Excerpt(comment), CurlHint)
	}
	return nil
}

// withLineEndsHint adds to an error about a list without brackets that may have been several lines.
func (r *reader) withLineEndsHint(err *fault.Error, list syntax.Phrase) *fault.Error {
	if r.isOneLine() && list.Unwrap() == list && !list.Starts(syntax.Open) {
		err.Detail += "; " + CurlHint
	}
	return err
}
