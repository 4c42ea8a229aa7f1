package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Builder turns a dialect's forms into code. It is used like a stack machine: each expression
// pushes one value, and each operation replaces its arguments by its result. Slot i of that stack is
// register i.
//
// Constants and variables are not copied to their registers until something else has to happen first,
// so most become operands of the instruction that uses them. Those that wait are always the top
// of the stack. The registers in use are therefore always the lowest, and the collector needs only their number.
type Builder struct {
	M    *Machine
	code *Code
	// Span is the place that the next instructions get. Enter and Leave keep it.
	Span      syntax.Span
	stack     []slot
	filled    int // slots below this are in their registers
	bindings  *Binding
	enclosing []syntax.Span
	site      *Site // that is being compiled, if any
	nesting   int32 // of that site
	constants map[heap.Value]int
	jumps     []pendingJump
	cold      []coldCode
	// producer is 1 more than the index of the last instruction, while its result is the top of the stack.
	producer    int
	unreachable bool
	needsStop   bool
}

type slot struct {
	operand  Operand
	variable syntax.Form // set while the slot stands for a variable that may be unbound
}

// NewBuilder starts the code of a top-level form or, with Function, of a function.
func (m *Machine) NewBuilder(name string) *Builder {
	return &Builder{M: m, code: &Code{Name: name, Result: -1}, constants: map[heap.Value]int{}, needsStop: true}
}

// Finish gives the code. Every path must have ended in Return or Jump.
func (b *Builder) Finish() *Code {
	code := b.code
	code.Cold = len(code.Ops)
	b.writeCold()
	for _, j := range b.jumps {
		in := &code.Ops[j.pc]
		in.Target, in.Steps = j.label.PC, code.Notes[j.pc].Stops-j.label.stops
	}
	b.M.longestCode = max(b.M.longestCode, int64(len(code.Stops)))
	b.M.Heap.Work += compileWork * len(code.Ops)
	b.M.noteCompiled(code)
	return code
}

// compileWork is the cost of compiling an instruction, in the unit of Heap.Work.
const compileWork = 32

// Depth gives the number of values on the stack, which is also the next value's register.
func (b *Builder) Depth() int { return len(b.stack) }

// Crowded reports that the code has become so deep or so long that the next list should be compiled
// apart, by Expand. Forms made at run time can be circular, or huge through sharing.
func (b *Builder) Crowded() bool {
	return len(b.enclosing) > 200 || len(b.code.Stops)+len(b.code.Ops) > 200_000
}

// Items gives a form's elements and what follows the last, and makes the code depend on their cells.
// It fails on a list without an end.
func (b *Builder) Items(list heap.Value) (items []syntax.Form, tail heap.Value, ok bool) {
	h := b.M.Heap
	n, tail, ok := h.Length(list)
	items = make([]syntax.Form, n)
	for i := range items {
		h.NoteCompiled(list)
		items[i], list = b.M.Places.Car(h, list), h.Cdr(list)
	}
	return items, tail, ok
}

// Keep makes the code keep a value alive. Use it for what only a Go closure refers to.
func (b *Builder) Keep(v heap.Value) int {
	index, ok := b.constants[v]
	if !ok {
		index = len(b.code.Constants)
		b.constants[v], b.code.Constants = index, append(b.code.Constants, v)
	}
	return index
}

func (b *Builder) constant(v heap.Value) Operand { return operand(InConstant, b.Keep(v)) }

func (b *Builder) symbol(s heap.Value) Operand {
	b.Keep(s)
	return Symbol(s.Index())
}

// Const pushes a value.
func (b *Builder) Const(v heap.Value) { b.push(slot{operand: b.constant(v)}) }

// Global pushes the current value of a symbol. If it has none, Language.Unbound is asked.
func (b *Builder) Global(name syntax.Form) { b.push(slot{b.symbol(name.Value), name}) }

// GlobalOrUnbound pushes the current value of a symbol, or heap.Unbound.
func (b *Builder) GlobalOrUnbound(name heap.Value) { b.push(slot{operand: b.symbol(name)}) }

// Local pushes a register. If it holds heap.Unbound, Language.Unbound is asked about the name.
func (b *Builder) Local(register int, name syntax.Form) {
	b.pushRegister(slot{Register(register), name})
}

// Copy pushes a register as it is.
func (b *Builder) Copy(register int) { b.pushRegister(slot{operand: Register(register)}) }

func (b *Builder) pushRegister(s slot) {
	b.fill(s.operand.Index() + 1)
	b.push(s)
}

