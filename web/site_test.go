package web_test

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/rs/zerolog"
	"golang.org/x/net/html"

	"matroiddb/api"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/progress"
	"matroiddb/internal/query"
	"matroiddb/internal/store"
	"matroiddb/internal/store/journal"
	"matroiddb/web"
)

const (
	fanoKey    = "4b19e135ea1ca33ddc554afc79f7dd8ea12a4fcf"
	hesseKey   = "d8ffc0e083ea534e34556086ac2416ca48cc0483"
	paper14Key = "ef53049d834fba1b21f36c365d7f1d46d7fce2f2"
)

func generate(jobs ...ingest.Job) store.Reader {
	target, tracker := journal.New(), new(progress.Tracker)
	tracker.Start()
	for _, job := range jobs {
		job.Workers = runtime.GOMAXPROCS(0)
		if err := ingest.Run(context.Background(), target, job, tracker); err != nil {
			panic(err)
		}
	}
	return target
}

var (
	// upTo11 holds the split matroids on up to 11 atoms.
	upTo11 = sync.OnceValue(func() store.Reader { return generate(ingest.Job{Family: enumerate.Split, MinN: 3, MaxN: 11}) })
	// upTo14 counts those on up to 14, but on 13 and 14 atoms it can list only the representable ones.
	upTo14 = sync.OnceValue(func() store.Reader {
		return generate(ingest.Job{Family: enumerate.Split, MinN: 3, MaxN: 12},
			ingest.Job{Family: enumerate.Split, MinN: 13, MaxN: 14, CountRefuted: true})
	})
)

// site is the pages behind the API, as the server mounts them.
type site struct {
	http.Handler
	t testing.TB
}

func newSite(t testing.TB, reader store.Reader, basePath string, options query.Options) site {
	service := query.New(reader, options)
	log := zerolog.New(zerolog.NewTestWriter(t)).Level(zerolog.ErrorLevel)
	return site{api.New(service, api.Options{BasePath: basePath, Log: log, Pages: web.New(service, basePath)}), t}
}

func smallSite(t testing.TB) site { return newSite(t, upTo11(), "", query.Options{MaxN: 11}) }

// page is an answer, parsed if it is HTML.
type page struct {
	*httptest.ResponseRecorder
	t       testing.TB
	address string
	root    *html.Node
}

func (s site) send(method, address, mediaType string, body io.Reader) page {
	request := httptest.NewRequestWithContext(s.t.Context(), method, address, body)
	request.Header.Set("Accept", "text/html")
	request.Header.Set("Content-Type", mediaType)
	p := page{httptest.NewRecorder(), s.t, address, new(html.Node)}
	s.ServeHTTP(p, request)
	if strings.HasPrefix(p.Header().Get("Content-Type"), "text/html") {
		p.root, _ = html.Parse(strings.NewReader(p.Body.String())) // it fails only if the reader does
	}
	return p
}

func (s site) get(address string) page { return s.send(http.MethodGet, address, "", nil) }

// open follows redirects, and wants the status.
func (s site) open(address string, status int) page {
	s.t.Helper()
	p := s.get(address)
	for range 3 {
		if p.Code == http.StatusSeeOther {
			p = s.get(p.Header().Get("Location"))
		}
	}
	if p.Code != status {
		s.t.Fatalf("%s: status %d, want %d: %.600s", address, p.Code, status, p.text("main"))
	}
	return p
}

func identifyAddress(text string) string { return "/identify?text=" + url.QueryEscape(text) }

func attribute(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func elements(root *html.Node, tag string) (found []*html.Node) {
	for node := range root.Descendants() {
		if node.Type == html.ElementNode && (tag == "*" || node.Data == tag) {
			found = append(found, node)
		}
	}
	return found
}

// byID returns an empty node if there is none.
func (p page) byID(id string) *html.Node {
	for _, node := range elements(p.root, "*") {
		if attribute(node, "id") == id {
			return node
		}
	}
	return new(html.Node)
}

func rawText(root *html.Node) string {
	var text strings.Builder
	for node := range root.Descendants() {
		if node.Type == html.TextNode {
			text.WriteString(node.Data)
		}
	}
	return text.String()
}

// textOf has single plain spaces, and no invisible operators.
func textOf(root *html.Node) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(rawText(root), "\u2062", "")), " ")
}

func (p page) text(id string) string { return textOf(p.byID(id)) }

func (p page) says(id string, phrases ...string) {
	p.t.Helper()
	for _, phrase := range phrases {
		if text := p.text(id); !strings.Contains(text, phrase) {
			p.t.Errorf("%.100s: #%s lacks %q: %.700s", p.address, id, phrase, text)
		}
	}
}

func (p page) omits(id string, phrases ...string) {
	p.t.Helper()
	for _, phrase := range phrases {
		if text := p.text(id); text == "" || strings.Contains(text, phrase) {
			p.t.Errorf("%.100s: #%s is missing, or has %q: %.700s", p.address, id, phrase, text)
		}
	}
}

// link returns the address of the first link within an element whose text has the phrase.
func (p page) link(id, phrase string) string {
	p.t.Helper()
	for _, a := range elements(p.byID(id), "a") {
		if strings.Contains(textOf(a), phrase) {
			return attribute(a, "href")
		}
	}
	p.t.Fatalf("%.100s: #%s has no link %q", p.address, id, phrase)
	return ""
}
