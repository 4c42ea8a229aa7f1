// Package tunix is Sven Michael Klose's TUNIX Lisp. It has dynamic scope and 16-bit numbers, its functions are plain
// lists, and it can run machine code on a simulated 6502.
//
// # An example
//
// Each top-level form is expanded before it is compiled. The library's macro let turns (let x 1 (print x)) into
// (((x) (print x)) 1), whose head is a function list. The compiler binds x and writes the body in place, without a call.
//
// # Terms
//
// A built-in is an operation whose name reads as the operation itself, so a program cannot redefine it. An operation of
// the library has an ordinary symbol for its name. A function list is (PARAMETERS BODY...). The universe is the original's
// word for the list of all defined names, and a channel is an open file or the console.
package tunix
