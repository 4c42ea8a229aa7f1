package lispy

import "github.com/tinylisp-playground/tinylisp/interp/internal/advice"

var newAdvisor = advice.For(func() *advice.Language {
	const alwaysTrue = "this test always holds, because nil and the empty list are true; only :false, 0 and \"\" are false"
	return &advice.Language{
		Shapes: shapes(), Operations: describedOperations(), Words: words(), Equality: "=", LoopSignals: []string{"break", "next"},
		Traps: []advice.Trap{
			{Call: []string{"if", "nil", "..."}, Problem: alwaysTrue},
			{Call: []string{"if", "'()", "..."}, Problem: alwaysTrue},
		},
		ReservesNames: true, Fractions: true, Unbounded: true, ListsAreTrue: true, NeedsParameterList: true, AssignsLocally: true,
	}
})

func shapes() map[string]advice.Shape {
	type parts = []advice.Role
	data := advice.Shape{Parts: parts{advice.Data}, Repeats: true}
	sequence := advice.Shape{Parts: parts{advice.Step}}
	lambda := advice.Shape{Parts: parts{advice.Parameters, advice.Step}, OneStep: true, Usage: "(λ (PARAMETERS) BODY)"}
	endless := advice.Shape{Parts: parts{advice.Step}, OneStep: true, Loop: true, GivesBody: true}
	update := advice.Shape{Parts: parts{advice.Target, advice.Value}}
	step := advice.Shape{Parts: parts{advice.Target}}
	return map[string]advice.Shape{
		"quote": data, "->": data, "delete": data, "scope": data, "ast": data, "concat!": data, "merge!": data,
		"do": sequence, "prog": sequence, "λ": lambda, "lambda": lambda, "iterate": endless, "loop": endless, "incr!": update, "decr!": update,
		"+1": step, "-1": step,

		"if":              {Parts: parts{advice.Test, advice.Branch, advice.Branch}, Optional: 1, Usage: "(if TEST THEN ELSE)"},
		"unless":          {Parts: parts{advice.Test, advice.Branch, advice.Branch}, Optional: 1, Usage: "(unless TEST THEN ELSE)"},
		"let":             {Parts: parts{advice.Assignment}, Usage: "(let (NAME VALUE) (NAME VALUE))"},
		"mutate":          {Parts: parts{advice.Assignment}, Usage: "(mutate (NAME VALUE))"},
		"define":          {Parts: parts{advice.Signature, advice.Step}, OneStep: true, Usage: "(define (NAME PARAMETERS) BODY)"},
		"define function": {Parts: parts{advice.Data, advice.Signature, advice.Step}, OneStep: true, Usage: "(define function (NAME PARAMETERS) BODY)"},
		"define macro":    {Parts: parts{advice.Data, advice.Signature, advice.Step}, Macro: true, Usage: "(define macro (NAME PARAMETERS) BODY)"},
		"while":           {Parts: parts{advice.Test, advice.Step}, OneStep: true, Loop: true, GivesBody: true, Usage: "(while TEST BODY)"},
		"until":           {Parts: parts{advice.Test, advice.Step}, OneStep: true, Loop: true, GivesBody: true, EndsWhenTrue: true, Usage: "(until TEST BODY)"},
		"for":             {Parts: parts{advice.Local, advice.Data, advice.Value, advice.Step}, OneStep: true, Loop: true, GivesBody: true, Usage: "(for NAME in LIST BODY)"},
		"yield":           {Parts: parts{advice.Value}, Optional: 1, Exits: true},
		"require":         {Parts: parts{advice.Value}, Repeats: true, Loads: true},
		"eval":            {Parts: parts{advice.Value}, Loads: true},
	}
}

