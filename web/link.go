package web

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"matroiddb/internal/canon"
	"matroiddb/internal/query"
)

// link is an address within the site. Its methods return changed copies.
type link struct {
	Path   string
	Values url.Values
}

// requested returns the address of a request.
func requested(r *http.Request) (link, error) {
	values, err := query.ParseValues(r.URL.RawQuery)
	if err != nil {
		return link{}, err
	}
	return link{r.URL.Path, values}, nil
}

func entryLink(key canon.Key) link { return link{Path: "/m/" + key.String()} }

// ownFilter reads a filter that the program wrote, by itself or as the address of the API's list.
func ownFilter(text string) query.Filter {
	return query.MustFilter(strings.TrimPrefix(text, query.ListPath))
}

func browseLink(filter string) link { return link{"/browse", ownFilter(filter).Values()} }

// With sets a parameter.
func (l link) With(name, value string) link {
	l = l.Without(name)
	l.Values[name] = []string{value}
	return l
}

// Without removes parameters.
func (l link) Without(names ...string) link {
	values := make(url.Values, len(l.Values)+1)
	maps.Copy(values, l.Values)
	for _, name := range names {
		delete(values, name)
	}
	return link{l.Path, values}
}

// At gives the same parameters to another path.
func (l link) At(path string) link { return link{path, l.Values} }

// tidy drops the fields of a form that were left blank, and reports whether there were any.
func (l link) tidy() (tidied link, changed bool) {
	tidied = link{l.Path, url.Values{}}
	for name, values := range l.Values {
		kept := slices.DeleteFunc(slices.Clone(values), func(value string) bool { return strings.TrimSpace(value) == "" })
		if changed = changed || len(kept) < len(values); len(kept) > 0 {
			tidied.Values[name] = kept
		}
	}
	return tidied, changed
}

// legible restores the characters of lists, which no server needs escaped. Beside those, "+" would be a plus sign.
var legible = strings.NewReplacer("%2C", ",", "%5B", "[", "%5D", "]", "+", "%20")

func (l link) String() string {
	if len(l.Values) == 0 {
		return l.Path
	}
	return l.Path + "?" + legible.Replace(l.Values.Encode())
}
