package inspect

import (
	"iter"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// call is a call in progress, or a top-level form. A machine frame that only runs a piece of it is merged into it.
type call struct {
	// frame is the index of its own machine frame.
	frame int
	// name is empty for a top-level form.
	name string
	// span is the expression that it is evaluating.
	span syntax.Span
	// bindings are in the order in which they were made.
	bindings []binding
}

// binding is a variable with the value that it has now.
type binding struct {
	name, value        heap.Value
	parameter, dynamic bool
	// hidden says that a newer dynamic binding of the name is in force.
	hidden bool
}

// savedValues is filled during a walk over the calls, from the innermost outwards. For each name whose dynamic binding
// the walk has passed, it has the older value that this binding saved in its register. That is the value of the next
// binding further out. When the walk is over, it is the global value.
type savedValues map[heap.Value]heap.Value

// valueOf gives the value of a name's next binding, and whether a newer one hides it.
func (saved savedValues) valueOf(h *heap.Heap, name heap.Value) (v heap.Value, hidden bool) {
	v, hidden = saved[name]
	if !hidden {
		v = h.Get(name)
	}
	return v, hidden
}

// global is valueOf after a walk over all calls. It gives false if the user has given the name no global value.
func (saved savedValues) global(h *heap.Heap, name heap.Value) (v heap.Value, hidden, ok bool) {
	v, hidden = saved.valueOf(h, name)
	hasValue := v != heap.Unbound && (v != name || !h.SelfValued)
	return v, hidden, hasValue && (hidden || !h.IsUntouched(name))
}

// eachCall yields the calls from the innermost outwards, and fills saved.
// The slice of bindings is reused, so it is valid only until the next call is yielded.
func eachCall(core *vm.Machine, saved savedValues) iter.Seq[call] {
	return func(yield func(call) bool) {
		var c call
		// The bindings from this index on were made in the frames of the function that the walk is in.
		own := 0
		for i := len(core.Frames) - 1; i >= 0; i-- {
			f := &core.Frames[i]
			c.bindings = appendBindings(c.bindings, core, f, saved)
			if !c.span.Known() {
				c.span = f.Note().Span
			}
			switch {
			case f.Code.Fragment:
			case !f.IsVisible():
				// The lexical variables of a library's function are none of its caller's.
				kept := slices.DeleteFunc(c.bindings[own:], func(b binding) bool { return !b.dynamic })
				own += len(kept)
				c.bindings = c.bindings[:own]
			default:
				slices.Reverse(c.bindings)
				c.frame, c.name = i, f.Code.Name
				if !yield(c) {
					return
				}
				c, own = call{bindings: c.bindings[:0]}, 0
			}
		}
	}
}

func appendBindings(bindings []binding, core *vm.Machine, f *vm.Frame, saved savedValues) []binding {
	for b := range f.Bindings {
		if b.Kind == bytecode.Block {
			continue
		}
		register := *core.Register(f, b.Register)
		if b.Kind == bytecode.Dynamic {
			value, hidden := saved.valueOf(core.Heap, b.Name)
			saved[b.Name] = register
			bindings = append(bindings, binding{b.Name, value, b.Parameter, true, hidden})
		} else if register != heap.Unbound {
			bindings = append(bindings, binding{name: b.Name, value: register, parameter: b.Parameter})
		}
	}
	return bindings
}

// countCalls gives the number of calls that eachCall yields.
func countCalls(core *vm.Machine) (count int) {
	for i := range core.Frames {
		if core.Frames[i].IsVisible() {
			count++
		}
	}
	return count
}

// scope gives the Scope through which closures see the call's variables, or Empty if none has been made.
func (c call) scope(core *vm.Machine) heap.Value {
	if !core.Frames[c.frame].Captured() {
		return heap.Empty
	}
	return core.Capture(c.frame)
}

// function gives the value that was called, or Empty for a top-level form.
func (c call) function(core *vm.Machine) heap.Value {
	f := &core.Frames[c.frame]
	if f.Code.Calls == 0 {
		return heap.Empty
	}
	return *core.Register(f, -1)
}

// allBindings gives the call's bindings, and any further variables that were made in it at run time, as by eval.
func (c call) allBindings(core *vm.Machine) []binding {
	return slices.Concat(c.bindings, extraBindings(core, c.scope(core)))
}

func (b binding) show(core *vm.Machine) Variable {
	return Variable{core.Heap.Name(b.name), ShowVariable(core, b.value), b.parameter, b.hidden}
}
