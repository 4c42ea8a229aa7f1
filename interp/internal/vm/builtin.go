package vm

import (
	"strconv"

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
	// Fn gives the result, or what Fail, Call, Wait and their kin gave it. It must not keep args.
	Fn       func(m *Machine, args []heap.Value) heap.Value
	Shortcut Shortcut
	// Frames must be set if Fn looks at the frames or collects. Generated code then leaves the call to the interpreter.
	Frames bool
	// Data is the dialect's own.
	Data any
}

// Shortcut names an instruction that gives the same result as a builtin in the common case: for
// integers whose result fits (or wraps, by the Rules), a cons, a string and an index within it, plain RAM.
// A builtin with a shortcut must not use Call or Load.
type Shortcut struct {
	Op Op
	// Mask depends on Op:
	//   OpCompare           the outcomes that answer true: Less, Equal, Greater
	//   OpSame              the kinds of which two values are equal only if identical
	//   OpIs                the kinds that answer true
	//   OpFalsy             the kinds that the builtin accepts
	//   OpAnd, OpOr, OpXor  the kinds, out of integer and boolean, that it combines with their like
	//   OpPeek, OpPoke      the size in bytes; poke gives the bits that it wrote
	Mask heap.Kinds
	// Mixed, for OpSame, has the kinds of which two different ones are simply unequal.
	Mixed heap.Kinds
}

// The outcomes of OpCompare.
const (
	Less heap.Kinds = 1 << iota
	Equal
	Greater
)

// Accepts reports whether the builtin takes n arguments.
func (b *Builtin) Accepts(n int) bool {
	return n >= len(b.Params)-b.Optional && (b.Rest || n <= len(b.Params))
}

// Param gives the type of argument i.
func (b *Builtin) Param(i int) Type { return b.Params[min(i, len(b.Params)-1)] }

// Wants puts the argument count into words, such as "1 or 2 arguments".
func (b *Builtin) Wants() string {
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

// WrongCount is the index that Language.Misused gets for a wrong number of arguments.
const WrongCount = -1

// misuse gives the first argument of a wrong type, or WrongCount.
func (b *Builtin) misuse(args []heap.Value) (index int, misused bool) {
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
	if index, misused := b.misuse(args); misused {
		return m.Language.Misused(b, args, index)
	}
	return b.Fn(m, args)
}

// Anything accepts every value, and Unbound too.
var Anything = Type{"a value", 1<<16 - 1}

// Helper makes a builtin for a compiler's own use, which takes whatever it is given.
func Helper(name string, fn func(m *Machine, args []heap.Value) heap.Value) *Builtin {
	return &Builtin{Name: name, Params: []Type{Anything}, Optional: 1, Rest: true, Fn: fn}
}
