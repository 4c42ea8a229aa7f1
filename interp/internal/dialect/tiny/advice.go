package tiny

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/advice"
)

var newAdvisor = advice.For(func() *advice.Language {
	return &advice.Language{
		Shapes: shapes(), Operations: describedOperations(), Words: words(), Traps: traps(),
		Constants: constants(), BadToken: badHash, TokenProblem: tokenProblem,
		NonCall: advice.IsData, ReservesNames: true, DynamicScope: true, IgnoresSurplus: true, ZeroIsTrue: true, LacksNewlineEscape: true,
		PrintsMany: true, RefusesToCompareLists: true, ReturnEndsLoop: true, CharacterMark: `#\`,
	}
})

func constants() map[string]advice.Kind {
	kinds := map[string]advice.Kind{"t": advice.Truth, "nil": advice.False}
	for _, code := range errorCodes {
		kinds[strings.ToLower(code)] = advice.ErrorValue
	}
	return kinds
}

func shapes() map[string]advice.Shape {
	type parts = []advice.Role
	return map[string]advice.Shape{
		"if":       {Parts: parts{advice.Test, advice.Branch, advice.Branch}, Optional: 1, Usage: "(if TEST THEN ELSE)"},
		"cond":     {Parts: parts{advice.Clause}, Usage: "(cond (TEST RESULT) (TEST RESULT) (T RESULT))"},
		"when":     {Parts: parts{advice.Test, advice.Step}, Conditional: true, Usage: "(when TEST BODY)"},
		"unless":   {Parts: parts{advice.Test, advice.Step}, Conditional: true, Usage: "(unless TEST BODY)"},
		"progn":    {Parts: parts{advice.Step}},
		"quote":    {Parts: parts{advice.Data}, Repeats: true},
		"setq":     {Parts: parts{advice.Target, advice.Value}, Usage: "(setq NAME VALUE)"},
		"let":      {Parts: parts{advice.Bindings, advice.Step}, Usage: "(let ((NAME VALUE) (NAME VALUE)) BODY)"},
		"let*":     {Parts: parts{advice.Bindings, advice.Step}, Sequential: true, Usage: "(let* ((NAME VALUE) (NAME VALUE)) BODY)"},
		"defun":    {Parts: parts{advice.FunctionName, advice.Parameters, advice.Step}, Usage: "(defun NAME (PARAMETERS) BODY)"},
		"defmacro": {Parts: parts{advice.FunctionName, advice.Parameters, advice.Step}, Macro: true, Usage: "(defmacro NAME (PARAMETERS) BODY)"},
		"lambda":   {Parts: parts{advice.Parameters, advice.Step}, Usage: "(lambda (PARAMETERS) BODY)"},
		"dowhile":  {Parts: parts{advice.Test, advice.Step}, Loop: true, GivesBody: true, Usage: "(dowhile TEST BODY)"},
		"dotimes":  {Parts: parts{advice.Counter, advice.Step}, Loop: true, Usage: "(dotimes (NAME COUNT) BODY)"},
		"dolist":   {Parts: parts{advice.Elements, advice.Step}, Loop: true, Usage: "(dolist (NAME LIST) BODY)"},
		"return":   {Parts: parts{advice.Value}, Optional: 1, Exits: true},
	}
}

func describedOperations() []advice.Operations {
	type names = []string
	type wants = []advice.Kind
	const number, text, truth, list, strictList, other = advice.Number, advice.Text, advice.Truth, advice.List, advice.StrictList, advice.Other
	return []advice.Operations{
		{Names: names{"+", "-", "*", "/"}, Gives: number, Wants: wants{number}, Pure: true, Chains: true},
		{Names: names{"mod", "ash", "logxor"}, Gives: number, Wants: wants{number}, Pure: true},
		{Names: names{"<", ">", "<=", ">="}, Gives: truth, Wants: wants{number | text}, Pure: true, Compares: true},
		{Names: names{"=", "/="}, Gives: truth, Pure: true, Compares: true},
		{Names: names{"and", "or", "not"}, Gives: other, Wants: wants{truth}, Pure: true, Bitwise: true},
		{Names: names{"null", "nullp", "listp"}, Gives: truth, Wants: wants{list | strictList}, Pure: true},
		{Names: names{"consp", "atomp"}, Gives: truth, Wants: wants{list | advice.Examined}, Pure: true},
		{Names: names{"integerp", "numberp", "stringp", "symbolp", "characterp", "functionp"}, Gives: truth, Wants: wants{advice.Examined}, Pure: true},
		{Names: names{"errorp"}, Gives: truth, Wants: wants{advice.ErrorValue}, Pure: true},
		{Names: names{"car", "cdr"}, Gives: other, Wants: wants{list}, Pure: true},
		{Names: names{"cons"}, Gives: list, Wants: wants{0, strictList}, Pure: true},
		{Names: names{"list"}, Gives: list, Pure: true},
		{Names: names{"rplaca"}, Gives: list, Wants: wants{list, 0}},
		{Names: names{"rplacd"}, Gives: list, Wants: wants{list, strictList}},
		{Names: names{"length"}, Gives: number, Wants: wants{strictList}, Pure: true},
		{Names: names{"concatenate"}, Gives: list | other, Wants: wants{0, strictList}, Pure: true},
		{Names: names{"subseq"}, Gives: text, Wants: wants{text, number}, Pure: true},
		{Names: names{"char"}, Gives: other, Wants: wants{text, number}, Pure: true},
		{Names: names{"string-upcase", "string-downcase"}, Gives: text, Wants: wants{text}, Pure: true},
		{Names: names{"parse-integer"}, Gives: number, Wants: wants{text}, Pure: true},
		{Names: names{"peek8", "peek16", "peek32"}, Gives: number, Wants: wants{number}},
		{Names: names{"pin-read", "read-pin", "analog-read", "read-analog", "screen-key", "screen-pixel", "screen-random"}, Gives: number, Wants: wants{number}},
		{Names: names{"read-line"}, Gives: text | other},
		{Names: names{"print"}, Gives: other, Prints: true},
		{Names: names{"sleep", "print-hex"}, Gives: other, Wants: wants{number}},
		{Names: names{"terpri", "fresh-line"}, Gives: other},
		{Names: names{"eval"}, Gives: other, Wants: wants{list}, Runs: true, Loads: true},
		{Names: names{"funcall", "apply"}, Gives: other, Wants: wants{advice.Function, 0}, Runs: true},
	}
}

func traps() []advice.Trap {
	type call = []string
	return []advice.Trap{
		{Call: call{"-", "_"}, Problem: "a single argument comes back unchanged from -, and is not negated", Write: "(- 0 $1)"},
		{Call: call{"/", "_"}, Problem: "a single argument comes back unchanged from /, because there are no fractions"},
		{Call: call{"quote", "_"}, Problem: "quote gives a list of its arguments, here a list of one; an apostrophe gives the form itself", Write: "'$1"},
		{Call: call{"cdr", "_", "_", "..."}, Problem: "cdr takes one list, and after a list it ignores further arguments"},
		{Call: call{"not", "0"}, Problem: "not flips the bits of a number, so this is -1, and every number is true"},
	}
}

// tokenProblem says what is wrong with a token that starts with "#".
func tokenProblem(written string) string {
	problem := written + ` is not a character (#\a, #\Space) or a number (#x1F, #o17, #b101)`
	instead := map[string]string{"#'": "the function's bare name", "#(": "a list", "#|": "; for comments"}
	if mark := written[:min(2, len(written))]; instead[mark] != "" {
		problem += "; Tiny-Lisp has no " + mark + ": use " + instead[mark]
	}
	return problem
}
