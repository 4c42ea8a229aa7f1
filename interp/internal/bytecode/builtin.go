package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// Builtin is an operation that is written in Go. The machine defines how it is called.
type Builtin interface {
	// ShortcutFor gives the shortcut for a call with n arguments, or the zero Shortcut if there is none.
	ShortcutFor(n int) Shortcut
}

// Shortcut names an instruction that gives the same result as a builtin in the common case. The common cases
// are integers whose result fits (or wraps, by the Rules), a cons, a string with an index inside it, and plain RAM.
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
	// Mixed is for OpSame. Two values of different kinds are unequal if both kinds are in it.
	Mixed heap.Kinds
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
