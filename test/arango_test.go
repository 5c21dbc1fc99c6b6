package test

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"matroiddb/internal/ingest"
	"matroiddb/internal/store/arango/arangotest"
	"matroiddb/test/program"
)

// This runs against the double of ArangoDB, not a real server.
func TestArangoAnswersAsSQLiteDoesAndOutlivesAnOutage(t *testing.T) {
	double, folder := arangotest.StartTLS(t), t.TempDir()
	passwordFile := filepath.Join(folder, "password")
	if err := os.WriteFile(passwordFile, []byte("\ufeff"+arangotest.RootPassword+"\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	flags := []string{"--arango", double.URL, "--arango-ca", double.CAFile, "--arango-password-file", passwordFile}
	down := func(s *program.Server) {
		t.Helper()
		for _, path := range []string{"/readyz", "/matroids"} {
			if status, answer := s.Do(path, ""); status != http.StatusServiceUnavailable || !bytes.Contains(answer, []byte("store_unavailable")) {
				t.Errorf("%s while the store is down: %s", path, answer)
			}
		}
		s.Get("/healthz")
	}
	double.Stop()
	s := server(t, append(flags, "--max-n", "10")...)
	down(s)
	double.Resume()
	s.Await(program.Finished)
	double.Crash()
	down(s)
	double.Resume()

	matroids(t, "ingest", "-n", "3..11", "--data", folder)
	matroids(t, append([]string{"merge", folder}, flags...)...)
	s.Await(program.Finished)
	onFile := server(t, "--data", folder, "--no-ingest")
	for _, path := range []string{
		"/matroids?limit=30&sort=-automorphism_order", "/matroids?n=11&sort=key", "/matroids/export", "/matroids/d8ffc0e0",
		"/matroids/d8ffc0e0/deletions", "/census", "/terao/11",
	} {
		if !bytes.Equal(s.Get(path), onFile.Get(path)) {
			t.Errorf("%s differs between the stores", path)
		}
	}
	if report := program.Decode[ingest.Report](t, matroids(t, append([]string{"verify"}, flags...)...)); report.Matroids != 236 {
		t.Errorf("%+v", report)
	}
	status := string(s.Get("/status"))
	if log, err := s.Stop(syscall.SIGTERM); err != nil || strings.Contains(log+status, arangotest.RootPassword) {
		t.Errorf("%v, with the log %s", err, log)
	}
}
