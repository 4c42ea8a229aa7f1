package bytecode

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// pendingJump is an instruction whose target Finish fills in.
type pendingJump struct {
	pc    int
	label *Label
}

// Label makes a label at which the stack and the bindings are as they are now.
func (b *Builder) Label() *Label { return b.LabelAbove(0, false) }

// ValueLabel makes a label at which one more value is on the stack: a jump brings its top value along.
func (b *Builder) ValueLabel() *Label { return b.LabelAbove(0, true) }

// LabelAbove makes a label at which the top n values are gone. With hasValue, a jump brings its top value along.
func (b *Builder) LabelAbove(n int, hasValue bool) *Label {
	depth := len(b.stack) - n
	b.flush(depth)
	if hasValue {
		depth++
	}
	return &Label{Code: b.code, Depth: depth, HasValue: hasValue, Bindings: b.bindings}
}

// Place puts a label here. Code that runs into it arrives as if by Jump.
func (b *Builder) Place(l *Label) {
	b.adjustFor(l)
	b.setDepth(l.Depth)
	b.bindings, b.unreachable = l.Bindings, false
	l.PC, l.Stops = int32(len(b.code.Instrs)), int32(len(b.code.Stops))
}

// PlaceIfNeeded is Place for a label that no later code will jump to. If no earlier code did, it costs nothing.
func (b *Builder) PlaceIfNeeded(l *Label) {
	if l.used || len(b.stack) != l.Depth || b.bindings != l.Bindings {
		unreachable := b.unreachable && !l.used
		b.Place(l)
		b.unreachable = unreachable
	}
}

// PlaceLoop is Place for a label that is jumped back to. It makes sure that each round is at least one step.
func (b *Builder) PlaceLoop(l *Label) {
	b.Place(l)
	b.needsStop = true
}

type coldCode struct {
	label   *Label
	write   func()
	span    syntax.Span
	nesting int32
}

// Cold has write add a label's code after all the rest, if anything jumps to the label. That code must end in
// Jump or Return, and the labels that it jumps to must be put by Place.
func (b *Builder) Cold(l *Label, write func()) *Label {
	b.cold = append(b.cold, coldCode{l, write, b.Span, b.expressionDepth()})
	return l
}

// writeCold repeats until no more is needed, because cold code may jump to other cold code.
func (b *Builder) writeCold() {
	for wrote := true; wrote; {
		waiting := b.cold
		b.cold, wrote = nil, false
		for _, c := range waiting {
			if !c.label.used {
				b.cold = append(b.cold, c)
				continue
			}
			b.Span, b.nesting, b.unreachable = c.span, c.nesting, true
			b.Place(c.label)
			c.write()
			wrote = true
		}
	}
}

// Jump goes to a label, and undoes the bindings that were made after it. The builder's stack stays as it is.
// Nothing is written until the next label.
func (b *Builder) Jump(l *Label) {
	if b.unreachable {
		return
	}
	depth, bindings := len(b.stack), b.bindings
	if l.Code == b.code {
		b.adjustFor(l)
		b.append(Instr{Op: OpJump}, nil)
		b.setTarget(l)
	} else {
		if !l.HasValue {
			b.Const(heap.Empty)
		}
		b.emit(Instr{Op: OpLeave}, 1).Catch = l
	}
	b.setDepth(depth)
	b.bindings, b.unreachable = bindings, true
}

// adjustFor gives the stack and the bindings the shape that a label expects.
func (b *Builder) adjustFor(l *Label) {
	if b.unreachable {
		return
	}
	b.unbindTo(l.Bindings)
	if l.HasValue {
		b.Slide(len(b.stack) - l.Depth)
	}
	b.flushAll()
}

// setTarget makes the last instruction jump to a label of the same code.
func (b *Builder) setTarget(l *Label) {
	if !b.unreachable {
		b.jumps = append(b.jumps, pendingJump{len(b.code.Instrs) - 1, l})
		l.used = true
	}
}

// JumpIf pops a value, and goes to a label if the value's truth is as given. The label must be in this
// code and have the present bindings. If the label has a value, that must be in its register already.
func (b *Builder) JumpIf(truth bool, l *Label) {
	if v, ok := b.ConstantAt(0); ok {
		b.pop(1)
		if b.target.IsTrue(v) == truth {
			b.Jump(l)
		}
		return
	}
	// Where it can, the instruction that produced the value becomes the jump.
	in, note := b.lastProducer()
	switch produced := in != nil && b.flushed == len(b.stack); {
	case produced && in.Op.IsTest():
		b.redirectStops(in.A, operand(InTestResult, 0))
		in.Jumps, in.Sense, note.Stops = true, truth, int32(len(b.code.Stops))
	case produced && in.Op == OpMove:
		b.redirectStops(in.A, in.B)
		in.Op, in.Mask = OpFalsy, b.kindsOfKnownTruth()
		in.Jumps, in.Sense, note.Stops = true, !truth, int32(len(b.code.Stops))
	default:
		b.emit(Instr{Op: OpFalsy, Mask: b.kindsOfKnownTruth(), Jumps: true, Sense: !truth}, 1)
	}
	b.setTarget(l)
	b.pop(1)
}

// kindsOfKnownTruth gives the kinds that OpFalsy can judge without asking the dialect.
func (b *Builder) kindsOfKnownTruth() heap.Kinds {
	return heap.NonError &^ b.target.Rules.SometimesFalse
}

// OnError takes the top value to a ValueLabel if it is of heap.KindError. That seldom needs an instruction,
// because an error is an uncommon case for the instruction that produced it.
func (b *Builder) OnError(l *Label) {
	if v, ok := b.ConstantAt(0); ok && !v.Is(heap.KindError) {
		return
	}
	_, note := b.lastProducer()
	if note != nil && note.Catch != nil {
		return // An error has been sent elsewhere already.
	}
	if note == nil {
		note = b.emit(Instr{Op: OpMove, A: Register(len(b.stack) - 1)}, 1)
		b.pop(1)
		b.pushResult()
	}
	note.Catch = l
	l.used = l.used || !b.unreachable
}

// Guard goes to a label unless a symbol still has the value that it has now.
func (b *Builder) Guard(name heap.Value, otherwise *Label) {
	b.emit(Instr{Op: OpGuard, B: b.symbol(name), C: b.constant(b.target.Heap.Get(name))}, 0)
	b.setTarget(otherwise)
}

// Count ends a round of a counting loop. The registers index and limit must hold integers. If index + 1 is below
// the limit, Count stores that in index and in a symbol, and jumps back.
func (b *Builder) Count(name heap.Value, index, limit int, loop *Label) {
	b.emit(Instr{Op: OpCount, A: b.symbol(name), B: Register(index), C: Register(limit)}, 0)
	b.setTarget(loop)
}
