package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// instruction translates the present instruction.
func (t *translator) instruction() {
	switch in := t.in; in.Op {
	case bytecode.OpMove:
		t.needUsable(in.B)
		t.assign(in.A, in.B)
	case bytecode.OpBind:
		t.swap(in.A, in.B)
	case bytecode.OpUnbind:
		t.assign(in.A, in.B)
	case bytecode.OpJump:
		t.jump()
	case bytecode.OpGuard:
		t.push(in.B, in.C)
		t.op(ne64)
		t.jumpIf(nil)
	case bytecode.OpCount:
		t.count()
	case bytecode.OpJumpIfCaptured:
		t.exitIfCaptured()
	case bytecode.OpCapture:
		t.capture()
	case bytecode.OpBuiltin:
		t.builtin()
	case bytecode.OpCallee:
		t.callee()
	case bytecode.OpCall:
		t.callFunction()
	case bytecode.OpTailCall:
		t.tailCall()
	case bytecode.OpExpand:
		t.callFragment()
	case bytecode.OpReturn:
		t.returnValue()
	default:
		if in.Op.IsShortcut() {
			t.shortcut()
		} else {
			t.leaveToInterpreter()
		}
	}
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

// A fastPath writes the code for one case of a shortcut. That code checks for its case, by way of slowIf, before it
// changes anything. It leaves the result in t.value or, for a test that jumps, the answer in t.x. A fastPath
// gives the kinds that the result can have.
type fastPath func() heap.Kinds

// fastPaths lists the cases of the present shortcut that are worth code, the likeliest first.
func (t *translator) fastPaths() []fastPath {
	switch t.in.Op {
	case bytecode.OpAdd, bytecode.OpSubtract, bytecode.OpMultiply:
		paths := t.numberPaths(t.intArithmetic, t.floatArithmetic, t.longArithmetic)
		if t.isGeneric() && t.mayBothBe(t.in.Mask&texts) {
			paths = append(paths, t.join)
		}
		return paths
	case bytecode.OpDivide, bytecode.OpRemainder:
		return []fastPath{t.intDivision}
	case bytecode.OpModulo:
		return t.numberPaths(t.intDivision, nil, t.longDivision)
	case bytecode.OpFloorDivide:
		return t.numberPaths(t.intDivision, t.floatArithmetic, t.longDivision)
	case bytecode.OpQuotient:
		return t.numberPaths(t.intQuotient, t.floatArithmetic, t.longQuotient)
	case bytecode.OpCompare:
		return t.comparisonPaths(t.compareInts)
	case bytecode.OpSame:
		return t.comparisonPaths(t.identical)
	case bytecode.OpElement:
		if t.isGeneric() && t.in.Mask&t.kinds(t.in.C)&texts != 0 {
			return []fastPath{t.vectorElement, t.stringElement}
		}
		return []fastPath{t.vectorElement}
	case bytecode.OpPeek, bytecode.OpPoke:
		return t.memoryPaths()
	}
	return []fastPath{map[bytecode.Op]fastPath{
		bytecode.OpShift: t.shift, bytecode.OpAnd: t.bitwise, bytecode.OpOr: t.bitwise, bytecode.OpXor: t.bitwise,
		bytecode.OpIs: t.is, bytecode.OpFalsy: t.falsy,
		bytecode.OpCons: t.cons, bytecode.OpCar: t.half, bytecode.OpCdr: t.half,
		bytecode.OpSetCar: t.setHalf, bytecode.OpSetCdr: t.setHalf,
		bytecode.OpLength: t.stringLength, bytecode.OpChar: t.char, bytecode.OpCharCode: t.charCode,
		bytecode.OpJoin: t.join, bytecode.OpSlice: t.slice,
		bytecode.OpSize: t.vectorSize, bytecode.OpPush: t.vectorPush,
		bytecode.OpOuter: t.outerVariable, bytecode.OpSetOuter: t.outerVariable,
	}[t.in.Op]}
}

// isGeneric reports whether the present instruction has met cases that one fast path does not cover.
// Handling them all has a price: less is known about the operands afterwards.
func (t *translator) isGeneric() bool {
	return t.profile.keepsFailing(t.in.PC) || t.in.Feedback&bytecode.SawOther != 0
}

func (t *translator) shortcut() {
	paths := t.fastPaths()
	if t.isGeneric() {
		paths = append(paths, t.shortcutByCallback)
	}
	kinds := t.firstThatApplies(paths)
	if !t.in.Jumps {
		t.get(t.value)
		t.pop(t.in.A, kinds)
		return
	}
	t.get(t.x)
	if !t.in.Sense {
		t.op(isZero)
	}
	t.jumpIf(nil)
}

// firstThatApplies writes fast paths so that each falls back on the next. If the last fails too, the code deoptimises.
func (t *translator) firstThatApplies(paths []fastPath) (kinds heap.Kinds) {
	last := len(paths) - 1
	if last == 0 {
		return paths[0]()
	}
	for _, o := range t.arguments() {
		t.refresh(o)
	}
	before, done := t.facts, t.open(opBlock)
	for _, path := range paths[:last] {
		t.facts, t.slow = slices.Clone(before), t.open(opBlock)
		kinds |= path()
		t.br(done)
		t.end()
	}
	t.facts, t.slow = slices.Clone(before), 0
	kinds |= paths[last]()
	t.end()
	t.facts = before
	return kinds
}
