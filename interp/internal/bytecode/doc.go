// Package bytecode defines the instructions of the machine, and the Builder that writes them.
// It runs nothing and knows no dialect.
//
// # An example
//
// A compiler drives the Builder like a stack machine. For (+ n 1) at the top level it calls:
//
//	sum := b.Enter(span)  // a stop: (+ n 1) is about to be evaluated
//	b.Global(n)           // pushes the variable
//	b.Const(heap.Int(1))  // pushes the constant
//	b.Apply(plus, 2)      // replaces both by the result
//	b.MarkValue(sum)      // a stop: (+ n 1) has its value
//	b.Leave()
//	b.Return()
//
// The result is register code, in which the two pushes have become operands:
//
//	add r0 N 1
//	return r0
//
// # Adding an instruction
//
// Describe it in opcode.go. A shortcut then works at once, because the machine calls its builtin. Add its common case to
// vm/interpret.go, and give it a fast path in package jit. Any other instruction also needs a case in vm/execute.go.
//
// # Terms
//
// A builtin is an operation that is written in Go. A shortcut is an instruction, such as add, that does the
// common case of a builtin by itself and calls the builtin for every other case.
//
// A note holds what an instruction needs only in uncommon cases, such as its place in the source.
//
// A stop is a point between two instructions at which the debugger can pause. Passing a stop is one step.
// Stops are kept in a table beside the instructions, so passing one costs nothing.
//
// A guard is an instruction that checks an assumption of the compiler, such as that + still means addition.
// Cold code is code that seldom runs, such as what follows a failed guard. It is placed after all the rest.
//
// A site is a place whose code is compiled only when it is reached, for a value that is known only then. Eval and
// macro calls are sites. A fragment is the code of a site. It runs on the registers of the code around the site.
//
// A template is code that serves all the forms, or all the functions, that differ only in their literals. See Shape.
//
// A destination says what becomes of a form's value: it is kept, discarded, tested or returned.
package bytecode
