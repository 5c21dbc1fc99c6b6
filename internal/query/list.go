package query

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// The sizes of a page.
const (
	DefaultLimit = 20
	MaxLimit     = 1000
)

// streamBatch is how many entries a stream reads from the store at a time.
const streamBatch = 4000

// Selection is a list of matroids in an order.
type Selection struct {
	Filter Filter
	Order  Order
}

// Item is one stored matroid.
type Item struct {
	Key     canon.Key
	Matroid matroid.Matroid
	Class   *Class
	Moduli  *record.Moduli // nil unless it is representable
}

// Record returns the item as the API writes it.
func (i Item) Record() record.Matroid {
	return record.Matroid{Key: &i.Key, Coatoms: record.Coatoms(i.Matroid), Properties: i.Class.Properties}
}

// Page is a part of a list.
type Page struct {
	Total
	Items  []Item
	Cursor string // for the next page; empty on the last
}

// List returns up to limit matroids, from the start or after the cursor of an earlier page.
func (s *Service) List(ctx context.Context, selection Selection, cursor string, limit int) (Page, error) {
	stream, err := s.Stream(ctx, selection)
	if err != nil {
		return Page{}, err
	}
	if cursor != "" {
		after, err := stream.snapshot.parseCursor(selection, cursor)
		if err != nil {
			return Page{}, err
		}
		if !stream.seek(after) {
			return Page{}, errCursor
		}
	}
	page := Page{Total: stream.Total}
	// One more than asked for tells whether there is a next page.
	if page.Items, err = stream.read(ctx, limit+1); len(page.Items) > limit {
		page.Items = page.Items[:limit]
		last := page.Items[limit-1]
		page.Cursor = stream.snapshot.cursor(selection, position{last.Class.ID, last.Key})
	}
	return page, err
}

// Stream is a list as it was at one moment, to be read once from start to end. It holds nothing open in the store.
type Stream struct {
	Total
	store    store.Reader
	snapshot *Snapshot
	byKey    bool
	runs     [][]record.ClassID // those left; each is read with one kind of scan
	from     canon.Key          // in the first run
}

// Stream returns the list of the selected matroids.
func (s *Service) Stream(ctx context.Context, selection Selection) (*Stream, error) {
	snapshot, err := s.Snapshot(ctx)
	if err != nil {
		return nil, err
	}
	return snapshot.stream(s.store, selection), nil
}

func (s *Snapshot) stream(reader store.Reader, selection Selection) *Stream {
	classes, total := s.matching(selection.Filter)
	stream := &Stream{Total: total, store: reader, snapshot: s, byKey: selection.Order.byKey}
	ids, start := make([]record.ClassID, 0, len(classes)), 0
	for group := range selection.Order.groups(classes) {
		for _, class := range group {
			ids = append(ids, class.ID)
		}
		if stream.byKey || len(ids) == len(classes) {
			stream.runs, start = append(stream.runs, ids[start:]), len(ids)
		}
	}
	return stream
}

// Each passes all the matroids to visit, some thousands at a time, and reads the next ones meanwhile. It fails
// unless they are as many as the total.
func (s *Stream) Each(ctx context.Context, visit func([]Item) error) error {
	items, err := s.read(ctx, streamBatch)
	var count int64
	for err == nil && len(items) > 0 {
		var reader errgroup.Group
		current := items
		reader.Go(func() (err error) {
			items, err = s.read(ctx, streamBatch)
			return err
		})
		count += int64(len(current))
		err = cmp.Or(visit(current), reader.Wait())
	}
	if err == nil && count != s.Total.Total {
		return fmt.Errorf("%w: it counts %d matroids here, but holds %d", store.ErrDamaged, s.Total.Total, count)
	}
	return err
}

// seek moves to just after a position, and reports whether its class is in what is left of the list.
func (s *Stream) seek(after position) bool {
	for i, run := range s.runs {
		if j := slices.Index(run, after.class); j >= 0 {
			if s.runs, s.from = s.runs[i:], store.Successor(after.key); !s.byKey {
				s.runs[0] = run[j:]
			}
			return true
		}
	}
	return false
}

// read returns the next items, and fewer than limit only at the end.
func (s *Stream) read(ctx context.Context, limit int) ([]Item, error) {
	items := make([]Item, 0, min(int64(limit), s.Total.Total))
	for len(items) < limit && len(s.runs) > 0 {
		scan, read := store.Scan{Classes: s.runs[0], From: s.from, Limit: limit - len(items)}, s.store.ByKey
		if !s.byKey {
			scan.Classes, read = s.enough(scan.Limit), s.store.ByClass
		}
		entries, err := read(ctx, scan)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if item, ok := s.snapshot.item(entry); ok {
				items = append(items, item)
			}
		}
		if len(entries) == scan.Limit {
			last := entries[len(entries)-1]
			s.seek(position{last.Class, last.Key})
		} else if s.runs[0], s.from = s.runs[0][len(scan.Classes):], (canon.Key{}); len(s.runs[0]) == 0 {
			s.runs = s.runs[1:]
		}
	}
	return items, nil
}

// enough returns the next classes, as many as hold count matroids even if the first is nearly used up.
func (s *Stream) enough(count int) []record.ClassID {
	classes, size := s.runs[0], 1
	for missing := int64(count); missing > 0 && size < len(classes); size++ {
		missing -= s.snapshot.byID[classes[size]].Count
	}
	return classes[:size]
}

// item joins an entry to its class, and reports false if the entry was committed after the snapshot or not at all.
func (s *Snapshot) item(entry store.Entry) (Item, bool) {
	item := Item{Key: entry.Key, Matroid: entry.Matroid, Class: s.byID[entry.Class], Moduli: entry.Moduli}
	return item, s.catalog.Holds(entry)
}
