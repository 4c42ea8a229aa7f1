package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func (l *language) style(readably bool) syntax.Style {
	return syntax.Style{
		Dot:  " . ",
		Atom: func(text []byte, v heap.Value) []byte { return l.appendAtom(text, v, readably) },
		Shorthand: func(v heap.Value) (string, heap.Value, bool) {
			if v.Is(heap.KindFunction) {
				return "", l.function(v).Source, true
			}
			return l.quotation(v)
		},
	}
}

func (l *language) function(v heap.Value) *heap.Function { return l.h.Object(v).(*heap.Function) }

func (l *language) appendAtom(text []byte, v heap.Value, readably bool) []byte {
	switch v.Kind() {
	case heap.KindChar:
		if readably {
			return appendCharacter(text, byte(v))
		}
		return append(text, byte(v))
	case heap.KindString:
		if readably {
			return append(append(append(text, '"'), l.h.Bytes(v)...), '"')
		}
	case heap.KindMacro:
		return append(text, "#<MACRO "+l.h.Name(l.function(v).Name)+">"...)
	case heap.KindError:
		return append(text, "ERROR: "+errorCodes[v.ErrorCode()]...)
	case heap.KindBool, heap.KindEmpty:
		if v == heap.True {
			return append(text, 'T')
		}
		return append(text, "NIL"...)
	}
	return syntax.AppendAtom(l.h, text, v, "#<INTERNAL>") // Only the debugger's views show internal values.
}

func appendCharacter(text []byte, c byte) []byte {
	text = append(text, `#\`...)
	for _, named := range characterNames {
		if named.code == c {
			return append(text, named.name...)
		}
	}
	return append(text, c)
}

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string { return l.readable.Show(l.h, v, limit) }

// print writes one argument of the operation print.
func (l *language) print(v heap.Value) heap.Value {
	text := l.printBuffer[:0]
	if last := l.M.LastByte; v.Is(heap.KindInt) && v.Int() >= 0 && last != '\n' && last != ' ' && last != '\t' {
		text = append(text, ' ')
	}
	text, err := l.plain.Print(l.h, text, v)
	if err != nil {
		return l.M.Fail(errRange, "print: "+err.Error())
	}
	if cap(text) < 1024 {
		l.printBuffer = text
	}
	l.M.Write(vm.Stdout, text)
	return heap.Empty
}
