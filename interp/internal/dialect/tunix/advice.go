package tunix

import "github.com/tinylisp-playground/tinylisp/interp/internal/advice"

var newAdvisor = advice.For(func() *advice.Language {
	return &advice.Language{
		Shapes: shapes(), Operations: describedOperations(), Words: words(), Equality: "equal",
		Traps:        []advice.Trap{{Call: []string{"-", "_"}, Problem: "- takes two or more numbers, and does not negate one", Write: "(- 0 $1)", Fails: true}},
		Constants:    map[string]advice.Kind{"nil": advice.Other},
		DynamicScope: true, ZeroIsTrue: true, ReturnEndsLoop: true, LacksNewlineEscape: true,
	}
})

func shapes() map[string]advice.Shape {
	type parts = []advice.Role
	data := advice.Shape{Parts: parts{advice.Data}, Repeats: true}
	return map[string]advice.Shape{
		"quote": data, "backquote": data, "quasiquote": data, "quasiquote-splice": data,
		"do": data, "!?": data, "with-queue": data, "pop": data, "acons": data,

		"fn":      {Parts: parts{advice.FunctionName, advice.Parameters, advice.Step}, Usage: "(fn NAME (PARAMETERS) BODY)"},
		"macro":   {Parts: parts{advice.FunctionName, advice.Parameters, advice.Step}, Macro: true, Usage: "(macro NAME (PARAMETERS) BODY)"},
		"var":     {Parts: parts{advice.Target, advice.Value}, Usage: "(var NAME VALUE)"},
		"=":       {Parts: parts{advice.Target, advice.Value}, Usage: "(= NAME VALUE)"},
		"push":    {Parts: parts{advice.Value, advice.Data}},
		"?":       {Parts: parts{advice.Test, advice.Branch}, Alternates: true, Usage: "(? TEST THEN ELSE)"},
		"when":    {Parts: parts{advice.Test, advice.Step}, Conditional: true, Usage: "(when TEST BODY)"},
		"unless":  {Parts: parts{advice.Test, advice.Step}, Conditional: true, Usage: "(unless TEST BODY)"},
		"progn":   {Parts: parts{advice.Step}},
		"block":   {Parts: parts{advice.Data, advice.Step}, Conditional: true},
		"let":     {Parts: parts{advice.Local, advice.Value, advice.Step}, Usage: "(let NAME VALUE BODY)"},
		"with":    {Parts: parts{advice.Bindings, advice.Step}, FlatBindings: true, Usage: "(with ((NAME VALUE) (NAME VALUE)) BODY)"},
		"while":   {Parts: parts{advice.Test, advice.Result, advice.Step}, Loop: true, Usage: "(while TEST RESULT BODY)"},
		"dotimes": {Parts: parts{advice.Counter, advice.Step}, Loop: true, Usage: "(dotimes (NAME COUNT) BODY)"},
		"dolist":  {Parts: parts{advice.Elements, advice.Step}, Loop: true, Usage: "(dolist (NAME LIST) BODY)"},
		"return":  {Parts: parts{advice.Value, advice.Value}, Optional: 2, Exits: true},
		"go":      {Parts: parts{advice.Data}, Exits: true},
		"load":    {Parts: parts{advice.Value}, Loads: true},
	}
}

func describedOperations() []advice.Operations {
	type names = []string
	type wants = []advice.Kind
	const number, truth, list, other = advice.Number, advice.Truth, advice.List, advice.Other
	return []advice.Operations{
		{Names: names{"+", "-", "*", "/", "%"}, Gives: number, Wants: wants{number}, Pure: true, Chains: true},
		{Names: names{"++", "--", "bit-and", "bit-or", "bit-xor", "<<", ">>", "max", "min"}, Gives: number, Wants: wants{number}, Pure: true},
		{Names: names{"==", "<", ">", "<=", ">="}, Gives: truth, Wants: wants{number}, Pure: true, Compares: true},
		{Names: names{"eq", "eql", "equal"}, Gives: truth, Pure: true, Compares: true},
		{Names: names{"not", "cons?"}, Gives: truth, Pure: true},
		{Names: names{"car", "cdr", "reverse"}, Gives: other, Wants: wants{list}, Pure: true},
		{Names: names{"cons", "list"}, Gives: other, Pure: true},
		{Names: names{"length"}, Gives: number, Wants: wants{list}, Pure: true},
		{Names: names{"nth"}, Gives: other, Wants: wants{number, list}, Pure: true},
		{Names: names{"peek"}, Gives: number, Wants: wants{number}},
		{Names: names{"print", "out", "message"}, Gives: other, Prints: true, GivesArgument: true},
		{Names: names{"terpri", "fresh-line"}, Gives: other},
	}
}

// words says what TUNIX Lisp has for the things that people know from other languages.
func words() map[string]advice.Word {
	use, called, spelled := advice.Use, advice.Called, advice.Spelled
	return map[string]advice.Word{
		"defun":    use("fn for a function and var for a variable", "fn", "var").As("(fn $1 $2 $3*)"),
		"defvar":   use("var", "var").As("(var $1 $2)"),
		"setq":     use("=", "=").As("(= $1 $2)"),
		"setf":     use("=, setcar or setcdr", "=", "setcar", "setcdr"),
		"let":      use("let or with", "let", "with").As("(with ($1) $2*)"),
		"let*":     use("one let inside another", "let"),
		"lambda":   use("a quoted list of the parameters and the body", "quote").As("'($1 $2*)"),
		"defmacro": called("macro"),
		"incf":     use("= with ++", "=", "++").As("(= $1 (++ $1))", "(= $1 (+ $1 $2))"),
		"decf":     use("= with --", "=", "--").As("(= $1 (-- $1))", "(= $1 (- $1 $2))"),

		"if":    called("?"),
		"cond":  use("?, which takes tests and results in turn", "?").As("(? @1)", "(? @1 @2)", "(? @1 @2 @3)", "(? @1 @2 @3 @4)"),
		"progn": called("progn"),
		"loop":  use("while, dotimes, dolist or do", "while", "dotimes", "dolist", "do"),
		"while": use("while", "while").As("(while $1 nil $2*)"),

		"true":  spelled("t"),
		"false": spelled("nil"),
		"nil":   spelled("nil"),

		"mod":    called("%"),
		"1+":     called("++"),
		"1-":     called("--"),
		"negate": use("-", "-").As("(- 0 $1)"),
		"zerop":  use("==", "==").As("(== $1 0)"),
		"evenp":  use("%", "%").As("(== (% $1 2) 0)"),
		"oddp":   use("%", "%").As("(not (== (% $1 2) 0))"),
		"==":     use("== for numbers, and eq or equal for the rest", "==", "eq", "equal").As("(== $*)"),
		"!=":     use("not with ==", "not", "==").As("(not (== $*))"),

		"car":     called("car"),
		"cdr":     called("cdr"),
		"elt":     use("nth", "nth").As("(nth $2 $1)"),
		"map":     called("mapcar"),
		"filter":  use("remove-if", "remove-if"),
		"reduce":  use("a dolist loop", "dolist"),
		"null":    called("not"),
		"print":   use("print, or out for a bare name", "print", "out").As("(print $1)"),
		"println": called("message"),
		"format":  use("out and print", "out", "print"),
		"newline": called("terpri"),
	}
}
