// Package arangotest is a double of ArangoDB 3.12 on the loopback interface, for tests. It keeps its documents in
// memory, evaluates a subset of AQL, and refuses what it does not know.
//
// Where the real server promises nothing, the double is unhelpful on purpose: numbers are doubles, documents come in
// no useful order unless sorted, and a crash loses every write that was not synced to its own collection.
package arangotest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
)

// RootPassword is the password of the account root, which may do everything.
const RootPassword = "r00t-of-the-double"

// Server is a running double. Its methods are safe for concurrent use.
type Server struct {
	URL    string // such as http://127.0.0.1:40123
	CAFile string // the certificate of its private CA, if it uses TLS

	http *httptest.Server

	// The gate has a lock of its own, so that the server gives its version while a query runs, as a real one does.
	gate     sync.Mutex
	accounts map[string]account
	conditions

	mutex     sync.Mutex
	databases map[string]database
	cursors   map[string]*cursor
	pageSize  int
	ticks     int // the source of ids and revisions
}

// Start starts a double that lasts as long as the test.
func Start(t testing.TB) *Server {
	s := newServer(t)
	s.http.Start()
	s.URL = s.http.URL
	return s
}

// StartTLS starts a double whose certificate comes from a private CA.
func StartTLS(t testing.TB) *Server {
	s := newServer(t)
	s.http.TLS, s.CAFile = privateTLS(t)
	s.http.StartTLS()
	s.URL = s.http.URL
	return s
}

func newServer(t testing.TB) *Server {
	s := &Server{
		databases: map[string]database{systemDatabase: {}},
		accounts:  map[string]account{"root": {RootPassword, map[string]Access{"*": Administrate}}},
		cursors:   map[string]*cursor{},
	}
	s.http = httptest.NewUnstartedServer(http.HandlerFunc(s.serve))
	s.http.Config.ErrorLog = log.New(io.Discard, "", 0) // tests provoke failed handshakes
	t.Cleanup(func() {
		s.Stop()
		s.http.Close()
	})
	return s
}

func (s *Server) tick() string {
	s.ticks++
	return fmt.Sprint(s.ticks)
}

// Request is a request as the double sees it.
type Request struct {
	Method   string
	Database string
	Path     string // below /_api/, such as "cursor" or "document/units"
	Query    url.Values
	Body     string
}

// call is a request that is being served.
type call struct {
	Request
	user     string
	account  account
	database database
	fault    Fault
}

// object is a JSON object.
type object = map[string]any

type answer struct {
	status int
	body   any
}

// success adds the fields that most answers have.
func success(status int, body object) answer {
	body["error"], body["code"] = false, status
	return answer{status, body}
}

// refusal is an error of ArangoDB. Handlers and the AQL evaluator panic with it, and handle makes it the answer.
type refusal struct {
	status, number int
	message        string
}

func refuse(status, number int, format string, args ...any) refusal {
	return refusal{status, number, fmt.Sprintf(format, args...)}
}

// inBatch is the form of the error for one document of several.
func (r refusal) inBatch() object {
	return object{"error": true, "errorNum": r.number, "errorMessage": r.message}
}

func (r refusal) answer() answer {
	body := r.inBatch()
	body["code"] = r.status
	return answer{r.status, body}
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(r.Body)
	if err != nil || !s.awake(r.Context()) {
		panic(http.ErrAbortHandler)
	}
	c := &call{Request: Request{Method: r.Method, Database: systemDatabase, Query: r.URL.Query(), Body: string(body)}}
	prefix, path, _ := strings.Cut(r.URL.Path, "/_api/")
	c.Path, c.Database = path, cmp.Or(strings.TrimPrefix(prefix, "/_db/"), systemDatabase)

	answer := s.handle(c, r)
	text, err := json.Marshal(answer.body) // needs no lock, since stored documents are never changed
	if err != nil {
		panic(err)
	}
	w.Header().Set("Content-Type", "application/json")
	switch c.fault.Answer {
	case Lost:
		panic(http.ErrAbortHandler)
	case CutShort:
		text = text[:len(text)/2]
	case Empty:
		text = nil
	}
	w.WriteHeader(answer.status)
	_, _ = w.Write(text) // the client may have left
}

func (s *Server) handle(c *call, r *http.Request) (result answer) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			result = cause.answer()
		default:
			panic(cause)
		}
	}()
	s.admit(c)
	if r.ContentLength < 0 {
		panic(refuse(http.StatusNotImplemented, 9, "chunked requests are not supported"))
	}
	s.authenticate(c, r)
	if c.Method == http.MethodGet && c.Path == "version" {
		return answer{http.StatusOK, object{"server": "arango", "version": "3.12.10"}}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if c.database = s.databases[c.Database]; c.database == nil {
		panic(refuse(http.StatusNotFound, 1228, "database not found"))
	}
	return s.route(c)
}

func (s *Server) route(c *call) answer {
	parts := strings.Split(c.Path, "/")
	switch c.Method + " " + parts[0] + strings.Repeat("/*", len(parts)-1) {
	case "GET user/*/*/*/*":
		return c.permission(parts[1], parts[3])
	case "POST database":
		return s.createDatabase(c)
	case "GET database/*":
		if parts[1] == "current" {
			return success(http.StatusOK, object{"result": object{"name": c.Database, "isSystem": c.Database == systemDatabase}})
		}
	case "DELETE database/*":
		return s.dropDatabase(c, parts[1])
	case "POST collection":
		return s.createCollection(c)
	case "DELETE collection/*":
		return c.dropCollection(parts[1])
	case "POST index":
		return s.createIndex(c)
	case "POST document/*":
		return s.writeDocuments(c, parts[1])
	case "GET document/*/*":
		return c.readDocument(parts[1], parts[2])
	case "POST query":
		return c.parseQuery()
	case "POST cursor":
		return s.createCursor(c)
	case "POST cursor/*":
		return s.nextPage(parts[1], http.StatusOK)
	case "DELETE cursor/*":
		return s.dropCursor(parts[1])
	}
	panic(refuse(http.StatusNotImplemented, 9, "the double does not know %s %s", c.Method, c.Path))
}

// decode reads the body, and refuses a field that the double would otherwise ignore.
func (c *call) decode(into any) {
	decoder := json.NewDecoder(strings.NewReader(c.Body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		panic(refuse(http.StatusBadRequest, 600, "%v", err))
	}
}
