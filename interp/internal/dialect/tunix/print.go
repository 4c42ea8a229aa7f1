package tunix

import (
	"errors"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// nameless is how a symbol without a name prints.
const nameless = "<?>"

// nameOf gives the name of a symbol or built-in.
func (l *language) nameOf(v heap.Value) string {
	switch {
	case v == heap.Empty:
		return "nil"
	case v.Is(heap.KindBuiltin):
		return l.Operation(v).Name
	case l.h.IsInterned(v):
		return l.h.Name(v)
	}
	return ""
}

func (l *language) appendAtom(text []byte, v heap.Value) []byte {
	if v.Is(heap.KindInt) {
		return strconv.AppendInt(text, int64(v.Int()), 10)
	}
	if !symbolic.Kinds.Has(v) {
		return append(text, "<expansion>"...) // Only a view of the bytecode or the tables meets one.
	}
	name := l.nameOf(v)
	if name == "" {
		return append(text, nameless...)
	}
	if !strings.ContainsAny(name, ` "()`) {
		return append(text, name...)
	}
	return append(append(append(text, '"'), escapes.Replace(name)...), '"')
}

// escapes puts a backslash before each byte that needs one between double quotes.
var escapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

// The marks that quotation gives.
const (
	quoteMark     = "'"
	backquoteMark = "^"
)

// markOf gives the mark for which a built-in stands, if any.
func (l *language) markOf(v heap.Value) string {
	if op := l.Operation(v); op != nil {
		return op.Traits.mark
	}
	return ""
}

// quotation takes 'x, ^x, ,x or ,@x apart.
func (l *language) quotation(v heap.Value) (mark string, quoted heap.Value, ok bool) {
	head, quoted, _ := syntax.Quotation(l.h, v)
	mark = l.markOf(head)
	return mark, quoted, mark != ""
}

// unquoted gives x for 'x, and anything else as it is.
func (l *language) unquoted(v heap.Value) heap.Value {
	if mark, quoted, _ := l.quotation(v); mark == quoteMark {
		return quoted
	}
	return v
}

// isQuoted reports whether a value is 'x.
func (l *language) isQuoted(v heap.Value) bool {
	mark, _, _ := l.quotation(v)
	return mark == quoteMark
}

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string { return l.style.Show(l.h, v, limit) }

func printOperations() []*operation {
	return []*operation{
		builtin("print", printValue, anything),
		builtin("out", func(l *language, args []heap.Value) heap.Value { return l.out("out", args[0], "", args[0]) }, anything),
		builtin("terpri", func(l *language, _ []heap.Value) heap.Value { return l.write([]byte{'\n'}, heap.Empty) }),
		builtin("fresh-line", freshLine),
		library("message", func(l *language, args []heap.Value) heap.Value { return l.out("message", args[0], "\n", heap.Empty) }, anything),
	}
}

func printValue(l *language, args []heap.Value) heap.Value {
	var text []byte
	if last := l.lastOut; !list.Kinds.Has(args[0]) && last > ' ' && last != '(' && last != ')' && last != '\'' {
		text = []byte{' '}
	}
	text, err := l.style.Print(l.h, text, args[0])
	if err != nil {
		return l.unprintable("print", err)
	}
	return l.write(text, args[0])
}

func (l *language) unprintable(who string, err error) heap.Value {
	if errors.Is(err, syntax.ErrCircular) {
		return l.M.Raise(circular(who))
	}
	return l.M.Fail(errRange, who+": "+err.Error())
}

// out writes a value bare, and then an ending.
func (l *language) out(who string, v heap.Value, ending string, result heap.Value) heap.Value {
	var text []byte
	switch v.Kind() {
	case heap.KindInt:
		text = []byte{byte(v)}
	case heap.KindCons:
		var err error
		text, err = l.style.Print(l.h, nil, v)
		if err != nil {
			return l.unprintable(who, err)
		}
	default:
		text = []byte(l.nameOf(v))
	}
	return l.write(append(text, ending...), result)
}

func freshLine(l *language, _ []heap.Value) heap.Value {
	if l.lastOut < ' ' {
		return heap.Empty
	}
	return l.write([]byte{'\n'}, heap.Empty)
}
