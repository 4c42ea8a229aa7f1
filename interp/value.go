package interp

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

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

// Value is a Lisp value in a host's hands. There are two sorts.
//
// Plain data is made by Int, List and the like, or copied out of a machine by Get, Call or EvalValue. It lasts, and
// may be given to any machine, where it becomes the dialect's nearest value. The zero Value is the empty list.
//
// A reference to a value inside the machine is what a host operation gets. It is valid until that call ends, and is
// then of UnboundType.
type Value struct {
	// A reference has these.
	call *Call
	word heap.Value

	// Plain data has these.
	kind Type
	// number is an integer, a character's code, 1 for true, or a float's bits.
	number int64
	// big replaces number for an integer beyond 64 bits.
	big *big.Int
	// text is a string, a symbol's name or an error's code. A copy of any other atom may have its printed form here.
	text string
	// parts has a list's elements, and then its tail.
	parts []Value
	// copied marks what came out of a machine. The dialect there decided whether it isFalse.
	copied, isFalse bool
}

// Int makes an integer. It wraps if the dialect's do.
func Int(n int64) Value { return Value{kind: IntegerType, number: n} }

// Float makes a float. A dialect without floats takes a whole one as an integer, and refuses any other.
func Float(x float64) Value { return Value{kind: FloatType, number: int64(math.Float64bits(x))} }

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
		n, _ := v.call.core.Heap.Int64(v.word)
		return n
	}
	return int64(v.word.Int())
}

// Float gives a float, or the float nearest to an integer. For anything else it gives 0.
func (v Value) Float() float64 {
	switch t := v.Type(); {
	case t != FloatType && t != IntegerType:
		return 0
	case v.inMachine():
		return copyAtom(v.call.core, v.word).Float()
	case t == FloatType:
		return math.Float64frombits(uint64(v.number))
	case v.big != nil:
		x, _ := v.big.Float64()
		return x
	}
	return float64(v.number)
}

// True reports whether the value counts as true.
func (v Value) True() bool {
	if v.inMachine() {
		return v.call.core.IsTrue(v.word)
	}
	return !v.isFalse && v.Type() != EmptyType && (v.kind != BooleanType || v.number != 0)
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
	v.parts = v.parts[1:]
	return v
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

// String gives a reference as the dialect's REPL shows it, and plain data roughly so.
func (v Value) String() string {
	if v.inMachine() {
		return v.call.core.Language.Show(v.word, vm.MaxShown)
	}
	switch {
	case v.big != nil:
		return v.big.String()
	case v.copied && v.kind == ConsType:
		return v.listString()
	case v.copied && v.kind != StringType && v.text != "":
		return v.text
	}
	switch v.Type() {
	case FloatType:
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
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

func (v Value) listString() string {
	var words []string
	for ; v.kind == ConsType; v = v.Cdr() {
		words = append(words, v.Car().String())
	}
	if v.Type() != EmptyType {
		words = append(words, ".", v.String())
	}
	return "(" + strings.Join(words, " ") + ")"
}
