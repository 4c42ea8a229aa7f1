package interp

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Type is the type of a value.
type Type string

// The types. Not every dialect has each.
const (
	IntegerType   Type = "integer"
	FloatType     Type = "float"
	EmptyType     Type = "empty"
	BooleanType   Type = "boolean"
	CharacterType Type = "character"
	StringType    Type = "string"
	SymbolType    Type = "symbol"
	ConsType      Type = "cons"
	BuiltinType   Type = "builtin"
	FunctionType  Type = "function"
	MacroType     Type = "macro"
	ObjectType    Type = "object"
	ErrorType     Type = "error"
	UnboundType   Type = "unbound"
)

func typeOf(kind heap.Kind) Type {
	return [...]Type{
		heap.KindInt: IntegerType, heap.KindBig: IntegerType, heap.KindFloat: FloatType, heap.KindEmpty: EmptyType,
		heap.KindBool: BooleanType, heap.KindChar: CharacterType, heap.KindString: StringType, heap.KindSymbol: SymbolType,
		heap.KindKeyword: SymbolType, heap.KindCons: ConsType, heap.KindBuiltin: BuiltinType, heap.KindFunction: FunctionType,
		heap.KindMacro: MacroType, heap.KindObject: ObjectType, heap.KindError: ErrorType, heap.KindUnbound: UnboundType,
	}[kind]
}

// Value is a Lisp value in the hands of a host operation. One that came from the machine is good until
// that call ends, and is then of UnboundType. One that the host made is good for any call of any
// machine, and becomes the dialect's nearest value there. The zero Value is the empty list.
type Value struct {
	// From the machine:
	call *Call
	word heap.Value
	// From the host:
	kind   Type
	number int64
	text   string
	parts  []Value // a list's elements, and then its tail
}

// Int makes an integer. It wraps if the dialect's do.
func Int(n int64) Value { return Value{kind: IntegerType, number: n} }

// Bool makes the dialect's true or false.
func Bool(b bool) Value { return Value{kind: BooleanType, number: int64(heap.Bool(b).Index())} }

// Char makes a character.
func Char(c byte) Value { return Value{kind: CharacterType, number: int64(c)} }

// String makes a string.
func String(text string) Value { return Value{kind: StringType, text: text} }

// Symbol makes a symbol.
func Symbol(name string) Value { return Value{kind: SymbolType, text: name} }

// ErrorValue makes an error as a piece of data. To fail, an operation returns a Go error.
func ErrorValue(code string) Value { return Value{kind: ErrorType, text: code} }

// Cons makes a pair.
func Cons(car, cdr Value) Value { return Value{kind: ConsType, parts: []Value{car, cdr}} }

// List makes a list.
func List(items ...Value) Value {
	if len(items) == 0 {
		return Value{}
	}
	return Value{kind: ConsType, parts: append(slices.Clone(items), Value{})}
}

func (v Value) inMachine() bool { return v.call != nil && !v.call.ended }

// Type gives the value's type.
func (v Value) Type() Type {
	switch {
	case v.inMachine():
		return typeOf(v.word.Kind())
	case v.call != nil:
		return UnboundType
	case v.kind == "":
		return EmptyType
	}
	return v.kind
}

// Int gives an integer, or a character's code. For anything else, or beyond 64 bits, it gives 0.
func (v Value) Int() int64 {
	switch {
	case v.Type() != IntegerType && v.Type() != CharacterType:
		return 0
	case v.call == nil:
		return v.number
	case v.word.Is(heap.KindBig):
		if n, err := strconv.ParseInt(v.String(), 10, 64); err == nil {
			return n
		}
		return 0
	}
	return int64(v.word.Int())
}

// True reports whether the value counts as true.
func (v Value) True() bool {
	if v.inMachine() {
		return v.call.core.IsTrue(v.word)
	}
	return v.Type() != EmptyType && (v.kind != BooleanType || v.number != 0)
}

// Text gives a string's bytes, a symbol's name or an error's code, and for anything else what String gives.
func (v Value) Text() string {
	switch t := v.Type(); {
	case t != StringType && t != SymbolType && t != ErrorType:
		return v.String()
	case v.call == nil:
		return v.text
	case t == StringType:
		return string(v.call.core.Heap.Bytes(v.word))
	case t == SymbolType:
		return v.call.core.Heap.Name(v.word)
	}
	return v.call.core.Language.ErrorCode(v.word)
}

// Car gives the first half of a cons, and of anything else the empty list.
func (v Value) Car() Value {
	switch {
	case v.Type() != ConsType:
		return Value{}
	case v.call == nil:
		return v.parts[0]
	}
	return v.call.hold(v.call.core.Heap.Car(v.word))
}

// Cdr gives the second half of a cons, and of anything else the empty list.
func (v Value) Cdr() Value {
	switch {
	case v.Type() != ConsType:
		return Value{}
	case v.call != nil:
		return v.call.hold(v.call.core.Heap.Cdr(v.word))
	case len(v.parts) == 2:
		return v.parts[1]
	}
	return Value{kind: ConsType, parts: v.parts[1:]}
}

// Items gives the elements of a list. It fails on anything else, and on one that is dotted or circular.
func (v Value) Items() (items []Value, ok bool) {
	for ; v.kind == ConsType; v = v.Cdr() {
		items = append(items, v.Car())
	}
	if !v.inMachine() {
		return items, v.Type() == EmptyType
	}
	words, ok := v.call.core.Language.Items(v.word)
	for _, word := range words {
		items = append(items, v.call.hold(word))
	}
	return items, ok
}

// String gives a value from the machine as its REPL shows it, and one of the host's roughly so.
func (v Value) String() string {
	if v.inMachine() {
		return v.call.core.Language.Show(v.word, vm.MaxShown)
	}
	switch v.Type() {
	case IntegerType:
		return strconv.FormatInt(v.number, 10)
	case BooleanType:
		return strconv.FormatBool(v.True())
	case CharacterType:
		return string(rune(v.number))
	case StringType:
		return `"` + v.text + `"`
	case ConsType:
		return "(" + v.Car().String() + " . " + v.Cdr().String() + ")"
	case SymbolType, ErrorType:
		return v.text
	}
	return "()"
}

// build puts a value into the machine, for the call that the value must belong to.
func (v Value) build(core *vm.Machine, call *Call) heap.Value {
	switch l := core.Language; v.kind {
	case IntegerType:
		return l.Integer(v.number)
	case BooleanType:
		return core.Rules.Truth(v.number != 0)
	case CharacterType:
		return l.Character(byte(v.number))
	case StringType:
		return l.Text(v.text)
	case SymbolType:
		return l.Symbol(v.text)
	case ErrorType:
		return l.ErrorValue(v.text)
	case ConsType:
		var items []heap.Value
		for ; v.kind == ConsType; v = v.Cdr() {
			items = append(items, v.Car().build(core, call))
		}
		return l.List(items, v.build(core, call))
	}
	if v.call == call {
		return v.word
	}
	return core.Language.List(nil, heap.Empty)
}

// bytes estimates the memory that a value of the host's takes, from its first two levels.
func (v Value) bytes() int {
	const each = 96
	n := len(v.text)
	for _, part := range v.parts {
		n += each*(1+len(part.parts)) + len(part.text)
	}
	return n
}
