package notation_test

import (
	"encoding/json"
	"errors"
	"net/url"
	"os"
	"strconv"
	"strings"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation"
)

// lookupCase is a line of testdata/lookup.jsonl.
type lookupCase struct {
	Name, Query, Body, Key string
	Code                   fault.Code
}

func lookupCases(t testing.TB) []lookupCase {
	t.Helper()
	text, err := os.ReadFile("testdata/lookup.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	var cases []lookupCase
	for line := range strings.Lines(string(text)) {
		var c lookupCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

// read takes the options as a query string, in which + stands for itself.
func read(t testing.TB, query, body string) (notation.Reading, error) {
	t.Helper()
	values, err := url.ParseQuery(strings.ReplaceAll(query, "+", "%2B"))
	if err != nil {
		t.Fatal(err)
	}
	n, _ := strconv.Atoi(values.Get("n"))
	options := notation.Options{N: n, As: values.Get("as"), Field: values.Get("field"), Simplify: values.Get("simplify") == "true"}
	return notation.Read(t.Context(), []byte(body), options)
}

func mustRead(t testing.TB, query, body string) notation.Reading {
	t.Helper()
	reading, err := read(t, query, body)
	if err != nil {
		t.Fatalf("%s\n%.400s\nfails: %v", query, body, err)
	}
	return reading
}

func refusal(t testing.TB, query, body string) *fault.Error {
	t.Helper()
	reading, err := read(t, query, body)
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok {
		t.Fatalf("%s\n%.400s\ngives %v (%s), error %v; want a fault", query, body, reading.Matroid, reading.As.Summary, err)
	}
	return failure
}

func keyOf(t testing.TB, m matroid.Matroid) canon.Key {
	t.Helper()
	form, err := canon.Minimize(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return form.Key
}

func TestLookupCases(t *testing.T) {
	for _, c := range lookupCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			if c.Code != "" {
				if err := refusal(t, c.Query, c.Body); err.Code != c.Code {
					t.Errorf("got %s (%v), want %s", err.Code, err, c.Code)
				}
			} else if reading := mustRead(t, c.Query, c.Body); keyOf(t, reading.Matroid).String() != c.Key {
				t.Errorf("got %v: %s", reading.Matroid, reading.As.Summary)
			}
		})
	}
}
