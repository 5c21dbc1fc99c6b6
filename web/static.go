package web

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"path"
)

//go:embed static
var staticFiles embed.FS

type staticFile struct {
	content   []byte
	mediaType string
	version   string
}

// statics does not ask package mime for the types, as that trusts the system's tables.
var statics = func() map[string]staticFile {
	files := map[string]staticFile{}
	for name, mediaType := range map[string]string{
		"site.css": "text/css; charset=utf-8",
		"site.js":  "text/javascript; charset=utf-8",
		"icon.svg": "image/svg+xml",
	} {
		content, err := staticFiles.ReadFile(path.Join("static", name))
		if err != nil {
			panic(err) // it is embedded
		}
		files[name] = staticFile{content, mediaType, fmt.Sprintf("%.6x", sha256.Sum256(content))}
	}
	return files
}()

// staticLink changes with the file's content, so browsers may keep it for good.
func staticLink(name string) link {
	return link{Path: "/static/" + name}.With("v", statics[name].version)
}

func (s *site) static(w http.ResponseWriter, r *http.Request) error {
	file, found := statics[r.PathValue("file")]
	if !found {
		s.unknown(w, r)
		return nil
	}
	if r.URL.Query().Get("v") == file.version {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("Content-Type", file.mediaType)
	_, _ = w.Write(file.content) // it fails only if the client has left
	return nil
}

func (s *site) favicon(w http.ResponseWriter, r *http.Request) error {
	return s.redirect(w, r, staticLink("icon.svg"))
}

// robots leaves the entries open to crawlers, but not the addresses of which there is no end.
func (s *site) robots(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	fmt.Fprintln(w, "User-agent: *")
	for _, endless := range []string{"/browse?", "/identify?", "/m/*?", "/matroids", "/counts"} {
		fmt.Fprintf(w, "Disallow: %s%s\n", s.basePath, endless)
	}
	return nil
}
