package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// rule gives the translation of an operation, or nil for one that is left to the interpreter.
//
// A shortcut's rule checks for the common case, and leaves in t.value its result, or for a test in t.x its
// answer. It tells what kinds the result can have.
func rule(op bytecode.Op) (plain func(*translator), shortcut func(*translator) heap.Kinds) {
	switch op {
	case bytecode.OpAdd, bytecode.OpSubtract, bytecode.OpMultiply:
		return nil, (*translator).arithmetic
	case bytecode.OpDivide, bytecode.OpRemainder, bytecode.OpModulo:
		return nil, (*translator).division
	case bytecode.OpShift:
		return nil, (*translator).shift
	case bytecode.OpAnd, bytecode.OpOr, bytecode.OpXor:
		return nil, (*translator).bitwise
	case bytecode.OpCompare:
		return nil, (*translator).compare
	case bytecode.OpSame:
		return nil, (*translator).same
	case bytecode.OpIs:
		return nil, (*translator).is
	case bytecode.OpFalsy:
		return nil, (*translator).falsy
	case bytecode.OpCons:
		return nil, (*translator).cons
	case bytecode.OpCar, bytecode.OpCdr:
		return nil, (*translator).half
	case bytecode.OpLength:
		return nil, (*translator).length
	case bytecode.OpChar:
		return nil, (*translator).char
	case bytecode.OpCharCode:
		return nil, (*translator).charCode
	case bytecode.OpJoin:
		return nil, (*translator).join
	case bytecode.OpSlice:
		return nil, (*translator).slice
	case bytecode.OpPeek, bytecode.OpPoke:
		return nil, (*translator).access
	case bytecode.OpBuiltin:
		return (*translator).builtin, nil
	case bytecode.OpMove:
		return (*translator).move, nil
	case bytecode.OpJump:
		return (*translator).jump, nil
	case bytecode.OpGuard:
		return (*translator).guard, nil
	case bytecode.OpCount:
		return (*translator).count, nil
	case bytecode.OpBind:
		return func(t *translator) { t.swap(t.in.A, t.in.B) }, nil
	case bytecode.OpUnbind:
		return func(t *translator) { t.assign(t.in.A, t.in.B) }, nil
	case bytecode.OpCallee:
		return (*translator).callee, nil
	case bytecode.OpCall:
		return (*translator).callFunction, nil
	case bytecode.OpTailCall:
		return (*translator).tailCall, nil
	case bytecode.OpReturn:
		return (*translator).returnValue, nil
	}
	return (*translator).giveUp, nil
}

func (t *translator) instruction() {
	plain, shortcut := rule(t.in.Op)
	if plain != nil {
		plain(t)
		return
	}
	var kinds heap.Kinds
	if t.isVaried() {
		kinds = t.withCallback(shortcut)
	} else {
		kinds = shortcut(t)
	}
	if !t.in.Jumps {
		t.get(t.value)
		t.pop(t.in.A, kinds)
		return
	}
	if t.get(t.x); !t.in.Sense {
		t.op(isZero)
	}
	t.jumpIf(nil)
}

// isVaried reports whether the present instruction has met its uncommon case so often that it is worth
// handling here, at the price of knowing less afterwards.
func (t *translator) isVaried() bool { return t.profile.misses[t.in.PC] >= missesToAdapt }

// withCallback writes a shortcut whose slow way calls its builtin.
func (t *translator) withCallback(shortcut func(*translator) heap.Kinds) heap.Kinds {
	for _, o := range t.arguments() {
		t.refresh(o)
	}
	before := slices.Clone(t.facts)
	done := t.open(opBlock)
	t.slow = t.open(opBlock)
	shortcut(t)
	t.br(done)
	t.end()
	t.slow, t.facts = 0, before
	t.runErrand()
	if t.in.Jumps {
		t.get(t.value)
		t.op(lowHalf)
		t.set(t.x)
	}
	// The locals that the fast way has left good must be good after this way too.
	for _, index := range t.symbols {
		o := bytecode.Symbol(uint32(index))
		copied := t.facts[t.slot(o)].copied
		if t.facts[t.slot(o)] = (fact{}); copied {
			t.refresh(o)
		}
	}
	t.end()
	return heap.NonError
}

// arguments lists the operands that the present instruction's builtin takes.
func (t *translator) arguments() (operands []bytecode.Operand) {
	if !t.in.Op.TakesRegisters() {
		return []bytecode.Operand{t.in.B, t.in.C}[:t.in.Op.Arity()]
	}
	for i := range int(t.in.C) {
		operands = append(operands, bytecode.Register(t.in.A.Index()+i))
	}
	return operands
}

// runErrand has Go do the present instruction, and leaves the result in t.value.
func (t *translator) runErrand() {
	arguments := t.arguments()
	t.callBack(errand{builtin: vm.BuiltinOf(t.note), count: len(arguments), wantsTruth: t.in.Jumps, readsVariables: t.note.Variables != nil}, arguments...)
}

func (t *translator) callBack(e errand, arguments ...bytecode.Operand) {
	for i, o := range arguments {
		t.storeAt(addressOf(&t.compiler.exchange.arguments[i]), store64, func() { t.push(o) })
	}
	t.errands = append(t.errands, e)
	t.const32(int32(t.number<<errandBits | (len(t.errands) - 1)))
	t.call(callbackFunction)
	t.tee(t.value)
	t.op64(eq64, int64(unfinished))
	t.exitIf(int(t.in.PC), int(t.note.Live))
}

func (t *translator) builtin() {
	if vm.BuiltinOf(t.note).NeedsFrames {
		t.giveUp()
		return
	}
	t.runErrand()
	t.forgetSymbols()
	t.get(t.value)
	t.pop(t.in.A, heap.NonError)
}

func (t *translator) move() {
	t.needUsable(t.in.B)
	t.assign(t.in.A, t.in.B)
}

// needUsable leaves to the interpreter if an operand is an unbound variable, or an error that is caught.
func (t *translator) needUsable(o bytecode.Operand) {
	if t.note.Catch != nil {
		t.need(heap.NonError, o)
	} else if t.note.Variables != nil && t.kinds(o)&^heap.AnyKind != 0 {
		t.push(o)
		t.op64(eq64, int64(heap.Unbound))
		t.uncommonIf()
	}
}

func (t *translator) assign(to, from bytecode.Operand) {
	t.push(from)
	t.pop(to, t.kinds(from))
}

func (t *translator) guard() {
	t.push(t.in.B)
	t.push(t.in.C)
	t.op(ne64)
	t.jumpIf(nil)
}

func (t *translator) count() {
	t.payload(t.in.B)
	t.op32(add, 1)
	t.tee(t.x)
	t.payload(t.in.C)
	t.op(lt)
	t.jumpIf(func() {
		t.get(t.x)
		t.tagged(heap.KindInt)
		t.pop(t.in.B, ints)
		t.assign(t.in.A, t.in.B)
	})
}
