package tunix

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func controlOperations() []*operation {
	collect := builtin("gc", collectGarbage)
	collect.NeedsFrames = true
	return []*operation{
		special("?", 0, compileConditional).andMore(anything),
		special("and", 0, junction(false)).andMore(anything),
		special("or", 0, junction(true)).andMore(anything),
		collect,
		builtin("exit", exit, number).optional(1),
		builtin("quit", quit, anything).optional(1),
		library("error", raise, anything).optional(1),
	}
}

func compileConditional(c *compiler, call call, d bytecode.Destination) {
	b, args := c.b, call.args
	if len(args) == 1 {
		c.compile(args[0], bytecode.Discarded())
		args = nil
	}
	c.fork(d, func(end *bytecode.Label) {
		for ; len(args) >= 2; args = args[2:] {
			next := b.Label()
			c.compile(args[0], bytecode.When(false, next))
			c.compile(args[1], d)
			b.Jump(end)
			b.Place(next)
		}
		c.sequence(args, d)
	})
}

// junction compiles "and" or "or", which stops at the first value whose truth is decisive.
func junction(decisive bool) func(c *compiler, call call, d bytecode.Destination) {
	return func(c *compiler, call call, d bytecode.Destination) {
		b, last := c.b, len(call.args)-1
		if last < 1 {
			c.sequence(call.args, d)
			return
		}
		// A test needs only the truth of the deciding value, and "and" knows that value to be nil.
		carries := decisive && d.Target == nil
		c.fork(d, func(end *bytecode.Label) {
			decided := b.LabelAbove(0, carries)
			for _, arg := range call.args[:last] {
				if !carries {
					c.compile(arg, bytecode.When(decisive, decided))
					continue
				}
				c.push(arg)
				b.Copy(b.Depth() - 1)
				b.JumpIf(true, decided)
				b.Drop()
			}
			c.compile(call.args[last], d)
			b.Jump(end)
			if b.Place(decided); !carries {
				b.Const(b.M.Rules.Truth(decisive))
			}
			if !carries && decisive {
				d = d.WithoutStops() // The stand-in is not the value that the debugger should show.
			}
			c.b.Deliver(d)
		})
	}
}

func collectGarbage(l *language, _ []heap.Value) heap.Value {
	const bytesPerCons = 5
	l.M.Collect()
	free := l.h.Limits[heap.Cells] + l.h.Exempt[heap.Cells] - l.h.Live[heap.Cells]
	return heap.Int(int32(min(max(free, 0)*bytesPerCons, math.MaxInt16)))
}

// argument gives an argument, or what stands for it if it was left out.
func argument(args []heap.Value, i int, otherwise heap.Value) heap.Value {
	if i < len(args) {
		return args[i]
	}
	return otherwise
}

func exit(l *language, args []heap.Value) heap.Value {
	return l.M.Exit(int(byte(argument(args, 0, heap.Int(0)))))
}

func quit(l *language, args []heap.Value) heap.Value {
	if l.M.Visiting() {
		return l.M.Resume(argument(args, 0, heap.Empty))
	}
	return l.M.Exit(0)
}

func raise(l *language, args []heap.Value) heap.Value {
	if len(args) == 0 {
		return l.M.Fail(errUser, "error")
	}
	return l.M.Fail(errUser, "error: "+l.Show(args[0], 10*describedBytes))
}
