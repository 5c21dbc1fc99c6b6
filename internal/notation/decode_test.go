package notation_test

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"matroiddb/internal/notation"
)

func TestDecode(t *testing.T) {
	const want = "“Zoë” – x²\n1 2 3\n\n1 4 5\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":                   unicode.UTF8,
		"UTF-8 with a mark":       unicode.UTF8BOM,
		"UTF-16LE":                unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":                unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE without a mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE without a mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":                utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":                utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":            charmap.Windows1252,
	} {
		for _, text := range []string{want, "“Zoë” – x²\r\n1 2 3\r\n\r\n1 4 5\r\n\x1a", "“Zoë” – x²\r1 2 3\r\r1 4 5\r"} {
			encoded, err := e.NewEncoder().Bytes([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := notation.Decode(encoded); got != want || err != nil {
				t.Errorf("%s: %q gives %q, %v", name, text, got, err)
			}
		}
	}
}
