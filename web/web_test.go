package web_test

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/query"
	"matroiddb/internal/store"
	"matroiddb/internal/store/journal"
)

// everyPage has each kind of page, in each of its main states. They all answer with 200 on upTo11.
var everyPage = []string{
	"/", "/browse", "/browse?n=9&split=true&sort=-automorphism_order&limit=5", "/browse?n=9&freeness=mixed",
	"/m/" + fanoKey, "/m/" + hesseKey + "?view=grid&over=GF(4)", "/identify", identifyAddress("non-Pappus"),
	identifyAddress("x*y*z*(x-y)*(x-z)*(y-z)") + "&view=arrangement", "/proof", "/proof/11", "/proof/12", "/table", "/about",
}

var varying = regexp.MustCompile(`[0-9a-f]{40}|\d+`)

// TestLinks follows every link of everyPage, except that of those that differ only in a key, a number or the values
// of their parameters it follows the first few.
func TestLinks(t *testing.T) {
	for basePath, alike := range map[string]int{"": 4, "/some/where": 1} {
		s, seen, shapes := newSite(t, upTo11(), basePath, query.Options{MaxN: 11}), map[string]bool{}, map[string]int{}
		for _, start := range everyPage {
			from := s.open(basePath+start, http.StatusOK)
			for _, node := range elements(from.root, "*") {
				address := attribute(node, "href") + attribute(node, "src") + attribute(node, "action")
				if address == "" || address == "https://arxiv.org/abs/1907.01073" && node.Data == "a" {
					continue
				}
				target, err := url.Parse(address)
				if err != nil || address[0] != '#' && !strings.HasPrefix(address, basePath+"/") || target.Host != "" {
					t.Fatalf("%s: %s leads out of the site", start, address)
				}
				to := from
				if address[0] != '#' {
					shape := fmt.Sprint(varying.ReplaceAllString(target.Path, ""), slices.Sorted(maps.Keys(target.Query())), target.Fragment)
					if seen[address] || shapes[shape] >= alike {
						continue
					}
					seen[address], shapes[shape] = true, shapes[shape]+1
					to = s.open(target.RequestURI(), http.StatusOK)
				}
				if node.Data == "a" && target.Fragment != "" && to.text(target.Fragment) == "" {
					t.Errorf("%s: %s names no element", start, address)
				}
			}
		}
		if len(seen) < 100 {
			t.Errorf("only %d links were followed", len(seen))
		}
	}
}

func TestRedirectsKeepTheBasePath(t *testing.T) {
	s := newSite(t, upTo11(), "/db", query.Options{})
	for from, to := range map[string]string{
		"/browse?n=9&m2=&exponents=+&free=divisional": "/browse?free=divisional&n=9",
		"/browse?n=&characteristic=2&characteristic=": "/browse?characteristic=2",
		"/m/" + strings.ToUpper(fanoKey[:8]):          "/m/" + fanoKey,
		"/m/" + fanoKey + "?view=grid&over=":          "/m/" + fanoKey + "?view=grid",
		"/identify?text=fano":                         "/m/" + fanoKey,
		"/identify?text=+" + hesseKey[:10]:            "/m/" + hesseKey,
		"/identify?text=[[1,2,3]]&n=4&as=":            "/identify?n=4&text=[[1,2,3]]",
	} {
		if got := s.get("/db" + from).Header().Get("Location"); got != "/db"+to {
			t.Errorf("%s leads to %q, want /db%s", from, got, to)
		}
	}
	s.open("/db/favicon.ico", http.StatusOK)
	if robots := s.open("/db/robots.txt", http.StatusOK).Body.String(); !strings.Contains(robots, "Disallow: /db/browse?\n") {
		t.Errorf("robots.txt is %q", robots)
	}
}

