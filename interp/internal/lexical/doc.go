// Package lexical is the compiler that tinylisp and proplisp share. It suits a Lisp with lexical parameters, proper tail
// calls and no reserved words: every list is a call, and the value of its head decides which operands are evaluated.
// The dialect says what each value does, through Language.
//
// # An example
//
// In the body of (lambda (n) (add n total)), the parameter n is register 0 and total is a global. For the head add, the
// compiler asks Language.Assume how far it may rely on that global's present value:
//
//   - If the value is Fixed, Language.CompileCall compiles the call for it.
//   - If it is Guarded, the same code stands behind a check that the global has not changed.
//   - For AnyFunction, the code calls whatever the global holds when it runs.
//
// When a check fails, CompileCall is asked again at run time, for the value that has come.
//
// # Terms
//
// A scope is the variables of one call, as the closures that it has made see them. An environment is what the compiler
// knows of the scopes around a form.
//
// An eval compiles its form in place. A form that evaluates itself would then be compiled again at every level, so
// deeper evals pass their form to an evaluator instead. That is a hidden function, which compiles each form once.
package lexical
