package syntax

import (
	"strconv"
	"strings"
)

// guessMissing says where the form that starts at an offset probably lacks a ")": before the first
// line that is indented no further than a list that is still open.
func (r *Reader) guessMissing(start int) string {
	if r.Source.Hidden {
		return ""
	}
	text := r.Source.Text
	var columns []int
	end, lineStart := start, strings.LastIndexAny(text[:start], "\r\n")+1
	column := width(0, strings.TrimPrefix(text[lineStart:start], byteOrderMark))
	for t := r.Grammar.Scan(text, start); t.Kind != End; t = r.Grammar.Scan(text, t.End) {
		gap := text[end:t.Start]
		column = width(column, gap)
		if strings.ContainsAny(gap, "\r\n") && t.Kind != Close && len(columns) > 0 && column <= columns[len(columns)-1] {
			break
		}
		if t.Kind == Open {
			columns = append(columns, column)
		} else if t.Kind == Close && len(columns) > 0 {
			columns = columns[:len(columns)-1]
		}
		column, end = width(column, text[t.Start:t.End]), t.End
	}
	line, _ := r.Source.Span(end, end).Position()
	return "; going by the indentation, at the end of line " + strconv.Itoa(line)
}

// width gives the screen column that is reached by writing text from another.
func width(column int, text string) int {
	for _, c := range text {
		switch c {
		case '\n', '\r':
			column = 0
		case '\t':
			column += 8 - column%8
		default:
			column++
		}
	}
	return column
}
