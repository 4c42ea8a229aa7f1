// Package prop is proplisp, by Total Spectrum Software Inc.: a Scheme-like language for the Parallax Propeller, with 28-bit
// numbers. Even if and lambda are values that a program can pass around or redefine. Package lexical compiles it.
//
// # An example
//
// (define unless (lambda (test 'body) (if test () (eval body)))) makes a function whose second parameter is quoted.
// CompileCall sees that in the value of the head, so for (unless done (print 1)) it evaluates done, but passes
// (print 1) as it is written. The code checks that unless still has that value.
package prop
