package frontend

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The marks that stand inside a backquote.
const (
	Comma   = ","
	CommaAt = ",@"
)

// Backquote has a dialect's rules for templates. A template is the form under a backquote.
type Backquote struct {
	// Quotation takes a quotation apart, such as ,x into Comma and x. For any other value the mark is "".
	Quotation func(v heap.Value) (mark string, quoted heap.Value, ok bool)
	// Reject, if set, gives the error for a quotation that may not stand in a template, other than as a splice.
	Reject func(mark string) *vm.Error
	// Circular is the error for a template that has no end.
	Circular *vm.Error
	// CommaInTail allows (a . ,x) and (a . ,@x).
	CommaInTail bool
	// CheckSplice, if set, is applied to the value of a splice as soon as that is known.
	CheckSplice *vm.Builtin
	// Splice takes the value of a splice and a tail, and puts the elements of the one in front of the other.
	Splice *vm.Builtin
	// ErrorsAreValues makes the first error value that arises the value of the whole template.
	ErrorsAreValues bool
}

// CompileBackquote compiles a template, whose value is a copy of it with the commas filled in.
func CompileBackquote[S any, C Compiler[S]](c C, rules *Backquote, template syntax.Form, d bytecode.Destination) {
	b := c.builder()
	if !template.Value.Is(heap.KindCons) {
		b.DeliverConst(template.Value, d)
		return
	}
	resume := func(c C, template syntax.Form, d bytecode.Destination) {
		// A template that contains itself would otherwise be postponed without end.
		if b := c.builder(); IsCircular(b.M.Heap, template.Value, nil) {
			b.DeliverRaise(d, rules.Circular)
		} else {
			CompileBackquote(c, rules, template, d)
		}
	}
	if Postponed(c, template, d, resume) {
		return
	}
	items, tail, ok := b.Items(template.Value)
	switch mark, _, _ := rules.Quotation(template.Value); {
	case !ok:
		b.DeliverRaise(d, rules.Circular)
	case mark == Comma:
		c.Compile(items[1], d)
	case rules.Reject != nil && rules.Reject(mark) != nil:
		b.DeliverRaise(d, rules.Reject(mark))
	default:
		b.Enter(syntax.Span{}) // This adds no step, but counts towards TooLarge.
		compileListTemplate(c, rules, template.Value, items, tail, d)
		b.Leave()
	}
}

// compileListTemplate pushes all parts from the left, and then joins them from the right.
func compileListTemplate[S any, C Compiler[S]](c C, rules *Backquote, list heap.Value, items []syntax.Form, tail heap.Value, d bytecode.Destination) {
	b, h := c.builder(), c.builder().M.Heap
	end, part := b.EndLabel(0, d), bytecode.Kept()
	if rules.ErrorsAreValues {
		part.Fail = cmp.Or(d.Fail, end)
	}
	// joins has the builtin that puts each part in front of those after it.
	var joins []*vm.Builtin
	pushSplice := func(form syntax.Form) {
		c.Compile(form, bytecode.Kept())
		if rules.CheckSplice != nil {
			b.Apply(rules.CheckSplice, 1)
		}
		b.Deliver(part)
		joins = append(joins, rules.Splice)
	}

	last := syntax.Form{Value: tail}
	lastMark := ""
	for i, item := range items {
		// In memory, (a . ,x) is (a comma x).
		restMark, _, _ := rules.Quotation(list)
		if rules.CommaInTail && (restMark == Comma || restMark == CommaAt) {
			last, lastMark = items[i+1], restMark
			break
		}
		list = h.Cdr(list)
		switch mark, _, _ := rules.Quotation(item.Value); {
		case mark == CommaAt:
			splice, _, _ := b.Items(item.Value)
			pushSplice(splice[1])
			continue
		case item.Value.Is(heap.KindCons):
			CompileBackquote(c, rules, item, part)
		default:
			b.Const(item.Value)
		}
		joins = append(joins, consHelper("backquote"))
	}
	switch lastMark {
	case Comma:
		c.Compile(last, part)
	case CommaAt:
		pushSplice(last)
		b.Const(heap.Empty)
	default:
		b.Const(last.Value)
	}

	for _, join := range slices.Backward(joins) {
		b.Apply(join, 2)
		b.Deliver(part)
	}
	b.Deliver(d)
	b.PlaceEnd(end, d)
}
