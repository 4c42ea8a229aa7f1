package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// BindParameters binds symbols dynamically to the first arguments. It comes straight after Arguments.
func (b *Builder) BindParameters(names []heap.Value) {
	for i, name := range names {
		b.code.Binds = append(b.code.Binds, name.Index())
		b.add(Binding{Kind: Dynamic, Parameter: true, Name: name, Register: i})
	}
}

// Bind binds symbols dynamically to the top values, which stay on the stack. A label that was made
// before, or Return, undoes the bindings.
func (b *Builder) Bind(names ...heap.Value) {
	for i, name := range names {
		register := len(b.stack) - len(names) + i
		b.emit(Instr{Op: OpBind, A: b.symbol(name), B: Register(register)}, 0)
		b.add(Binding{Kind: Dynamic, Name: name, Register: register})
	}
}

// Name makes a register a lexical variable, which the debugger shows and Capture keeps.
func (b *Builder) Name(name heap.Value, register int, parameter bool) {
	b.fill(register + 1)
	b.add(Binding{Kind: Lexical, Parameter: parameter, Name: name, Register: register})
}

// Block makes Throw with a tag arrive at a ValueLabel, until that label is placed.
func (b *Builder) Block(tag heap.Value, end *Label) {
	b.fillAll()
	end.used = true
	b.add(Binding{Kind: Block, Name: tag, Label: end})
}

// Bindings gives what is in force here, innermost first.
func (b *Builder) Bindings() *Binding { return b.bindings }

func (b *Builder) add(binding Binding) {
	b.Keep(binding.Name)
	binding.Outer = b.bindings
	b.bindings, b.producer = &binding, 0
}

func (b *Builder) unbindTo(outer *Binding) {
	for ; b.bindings != outer; b.bindings = b.bindings.Outer {
		if binding := b.bindings; binding.Kind == Dynamic {
			b.emit(Instr{Op: OpUnbind, A: b.symbol(binding.Name), B: Register(binding.Register)}, 0)
		}
	}
}
