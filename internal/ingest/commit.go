package ingest

import (
	"context"
	"time"

	"golang.org/x/sync/semaphore"

	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Keys are hashes, so a commit of any size rewrites most of a store's index of keys. Few large commits are much
// cheaper than many small ones; these limits bound what that costs in memory, and in work lost to a crash.
const (
	entriesPerCommit = 100_000
	longestGathering = time.Second
	mostPending      = 2 * entriesPerCommit
)

// committer gathers finished units and commits them while the workers go on.
type committer struct {
	target   store.Store
	finished chan store.Batch
	pending  *semaphore.Weighted // entries that are finished, and not yet committed
}

func newCommitter(target store.Store) *committer {
	return &committer{target: target, finished: make(chan store.Batch, 1024), pending: semaphore.NewWeighted(mostPending)}
}

// weight lets a unit of any size through.
func weight(batch store.Batch) int64 { return min(int64(len(batch.Entries)), entriesPerCommit) }

// add waits while too much is pending.
func (c *committer) add(ctx context.Context, batch store.Batch) error {
	if err := c.pending.Acquire(ctx, weight(batch)); err != nil {
		return err
	}
	select {
	case c.finished <- batch:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *committer) close() { close(c.finished) }

// run commits until the committer is closed and all is written.
func (c *committer) run(ctx context.Context) error {
	for first := range c.finished {
		batch, held := c.gather(first)
		if err := c.target.Commit(ctx, batch); err != nil {
			return err
		}
		c.pending.Release(held)
	}
	return nil
}

func (c *committer) gather(next store.Batch) (all store.Batch, held int64) {
	timeUp, seen := time.After(longestGathering), map[record.ClassID]bool{}
	for more := true; more; {
		held += weight(next)
		all.Entries, all.Units = append(all.Entries, next.Entries...), append(all.Units, next.Units...)
		for _, class := range next.Classes {
			if !seen[class.ID] {
				seen[class.ID], all.Classes = true, append(all.Classes, class)
			}
		}
		if len(all.Entries) >= entriesPerCommit {
			break
		}
		select {
		case next, more = <-c.finished:
		case <-timeUp:
			more = false
		}
	}
	return all, held
}
