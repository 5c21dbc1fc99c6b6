package api

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/query"
)

// parameters reads the query of a route that takes just the known parameters, each once.
func parameters(r *http.Request, known ...string) (url.Values, error) {
	values, err := query.ParseValues(r.URL.RawQuery)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(known, name) {
			return nil, fault.Unknown(name, "parameter", name, known)
		}
		if len(values[name]) > 1 {
			return nil, fault.Parameter(name, "%s is given %d times: give it once", name, len(values[name]))
		}
	}
	return values, err
}

// selection reads the query of a route that takes the filters, and its own parameters.
func selection(r *http.Request, own ...string) (s query.Selection, values url.Values, err error) {
	if values, err = query.ParseValues(r.URL.RawQuery); err != nil {
		return s, nil, err
	}
	if s.Filter, err = query.ParseFilter(values, own...); err != nil {
		return s, nil, err
	}
	s.Order, err = query.ParseOrder(values.Get("sort"))
	return s, values, err
}

func integer(name, text string, least, most int) (int, error) {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < least || value > most {
		return 0, fault.Parameter(name, "%s takes a whole number from %d to %d, and not %s", name, least, most, fault.Quote(text))
	}
	return value, nil
}

// choice reads a parameter that takes one of some words. The first is its default.
func choice[Word ~string](values url.Values, name string, words ...Word) (Word, error) {
	if !values.Has(name) {
		return words[0], nil
	}
	word := Word(strings.ToLower(values.Get(name)))
	if !slices.Contains(words, word) {
		return "", fault.Unknown(name, "value of "+name, values.Get(name), words)
	}
	return word, nil
}

// boolean reads a parameter that is false unless given.
func boolean(values url.Values, name string) (bool, error) {
	word, err := choice(values, name, "false", "true")
	return word == "true", err
}
