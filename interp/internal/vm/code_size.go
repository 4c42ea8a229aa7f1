package vm

import "github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"

// maxCodeSize bounds the code of all frames together to some 300 MB, and the rest of the cache likewise.
// Recursion through eval, or through functions that are built at run time, may compile anew at each level, and
// would exhaust a browser's memory long before the limit on calls.
const maxCodeSize = 2 << 20

// compileWork is the cost of compiling an instruction, in the unit of Heap.Work.
const compileWork = 32

// noteCompiled adds up the size of all code now and then. While that is over the limit, Callees is kept empty.
// The very next call therefore reaches tooMuchCode, at the same step in both tiers and in a replay.
func (m *Machine) noteCompiled(code *bytecode.Code) {
	m.longestCode = max(m.longestCode, int64(len(code.Stops)))
	m.Heap.Work += compileWork * len(code.Instrs)
	m.unmeasuredCode += code.Size()
	if m.unmeasuredCode < maxCodeSize/8 {
		return
	}
	running, cached := m.measureCode()
	m.unmeasuredCode, m.codeOverLimit = 0, max(running, cached) > maxCodeSize
	if m.codeOverLimit {
		m.dropCallees()
	}
}

// tooMuchCode empties the cache if the code is over the limit. It reports whether the running code alone is still over it.
func (m *Machine) tooMuchCode() bool {
	if !m.codeOverLimit {
		return false
	}
	m.codeOverLimit = false
	m.DropCode()
	running, _ := m.measureCode()
	return running > maxCodeSize
}

func (m *Machine) measureCode() (running, cached int) {
	m.sizeEpoch++
	once := func(code *bytecode.Code) int {
		if code == nil || code.SizeEpoch == m.sizeEpoch {
			return 0
		}
		code.SizeEpoch = m.sizeEpoch
		return code.Size()
	}
	for i := range m.Frames {
		running += once(m.Frames[i].Code)
	}
	for _, entry := range m.cache {
		cached += once(entry.code)
	}
	return running, cached
}
