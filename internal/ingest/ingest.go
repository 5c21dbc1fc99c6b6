// Package ingest moves work units into a store: it generates and classifies them, copies them from other stores,
// and checks them. A unit that is committed is never done again, so stopping at any moment loses only the units in
// hand, and shards need no coordinator.
package ingest

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"matroiddb/internal/classify"
	"matroiddb/internal/enumerate"
	"matroiddb/internal/progress"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Job says what to ingest.
type Job struct {
	Family     enumerate.Family
	MinN, MaxN int
	Shard      Shard
	Workers    int
	// CountRefuted has the matroids that are not representable counted, but not stored.
	CountRefuted bool
}

// Shard is one of Count equal shares of the work, from 0. The zero value is all the work.
type Shard struct{ Index, Count int }

// Units returns the shard's units of a plan.
func (s Shard) Units(plan *enumerate.Plan) []int { return plan.Shard(s.Index, max(s.Count, 1)) }

// strata lists what each family is made of.
var strata = map[enumerate.Family][]store.Stratum{
	enumerate.Balanced: {store.Balanced},
	enumerate.Split:    {store.Unbalanced, store.Balanced},
	enumerate.Simple:   {store.Nonsplit, store.Unbalanced, store.Balanced},
}

// searched gives the least family that holds a stratum. Its search is run, and the other strata are passed over.
var searched = map[store.Stratum]enumerate.Family{
	store.Balanced:   enumerate.Balanced,
	store.Unbalanced: enumerate.Split,
	store.Nonsplit:   enumerate.Simple,
}

// task is the units of one layer that are still to do.
type task struct {
	layer  store.Layer
	plan   *enumerate.Plan
	digest string // of the plan
	units  []int
}

// work measures units so that those of different plans compare: the plans aim at units of like cost.
func (t task) work(units ...int) (total float64) {
	for _, unit := range units {
		total += t.plan.Weight(unit) * float64(t.plan.Len())
	}
	return total
}

// Run does what the store lacks of the job. While the store is unavailable it waits. The tracker must be started.
func Run(ctx context.Context, target store.Store, job Job, tracker *progress.Tracker) error {
	target = patient{target, tracker}
	catalog, err := target.Catalog(ctx)
	if err != nil {
		return err
	}
	tasks, err := job.tasks(ctx, catalog, tracker)
	if err != nil {
		return err
	}
	if len(tasks) > 0 {
		if err := announce(ctx, target, catalog, tasks); err != nil {
			return err
		}
		if err := runTasks(ctx, target, job, tasks, tracker); err != nil {
			return err
		}
		if catalog, err = target.Catalog(ctx); err != nil {
			return err
		}
	}
	return mark(ctx, target, catalog)
}

// announce records the layers that are new to the store, even those in which this shard has no unit.
func announce(ctx context.Context, target store.Store, catalog *store.Catalog, tasks []task) error {
	var batch store.Batch
	for _, task := range tasks {
		if !catalog.Coverage(task.layer).Started() {
			batch.Units = append(batch.Units, store.Announcement(task.layer, task.digest, task.plan.Len()))
		}
	}
	return target.Commit(ctx, batch)
}

func runTasks(ctx context.Context, target store.Store, job Job, tasks []task, tracker *progress.Tracker) error {
	group, ctx := errgroup.WithContext(ctx)
	committer := newCommitter(target, tracker)
	group.Go(func() error { return committer.run(ctx) })
	group.Go(func() error {
		defer committer.close()
		for _, task := range tasks {
			collector := newCollector(ctx, job, task, committer)
			if err := task.plan.Run(ctx, task.units, job.Workers, collector); err != nil {
				return err
			}
		}
		return nil
	})
	return group.Wait()
}

func (j Job) tasks(ctx context.Context, catalog *store.Catalog, tracker *progress.Tracker) (tasks []task, err error) {
	for n := j.MinN; n <= j.MaxN; n++ {
		for _, stratum := range strata[j.Family] {
			next := task{layer: store.Layer{N: n, Stratum: stratum}}
			coverage := catalog.Coverage(next.layer)
			isCurrent := func(index int) bool { return coverage.Units[index].Algorithms >= classify.Algorithms }
			if stored := slices.Collect(maps.Keys(coverage.Units)); coverage.Complete() && len(slices.DeleteFunc(stored, isCurrent)) == 0 {
				tracker.Expect(0, float64(coverage.Of))
				continue
			}
			if next.plan, err = (enumerate.Search{Atoms: n, Family: searched[stratum]}).Plan(ctx); err != nil {
				return nil, err
			}
			if next.digest = next.plan.Digest(); coverage.Started() && coverage.Plan != next.digest {
				return nil, errOtherPlan(next.layer, coverage.Plan, next.digest)
			}
			share := j.Shard.Units(next.plan)
			next.units = slices.DeleteFunc(slices.Clone(share), isCurrent)
			tracker.Expect(next.work(next.units...), next.work(share...)-next.work(next.units...))
			tasks = append(tasks, next)
		}
	}
	return tasks, nil
}

func errOtherPlan(layer store.Layer, stored, offered string) error {
	return fmt.Errorf("%v is stored in the work units of plan %s, which cannot be mixed with those of plan %s", layer, stored, offered)
}

// mark brings the store's marks of Tutte-uniqueness up to its catalog.
func mark(ctx context.Context, target store.Store, catalog *store.Catalog) error {
	marks := catalog.TutteUniqueness()
	maps.DeleteFunc(marks, func(id record.ClassID, unique bool) bool {
		stored, marked := catalog.Marks[id]
		return marked && stored == unique
	})
	if len(marks) == 0 {
		return nil
	}
	return target.MarkTutteUnique(ctx, marks)
}
