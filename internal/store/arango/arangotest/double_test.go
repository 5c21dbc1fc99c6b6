package arangotest_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/store/arango/arangotest"
	"matroiddb/internal/testkit"
)

func send(t *testing.T, s *arangotest.Server, method, path, body string) (status int, answer any) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, s.URL+path, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	request.SetBasicAuth("root", arangotest.RootPassword)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, answer
}

type recording struct {
	Name      string
	Requests  []struct{ Method, Path, Body string }
	Responses []struct {
		Status int
		Body   any
	}
}

// TestRecordedAnswers replays what a real server was asked, on every route of the double that has a recording.
func TestRecordedAnswers(t *testing.T) {
	text, err := os.ReadFile(testkit.Shared(t, "reference/arangodb/arangodb-3.12-recorded-http.json"))
	if err != nil {
		t.Fatal(err)
	}
	var recordings []recording
	if err := json.Unmarshal(text, &recordings); err != nil {
		t.Fatal(err)
	}
	// The recordings do not show what was set up before them.
	const (
		nothing  = ""
		products = `{"name": "products"}`
		synced   = `{"name": "products", "waitForSync": true}`
	)
	for name, collection := range map[string]string{
		"CollectionCreateCollection": nothing, "DatabaseCreate": nothing, "DatabaseDrop": nothing,
		"DatabaseGetInfo": nothing, "Version": nothing, "QueryValid": nothing, "QueryInvalid": nothing,
		"IndexCreateNewPersistent": products, "IndexCreateSparsePersistent": products,

		"CursorCreateCursorForLimitReturnSingle": products, "CursorCreateCursorForLimitReturn": products,
		"CursorCreateCursorMissingBody": nothing, "CursorCreateCursorOption": nothing,
		"CursorCreateCursorUnknownCollection": nothing, "CursorDelete": products, "CursorPostForLimitReturnCont": products,
		"CursorPostInvalidCursorIdentifier": nothing, "CursorPostMissingCursorIdentifier": nothing,

		"DocumentHandlerPostAccept1": products, "DocumentHandlerPostBadJson1": products,
		"DocumentHandlerPostBadJsonMulti": products, "DocumentHandlerPostCreate1": synced,
		"DocumentHandlerPostMulti1": products, "DocumentHandlerPostUnknownCollection1": nothing,
		"DocumentHandlerPostWait1": products, "DocumentHandlerReadDocument": products,
		"DocumentHandlerReadDocumentUnknownHandle": products,
	} {
		t.Run(name, func(t *testing.T) {
			i := slices.IndexFunc(recordings, func(r recording) bool { return r.Name == "Rest"+name+"_single" })
			if i < 0 {
				t.Fatal("there is no such recording")
			}
			s := arangotest.Start(t)
			if name == "DatabaseDrop" {
				s.AddDatabase("example")
			}
			if collection != nothing {
				send(t, s, "POST", "/_api/collection", collection)
				send(t, s, "POST", "/_api/document/products", `[{"_key": "70477"}, {}, {}, {}, {}]`)
			}
			if name == "DocumentHandlerReadDocument" {
				send(t, s, "POST", "/_api/document/products?overwriteMode=update", `{"_key": "70477", "hello": "world"}`)
			}
			replay(t, s, recordings[i])
		})
	}
}

func replay(t *testing.T, s *arangotest.Server, r recording) {
	var cursor any
	for i, request := range r.Requests {
		if cursor != nil {
			request.Path = fmt.Sprint("/_api/cursor/", cursor)
		}
		status, got := send(t, s, request.Method, request.Path, request.Body)
		if fields, ok := got.(map[string]any); ok && fields["hasMore"] == true {
			cursor = fields["id"]
		}
		if skipped := len(r.Requests) - len(r.Responses); i >= skipped { // some keep only the last answer
			want := r.Responses[i-skipped]
			if status != want.Status || !agrees(got, want.Body) {
				t.Errorf("%s %s: got %d %v, want %d %v", request.Method, request.Path, status, got, want.Status, want.Body)
			}
		}
	}
}

