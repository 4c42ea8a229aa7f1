package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// BindParameters binds symbols dynamically to the first arguments. Call it straight after Arguments.
func (b *Builder) BindParameters(names []heap.Value) {
	for i, name := range names {
		b.code.Binds = append(b.code.Binds, name.Index())
		b.addBinding(Binding{Kind: Dynamic, Parameter: true, Name: name, Register: i})
	}
}

// Bind binds symbols dynamically to the top values, which stay on the stack. The bindings are undone by Return,
// or on reaching a label that was made before them.
func (b *Builder) Bind(names ...heap.Value) {
	for i, name := range names {
		register := len(b.stack) - len(names) + i
		b.emit(Instr{Op: OpBind, A: b.symbol(name), B: Register(register)}, 0)
		b.addBinding(Binding{Kind: Dynamic, Name: name, Register: register})
	}
}

// NameRegister makes a register a lexical variable, so that the debugger shows it and a closure can capture it.
func (b *Builder) NameRegister(name heap.Value, register int, parameter bool) {
	b.flush(register + 1)
	b.addBinding(Binding{Kind: Lexical, Parameter: parameter, Name: name, Register: register})
}

// Block makes a throw of a tag arrive at a ValueLabel, until that label is placed.
func (b *Builder) Block(tag heap.Value, end *Label) {
	b.flushAll()
	end.used = true
	b.addBinding(Binding{Kind: Block, Name: tag, Label: end})
}

// Bindings gives the variables and blocks that are in force here, innermost first.
func (b *Builder) Bindings() *Binding { return b.bindings }

func (b *Builder) addBinding(binding Binding) {
	b.Keep(binding.Name)
	binding.Outer = b.bindings
	b.bindings, b.producer = &binding, 0
}

// unbindTo undoes the bindings that were made after outer.
func (b *Builder) unbindTo(outer *Binding) {
	for ; b.bindings != outer; b.bindings = b.bindings.Outer {
		if binding := b.bindings; binding.Kind == Dynamic {
			b.emit(Instr{Op: OpUnbind, A: b.symbol(binding.Name), B: Register(binding.Register)}, 0)
		}
	}
}

// Capture pushes the scope of the running call, through which a closure reaches the call's lexical variables.
// They must all have been named by now, and must last until the call returns.
func (b *Builder) Capture() {
	b.emit(Instr{Op: OpCapture, A: Register(len(b.stack))}, 0)
	b.pushResult()
}

// JumpIfCaptured goes to a label if the running call has a scope, by Capture or for any other reason.
func (b *Builder) JumpIfCaptured(l *Label) {
	b.emit(Instr{Op: OpJumpIfCaptured}, 0)
	b.setTarget(l)
}
