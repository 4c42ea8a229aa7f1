package syntax

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Limits on source text.
const (
	MaxSource  = 4 << 20 // bytes
	MaxNesting = 1000    // lists
)

// Oversized is the message for a text that is longer than MaxSource.
func Oversized(name string) string { return "source limit reached: " + name + " is over 4 MiB" }

// Source is a named text.
type Source struct {
	Name string
	Text string
	// Hidden marks text that the user did not write, such as a library. Its forms get no positions.
	Hidden bool
	// Advice is where the machine's advisor keeps what it has found in the text, so that it lasts as long as the text does.
	Advice     any
	lineStarts []int32
}

// Span is a stretch of a source, in bytes. The zero Span is no place at all.
type Span struct {
	Source     *Source
	Start, End int32
}

// Span gives the stretch between two offsets.
func (s *Source) Span(start, end int) Span {
	if s.Hidden {
		return Span{}
	}
	return Span{s, int32(start), int32(end)}
}

// Known reports whether the span is a place.
func (s Span) Known() bool { return s.Source != nil }

// Or gives the span if it is known, and otherwise the other one.
func (s Span) Or(other Span) Span {
	if s.Known() {
		return s
	}
	return other
}

// Text gives what is written in the span.
func (s Span) Text() string {
	if !s.Known() {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Position gives where a known span starts. Both numbers count from 1, the column in characters.
func (s Span) Position() (line, column int) {
	line, before, _ := s.Line()
	return line, utf8.RuneCountInString(before) + 1
}

// Line gives the number of the line where a known span starts, and that line's text, split there.
func (s Span) Line() (number int, before, after string) {
	source, starts := s.Source, s.Source.lines()
	number = sort.Search(len(starts), func(i int) bool { return starts[i] > s.Start })
	after = source.Text[s.Start:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	return number, strings.TrimPrefix(source.Text[starts[number-1]:s.Start], byteOrderMark), after
}

// LineBounds gives the offsets at which a line and the next begin. Both are 0 if there is no such line.
func (s *Source) LineBounds(line int) (start, end int32) {
	switch starts := s.lines(); {
	case line < 1 || line > len(starts):
		return 0, 0
	case line == len(starts):
		return starts[line-1], int32(len(s.Text))
	default:
		return starts[line-1], starts[line]
	}
}

func (s *Source) lines() []int32 {
	if s.lineStarts == nil {
		s.lineStarts = lineStarts(s.Text)
	}
	return s.lineStarts
}

func lineStarts(text string) []int32 {
	starts := []int32{0}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, int32(i+1))
		}
	}
	return starts
}
