// Package jit is the machine's second tier. When the machine is itself WebAssembly, this package compiles hot
// bytecode to WebAssembly modules at run time. It knows no dialect. See also docs/compiler.md.
//
// # An example
//
// The loop (dotimes (i n) (setq s (+ s i))) starts in the interpreter, which asks the [Compiler] every few hundred
// steps whether it wants to take over. Once the head of the loop is hot, its "add S S I" becomes:
//
//	if S or I is not an integer, deoptimise
//	S = S + I
//
// The generated code then takes over the running frame. If S becomes a string, the check fails and the
// interpreter does the addition, which raises the dialect's error.
//
// # Terms
//
// An entry is an instruction at which generated code may start: the first one, or the head of a loop. Starting
// at the head of a loop that is already running is on-stack replacement.
//
// A unit is the code from one entry to its end, compiled as one module. The code of a function, or of a site, gives
// a unit that other units can call.
//
// A fast path is the code for one case of an instruction, such as two integers or two floats. A unit has the fast
// paths that the instruction's bytecode.Feedback calls for.
//
// To deoptimise is to hand the work back to the interpreter. Each call in progress writes its registers to a record
// and returns, and Go turns the records into frames. It happens when no fast path applies, when a collection is due,
// and when the budget of steps or of native stack is used up.
//
// A callback is a call from generated code to Go, mostly to run a builtin. It is far cheaper than deoptimising.
//
// An instruction is generic if it has all its fast paths, and a callback for what is left. An instruction that keeps
// deoptimising is compiled again as generic.
//
// An entry that keeps deoptimising before it has paid for itself backs off: it is left to the interpreter for a while.
//
// Facts are what the translator knows about the registers at some instruction. They spare repeated checks.
//
// # Adding an instruction
//
// An instruction that this package does not know is left to the interpreter, unless it is a shortcut. A shortcut needs
// a fast path: write it in the emit_*.go file for its type, and list it in fastPaths, in instructions.go.
//
// # The rule
//
// Generated code must leave the tables and the step count exactly as the interpreter would. Going back in the debugger
// replays a run, and may not use the same tier as the run did.
package jit
