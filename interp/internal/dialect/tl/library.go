package tl

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The library is written in Go, but programs must see its functions as lists. Each is therefore
// (PARAMS (PRIVATE PARAM...)), where PRIVATE is a builtin that no global holds, and the parameters are symbols
// that no name leads to. A call whose head is known to be such a list uses the builtin directly.

type module struct {
	path       string
	brings     []string
	operations []*lexical.Operation
	// aliases are names for builtins, and texts are names whose values are names.
	aliases, texts [][2]string
	// empty is a name for ().
	empty string
}

func modules() []module {
	const (
		longNames     = "lib/long-names.tl"
		utilities     = "lib/utilities.tl"
		lists         = "lib/lists.tl"
		texts         = "lib/string.tl"
		metafunctions = "lib/metafunctions.tl"
		sorting       = "lib/sorting.tl"
		math          = "lib/math.tl"
		matrices      = "lib/matrices.tl"
	)
	return []module{
		{path: longNames, empty: "nil", aliases: [][2]string{
			{"cons", "c"}, {"head", "h"}, {"car", "h"}, {"tail", "t"}, {"cdr", "t"}, {"add2", "a"}, {"sub2", "s"},
			{"less?", "l"}, {"equal?", "e"}, {"eval", "v"}, {"def", "d"}, {"if", "i"},
		}},
		{path: utilities, brings: []string{longNames}, operations: utilityFunctions(), texts: [][2]string{
			{intType, intType}, {listType, listType}, {nameType, nameType}, {builtinType, builtinType},
		}},
		{path: lists, brings: []string{utilities}, operations: slices.Concat(listFunctions(), rangeFunctions())},
		{path: texts, brings: []string{lists}, operations: stringFunctions(), texts: [][2]string{{"spc", " "}, {"nl", "\n"}}},
		{path: metafunctions, brings: []string{lists}, operations: metafunctionsOnLists()},
		{path: sorting, brings: []string{metafunctions}, operations: sortingFunctions()},
		{path: math, brings: []string{metafunctions}, operations: slices.Concat(mathFunctions(), numberTheoryFunctions())},
		{path: matrices, brings: []string{math}, operations: matrixFunctions()},
		{path: "library.tl", brings: []string{texts, sorting, matrices}, texts: [][2]string{{"tinylisp", "awesome"}}},
	}
}

// moduleOf gives the path of the module that defines a name, or "".
func (l *language) moduleOf(global string) string {
	for _, module := range l.modules {
		isPair := func(p [2]string) bool { return p[0] == global }
		isOperation := func(op *lexical.Operation) bool { return op.Name == global }
		if global != "" && global == module.empty || slices.ContainsFunc(module.aliases, isPair) ||
			slices.ContainsFunc(module.texts, isPair) || slices.ContainsFunc(module.operations, isOperation) {
			return module.path
		}
	}
	return ""
}

// loadModule reports whether a path is the library's.
func (l *language) loadModule(file string) bool {
	i := slices.IndexFunc(l.modules, func(m module) bool { return m.path == file })
	if i < 0 || slices.Contains(l.paths, file) {
		return i >= 0
	}
	l.paths = append(l.paths, file)
	module := &l.modules[i]
	for _, other := range module.brings {
		l.loadModule(other)
	}
	for _, alias := range module.aliases {
		l.export(alias[0], l.Declared(alias[1]).Value)
	}
	for _, text := range module.texts {
		l.export(text[0], l.Symbol(text[1]))
	}
	if module.empty != "" {
		l.export(module.empty, heap.Empty)
	}
	params := []heap.Value{l.h.NewSymbol("x"), l.h.NewSymbol("y"), l.h.NewSymbol("z")}
	for _, op := range module.operations {
		l.export(op.Name, l.wrap(op, params))
	}
	return true
}

func (l *language) export(global string, v heap.Value) {
	symbol := l.Symbol(global)
	if l.h.HasValue(symbol) {
		l.M.Warn(l.inUse(symbol))
		return
	}
	l.bind(symbol, v)
	l.h.SetBuiltin(symbol, true)
	l.libraryNames = append(l.libraryNames, symbol)
}

