package web

import (
	"net/http"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/problem"
)

type failurePage struct {
	frame
	Problem problem.Document
}

// fail answers with the page for an error.
func (s *site) fail(w http.ResponseWriter, r *http.Request, err error) {
	document := problem.Prepare(w, r, err)
	page := failurePage{frame{Title: document.Title}, document}
	if err := s.render(w, document.Status, "failure", page); err != nil {
		problem.Write(w, r, err)
	}
}

// unknown answers a path that neither the API nor the pages have, in the form that the client reads.
func (s *site) unknown(w http.ResponseWriter, r *http.Request) {
	w.Header().Add("Vary", "Accept")
	if strings.Contains(r.Header.Get("Accept"), "text/html") {
		s.fail(w, r, fault.New(fault.NotFound, "there is no page at %s", fault.Quote(r.URL.Path)))
		return
	}
	problem.Write(w, r, fault.New(fault.NotFound, "there is no route %s; %s/docs lists them all", fault.Quote(r.URL.Path), s.basePath))
}
