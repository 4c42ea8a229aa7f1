package frontend

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Compiler is a pointer to a dialect's compiler. That is a struct which embeds a Builder, and has whatever else a form's
// meaning depends on, such as the variables in scope. Code that is written later starts from a copy of the struct.
type Compiler[S any] interface {
	*S
	Emitter
	// Compile compiles a form.
	Compile(form syntax.Form, d bytecode.Destination)
	// ApplyHost replaces the top n values by the result of a host's operation, by way of Builder.CallHost.
	ApplyHost(host *vm.HostOperation, n int)
	// WriteSite is called on the copy that writes a site's code. Builder has the default.
	WriteSite(tail bool, body func(d bytecode.Destination))
}

func (b *Builder) builder() *Builder { return b }

// WriteSite lets the body of a site return its value.
func (*Builder) WriteSite(_ bool, body func(d bytecode.Destination)) { body(bytecode.Returned()) }

// isTail reports whether a call whose value goes to d takes the place of the running one.
func (b *Builder) isTail(d bytecode.Destination) bool {
	return d.Use == bytecode.Return && b.M.Rules.TailCalls
}

// PushAll compiles forms whose values stay on the stack.
func PushAll[S any, C Compiler[S]](c C, forms ...syntax.Form) {
	for _, form := range forms {
		c.Compile(form, bytecode.Kept())
	}
}

// PushUnevaluated pushes forms as data.
func (b *Builder) PushUnevaluated(forms []syntax.Form) {
	for _, form := range forms {
		b.Const(form.Value)
	}
}

// Sequence compiles forms in order. Its value is that of the last, or () if there is none.
func Sequence[S any, C Compiler[S]](c C, forms []syntax.Form, d bytecode.Destination) {
	last := max(0, len(forms)-1)
	for _, form := range forms[:last] {
		c.Compile(form, bytecode.Discarded())
	}
	c.Compile(syntax.FormAt(forms, last), d)
}

// Resume gives a function for Builder.Expand, which has body write a site's code with a copy of the compiler as it is now.
func Resume[S any, C Compiler[S]](c C, tail bool, body func(c C, v heap.Value, d bytecode.Destination)) func(Builder, heap.Value) {
	saved := *c
	*C(&saved).builder() = Builder{} // The site may outlive the builder by far, and must not keep it in memory.
	return func(b Builder, v heap.Value) {
		resumed := saved
		c := C(&resumed)
		*c.builder() = b
		c.WriteSite(tail, func(d bytecode.Destination) { body(c, v, d) })
	}
}

// Later takes the top value, and delivers the result of the code that body writes for that value at run time.
// The forms that body refers to must be given to Keep.
func Later[S any, C Compiler[S]](c C, d bytecode.Destination, body func(c C, v heap.Value, d bytecode.Destination)) {
	b, ignored := c.builder(), d.Ignored
	tail := b.isTail(d)
	b.Expand(tail, Resume(c, tail, func(c C, v heap.Value, d bytecode.Destination) {
		d.Ignored = ignored
		body(c, v, d)
	}))
	if tail {
		b.Drop()
	} else {
		b.Deliver(d)
	}
}

// Postponed leaves a list to be compiled when it is reached, if the code has become too large. It reports whether it did.
// This bounds the compiler's recursion, however deep a form is.
func Postponed[S any, C Compiler[S]](c C, form syntax.Form, d bytecode.Destination, compile func(C, syntax.Form, bytecode.Destination)) bool {
	if !c.builder().TooLarge() {
		return false
	}
	c.builder().Const(form.Value)
	Later(c, d, func(c C, _ heap.Value, d bytecode.Destination) { compile(c, form, d) })
	return true
}
