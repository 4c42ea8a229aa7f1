package tiny

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func stringOperations() []*operation {
	passes, pure := traits{passesErrors: true}, traits{passesErrors: true, pure: true}
	return []*operation{
		declare("char-code", pure, charCode, character).WithAliases("char-int").WithShortcut(bytecode.OpCharCode, 0),
		declare("code-char", pure, codeChar, integer).WithAliases("int-char"),
		declare("char-upcase", pure, changeCharacter(upcase), character),
		declare("char-downcase", pure, changeCharacter(downcase), character),
		declare("string-upcase", passes, changeString(upcase), text),
		declare("string-downcase", passes, changeString(downcase), text),
		declare("char", traits{pure: true}, charAt, text, integer).WithShortcut(bytecode.OpChar, 0),
		declare("subseq", passes, subseq, text, integer, integer).WithOptional(1).WithShortcut(bytecode.OpSlice, 0),
		declare("parse-integer", traits{}, parseInteger, text),
		declare("coerce", passes, coerce, value, typeName),
		concatenation(),
	}
}

func charCode(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Int(args[0].Int()) }

func codeChar(m *vm.Machine, args []heap.Value) heap.Value {
	if args[0].Index() > 255 {
		return lang(m).refuse(errRange, "code-char", "a code from 0 to 255", args[0])
	}
	return heap.Char(byte(args[0]))
}

func changeCharacter(change func(byte) byte) vm.Func {
	return func(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Char(change(byte(args[0]))) }
}

func changeString(change func(byte) byte) vm.Func {
	var changed [256]byte
	for c := range changed {
		changed[c] = change(byte(c))
	}
	return func(m *vm.Machine, args []heap.Value) heap.Value {
		old := m.Heap.Bytes(args[0])
		s, bytes := m.Heap.NewString(len(old))
		for i, c := range old {
			bytes[i] = changed[c]
		}
		m.Heap.Work += len(old)
		return s
	}
}

func charAt(m *vm.Machine, args []heap.Value) heap.Value {
	bytes := m.Heap.Bytes(args[0])
	if int(args[1].Index()) >= len(bytes) {
		return lang(m).refuse(errRange, "char", "an index from 0 and below the length, "+strconv.Itoa(len(bytes)), args[1])
	}
	return heap.Char(bytes[args[1].Index()])
}

func subseq(m *vm.Machine, args []heap.Value) heap.Value {
	old := m.Heap.Bytes(args[0])
	start, end := int(args[1].Int()), len(old)
	if len(args) > 2 {
		end = min(end, int(args[2].Int()))
	}
	if start < 0 || start > end {
		return lang(m).refuse(errRange, "subseq", "a start from 0 up to the end, "+strconv.Itoa(end), args[1])
	}
	s, bytes := m.Heap.NewString(end - start)
	copy(bytes, old[start:])
	return s
}

func parseInteger(m *vm.Machine, args []heap.Value) heap.Value {
	digits := m.Heap.Bytes(args[0])
	m.Heap.Work += len(digits)
	n, _ := syntax.Integer(string(digits))
	return heap.Int(n)
}

func coerce(m *vm.Machine, args []heap.Value) heap.Value {
	v, to := asBoolean(args[0]), m.Heap.Name(args[1])
	switch from := v.Kind(); {
	case to == "INTEGER" && (from == heap.KindInt || from == heap.KindBool):
		return heap.Int(v.Int())
	case to == "BOOLEAN" && (from == heap.KindInt || from == heap.KindBool):
		return heap.Bool(v.Int() != 0)
	case to == "STRING" && (from == heap.KindChar || from == heap.KindBool):
		return m.Heap.String(string(lang(m).appendAtom(nil, v, false)))
	case to == "STRING" && from == heap.KindString, to == "CHARACTER" && from == heap.KindChar:
		return v
	}
	return m.Fail(errWrongType, "coerce: there is no conversion of "+lang(m).Describe(args[0])+" to "+to)
}

func concatenation() *operation {
	join := declare("concatenate", traits{passesErrors: true}, joinStrings, text).WithRepeat().WithShortcut(bytecode.OpJoin, 0)
	t := traits{passesErrors: true, countsArguments: true, checksItself: true}
	op := declare("concatenate", t, concatenate, typeName).WithRest(value)
	return op.WithForm(func(c *compiler, call call, d bytecode.Destination) {
		args := call.Operands
		mark, kind, _ := c.l.quotation(args[0].Value)
		if mark == apostrophe && kind.Is(heap.KindSymbol) && c.l.h.Name(kind) == "STRING" && len(args) > 1 {
			c.push(args[0])
			c.Drop()
			c.applyTo(join, args[1:], d)
		} else {
			c.applyTo(op, args, d)
		}
	})
}

func concatenate(m *vm.Machine, args []heap.Value) heap.Value {
	wanted, join := text, joinStrings
	if kind := m.Heap.Name(args[0]); kind == "LIST" {
		wanted, join = list, joinLists
	} else if kind != "STRING" {
		return lang(m).refuse(errWrongType, "concatenate", "'string or 'list", args[0])
	}
	if len(args) == 1 {
		return m.Fail(errFewParam, "concatenate: want something to join after the type")
	}
	for _, arg := range args[1:] {
		if arg.Is(heap.KindError) {
			return arg
		} else if !wanted.Kinds.Has(arg) {
			return lang(m).refuse(errWrongType, "concatenate", wanted.Name, arg)
		}
	}
	return join(m, args[1:])
}

func joinStrings(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.JoinStrings(args) }

func joinLists(m *vm.Machine, args []heap.Value) heap.Value {
	joined := heap.Empty
	for i := len(args) - 1; i >= 0; i-- {
		items, _, ok := m.Heap.Items(args[i])
		if !ok {
			return m.Fail(errRange, "concatenate: circular list")
		}
		joined = m.Heap.ListOnto(items, joined)
	}
	return joined
}
