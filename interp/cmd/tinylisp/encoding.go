package main

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// decodeSource reads UTF-8, UTF-16 or, failing those, Windows-1252.
func decodeSource(data []byte) string {
	if decoder := utf16Decoder(data); decoder != nil {
		data, _ = decoder.Bytes(data) // Decoders replace what they cannot read.
	}
	return decodeNarrow(string(data))
}

// decodeNarrow reads UTF-8 or, failing that, Windows-1252.
func decodeNarrow(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	data, _ := charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix([]byte(text), []byte("\ufeff")))
	return string(data)
}

// narrowed turns a stream of UTF-16 into UTF-8. It judges by what has come, since the writer may be waiting for a prompt.
func narrowed(in io.Reader) *bufio.Reader {
	buffered := bufio.NewReader(in)
	_, _ = buffered.Peek(1) // The next read meets the same error.
	start, _ := buffered.Peek(buffered.Buffered())
	if decoder := utf16Decoder(start); decoder != nil {
		return bufio.NewReader(decoder.Reader(buffered))
	}
	return buffered
}

// utf16Decoder gives nil for other encodings. Without a byte-order mark, the zero halves of ASCII characters give UTF-16 away.
func utf16Decoder(data []byte) *encoding.Decoder {
	start := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1] > len(start)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case zeros[0] > len(start)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	}
	return nil
}
