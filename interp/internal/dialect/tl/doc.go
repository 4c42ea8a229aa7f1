// Package tl is David Loscutoff's tinylisp. It is purely functional, and its integers have no bound. Functions and macros
// are plain lists. An error is reported and gives (), and the program goes on. Package lexical compiles it.
//
// # An example
//
// (d inc (q ((n) (a n 1)))) binds inc to a list of two items: the parameters and the body. For (inc 41), CompileCall sees
// that the value has the shape of a function, and Resolve compiles the body when it is first called. A global can be
// defined only once, so no call needs a check.
//
// # Terms
//
// A name is the dialect's word for a symbol. A module is a part of the standard library, which is written here in Go.
// A private builtin does the work of a library function, and no global holds it.
package tl
