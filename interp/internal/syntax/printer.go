package syntax

import (
	"errors"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// MaxPrinted bounds the text of one value. Shared structure can make it far larger than the tables.
const MaxPrinted = 32 << 20

// The reasons why a value cannot be printed.
var (
	ErrCircular = errors.New("circular list")
	ErrTooLong  = errors.New("print limit reached: the value's text is over 32 MiB")
)

// Style is how a dialect prints.
type Style struct {
	// Atom appends anything but a cons.
	Atom func(text []byte, v heap.Value) []byte
	// Dot stands before a last tail that is not the empty list.
	Dot string
	// Shorthand, if set, lets a value be printed as a mark and another value, such as 'x for (quote x).
	Shorthand func(v heap.Value) (mark string, rest heap.Value, ok bool)
}

// Quotation takes a list of exactly two items apart, which is the shape that a mark stands for.
func Quotation(h *heap.Heap, v heap.Value) (head, quoted heap.Value, ok bool) {
	if v.Is(heap.KindCons) {
		if rest := h.Cdr(v); rest.Is(heap.KindCons) && h.Cdr(rest) == heap.Empty {
			return h.Car(v), h.Car(rest), true
		}
	}
	return heap.Empty, heap.Empty, false
}

// cellsBeforeCycleCheck is the number of cells after which the printer looks for a cycle, so short lists need no search.
const cellsBeforeCycleCheck = 4096

// Print appends a value. After an error the text is incomplete.
func (s *Style) Print(h *heap.Heap, text []byte, v heap.Value) ([]byte, error) {
	return s.print(h, text, v, len(text)+MaxPrinted)
}

// Show gives about the first limit bytes of a value's text, and "..." if there is more. It ends
// quickly on any value, circular or not.
func (s *Style) Show(h *heap.Heap, v heap.Value, limit int) string {
	text, err := s.print(h, nil, v, limit)
	if err == nil {
		return string(text)
	}
	if errors.Is(err, ErrCircular) {
		limit = min(limit, 60)
	}
	return Shorten(string(text), limit-1)
}

// Shorten cuts a text that is longer than limit bytes, between two characters, and adds "...".
func Shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && text[limit]&0xC0 == 0x80 {
		limit--
	}
	return text[:limit] + "..."
}

func (s *Style) print(h *heap.Heap, text []byte, root heap.Value, limit int) ([]byte, error) {
	var tails []heap.Value // what is left of each open list
	v := root
	for count := 0; ; count++ {
		if len(text) > limit || count > limit {
			return text, ErrTooLong
		}
		if count == cellsBeforeCycleCheck && h.Circular(root, s.look) {
			return text, ErrCircular
		}
		h.Work++
		if s.Shorthand != nil {
			if mark, rest, ok := s.Shorthand(v); ok {
				text, v = append(text, mark...), rest
				continue
			}
		}
		if v.Is(heap.KindCons) {
			text, tails, v = append(text, '('), append(tails, h.Cdr(v)), h.Car(v)
			continue
		}
		text = s.Atom(text, v)
		for len(tails) > 0 && tails[len(tails)-1] == heap.Empty {
			text, tails = append(text, ')'), tails[:len(tails)-1]
		}
		if len(tails) == 0 && len(text) > limit {
			return text, ErrTooLong
		} else if len(tails) == 0 {
			return text, nil
		}
		if tail := &tails[len(tails)-1]; tail.Is(heap.KindCons) {
			text, v, *tail = append(text, ' '), h.Car(*tail), h.Cdr(*tail)
		} else {
			text, v, *tail = append(text, s.Dot...), *tail, heap.Empty
		}
	}
}

// look lets the search for cycles pass through objects that print as lists.
func (s *Style) look(v heap.Value) heap.Value {
	if s.Shorthand != nil && !v.Is(heap.KindCons) {
		if _, rest, ok := s.Shorthand(v); ok {
			return rest
		}
	}
	return v
}

// OneLine gives the start of some source, on one short line.
func OneLine(source string) string {
	const width = 72
	return Shorten(strings.Join(strings.Fields(Shorten(source, 20*width)), " "), width)
}

// AppendAtom appends the usual text of an integer, the empty list, a symbol, or a string without its quotes.
// For any other value it appends other.
func AppendAtom(h *heap.Heap, text []byte, v heap.Value, other string) []byte {
	switch v.Kind() {
	case heap.KindInt:
		return strconv.AppendInt(text, int64(v.Int()), 10)
	case heap.KindEmpty:
		return append(text, "()"...)
	case heap.KindSymbol:
		return append(text, h.Name(v)...)
	case heap.KindString:
		return append(text, h.Bytes(v)...)
	}
	return append(text, other...)
}
