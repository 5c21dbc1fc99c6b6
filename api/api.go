// Package api serves the database as JSON over HTTP. Its annotations are the source of openapi.yaml.
//
//	@title			matroiddb
//	@version		1
//	@description	The simple matroids of rank 3 whose characteristic polynomial splits: their invariants, their
//	@description	representations, and Terao's freeness conjecture. Atoms are counted from 1. No route changes the database.
//	@description	What could not be decided is null and is named in `undecided`; a guess is never given.
//	@license.name	MIT
//	@produce		json
package api

import (
	"net/http"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
	"github.com/rs/zerolog"

	"matroiddb/internal/fault"
	"matroiddb/internal/problem"
	"matroiddb/internal/query"
)

// Options configure the handler.
type Options struct {
	// BasePath is the prefix under which a proxy shows the service, such as "/db", or empty.
	BasePath string
	Log      zerolog.Logger
	// Pages serves every path that is not the API's. Without it they are not found.
	Pages http.Handler
}

type server struct {
	*query.Service
	basePath string
	exports  chan struct{} // one element for each export that is running
}

// handler is an http.HandlerFunc that leaves the writing of its error to ServeHTTP.
type handler func(http.ResponseWriter, *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		problem.Write(w, r, err)
	}
}

// New returns the handler of the whole service.
func New(service *query.Service, options Options) http.Handler {
	s := &server{Service: service, basePath: options.BasePath, exports: make(chan struct{}, mostExports)}
	metrics := newMetrics(service)
	router := chi.NewRouter()
	router.Use(observe(options.Log, metrics), compress, recoverPanic, allowReading, middleware.GetHead)

	router.Method(http.MethodGet, "/matroids/export", handler(s.export))
	router.Method(http.MethodPost, "/matroids/lookup", handler(s.lookup))
	router.Method(http.MethodGet, "/metrics", metrics)
	tagged := router.With(etag)
	for pattern, serve := range map[string]handler{
		"/matroids":                   s.list,
		"/matroids/lookup":            s.lookupText,
		"/matroids/{key}":             s.view,
		"/matroids/{key}/deletions":   s.deletions,
		"/matroids/{key}/realization": s.realization,
		"/matroids/{key}/drawing.svg": s.drawingSVG,
		"/matroids/{key}/drawing.tex": s.drawingTikZ,
		"/counts":                     s.counts,
		"/census":                     s.census,
		"/terao/{n}":                  s.terao,
		"/status":                     s.status,
		"/healthz":                    health,
		"/readyz":                     s.readiness,
		"/openapi.yaml":               description,
		"/docs":                       docsPage,
		"/docs/{file}":                docsFile,
	} {
		tagged.Method(http.MethodGet, pattern, serve)
	}

	if options.Pages == nil {
		options.Pages = handler(notFound)
	}
	router.NotFound(etag(options.Pages).ServeHTTP)
	router.MethodNotAllowed(handler(methodNotAllowed).ServeHTTP)
	return underBasePath(options.BasePath, router)
}

func notFound(_ http.ResponseWriter, r *http.Request) error {
	return fault.New(fault.NotFound, "there is no route %s; /docs lists them all", fault.Quote(r.URL.Path))
}

func methodNotAllowed(w http.ResponseWriter, r *http.Request) error {
	allowed := "GET, HEAD"
	if r.URL.Path == "/matroids/lookup" {
		allowed += ", POST"
	}
	w.Header().Set("Allow", allowed)
	return fault.New(fault.MethodNotAllowed, "this route takes %s, and not %s; no route changes the database", allowed, fault.Quote(r.Method))
}
