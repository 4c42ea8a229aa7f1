package advice

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// paraphrase says in plain words what an error means and what to do, for one that no slip in the text explains.
// It gives "" if it has nothing to add to the message. It goes by the message's words, because most dialects have too
// few error codes to tell their errors apart.
func (a *Advisor) paraphrase(err *vm.Error) string {
	written := a.brief(err.Span.Text())
	switch message := err.Message; {
	case err.Unknown != "":
		return cmp.Or(a.blameForUnknown(err.Unknown, err.Span), a.explainUnknown(err.Unknown, written))
	case strings.Contains(message, "division by zero") && strings.ContainsFunc(written, unicode.IsLetter):
		return "The divisor in " + written + " is 0, and nothing can be divided by 0. Test for 0 before you divide."
	case strings.Contains(message, "no clause"):
		return "None of the tests of this cond is true. End it with a clause for all other cases: (" + a.fillWord("else") + " ...)"
	case strings.HasPrefix(message, "return: no block"):
		return "Only a loop or a block can be left by return, and a function is neither. Make the value the function's last form."
	case strings.HasPrefix(message, "unclosed list"):
		_, where, _ := strings.Cut(message, "indentation,")
		return "This form is never closed. Add the missing )" + where + "."
	case strings.HasPrefix(message, "unexpected ): this"):
		return "There is one closing parenthesis too many. Remove it, or look for a form above that closes too early."
	}
	return a.explainMismatch(err.Message)
}

func (a *Advisor) explainUnknown(name, written string) string {
	if a.insteadOf(name) != "" || a.hasLookalikes(&syntax.Source{Text: name}) {
		return ""
	}
	if strings.EqualFold(written, name) {
		name = written
	} else if strings.HasPrefix(written, "(") {
		return "Nothing has defined a function called " + name + ". Check its spelling, and define it before it is called."
	}
	sentence := "The name " + name + " has no value here. Check its spelling, or give it a value first"
	if assignment := a.fillWord("defvar", name, "..."); assignment != "" {
		sentence += " with " + assignment
	}
	if hasStrings := a.machine.Dialect.Grammar.Scan(`"a"`, 0).Text == "a"; hasStrings {
		return sentence + `. If it is meant as text, write "` + name + `". The symbol itself is written '` + name
	}
	return sentence + "."
}

// explainMismatch is for a message of the form "WHO: want WANTED, got GOT".
func (a *Advisor) explainMismatch(message string) string {
	message = strings.Replace(strings.TrimPrefix(message, "argument mismatch: "), " wants ", ": want ", 1)
	who, rest, _ := strings.Cut(message, ": want ")
	wanted, got, isMismatch := strings.Cut(rest, ", got ")
	if !isMismatch {
		return ""
	}
	if strings.HasSuffix(who, " is not a function") {
		return "Here " + who + ", so it cannot be called. A function starts with its parameters, which are names."
	}
	if strings.Contains(wanted, "argument") {
		return "Here " + who + " takes " + wanted + ", but it got " + got + "."
	}
	subject := who
	if slices.Contains([]string{"and", "or", "not"}, who) {
		subject = "the operation " + who // On its own the name would read as an English word.
	}
	sentence := "Here " + subject + " needs " + wanted + ", but it got " + got + "."
	wantsNumber := strings.Contains(wanted, "integer") || strings.Contains(wanted, "number")
	operation := a.operations[who]
	switch parse, canParse := a.word("parse-integer"); {
	case strings.HasPrefix(a.fold(got), "(lambda "):
		return "Here " + subject + " got a function, not its result. To call a function, put its name in parentheses."
	case operation != nil && operation.Compares && strings.HasPrefix(got, "(") && got != "()":
		remedy := compareOneByOne
		if a.Equality != "" && conceptOf(who) == "==" {
			remedy = "Use " + a.Equality + "."
		}
		return "Here " + who + " got the list " + got + ", and it cannot compare lists. " + remedy
	case operation != nil && operation.Bitwise && strings.HasPrefix(got, "("):
		return sentence + " To test whether a list is empty, write " + a.fillWord("null", "LIST")
	case operation != nil && operation.Bitwise:
		return sentence + " It works only on truth values or only on integers, so write a test for each value, or use if."
	case a.CharacterMark != "" && strings.Contains(wanted, a.CharacterMark) && len(got) == len(`"a"`) && got[0] == '"':
		return sentence + " That is a string of one letter. The character is written " + a.CharacterMark + got[1:2]
	case strings.HasPrefix(wanted, "an index"):
		return sentence + " Positions count from 0, so the last is one less than the length."
	case wantsNumber && strings.HasPrefix(got, `"`) && canParse:
		return sentence + " That is text, even if it is made of digits: turn it into a number with " + parse.How + "."
	case wantsNumber && (got == "()" || strings.EqualFold(got, "nil")):
		return sentence + " That is what a form gives when it has no result, such as an if without a second branch, or the first element of an empty list."
	case wantsNumber && strings.HasPrefix(got, "(") && a.NonCall == IsData:
		return sentence + " That is a list, which may be a form that was not run as a call."
	}
	return sentence
}
