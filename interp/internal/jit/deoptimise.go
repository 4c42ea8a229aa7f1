package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// deoptimise turns the records of the unfinished calls into frames, and does the instruction that stopped them.
func (c *Compiler) deoptimise(horizon int64) {
	m, s := c.m, c.shared
	c.rebuildFrames()
	budget, key := int64(s.records[budgetWord]), splitRecordKey(s.records[keyWord])
	m.SetOrigin(horizon - budget>>fuelShift)
	code, in := m.Top().Code, m.Top().Instr()
	p := profileOf(code)

	switch {
	case c.panicked != nil:
		cause := c.panicked
		c.panicked = nil
		panic(cause)
	case s.pending != unfinished:
		if _, _, calls := m.RequestedCall(); calls && s.pending == vm.Signal {
			c.count(code, &p.failures[in.PC])
		}
		m.Finish(s.pending)
		return
	case budget&exhausted != 0 || c.stale: // The instruction is not to blame.
	case key.jumped && p.entries[in.PC] != nil:
		return // This is the head of an outer loop. It must be sampled, or that loop would never get hot.
	case key.jumped:
		if int(in.PC) >= code.Cold {
			c.count(code, &p.coldVisits[in.PC])
		}
	case canBeGeneric(in.Op):
		c.count(code, &p.failures[in.PC])
	}
	m.Execute()
}

// canBeGeneric reports whether an operation has a generic form. A cons fails only when it is time to collect.
func canBeGeneric(op bytecode.Op) bool {
	return op.IsShortcut() && op != bytecode.OpCons || op == bytecode.OpCallee || op == bytecode.OpCall || op == bytecode.OpTailCall
}

func (c *Compiler) rebuildFrames() {
	m, s := c.m, c.shared
	records := s.records[:(address(s.top)-addressOf(&s.records))/8]
	starts := c.recordStarts[:0]
	for at := 0; at < len(records); at += recordHeader + splitRecordKey(records[at+keyWord]).words {
		starts = append(starts, at)
	}
	c.recordStarts = starts
	for i := len(starts) - 1; i >= 0; i-- {
		record := records[starts[i]:]
		key := splitRecordKey(record[keyWord])
		u := c.units[key.unit]
		m.Rebuild(u.code, key.pc, record[recordHeader:][:key.words], i == len(starts)-1)
		if u.captures {
			m.ReopenScope(m.Top(), record[scopeWord].Index())
		}
	}
}
