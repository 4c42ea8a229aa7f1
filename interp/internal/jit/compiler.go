// Package jit compiles hot bytecode to WebAssembly at run time, when the machine is itself
// WebAssembly. Generated code works on the machine's tables in place and handles common cases only; at
// anything else it writes its frames back and the interpreter carries on. See docs/compiler.md.
package jit

import (
	"runtime"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Engine runs WebAssembly modules over the memory of this program.
type Engine interface {
	// Install instantiates a module and gives the place of its "main" in the table, or 0 if it is refused.
	Install(module []byte) int32
	// Enter calls a module's "enter". Its callbacks go to c.
	Enter(index int32, c *Compiler)
	// Clear lets go of all modules. One cannot go alone, because the table keeps all that import it.
	Clear()
}

// Compiler is the vm.Accelerator of one machine.
type Compiler struct {
	m      *vm.Machine
	engine Engine
	// eager compiles everything at first sight and never gives up on it, for tests.
	eager    bool
	exchange *exchange
	window   *simmem.Window
	// symbols is where the symbols' values were when the variants were compiled.
	symbols   address
	tailCalls bool
	// refused is set once the engine has turned a module down.
	refused bool

	// variants has one for each module in the engine, or nil where it has been released.
	variants []*variant
	// crowded is set once hot code has found no room among them; clearedAt is the step at which room was last made.
	crowded   bool
	clearedAt int64
	// longest is the most stops in any code that has been compiled.
	longest int64
	// quietUntil is the step at which the interpreter is next looked at.
	quietUntil int64
	jitter     uint32

	// These are about the stint in progress. It is stale once what it relies on has changed.
	stale   bool
	failure any
	starts  []int
}

// profile is what the compiler has learnt about some code.
type profile struct {
	// entries has the places at which generated code may start: the first instruction and each loop's.
	entries map[int]*entry
	// misses counts, by instruction, how often generated code had to leave there.
	misses []uint8
}

type entry struct {
	heat    int
	variant *variant
	// credit falls while entering here gets less done than it costs.
	credit int64
}

// variant is code compiled from one entry to its end.
type variant struct {
	code    *bytecode.Code
	profile *profile
	entry   int
	// A callable variant is a whole function, which binds its parameters and returns. Any other carries
	// on in a frame of the interpreter, and leaves it to that to return.
	callable bool
	// function is the value that was being called when a callable variant was compiled.
	function heap.Value
	number   int
	index    int32
	errands  []errand
}

// Code is compiled once the interpreter has been found at one of its entries so often, looking every so many steps.
const (
	hotSamples  = 32
	sampleSteps = 400
	// hotCalls from generated code do as well. Fewer would compile each function that a program builds to use once.
	hotCalls      = 8
	missesToAdapt = 4
	// maxInstructions keeps each compilation within a few milliseconds.
	maxInstructions = 4000
	// An engine may take time for each module that it has whenever it gets another, so it is cleared when it has
	// maxVariants. That waits until the program has taken enough steps to pay for compiling as many again.
	maxVariants   = 1024
	stepsPerClear = maxVariants * 250_000
)

// Attach gives a machine its second tier, if this program has an engine.
func Attach(m *vm.Machine, eager bool) {
	if engine := hostEngine(); engine != nil {
		c := &Compiler{m: m, engine: engine, eager: eager}
		m.Accelerator = c
		runtime.AddCleanup(c, Engine.Clear, engine)
	}
}

// entryAt gives the entry at an instruction, or nil.
func (c *Compiler) entryAt(code *bytecode.Code, pc int) *entry {
	p, _ := code.Native.(*profile)
	if p == nil {
		p = &profile{}
		if code.Native = p; len(code.Instrs) <= maxInstructions && code.Registers <= maxRegisters {
			p.entries, p.misses = map[int]*entry{0: {}}, make([]uint8, len(code.Instrs))
			for head := range loopHeads(code) {
				p.entries[head] = &entry{}
			}
		}
	}
	return p.entries[pc]
}

// compile makes the variant for an entry. Function is the value whose call starts there, or heap.Unbound.
func (c *Compiler) compile(code *bytecode.Code, pc int, e *entry, function heap.Value) {
	if c.exchange == nil {
		c.prepare()
	}
	number := len(c.variants)
	if c.crowded = number == maxVariants; c.crowded || c.refused {
		return
	}
	v := &variant{code: code, profile: code.Native.(*profile), entry: pc, callable: function != heap.Unbound, function: function, number: number}
	if v.index = c.engine.Install(c.translate(v)); v.index == 0 {
		if c.refused = true; c.eager && c.tailCalls {
			panic("the engine refused the generated code of " + code.Name)
		}
		return
	}
	const compileWork = 100_000 // enough to make the machine look at the clock
	c.m.Heap.Work += compileWork
	e.variant, c.variants = v, append(c.variants, v)
	if stops := int64(len(code.Stops)); stops > c.longest {
		c.longest, c.stale = stops, true
	}
}

// prepare does what a program that never gets hot should not pay for.
func (c *Compiler) prepare() {
	c.exchange, c.symbols = new(exchange), addressOf(&c.m.Heap.SymbolValues[0])
	if c.m.Board != nil {
		c.window = c.m.Board.Space().Window()
	}
	c.tailCalls = c.engine.Install(tailCallProbe()) != 0
}

// startOver drops all variants, none of which may be running.
func (c *Compiler) startOver() {
	c.release(func(*variant) bool { return true })
	c.engine.Clear()
	c.variants, c.crowded, c.clearedAt = nil, false, c.m.Steps
	c.symbols = addressOf(&c.m.Heap.SymbolValues[0])
}

// mustStartOver reports whether the variants have the symbols' old address, or are in the way of hotter code.
func (c *Compiler) mustStartOver() bool {
	if c.exchange != nil && c.symbols != addressOf(&c.m.Heap.SymbolValues[0]) {
		return true
	}
	since := c.m.Steps - c.clearedAt // The debugger may have gone back.
	return c.crowded && (c.eager || max(since, -since) >= stepsPerClear)
}

// release drops the variants that doomed picks. None may be running.
func (c *Compiler) release(doomed func(*variant) bool) {
	released := false
	for number, v := range c.variants {
		if v != nil && doomed(v) {
			v.profile.entries[v.entry].variant, c.variants[number], released = nil, nil, true
		}
	}
	if released {
		for i := range c.m.Callees {
			c.m.Callees[i].Native = 0
		}
	}
}

// Collected implements vm.Accelerator.
func (c *Compiler) Collected() { c.release(func(v *variant) bool { return !c.m.IsMarked(v.code) }) }

// Drop implements vm.Accelerator. A variant stays true to its bytecode, and finds other functions through
// Machine.Callees, which has just been cleared. Only calls of itself go direct, so it must not carry on.
func (c *Compiler) Drop() { c.stale = true }
