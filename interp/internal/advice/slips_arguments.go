package advice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// checkCall looks at a call of an operation or of one of the user's functions.
func (r *review) checkCall(f *form) {
	if len(f.items) == 1 && r.isLoopSignal(f.head()) {
		r.report("parenthesised-value", f, r.show(f.head())+" is a value, not a function").fails(f).repair(f, r.text(f.head()))
		return
	}
	if r.checkGroupedArguments(f) || r.checkLooseArguments(f) || r.checkTraps(f) || r.checkCount(f) {
		return
	}
	if f.callee == userFunction {
		r.checkOrder(f)
	} else {
		r.checkOperands(f)
	}
}

// checkGroupedArguments finds calls such as (add (1 2)), whose arguments are in parentheses as in mathematics.
func (r *review) checkGroupedArguments(f *form) bool {
	if len(f.args()) != 1 {
		return false
	}
	group := f.items[1]
	if len(group.items) < 2 || !group.isList() || !r.isValue(group.items[0]) || slices.ContainsFunc(group.items, isOperator) {
		return false
	}
	operation := f.operation()
	least, _ := r.arity(f.head().variable)
	printsText := operation.Prints && group.items[0].kind == syntax.String && slices.ContainsFunc(group.items, r.isCode)
	if least != len(group.items) && !operation.Chains && !printsText {
		return false
	}
	arguments := r.text(spanning(group.items))
	if group.start == f.head().end {
		arguments = " " + arguments
	}
	r.report("extra-parentheses", f, "the arguments follow the name, without parentheses of their own").failsIf(!printsText, f).
		repair(f, r.replacing(f, group, arguments))
	return true
}

// checkLooseArguments finds a call that lacks its parentheses among the arguments of another form, as in
// (print 1 + 2), (if > x 3 a b) and (* n fact(m)).
func (r *review) checkLooseArguments(f *form) bool {
	args, operation := f.args(), f.operation()
	_, most := r.arity(f.head().variable)
	hasTooMany := most >= 0 && len(args) > most
	first := slices.IndexFunc(args, func(arg *form) bool { return arg.role.evaluated() })
	for i := max(first, 0); i < len(args)-1; i++ {
		loose := args[i]
		isCalledVariable := hasTooMany && r.isLocal(loose) && loose.touchesList() && !r.holdsData(loose.variable)
		if !isOperator(loose) && !r.namesFunction(loose) && !isCalledVariable || r.isMeantAsNumber(loose) && !hasTooMany {
			continue
		}
		looksLikeMathCall := loose.touchesList() && !r.isCall(args[i+1]) && r.NonCall == IsData
		// In (print f "is a function") or (print f g), the function itself is meant.
		isOperand := args[i+1].kind != syntax.String && !r.namesFunction(args[i+1]) || loose.is("+") && i > 0
		isBareReturn := loose.role == Branch && r.Shapes[loose.name].Exits
		if hasTooMany || looksLikeMathCall || isBareReturn || operation.Prints && isOperand || loose.wants.only(scalar) {
			r.reportLoose(f, args[max(first, 0):], i-max(first, 0))
			return true
		}
	}
	return false
}

