// Package interp runs Tiny-Lisp and four other small Lisps inside a Go program.
//
// A [Machine] takes its input, output, files, clock and memory from its host and touches nothing else of
// the process. Machines share no state, but one machine is not safe for concurrent use.
//
// # Terms
//
//   - The host is the Go program that makes a machine.
//   - A dialect is one of the Lisps; see [Dialects].
//   - A text is a piece of source with any number of top-level forms. Definitions last from one text to the next.
//     An entry is a text that was typed at a REPL.
//   - An operation is a function or special form that is not written in Lisp. A host adds its own with [Machine.Define].
//   - A step is the moment before an expression is evaluated, or the moment at which it has its value.
//   - A time slice is a stretch of running, after which the host gets control back.
//   - The tables hold every cons cell, symbol, string and other object; see [Machine.Tables].
//   - The board is the simulated hardware behind peek and poke.
//
// # How a text runs
//
// Take m.Eval(ctx, "greet", "(print (read-line))"). [Machine.Eval] calls [Machine.Start], and then [Machine.Resume]
// for one time slice after another. At read-line the virtual machine cannot go on, so it returns with a request
// for input. This package reads Options.Input, hands over the line, and resumes. When the text has ended, the state
// is [Idle] and [Machine.Result] has the value. A host that must not block calls Start and Resume itself.
//
// The virtual machine never reaches outside by itself. Input, file contents, the time and the results of the host's
// operations all enter it as recorded changes. That is what lets a [Debugger] go back: it restores an earlier
// state, and makes the same changes again.
package interp
