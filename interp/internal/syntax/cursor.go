package syntax

import "unicode/utf8"

// Cursor finds the positions of many spans that lie near each other. It counts from the last one, so a long line is not
// scanned from its start each time.
type Cursor struct {
	last         Span
	line, column int
}

// Position is Span.Position.
func (c *Cursor) Position(s Span) (line, column int) {
	start, end := s.Source.LineBounds(c.line)
	switch text := s.Source.Text; {
	case s.Source != c.last.Source || s.Start < start || s.Start >= end:
		c.line, c.column = s.Position()
	case s.Start >= c.last.Start:
		c.column += utf8.RuneCountInString(text[c.last.Start:s.Start])
	default:
		c.column -= utf8.RuneCountInString(text[s.Start:c.last.Start])
	}
	c.last = s
	return c.line, c.column
}
