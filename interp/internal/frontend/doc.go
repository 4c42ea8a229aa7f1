// Package frontend has what the compilers of all dialects share: declaring and naming operations, the operations that
// several dialects have, loops and other sequences of instructions, calls with a fallback, compiling at run time,
// backquote, and the defaults of the contract in vm/dialect.go. It knows no dialect.
// A dialect keeps its scanner, its scope rules, its forms and its quirks.
//
// # An example
//
// A dialect declares addition once:
//
//	Declare[*compiler, traits]("+", add, integer, integer).WithShortcut(bytecode.OpAdd, 0)
//
// and Base.Install makes the symbol + lead to it. To compile (+ n 1), the dialect looks at the head and finds that
// operation. If a program cannot change what + means, the dialect calls CallOperation, which pushes the operands
// and applies the operation. If it can, the dialect wraps that in Guarded: the code then checks that + still has
// this value, and otherwise has the form compiled again, at run time, for the value that it finds.
//
// Package dialect/toy is a whole dialect that is built in this way.
//
// # Terms
//
// An operation is something predefined that can stand at the head of a form. A special form is an operation that gets
// its operands as they are written. An operand is a form after the head; an argument is the value of one.
//
// A fallback is cold code that handles what the compiler did not expect, by compiling the form again at a site.
// Package bytecode defines site, guard, cold code and destination.
//
// The type parameter C stands for a dialect's compiler, and T for the traits that it adds to its operations.
package frontend
