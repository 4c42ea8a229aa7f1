package lexical

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Traits is empty. A dialect keeps what more it knows of an operation in the operation's Data.
type Traits struct{}

// The front end's types, for this compiler.
type (
	Operation = frontend.Operation[*Compiler, Traits]
	Call      = frontend.Call[*Compiler, Traits]
	Base      = frontend.Base[*Compiler, Traits]
)

// The front end's declarations, for this compiler.
var (
	Declare    = frontend.Declare[*Compiler, Traits]
	TypeTest   = frontend.TypeTest[*Compiler, Traits]
	Cons       = frontend.Cons[*Compiler, Traits]
	CarOrCdr   = frontend.CarOrCdr[*Compiler, Traits]
	Comparison = frontend.Comparison[*Compiler, Traits]
)

// Inline declares an operation on values that needs instructions of its own. These must check the types themselves.
func Inline(name string, emit func(c *Compiler, d bytecode.Destination), params ...vm.Type) *Operation {
	op := Declare(name, nil, params...)
	op.Emit = func(c *Compiler, _ *Operation, _ int, d bytecode.Destination) { emit(c, d) }
	return op
}

// Operate compiles a call of an operation, which must accept that many operands.
func (c *Compiler) Operate(op *Operation, call Call, d bytecode.Destination) {
	call.Op = op
	frontend.CallOperation(c, call, d)
}

// ApplyHost implements frontend.Compiler.
func (c *Compiler) ApplyHost(host *vm.HostOperation, n int) {
	c.CallHost(host, n, frontend.Resume(c, false, evaluate))
}
