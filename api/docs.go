package api

import (
	"embed"
	"io/fs"
	"net/http"

	"github.com/go-chi/chi/v5"
	swaggerui "github.com/swaggo/files/v2"

	"matroiddb"
)

//go:embed docs
var docs embed.FS

// docsPolicy is as strict as Swagger UI allows.
const docsPolicy = "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'"

var docsFiles = map[string]struct {
	files           fs.FS
	path, mediaType string
}{
	"start.js":             {docs, "docs/start.js", "text/javascript; charset=utf-8"},
	"swagger-ui-bundle.js": {swaggerui.FS, "swagger-ui-bundle.js", "text/javascript; charset=utf-8"},
	"swagger-ui.css":       {swaggerui.FS, "swagger-ui.css", "text/css; charset=utf-8"},
}

// description serves openapi.yaml.
//
//	@Summary	Get this description
//	@ID			description
//	@Tags		service
//	@Produce	application/yaml
//	@Success	200	{object}	object
//	@Router		/openapi.yaml [get]
func description(w http.ResponseWriter, _ *http.Request) error {
	return write(w, "application/yaml", matroiddb.OpenAPI)
}

func docsPage(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Security-Policy", docsPolicy)
	return writeFile(w, "text/html; charset=utf-8", docs, "docs/index.html")
}

func docsFile(w http.ResponseWriter, r *http.Request) error {
	file, known := docsFiles[chi.URLParam(r, "file")]
	if !known {
		return notFound(w, r)
	}
	return writeFile(w, file.mediaType, file.files, file.path)
}

func writeFile(w http.ResponseWriter, mediaType string, files fs.FS, path string) error {
	body, err := fs.ReadFile(files, path)
	if err != nil {
		return err
	}
	return write(w, mediaType, body)
}
