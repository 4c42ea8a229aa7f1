package bytecode

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Target is what a Builder needs of the machine that will run its code.
type Target struct {
	Heap   *heap.Heap
	Places *syntax.Places
	Rules  *Rules
	// IsTrue decides a test whose operand is a constant.
	IsTrue func(v heap.Value) bool
	// Finished is told of each piece of code that has been built.
	Finished func(code *Code)

	// spareStack is the stack of the last site's builder, for the next one to use. Sites may lie in one
	// another thousands deep, and filling a new stack for each would take quadratic time.
	spareStack []slot
	// These are the buffers in which the last code was written. The next one can be written there without allocating.
	spareInstrs []Instr
	spareNotes  []Note
}

// Builder writes one piece of code. It is used like a stack machine: each expression pushes one value, and
// each operation replaces its arguments by its result. Slot i of that stack is register i.
//
// A constant or variable that is pushed is not copied to its register at once, so that it can become an operand
// of the instruction that uses it. The copy, called flushing, happens only when something else must run first.
// The slots that are not flushed are always at the top of the stack. So the registers in use are always the
// lowest ones, and the collector needs only their number.
type Builder struct {
	// Span is the place in the source that the next instructions get. Enter and Leave maintain it.
	Span syntax.Span

	target *Target
	code   *Code
	// constants has the index of each constant after the first few.
	constants map[heap.Value]int
	stack     []slot
	// flushed is the number of slots that are in their registers.
	flushed  int
	bindings *Binding
	// enclosing has the value of Span before each Enter that has not been left.
	enclosing []syntax.Span
	// site is the site whose code is being written, if any.
	site *Site
	// literals is set if the code is a template.
	literals *Literals
	// nesting is the number of expressions around the start of this code.
	nesting int32
	jumps   []pendingJump
	cold    []coldCode
	// listsLeft is the number of further lists that TooLarge allows.
	listsLeft int
	// producer is the number of instructions while the top value is the last one's result, and otherwise 0.
	producer int
	// unreachable is set after a jump or return. Nothing is written until the next label.
	unreachable bool
	// needsStop asks for a stop before the next instruction, so that no call or loop can run without taking steps.
	needsStop bool
}

// The limits on one piece of code.
const (
	maxNesting = 200
	maxLength  = 200_000
	maxLists   = 100_000
)

// NewBuilder starts the code of a top-level form or of a function.
func (t *Target) NewBuilder(name string) *Builder {
	code := &Code{Name: name, Result: -1, Instrs: t.spareInstrs, Notes: t.spareNotes, Constants: make([]heap.Value, 0, fewConstants)}
	t.spareInstrs, t.spareNotes = nil, nil
	return &Builder{target: t, code: code, listsLeft: maxLists, needsStop: true}
}

// DryRun gives a builder with the same stack and bindings, whose code is thrown away.
func (b *Builder) DryRun() *Builder {
	dry := b.target.NewBuilder(b.code.Name)
	dry.bindings, dry.code.Inherited = b.bindings, b.bindings
	dry.setDepth(len(b.stack))
	return dry
}

// Finish gives the code. Every path must have ended in Return or Jump.
func (b *Builder) Finish() *Code {
	code := b.code
	code.Cold = len(code.Instrs)
	b.writeCold()
	for _, j := range b.jumps {
		in := &code.Instrs[j.pc]
		in.Target, in.Steps = j.label.PC, code.Notes[j.pc].Stops-j.label.Stops
	}
	const largestSpare = 1024
	if t := b.target; len(code.Instrs) <= largestSpare {
		t.spareInstrs, t.spareNotes = code.Instrs[:0], code.Notes[:0]
		code.Instrs, code.Notes = slices.Clone(code.Instrs), slices.Clone(code.Notes)
	}
	b.target.Finished(code)
	return code
}

// TooLarge counts one more list, and reports whether the code is now so deep or so long that this list should
// be left to a site. A form that is made at run time can be circular, or huge because its parts are shared.
func (b *Builder) TooLarge() bool {
	b.listsLeft--
	return b.listsLeft < 0 || len(b.enclosing) > maxNesting || len(b.code.Stops)+len(b.code.Instrs) > maxLength
}

// LimitLists makes TooLarge allow only n more lists.
func (b *Builder) LimitLists(n int) { b.listsLeft = n }

// Items gives a list's elements and what follows the last. It marks their cells, so that a change to one
// drops the code. It fails on a circular list.
func (b *Builder) Items(list heap.Value) (items []syntax.Form, tail heap.Value, ok bool) {
	h := b.target.Heap
	n, tail, ok := h.Length(list)
	items = make([]syntax.Form, n)
	for i := range items {
		h.NoteCompiled(list)
		items[i], list = b.target.Places.Car(h, list), h.Cdr(list)
	}
	return items, tail, ok
}

// Keep makes the code keep a value alive, and gives its index among the constants.
// A compiler must call it for a value that only a Go closure refers to, since the collector cannot see those.
func (b *Builder) Keep(v heap.Value) int {
	count := len(b.code.Constants)
	if index := slices.Index(b.code.Constants[:min(count, fewConstants)], v); index >= 0 {
		return index
	}
	if count >= fewConstants {
		if index, ok := b.constants[v]; ok {
			return index
		}
		if b.constants == nil {
			b.constants = map[heap.Value]int{}
		}
		b.constants[v] = count
	}
	b.code.Constants = append(b.code.Constants, v)
	return count
}

// fewConstants is the number of constants that are quicker to search than to hash.
const fewConstants = 24

func (b *Builder) constant(v heap.Value) Operand { return operand(InConstant, b.Keep(v)) }

func (b *Builder) symbol(s heap.Value) Operand {
	b.Keep(s)
	return Symbol(s.Index())
}

// emit adds an instruction whose B and C are the top n slots. It pops nothing.
func (b *Builder) emit(in Instr, n int) *Note {
	b.flush(len(b.stack) - n)
	return b.append(in, b.stack[len(b.stack)-n:])
}

func (b *Builder) append(in Instr, operands []slot) *Note {
	b.producer = 0
	if b.unreachable {
		return new(Note)
	}
	b.addStop(Stop{})
	code := b.code
	note := Note{Span: b.Span, Bindings: b.bindings, Live: int32(b.flushed), Stops: int32(len(code.Stops))}
	fields := [...]*Operand{&in.B, &in.C}
	for i, s := range operands {
		*fields[i] = s.operand
		if s.isVariable() {
			if note.Variables == nil {
				note.Variables = new([2]syntax.Form)
			}
			note.Variables[i] = s.variable
		}
	}
	in.PC, in.Steps = int32(len(code.Instrs)), note.Stops
	code.Instrs, code.Notes = append(code.Instrs, in), append(code.Notes, note)
	return &code.Notes[in.PC]
}
