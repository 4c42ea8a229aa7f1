package lexical

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// environment has the names of the variables that code can see.
type environment struct {
	// parameters are the function's own, by register.
	parameters []heap.Value
	// enclosing has those of the scopes around it, innermost first.
	enclosing  [][]heap.Value
	inFunction bool
	// inEvaluator says that this function is an evaluator, which has no variables of its own.
	inEvaluator bool
	// scope is the innermost enclosing scope, for a top-level form that the debugger evaluates in a frame.
	scope heap.Value
}

// within gives the environment of code that runs in a vm.Scope. For any other value, the code sees only globals.
func within(m *vm.Machine, scope heap.Value) (e environment) {
	for s := scopeOf(m, scope); s != nil; s = scopeOf(m, s.Function) {
		e.enclosing = append(e.enclosing, s.Names)
	}
	m.Heap.Work += len(e.enclosing)
	return e
}

// scopeOf gives the scope that a value is, or that it remembers, or nil.
func scopeOf(m *vm.Machine, v heap.Value) *vm.Scope {
	if function, ok := m.Heap.Object(v).(*heap.Function); ok {
		v = function.Scope
	}
	scope, _ := m.Heap.Object(v).(*vm.Scope)
	return scope
}

// Function is what the code of a function is compiled from.
type Function struct {
	Name       string
	Parameters []heap.Value
	// Variadic makes the only parameter take a list of all arguments.
	Variadic bool
	Body     syntax.Form
	// Scope is a closure's. All closures that share the code must have scopes with the same names.
	Scope heap.Value
	// Hidden keeps a library's function out of traces and out of the count of calls.
	Hidden bool
	// Literals is set if the code is to be a template.
	Literals *bytecode.Literals
}

// Compile gives the function's code for n arguments, which it must accept.
func (f Function) Compile(m *vm.Machine, language Language, n int) *bytecode.Code {
	c := Compiler{Builder: frontend.NewBuilder(m, f.Name), language: language, environment: within(m, f.Scope)}
	c.parameters, c.inFunction = f.Parameters, true
	c.Arguments(n, !f.Hidden)
	if f.Variadic {
		c.MakeList(n)
	}
	for register, name := range f.Parameters {
		c.NameRegister(name, register, true)
	}
	c.Span = f.Body.Span
	c.LoadLiterals(f.Literals)
	c.Compile(f.Body, bytecode.Returned())
	return c.Finish()
}

// GlobalsOnly gives a compiler for the same code that sees no parameters.
func (c *Compiler) GlobalsOnly() *Compiler {
	outside := *c
	outside.environment, outside.eval = environment{}, nil
	return &outside
}

// lastIndex searches from the end, because of two parameters with one name the later counts.
func lastIndex(names []heap.Value, name heap.Value) int {
	i := len(names) - 1
	for i >= 0 && names[i] != name {
		i--
	}
	return i
}

// find gives a variable's register, or -1 for a global, and how many scopes out it is.
func (e *environment) find(name heap.Value) (register, level int) {
	register = lastIndex(e.parameters, name)
	for ; register < 0 && level < len(e.enclosing); level++ {
		register = lastIndex(e.enclosing[level], name)
	}
	return register, level
}

// IsGlobal reports whether no parameter has a name.
func (e *environment) IsGlobal(name heap.Value) bool {
	register, _ := e.find(name)
	return register < 0
}

// Globals gives IsGlobal in a form that does not keep the compiler in memory, for use at run time.
func (c *Compiler) Globals() func(name heap.Value) bool {
	e := c.environment
	return e.IsGlobal
}

func (c *Compiler) variable(name syntax.Form) {
	switch register, level := c.find(name.Value); {
	case register < 0:
		c.Global(name)
	case level == 0:
		c.Copy(register)
	default:
		c.pushEnclosing()
		get := vm.Helper(c.M.Heap.Name(name.Value), func(m *vm.Machine, args []heap.Value) heap.Value {
			return *enclosingVariable(m, args[0], level, register)
		})
		get.Shortcut = c.outerShortcut(bytecode.OpOuter, level, register)
		c.Apply(get, 1)
	}
}

// Assign stores the top value in the innermost variable with a name, and leaves it on top.
func (c *Compiler) Assign(name heap.Value) {
	switch register, level := c.find(name); {
	case register < 0:
		c.SetGlobal(name)
	case level == 0:
		c.SetLocal(register)
	default:
		c.pushEnclosing()
		set := vm.Helper("set "+c.M.Heap.Name(name), func(m *vm.Machine, args []heap.Value) heap.Value {
			*enclosingVariable(m, args[1], level, register) = args[0]
			return args[0]
		})
		set.Shortcut = c.outerShortcut(bytecode.OpSetOuter, level, register)
		c.Apply(set, 2)
	}
}

// outerShortcut gives the shortcut to a variable of an enclosing scope, unless that is far away.
func (c *Compiler) outerShortcut(op bytecode.Op, level, register int) bytecode.Shortcut {
	const deepestLevel = 16
	if !c.inFunction || level > deepestLevel || register > math.MaxUint16 {
		return bytecode.Shortcut{}
	}
	return bytecode.Shortcut{Op: op, Mask: heap.Kinds(register), Level: level}
}

// pushEnclosing pushes a value from which scopeOf finds the innermost enclosing scope.
func (c *Compiler) pushEnclosing() {
	if c.inFunction {
		c.Copy(-1)
	} else {
		c.Const(c.scope)
	}
}

func enclosingVariable(m *vm.Machine, from heap.Value, level, register int) *heap.Value {
	scope := scopeOf(m, from)
	for range level - 1 {
		scope = scopeOf(m, scope.Function)
	}
	return m.Variable(scope, register)
}

// Closure pushes a new heap.Function of some kind that remembers the variables that are visible here.
func (c *Compiler) Closure(kind heap.Kind, name, source heap.Value) {
	switch {
	case c.inFunction:
		c.Capture()
	case len(c.enclosing) > 0:
		c.Const(c.scope)
	default:
		c.Const(heap.Empty)
	}
	c.Keep(name)
	c.Keep(source)
	c.Apply(vm.Helper("closure", func(m *vm.Machine, args []heap.Value) heap.Value {
		closure := m.NewFunction(kind, heap.Function{Name: name, Source: source, Scope: args[0]})
		if kind == heap.KindFunction {
			m.ExpectCall(closure, source)
		}
		return closure
	}), 1)
}
