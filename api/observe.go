package api

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"net/http"
	"regexp"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
	"github.com/rs/zerolog"
)

const longestLoggedURL = 300

// requestID is the form in which a proxy's id is taken over.
var requestID = regexp.MustCompile(`^[\w.:-]{1,64}$`)

// observe gives each request an id, a line in the log and a place in the metrics.
func observe(log zerolog.Logger, metrics *metrics) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			started, id := time.Now(), r.Header.Get("X-Request-Id")
			if !requestID.MatchString(id) {
				id = fmt.Sprintf("%016x", rand.Uint64())
			}
			w.Header().Set("X-Request-Id", id)
			ctx := log.With().Str("request_id", id).Logger().WithContext(r.Context())
			watched := middleware.NewWrapResponseWriter(w, r.ProtoMajor)
			defer func() {
				route := cmp.Or(chi.RouteContext(r.Context()).RoutePattern(), "pages")
				status, took, address := cmp.Or(watched.Status(), http.StatusOK), time.Since(started), r.URL.RequestURI()
				metrics.record(route, status, took)
				level := zerolog.InfoLevel
				if status >= http.StatusInternalServerError {
					level = zerolog.WarnLevel
				} else if route == "/healthz" || route == "/readyz" || route == "/metrics" {
					level = zerolog.DebugLevel
				}
				zerolog.Ctx(ctx).WithLevel(level).Str("method", r.Method).Str("url", address[:min(len(address), longestLoggedURL)]).
					Int("status", status).Int("bytes", watched.BytesWritten()).Dur("ms", took).Msg("request")
			}()
			next.ServeHTTP(watched, r.WithContext(ctx))
		})
	}
}
