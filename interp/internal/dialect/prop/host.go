package prop

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// CanCall implements vm.Language. A call of anything but a function would quietly give ().
func (l *language) CanCall(name string) bool {
	v, ok := l.Global(name)
	return ok && (v.Is(heap.KindFunction) || v.Is(heap.KindBuiltin))
}
