package interp

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The limits of one copy out of a machine. A part that is shared counts each time that it occurs.
const (
	maxCopiedElements = 1 << 20
	maxCopiedBytes    = 64 << 20
	maxCopiedDepth    = syntax.MaxNesting
)

var (
	errCircular = errors.New("the value is circular, so it cannot be copied")
	errTooLarge = fmt.Errorf("the value is over the limit of %d elements, %d levels and %d MiB of text",
		maxCopiedElements, maxCopiedDepth, maxCopiedBytes>>20)
)

// copyOut makes plain data of a value in a machine. It changes nothing there.
func copyOut(core *vm.Machine, word heap.Value) (Value, error) {
	c := copier{core: core, open: map[heap.Value]bool{}}
	return c.copy(word)
}

type copier struct {
	core            *vm.Machine
	elements, bytes int
	// open has the lists that are being copied. To meet one of them again is to have found a cycle.
	open map[heap.Value]bool
}

// copy recurses no deeper than maxCopiedDepth.
func (c *copier) copy(word heap.Value) (Value, error) {
	word = c.core.Language.Unquote(word)
	parts, err := c.partsOf(word)
	if err != nil {
		return Value{}, err
	}
	if parts == nil {
		atom := copyAtom(c.core, word)
		c.bytes += len(atom.text)
		if c.bytes > maxCopiedBytes {
			return Value{}, errTooLarge
		}
		return atom, nil
	}
	c.elements += len(parts) - 1
	switch {
	case c.open[word]:
		return Value{}, errCircular
	case c.elements > maxCopiedElements || len(c.open) == maxCopiedDepth:
		return Value{}, errTooLarge
	case len(parts) == 1:
		return Value{copied: true}, nil
	}
	c.open[word] = true
	defer delete(c.open, word)
	list := Value{kind: ConsType, copied: true, parts: make([]Value, len(parts))}
	for i, part := range parts {
		list.parts[i], err = c.copy(part)
		if err != nil {
			return Value{}, err
		}
	}
	return list, nil
}

// partsOf gives a list's elements followed by its tail, or nil for an atom.
func (c *copier) partsOf(word heap.Value) ([]heap.Value, error) {
	if !word.Is(heap.KindCons) && !word.Is(heap.KindObject) {
		return nil, nil
	}
	if items, ok := c.core.Language.Items(word); ok {
		return append(items, heap.Empty), nil
	}
	if !word.Is(heap.KindCons) {
		return nil, nil
	}
	items, tail, ends := c.core.Heap.Items(word)
	if !ends {
		return nil, errCircular
	}
	return append(items, tail), nil
}

// describedBytes bounds the text that stands for a function or another value that is not data.
const describedBytes = 200

func copyAtom(core *vm.Machine, word heap.Value) Value {
	h := core.Heap
	v := Value{kind: typeOf(word.Kind()), copied: true, isFalse: !core.IsTrue(word)}
	switch word.Kind() {
	case heap.KindInt, heap.KindBig:
		if n, fits := h.Int64(word); fits {
			v.number = n
		} else {
			v.big = bignum.Big(h, word)
		}
	case heap.KindString:
		v.text = string(h.Bytes(word))
	case heap.KindSymbol:
		v.text = h.Name(word)
	case heap.KindError:
		v.text = core.Language.ErrorCode(word)
	case heap.KindBool, heap.KindChar:
		v.number, v.text = int64(word.Index()), core.Language.Show(word, describedBytes)
	case heap.KindFloat:
		v.text = core.Language.Show(word, describedBytes)
		x, _ := strconv.ParseFloat(v.text, 64) // A float is printed with all the digits that it needs.
		v.number = int64(math.Float64bits(x))
	default:
		v.text = core.Language.Show(word, describedBytes)
	}
	return v
}

// build puts a value into a machine. Call is the host operation's call that gives the value, or nil.
func (v Value) build(core *vm.Machine, call *Call) (heap.Value, error) {
	l := core.Language
	switch {
	case v.call != nil && v.call == call:
		return v.word, nil
	case v.call != nil && call == nil:
		return 0, errors.New("a value that a host operation was given is valid only in that call")
	}
	switch v.kind {
	case "", EmptyType:
		return l.List(nil, heap.Empty), nil
	case IntegerType:
		return v.buildInteger(core), nil
	case FloatType:
		return v.buildFloat(core)
	case BooleanType:
		return core.Rules.Truth(v.number != 0), nil
	case CharacterType:
		return l.Character(byte(v.number)), nil
	case StringType:
		return l.Text(v.text), nil
	case SymbolType:
		return l.Symbol(v.text), nil
	case ErrorType:
		return l.ErrorValue(v.text), nil
	case ConsType:
		return v.buildList(core, call)
	}
	return 0, fmt.Errorf("the %s %s is not data, so it cannot be copied into a machine", v.kind, v.text)
}

func (v Value) buildInteger(core *vm.Machine) heap.Value {
	switch {
	case v.big == nil:
		return core.Language.Integer(v.number)
	case core.Rules.Wraps:
		return core.Language.Integer(new(big.Int).And(v.big, big.NewInt(math.MaxInt64)).Int64())
	}
	return bignum.FromBig(core, v.big)
}

// maxWholeFloat is the magnitude up to which floats hold every integer.
const maxWholeFloat = 1 << 53

func (v Value) buildFloat(core *vm.Machine) (heap.Value, error) {
	x := v.Float()
	if word, ok := core.Language.Float(x); ok {
		return word, nil
	}
	if x != math.Trunc(x) || math.Abs(x) > maxWholeFloat {
		return 0, fmt.Errorf("%v is not an integer, and %s has no floats", x, core.Dialect.Title)
	}
	return core.Language.Integer(int64(x)), nil
}

func (v Value) buildList(core *vm.Machine, call *Call) (heap.Value, error) {
	var items []heap.Value
	for ; v.kind == ConsType; v = v.Cdr() {
		item, err := v.Car().build(core, call)
		if err != nil {
			return 0, err
		}
		items = append(items, item)
	}
	tail, err := v.build(core, call)
	if err != nil {
		return 0, err
	}
	return core.Language.List(items, tail), nil
}

// bytes estimates the memory that plain data takes, for the history that keeps it.
func (v Value) bytes() (n int) {
	const each = 96
	for pending := []Value{v}; len(pending) > 0 && n < maxCopiedBytes; {
		last := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], last.parts...)
		n += each*len(last.parts) + len(last.text)
	}
	return n
}
