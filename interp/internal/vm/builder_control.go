package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

type pendingJump struct {
	pc    int
	label *Label
}

// Label makes a label at which the stack and the bindings are as they are now.
func (b *Builder) Label() *Label { return b.LabelAbove(0, false) }

// ValueLabel makes a label at which one more value is on the stack: a jump brings its top value along.
func (b *Builder) ValueLabel() *Label { return b.LabelAbove(0, true) }

// LabelAbove makes a label whose stack lacks the top n values of the present one, and then may have a value.
func (b *Builder) LabelAbove(n int, hasValue bool) *Label {
	depth := len(b.stack) - n
	b.fill(depth)
	if hasValue {
		depth++
	}
	return &Label{code: b.code, depth: depth, hasValue: hasValue, bindings: b.bindings}
}

// Used reports whether anything jumps to the label yet.
func (l *Label) Used() bool { return l.used }

// Place puts a label here. Code that runs into it arrives as if by Jump.
func (b *Builder) Place(l *Label) {
	b.arrive(l)
	b.setDepth(l.depth)
	b.bindings, b.unreachable = l.bindings, false
	l.PC, l.stops = int32(len(b.code.Ops)), int32(len(b.code.Stops))
}

// Join is Place for a label that nothing later will jump to. If nothing earlier did, it costs nothing.
func (b *Builder) Join(l *Label) {
	if l.used || len(b.stack) != l.depth || b.bindings != l.bindings {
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

// spareSlots spares a site on a deep stack a second copy of it.
const spareSlots = 8

func (b *Builder) setDepth(depth int) {
	b.stack = b.stack[:min(b.filled, depth)]
	b.stack = slices.Grow(b.stack, depth-len(b.stack)+spareSlots)
	for len(b.stack) < depth {
		b.push(slot{operand: Register(len(b.stack))})
	}
	b.filled, b.producer = depth, 0
}

// Cold writes a label's code after all the rest, if anything jumps to it. Write must end in Jump or
// Return, and the labels that it jumps to must be put by Place, not Join.
func (b *Builder) Cold(l *Label, write func()) *Label {
	b.cold = append(b.cold, coldCode{l, write, b.Span, b.nesting + int32(len(b.enclosing))})
	return l
}

type coldCode struct {
	label   *Label
	write   func()
	span    syntax.Span
	nesting int32
}

// writeCold goes round until no more is needed, because cold code may jump to other cold code.
func (b *Builder) writeCold() {
	for wrote := true; wrote; {
		waiting := b.cold
		b.cold, wrote = nil, false
		for _, c := range waiting {
			if !c.label.used {
				b.cold = append(b.cold, c)
				continue
			}
			b.Span, b.nesting, b.unreachable, wrote = c.span, c.nesting, true, true
			b.Place(c.label)
			c.write()
		}
	}
}

// Jump goes to a label, undoing the bindings made since. The builder's stack stays as it is, and
// nothing is emitted until the next label.
func (b *Builder) Jump(l *Label) {
	if b.unreachable {
		return
	}
	depth, bindings := len(b.stack), b.bindings
	if l.code != b.code {
		if !l.hasValue {
			b.Const(heap.Empty)
		}
		b.emit(Instr{Op: OpLeave}, 1).Catch = l
	} else {
		b.arrive(l)
		b.append(Instr{Op: OpJump}, nil)
		b.aim(l)
	}
	b.setDepth(depth)
	b.bindings, b.unreachable = bindings, true
}

// arrive gives the stack and the bindings the shape that a label expects.
func (b *Builder) arrive(l *Label) {
	if b.unreachable {
		return
	}
	b.unbindTo(l.bindings)
	if l.hasValue {
		b.Slide(len(b.stack) - l.depth)
	}
	b.fillAll()
}

// aim makes the last instruction jump to a label of the same code.
func (b *Builder) aim(l *Label) {
	if !b.unreachable {
		b.jumps, l.used = append(b.jumps, pendingJump{len(b.code.Ops) - 1, l}), true
	}
}

// JumpIf pops a value and goes to a label if the value's truth is as given. The label must be of this
// code and have the present bindings. If it has a value, that must be in its register already.
func (b *Builder) JumpIf(truth bool, l *Label) {
	if v, ok := b.Known(0); ok {
		if b.pop(1); b.M.IsTrue(v) == truth {
			b.Jump(l)
		}
		return
	}
	in, note := b.lastProducer()
	switch inRegister := b.filled == len(b.stack); {
	case in != nil && inRegister && in.Op.IsTest():
		b.redirectStops(in.A, operand(inOutcome, 0))
		in.Jumps, in.Sense, note.Stops = true, truth, int32(len(b.code.Stops))
	case in != nil && inRegister && in.Op == OpMove:
		b.redirectStops(in.A, in.B)
		in.Op, in.Mask = OpFalsy, b.plainlyTrueOrFalse()
		in.Jumps, in.Sense, note.Stops = true, !truth, int32(len(b.code.Stops))
	default:
		b.emit(Instr{Op: OpFalsy, Mask: b.plainlyTrueOrFalse(), Jumps: true, Sense: !truth}, 1)
	}
	b.aim(l)
	b.pop(1)
}

func (b *Builder) plainlyTrueOrFalse() heap.Kinds { return heap.NonError &^ b.M.Rules.SometimesFalse }

// OnError takes the top value to a ValueLabel if it is of heap.KindError. Mostly that costs nothing,
// since no shortcut lets an error pass.
func (b *Builder) OnError(l *Label) {
	if v, ok := b.Known(0); ok && !v.Is(heap.KindError) {
		return
	}
	_, note := b.lastProducer()
	if note != nil && note.Catch != nil {
		return // An error has left already.
	}
	if note == nil {
		note = b.emit(Instr{Op: OpMove, A: Register(len(b.stack) - 1)}, 1)
		b.pop(1)
		b.pushFilled()
	}
	note.Catch, l.used = l, l.used || !b.unreachable
}

// Guard goes to a label unless a symbol still has the value that it has now.
func (b *Builder) Guard(name heap.Value, otherwise *Label) {
	b.emit(Instr{Op: OpGuard, B: b.symbol(name), C: b.constant(b.M.Heap.Get(name))}, 0)
	b.aim(otherwise)
}

// Count ends a round of a counting loop. Both registers must hold integers. If index + 1 is below the
// limit, it stores that in index and in a symbol, and jumps back.
func (b *Builder) Count(name heap.Value, index, limit int, loop *Label) {
	b.emit(Instr{Op: OpCount, A: b.symbol(name), B: Register(index), C: Register(limit)}, 0)
	b.aim(loop)
}
