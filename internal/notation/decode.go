package notation

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"matroiddb/internal/fault"
)

const byteOrderMark = "\ufeff"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n")

// Decode returns a file as UTF-8 with \n for line ends and no byte order mark. It recognises UTF-16 and UTF-32,
// with or without a mark, and takes what is not Unicode as Windows-1252. It refuses a file that is not text.
func Decode(text []byte) (string, error) {
	if e := encodingOf(text); e != nil {
		var err error
		if text, err = e.NewDecoder().Bytes(text); err != nil {
			return "", fault.New(fault.Syntax, "the text is in no known encoding; save it as UTF-8")
		}
	}
	text = bytes.TrimRight(bytes.TrimPrefix(text, []byte(byteOrderMark)), "\x00\x1a")
	if bytes.IndexByte(text, 0) >= 0 {
		return "", fault.New(fault.Syntax, "this is not a text file; save a workbook as CSV, and unpack an archive")
	}
	decoded := norm.NFC.String(string(text)) // so that one label has one spelling
	for _, other := range []string{"\r", "\u2028", "\u2029", "\u0085"} {
		if strings.Contains(decoded, other) {
			return lineEnds.Replace(decoded), nil
		}
	}
	return decoded, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(text []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(text, []byte(mark)) }
	// Without a mark, the zero bytes of the digits and brackets give UTF-16 away.
	var zeros [2]int
	head := text[:min(len(text), 256)]
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), 4*zeros[1] > len(head) && 4*zeros[0] < zeros[1]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), 4*zeros[0] > len(head) && 4*zeros[1] < zeros[0]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(text):
		return charmap.Windows1252
	}
	return nil
}