// reportLoose reports args[i], a function's name or an operator that lacks the parentheses of its call.
// Args has the form's arguments from the first evaluated one on.
func (r *review) reportLoose(f *form, args []*form, i int) {
	loose, rest := args[i], args[i+1:]
	operation := f.operation()
	report := func(code, message string, part []*form, text string, certain bool) {
		fails := !r.IgnoresSurplus && !operation.Prints || loose.wants.only(Number) && loose.receiver == nil || r.hasUnknownName(args)
		whole := r.replacing(f, spanning(part), text)
		r.report(code, spanning(part), message).failsIf(fails, f).repairIf(f, whole, certain).covers = r.span(f)
	}
	isText := func(arg *form) bool { return arg.kind == syntax.String }
	// With exactly two arguments after it, the operator of (f a + 1 2) more likely starts a call.
	mayStartCall := len(rest) == 2 && !isOperator(rest[1])
	followsTest := args[0].role == Test && i == 1
	switch {
	case loose.is("=") && i == 0 && f.assigns(): // (setq x = 5)
		value := r.text(rest[0])
		if len(rest) > 1 {
			value = r.prefix(r.terms(rest))
		}
		report("infix", f.head().name+" takes a name and a value, with no = between them", args, value, true)
	case isOperator(loose) && i == 0 && len(rest) == 1 && f.assigns(): // (setq x + 1)
		value := r.prefix(r.terms(f.args()))
		report("infix", "the new value is a calculation of its own, which names the variable again", args, value, false)
	case loose.is("+") && operation.Prints && slices.ContainsFunc(args, isText) && i > 0: // (print "n is " + n)
		kept := slices.DeleteFunc(slices.Clone(args), func(arg *form) bool { return arg.is("+") })
		report("infix", "+ does not join what is printed", args, strings.Join(r.texts(kept), " "), true)
	case operation.Compares && conceptOf(loose.name) == "or" && i == 2 && len(rest) == 1: // (= x 1 or 2)
		name, subject := r.text(f.head()), r.text(args[0])
		r.report("compared-with-choice", f, "each value needs a comparison of its own").failsIf(!r.IgnoresSurplus, f).
			repairIf(f, r.writeCall("or", list(name, subject, r.text(args[1])), list(name, subject, r.text(rest[0]))), !args[0].isList())
	case isOperator(loose) && i > 0 && (!mayStartCall || followsTest): // (print 1 + 2)
		end := i + 2
		for end+1 < len(args) && isOperator(args[end]) {
			end += 2
		}
		report("infix", "a calculation needs parentheses of its own, with the operation first", args[i-1:end], r.prefix(r.terms(args[i-1:end])), len(rest) == 1)
	case loose.touchesList(): // (* n fact(m))
		report("call-outside", "the function's name goes inside the parentheses", args[i:i+2], r.callFrom(loose, rest[:1]), true)
	default: // (if > x 3 a b)
		count := r.usualCount(loose.variable)
		if f.assigns() {
			count = len(rest)
		}
		part := args[i:min(len(args), i+1+count)]
		report("missing-parentheses", "the call of "+r.show(loose)+" lacks its parentheses", part, r.enclose(part), false)
	}
}

func (r *review) checkTraps(f *form) bool {
	for _, trap := range r.Traps {
		if f.head().is(trap.Call[0]) && f.callee != userFunction && r.matches(trap.Call, f.items) {
			code, _ := fill(trap.Write, r.texts(f.args()))
			r.report("trap", f, trap.Problem).failsIf(trap.Fails, f).repair(f, code)
			return true
		}
	}
	return false
}

func (r *review) matches(words []string, forms []*form) bool {
	for i, word := range words {
		if word == "..." {
			return true
		}
		if i == len(forms) || word != "_" && word != r.fold(r.text(forms[i])) {
			return false
		}
	}
	return len(words) == len(forms)
}

// checkCount finds a call or a special form with too many or too few arguments.
func (r *review) checkCount(f *form) bool {
	args, name := f.args(), r.show(f.head())
	least, most := r.arity(f.head().variable)
	switch {
	case f.callee == userFunction && least >= 0 && len(args) != least:
		parameters := r.texts(f.head().variable.function.parameters)
		s := r.report("argument-count", f, name+" takes "+vm.Plural(least, "argument")+", but this call has "+strconv.Itoa(len(args))).fails(f).
			help("A call has the shape " + r.brief(list(append([]string{name}, parameters...)...)))
		if len(args) > least && lacksOperand(f.parent) {
			s.suggest(r.replacing(f.parent, f, r.closedAfter(f, least))).prefixHelp("The call seems to close too late.")
		}
	case most >= 0 && len(args) > most && r.contains(f, r.swallowsParenthesis):
		r.reportMissingSpace(r.find(f, r.swallowsParenthesis)).fails(f)
	case most >= 0 && len(args) > most:
		r.reportSurplus(f, most)
	case len(args) == 1 && f.operation().Compares && least == 2:
		r.report("argument-count", f, name+" needs two values to compare").fails(f).help("Check where its parenthesis closes.")
	default:
		return false
	}
	return true
}

