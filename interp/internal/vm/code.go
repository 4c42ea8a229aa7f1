package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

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
	// inOutcome stands, in a Stop, for the answer that the next instruction will jump on.
	inOutcome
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

// Instr is an instruction: all that the common case needs. The rest is in its Note.
type Instr struct {
	Op Op
	// A test that Jumps goes to Target when its answer equals Sense.
	Jumps, Sense bool
	Mask, Mixed  heap.Kinds // see Shortcut
	A, B, C      Operand
	PC, Target   int32
	// Steps keeps the step count right without counting on straight stretches. For a jump it is the stops
	// before it less those before its target; otherwise it is the stops before it.
	Steps int32
}

// Note is what an instruction needs only in uncommon cases.
type Note struct {
	Builtin *Builtin
	Site    *Site
	// Catch is where a result that is an error goes.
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

// Stop is a step of the debugger: an expression is about to be evaluated, or has its value. Stops
// lie between instructions and cost nothing to pass. One without a span is counted but not shown.
type Stop struct {
	Span     syntax.Span
	HasValue bool
	// Depth is the number of expressions of the same code around this one.
	Depth   int32
	value   Operand
	negated bool
}

// BindingKind is the sort of a Binding.
type BindingKind uint8

// The sorts of binding.
const (
	Lexical BindingKind = iota // Register holds the variable
	Dynamic                    // the symbol holds the variable, and Register its old value
	Block                      // Throw to Name arrives at Label
)

// Binding is a link in the chain of what is in force at an instruction, innermost first. The chain
// is made when compiling, so binding a variable leaves no record but its old value.
type Binding struct {
	Kind      BindingKind
	Parameter bool
	Name      heap.Value
	Register  int
	Label     *Label
	Outer     *Binding
}

// Label is a place in some code, with the stack and bindings that hold there.
type Label struct {
	PC       int32
	code     *Code
	stops    int32
	depth    int
	hasValue bool // a jump carries the top of its stack to register depth-1
	bindings *Binding
	used     bool
}

// Site is a form that is compiled when it runs, because its meaning depends on a value.
type Site struct {
	compile  func(b *Builder, v heap.Value)
	owner    *Code
	depth    int
	nesting  int32
	tail     bool
	bindings *Binding
	span     syntax.Span
	// repeats is the site whose code this one runs instead of its own; see ExpandAgain.
	repeats *Site
}

// Code is a compiled function, top-level form or site. It never changes once it is built.
type Code struct {
	Name  string
	Ops   []Instr
	Notes []Note
	Stops []Stop
	// Constants also lists whatever else the code keeps alive.
	Constants []heap.Value
	// Cold is the first of the instructions that are placed at the end because they seldom run.
	Cold      int
	Registers int32
	Arguments int32
	// Binds has the symbols that a call binds to its first arguments.
	Binds []uint32
	// Calls is 1 for a user's function, which counts against the stack limit, and else 0.
	Calls int32
	// Result is the register that gets the result: -1, unless the code is a Fragment.
	Result int32
	// A Fragment is a compiled site. It has a frame of its own, but shares the registers of the one below.
	Fragment bool
	// inherited is where the bindings of the frame below begin.
	inherited *Binding
	// Native belongs to the Accelerator.
	Native          any
	marked, weighed int
}
