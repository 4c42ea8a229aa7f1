package tl

import "github.com/tinylisp-playground/tinylisp/interp/internal/advice"

var newAdvisor = advice.For(func() *advice.Language {
	return &advice.Language{
		Shapes: shapes(), Operations: describedOperations(), Words: words(), Equality: "e",
		Traps: []advice.Trap{{
			Call: []string{"q", "_", "_"}, Problem: "q takes one form, so a function's parameters and body need a pair of parentheses around them",
			Write: "(q ($1 $2))", Fails: true,
		}},
		ClosesAtLineEnd: func(text string) bool { return !spansLines(text) },
		CallsMayQuote:   true, QuotesFunctions: true, LibraryHasFunctions: true, Unbounded: true,
	}
})

func shapes() map[string]advice.Shape {
	type parts = []advice.Role
	data := advice.Shape{Parts: parts{advice.Data}, Repeats: true}
	choice := advice.Shape{Parts: parts{advice.Test, advice.Branch, advice.Branch}, Usage: "(i TEST THEN ELSE)"}
	definition := advice.Shape{Parts: parts{advice.Target, advice.Value}, Usage: "(d NAME VALUE)"}
	return map[string]advice.Shape{
		"q": data, "comment": data, "macro": data, "chain-last": data, "i": choice, "if": choice, "d": definition, "def": definition,
		"lambda": {Parts: parts{advice.Parameters, advice.Step}, OneStep: true, Usage: "(lambda (PARAMETERS) BODY)"},
		"load":   {Parts: parts{advice.Data}, Loads: true},
	}
}

func describedOperations() []advice.Operations {
	type names = []string
	type wants = []advice.Kind
	const number, list, other = advice.Number, advice.List, advice.Other
	return []advice.Operations{
		{Names: names{"a", "s", "add2", "sub2", "+", "-", "*", "/"}, Gives: number, Wants: wants{number}, Pure: true, Chains: true},
		{Names: names{"l", "e", "less?", "equal?"}, Gives: number, Pure: true, Compares: true},
		{Names: names{"h", "t", "head", "tail"}, Gives: other, Wants: wants{list}, Pure: true},
		{Names: names{"disp"}, Gives: other, Prints: true},
	}
}

// words says what tinylisp has for the things that people know from other languages.
func words() map[string]advice.Word {
	use, called, spelled := advice.Use, advice.Called, advice.Spelled
	recursion := use("a function that calls itself", "d", "i")
	choice := use("i", "i")
	return map[string]advice.Word{
		"defun":  use("d with a quoted list of the parameters and the body", "d", "q").As("(d $1 (q ($2 $3)))"),
		"defvar": use("d", "d").As("(d $1 $2)"),
		"setq":   use("d, which defines a name once and for all", "d").As("(d $1 $2)"),
		"setf":   use("d, which defines a name once and for all", "d"),
		"let":    use("the parameters of a function", "q"),
		"let*":   use("the parameters of a function", "q"),
		"quote":  called("q"),

		"if":      called("i"),
		"cond":    use("one i inside another", "i"),
		"when":    choice.As("(i $1 $2 ())"),
		"loop":    recursion,
		"while":   recursion,
		"dotimes": recursion,
		"dolist":  use("map", "map"),
		"return":  use("the value itself", "q"),

		"true":  spelled("1"),
		"false": spelled("0"),
		"nil":   spelled("()"),

		"+":      called("a"),
		"-":      called("s"),
		"negate": use("s", "s").As("(s 0 $1)"),
		"==":     called("e"),
		"!=":     use("e", "e").As("(e 0 (e $1 $2))"),
		"<":      called("l"),
		">":      use("l", "l", "greater?").As("(l $2 $1)"),
		"<=":     use("l", "l").As("(e 0 (l $2 $1))"),
		">=":     use("l", "l").As("(e 0 (l $1 $2))"),
		"and":    use("i, or both", "i", "both").As("(i $1 $2 0)"),
		"or":     use("i, or either", "i", "either").As("(i $1 1 $2)"),

		"cons":    called("c"),
		"car":     called("h"),
		"cdr":     called("t"),
		"append":  called("concat"),
		"print":   called("disp"),
		"println": called("disp"),
		"format":  use("disp", "disp"),
		"newline": use("disp, which ends its line", "disp"),
	}
}
