package query

import (
	"context"
	"time"

	"matroiddb/internal/fault"
)

const (
	// quickTry is how long a computation may run outside the pool. Nearly all end well within it.
	quickTry = 5 * time.Millisecond
	// longestWait is how long one may wait for a place in the pool.
	longestWait = time.Second
	// queuePerPlace lets a page full of drawings wait its turn.
	queuePerPlace = 32
)

var errBusy = fault.New(fault.Busy, "the server is busy with other long computations: try again in a few seconds")

// pool bounds the hard computations, so that plain requests find a core.
type pool struct{ running, admitted chan struct{} }

func newPool(size int) *pool {
	return &pool{running: make(chan struct{}, size), admitted: make(chan struct{}, size*(1+queuePerPlace))}
}

func (p *pool) enter(ctx context.Context) (leave func(), err error) {
	select {
	case p.admitted <- struct{}{}:
	default:
		return nil, errBusy
	}
	select {
	case p.running <- struct{}{}:
		return func() { <-p.running; <-p.admitted }, nil
	case <-time.After(longestWait):
		err = errBusy
	case <-ctx.Done():
		err = ctx.Err()
	}
	<-p.admitted
	return nil, err
}

// Computing returns how many hard computations are running.
func (s *Service) Computing() int { return len(s.pool.running) }

// compute runs work for a moment, and if it reports that it was cut short, runs it anew as hard work.
func (s *Service) compute(ctx context.Context, work func(context.Context) (finished bool)) error {
	quick, cancel := context.WithTimeout(ctx, min(quickTry, s.options.Budget))
	finished := work(quick)
	cancel()
	if finished {
		return nil
	}
	return s.computeHard(ctx, func(ctx context.Context) { work(ctx) })
}

// computeHard runs work in the pool, under the budget. It fails only if the pool is full or the client has left.
func (s *Service) computeHard(ctx context.Context, work func(context.Context)) error {
	leave, err := s.pool.enter(ctx)
	if err != nil {
		return err
	}
	defer leave()
	budget, cancel := context.WithTimeout(ctx, s.options.Budget)
	defer cancel()
	work(budget)
	return ctx.Err()
}