func TestPagesKeepToTheirPolicy(t *testing.T) {
	s := smallSite(t)
	for _, address := range append([]string{"/nowhere", "/browse?n=x"}, everyPage...) {
		p := s.get(address)
		policy := p.Header().Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none';") || strings.Contains(policy, "unsafe") || strings.Contains(policy, "*") {
			t.Errorf("%s has the policy %q", address, policy)
		}
		for _, node := range elements(p.root, "*") {
			if node.Data == "style" || node.Data == "script" && node.FirstChild != nil || attribute(node, "style") != "" {
				t.Errorf("%s has inline code in <%s>", address, node.Data)
			}
		}
		if strings.Contains(p.Body.String(), "ZgotmplZ") {
			t.Errorf("%s has a value that the template refused", address)
		}
	}
}

func TestStaticFilesAreKeptOnlyUnderTheirVersion(t *testing.T) {
	s := smallSite(t)
	versioned := attribute(elements(s.get("/").root, "script")[0], "src")
	for address, want := range map[string]bool{versioned: true, "/static/site.js": false, "/static/site.js?v=old": false} {
		if got := s.open(address, http.StatusOK).Header().Get("Cache-Control"); strings.Contains(got, "immutable") != want {
			t.Errorf("%s has Cache-Control %q", address, got)
		}
	}
}

func TestMarkupInAQueryStaysText(t *testing.T) {
	const markup = `"'></textarea><blink id=x>`
	s, escaped := smallSite(t), url.QueryEscape(markup)
	for _, address := range []string{
		"/" + url.PathEscape(markup), "/m/" + url.PathEscape(markup), "/proof/" + url.PathEscape(markup),
		"/browse?n=" + escaped, "/browse?" + escaped + "=1", "/browse?sort=" + escaped, "/browse?split=" + escaped,
		"/m/" + fanoKey + "?over=" + escaped, "/m/" + fanoKey + "?view=" + escaped, "/m/" + fanoKey + "?other=" + escaped,
		"/identify?text=" + escaped, "/identify?text=123+145&field=" + escaped, "/identify?text=123+145&n=" + escaped,
	} {
		p := s.get(address)
		if len(elements(p.root, "blink")) > 0 || !strings.Contains(p.Body.String(), "&lt;blink") {
			t.Errorf("%s: the markup is not shown as text", address)
		}
	}
}

func TestErrorPages(t *testing.T) {
	s := smallSite(t)
	for _, c := range []struct {
		address string
		status  int
		phrase  string
	}{
		{"/nowhere", http.StatusNotFound, "no page"},
		{"/browse/", http.StatusNotFound, "no page"},
		{"//browse", http.StatusNotFound, "no page"},
		{"/static/nothing.css", http.StatusNotFound, "no page"},
		{"/m/00000000", http.StatusNotFound, "00000000"},
		{"/m/fano", http.StatusBadRequest, "is not a key"},
		{"/m/" + fanoKey + "?view=gird", http.StatusBadRequest, `did you mean "grid"`},
		{"/proof/2", http.StatusBadRequest, "from 3 to"},
		{"/proof/many", http.StatusNotFound, "not a number"},
		{"/browse?n=%zz", http.StatusBadRequest, "cannot be read"},
	} {
		s.open(c.address, c.status).says("problem", c.phrase)
	}
	if p := s.send(http.MethodPost, "/browse", "", nil); p.Code != http.StatusMethodNotAllowed || p.Header().Get("Allow") != "GET, HEAD" {
		t.Errorf("POST /browse: status %d, Allow %q", p.Code, p.Header().Get("Allow"))
	}
	answer := httptest.NewRecorder()
	s.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/matroid", nil))
	if answer.Code != http.StatusNotFound || answer.Header().Get("Content-Type") != "application/problem+json" {
		t.Errorf("a program that asks for an unknown path gets %d, %s", answer.Code, answer.Header().Get("Content-Type"))
	}
}

type unreachable struct{ store.Reader }

func (unreachable) Revision(context.Context) (string, error) {
	return "", fmt.Errorf("%w: private-host", store.ErrUnavailable)
}

func TestUnreachableStore(t *testing.T) {
	s := newSite(t, unreachable{journal.New()}, "", query.Options{})
	for _, address := range []string{"/", "/browse", "/m/" + fanoKey, identifyAddress("Fano"), "/proof", "/proof/9", "/table", "/about"} {
		p := s.open(address, http.StatusServiceUnavailable)
		p.says("problem", "try again")
		p.omits("main", "private-host")
	}
}
