package query

import (
	"net/url"
	"regexp"
	"strings"

	"matroiddb/internal/fault"
)

// typedFormula matches a parameter that holds mathematics, with a character that every encoder of forms escapes.
var typedFormula = regexp.MustCompile(`^(text|field)=.*[^\w.~*%+-]`)

// ParseValues reads a query string. Unlike URL.Query it drops nothing that is malformed.
//
// Only encoders of forms write a space as "+". So in field=QQ[a]/(a^2+a-3), which was typed, it is a plus sign;
// as a space it would be a product, and give another field without a word.
func ParseValues(raw string) (url.Values, error) {
	parameters := strings.Split(raw, "&")
	for i, parameter := range parameters {
		if typedFormula.MatchString(parameter) {
			parameters[i] = strings.ReplaceAll(parameter, "+", "%2B")
		}
	}
	values, err := url.ParseQuery(strings.Join(parameters, "&"))
	if err != nil {
		return nil, fault.New(fault.BadParameter, "the query string cannot be read: %v; write ; as %%3B, and %% as %%25", err)
	}
	return values, nil
}
