package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Unset stores heap.Unbound in a register. Const and SetLocal would do the same, but never at speed,
// because OpMove leaves that value to Step.
func (b *Builder) Unset(register int) {
	b.emit(Instr{Op: OpUnbind, A: Register(register), B: b.constant(heap.Unbound)}, 0)
}

// PushUnset pushes a register that holds heap.Unbound, for a variable that has no value yet.
func (b *Builder) PushUnset() {
	b.Unset(len(b.stack))
	b.setDepth(len(b.stack) + 1)
}
