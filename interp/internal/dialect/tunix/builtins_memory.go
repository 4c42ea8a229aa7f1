package tunix

import (
	"errors"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/mos6502"
)

func memoryOperations() []*operation {
	return []*operation{
		builtin("peek", func(l *language, args []heap.Value) heap.Value {
			n, err := l.M.Board.Space().Read(uint32(uint16(args[0])), 1)
			return l.unlessFault("peek", err, heap.Int(int32(n)))
		}, number).WithShortcut(bytecode.OpPeek, 1),
		builtin("poke", func(l *language, args []heap.Value) heap.Value {
			return l.unlessFault("poke", l.M.Board.Space().Write(uint32(uint16(args[0])), 1, uint32(byte(args[1]))), args[1])
		}, number, number),
		builtin("sys", beginMachineCode, number).WithEmit(emitSys),
	}
}

func (l *language) unlessFault(who string, err error, result heap.Value) heap.Value {
	if errors.Is(err, simmem.ErrWait) {
		return l.M.Wait()
	} else if err != nil {
		return l.M.Fail(errMachine, who+": "+err.Error())
	}
	return result
}

// goesOn is what one burst of sys gives while the machine code has not ended. No program can make this value.
const goesOn = heap.True

// emitSys runs machine code in bursts, so that the machine can pause between them.
func emitSys(c *compiler, op *operation, n int) {
	c.Apply(&op.Builtin, n)
	c.WhileTopIs(goesOn.Kind(), func() { c.Apply(helper(op.Name, runMachineCode, anything), 1) })
}

func beginMachineCode(l *language, args []heap.Value) heap.Value {
	board, ok := l.M.Board.(*mos6502.Board)
	if !ok {
		return l.M.Fail(errMachine, "sys: this board has no 6502")
	}
	board.Call(uint16(args[0]))
	l.unwritten = ""
	return goesOn
}

const instructionsPerBurst = 2000

func runMachineCode(l *language, _ []heap.Value) heap.Value {
	if l.unwritten != "" {
		result := l.write([]byte(l.unwritten), goesOn)
		if result == goesOn {
			l.unwritten = ""
		}
		return result
	}
	count, done, err := l.M.Board.(*mos6502.Board).Run(instructionsPerBurst)
	// Whatever has ended the burst will end the next too, once the file has been written.
	l.h.Work += count
	if l.unwritten != "" || !done && err == nil {
		return goesOn
	}
	return l.unlessFault("sys", err, heap.Empty)
}

// boardConsole connects machine code to the selected channels.
type boardConsole struct{ l *language }

func (c boardConsole) Print(b byte) {
	if c.l.output > standardError {
		c.l.unwritten += string([]byte{b})
	} else {
		c.l.write([]byte{b}, heap.Empty)
	}
}

func (c boardConsole) ReadByte() (byte, error)   { return c.l.nextByte() }
func (c boardConsole) ReadLine() (string, error) { return c.l.M.ReadLine() }
func (c boardConsole) Hint(text string) {
	c.l.M.Warn(&vm.Error{Severity: vm.Hint, Code: errMachine, Message: text})
}
