package vm

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Type is a set of kinds with the words for it in a message, such as "an integer".
type Type struct {
	Name  string
	Kinds heap.Kinds
}

// Builtin declares an operation that takes values. The machine checks the count and the types before it calls Fn.
type Builtin struct {
	Name   string
	Params []Type
	// Optional is how many of the last Params may be left out. With Rest, the very last may also be repeated.
	Optional int
	Rest     bool
	// Fn gives the result, or the Signal that a method such as Fail, Call or Wait returned. It must not keep args.
	Fn Func
	// A builtin with a shortcut must not use Call or Load.
	Shortcut bytecode.Shortcut
	// NeedsFrames must be set if Fn looks at the frames or collects. Generated code then leaves the call to the interpreter.
	NeedsFrames bool
	// Data is free for the dialect to use.
	Data any
	// Helper marks a builtin that a compiler has made for its own use.
	Helper bool
}

// Func is the work of a builtin.
type Func = func(m *Machine, args []heap.Value) heap.Value

// ShortcutFor implements bytecode.Builtin.
func (b *Builtin) ShortcutFor(n int) bytecode.Shortcut {
	op := b.Shortcut.Op
	if op == bytecode.OpBuiltin || op != bytecode.OpJoin && n != op.Arity() || !b.Accepts(n) {
		return bytecode.Shortcut{}
	}
	return b.Shortcut
}

// IsHelper implements bytecode.Builtin.
func (b *Builtin) IsHelper() bool { return b.Helper }

// BuiltinOf gives the builtin that an instruction calls or stands for, or nil.
func BuiltinOf(note *bytecode.Note) *Builtin {
	builtin, _ := note.Builtin.(*Builtin)
	return builtin
}

// Accepts reports whether the builtin takes n arguments.
func (b *Builtin) Accepts(n int) bool {
	return n >= len(b.Params)-b.Optional && (b.Rest || n <= len(b.Params))
}

// Param gives the type of argument i.
func (b *Builtin) Param(i int) Type { return b.Params[min(i, len(b.Params)-1)] }

// DescribeCount puts the argument count into words, such as "1 or 2 arguments".
func (b *Builtin) DescribeCount() string {
	least, most := len(b.Params)-b.Optional, len(b.Params)
	switch {
	case b.Rest:
		return "at least " + Plural(least, "argument")
	case least == most:
		return Plural(least, "argument")
	case least+1 == most:
		return strconv.Itoa(least) + " or " + strconv.Itoa(most) + " arguments"
	}
	return strconv.Itoa(least) + " to " + strconv.Itoa(most) + " arguments"
}

// Plural gives "1 thing" or "2 things".
func Plural(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return strconv.Itoa(n) + " " + thing
}

// WrongCount is the index that Language.BadArguments gets for a wrong number of arguments.
const WrongCount = -1

// Check gives the first argument of a wrong type, or WrongCount.
func (b *Builtin) Check(args []heap.Value) (index int, misused bool) {
	if !b.Accepts(len(args)) {
		return WrongCount, true
	}
	for i, arg := range args {
		if !b.Params[min(i, len(b.Params)-1)].Kinds.Has(arg) {
			return i, true
		}
	}
	return 0, false
}

// Invoke checks the arguments and calls the builtin.
func (m *Machine) Invoke(b *Builtin, args []heap.Value) heap.Value {
	if index, misused := b.Check(args); misused {
		return m.Language.BadArguments(b, args, index)
	}
	return b.Fn(m, args)
}

// Anything accepts every value, and Unbound too.
var Anything = Type{"a value", 1<<16 - 1}

// Helper makes a builtin for a compiler's own use, which takes whatever it is given.
func Helper(name string, fn Func) *Builtin {
	return &Builtin{Name: name, Params: []Type{Anything}, Optional: 1, Rest: true, Fn: fn, Helper: true}
}
