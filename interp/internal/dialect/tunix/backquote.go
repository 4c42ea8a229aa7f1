package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func quoteOperations() []*operation {
	strayComma := func(c *compiler, call call, d bytecode.Destination) {
		c.DeliverError(d, errComma, "comma outside backquote: "+c.l.Describe(call.Value))
	}
	return []*operation{
		frontend.Special("quote", 1, frontend.Quote[*compiler, traits]).WithQuoted(1).WithTraits(traits{mark: quoteMark}),
		frontend.Special("backquote", 1, compileBackquote).WithTraits(traits{mark: backquoteMark}),
		frontend.Special("quasiquote", 1, strayComma).WithTraits(traits{mark: frontend.Comma}),
		frontend.Special("quasiquote-splice", 1, strayComma).WithTraits(traits{mark: frontend.CommaAt}),
	}
}

func compileBackquote(c *compiler, call call, d bytecode.Destination) {
	frontend.CompileBackquote(c, &frontend.Backquote{
		Quotation:   c.l.quotation,
		Circular:    circular("backquote"),
		CommaInTail: true,
		Splice:      helper(frontend.CommaAt, splice, list, anything),
	}, call.Operands[0], d)
}

func splice(l *language, args []heap.Value) heap.Value {
	return l.withItems(frontend.CommaAt, args[0], func(items []heap.Value) heap.Value { return l.h.ListOnto(items, args[1]) })
}

// endsInComma reports whether a list is ,x or ,@x, or has one of them as its tail.
func (l *language) endsInComma(items []syntax.Form, tail heap.Value) bool {
	if len(items) < 2 || tail != heap.Empty {
		return false
	}
	mark := l.markOf(items[len(items)-2].Value)
	return mark == frontend.Comma || mark == frontend.CommaAt
}
