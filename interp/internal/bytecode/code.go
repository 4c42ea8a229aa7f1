package bytecode

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Code is a compiled function, top-level form or site. Its instructions never change once it is built.
type Code struct {
	Name   string
	Instrs []Instr
	// Notes has one note for each instruction.
	Notes []Note
	Stops []Stop
	// Unreachable has the expressions that got no stops, because a constant test or a jump rules them out.
	Unreachable []syntax.Span
	// Constants also lists the other values that the code keeps alive.
	Constants []heap.Value
	// Cold is the index of the first instruction of cold code.
	Cold      int
	Registers int32
	Arguments int32
	// Binds has the rows of the symbols that a call binds dynamically to its first arguments.
	Binds []uint32
	// Calls is what a call adds to the depth of recursion: 1 for a user's function, and otherwise 0.
	Calls int32
	// Result is the register that gets the result. It is -1, the function's own register, except in a fragment.
	Result int32
	// Site is the site for which the code was compiled, if any.
	Site *Site
	// Template is set if the code serves all the forms of one shape.
	Template *Template
	// Fragment marks the code of a site. It has a frame of its own, but shares the registers of the frame below.
	Fragment bool
	// Inherited is the first of the bindings that belong to the frame below.
	Inherited *Binding

	// Native is where the second tier keeps its version of the code.
	Native any
	// NativeIndex is how generated code calls that version of a function, or 0.
	NativeIndex int32
	// MarkEpoch and SizeEpoch let the machine visit each piece of code once, when it collects and when it adds up sizes.
	MarkEpoch, SizeEpoch int
}

// Size estimates the memory that the code takes, in instructions.
func (c *Code) Size() int {
	const header = 6
	return len(c.Instrs) + header
}

// ReturnsResultOf reports whether all that is left to do after an instruction is to return its result.
// A call that the instruction makes can then take the place of this one.
func (c *Code) ReturnsResultOf(pc int32) bool {
	next := &c.Instrs[pc+1]
	return next.Op == OpReturn && next.B == c.Instrs[pc].A && !c.Fragment && !c.Notes[pc].Bindings.OutlastsCalls()
}

// VariablesAt gives the names of the code's own lexical variables at an instruction, by register.
// A register that is no variable has heap.Unbound.
func (c *Code) VariablesAt(pc int32) (names []heap.Value) {
	for b := c.Notes[pc].Bindings; b != c.Inherited; b = b.Outer {
		if b.Kind == Lexical {
			for len(names) <= b.Register {
				names = append(names, heap.Unbound)
			}
			names[b.Register] = b.Name
		}
	}
	return names
}

// Operand names a word: a register of the frame, a constant of the code, or a symbol's value. The
// low bits pick one of the three and the rest is a byte offset, so finding the word takes no branch.
type Operand int32

// Area is where an operand's word is.
type Area int32

// The areas.
const (
	InRegister Area = iota
	InConstant
	InSymbol
	// InTestResult is only for a Stop. It stands for the answer that the next instruction will jump on.
	InTestResult
)

func operand(area Area, index int) Operand { return Operand(index<<3) | Operand(area) }

// Register gives the operand for a register. Register -1 holds the function that is running.
func Register(index int) Operand { return operand(InRegister, index) }

// Symbol gives the operand for the value of the symbol in a row.
func Symbol(row uint32) Operand { return operand(InSymbol, int(row)) }

// Area tells where the word is.
func (o Operand) Area() Area { return Area(o & 3) }

// Index gives the word's number within its area.
func (o Operand) Index() int { return int(o >> 3) }

// Instr is an instruction. It has all that the common case needs, and the rest is in its Note.
type Instr struct {
	Op Op
	// Jumps marks a test that stores no answer, but goes to Target if the answer equals Sense.
	Jumps, Sense bool
	// Feedback is the only field that changes as the code runs.
	Feedback Feedback
	// Mask and Mixed are those of the instruction's Shortcut.
	Mask, Mixed heap.Kinds
	A, B, C     Operand
	PC, Target  int32
	// Steps lets the machine count steps only at jumps, calls and returns. It is the number of stops before the
	// instruction. In a jump, the number of stops before the target is subtracted from that.
	Steps int32
}

// Note is what an instruction needs only in uncommon cases.
type Note struct {
	Builtin Builtin
	Site    *Site
	// Catch is where a result that is an error goes. For OpLeave, it is where every result goes.
	Catch    *Label
	Span     syntax.Span
	Bindings *Binding
	// Variables has the name and place of B and of C, where one is a variable that may be unbound.
	Variables *[2]syntax.Form
	// Live is the number of registers that hold values before the instruction.
	Live int32
	// Stops is the number of stops before the instruction.
	Stops int32
}

// Stop is a point at which an expression is about to be evaluated, or has its value.
// A stop without a span counts as a step, but the debugger does not show it.
type Stop struct {
	Span     syntax.Span
	HasValue bool
	// IsAtom marks the only stop of an expression without parts.
	IsAtom bool
	// Depth is the number of expressions of the same code around this one.
	Depth int32
	// Value is where the expression's value is, if HasValue is set.
	Value Operand
	// Negated says that the expression's value is the logical opposite of that.
	Negated bool
}

// BindingKind is the sort of a Binding.
type BindingKind uint8

// The sorts of binding.
const (
	Lexical BindingKind = iota // Register holds the variable
	Dynamic                    // the symbol holds the variable, and Register its old value
	Block                      // a throw to Name arrives at Label
)

// Binding is a link in the list of variables and blocks that are in force at an instruction, innermost first.
// The list is made by the compiler, so at run time a dynamic binding needs to record only the old value.
type Binding struct {
	Kind      BindingKind
	Parameter bool
	Name      heap.Value
	Register  int
	Label     *Label
	Outer     *Binding
}

// OutlastsCalls reports whether the list has a dynamic binding or a block. Those must stay in force
// while a callee runs, so they rule out a tail call.
func (binding *Binding) OutlastsCalls() bool {
	for ; binding != nil; binding = binding.Outer {
		if binding.Kind != Lexical {
			return true
		}
	}
	return false
}

// Label is a place in some code, with the stack and the bindings that hold there.
type Label struct {
	Code *Code
	PC   int32
	// Stops is the number of stops before the label.
	Stops int32
	// Depth is the number of values on the stack.
	Depth int
	// HasValue says that a jump carries the top of its own stack to register Depth-1.
	HasValue bool
	Bindings *Binding
	used     bool
}

// Used reports whether anything jumps to the label yet.
func (l *Label) Used() bool { return l.used }
