// Package lispy is Samuel Knutsen's LISPY. Its lists are quoted code whose items are evaluated when they are read. Its
// bindings are immutable unless they are made with mutate, and its macros are templates.
//
// # An example
//
// (index 1 '(7 (+ 1 2))) gives 3. The operand is a list with two elements: the value 7 and the form (+ 1 2). Index takes
// the second, finds that it is code, and has it compiled and run in the current scope.
//
// # Terms
//
// An item is a piece of code: a value, a symbol or a form. An element is an item as a list stores it; see value.go.
// An atom is the dialect's word for a keyword such as :true.
//
// A plain value is any but break and next, which a do or a loop must look out for. The methods of the compiler tell
// whether a value is sure to be plain, so that this check can be left out.
//
// A definition is what the functions that come from one piece of code share. A function adds its captures, which are
// copies of the variables that were in scope when it was made.
package lispy
