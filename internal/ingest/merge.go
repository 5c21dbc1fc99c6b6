package ingest

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"matroiddb/internal/canon"
	"matroiddb/internal/progress"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Merge copies the work units that the target lacks, or has from earlier algorithms. Entries go first and the
// units' records last, so a merge that is stopped, or that finds the source damaged, adds nothing to any count.
func Merge(ctx context.Context, target store.Store, source store.Reader, tracker *progress.Tracker) error {
	target = patient{target, tracker}
	have, err := target.Catalog(ctx)
	if err != nil {
		return err
	}
	offered, err := source.Catalog(ctx)
	if err != nil {
		return err
	}
	units, err := wantedUnits(have, offered)
	if err != nil {
		return err
	}
	wanted := newLedger(units)
	classes := slices.SortedFunc(maps.Values(offered.Classes), func(a, b *record.Class) int { return cmp.Compare(a.ID, b.ID) })
	classes = slices.DeleteFunc(classes, func(class *record.Class) bool { return wanted.classes[class.ID] == 0 })
	scan := store.Scan{Limit: entriesPerCommit}
	for _, class := range classes {
		scan.Classes = append(scan.Classes, class.ID)
		tracker.Expect(float64(wanted.classes[class.ID]), 0)
	}
	for len(scan.Classes) > 0 {
		entries, err := source.ByClass(ctx, scan)
		if err != nil {
			return err
		}
		if len(entries) < scan.Limit {
			scan.Classes = nil
		} else {
			scan = scan.AfterInClass(entries[len(entries)-1])
		}
		entries = slices.DeleteFunc(entries, func(e store.Entry) bool { return !wanted.tick(offered.Classes[e.Class], e) })
		if i := slices.IndexFunc(entries, func(e store.Entry) bool { return canon.KeyOf(e.Matroid) != e.Key }); i >= 0 {
			return fmt.Errorf("%w: entry %v does not hold the matroid with that key", store.ErrDamaged, entries[i].Key)
		}
		if err := target.Commit(ctx, store.Batch{Classes: classes, Entries: entries}); err != nil {
			return err
		}
		tracker.Advance(float64(len(entries)), int64(len(entries)))
	}
	if differences := wanted.differences(); len(differences) > 0 {
		return fmt.Errorf("%w: %s", store.ErrDamaged, differences[0])
	}
	for _, layer := range offered.Layers() {
		if coverage := offered.Coverage(layer); !have.Coverage(layer).Started() {
			units = append(units, store.Announcement(layer, coverage.Plan, coverage.Of))
		}
	}
	if err := target.Commit(ctx, store.Batch{Classes: classes, Units: units}); err != nil {
		return err
	}
	if have, err = target.Catalog(ctx); err != nil {
		return err
	}
	return mark(ctx, target, have)
}

func wantedUnits(have, offered *store.Catalog) (units []store.Unit, err error) {
	for _, unit := range offered.Units() {
		coverage := have.Coverage(unit.Layer)
		if coverage.Started() && coverage.Plan != unit.Plan {
			return nil, errOtherPlan(unit.Layer, coverage.Plan, unit.Plan)
		}
		if coverage.Units[unit.Index].Algorithms < unit.Algorithms {
			units = append(units, unit)
		}
	}
	return units, nil
}

// Missing names the work units that the layers which were begun still lack, one layer a line.
func Missing(catalog *store.Catalog) (lines []string) {
	for _, layer := range catalog.Layers() {
		coverage := catalog.Coverage(layer)
		if missing := coverage.Missing(); len(missing) > 0 {
			lines = append(lines, fmt.Sprintf("%v: %d of %d units: %s", layer, len(missing), coverage.Of, spans(missing)))
		}
	}
	return lines
}

// spans writes ascending numbers with the runs shortened, as in 0..3, 7.
func spans(numbers []int) string {
	var parts []string
	for start, end := 0, 0; start < len(numbers); start = end {
		for end = start + 1; end < len(numbers) && numbers[end] == numbers[end-1]+1; {
			end++
		}
		if parts = append(parts, fmt.Sprint(numbers[start])); end > start+1 {
			parts[len(parts)-1] += fmt.Sprint("..", numbers[end-1])
		}
	}
	return strings.Join(parts, ", ")
}
