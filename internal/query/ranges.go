package query

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"matroiddb/internal/fault"
)

// ranges is a union of intervals of integers.
type ranges []interval

// interval holds both its ends.
type interval struct{ least, most int64 }

// parseRanges reads 14, 9,11, 10..12, 2.. and ..4.
func parseRanges(parameter, text string) (all ranges, err error) {
	for _, word := range words(text) {
		least, most, isInterval := strings.Cut(word, "..")
		if !isInterval {
			most = least
		}
		valid := least != "" || most != ""
		bound := func(text string, open int64) int64 {
			if text == "" {
				return open
			}
			value, err := strconv.ParseUint(text, 10, 63)
			valid = valid && err == nil
			return int64(value)
		}
		next := interval{bound(least, 0), bound(most, math.MaxInt64)}
		if !valid {
			return nil, fault.Parameter(parameter, "%s takes whole numbers below 2^63, written as 14, 9,11, 10..12, 2.. or ..4, "+
				"and not %s", parameter, fault.Quote(word))
		}
		if next.least > next.most {
			return nil, fault.Parameter(parameter, "the range %s of %s is empty: did you mean %s..%s?", word, parameter, most, least)
		}
		all = append(all, next)
	}
	return all, nil
}

func (r ranges) has(value int64) bool {
	return slices.ContainsFunc(r, func(i interval) bool { return i.least <= value && value <= i.most })
}

func (r ranges) intersect(other ranges) (both ranges) {
	for _, a := range r {
		for _, b := range other {
			if common := (interval{max(a.least, b.least), min(a.most, b.most)}); common.least <= common.most {
				both = append(both, common)
			}
		}
	}
	return both
}
