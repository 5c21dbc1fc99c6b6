package ingest

import (
	"context"

	"matroiddb/internal/canon"
	"matroiddb/internal/classify"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// collector classifies what a task generates, and hands each finished unit to the committer.
type collector struct {
	ctx         context.Context
	job         Job
	task        task
	committer   *committer
	classifiers []classify.Classifier // by worker
	parts       [][]*part             // by unit and worker, so that no lock is needed
}

// part is what one worker found in one unit.
type part struct {
	counts  map[*record.Class]int64
	entries []store.Entry
}

func newCollector(ctx context.Context, job Job, task task, committer *committer) *collector {
	c := &collector{
		ctx: ctx, job: job, task: task, committer: committer,
		classifiers: make([]classify.Classifier, job.Workers), parts: make([][]*part, task.plan.Len()),
	}
	for _, unit := range task.units {
		c.parts[unit] = make([]*part, job.Workers)
	}
	return c
}

// Visit implements enumerate.Visitor.
func (c *collector) Visit(worker, unit int, leaf enumerate.Leaf) error {
	if stratumOf(leaf.Matroid) != c.task.layer.Stratum {
		return nil
	}
	class, moduli, err := c.classifiers[worker].Classify(c.ctx, leaf)
	if err != nil {
		return err
	}
	found := c.parts[unit][worker]
	if found == nil {
		found = &part{counts: map[*record.Class]int64{}}
		c.parts[unit][worker] = found
	}
	found.counts[class]++
	if !c.job.CountRefuted || class.Representable != record.False {
		found.entries = append(found.entries, store.Entry{
			Key: canon.KeyOf(leaf.Matroid), Class: class.ID, Unit: unit, Matroid: leaf.Matroid.Clone(), Moduli: moduli,
		})
	}
	return nil
}

func stratumOf(m matroid.Matroid) store.Stratum {
	if m.IsStronglyBalanced() {
		return store.Balanced
	}
	if _, split := m.Exponents(); split {
		return store.Unbalanced
	}
	return store.Nonsplit
}

// Done implements enumerate.Visitor.
func (c *collector) Done(index int) error {
	var batch store.Batch
	counts := map[record.ClassID]int64{}
	for _, part := range c.parts[index] {
		if part == nil {
			continue
		}
		batch.Entries = append(batch.Entries, part.entries...)
		for class, count := range part.counts {
			if counts[class.ID] == 0 {
				batch.Classes = append(batch.Classes, class)
			}
			counts[class.ID] += count
		}
	}
	c.parts[index] = nil
	unit := store.Unit{
		Layer: c.task.layer, Index: index, Of: c.task.plan.Len(), Plan: c.task.digest,
		Algorithms: classify.Algorithms, Tally: store.Tallies(counts),
	}
	batch.Units = []store.Unit{unit}
	return c.committer.add(c.ctx, result{batch, c.task.work(index)})
}
