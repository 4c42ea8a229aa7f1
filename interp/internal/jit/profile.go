package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// profile is what the compiler has learnt about some code by running it.
type profile struct {
	// entries has an element for each instruction, which is nil unless generated code may start there.
	// It is empty for code that is too large to compile.
	entries []*entry
	// failures counts how often each instruction has deoptimised.
	failures []uint8
	// coldVisits counts how often generated code has jumped to each instruction of cold code.
	coldVisits []uint8
}

type entry struct {
	// heat counts the samples that have found the interpreter here.
	heat int
	unit *unit
	// credit falls while entering here gets less done than it costs.
	credit int64
	// backOff is the number of further samples that must not enter here.
	backOff int
}

const (
	// The interpreter is sampled about every sampleSteps steps, and an entry is hot after hotSamples.
	sampleSteps = 400
	hotSamples  = 32
	// Code is hot too after hotCalls from generated code. With fewer, a program that builds functions to use
	// once would have each of them compiled.
	hotCalls = 8
	// After so many failures an instruction is generic, and after so many visits cold code is compiled.
	failuresToAdapt = 4
	// maxInstructions keeps each compilation within a few milliseconds.
	maxInstructions = 4000
)

func profileOf(code *bytecode.Code) *profile {
	p, ok := code.Native.(*profile)
	if ok {
		return p
	}
	p = &profile{}
	code.Native = p
	if n := len(code.Instrs); n <= maxInstructions && code.Registers <= maxRegisters {
		p.entries, p.failures, p.coldVisits = make([]*entry, n), make([]uint8, n), make([]uint8, n)
		p.entries[0] = &entry{}
		for head := range loopHeads(code) {
			p.entries[head] = &entry{}
		}
	}
	return p
}

// entryAt gives the entry at an instruction, or nil.
func entryAt(code *bytecode.Code, pc int) *entry {
	if entries := profileOf(code).entries; entries != nil {
		return entries[pc]
	}
	return nil
}

func (p *profile) keepsFailing(pc int32) bool { return p.failures[pc] >= failuresToAdapt }

// isWarm reports whether the cold code at an instruction runs often enough to be compiled after all.
func (p *profile) isWarm(pc int) bool { return p.coldVisits[pc] >= failuresToAdapt }

// count adds one to a count of some code's profile, and has the code compiled anew when that reaches its threshold.
func (c *Compiler) count(code *bytecode.Code, counter *uint8) {
	if *counter == failuresToAdapt {
		return
	}
	*counter++
	c.learnt = true
	if *counter == failuresToAdapt {
		c.release(func(u *unit) bool { return u.code == code })
	}
}

// assignsToOwner reports whether a fragment changes a register of the code around it. A call passes those
// registers by value, so such a fragment cannot be called.
func assignsToOwner(code *bytecode.Code) bool {
	return code.Fragment && slices.ContainsFunc(code.Instrs, func(in bytecode.Instr) bool {
		stores := !in.Jumps && in.Op.Info().Operands[0] == 'a'
		return stores && in.A.Area() == bytecode.InRegister && in.A.Index() < int(code.Result)
	})
}

// capturedVariables gives the names in the scope that some code makes of its own call, if it makes one.
func capturedVariables(code *bytecode.Code) (names []heap.Value, captures bool) {
	pc := slices.IndexFunc(code.Instrs, func(in bytecode.Instr) bool { return in.Op == bytecode.OpCapture })
	if pc < 0 || code.Fragment {
		return nil, false
	}
	return code.VariablesAt(int32(pc)), true
}
