package vm

// maxCodeWeight bounds the code of all frames together to some 300 MB, and the rest of the cache likewise.
// Recursion through eval, or through functions that are built at run time, may compile anew at each level, and
// would exhaust a browser's memory long before the limit on calls.
const maxCodeWeight = 2 << 20

// weight is the memory that code takes, in instructions.
func (c *Code) weight() int { return len(c.Ops) + 6 }

// noteCompiled weighs all code now and then. While it is too heavy, Callees stays empty, so the
// very next call asks tooMuchCode, in either tier and in a replay.
func (m *Machine) noteCompiled(code *Code) {
	if m.unweighed += code.weight(); m.unweighed < maxCodeWeight/8 {
		return
	}
	running, cached := m.weigh()
	if m.unweighed, m.overweight = 0, max(running, cached) > maxCodeWeight; m.overweight {
		m.dropCallees()
	}
}

// tooMuchCode empties a cache that is too heavy, and tells whether the running code is.
func (m *Machine) tooMuchCode() bool {
	if !m.overweight {
		return false
	}
	m.overweight = false
	m.DropCode()
	running, _ := m.weigh()
	return running > maxCodeWeight
}

func (m *Machine) weigh() (running, cached int) {
	m.weighings++
	once := func(code *Code) int {
		if code == nil || code.weighed == m.weighings {
			return 0
		}
		code.weighed = m.weighings
		return code.weight()
	}
	for i := range m.Frames {
		running += once(m.Frames[i].Code)
	}
	for _, entry := range m.cache {
		cached += once(entry.code)
	}
	return running, cached
}
