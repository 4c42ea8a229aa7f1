package tunix

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func controlOperations() []*operation {
	return []*operation{
		frontend.Special("?", 0, compileConditional).WithRest(anything),
		frontend.Special("and", 0, junction(false)).WithRest(anything),
		frontend.Special("or", 0, junction(true)).WithRest(anything),
		builtin("gc", collectGarbage).WithFrames(),
		builtin("exit", exit, number).WithOptional(1),
		builtin("quit", quit, anything).WithOptional(1),
		library("error", raise, anything).WithOptional(1),
	}
}

func compileConditional(c *compiler, call call, d bytecode.Destination) {
	args := call.Operands
	if len(args) == 1 {
		c.Compile(args[0], bytecode.Discarded())
		args = nil
	}
	end := c.EndLabel(0, d)
	for ; len(args) >= 2; args = args[2:] {
		next := c.Label()
		c.Compile(args[0], bytecode.When(false, next))
		c.Compile(args[1], d)
		c.Jump(end)
		c.Place(next)
	}
	frontend.Sequence(c, args, d)
	c.PlaceEnd(end, d)
}

// junction compiles "and" or "or", which stops at the first value whose truth is decisive.
func junction(decisive bool) func(c *compiler, call call, d bytecode.Destination) {
	return func(c *compiler, call call, d bytecode.Destination) {
		last := len(call.Operands) - 1
		if last < 1 {
			frontend.Sequence(c, call.Operands, d)
			return
		}
		// Only an "or" that is not a test must carry the deciding value to its end. For "and", that value is always nil.
		carries := decisive && d.Target == nil
		end, decided := c.EndLabel(0, d), c.LabelAbove(0, carries)
		for _, arg := range call.Operands[:last] {
			if !carries {
				c.Compile(arg, bytecode.When(decisive, decided))
				continue
			}
			c.push(arg)
			c.Copy(c.Depth() - 1)
			c.JumpIf(true, decided)
			c.Drop()
		}
		c.Compile(call.Operands[last], d)
		c.Jump(end)
		c.Place(decided)
		if !carries {
			c.Const(c.M.Rules.Truth(decisive))
		}
		if !carries && decisive {
			d = d.WithoutStops() // This t only stands for the true value, so the debugger should not show it.
		}
		c.Deliver(d)
		c.PlaceEnd(end, d)
	}
}

func collectGarbage(l *language, _ []heap.Value) heap.Value {
	const bytesPerCons = 5
	l.M.Collect()
	return heap.Int(int32(min(max(l.h.Left(heap.Cells), 0)*bytesPerCons, math.MaxInt16)))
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
	if l.M.InEvaluation() {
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