// reportSurplus reports the arguments after the last one that is taken, and shows what they were probably for.
func (r *review) reportSurplus(f *form, most int) {
	name, args, operation := r.text(f.head()), r.texts(f.args()), f.operation()
	surplus := spanning(f.args()[most:])
	report := func(message string) slip {
		if r.IgnoresSurplus {
			return r.report("surplus-argument", surplus, message+", so "+r.brief(r.text(surplus))+" is ignored")
		}
		return r.report("surplus-argument", surplus, message).fails(f)
	}
	takes := name + " takes only " + vm.Plural(most, "argument")
	var calls []string
	assigns := f.assigns() && most == 2
	switch {
	case most == 0:
		s := report(name + " takes no arguments")
		if operation.Gives.has(Text) {
			s.suggest(r.writeCall("progn", r.writeCall("print", args...), list(name)))
		}
		s.otherwise("Write " + list(name))
	case operation.Compares && most == 2:
		for i := range args[1:] {
			calls = append(calls, list(name, args[i], args[i+1]))
		}
		// The correction evaluates the middle arguments twice. It also compares only neighbours, which is too few for !=.
		isCertain := !slices.ContainsFunc(f.args(), (*form).isList) && conceptOf(name) != "!="
		report(name+" compares only two values").repairIf(f, r.writeCall("and", calls...), isCertain)
	case operation.Chains && most == 2:
		code := args[0]
		for _, arg := range args[1:] {
			code = list(name, code, arg)
		}
		report(takes).repair(f, code)
	case operation.Prints:
		for _, arg := range args {
			calls = append(calls, list(name, arg))
		}
		report(takes).suggest(strings.Join(calls, " "))
	case conceptOf(name) == "cons":
		code := args[len(args)-1]
		for _, arg := range slices.Backward(args[:len(args)-1]) {
			code = list(name, arg, code)
		}
		report(takes).suggest(code)
	case f.shape != nil && f.shape.last() == Branch:
		r.reportExtraBranch(f, most, report)
	case assigns && len(args)%2 == 0 && f.args()[2].isSymbol():
		for pair := range slices.Chunk(args, 2) {
			calls = append(calls, list(name, pair[0], pair[1]))
		}
		report(name+" sets only one variable").repairIf(f, strings.Join(calls, " "), f.role == Step)
	case assigns && isListOfNames(f.args()[1]) && r.definitionFrom(f.args()) != "":
		report(name+" takes only a name and a value, and a function is a value").repair(f, r.definitionFrom(f.args()))
	default:
		report(takes).help("Check where the parentheses close, or leave it out.")
	}
}

// lacksOperand reports whether a form is a calculation with only one number, such as (* n). A lone - may negate.
func lacksOperand(f *form) bool {
	return f.operation().Chains && len(f.items) == 2 && !f.head().is("-")
}

func isListOfNames(f *form) bool { return f.isList() && all(f.items, (*form).isSymbol) }

// reportExtraBranch is for an if with more than two branches.
func (r *review) reportExtraBranch(f *form, most int, report func(string) slip) {
	name, args := r.text(f.head()), f.args()
	if early := slices.IndexFunc(args[:len(args)-1], lacksOperand); early >= 0 {
		report(name + " takes one form for each branch").
			suggest(r.replacing(f, spanning(args[early:early+2]), r.extended(args[early], args[early+1:early+2]))).
			prefixHelp("The call of " + r.show(args[early].head()) + " seems to close too early.")
		return
	}
	if r.isCall(args[2]) && r.isPredicate(args[2]) {
		report(name + " takes one test and one form for each branch").suggest(list(name, r.text(args[0]), r.text(args[1]), list(name, r.text(spanning(args[2:])))))
		return
	}
	grouped := spanning(args[most-1:])
	s := report(name + " takes one form for each branch")
	word, _ := r.word("progn")
	if code := r.replacing(f, grouped, r.fillWord("progn", r.text(grouped))); code != "" {
		s.help("To do several things in one branch, wrap them in " + word.How + ", as in " + r.brief(code))
	}
}
