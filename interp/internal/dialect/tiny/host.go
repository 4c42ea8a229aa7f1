package tiny

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// Global implements vm.Language.
func (l *language) Global(name string) (heap.Value, bool) { return l.Base.Global(foldName(name)) }

// SetGlobal implements vm.Language. Like a program, a host may take the name of an extension.
func (l *language) SetGlobal(symbol, v heap.Value) bool {
	if l.IsReserved(l.h.Name(symbol)) {
		return false
	}
	l.h.Set(symbol, v)
	return true
}

// CanCall implements vm.Language. A list whose head is no function would evaluate to itself.
func (l *language) CanCall(name string) bool {
	v, ok := l.Global(name)
	return ok && (v.Is(heap.KindFunction) || v.Is(heap.KindMacro) || l.operation(v) != nil)
}
