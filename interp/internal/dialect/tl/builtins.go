package tl

import (
	"slices"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The types of parameters.
var (
	anything = frontend.Any
	integer  = vm.Type{Name: "an Int", Kinds: bignum.Kinds}
	list     = vm.Type{Name: "a List", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
	name     = vm.Type{Name: "a Name", Kinds: heap.KindsOf(heap.KindSymbol)}
)

// The names of the types.
const (
	intType     = "Int"
	listType    = "List"
	nameType    = "Name"
	builtinType = "Builtin"
)

func typeName(v heap.Value) string {
	switch {
	case integer.Kinds.Has(v):
		return intType
	case list.Kinds.Has(v):
		return listType
	case name.Kinds.Has(v):
		return nameType
	}
	return builtinType
}

// traits is the Data of a builtin.
type traits struct {
	// inner is the name in the builtin's text, after "tl_".
	inner string
	// complaint begins the message for a wrong type, which the arguments' types end.
	complaint string
}

// named gives a builtin its traits.
func named(inner, complaint string, op *lexical.Operation) *lexical.Operation {
	op.Data = &traits{inner, complaint}
	return op
}

func innerName(op *lexical.Operation) string {
	if t, ok := op.Data.(*traits); ok {
		return "tl_" + t.inner
	}
	return op.Name
}

func functions() []*lexical.Operation {
	// The instruction for a cons takes any tail, so c checks for itself.
	cons := named("cons", "cannot cons to", lexical.Cons("c"))
	cons.Params, cons.Shortcut = []vm.Type{anything, list}, bytecode.Shortcut{}
	return []*lexical.Operation{
		named("cons", "", lexical.Inline("c", func(c *lexical.Compiler, d bytecode.Destination) { compileCons(c, cons, d) }, anything, anything)),
		named("head", "cannot get head of", lexical.CarOrCdr("h", bytecode.OpCar, list)),
		named("tail", "cannot get tail of", lexical.CarOrCdr("t", bytecode.OpCdr, list)),
		named("add2", "cannot add", arithmetic("a", bignum.Add).WithShortcut(bytecode.OpAdd, 0)),
		named("sub2", "cannot subtract", arithmetic("s", bignum.Subtract).WithShortcut(bytecode.OpSubtract, 0)),
		named("less2", "", lexical.Declare("l", isLess, anything, anything).WithShortcut(bytecode.OpCompare, bytecode.Less).ComparingByValue(integer.Kinds)),
		named("eq2", "", lexical.Declare("e", isEqual, anything, anything).WithSameShortcut(anything.Kinds&^heap.KindsOf(heap.KindCons, heap.KindBig), heap.NonError).ComparingByValue(integer.Kinds)),
		named("eval", "", lexical.Inline("v", compileEval, anything)),
		named("type", "", lexical.Declare("type", typeOf, anything)),
		named("disp", "", lexical.Declare("disp", display, anything, anything).WithOptional(1)),
		named("string", "", lexical.Declare("string", toName, anything)),
		named("chars", charsComplaint, lexical.Declare("chars", toCodePoints, name)),
	}
}

func compileCons(c *lexical.Compiler, checked *lexical.Operation, d bytecode.Destination) {
	if tail, known := c.ConstantAt(0); known && list.Kinds.Has(tail) {
		frontend.ApplyOperation(c, lexical.Cons("c"), 2, d)
		return
	}
	end, otherwise := c.EndLabel(2, d), c.Label()
	c.JumpOnKind(c.Depth()-1, list.Kinds, false, otherwise)
	frontend.ApplyOperation(c, lexical.Cons("c"), 2, d)
	frontend.Otherwise(c, otherwise, end, d, func(c *lexical.Compiler) { frontend.ApplyOperation(c, checked, 2, d) })
}

// binary is an operation on two integers. It may give vm.Signal.
type binary = func(m *vm.Machine, x, y heap.Value) heap.Value

func arithmetic(who string, combine binary) *lexical.Operation {
	return lexical.Declare(who, func(m *vm.Machine, args []heap.Value) heap.Value { return combine(m, args[0], args[1]) }, integer, integer)
}

func typeOf(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Intern(typeName(args[0])) }

func display(m *vm.Machine, args []heap.Value) heap.Value {
	if m.Job().Loaded {
		return heap.Empty
	}
	var text []byte
	for _, arg := range args {
		var err error
		text, err = lang(m).style.Print(m.Heap, text, arg)
		if err != nil {
			return m.Fail(vm.PrintLimit, err.Error())
		}
	}
	if len(args) == 1 {
		text = append(text, '\n')
	}
	m.Write(vm.Stdout, text)
	return heap.Empty
}

func toName(m *vm.Machine, args []heap.Value) heap.Value {
	l := lang(m)
	switch v := args[0]; typeName(v) {
	case intType:
		return l.Symbol(bignum.Text(l.h, v))
	case listType:
		return l.fromCodePoints(itemsOf(l.h, v))
	case builtinType:
		return l.Symbol(innerName(l.Operation(v)))
	default:
		return v
	}
}

func (l *language) fromCodePoints(codes []heap.Value) heap.Value {
	if i := slices.IndexFunc(codes, isNoInteger); i >= 0 {
		return l.M.Fail(errWrongType, "the argument of string must be list of Ints, but has a "+typeName(codes[i])+" in it")
	}
	const mostWarnings = 100
	text, warnings := []byte{}, 0
	for _, code := range codes {
		if code.Is(heap.KindInt) && utf8.ValidRune(code.Int()) {
			text = utf8.AppendRune(text, code.Int())
		} else if warnings < mostWarnings {
			warnings++
			l.M.Warn(&vm.Error{Severity: vm.Warning, Code: "no-character", Message: "cannot convert " + l.Show(code, shownInMessage) + " to a character"})
		}
	}
	return l.Symbol(string(text))
}

const charsComplaint = "the argument of chars must be Name, not"

func toCodePoints(m *vm.Machine, args []heap.Value) heap.Value {
	var codes []heap.Value
	for _, code := range m.Heap.Name(args[0]) {
		codes = append(codes, heap.Int(code))
		if len(codes) > m.Heap.Limits[heap.Cells] {
			return m.FailFull(heap.Cells)
		}
	}
	return m.Heap.List(codes...)
}

func isNoInteger(v heap.Value) bool { return !integer.Kinds.Has(v) }

// itemsOf gives a list's items, and none for anything else.
func itemsOf(h *heap.Heap, v heap.Value) []heap.Value {
	items, _, _ := h.Items(v)
	return items
}
