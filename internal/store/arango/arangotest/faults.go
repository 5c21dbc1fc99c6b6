package arangotest

import (
	"context"
	"net/http"
	"slices"
	"strings"
)

// Fault disturbs some requests.
type Fault struct {
	// It applies to the requests with this method, whose Request.Path starts with Path, and whose body is longer
	// than LongerThan bytes. Zero values match all, except that a request for the version must be named: a client
	// sends those when it pleases, which would upset the counts.
	Method, Path string
	LongerThan   int
	Skip         int // how many of them pass first
	Times        int // how many are then disturbed; all if 0

	// With a Status, the request is refused with it and the error Number, and has no effect. With only a Number,
	// every second document of a batch fails with it, starting with the first.
	Status, Number int
	// Answer is what becomes of the answer, after the request has had its effect.
	Answer Delivery
}

// Delivery is what becomes of an answer.
type Delivery int

// The deliveries.
const (
	Intact Delivery = iota
	Lost            // the connection breaks
	CutShort
	Empty
)

// conditions are how the server is made to misbehave, and what it has been asked.
type conditions struct {
	stopped  bool
	thaw     chan struct{} // not nil while frozen
	faults   []*Fault
	observer func(Request)
}

// Inject adds a fault. If several match a request, the first that was added applies.
func (s *Server) Inject(fault Fault) {
	s.gate.Lock()
	defer s.gate.Unlock()
	s.faults = append(s.faults, &fault)
}

// ClearFaults removes the faults that are left, and returns their number.
func (s *Server) ClearFaults() (left int) {
	s.gate.Lock()
	defer s.gate.Unlock()
	left, s.faults = len(s.faults), nil
	return left
}

// LimitPages makes cursors give at most this many rows a page, whatever the client asks for.
func (s *Server) LimitPages(rows int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.pageSize = rows
}

// Observe has every request from now on shown to the function, one at a time. It must not call the server.
func (s *Server) Observe(observer func(Request)) {
	s.gate.Lock()
	defer s.gate.Unlock()
	s.observer = observer
}

// Stop breaks every connection until Resume, and forgets the cursors. It keeps the port, lest another program take it.
func (s *Server) Stop() {
	s.set(true)
	s.http.CloseClientConnections()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	clear(s.cursors)
}

// Crash is Stop with the loss of the writes that were not synced.
func (s *Server) Crash() {
	s.Stop()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, database := range s.databases {
		for _, collection := range database {
			collection.loseUnsynced()
		}
	}
}

// Freeze leaves requests unanswered until Resume.
func (s *Server) Freeze() {
	s.gate.Lock()
	defer s.gate.Unlock()
	if s.thaw == nil {
		s.thaw = make(chan struct{})
	}
}

// Resume ends Stop, Crash or Freeze.
func (s *Server) Resume() { s.set(false) }

func (s *Server) set(stopped bool) {
	s.gate.Lock()
	defer s.gate.Unlock()
	s.stopped = stopped
	if s.thaw != nil {
		close(s.thaw)
		s.thaw = nil
	}
}

// awake waits while the server is frozen, and reports whether the client has waited too.
func (s *Server) awake(ctx context.Context) bool {
	s.gate.Lock()
	thaw := s.thaw
	s.gate.Unlock()
	if thaw == nil {
		return true
	}
	select {
	case <-thaw:
		return true
	case <-ctx.Done():
		return false
	}
}

// admit applies the conditions to a call.
func (s *Server) admit(c *call) {
	s.gate.Lock()
	defer s.gate.Unlock()
	if s.stopped {
		panic(http.ErrAbortHandler)
	}
	if s.observer != nil {
		s.observer(c.Request)
	}
	i := slices.IndexFunc(s.faults, func(f *Fault) bool {
		if c.Path == "version" && f.Path == "" {
			return false
		}
		return (f.Method == "" || f.Method == c.Method) && strings.HasPrefix(c.Path, f.Path) &&
			(f.LongerThan == 0 || len(c.Body) > f.LongerThan)
	})
	if i < 0 {
		return
	}
	fault := s.faults[i]
	if fault.Skip > 0 {
		fault.Skip--
		return
	}
	if fault.Times--; fault.Times == 0 {
		s.faults = slices.Delete(s.faults, i, i+1)
	}
	if c.fault = *fault; fault.Status != 0 {
		panic(refuse(fault.Status, fault.Number, "injected fault"))
	}
}
