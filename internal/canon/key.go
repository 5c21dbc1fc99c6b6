package canon

import (
	"bytes"
	"crypto/sha1"
	"encoding/hex"
	"fmt"

	"matroiddb/internal/matroid"
)

// Key names an isomorphism class as Barakat, Behrends, Jefferson, Kühne and Leuner do in their database.
type Key [sha1.Size]byte

// KeyOf returns the key of a matroid that is already in canonical form: the SHA-1 of all its coatoms as GAP prints
// them, between two spaces and followed by a newline.
func KeyOf(canonical matroid.Matroid) Key {
	var buffer [2048]byte // enough for 18 atoms
	text := append(buffer[:0], " ["...)
	var joined [matroid.MaxAtoms]matroid.Set
	for _, coatom := range canonical.LongCoatoms() {
		text = append(text, " ["...)
		for atom := range coatom.All() {
			joined[atom] |= coatom
			text = appendAtom(text, atom)
		}
		text = append(text[:len(text)-1], " ],"...)
	}
	for first := range canonical.N() {
		for second := range (canonical.Atoms() &^ matroid.FirstAtoms(first+1) &^ joined[first]).All() {
			text = appendAtom(appendAtom(append(text, " ["...), first), second)
			text = append(text[:len(text)-1], " ],"...)
		}
	}
	return sha1.Sum(append(text[:len(text)-1], " ] \n"...))
}

// appendAtom appends a space, the atom counted from 1, and a comma.
func appendAtom(text []byte, atom int) []byte {
	number := byte(atom + 1)
	if number < 10 {
		return append(text, ' ', '0'+number, ',')
	}
	return append(text, ' ', '0'+number/10, '0'+number%10, ',')
}

// ParseKey reads 40 hexadecimal digits, in either case.
func ParseKey(text string) (Key, error) {
	var key Key
	if len(text) != hex.EncodedLen(len(key)) {
		return Key{}, fmt.Errorf("%.50q is not a key, which has 40 hexadecimal digits", text)
	}
	if _, err := hex.Decode(key[:], []byte(text)); err != nil {
		return Key{}, fmt.Errorf("%q is not a key, which has only the digits 0-9 and a-f", text)
	}
	return key, nil
}

// String gives the key in lower-case hexadecimal.
func (k Key) String() string { return hex.EncodeToString(k[:]) }

// AppendText implements encoding.TextAppender. It never fails.
func (k Key) AppendText(text []byte) ([]byte, error) { return hex.AppendEncode(text, k[:]), nil }

// MarshalText implements encoding.TextMarshaler.
func (k Key) MarshalText() ([]byte, error) { return k.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler.
func (k *Key) UnmarshalText(text []byte) error {
	key, err := ParseKey(string(text))
	if err == nil {
		*k = key
	}
	return err
}

// Compare orders keys as their texts are ordered.
func (k Key) Compare(other Key) int { return bytes.Compare(k[:], other[:]) }
