package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// The precedence of operators. A higher one binds tighter.
const (
	assignment = iota + 1
	disjunction
	conjunction
	comparison
	sum
	product
	power
)

// precedences has the words that other notations put between two operands.
var precedences = map[string]int{
	":=": assignment, "+=": assignment, "-=": assignment, "*=": assignment,
	"or": disjunction, "||": disjunction, "and": conjunction, "&&": conjunction,
	"=": comparison, "==": comparison, "===": comparison, "!=": comparison, "!==": comparison, "<>": comparison, "≠": comparison,
	"/=": comparison, "<": comparison, ">": comparison, "<=": comparison, ">=": comparison, "≤": comparison, "≥": comparison,
	"+": sum, "-": sum, "*": product, "/": product, "%": product, "mod": product, "//": product, "×": product, "÷": product,
	"**": power, "^": power,
}

// maxTerms bounds the length of a calculation that is rewritten.
const maxTerms = 64

// term is an operand, as Lisp code, or an operator.
type term struct {
	text string
	// precedence is 0 for an operand.
	precedence int
}

// isOperator reports whether a form is an operator's word, and not a variable that happens to have that name.
func isOperator(f *form) bool {
	return f.isSymbol() && precedences[f.name] > 0 && (f.variable == nil || !f.variable.isLocal())
}

// terms reads forms as the operands and operators of a calculation. It takes apart names such as n-1.
func (r *review) terms(forms []*form) (terms []term) {
	if len(forms) > maxTerms {
		return nil
	}
	for i := 0; i < len(forms); i++ {
		f := forms[i]
		afterOperand := len(terms) > 0 && terms[len(terms)-1].precedence == 0
		switch text := r.text(f); {
		case isOperator(f):
			terms = append(terms, term{f.name, precedences[f.name]})
		case f.kind == syntax.Number && text[0] == '-' && afterOperand:
			terms = append(terms, term{"-", sum}, term{text: text[1:]})
		case i+1 < len(forms) && r.namesFunction(f) && forms[i+1].isList():
			terms = append(terms, term{text: r.callFrom(f, forms[i+1:i+2])})
			i++
		default:
			if parts := r.splitName(f); parts != nil {
				terms = append(terms, parts...)
			} else {
				terms = append(terms, term{text: r.operand(f)})
			}
		}
	}
	return terms
}

// operand gives a form as Lisp code, rewriting it if it is a calculation in parentheses.
func (r *review) operand(f *form) string {
	if len(f.items) > 1 && f.isList() && !r.namesFunction(f.items[0]) {
		if code := r.prefix(r.terms(f.items)); code != "" {
			return code
		}
	}
	return r.text(f)
}

// splitName takes apart an unknown name that is made of variables, numbers and operators. It gives nil for any other form.
func (r *review) splitName(f *form) (terms []term) {
	if !f.isSymbol() || f.variable == nil || !f.variable.isUnknown() || len(f.name) > maxTerms {
		return nil
	}
	written := r.text(f)
	if len(written) != len(f.name) {
		written = f.name // A change of letter case may change a name's length in bytes.
	}
	for at := 0; at < len(f.name); {
		rest := f.name[at:]
		length := operatorLength(rest)
		if length > 0 {
			terms = append(terms, term{rest[:length], precedences[rest[:length]]})
			at += length
			continue
		}
		operand, factor, target := r.operandLength(rest, f.scope), r.factorLength(rest, f.scope), strings.IndexByte(rest, '=')
		// In a step such as x=5, the name before the = need not be a variable yet.
		startsAssignment := at == 0 && target > 0 && target < len(rest)-1 && f.role == Step
		switch {
		case operand > 0:
			terms = append(terms, term{text: written[at : at+operand]})
			at += operand
		case factor > 0:
			terms = append(terms, term{text: written[at : at+factor]}, term{"*", product})
			at += factor
		case startsAssignment:
			terms = append(terms, term{text: written[:target]})
			at += target
		default:
			return nil
		}
	}
	if len(terms) < 2 {
		return nil
	}
	return terms
}

