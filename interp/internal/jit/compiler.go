package jit

import (
	"runtime"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Engine runs WebAssembly modules over the memory of this program.
type Engine interface {
	// Install instantiates a module. It gives the index of the module's "main" in the function table, where
	// "spread" is the next. It gives 0 if the module is refused.
	Install(module []byte) int32
	// Enter calls the "enter" of the module with that index. Its callbacks go to c.
	Enter(index int32, c *Compiler)
	// Clear lets go of all modules. A single one cannot be freed, because the table keeps all that import it.
	Clear()
}

// Compiler is the vm.Accelerator of one machine.
type Compiler struct {
	m      *vm.Machine
	engine Engine
	// eager is for tests. It compiles everything at first sight and never backs off.
	eager  bool
	shared *shared
	// symbols is the address of the symbols' values, which the units have built in.
	symbols address
	// tailCalls says that the engine has WebAssembly's tail calls.
	tailCalls bool
	// refused is set once the engine has refused a module.
	refused bool

	// units has an element for each module in the engine, which is nil once the unit has been released.
	units []*unit
	// full is set once hot code has been turned away because of maxUnits.
	full bool
	// clearedAt is the step at which the engine was last cleared.
	clearedAt int64
	// mostStops is the largest number of stops in any compiled code.
	mostStops int64
	// nextSample is the step at which the interpreter's position is next sampled.
	nextSample int64
	// promptSamples is the number of samples that are still to be taken without waiting.
	promptSamples int
	jitter        uint32

	// stale says that something has changed on which the running code relies, so it must deoptimise.
	stale bool
	// learnt says that the latest stay in generated code has made the next one likely to last longer.
	learnt bool
	// panicked is the panic of a callback, which is raised again once the generated code has returned.
	panicked any
	// recordStarts is a buffer for deoptimise.
	recordStarts []int
}

// unit is code compiled from one entry to its end.
type unit struct {
	code    *bytecode.Code
	profile *profile
	entry   int
	// A callable unit runs its code from the start and returns the result. Any other unit carries on in a frame
	// of the interpreter, and deoptimises when it is time to return.
	callable bool
	// function is the value that was being called when the unit was compiled, if it is a function's.
	function heap.Value
	// variables has the names in the call's scope, if captures says that the code makes one.
	variables []heap.Value
	captures  bool
	// number is the unit's place in Compiler.units, and index its place in the engine's table.
	number    int
	index     int32
	callbacks []callback
}

// topLevel is what a top-level form has in place of a function.
const topLevel = heap.Empty

// isFunction reports whether the unit is a whole function, which binds its parameters as it starts.
func (u *unit) isFunction() bool { return u.callable && u.code.Site == nil }

// An engine may take longer to add a module for each one that it has already, so it is cleared when it has maxUnits.
// The clearing waits until the program has taken enough steps to pay for compiling as many again.
const (
	maxUnits      = 1024
	stepsPerClear = maxUnits * 250_000
	// Tests clear far sooner, but not so soon that one with thousands of forms spends minutes compiling them.
	eagerStepsPerClear = 200_000
)

// Attach gives a machine its second tier, if this program has an engine.
func Attach(m *vm.Machine, eager bool) {
	if engine := hostEngine(); engine != nil {
		c := &Compiler{m: m, engine: engine, eager: eager}
		m.Accelerator = c
		runtime.AddCleanup(c, Engine.Clear, engine)
	}
}

// compile makes the unit for an entry, unless there is no room. Function is the value that is being called.
func (c *Compiler) compile(code *bytecode.Code, pc int, e *entry, function heap.Value) {
	if c.shared == nil {
		c.prepare()
	}
	c.full = len(c.units) == maxUnits
	if c.full || c.refused {
		return
	}
	u := &unit{code: code, profile: profileOf(code), entry: pc, function: function, number: len(c.units)}
	u.callable = pc == 0 && (code.Site != nil || function != topLevel) && !assignsToOwner(code)
	u.variables, u.captures = capturedVariables(code)
	u.index = c.engine.Install(c.translate(u))
	if u.index == 0 {
		c.refused = true
		if c.eager && c.tailCalls {
			panic("the engine refused the generated code of " + code.Name)
		}
		return
	}
	const compileWork = 100_000 // This is enough to make the machine look at the clock.
	c.m.Heap.Work += compileWork
	e.unit, c.units, c.learnt = u, append(c.units, u), true
	if u.isFunction() {
		code.NativeIndex = u.index
	}
	if stops := int64(len(code.Stops)); stops > c.mostStops {
		c.mostStops, c.stale = stops, true // The budget was worked out for shorter code.
	}
}

// prepare does the setting up that a program should not pay for unless it gets hot.
func (c *Compiler) prepare() {
	c.shared, c.symbols = new(shared), c.symbolsAddress()
	c.tailCalls = c.engine.Install(tailCallProbe()) != 0
}

func (c *Compiler) symbolsAddress() address { return addressOf(&c.m.Heap.SymbolValues[0]) }

// mustClear reports whether the units have the symbols' old address, or are keeping hotter code out.
func (c *Compiler) mustClear() bool {
	if c.shared != nil && c.symbols != c.symbolsAddress() {
		return true
	}
	since := c.m.Steps - c.clearedAt // This is negative if the debugger has gone back.
	if c.eager {
		return c.full && max(since, -since) >= eagerStepsPerClear
	}
	return c.full && max(since, -since) >= stepsPerClear
}

// clear drops all units. None may be running.
func (c *Compiler) clear() {
	c.release(func(*unit) bool { return true })
	c.engine.Clear()
	c.units, c.full, c.clearedAt, c.symbols = nil, false, c.m.Steps, c.symbolsAddress()
}

// release drops the units for which unwanted is true. None may be running.
func (c *Compiler) release(unwanted func(*unit) bool) {
	released := false
	for number, u := range c.units {
		if u != nil && unwanted(u) {
			u.profile.entries[u.entry].unit, c.units[number] = nil, nil
			released = true
			if u.isFunction() {
				u.code.NativeIndex = 0
			}
		}
	}
	if released {
		c.forgetLookups()
		for i := range c.m.Callees {
			c.m.Callees[i].Native = 0
		}
	}
}

func (c *Compiler) forgetLookups() {
	if c.shared != nil {
		clear(c.shared.lookups[:])
	}
}

// Collected implements vm.Accelerator.
func (c *Compiler) Collected() {
	c.forgetLookups() // The rows of their values may be given to others.
	c.release(func(u *unit) bool { return !c.m.IsMarked(u.code) })
}

// Drop implements vm.Accelerator. The units can stay, since each is still true to its bytecode. But a running one
// must stop, because it calls itself directly and not through Machine.Callees.
func (c *Compiler) Drop() {
	c.forgetLookups()
	c.stale = true
}
