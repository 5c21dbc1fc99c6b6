package api_test

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"

	"matroiddb"
	"matroiddb/api"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/query"
	"matroiddb/internal/store"
)

const (
	fano    = "4b19e135ea1ca33ddc554afc79f7dd8ea12a4fcf"
	nonFano = "e2e5a49e3f8cd9b9126160d4c7c6e35572215077"
	hesse   = "d8ffc0e083ea534e34556086ac2416ca48cc0483"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// description is openapi.yaml, made strict: a field that it does not name is an error.
var description = sync.OnceValue(func() *openapi3.T {
	d := must(openapi3.NewLoader().LoadFromData(matroiddb.OpenAPI))
	d.Servers = nil
	for _, schema := range d.Components.Schemas {
		if len(schema.Value.Properties) > 0 {
			schema.Value.AdditionalProperties.Has = new(false)
		}
	}
	for _, mediaType := range []string{"application/x-ndjson", "image/svg+xml", "text/csv"} {
		openapi3filter.RegisterBodyDecoder(mediaType, openapi3filter.PlainBodyDecoder)
	}
	return d
})

var routes = sync.OnceValue(func() routers.Router { return must(legacy.NewRouter(description())) })

// client talks to a real server, and holds every answer against the description.
type client struct {
	*testing.T
	server *httptest.Server
}

func smallStore(t *testing.T) store.Store {
	return ingesttest.Store(t, ingesttest.Job(enumerate.Split, 11), ingesttest.Job(enumerate.Simple, 7))
}

func serve(t *testing.T, reader store.Reader, options api.Options) client {
	server := httptest.NewServer(api.New(query.New(reader, query.Options{MaxN: 11}), options))
	t.Cleanup(server.Close)
	return client{t, server}
}

type answer struct {
	*http.Response
	body []byte
}

// do sends a request. The header is names and values in turn.
func (c client) do(method, path, body string, header ...string) answer {
	c.Helper()
	request := must(http.NewRequestWithContext(c.Context(), method, c.server.URL+path, strings.NewReader(body)))
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	response, err := c.server.Client().Do(request)
	if err != nil {
		c.Fatal(err)
	}
	defer response.Body.Close()
	a := answer{response, must(io.ReadAll(response.Body))}
	if route, parameters, err := routes().FindRoute(request); err == nil && len(header) == 0 {
		err := openapi3filter.ValidateResponse(c.Context(), &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route},
			Status:                 a.StatusCode, Header: a.Header, Body: io.NopCloser(bytes.NewReader(a.body)),
		})
		if err != nil {
			c.Errorf("%s %s does not fit openapi.yaml: %.600v", method, path, err)
		}
	}
	return a
}

func (c client) get(path string) answer {
	c.Helper()
	a := c.do(http.MethodGet, path, "")
	if a.StatusCode != http.StatusOK {
		c.Fatalf("%s: %s", path, a.body)
	}
	return a
}

func decode[T any](a answer) (value T) {
	if err := json.Unmarshal(a.body, &value); err != nil {
		panic(err)
	}
	return value
}