// wrap makes the list that stands for a private builtin.
func (l *language) wrap(op *lexical.Operation, names []heap.Value) heap.Value {
	how := callingOf(op)
	params := l.h.List(names[:len(op.Params)]...)
	body := l.h.Cons(op.Value, params)
	if how.gathers {
		params = names[0]
	}
	function := l.h.List(params, body)
	if how.macro {
		function = l.h.Cons(heap.Empty, function)
	}
	l.M.Remember(function, libraryOperation, op.Value)
	return function
}

// calling is the Data of a private builtin that stands for a macro, or for a function of any number of arguments.
type calling struct {
	macro bool
	// gathers makes the list take any number of arguments, which the builtin gets as one list.
	gathers bool
	// ofTwo is quicker for two arguments.
	ofTwo *lexical.Operation
	// written makes a macro's result from the call's own cells, at compile time. The result thus keeps its places in the
	// source, and is the same function each time that the call is reached.
	written func(h *heap.Heap, operands heap.Value) heap.Value
}

func (how calling) of(op *lexical.Operation) *lexical.Operation {
	op.Data = how
	return op
}

func callingOf(op *lexical.Operation) calling {
	how, _ := op.Data.(calling)
	return how
}

// compileLibraryCall compiles a call of a private builtin's list, unless it has a wrong number of arguments.
func compileLibraryCall(c *lexical.Compiler, op *lexical.Operation, call lexical.Call, d bytecode.Destination) bool {
	const mostFolded = 8 // Division is never folded, because a zero divisor ends it early.
	how, n := callingOf(op), len(call.Operands)
	switch {
	case !how.gathers && n != len(op.Params):
		return false
	case how.written != nil:
		c.DeliverConst(how.written(c.M.Heap, c.M.Heap.Cdr(call.Value)), d)
	case how.ofTwo != nil && n == 2:
		c.Operate(how.ofTwo, call, d)
	case how.ofTwo != nil && n > 2 && n <= mostFolded && how.ofTwo.Shortcut.Op != bytecode.OpFloorDivide:
		frontend.PushAll(c, call.Operands...)
		pairwise := func(c *lexical.Compiler, _ int) { c.ApplyPairwise(&how.ofTwo.Builtin, n) }
		ifSmallIntegers(c, n, d, pairwise, func(c *lexical.Compiler) {
			c.MakeList(n)
			apply(c, op)
		})
	case how.gathers && how.macro:
		c.Const(c.M.Heap.Cdr(call.Value))
		frontend.ApplyOperation(c, op, 1, d)
	case how.gathers:
		frontend.PushAll(c, call.Operands...)
		c.MakeList(n)
		frontend.ApplyOperation(c, op, 1, d)
	default:
		c.Operate(op, call, d)
	}
	return true
}

// sequence is the type of a parameter that takes a list, or 0 in place of the empty list.
var sequence = vm.Type{Name: list.Name, Kinds: list.Kinds | heap.KindsOf(heap.KindInt)}

func isSequence(v heap.Value) bool { return v == heap.Int(0) || list.Kinds.Has(v) }

// function declares a library function.
func function(who string, fn func(l *language, args []heap.Value) heap.Value, params ...vm.Type) *lexical.Operation {
	return lexical.Declare(who, func(m *vm.Machine, args []heap.Value) heap.Value {
		for i := range params {
			if params[i].Kinds == sequence.Kinds && !isSequence(args[i]) {
				return lang(m).refuse(who, sequence.Name, args[i])
			}
		}
		return fn(lang(m), args)
	}, params...)
}

// onItems declares a library function whose first parameter is a sequence.
func onItems(who string, fn func(l *language, items, others []heap.Value) heap.Value, others ...vm.Type) *lexical.Operation {
	return function(who, func(l *language, args []heap.Value) heap.Value {
		return fn(l, itemsOf(l.h, args[0]), args[1:])
	}, append([]vm.Type{sequence}, others...)...)
}

// variadic declares a library function of any number of arguments.
func variadic(who string, fn func(l *language, args, _ []heap.Value) heap.Value) *lexical.Operation {
	return calling{gathers: true}.of(onItems(who, fn))
}

func (l *language) truth(b bool) heap.Value { return l.M.Rules.Truth(b) }

// quoted gives (q X).
func (l *language) quoted(x heap.Value) heap.Value { return l.h.List(l.Symbol("q"), x) }