func (b *Builder) push(s slot) {
	b.stack, b.producer = append(b.stack, s), 0
	b.code.Registers = max(b.code.Registers, int32(len(b.stack)))
}

func (b *Builder) top() *slot { return &b.stack[len(b.stack)-1] }

func (b *Builder) pop(n int) {
	b.stack, b.producer = b.stack[:len(b.stack)-n], 0
	b.filled = min(b.filled, len(b.stack))
}

// Known gives the value that is n below the top, if that is a constant which has not been copied yet.
func (b *Builder) Known(n int) (heap.Value, bool) {
	if o := b.stack[len(b.stack)-1-n].operand; o.Area() == InConstant {
		return b.code.Constants[o.Index()], true
	}
	return 0, false
}

// Drop discards the top value.
func (b *Builder) Drop() {
	if b.top().isVariable() {
		b.fillAll()
	}
	b.pop(1)
}

func (s *slot) isVariable() bool { return s.variable != syntax.Form{} }

// Slide discards the n values below the top one.
func (b *Builder) Slide(n int) {
	if n == 0 {
		return
	}
	register := len(b.stack) - 1 - n
	b.store(Register(register))
	b.pop(n + 1)
	b.pushFilled()
}

// SetGlobal stores the top value in a symbol, and leaves it on top.
func (b *Builder) SetGlobal(name heap.Value) { b.assign(b.symbol(name)) }

// SetLocal stores the top value in a register below it, and leaves it on top.
func (b *Builder) SetLocal(register int) { b.assign(Register(register)) }

func (b *Builder) assign(to Operand) {
	b.store(to)
	b.pop(1)
	b.push(slot{operand: to})
	b.produced()
}

// store sends the top value somewhere: straight from the instruction that made it, if it can.
func (b *Builder) store(to Operand) {
	b.fill(len(b.stack) - 1)
	if in, note := b.lastProducer(); in != nil && note.Catch == nil && b.filled == len(b.stack) &&
		(in.Op == OpMove || in.Op.IsShortcut() && !in.Op.TakesRegisters()) {
		b.redirectStops(in.A, to)
		in.A = to
		return
	}
	b.emit(Instr{Op: OpMove, A: to}, 1)
}

// redirectStops makes the stops after the last instruction look for its result elsewhere.
func (b *Builder) redirectStops(from, to Operand) {
	for i := int(b.code.Notes[len(b.code.Notes)-1].Stops); i < len(b.code.Stops); i++ {
		if s := &b.code.Stops[i]; s.HasValue && s.value == from {
			s.value = to
		}
	}
}

func (b *Builder) lastProducer() (*Instr, *Note) {
	if b.producer == 0 || b.producer != len(b.code.Ops) {
		return nil, nil
	}
	return &b.code.Ops[b.producer-1], &b.code.Notes[b.producer-1]
}

func (b *Builder) produced() {
	if !b.unreachable {
		b.producer = len(b.code.Ops)
	}
}

// pushFilled pushes the result of the last instruction.
func (b *Builder) pushFilled() {
	b.push(slot{operand: Register(len(b.stack))})
	b.filled = len(b.stack)
	b.produced()
}

func (b *Builder) fillAll() { b.fill(len(b.stack)) }

// fill copies the lowest n slots to their registers.
func (b *Builder) fill(n int) {
	for b.filled < n {
		i := b.filled
		b.append(Instr{Op: OpMove, A: Register(i)}, b.stack[i:i+1])
		b.stack[i] = slot{operand: Register(i)}
		if b.filled++; b.filled == len(b.stack) {
			b.produced()
		}
	}
}

// emit adds an instruction whose B and C are the top n slots. It pops nothing.
func (b *Builder) emit(in Instr, n int) *Note {
	b.fill(len(b.stack) - n)
	return b.append(in, b.stack[len(b.stack)-n:])
}

func (b *Builder) append(in Instr, operands []slot) *Note {
	b.producer = 0
	if b.unreachable {
		return new(Note)
	}
	b.stop(Stop{})
	code := b.code
	note := Note{Span: b.Span, Bindings: b.bindings, Live: int32(b.filled), Stops: int32(len(code.Stops))}
	for i, s := range operands {
		*[...]*Operand{&in.B, &in.C}[i] = s.operand
		if s.isVariable() {
			if note.Variables == nil {
				note.Variables = new([2]syntax.Form)
			}
			note.Variables[i] = s.variable
		}
	}
	in.PC, in.Steps = int32(len(code.Ops)), note.Stops
	code.Ops, code.Notes = append(code.Ops, in), append(code.Notes, note)
	return &code.Notes[in.PC]
}
