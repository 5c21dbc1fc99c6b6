package query

import (
	"context"
	"strings"

	"matroiddb/internal/canon"
	"matroiddb/internal/fault"
	"matroiddb/internal/store"
)

const (
	// ShortestPrefix is the least number of digits by which a key may be given.
	ShortestPrefix = 8
	keyDigits      = 2 * len(canon.Key{})
	// mostCandidates is how many matroids a message about an ambiguous prefix names.
	mostCandidates = 5
)

// IsKey reports whether the text has the form of a key or of a prefix that Find takes.
func IsKey(text string) bool {
	return len(text) >= ShortestPrefix && len(text) <= keyDigits && strings.Trim(text, "0123456789abcdefABCDEF") == ""
}

// Find returns the stored matroid with a key, or with the only key that starts with these digits.
func (s *Service) Find(ctx context.Context, prefix string) (Item, error) {
	if !IsKey(prefix) {
		return Item{}, fault.Parameter("key", "%s is not a key: that is %d hexadecimal digits, or at least the first %d of them",
			fault.Quote(prefix), keyDigits, ShortestPrefix)
	}
	prefix = strings.ToLower(prefix)
	var ends [2]canon.Key
	for i, padding := range []string{"0", "f"} {
		var err error
		if ends[i], err = canon.ParseKey(prefix + strings.Repeat(padding, keyDigits-len(prefix))); err != nil {
			return Item{}, err
		}
	}
	items, err := s.between(ctx, ends[0], ends[1])
	switch {
	case err != nil:
		return Item{}, err
	case len(items) == 0:
		return Item{}, s.notFound(prefix)
	case len(items) > 1:
		var keys []string
		for _, item := range items {
			keys = append(keys, item.Key.String())
		}
		return Item{}, fault.New(fault.Ambiguous, "several keys start with %s, among them %s: give more digits",
			prefix, strings.Join(keys, ", "))
	}
	return items[0], nil
}

func (s *Service) notFound(prefix string) error {
	if s.options.Ingest != nil && s.options.Ingest.State().Running {
		return fault.New(fault.NotFound, "no matroid with the key %s is stored yet; the database is still being generated", prefix)
	}
	return fault.New(fault.NotFound, "no matroid with the key %s is stored; lookup takes any matroid by its coatoms", prefix)
}

func (s *Service) between(ctx context.Context, first, last canon.Key) (items []Item, err error) {
	snapshot, err := s.Snapshot(ctx)
	if err != nil {
		return nil, err
	}
	var entries []store.Entry
	if entries, err = s.store.Between(ctx, first, last, mostCandidates); err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if item, ok := snapshot.item(entry); ok {
			items = append(items, item)
		}
	}
	return items, nil
}
