// Package program runs the real programs, for the tests and benchmarks that use them as a user does.
package program

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"matroiddb/internal/query"
)

// Output runs a command that must succeed, and returns its standard output.
func Output(t testing.TB, command *exec.Cmd) []byte {
	t.Helper()
	var log bytes.Buffer
	command.Stderr = &log
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", command.Args, err, output, &log)
	}
	return output
}

// Decode reads JSON that must be valid.
func Decode[Value any](t testing.TB, text []byte) (value Value) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return value
}

// Server is a running server.
type Server struct {
	URL     string // with no slash at its end
	Command *exec.Cmd

	t      testing.TB
	log    bytes.Buffer // its first lines
	logged sync.WaitGroup
}

const longestLog = 1 << 20

var listening = regexp.MustCompile(`listening on (http://[^\s"]+)/`)

// Start starts a server on a free port of the loopback interface, and returns once it listens. It is killed when
// the test ends.
func Start(t testing.TB, command *exec.Cmd) *Server {
	t.Helper()
	s := &Server{Command: command, t: t}
	command.Args = append(command.Args, "--listen", "127.0.0.1:0")
	log, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = s.Stop(os.Kill) })
	lines := bufio.NewReader(log)
	for s.URL == "" {
		line, err := lines.ReadString('\n')
		if s.log.WriteString(line); err != nil {
			t.Fatalf("the server ended: %s", &s.log)
		}
		if match := listening.FindStringSubmatch(line); match != nil {
			s.URL = match[1]
		}
	}
	s.logged.Go(func() {
		_, _ = io.CopyN(&s.log, lines, longestLog)
		_, _ = io.Copy(io.Discard, lines)
	})
	return s
}

// Stop sends a signal, and returns the log and how the process ended.
func (s *Server) Stop(signal os.Signal) (log string, err error) {
	_ = s.Command.Process.Signal(signal) // it may have ended already
	s.logged.Wait()
	return s.log.String(), s.Command.Wait()
}

// Do sends a GET, or with a body a POST.
func (s *Server) Do(path, body string) (status int, answer []byte) {
	s.t.Helper()
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.URL+path, strings.NewReader(body))
	if err != nil {
		s.t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	if answer, err = io.ReadAll(response.Body); err != nil {
		s.t.Fatal(err)
	}
	return response.StatusCode, answer
}

// Get returns an answer that must have the status 200.
func (s *Server) Get(path string) []byte {
	s.t.Helper()
	status, answer := s.Do(path, "")
	if status != http.StatusOK {
		s.t.Fatalf("%s: %s", path, answer)
	}
	return answer
}

// Await asks for the status until done holds, and fails if the ingest ends first. It waits out a store that is down.
func (s *Server) Await(done func(query.Status) bool) query.Status {
	s.t.Helper()
	for ; ; time.Sleep(100 * time.Millisecond) {
		code, answer := s.Do("/status", "")
		if code == http.StatusServiceUnavailable {
			continue
		}
		status := Decode[query.Status](s.t, answer)
		if done(status) {
			return status
		}
		if status.Ingest == nil || !status.Ingest.Running {
			s.t.Fatalf("the ingest is over: %s", answer)
		}
	}
}

// Finished is the condition, for Await, that the database is complete and the ingest has closed it.
func Finished(status query.Status) bool {
	return status.Complete && (status.Ingest == nil || !status.Ingest.Running)
}
