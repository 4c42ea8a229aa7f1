package prop

import "github.com/tinylisp-playground/tinylisp/interp/internal/advice"

var newAdvisor = advice.For(func() *advice.Language {
	return &advice.Language{
		Shapes: shapes(), Operations: describedOperations(), Words: words(),
		Traps:   []advice.Trap{{Call: []string{"-", "_"}, Problem: "- takes exactly two numbers, and does not negate one", Write: "(- 0 $1)", Fails: true}},
		NonCall: advice.GivesNothing, CallsMayQuote: true, ZeroIsTrue: true, LacksNewlineEscape: true,
	}
})

func shapes() map[string]advice.Shape {
	type parts = []advice.Role
	return map[string]advice.Shape{
		"quote":  {Parts: parts{advice.Data}, Repeats: true},
		"if":     {Parts: parts{advice.Test, advice.Branch, advice.Branch}, Optional: 1, Usage: "(if TEST THEN ELSE)"},
		"begin":  {Parts: parts{advice.Step}},
		"define": {Parts: parts{advice.Target, advice.Value}, Optional: 1, Usage: "(define NAME VALUE)"},
		"set!":   {Parts: parts{advice.Target, advice.Value}, Optional: 1, Usage: "(set! NAME VALUE)"},
		"lambda": {Parts: parts{advice.Parameters, advice.Step}, OneStep: true, Usage: "(lambda (PARAMETERS) BODY)"},
		"while":  {Parts: parts{advice.Test, advice.Step}, OneStep: true, Loop: true, GivesBody: true, Usage: "(while TEST BODY)"},
	}
}

func describedOperations() []advice.Operations {
	type names = []string
	type wants = []advice.Kind
	const number, truth, list, other = advice.Number, advice.Truth, advice.List, advice.Other
	return []advice.Operations{
		{Names: names{"+", "-", "*", "/"}, Gives: number, Wants: wants{number}, Pure: true, Chains: true},
		{Names: names{"<", ">", "<=", ">="}, Gives: truth, Wants: wants{number}, Pure: true, Compares: true},
		{Names: names{"=", "<>"}, Gives: truth, Pure: true, Compares: true},
		{Names: names{"pair?", "number?"}, Gives: truth, Pure: true},
		{Names: names{"head", "tail"}, Gives: other, Wants: wants{list}, Pure: true},
		{Names: names{"cons"}, Gives: list, Pure: true},
		{Names: names{"pinin", "pinhi", "pinlo", "pintoggle", "pinout", "waitms"}, Gives: number, Wants: wants{number}},
		{Names: names{"print"}, Gives: truth, Prints: true},
	}
}

// words says what proplisp has for the things that people know from other languages.
func words() map[string]advice.Word {
	use, called, spelled := advice.Use, advice.Called, advice.Spelled
	recursion := use("a function that calls itself on the tail", "lambda", "head", "tail")
	headAndTail := use("head and tail", "head", "tail")
	nestedIf := use("if", "if")
	loop := use("while", "while")
	return map[string]advice.Word{
		"defun":  use("define with lambda", "define", "lambda").As("(define $1 (lambda $2 $3))", "(define $1 (lambda $2 (begin $3*)))"),
		"defvar": use("define", "define").As("(define $1 $2)"),
		"setq":   use("define, or set! once the variable exists", "define", "set!").As("(set! $1 $2)"),
		"setf":   use("set!", "set!"),
		"let":    use("the parameters of a lambda, or define", "lambda", "define"),
		"let*":   use("the parameters of a lambda, or define", "lambda", "define"),
		"incf":   use("set! with +", "set!", "+").As("(set! $1 (+ $1 1))"),
		"decf":   use("set! with -", "set!", "-").As("(set! $1 (- $1 1))"),

		"cond":    use("one if inside another", "if"),
		"case":    use("one if inside another", "if"),
		"when":    nestedIf.As("(if $1 $2)", "(if $1 (begin $2*))"),
		"unless":  nestedIf.As("(if $1 () $2)", "(if $1 () (begin $2*))"),
		"progn":   called("begin"),
		"loop":    loop,
		"dotimes": loop,
		"dolist":  loop,
		"return":  use("the value itself, as the last form", "lambda"),
		"funcall": use("the function itself at the head of the list", "lambda").As("($*)"),
		"sleep":   called("waitms"),

		"true":  spelled("#t"),
		"false": spelled("()"),
		"nil":   spelled("()"),

		"mod":    use("/, * and -", "/").As("(- $1 (* $2 (/ $1 $2)))"),
		"1+":     use("+", "+").As("(+ $1 1)"),
		"1-":     use("-", "-").As("(- $1 1)"),
		"negate": use("-", "-").As("(- 0 $1)"),
		"zerop":  use("=", "=").As("(= $1 0)"),
		"==":     called("="),
		"!=":     called("<>"),
		"and":    nestedIf.As("(if $1 $2)"),
		"or":     nestedIf.As("(if $1 #t $2)"),
		"not":    nestedIf.As("(if $1 () #t)"),

		"list":          use("cons, or a quoted list", "cons", "quote").As("(cons $1 ())", "(cons $1 (cons $2 ()))", "(cons $1 (cons $2 (cons $3 ())))"),
		"car":           called("head"),
		"cdr":           called("tail"),
		"cadr":          headAndTail.As("(head (tail $1))"),
		"cddr":          headAndTail.As("(tail (tail $1))"),
		"nth":           headAndTail,
		"elt":           headAndTail,
		"length":        recursion,
		"reverse":       recursion,
		"map":           recursion,
		"filter":        recursion,
		"reduce":        recursion,
		"null":          use("= with ()", "=").As("(= $1 ())"),
		"string-append": use("append", "append").As("(append $1 $2)"),
		"print":         called("print"),
		"println":       use("print with nl", "print", "nl").As("(print $* nl)"),
		"format":        use("print", "print"),
		"newline":       use("nl among the arguments of print", "nl", "print").As("(print nl)"),
	}
}
