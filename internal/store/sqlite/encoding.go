package sqlite

import (
	"encoding/binary"
	"errors"
	"slices"

	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// setWidth is the number of bytes in a set of n atoms.
func setWidth(n int) int { return (n + 7) / 8 }

// appendSet writes the bits of a set, least byte first.
func appendSet(blob []byte, set matroid.Set, n int) []byte {
	for i := range setWidth(n) {
		blob = append(blob, byte(set>>(8*i)))
	}
	return blob
}

func decodeMatroid(n int, blob []byte) (matroid.Matroid, error) {
	width := setWidth(n)
	if width < 1 || len(blob)%width != 0 {
		return matroid.Matroid{}, errors.New("its coatoms are cut short")
	}
	coatoms := make([]matroid.Set, len(blob)/width)
	for i := range coatoms {
		for j, bits := range blob[i*width:][:width] {
			coatoms[i] |= matroid.Set(bits) << (8 * j)
		}
	}
	return matroid.New(n, coatoms)
}

// encodeTally writes each class id in eight bytes, most significant first, and its count as a varint.
func encodeTally(tallies []store.Tally) []byte {
	blob := []byte{}
	for _, tally := range tallies {
		blob = binary.BigEndian.AppendUint64(blob, uint64(tally.Class))
		blob = binary.AppendUvarint(blob, uint64(tally.Count))
	}
	return blob
}

func decodeTally(blob []byte) ([]store.Tally, error) {
	tallies := slices.Grow([]store.Tally(nil), len(blob)/9)
	for len(blob) > 0 {
		count, size := binary.Uvarint(blob[min(8, len(blob)):])
		if size <= 0 {
			return nil, errors.New("its counts are cut short")
		}
		tallies = append(tallies, store.Tally{Class: record.ClassID(binary.BigEndian.Uint64(blob)), Count: int64(count)})
		blob = blob[8+size:]
	}
	return tallies, nil
}
