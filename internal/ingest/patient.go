package ingest

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"matroiddb/internal/progress"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

const (
	firstPause   = 100 * time.Millisecond
	longestPause = 5 * time.Second
)

// patient is a store that waits out an outage. The calls that it repeats are all safe to repeat.
type patient struct {
	store.Store
	tracker *progress.Tracker
}

func (p patient) Catalog(ctx context.Context) (catalog *store.Catalog, err error) {
	err = p.repeat(ctx, func() (err error) {
		catalog, err = p.Store.Catalog(ctx)
		return err
	})
	return catalog, err
}

func (p patient) Commit(ctx context.Context, batch store.Batch) error {
	return p.repeat(ctx, func() error { return p.Store.Commit(ctx, batch) })
}

func (p patient) MarkTutteUnique(ctx context.Context, marks map[record.ClassID]bool) error {
	return p.repeat(ctx, func() error { return p.Store.MarkTutteUnique(ctx, marks) })
}

func (p patient) repeat(ctx context.Context, call func() error) error {
	defer p.tracker.Wait(nil)
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		err := call()
		if !errors.Is(err, store.ErrUnavailable) {
			return err
		}
		p.tracker.Wait(err)
		select {
		case <-time.After(pause/2 + rand.N(pause/2)): // so that shards do not all come back at once
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
