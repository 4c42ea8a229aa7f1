package vm

import (
	"maps"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// cacheKey names an entry of the cache. The entry is dropped when the key's value is collected, or the code that its site is in.
type cacheKey struct {
	value   heap.Value
	site    *bytecode.Site
	variant int
	memo    bool
}

type cacheEntry struct {
	code  *bytecode.Code
	value heap.Value
}

// Cached gives the code that build made for a value, such as a function's source, and a variant, such as
// the argument count. The code is kept while the value lives, or until DropCode.
func (m *Machine) Cached(v heap.Value, variant int, build func() *bytecode.Code) *bytecode.Code {
	recent := &m.recent[v.Index()%recentSlots]
	if recent.code == nil || recent.value != v || recent.variant != variant {
		code := m.cached(cacheKey{value: v, variant: variant}, build)
		*recent = recentCode{v, variant, code}
	}
	return recent.code
}

const recentSlots = 64

type recentCode struct {
	value   heap.Value
	variant int
	code    *bytecode.Code
}

func (m *Machine) cached(key cacheKey, build func() *bytecode.Code) *bytecode.Code {
	entry, ok := m.cache[key]
	if !ok {
		entry.code = build()
		m.cache[key] = entry
	}
	return entry.code
}

func (m *Machine) siteCode(site *bytecode.Site, v heap.Value) *bytecode.Code {
	site = site.Original()
	if template := m.templateFor(site, v); template != nil {
		return template
	}
	if v.Is(heap.KindInt) || v.Is(heap.KindFloat) {
		return m.target.CompileSite(site, v) // Such a key would never be collected.
	}
	return m.cached(cacheKey{value: v, site: site}, func() *bytecode.Code { return m.target.CompileSite(site, v) })
}

// Remember attaches v to key for as long as key is alive. One key can have a value for each variant.
func (m *Machine) Remember(key heap.Value, variant int, v heap.Value) {
	m.cache[cacheKey{value: key, variant: variant, memo: true}] = cacheEntry{value: v}
}

// Recall gives what Remember attached.
func (m *Machine) Recall(key heap.Value, variant int) (heap.Value, bool) {
	entry, ok := m.cache[cacheKey{value: key, variant: variant, memo: true}]
	return entry.value, ok
}

// Forget drops one entry of Cached, so that it is built again.
func (m *Machine) Forget(v heap.Value, variant int) {
	delete(m.cache, cacheKey{value: v, variant: variant})
	m.dropCallees()
}

// DropCode drops all cached code. Calls in progress finish with their old code.
func (m *Machine) DropCode() {
	m.Heap.Work += len(m.cache)
	maps.DeleteFunc(m.cache, func(key cacheKey, _ cacheEntry) bool { return !key.memo })
	clear(m.templates)
	m.Heap.ForgetCompiled()
	m.dropCallees()
}

func (m *Machine) dropCallees() {
	clear(m.Callees[:])
	clear(m.recent[:])
	if m.Accelerator != nil {
		m.Accelerator.Drop()
	}
}

// SetCell changes a cons, and drops the code that may have been compiled from it.
func (m *Machine) SetCell(cons, car, cdr heap.Value) {
	if m.Heap.Compiled(cons) {
		m.DropCode()
	}
	m.cellWrites++
	m.Heap.Cells[cons.Index()] = heap.Cell{Car: car, Cdr: cdr}
}

// CalleeSlots is the size of Machine.Callees.
const CalleeSlots = 1024

// Callee is a remembered answer of Language.Resolve.
type Callee struct {
	Value heap.Value
	// Operands is one more than the argument count, so that an empty slot matches no call.
	Operands int32
	// Native is a copy of Code.NativeIndex, or 0.
	Native int32
	Code   *bytecode.Code
}

// CalleeSpread gives the calls of one function with different numbers of arguments different places in Machine.Callees.
const CalleeSpread = 97

// CalleeSlot gives the place in Machine.Callees for a call.
func CalleeSlot(v heap.Value, n int32) uint32 {
	return (v.Index() + uint32(n)*CalleeSpread) % CalleeSlots
}

// Resolve gives the code for a call with n arguments, or nil.
func (m *Machine) Resolve(v heap.Value, n int) *bytecode.Code {
	known := &m.Callees[CalleeSlot(v, int32(n))]
	if known.Value == v && int(known.Operands) == n+1 {
		return known.Code
	}
	code := m.Language.Resolve(v, n)
	if code != nil && !m.codeOverLimit {
		*known = Callee{Value: v, Operands: int32(n + 1), Native: code.NativeIndex, Code: code}
	}
	return code
}

// ExpectCall makes the first call of a new closure as quick as any other. Language.Resolve must find the closure's
// code by giving Cached this source and the count of arguments.
func (m *Machine) ExpectCall(closure, source heap.Value) {
	if r := &m.recent[source.Index()%recentSlots]; r.code != nil && r.value == source && !m.codeOverLimit {
		n := int32(r.variant)
		m.Callees[CalleeSlot(closure, n)] = Callee{Value: closure, Operands: n + 1, Native: r.code.NativeIndex, Code: r.code}
	}
}
