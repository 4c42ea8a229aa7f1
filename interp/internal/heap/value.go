package heap

// Value is one word: a Kind in the upper half and a 32-bit payload in the lower. A float is the
// exception; see FloatOffset.
type Value uint64

// Kind is a value's type.
type Kind uint32

// Integers have kind 0, so that one test covers two operands. KindError and KindUnbound differ only in
// their lowest bit, so that one test finds both.
const (
	KindInt      Kind = iota
	KindEmpty         // the empty list
	KindBool          // payload 0 or 1
	KindChar          // one byte
	KindSymbol        // row of the symbol table
	KindKeyword       // a symbol's name, as a type of its own
	KindCons          // row of the cons table
	KindString        // first fragment in the string table
	KindBuiltin       // the dialect's number for an operation
	KindFunction      // row of the object table
	KindMacro         // row of the object table
	KindBig           // a long, or row of the object table for a still larger integer
	KindFloat         // see FloatOffset
	KindObject        // row of the object table
	KindError         // see ErrorValue
	KindUnbound
)

// Values that need no table.
const (
	Empty       = Value(KindEmpty) << 32
	False       = Value(KindBool) << 32
	True        = False | 1
	EmptyString = Value(KindString) << 32
	Unbound     = Value(KindUnbound) << 32
	// free is the car of a cell that is not in use.
	free = Unbound | 1
)

// Make builds a value from its two halves.
func Make(kind Kind, payload uint32) Value { return Value(kind)<<32 | Value(payload) }

// Int makes an integer.
func Int(n int32) Value { return Value(uint32(n)) }

// Char makes a character.
func Char(c byte) Value { return Make(KindChar, uint32(c)) }

// Bool makes True or False.
func Bool(b bool) Value {
	if b {
		return True
	}
	return False
}

// Kind gives the value's type.
func (v Value) Kind() Kind {
	kind := Kind(v >> 32)
	if v >= FloatOffset {
		kind = KindFloat
	}
	return kind
}

// Is reports whether the value has that type.
func (v Value) Is(kind Kind) bool {
	if kind == KindFloat {
		return v >= FloatOffset
	}
	return Kind(v>>32) == kind
}

// IsUnusual reports whether the value is of KindError or KindUnbound, which no fast path may pass on.
func (v Value) IsUnusual() bool { return v>>33 == Value(KindError>>1) }

// Index gives the payload as a row number.
func (v Value) Index() uint32 { return uint32(v) }

// Int gives the payload as a signed number.
func (v Value) Int() int32 { return int32(v) }

const errorCodeBits = 5

// ErrorValue makes an error from a dialect's code, below 32, and an object with its details, or Empty.
func ErrorValue(code int, details Value) Value {
	return Make(KindError, details.Index()<<errorCodeBits|uint32(code))
}

// ErrorCode gives an error's code.
func (v Value) ErrorCode() int { return int(v & (1<<errorCodeBits - 1)) }

// Kinds is a set of types.
type Kinds uint16

// Sets that many operations need.
const (
	AnyKind  Kinds = 1<<KindUnbound - 1
	NonError       = AnyKind &^ (1 << KindError)
)

// KindsOf makes a set.
func KindsOf(kinds ...Kind) (set Kinds) {
	for _, kind := range kinds {
		set |= 1 << kind
	}
	return set
}

// Has reports whether the value's type is in the set.
func (k Kinds) Has(v Value) bool { return uint64(k)>>(v.Kind()&15)&1 != 0 }

// Row tells where a value lives, if it lives in one of the four tables.
func (v Value) Row() (table Table, row uint32, ok bool) {
	switch v.Kind() {
	case KindCons:
		return Cells, v.Index(), true
	case KindSymbol, KindKeyword:
		return Symbols, v.Index(), true
	case KindString:
		return Strings, v.Index(), v != EmptyString
	case KindFunction, KindMacro, KindBig, KindObject:
		return Objects, v.Index(), !v.IsLong()
	case KindError:
		row = v.Index() >> errorCodeBits
		return Objects, row, row != 0
	}
	return 0, 0, false
}
