package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// markOperations gives the meanings of the symbols that head quotations.
func (l *language) markOperations() []*operation {
	rules := &frontend.Backquote{
		Quotation:       l.quotation,
		Reject:          rejectInTemplate,
		Circular:        &vm.Error{Code: errRange, Message: circularCode},
		CheckSplice:     &declare(frontend.CommaAt, traits{passesErrors: true}, frontend.Identity, list).Builtin,
		Splice:          vm.Helper(frontend.CommaAt, splice),
		ErrorsAreValues: true,
	}
	stray := func(c *compiler, _ call, d bytecode.Destination) {
		c.DeliverError(d, errParse, "a comma is outside any backquote")
	}
	return []*operation{
		special(apostrophe, traits{}, frontend.Quote),
		special(backquote, traits{}, func(c *compiler, call call, d bytecode.Destination) {
			frontend.CompileBackquote(c, rules, call.Operands[0], d)
		}),
		special(frontend.Comma, traits{}, stray),
		special(frontend.CommaAt, traits{}, stray),
	}
}

func rejectInTemplate(mark string) *vm.Error {
	switch mark {
	case frontend.CommaAt:
		return &vm.Error{Code: errParse, Message: ",@ is not in a list"}
	case backquote:
		return &vm.Error{Code: errParse, Message: "a backquote is directly within another"}
	}
	return nil
}

func splice(m *vm.Machine, args []heap.Value) heap.Value {
	elements, _, ok := m.Heap.Items(args[0])
	if !ok {
		return m.Fail(errRange, ",@: circular list")
	}
	return m.Heap.ListOnto(elements, args[1])
}
