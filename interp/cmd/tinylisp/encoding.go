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
	return decodeUTF8OrWindows(string(data))
}

// decodeUTF8OrWindows reads UTF-8 or, failing that, Windows-1252.
func decodeUTF8OrWindows(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	data, _ := charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix([]byte(text), []byte("\ufeff")))
	return string(data)
}

// fromUTF16 converts a stream to UTF-8 if it is in UTF-16. It looks only at the bytes that have already arrived,
// because the writer may be waiting for a prompt before it sends more.
func fromUTF16(in io.Reader) *bufio.Reader {
	buffered := bufio.NewReader(in)
	_, _ = buffered.Peek(1) // The next read meets the same error.
	start, _ := buffered.Peek(buffered.Buffered())
	if decoder := utf16Decoder(start); decoder != nil {
		return bufio.NewReader(decoder.Reader(buffered))
	}
	return buffered
}

// utf16Decoder gives a decoder if the data is UTF-16, and otherwise nil. Without a byte-order mark, UTF-16 is
// recognised by the zero byte in each of its ASCII characters.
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
