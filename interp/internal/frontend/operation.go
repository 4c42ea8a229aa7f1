package frontend

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Operation declares an operation or a special form. What it does is said by Fn, Emit, Host or Form.
type Operation[C Emitter, T any] struct {
	vm.Builtin
	// Emit replaces Fn, for an operation that needs instructions of its own. It finds n arguments on the stack.
	Emit func(c C, op *Operation[C, T], n int, d bytecode.Destination)
	// Host replaces Fn, for an operation that a host has added.
	Host *vm.HostOperation
	// Form compiles a call from its operands as they are written. Without Fn or Emit, it makes a special form.
	// With one of them, it is a better way to compile a direct call.
	Form func(c C, call Call[C, T], d bytecode.Destination)

	Aliases []string
	// Quoted is the number of leading operands that are not evaluated.
	Quoted int
	// Pairwise marks an operation for which (op a b c) is (op (op a b) c).
	Pairwise bool
	// Redefinable lets a host rename another operation to this one's name.
	Redefinable bool
	Traits      T

	// Value stands for the operation in the heap. Base.Register sets it.
	Value heap.Value
	// Declared is the name that the dialect gave, whatever a host has done to Name. A host's operation has none.
	Declared string
}

// Emitter is the least that an operation needs of a dialect's compiler.
type Emitter interface{ builder() *Builder }

// Call is a list that is being compiled as a call.
type Call[C Emitter, T any] struct {
	syntax.Form
	// Op is the operation that is called, once that is known.
	Op       *Operation[C, T]
	Operands []syntax.Form
	// Improper marks a list that is dotted or circular.
	Improper bool
}

// Any is the type of a parameter that takes every value but an error.
var Any = vm.Type{Name: "a value", Kinds: heap.NonError}

// Declare declares an operation on values.
func Declare[C Emitter, T any](name string, fn vm.Func, params ...vm.Type) *Operation[C, T] {
	return &Operation[C, T]{Builtin: vm.Builtin{Name: name, Params: params, Fn: fn}}
}

// Special declares a special form with n operands.
func Special[C Emitter, T any](name string, n int, form func(c C, call Call[C, T], d bytecode.Destination)) *Operation[C, T] {
	return Declare[C, T](name, nil, slices.Repeat([]vm.Type{Any}, n)...).WithForm(form)
}

// Method turns a function that wants its dialect's Language into a vm.Func. It gives nil for nil.
func Method[L vm.Language](fn func(l L, args []heap.Value) heap.Value) vm.Func {
	if fn == nil {
		return nil
	}
	return func(m *vm.Machine, args []heap.Value) heap.Value { return fn(m.Language.(L), args) }
}

// WithOptional lets the last n arguments be left out.
func (op *Operation[C, T]) WithOptional(n int) *Operation[C, T] {
	op.Optional = n
	return op
}

// WithRepeat lets the last parameter be repeated.
func (op *Operation[C, T]) WithRepeat() *Operation[C, T] {
	op.Rest = true
	return op
}

// WithRest allows any number of further arguments of a type.
func (op *Operation[C, T]) WithRest(t vm.Type) *Operation[C, T] {
	op.Params = append(slices.Clip(op.Params), t)
	op.Optional++
	return op.WithRepeat()
}

// WithAliases gives the operation further names.
func (op *Operation[C, T]) WithAliases(names ...string) *Operation[C, T] {
	op.Aliases = names
	return op
}

// WithQuoted says that the first n operands are not evaluated.
func (op *Operation[C, T]) WithQuoted(n int) *Operation[C, T] {
	op.Quoted = n
	return op
}

// WithShortcut names the instruction that does the operation's common case. See bytecode.Shortcut for the mask.
func (op *Operation[C, T]) WithShortcut(code bytecode.Op, mask heap.Kinds) *Operation[C, T] {
	op.Shortcut = bytecode.Shortcut{Op: code, Mask: mask}
	return op
}

// WithSameShortcut gives a test of equality the shortcut OpSame. Two values of one of the kinds in identical are equal
// only if they are the same word. Two values of different kinds in mixed are never equal.
func (op *Operation[C, T]) WithSameShortcut(identical, mixed heap.Kinds) *Operation[C, T] {
	op.Shortcut = bytecode.Shortcut{Op: bytecode.OpSame, Mask: identical, Mixed: mixed}
	return op
}

// ComparingByValue tells the shortcut of a comparison which kinds the operation compares by their contents, as strings
// by their bytes.
func (op *Operation[C, T]) ComparingByValue(kinds heap.Kinds) *Operation[C, T] {
	op.Shortcut.ByValue = kinds
	return op
}

// WithPairwise says that (op a b c) is (op (op a b) c).
func (op *Operation[C, T]) WithPairwise() *Operation[C, T] {
	op.Pairwise = true
	return op
}

// WithFrames says that Fn looks at the frames or collects.
func (op *Operation[C, T]) WithFrames() *Operation[C, T] {
	op.NeedsFrames = true
	return op
}

// WithTraits sets the traits.
func (op *Operation[C, T]) WithTraits(traits T) *Operation[C, T] {
	op.Traits = traits
	return op
}

// WithForm sets Form.
func (op *Operation[C, T]) WithForm(form func(c C, call Call[C, T], d bytecode.Destination)) *Operation[C, T] {
	op.Form = form
	return op
}

// WithEmit sets Emit, for instructions that replace the top n values by the result.
func (op *Operation[C, T]) WithEmit(emit func(c C, op *Operation[C, T], n int)) *Operation[C, T] {
	op.Emit = func(c C, op *Operation[C, T], n int, d bytecode.Destination) {
		emit(c, op, n)
		c.builder().Deliver(d)
	}
	return op
}

// WantsForm reports whether operand i is passed as it is written.
func (op *Operation[C, T]) WantsForm(i int) bool {
	return i < op.Quoted || op.Host != nil && op.Host.WantsForm(i)
}

// TakesValues reports whether the operation can be applied to values, as a function can.
func (op *Operation[C, T]) TakesValues() bool {
	return op.Fn != nil || op.Emit != nil || op.Host != nil && !op.Host.Special()
}
