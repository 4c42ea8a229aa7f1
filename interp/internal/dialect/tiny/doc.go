// Package tiny is Brent Seidel's Tiny-Lisp. It has dynamic scope and 32-bit integers. A list that is no call evaluates
// to itself, and an error is a value.
//
// # An example
//
// In (+ 1 (f x)), the head + is a fixed operation, so the compiler writes an add instruction with no check. F is an
// ordinary name, so the code calls whatever function F holds then. If F holds none, (f x) is compiled again, as data.
// The add then meets a list, so its builtin raises ERR_WRONGTYPE, and Failed turns that into the form's value.
//
// # Terms
//
// A fixed operation is one of the original's, whose name a program cannot use for anything else. An extension is an
// operation that the original lacks, and it gives way to a program's own definition. A name is a symbol that can be a variable.
//
// An expansion stub is temporary code that runs the macros which a form calls, and then has the form compiled with their expansions.
package tiny
