package lispy

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// scope is the bindings of a call at run time or, if call is nil, the global ones. Compiled code
// reaches most variables directly; this is for what is left.
type scope struct {
	l *language
	// value stands for call in the heap.
	value heap.Value
	call  *vm.Scope
}

// extras is the bindings of a call that have no register, because code that it evaluated made them.
type extras struct {
	names, values []heap.Value
	// mutated has the names that mutate has bound and that have no bit.
	mutated []heap.Value
}

func (e *extras) Parts() []heap.Value { return slices.Concat(e.names, e.values, e.mutated) }
func (e *extras) Size() int           { return 80 + heap.ElementSize*(2*len(e.names)+len(e.mutated)) }
func (*extras) Describe() string      { return "bindings" }

func (e *extras) Clone() heap.Object {
	return &extras{slices.Clone(e.names), slices.Clone(e.values), slices.Clone(e.mutated)}
}

// scopeFrame finds the newest frame of a function, an evaluator or a top-level form. Operations, compositions
// and evaluated code open no scope.
func (l *language) scopeFrame() int {
	m, i := l.M, len(l.M.Frames)-1
	for ; m.Frames[i].Code.Fragment || scopeless.Has(*m.Register(&m.Frames[i], runningFunction)); i-- {
		l.h.Work++
	}
	return i
}

// scopeless has the kinds of operations and compositions.
const scopeless heap.Kinds = 1<<heap.KindBuiltin | 1<<heap.KindObject

// currentScope gives the scope of the running code. The library's functions evaluate a program's code in the global one.
func (l *language) currentScope() scope {
	frame, v := l.scopeFrame(), l.M.Job().Scope
	switch running := l.h.Object(*l.M.Register(&l.M.Frames[frame], runningFunction)).(type) {
	case evaluator:
		v = running.scope
	case *function:
		v = heap.Empty
		if !running.library {
			v = l.M.Capture(frame)
		}
	}
	return l.scopeOf(v)
}

// scopeOf gives the scope that a captured frame sees. The debugger may capture any.
func (l *language) scopeOf(captured heap.Value) scope {
	if call, ok := l.h.Object(captured).(*vm.Scope); ok {
		if e, ok := l.h.Object(call.Function).(evaluator); ok {
			return l.scopeOf(e.scope)
		}
		if f := l.function(call.Function); f != nil && !f.library {
			return scope{l, captured, call}
		}
	}
	return scope{l: l, value: heap.Empty}
}

func (s scope) function() *function { return s.l.function(s.call.Function) }

func (s scope) extras() *extras {
	if s.call.Extra == heap.Empty {
		s.call.Extra = s.l.h.NewObject(heap.KindObject, &extras{})
	}
	return s.l.h.Object(s.call.Extra).(*extras)
}

// variable finds a name among a call's own, whether it is bound just now or not.
func (s scope) variable(name heap.Value) *heap.Value {
	s.l.h.Work += len(s.call.Names)
	if register := slices.Index(s.call.Names, name); register >= 0 {
		return s.l.M.Variable(s.call, register)
	}
	if e, ok := s.l.h.Object(s.call.Extra).(*extras); ok {
		s.l.h.Work += len(e.names)
		if i := slices.Index(e.names, name); i >= 0 {
			return &e.values[i]
		}
	}
	return nil
}

// get gives a name's value in this scope alone, or heap.Unbound.
func (s scope) get(name heap.Value) heap.Value {
	if s.call == nil {
		return s.l.global(name)
	}
	if variable := s.variable(name); variable != nil {
		return *variable
	}
	return heap.Unbound
}

// set binds a name in this scope, or removes it if v is heap.Unbound. It gives v.
func (s scope) set(name, v heap.Value) heap.Value {
	if s.call == nil {
		s.l.setGlobal(name, v)
	} else if variable := s.variable(name); variable != nil {
		*variable = v
	} else {
		e := s.extras()
		e.names, e.values = append(e.names, name), append(e.values, v)
		s.l.h.Grew(2 * heap.ElementSize)
		s.l.shadowGlobal(name)
	}
	return v
}

func (l *language) isAlwaysMutable(name heap.Value) bool {
	return strings.HasPrefix(l.h.Name(name), "$")
}

// flag finds the bit that tells whether mutate has bound a variable, if it has one.
func (s scope) flag(name heap.Value) (flags *heap.Value, bit heap.Value) {
	if register := slices.Index(s.call.Names, name); register >= 0 && register < flagBits {
		return s.l.M.Variable(s.call, len(s.call.Names)), 1 << register
	}
	return nil, 0
}

func (s scope) wasMutated(name heap.Value) bool {
	if s.call == nil {
		return s.l.mutated[name]
	}
	if flags, bit := s.flag(name); flags != nil {
		return *flags&bit != 0
	}
	return slices.Contains(s.extras().mutated, name)
}

func (s scope) noteMutated(name heap.Value) {
	if s.call == nil {
		s.l.mutated[name] = true
	} else if flags, bit := s.flag(name); flags != nil {
		*flags |= bit
	} else if e := s.extras(); !slices.Contains(e.mutated, name) {
		e.mutated = append(e.mutated, name)
		s.l.h.Grew(heap.ElementSize)
	}
}

func (s scope) let(who string, name, v heap.Value) heap.Value {
	l := s.l
	if s.get(name) == heap.Unbound || l.isAlwaysMutable(name) || s.wasMutated(name) {
		return s.set(name, v)
	}
	owner := "is already bound in this scope"
	if s.call == nil && l.h.IsUntouched(name) {
		owner = "belongs to the library"
	}
	return l.fail(errImmutable, who, l.h.Name(name)+" "+owner+" and is immutable; only mutate can bind it again")
}

// find looks a name up. Unless this scope binds it, it also gives the capture or the scope that does.
func (s scope) find(name heap.Value) (v heap.Value, owner scope, captured *capture) {
	v = s.get(name)
	if v != heap.Unbound || s.call == nil {
		return v, s, nil
	}
	f := s.function()
	for i := range f.captures {
		if f.captures[i].name == name && f.captured.Store[i] != heap.Unbound {
			return f.captured.Store[i], s, &f.captures[i]
		}
	}
	return s.l.global(name), scope{l: s.l}, nil
}

// Unbound implements vm.Language.
func (l *language) Unbound(name heap.Value) heap.Value {
	if v, _, _ := l.currentScope().find(name); v != heap.Unbound {
		return v
	}
	return l.failUnbound(name)
}

// shadowGlobal handles a local variable that evaluated code has made, and that compiled code therefore takes for a global.
// It moves the global's value out of the symbol. Reading the symbol then calls Unbound, which finds the local variable first.
func (l *language) shadowGlobal(name heap.Value) {
	l.shadowed[name] = l.global(name)
	l.h.Set(name, heap.Unbound)
}

// restoreGlobals undoes shadowGlobal, once no call is in progress.
func (l *language) restoreGlobals() {
	for name := range l.shadowed {
		l.h.Set(name, l.global(name))
	}
	clear(l.shadowed)
}

// global gives a global's value. It tries the symbol first, because top-level code stores there even after shadowGlobal.
func (l *language) global(name heap.Value) heap.Value {
	if v, ok := l.shadowed[name]; ok && l.h.Get(name) == heap.Unbound {
		return v
	}
	return l.h.Get(name)
}

func (l *language) setGlobal(name, v heap.Value) {
	if _, ok := l.shadowed[name]; ok {
		l.shadowed[name], v = v, heap.Unbound
	}
	l.h.Set(name, v)
}
