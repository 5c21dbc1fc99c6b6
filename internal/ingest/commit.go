package ingest

import (
	"context"
	"time"

	"golang.org/x/sync/semaphore"

	"matroiddb/internal/progress"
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
	tracker  *progress.Tracker
	finished chan result
	pending  *semaphore.Weighted // entries that are finished, and not yet committed
}

// result is some finished units, with their share of the work.
type result struct {
	store.Batch
	work float64
}

func newCommitter(target store.Store, tracker *progress.Tracker) *committer {
	return &committer{target: target, tracker: tracker, finished: make(chan result, 1024), pending: semaphore.NewWeighted(mostPending)}
}

// weight lets a unit of any size through.
func (r result) weight() int64 { return min(int64(len(r.Entries)), entriesPerCommit) }

// add waits while too much is pending.
func (c *committer) add(ctx context.Context, next result) error {
	if err := c.pending.Acquire(ctx, next.weight()); err != nil {
		return err
	}
	select {
	case c.finished <- next:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *committer) close() { close(c.finished) }

// run commits until the committer is closed and all is written.
func (c *committer) run(ctx context.Context) error {
	for first := range c.finished {
		all, held := c.gather(first)
		if err := c.target.Commit(ctx, all.Batch); err != nil {
			return err
		}
		c.pending.Release(held)
		var matroids int64
		for _, unit := range all.Units {
			matroids += unit.Matroids()
		}
		c.tracker.Advance(all.work, matroids)
	}
	return nil
}

func (c *committer) gather(next result) (all result, held int64) {
	timeUp, seen := time.After(longestGathering), map[record.ClassID]bool{}
	for more := true; more; {
		held, all.work = held+next.weight(), all.work+next.work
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