func describedOperations() []advice.Operations {
	type names = []string
	type wants = []advice.Kind
	const number, text, truth, list, other = advice.Number, advice.Text, advice.Truth, advice.List, advice.Other
	return []advice.Operations{
		{Names: names{"+"}, Gives: number | text, Wants: wants{number | text}, Pure: true, Chains: true},
		{Names: names{"-", "*", "/", "%"}, Gives: number, Wants: wants{number}, Pure: true, Chains: true},
		{Names: names{"<", ">", "<=", ">="}, Gives: truth, Wants: wants{number}, Pure: true, Compares: true},
		{Names: names{"=", "/="}, Gives: truth, Pure: true, Compares: true},
		{Names: names{"!", "&&", "||"}, Gives: truth, Wants: wants{truth}, Pure: true},
		{Names: names{"size"}, Gives: number, Pure: true},
		{Names: names{"index"}, Gives: other, Wants: wants{number, 0}},
		{Names: names{"list"}, Gives: list, Pure: true},
		{Names: names{"tail", "reverse"}, Gives: list, Wants: wants{list}, Pure: true},
		{Names: names{"out", "print", "puts"}, Gives: other, Prints: true, GivesArgument: true},
	}
}

// words says what LISPY has for the things that people know from other languages.
func words() map[string]advice.Word {
	use, called, spelled := advice.Use, advice.Called, advice.Spelled
	choice := use("if", "if")
	return map[string]advice.Word{
		"defun":    use("define", "define").As("(define ($1 @2) $3)", "(define ($1 @2) (do $3*))"),
		"defvar":   use("let", "let").As("(let ($1 $2))"),
		"setq":     use("let, or mutate to bind a name again", "mutate", "let").As("(mutate ($1 $2))"),
		"setf":     use("mutate", "mutate"),
		"let":      use("let", "let").As("(let $1)", "(do (let $1) $2*)"),
		"let*":     use("let, whose pairs see the earlier ones", "let").As("(do (let @1) $2*)"),
		"defmacro": use("define macro", "define"),
		"incf":     use("incr!", "incr!").As("(incr! $1 1)", "(incr! $1 $2)"),
		"decf":     use("decr!", "decr!").As("(decr! $1 1)", "(decr! $1 $2)"),

		"cond":    use("one if inside another", "if"),
		"case":    use("one if inside another", "if"),
		"when":    choice.As("(if $1 $2)", "(if $1 (do $2*))"),
		"progn":   called("do"),
		"loop":    use("for, while or loop", "for", "while", "loop"),
		"dotimes": use("for with range, or times", "for", "range", "times"),
		"dolist":  use("for or each", "for", "each"),
		"return":  called("yield"),
		"funcall": use("the function itself at the head of the list", "λ").As("($*)"),

		"true":  spelled(":true"),
		"false": spelled(":false"),
		"nil":   spelled("nil"),

		"mod":    called("%"),
		"1+":     use("+", "+").As("(+ $1 1)"),
		"1-":     use("-", "-").As("(- $1 1)"),
		"negate": use("-", "-").As("(- $1)"),
		"evenp":  use("divisible?", "divisible?").As("(divisible? $1 2)"),
		"oddp":   use("divisible?", "divisible?").As("(! (divisible? $1 2))"),
		"==":     called("="),
		"!=":     called("/="),
		"and":    called("&&"),
		"or":     called("||"),
		"not":    called("!"),

		"cons":           use("unshift or concat", "unshift", "concat").As("(concat (list $1) $2)"),
		"car":            called("first"),
		"cdr":            called("tail"),
		"cadr":           use("index", "index").As("(index 1 $1)"),
		"nth":            called("index"),
		"elt":            use("index", "index").As("(index $2 $1)"),
		"length":         called("size"),
		"append":         use("concat to join lists, or push to add an item", "concat", "push"),
		"null":           called("empty?"),
		"number->string": called("string"),
		"parse-integer":  use("eval", "eval"),
		"print":          called("out"),
		"println":        called("puts"),
		"format":         use("out or string", "out", "string"),
		"newline":        use(`puts, or \n in a string`, "puts").As(`(out "\n")`),
		"read-line":      called("read"),
	}
}
