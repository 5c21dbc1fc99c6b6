package api

import (
	"bytes"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"
)

// etag holds an answer back to tag it by its content, so that tags agree between replicas and across restarts.
func etag(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		held := &heldAnswer{ResponseWriter: w, status: http.StatusOK, body: buffers.Get().(*bytes.Buffer)}
		defer release(held.body)
		next.ServeHTTP(held, r)

		header := w.Header()
		if held.status == http.StatusOK && r.Method != http.MethodPost && held.body.Len() > 0 {
			tag := fmt.Sprintf(`"%016x"`, xxhash.Sum64(held.body.Bytes()))
			header.Set("ETag", "W/"+tag) // weak, as it stands for every compression
			if header.Get("Cache-Control") == "" {
				header.Set("Cache-Control", "no-cache")
			}
			if known := r.Header.Get("If-None-Match"); known == "*" || strings.Contains(known, tag) {
				header.Del("Content-Length")
				w.WriteHeader(http.StatusNotModified)
				return
			}
			header.Set("Content-Length", strconv.Itoa(held.body.Len()))
		}
		w.WriteHeader(held.status)
		_, _ = held.body.WriteTo(w) // it fails only if the client has left
	})
}

type heldAnswer struct {
	http.ResponseWriter
	status int
	body   *bytes.Buffer
}

func (h *heldAnswer) WriteHeader(status int) { h.status = status }

func (h *heldAnswer) Write(text []byte) (int, error) { return h.body.Write(text) }
