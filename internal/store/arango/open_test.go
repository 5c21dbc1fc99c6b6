package arango

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"matroiddb/internal/store"
	"matroiddb/internal/store/arango/arangotest"
)

type grants = map[string]arangotest.Access

func TestAddresses(t *testing.T) {
	for text, want := range map[string]string{
		"http://db:8529":            "http://db:8529/matroiddb",
		"HTTP://db:8529/":           "http://db:8529/matroiddb",
		"https://[::1]:8529/a-b_1/": "https://[::1]:8529/a-b_1",
		"https://db/_db/_system":    "https://db/_system",
		"":                          "",
		"db:8529":                   "",
		"tcp://db:8529":             "",
		"http://:8529":              "",
		"http://db/_db":             "",
		"http://db/a/b":             "",
		"http://db/..":              "",
		"http://db/1st":             "",
	} {
		if got, err := parseAddress(text); (err != nil) != (want == "") || (err == nil && got.String() != want) {
			t.Errorf("%q: got %v and %v, want %q", text, got, err, want)
		}
	}
}

func TestPasswordStaysSecret(t *testing.T) {
	const secret = "sesame"
	double := arangotest.Start(t)
	host := strings.TrimPrefix(double.URL, "http://")
	for _, url := range []string{
		double.URL, "http://root:sesame@" + host, "http://root:sesame/%@" + host, "root:sesame@" + host,
		"http://root:sesame", double.URL + "?password=sesame", double.URL + "#sesame",
	} {
		config := Config{URL: url, Password: secret}
		_, err := Open(t.Context(), config)
		permanent(t, err, "ArangoDB")
		if shown := fmt.Sprintf("%+v %v %+v %#v %s %d", err, config, &config, config, config, config); strings.Contains(shown, secret) {
			t.Errorf("the password is in %s", shown)
		}
	}
	text, err := json.Marshal(Config{Password: secret})
	if check(t, err); strings.Contains(string(text), secret) {
		t.Errorf("the password is in %s", text)
	}
}

func TestAccounts(t *testing.T) {
	double := arangotest.Start(t)
	as := func(access arangotest.Access) Config {
		user := fmt.Sprint("user", access)
		double.AddAccount(user, "p:%s ä", grants{"matroiddb": access})
		return Config{URL: double.URL, User: user, Password: "p:%s ä"}
	}
	_, err := Open(t.Context(), Config{URL: double.URL, Password: "wrong"})
	permanent(t, err, "password is wrong")
	_, err = Open(t.Context(), as(arangotest.Administrate))
	permanent(t, err, "may not create it")

	double.AddDatabase("matroiddb")
	_, err = Open(t.Context(), as(arangotest.ReadOnly))
	permanent(t, err, "lacks a permission")
	check(t, mustOpen(t, as(arangotest.Administrate)).Commit(t.Context(), madeUp(0, 5, 2)))
	check(t, mustOpen(t, as(arangotest.WriteDocuments)).Commit(t.Context(), madeUp(1, 5, 2)))
	permanent(t, mustOpen(t, as(arangotest.ReadOnly)).Commit(t.Context(), madeUp(2, 5, 2)), "lacks a permission")
	_, err = OpenReader(t.Context(), as(arangotest.NoAccess))
	permanent(t, err, "closed to it")

	double.Observe(func(r arangotest.Request) {
		if r.Method != http.MethodGet && r.Path != "cursor" {
			t.Errorf("a reader sent %s %s", r.Method, r.Path)
		}
	})
	reader, err := OpenReader(t.Context(), as(arangotest.ReadOnly))
	check(t, err)
	defer reader.Close()
	holds(t, reader, 10)
}

func TestTLS(t *testing.T) {
	secure, plain := arangotest.StartTLS(t), arangotest.Start(t)
	holds(t, mustOpen(t, asRoot(secure)), 0)
	for _, c := range []struct{ url, caFile, words string }{
		{secure.URL, "", "is not trusted"},
		{secure.URL, arangotest.StartTLS(t).CAFile, "is not trusted"},
		{secure.URL, filepath.Join(t.TempDir(), "absent.pem"), "cannot be read"},
		{secure.URL, "open_test.go", "holds no certificate"},
		{plain.URL, secure.CAFile, "does not use TLS"},
		{strings.Replace(plain.URL, "http", "https", 1), secure.CAFile, "does not accept a TLS connection"},
	} {
		_, err := Open(t.Context(), Config{URL: c.url, Password: arangotest.RootPassword, CAFile: c.caFile})
		permanent(t, err, c.words)
	}
}

func TestAnotherKindOfServer(t *testing.T) {
	for _, handler := range []http.HandlerFunc{
		http.NotFound,
		func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<html></html>") },
		func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "hello") },
		func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/login", http.StatusFound) },
	} {
		other := httptest.NewServer(handler)
		_, err := Open(t.Context(), Config{URL: other.URL})
		other.Close()
		permanent(t, err, "does not answer as ArangoDB does")
	}
}

func TestWhatIsNotOursIsLeftAlone(t *testing.T) {
	s, double := onDouble(t)
	check(t, s.Commit(t.Context(), madeUp(0, 5, 2)))
	setFormat := func(document map[string]any) {
		double.Edit("matroiddb", formatCollection, formatKey, func(map[string]any) map[string]any { return document })
	}

	setFormat(map[string]any{"format": store.Format + 1})
	_, ofWriter := Open(t.Context(), asRoot(double))
	_, ofReader := OpenReader(t.Context(), asRoot(double))
	if !errors.Is(ofWriter, store.ErrNewerFormat) || !errors.Is(ofReader, store.ErrNewerFormat) {
		t.Errorf("a newer format gave %v and %v", ofWriter, ofReader)
	}

	setFormat(nil)
	_, err := Open(t.Context(), asRoot(double))
	permanent(t, err, "did not fill")

	setFormat(map[string]any{"format": store.Format})
	check(t, s.send(t.Context(), request{method: http.MethodDelete, path: "collection/" + matroidCollection}, nil))
	if _, err := Open(t.Context(), asRoot(double)); !errors.Is(err, store.ErrDamaged) {
		t.Errorf("a dropped collection gave %v", err)
	}
}

// TestManyWriters has shards set up the database and commit at once, two of them to each unit.
func TestManyWriters(t *testing.T) {
	onBoth(t, func(t *testing.T, config Config) {
		var shards errgroup.Group
		for shard := range 16 {
			shards.Go(func() error {
				s, err := Open(t.Context(), config)
				if err != nil {
					return err
				}
				defer s.Close()
				for range 10 {
					if err = s.Commit(t.Context(), madeUp(shard/2, 20, 5)); !errors.Is(err, store.ErrUnavailable) {
						break
					}
				}
				return err
			})
		}
		check(t, shards.Wait())
		holds(t, mustOpen(t, config), 8*20)
	})
}
