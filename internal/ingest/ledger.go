package ingest

import (
	"fmt"
	"slices"

	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// ledger holds entries against the counts that their work units state.
type ledger struct {
	units   []store.Unit
	classes map[record.ClassID]int64 // the stated counts
	found   map[unitID]map[record.ClassID]int64
}

type unitID struct {
	layer store.Layer
	index int
}

func newLedger(units []store.Unit) *ledger {
	l := &ledger{units: units, classes: map[record.ClassID]int64{}, found: map[unitID]map[record.ClassID]int64{}}
	for _, unit := range units {
		l.found[unitID{unit.Layer, unit.Index}] = map[record.ClassID]int64{}
		for _, tally := range unit.Tally {
			l.classes[tally.Class] += tally.Count
		}
	}
	return l
}

// tick counts an entry of the class, and reports whether it belongs to one of the units.
func (l *ledger) tick(class *record.Class, entry store.Entry) bool {
	counts, ours := l.found[unitID{store.LayerOf(class), entry.Unit}]
	if ours {
		counts[class.ID]++
	}
	return ours
}

// differences describes each unit whose entries are not those that it counts.
func (l *ledger) differences() (lines []string) {
	for _, unit := range l.units {
		found := unit
		if found.Tally = store.Tallies(l.found[unitID{unit.Layer, unit.Index}]); !slices.Equal(found.Tally, unit.Tally) {
			lines = append(lines, fmt.Sprintf("work unit %s counts %d matroids in %d classes, which does not match its %d entries in %d classes",
				unit.Name(), unit.Matroids(), len(unit.Tally), found.Matroids(), len(found.Tally)))
		}
	}
	return lines
}
