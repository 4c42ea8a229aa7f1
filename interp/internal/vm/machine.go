package vm

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Limits bounds the tables and the calls in progress. A 0 stands for the default.
type Limits struct {
	Tables heap.Sizes
	Calls  int
}

// DefaultCalls is the default recursion limit.
const DefaultCalls = 1_000_000

// Config is what a host chooses for a machine.
type Config struct {
	Limits Limits
	Board  simmem.Board
	// VirtualClock makes waiting move the board's clock instead of taking time.
	VirtualClock bool
	Stress       bool
	Host         Host
}

// Frame is a call in progress, or a fragment that runs within one.
type Frame struct {
	Code *bytecode.Code
	// PC is the next instruction; in a frame below the top, the one that waits for a result.
	PC int32
	// Base is the place of register 0 in the stack.
	Base int32
	// scope is the row of the Scope that has captured the registers, or 0.
	scope uint32
	// topLevel marks a frame that returns to its job.
	topLevel bool
}

// Machine runs one dialect.
type Machine struct {
	Dialect  *Dialect
	Language Language
	Advisor  Advisor
	Rules    bytecode.Rules
	Heap     *heap.Heap
	Config
	state

	// Watch, if set, is called at every stop, and pauses there by answering true. It turns the fast paths off.
	Watch func(stop *bytecode.Stop) bool
	Observation
	// Trap, if set, is called with every error before the dialect sees it, and pauses there by answering true.
	Trap        func(err *Error) bool
	Accelerator Accelerator
	// KeepAll stops the collector from freeing anything, so that Go code may hold values while the machine runs.
	KeepAll bool

	// Callees remembers what Language.Resolve said.
	Callees [CalleeSlots]Callee
	// recent has the latest answers of Cached, since hashing a key of the cache is slow.
	recent [recentSlots]recentCode
	// These have allocated objects that are not in use yet.
	newFunctions batch[heap.Function]
	newScopes    batch[closedScope]
	// spread is the buffer of Spread.
	spread []heap.Value
	// shape and literals are buffers for the form that a site has got.
	shape    bytecode.Shape
	literals []heap.Value
	// longestCode is the most stops in any code.
	longestCode int64
	signal      signal
	reports     []*Error // not yet located
	arguments   [2]heap.Value
	markEpoch   int
	// cellWrites counts the calls of SetCell, for a ChangeDetector.
	cellWrites int
	sizeEpoch  int
	// renamed has the present names of the operations that a host has renamed, by their earlier names.
	renamed map[string]string
	target  bytecode.Target
}

// state is what a Snapshot holds, beside the heap, the board and the language's own.
type state struct {
	Stack     []heap.Value
	Frames    []Frame
	calls     int
	jobs      []Job
	Places    syntax.Places
	cache     map[cacheKey]cacheEntry
	templates map[templateKey]templateEntry
	// unmeasuredCode is the size of the code that has been compiled since measureCode last ran.
	unmeasuredCode int
	codeOverLimit  bool
	// Steps counts the stops that have been passed. nextStop is the index of the next one in the top frame's code.
	Steps    int64
	nextStop int32
	// Tracer, if set, is told of each call of a user's function and of its result.
	Tracer Tracer
	// Outcome describes the job that ended last.
	Outcome Outcome
	// trapped is the error at which Trap has paused the machine.
	trapped *Error
	warned  map[warning]bool
	hostState
}

// New makes a machine.
func New(dialect *Dialect, config Config) *Machine {
	for table, limit := range heap.DefaultLimits() {
		config.Limits.Tables[table] = cmp.Or(config.Limits.Tables[table], limit)
	}
	config.Limits.Calls = cmp.Or(config.Limits.Calls, DefaultCalls)
	if config.Board == nil && dialect.NewBoard != nil {
		config.Board = dialect.NewBoard()
	}
	m := &Machine{Dialect: dialect, Rules: dialect.Rules, Config: config, Heap: heap.New(config.Limits.Tables)}
	m.Places, m.cache, m.warned = syntax.Places{}, map[cacheKey]cacheEntry{}, map[warning]bool{}
	m.target = bytecode.Target{Heap: m.Heap, Places: &m.Places, Rules: &m.Rules, IsTrue: m.IsTrue, Finished: m.noteCompiled}
	m.templates = map[templateKey]templateEntry{}
	m.Heap.Stress, m.LastByte = config.Stress, '\n'
	if m.Board != nil {
		m.Board.Connect(console{m})
	}
	m.Language = dialect.Start(m)
	live := m.Mark()
	m.Heap.Exempt = live.Count
	m.sweep(live)
	m.Advisor = newAdvisor(m)
	return m
}

// Top gives the newest frame. There must be one.
func (m *Machine) Top() *Frame { return &m.Frames[len(m.Frames)-1] }

// Instr gives the instruction that the frame is at.
func (f *Frame) Instr() *bytecode.Instr { return &f.Code.Instrs[f.PC] }

// Note gives the note of the instruction that the frame is at.
func (f *Frame) Note() *bytecode.Note { return &f.Code.Notes[f.PC] }

// IsVisible reports whether the debugger shows the frame. It shows calls of the user's functions, and top-level forms.
func (f *Frame) IsVisible() bool { return !f.Code.Fragment && (f.Code.Calls > 0 || f.topLevel) }

// word finds an operand of a frame's code.
func (m *Machine) word(f *Frame, o bytecode.Operand) *heap.Value {
	switch o.Area() {
	case bytecode.InRegister:
		return &m.Stack[int(f.Base)+o.Index()]
	case bytecode.InConstant:
		return &f.Code.Constants[o.Index()]
	}
	return &m.Heap.SymbolValues[o.Index()]
}

// Register finds a register of a frame. Register -1 holds the function that was called.
func (m *Machine) Register(f *Frame, index int) *heap.Value {
	return m.word(f, bytecode.Register(index))
}

// stackInUse gives the number of words that hold values. The frames leave no gaps.
func (m *Machine) stackInUse() int {
	if len(m.Frames) == 0 {
		return 0
	}
	top := m.Top()
	return int(top.Base + top.Note().Live)
}

// Depth gives the number of calls of user's functions in progress.
func (m *Machine) Depth() int { return m.calls }

// NewBuilder starts a piece of code for this machine.
func (m *Machine) NewBuilder(name string) *bytecode.Builder { return m.target.NewBuilder(name) }

// IsTrue reports whether a value counts as true.
func (m *Machine) IsTrue(v heap.Value) bool {
	if m.Rules.SometimesFalse.Has(v) {
		return m.Language.IsTrue(v)
	}
	return v != m.Rules.False && v != m.Rules.AlsoFalse
}
