package main

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// decodeSource reads UTF-8, UTF-16 or, failing those, Windows-1252.
func decodeSource(data []byte) string {
	if order := utf16Order(data); order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		return string(utf16.Decode(units))
	}
	if utf8.Valid(data) {
		return string(data)
	}
	// From #x80 to #x9F, Windows-1252 differs from the start of Unicode.
	special := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	var text strings.Builder
	for _, b := range bytes.TrimPrefix(data, []byte("\ufeff")) {
		if b >= 0x80 && b <= 0x9F {
			text.WriteRune(special[b-0x80])
		} else {
			text.WriteRune(rune(b))
		}
	}
	return text.String()
}

// utf16Order gives nil for other encodings. Without a byte-order mark, the zero halves of ASCII characters give UTF-16 away.
func utf16Order(data []byte) binary.ByteOrder {
	start := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1] > len(start)/4:
		return binary.LittleEndian
	case zeros[0] > len(start)/4:
		return binary.BigEndian
	}
	return nil
}