// operatorLength gives the length of the operator, not made of letters, with which a text starts.
func operatorLength(text string) int {
	for length := min(3, len(text)); length > 0; length-- {
		if precedences[text[:length]] > 0 && (text[0] < 'a' || text[0] > 'z') {
			return length
		}
	}
	return 0
}

// operandLength gives the length of the longest number or variable that starts a text and ends at an operator or with the text.
func (r *review) operandLength(text string, scope *variable) int {
	for length := len(text); length > 0; length-- {
		if length < len(text) && operatorLength(text[length:]) == 0 {
			continue
		}
		if isDigits(text[:length]) || r.lookUp(text[:length], scope).holdsValue() {
			return length
		}
	}
	return 0
}

// factorLength gives the length of a number that starts a text and is followed by a variable, as in 2x.
func (r *review) factorLength(text string, scope *variable) int {
	rest := strings.TrimLeft(text, "0123456789")
	if r.operandLength(rest, scope) == 0 {
		return 0
	}
	return len(text) - len(rest)
}

// isCalculation reports whether terms are operands with operators between them.
func isCalculation(terms []term) bool {
	for i, t := range terms {
		if (t.precedence > 0) != (i%2 == 1) {
			return false
		}
	}
	return len(terms) >= 3 && len(terms)%2 == 1 && len(terms) <= maxTerms
}

// prefix writes a calculation with each operation first. It gives "" for other terms, or if the dialect lacks an operation.
func (r *review) prefix(terms []term) string {
	if !isCalculation(terms) {
		return ""
	}
	return r.prefixOf(terms)
}

func (r *review) prefixOf(terms []term) string {
	if len(terms) == 1 {
		return terms[0].text
	}
	last := 1 // The operator that is applied last.
	for i := 1; i < len(terms); i += 2 {
		groupsToRight := terms[i].precedence == power && terms[last].precedence == power
		if terms[i].precedence <= terms[last].precedence && !groupsToRight {
			last = i
		}
	}
	operator, left, right := terms[last], r.prefixOf(terms[:last]), r.prefixOf(terms[last+1:])
	middle := 0 // Where the operand begins that two comparisons share, as X + 1 in 0 < X + 1 < 9.
	for i, t := range terms[:last] {
		if t.precedence == comparison {
			middle = i + 1
		}
	}
	switch {
	case operator.text == ":=" && r.global(r.fold(left)).isUnknown():
		return r.writeCall("defvar", left, right)
	case operator.text == ":=":
		return r.writeCall("setq", left, right)
	case operator.precedence == assignment:
		return r.writeCall("setq", left, r.writeCall(strings.TrimSuffix(operator.text, "="), left, right))
	case operator.precedence == comparison && middle > 0:
		return r.writeCall("and", left, r.writeCall(operator.text, r.prefixOf(terms[middle:last]), right))
	case r.takesAnyNumber(operator.text) && len(terms[:last]) > 1 && strings.HasPrefix(left, "("+operator.text+" "):
		return list(left[1:len(left)-1], right) // This makes 1 + 2 + 3 one sum.
	}
	return r.writeCall(operator.text, left, right)
}

// takesAnyNumber reports whether an operator is one of the dialect's operations that work through a row of arguments.
func (r *review) takesAnyNumber(operator string) bool {
	operation := r.operations[operator]
	least, most := r.arity(r.global(operator))
	return operation != nil && operation.Chains && least >= 0 && most < 0
}

// statementOperators has the comparisons that assign when they follow the first name of a statement.
var statementOperators = map[string]term{"=": {":=", assignment}, "/=": {"/=", assignment}}

// asAssignment reads the terms of NAME = VALUE or NAME /= VALUE as an assignment.
func asAssignment(terms []term) []term {
	if len(terms) < 3 || strings.ContainsAny(terms[0].text[:1], `("0123456789`) {
		return terms
	}
	if operator, ok := statementOperators[terms[1].text]; ok {
		return slices.Concat(terms[:1], []term{operator}, terms[2:])
	}
	return terms
}
