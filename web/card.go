package web

import (
	"context"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/names"
	"matroiddb/internal/query"
	"matroiddb/internal/record"
)

// card is a stored matroid in a list or a gallery.
type card struct {
	*record.Properties
	Key  canon.Key
	Name string // empty for most
}

func newCard(ctx context.Context, item query.Item) card {
	return card{Properties: &item.Class.Properties, Key: item.Key, Name: firstName(ctx, item.Matroid)}
}

func firstName(ctx context.Context, canonical matroid.Matroid) string {
	if all := names.Of(ctx, canonical); len(all) > 0 {
		return all[0]
	}
	return ""
}

func shortKey(key canon.Key) string { return key.String()[:query.ShortestPrefix] }

// ShortKey returns the first digits of the key.
func (c card) ShortKey() string { return shortKey(c.Key) }

// Class names the strongest that is known to hold of the three properties that make every representation free.
func (c card) Class() string {
	switch {
	case c.Supersolvable:
		return "supersolvable"
	case c.InductivelyFree == record.True:
		return "inductively free"
	case c.DivisionallyFree:
		return "divisionally free"
	case c.StronglyBalanced:
		return "strongly balanced"
	}
	return ""
}
