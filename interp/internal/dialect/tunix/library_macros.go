package tunix

import (
	"cmp"
	"math"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// writer builds the expansion of one of the library's macros. Expansions call built-ins only, so that
// no redefinition can change them.
type writer struct {
	l     *language
	macro *operation
	// err is the first fault that was found in the call.
	err *vm.Error
}

type forms = []syntax.Form

var nothing = syntax.Form{Value: heap.Empty}

func atom(v heap.Value) syntax.Form { return syntax.Form{Value: v} }

func (l *language) expandLibraryMacro(form heap.Value) (heap.Value, *vm.Error) {
	items, tail, ok := l.M.Places.Items(l.h, form)
	if err := l.checkEnd(form, tail, ok); err != nil {
		return 0, err
	}
	w := writer{l: l, macro: l.Operation(l.macros[items[0].Value])}
	if !w.macro.Accepts(len(items) - 1) {
		return 0, frontend.WrongCount(w.macro.Name, w.macro.DescribeCount(), len(items)-1)
	}
	expanded := w.macro.Traits.expand(&w, items[1:])
	return expanded.Value, w.err
}

func (w *writer) list(parts ...forms) syntax.Form {
	return atom(w.l.M.Places.List(w.l.h, syntax.Span{}, slices.Concat(parts...), heap.Empty))
}

// call gives (operation args...).
func (w *writer) call(operation string, args ...syntax.Form) syntax.Form {
	return w.list(forms{w.l.head(operation)}, args)
}

// bind gives (((names...) body...) values...).
func (w *writer) bind(names, values forms, body ...syntax.Form) syntax.Form {
	return w.list(forms{w.list(forms{w.list(names)}, body)}, values)
}

func (w *writer) block(name heap.Value, body ...syntax.Form) syntax.Form {
	return w.list(forms{w.l.head("block"), atom(name)}, body)
}

// parts takes apart a list within the call, which must have from least to most elements.
func (w *writer) parts(form syntax.Form, least, most int, shape string) forms {
	items, tail, ok := w.l.M.Places.Items(w.l.h, form.Value)
	if !ok {
		w.err = cmp.Or(w.err, circular(w.macro.Name))
	} else if tail != heap.Empty || len(items) < least || len(items) > most {
		w.err = cmp.Or(w.err, w.l.WrongType(w.macro.Name, "the argument list "+shape, form.Value))
	}
	for len(items) < least {
		items = append(items, nothing)
	}
	return items
}

func macro(name string, count int, expand func(w *writer, args forms) syntax.Form) *operation {
	return frontend.Special[*compiler, traits](name, count, nil).WithTraits(traits{inLibrary: true, expand: expand})
}

func libraryMacros() []*operation {
	return []*operation{
		macro("progn", 0, (*writer).progn).WithRest(anything),
		macro("prog1", 1, (*writer).prog1).WithRest(anything),
		macro("let", 2, func(w *writer, args forms) syntax.Form { return w.bind(args[:1], args[1:2], args[2:]...) }).WithRest(anything),
		macro("with", 1, (*writer).with).WithRest(anything),
		macro("when", 1, func(w *writer, args forms) syntax.Form { return w.call("?", args[0], w.progn(args[1:])) }).WithRest(anything),
		macro("unless", 1, func(w *writer, args forms) syntax.Form {
			return w.call("?", args[0], nothing, w.progn(args[1:]))
		}).WithRest(anything),
		macro("case", 1, (*writer).cases).WithRest(anything),
		macro("!?", 0, (*writer).anaphoric).WithRest(anything),
		macro("while", 2, func(w *writer, args forms) syntax.Form {
			return w.block(heap.Empty, w.loop(args[0], args[2:], args[1]))
		}).WithRest(anything),
		macro("dolist", 1, (*writer).dolist).WithRest(anything),
		macro("dotimes", 1, (*writer).dotimes).WithRest(anything),
		macro("do", 2, (*writer).do).WithRest(anything),
		macro("push", 2, func(w *writer, args forms) syntax.Form { return w.push(args[0], args[1]) }),
		macro("pop", 1, func(w *writer, args forms) syntax.Form {
			return w.prog1(forms{w.call("car", args[0]), w.call("=", args[0], w.call("cdr", args[0]))})
		}),
		macro("acons", 3, func(w *writer, args forms) syntax.Form { return w.push(w.call("cons", args[:2]...), args[2]) }),
		macro("with-queue", 1, (*writer).withQueue).WithRest(anything),
	}
}

func (w *writer) progn(body forms) syntax.Form { return w.block(w.l.M.Rules.True, body...) }

func (w *writer) prog1(args forms) syntax.Form {
	first := forms{atom(w.l.temporary.value)}
	return w.bind(first, args[:1], slices.Concat(args[1:], first)...)
}

func (w *writer) push(item, variable syntax.Form) syntax.Form {
	return w.call("=", variable, w.call("cons", item, variable))
}

func (w *writer) with(args forms) syntax.Form {
	var names, values forms
	for rest := w.parts(args[0], 0, math.MaxInt, "(NAME VALUE ...)"); len(rest) > 0; {
		binding := rest[:min(2, len(rest))]
		if rest[0].Value.Is(heap.KindCons) {
			binding, rest = w.parts(rest[0], 1, 2, "(NAME VALUE)"), rest[1:]
		} else {
			rest = rest[len(binding):]
		}
		names, values = append(names, binding[0]), append(values, syntax.FormAt(binding, 1))
	}
	return w.bind(names, values, args[1:]...)
}

func (w *writer) withQueue(args forms) syntax.Form {
	names := args[:1]
	if list.Kinds.Has(args[0].Value) {
		names = w.parts(args[0], 0, math.MaxInt, "(NAME ...)")
	}
	var queues forms
	for range names {
		queues = append(queues, w.call("cons", nothing, nothing))
	}
	return w.bind(names, queues, args[1:]...)
}

func (w *writer) cases(args forms) syntax.Form {
	key, clauses := atom(w.l.temporary.value), slices.Clone(args[1:])
	for i := 0; i+1 < len(clauses); i += 2 {
		clauses[i] = w.call("eq", key, clauses[i])
	}
	if len(clauses) == 1 { // A lone default would be taken for a test.
		return w.bind(forms{key}, args[:1], clauses[0])
	}
	return w.bind(forms{key}, args[:1], w.call("?", clauses...))
}

func (w *writer) anaphoric(args forms) syntax.Form {
	if len(args) < 2 {
		return w.call("?", args...)
	}
	latest, clauses := atom(w.l.latestTest), slices.Clone(args)
	clauses[0] = latest
	for i := 2; i+1 < len(clauses); i += 2 {
		clauses[i] = w.call("=", latest, clauses[i])
	}
	return w.bind(forms{latest}, args[:1], w.call("?", clauses...))
}

// round gives a block that runs a body, whose symbols are its tags, and then starts the next round.
func (w *writer) round(body forms) syntax.Form {
	return w.block(w.l.temporary.loop, slices.Concat(body, forms{w.call("go", atom(w.l.temporary.loop))})...)
}

// rounds gives the block to whose start a round goes.
func (w *writer) rounds(conditional ...syntax.Form) syntax.Form {
	return w.block(w.l.temporary.loop, atom(w.l.temporary.loop), w.call("?", conditional...))
}

// loop repeats a body while a test is true.
func (w *writer) loop(test syntax.Form, body forms, result syntax.Form) syntax.Form {
	return w.rounds(test, w.round(body), result)
}

// loopChecks gives the operations with which loops check what they run over. No name leads to them.
func loopChecks() []*operation {
	check := func(name, loop string, wanted vm.Type) *operation {
		return builtin(name, nil, wanted).WithEmit(func(c *compiler, _ *operation, _ int) { c.require(loop, wanted, c.Depth()-1) })
	}
	return []*operation{check("<list>", "dolist", list), check("<number>", "dotimes", number)}
}

func (w *writer) dolist(args forms) syntax.Form {
	header, rest := w.parts(args[0], 2, 3, "(NAME LIST [RESULT])"), atom(w.l.temporary.rest)
	body := slices.Concat(forms{w.call("=", header[0], w.call("car", rest))}, args[1:], forms{w.call("=", rest, w.call("cdr", rest))})
	loop := w.bind(forms{rest, header[0]}, forms{w.call("<list>", header[1]), nothing}, w.loop(w.call("cons?", rest), body, nothing))
	return w.block(heap.Empty, w.bind(nil, nil, loop, syntax.FormAt(header, 2)))
}

func (w *writer) dotimes(args forms) syntax.Form {
	header, limit := w.parts(args[0], 2, 3, "(NAME COUNT [RESULT])"), atom(w.l.temporary.limit)
	counter := atom(header[0].Value) // Without a place, so that the debugger does not stop at the counting.
	body := slices.Concat(args[1:], forms{w.call("=", counter, w.call("++", counter))})
	loop := w.loop(w.call("<", counter, limit), body, syntax.FormAt(header, 2))
	return w.block(heap.Empty, w.bind(forms{limit, counter}, forms{w.call("<number>", header[1]), atom(heap.Int(0))}, loop))
}

func (w *writer) do(args forms) syntax.Form {
	var names, values forms
	body := slices.Clone(args[2:])
	for _, variable := range w.parts(args[0], 0, math.MaxInt, "((NAME INIT [STEP]) ...)") {
		binding := forms{variable}
		if variable.Value.Is(heap.KindCons) {
			binding = w.parts(variable, 1, 3, "(NAME INIT [STEP])")
		}
		names, values = append(names, binding[0]), append(values, syntax.FormAt(binding, 1))
		if len(binding) == 3 {
			body = append(body, w.call("=", binding[0], binding[2]))
		}
	}
	ending := w.parts(args[1], 1, math.MaxInt, "(TEST RESULT ...)")
	return w.block(heap.Empty, w.bind(names, values, w.rounds(ending[0], w.bind(nil, nil, ending[1:]...), w.round(body))))
}
