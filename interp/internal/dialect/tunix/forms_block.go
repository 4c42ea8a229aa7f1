package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// block is a block that is being compiled, or that lies around a site.
type block struct {
	name  heap.Value
	end   *bytecode.Label
	tags  []*tag
	outer *block
	// Jumps among several tags could make a loop with several entries, which WebAssembly cannot express. So every backward
	// jump puts the number of its tag in a register and goes to top, which dispatches on that.
	top      *bytecode.Label
	register int
}

type tag struct {
	name heap.Value
	// statement is the tag's position in the body.
	statement int
	label     *bytecode.Label
	placed    bool
}

func blockOperations() []*operation {
	return []*operation{
		frontend.Special("block", 1, compileBlock).WithRest(anything).WithQuoted(1),
		builtin("return", leaveBlock, anything, symbolic).WithOptional(2).WithForm(compileReturn).WithFrames(),
		frontend.Special("go", 1, compileGo).WithQuoted(1),
	}
}

func compileBlock(c *compiler, call call, d bytecode.Destination) {
	name, body := call.Operands[0].Value, call.Operands[1:]
	if !symbolic.Kinds.Has(name) {
		c.DeliverRaise(d, c.l.WrongType(call.Op.Name, symbolic.Name, name))
		return
	}
	block := &block{name: name, end: c.ValueLabel(), tags: c.l.tagsOf(body), outer: c.block}
	c.Block(name, block.end)
	c.block = block
	c.beginTags(block)
	last := bytecode.Kept()
	if d.Use == bytecode.Return {
		last = d
	}
	tags := block.tags
	for i, form := range body {
		isTag, isLast := len(tags) > 0 && tags[0].statement == i, i == len(body)-1
		if isLast {
			c.Compile(form, last)
		} else if !isTag {
			c.Compile(form, bytecode.Discarded())
		}
		if isTag {
			c.placeTag(block, tags[0], isLast)
			tags = tags[1:]
		}
	}
	if len(body) == 0 {
		c.Const(heap.Empty)
	}
	c.block = block.outer
	c.Place(block.end)
	c.Deliver(d)
}

// beginTags makes the labels of a block's tags and, if there are several, writes the dispatch at its top.
func (c *compiler) beginTags(block *block) {
	if len(block.tags) > 1 {
		block.register = c.Depth()
		c.Const(heap.Empty)
		block.top = c.Label()
		c.PlaceLoop(block.top)
	}
	for _, tag := range block.tags {
		tag.label = c.Label()
		if block.top != nil {
			c.Copy(block.register)
			c.Const(heap.Int(int32(tag.statement)))
			c.use("eq", 2)
			c.JumpIf(true, tag.label)
		}
	}
}

// placeTag places a tag's label. If the tag ends the body, a go to it makes the block give nil.
func (c *compiler) placeTag(block *block, tag *tag, isLast bool) {
	if isLast {
		c.Jump(block.end)
	}
	tag.placed = true
	if block.top == nil {
		c.PlaceLoop(tag.label)
	} else {
		c.Place(tag.label)
	}
	if isLast {
		c.Const(heap.Empty)
	}
}

// tagsOf gives those symbols of a body to which something may go.
func (l *language) tagsOf(body []syntax.Form) (tags []*tag) {
	var wanted map[heap.Value]bool
	var all bool
	for i, form := range body {
		if !symbolic.Kinds.Has(form.Value) {
			continue
		}
		if wanted == nil {
			wanted, all = l.targets(body)
		}
		if all || wanted[form.Value] {
			tags = append(tags, &tag{name: form.Value, statement: i})
		}
	}
	return tags
}

// targets finds the tags that some forms go to. If they call a program's macro or are huge, it cannot know, and reports all.
func (l *language) targets(forms []syntax.Form) (tags map[heap.Value]bool, all bool) {
	const mostCells = 5000
	h, goTo := l.h, l.head("go").Value
	tags = map[heap.Value]bool{}
	pending := valuesOf(forms)
	for cells := 0; len(pending) > 0; {
		v := pending[len(pending)-1]
		for pending = pending[:len(pending)-1]; v.Is(heap.KindCons); v = h.Cdr(v) {
			head, rest := h.Car(v), h.Cdr(v)
			cells++
			if cells > mostCells || l.macros[head].Is(heap.KindCons) {
				return tags, true
			}
			if head.Is(heap.KindCons) {
				pending = append(pending, head)
			} else if valueOf(l, []heap.Value{head}) == goTo && rest.Is(heap.KindCons) {
				tags[l.unquoted(h.Car(rest))] = true
			}
		}
	}
	return tags, false
}

func valuesOf(forms []syntax.Form) []heap.Value {
	values := make([]heap.Value, len(forms))
	for i, form := range forms {
		values[i] = form.Value
	}
	return values
}

func compileGo(c *compiler, call call, d bytecode.Destination) {
	name := c.l.unquoted(call.Operands[0].Value)
	c.Items(call.Operands[0].Value)
	for block := c.block; block != nil; block = block.outer {
		i := slices.IndexFunc(block.tags, func(t *tag) bool { return t.name == name })
		if i < 0 {
			continue
		}
		if tag := block.tags[i]; tag.placed && block.top != nil {
			c.Const(heap.Int(int32(tag.statement)))
			c.PopInto(block.register)
			c.Jump(block.top)
		} else {
			c.Jump(tag.label)
		}
		c.DeliverConst(heap.Empty, d)
		return
	}
	c.DeliverRaise(d, &vm.Error{Code: errNoTag, Message: call.Op.Name + ": no tag " + c.l.Describe(name) + " in the blocks around it"})
}

// compileReturn makes a plain jump of a return whose block is named by a constant and stands around it.
func compileReturn(c *compiler, call call, d bytecode.Destination) {
	name := heap.Empty
	if len(call.Operands) == 2 {
		written := call.Operands[1].Value
		c.Items(written)
		name = c.l.unquoted(written)
		if name == written && name != heap.Empty {
			frontend.PushAndApply(c, call, d)
			return
		}
	}
	for block := c.block; block != nil; block = block.outer {
		if block.name == name {
			frontend.Sequence(c, call.Operands[:min(1, len(call.Operands))], bytecode.Kept())
			c.Jump(block.end)
			c.Deliver(d)
			return
		}
	}
	frontend.PushAndApply(c, call, d)
}

func leaveBlock(l *language, args []heap.Value) heap.Value {
	name := argument(args, 1, heap.Empty)
	if signal, found := l.M.Throw(name, argument(args, 0, heap.Empty)); found {
		return signal
	}
	return l.M.Fail(errNoBlock, "return: no block named "+l.Describe(name)+" is active")
}
