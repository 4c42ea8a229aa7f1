package lispy

import (
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Strings are UTF-8, but programs count code points. A long string is therefore walked once, and
// the offset of every so many characters is noted.
const charactersPerMark = 32

type stringIndex struct {
	count int
	marks []int32
}

// stringIndexes is a cache that holds until the next collection, which may give the rows to other strings.
type stringIndexes struct {
	collections int
	known       map[heap.Value]stringIndex
	// A loop over a string asks about the same one again and again.
	latest      heap.Value
	latestIndex stringIndex
}

func (l *language) indexOf(s heap.Value) stringIndex {
	if l.strings.known == nil || l.strings.collections != l.h.Collections {
		l.strings = stringIndexes{collections: l.h.Collections, known: map[heap.Value]stringIndex{}}
	}
	if l.strings.latest != s {
		l.strings.latest, l.strings.latestIndex = s, l.findIndex(s)
	}
	return l.strings.latestIndex
}

func (l *language) findIndex(s heap.Value) stringIndex {
	text := l.h.Bytes(s)
	if len(text) <= charactersPerMark {
		return stringIndex{count: utf8.RuneCount(text)}
	}
	index, ok := l.strings.known[s]
	if ok {
		return index
	}
	l.h.Work += len(text) / 4
	index.count = utf8.RuneCount(text)
	if index.count < len(text) {
		for offset := 0; offset < len(text); offset = skipCharacters(text, offset, charactersPerMark) {
			index.marks = append(index.marks, int32(offset))
		}
	}
	l.strings.known[s] = index
	return index
}

func skipCharacters(text []byte, offset, n int) int {
	for range n {
		_, size := utf8.DecodeRune(text[offset:])
		offset += size
	}
	return offset
}

// character gives character i of a string, as a string.
func (l *language) character(s heap.Value, i int) heap.Value {
	text, index, offset := l.h.Bytes(s), l.indexOf(s), i
	if index.marks != nil {
		offset = skipCharacters(text, int(index.marks[i/charactersPerMark]), i%charactersPerMark)
	} else if index.count < len(text) {
		offset = skipCharacters(text, 0, i)
	}
	end := offset + 1
	if text[offset] >= utf8.RuneSelf {
		end = skipCharacters(text, offset, 1)
	}
	character, bytes := l.h.NewString(end - offset)
	copy(bytes, text[offset:end])
	return character
}
