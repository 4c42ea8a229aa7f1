package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// Builtin is an operation that is written in Go. The machine defines how it is called.
type Builtin interface {
	// ShortcutFor gives the shortcut for a call with n arguments, or the zero Shortcut if there is none.
	ShortcutFor(n int) Shortcut
	// IsHelper reports whether a compiler has made the builtin for one place, so that it may know parts of the form.
	IsHelper() bool
}

// Shortcut names an instruction that gives the same result as a builtin in the common case. The common cases
// are integers whose result fits (or wraps, by the Rules), a cons, a string or heap.Vector with an index inside it, and
// plain RAM. If the Rules say so, floats and longs are common too.
//
// A builtin with a shortcut changes no symbol's value and calls no function. In a common case, it must allocate its
// result and nothing else, since both tiers have to fill the tables alike.
type Shortcut struct {
	Op Op
	// Mask depends on Op:
	//   OpAdd               the string kind, if the builtin joins two strings
	//   OpCompare           the outcomes that answer true: Less, Equal, Greater
	//   OpSame              the kinds of which two values are equal only if identical
	//   OpIs                the kinds that answer true
	//   OpFalsy             the kinds that the builtin accepts
	//   OpAnd, OpOr, OpXor  the kinds, out of integer and boolean, that it combines with their like
	//   OpElement           the string kind, if the builtin also gives a character of a UTF-8 string, as a string
	//   OpPeek, OpPoke      the size in bytes; poke gives the bits that it wrote
	//   OpOuter, OpSetOuter  the variable's register in its scope
	Mask heap.Kinds
	// Mixed is for OpSame. Two values of different kinds are unequal if both kinds are in it.
	Mixed heap.Kinds
	// ByValue is for OpSame and OpCompare. It has the kinds that the builtin compares by what they stand for:
	// characters by their codes, strings by their bytes, and floats and longs as numbers.
	ByValue heap.Kinds
	// Level is for OpOuter and OpSetOuter. The closure's own scope is level 1, and the one around that is level 2.
	Level int
	// Holder is for OpSize, OpElement and OpPush. It is a nil pointer of the type of object that they work on,
	// whose first field must be a heap.Vector.
	Holder heap.Object
}

// The outcomes of OpCompare.
const (
	Less heap.Kinds = 1 << iota
	Equal
	Greater
)

// Relation gives Less, Equal or Greater for the result of a three-way comparison.
func Relation(order int) heap.Kinds {
	switch {
	case order < 0:
		return Less
	case order > 0:
		return Greater
	}
	return Equal
}