// agrees reports whether the double says nothing that the real server does not, and all that a client depends on.
func agrees(got, want any) bool {
	switch want := want.(type) {
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, agrees)
	case map[string]any:
		fields, ok := got.(map[string]any)
		for _, name := range []string{"error", "code", "errorNum", "result", "hasMore", "count", "_key", "_rev", "hello"} {
			ok = ok && (want[name] == nil || fields[name] != nil)
		}
		ok = ok && (want["hasMore"] != true || fields["id"] != nil)
		for name, value := range fields {
			if slices.Contains([]string{"id", "_id", "_key", "_rev", "errorMessage"}, name) { // the server's choice
				ok = ok && reflect.TypeOf(value) == reflect.TypeOf(want[name])
			} else {
				ok = ok && agrees(value, want[name])
			}
		}
		return ok
	}
	return got == want
}

func TestAQL(t *testing.T) {
	s := arangotest.Start(t)
	send(t, s, "POST", "/_api/collection", `{"name": "c"}`)
	send(t, s, "POST", "/_api/index?collection=c", `{"type": "persistent", "fields": ["g"]}`)
	send(t, s, "POST", "/_api/document/c", `[{"_key": "a", "g": "x", "n": 7}, {"_key": "b", "g": "y", "n": 2}, {"_key": "d", "g": "x"}]`)
	for _, c := range []struct{ query, bindings, want string }{
		{`FOR d IN c FILTER d.n < 5 SORT d.n RETURN d._key`, `{}`, `["d","b"]`},
		{`FOR d IN c FILTER NOT d.n OR d.n >= 7 SORT d._key RETURN d.n`, `{}`, `[7,null]`},
		{`FOR d IN @@c FILTER d.g IN @g && d.n != null RETURN {k: d._key}`, `{"@c": "c", "g": ["x", "x", "z"]}`, `[{"k":"a"}]`},
		{`FOR d IN c FILTER d.g == d.g COLLECT g = d.g WITH COUNT INTO n RETURN [g, n]`, `{}`, `[["x",2],["y",1]]`},
		{`FOR d IN c FILTER d.n > "0" COLLECT AGGREGATE n = COUNT(1) RETURN n`, `{}`, `[0]`},
		{`FOR g IN ["y", "x"] FOR k IN (FOR d IN c FILTER d.g == g SORT d._key LIMIT 1 RETURN d._key) RETURN k`, `{}`, `["b","a"]`},
		{`RETURN @n`, `{"n": 9007199254740993}`, `[9007199254740992]`},
		{`RETURN @n`, `{}`, `1551`},
		{`RETURN 1`, `{"n": 1}`, `1552`},
		{`FOR d IN c FOR d IN c RETURN d`, `{}`, `1511`},
		{`FOR all IN c RETURN 1`, `{}`, `1501`},
		{`FOR d IN c COLLECT g = d.g RETURN d`, `{}`, `1203`},
		{`FOR d IN null RETURN d`, `{}`, `1563`},
	} {
		_, answer := send(t, s, "POST", "/_api/cursor", fmt.Sprintf(`{"query": %q, "bindVars": %s}`, c.query, c.bindings))
		outcome := answer.(map[string]any)["result"]
		if outcome == nil {
			outcome = answer.(map[string]any)["errorNum"]
		}
		if got, _ := json.Marshal(outcome); string(got) != c.want {
			t.Errorf("%s: got %s, want %s", c.query, got, c.want)
		}
	}
}

func TestCrashLosesWhatWasNotSynced(t *testing.T) {
	s := arangotest.Start(t)
	send(t, s, "POST", "/_api/collection", `{"name": "c"}`)
	send(t, s, "POST", "/_api/document/c?waitForSync=true", `{"_key": "a", "n": 1}`)
	send(t, s, "POST", "/_api/document/c?overwriteMode=replace", `[{"_key": "a", "n": 2}, {"_key": "b", "n": 3}]`)
	s.Crash()
	s.Resume()
	http.DefaultClient.CloseIdleConnections()
	_, answer := send(t, s, "POST", "/_api/cursor", `{"query": "FOR d IN c RETURN d.n"}`)
	if got := fmt.Sprint(answer.(map[string]any)["result"]); got != "[1]" {
		t.Errorf("got %s after the crash, want [1]", got)
	}
}
