// Package textfile reads text in the encodings that editors and spreadsheets
// save, and writes files so that a failure leaves the old contents whole.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const byteOrderMark = "\uFEFF"

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark. It
// recognizes UTF-8 and UTF-16, with or without a mark, and Windows-1252.
// Damaged text is an error, since a guess could change a formula.
func Decode(data []byte) (string, error) {
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	if strings.Contains(text, "\x00") {
		return "", errors.New("not text in UTF-8, UTF-16 or Windows-1252: it holds a zero byte")
	}
	text = strings.TrimPrefix(text, byteOrderMark)
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return text, nil
}

func toUTF8(data []byte) (string, error) {
	if order := utf16Order(data); order != nil {
		return fromUTF16(data, order)
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	if offset, mixed := strayByte(data); mixed {
		line := 1 + bytes.Count(data[:offset], []byte("\n"))
		return "", fmt.Errorf("line %d: the text is UTF-8, but byte 0x%02X is not; save it again as UTF-8", line, data[offset])
	}
	return charmap.Windows1252.NewDecoder().String(string(data))
}

// strayByte finds the first byte that is not UTF-8, and reports whether the
// rest is UTF-8 all the same. Windows-1252 text may hold a valid sequence by
// accident, as "×½" is, but hardly more of them than invalid bytes.
func strayByte(data []byte) (offset int, mixed bool) {
	valid, invalid := 0, 0
	for n := 0; n < len(data); {
		r, size := utf8.DecodeRune(data[n:])
		if r == utf8.RuneError && size == 1 {
			if invalid++; invalid == 1 {
				offset = n
			}
		} else if size > 1 {
			valid++
		}
		n += size
	}
	return offset, valid >= invalid || bytes.HasPrefix(data, []byte(byteOrderMark))
}

// utf16Order returns the byte order if data is UTF-16. Without a mark it goes
// by the zero bytes of ASCII characters, which no other encoding has.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	sample := data[:min(len(data), 4096)]
	var zeros [2]int // at even and at odd offsets
	for n, b := range sample {
		if b == 0 {
			zeros[n%2]++
		}
	}
	switch often := len(sample) / 8; {
	case zeros[1] > often && zeros[1] > 4*zeros[0]:
		return binary.LittleEndian
	case zeros[0] > often && zeros[0] > 4*zeros[1]:
		return binary.BigEndian
	}
	return nil
}

// fromUTF16 is strict where the decoder of x/text substitutes U+FFFD.
func fromUTF16(data []byte, order binary.ByteOrder) (string, error) {
	if len(data)%2 != 0 {
		return "", errors.New("the UTF-16 text is cut off in the middle of a character")
	}
	var text strings.Builder
	text.Grow(len(data) / 2)
	for n := 0; n < len(data); n += 2 {
		r := rune(order.Uint16(data[n:]))
		if utf16.IsSurrogate(r) {
			var low rune
			if n += 2; n < len(data) {
				low = rune(order.Uint16(data[n:]))
			}
			if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
				return "", fmt.Errorf("line %d: the UTF-16 text holds half a character", 1+strings.Count(text.String(), "\n"))
			}
		}
		text.WriteRune(r)
	}
	return text.String(), nil
}
