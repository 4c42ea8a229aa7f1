// Package mos6502 simulates 64 KiB of RAM and an NMOS 6502 that runs subroutines in it.
// Cycles are not counted and there are no interrupts.
//
// [Board.Call] begins a subroutine as a JSR would, by pushing a return address. [Board.Run] then executes it in
// bursts, so that the host can stop between them. The run ends at the RTS that pulls that return address.
//
// For example, the bytes A9 41 20 D2 FF 60 are LDA #$41, JSR $FFD2, RTS. For each, the processor looks the opcode up
// in the table of instructions.go, works out the operand's address from the addressing mode, and calls the
// instruction's function. No code lies at $FFD2: the board prints A, and returns as an RTS would.
package mos6502

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// The two entry points that do input and output, as on Commodore's machines.
const (
	readCharacter  = 0xFFCF
	writeCharacter = 0xFFD2
)

// hostReturn is the return address that Call pushes. It points into the three bytes of the entry point at $FFCF,
// so no JSR of a real program pushes it.
const hostReturn = 0xFFD0

// A Board is one computer.
type Board struct {
	simmem.Board
	cpu     processor
	console simmem.Console
	line    string // What is left of the line that the console gave.
}

// New returns a board whose memory is all zeros.
func New() *Board {
	ram := simmem.Region{Name: "RAM", To: 0xFFFF, Kind: simmem.RAM}
	space, _ := simmem.NewSpace(&simmem.Clock{Hz: 1_000_000}, 0, ram) // The map is fixed and valid.
	window := space.Window()
	return &Board{Board: simmem.NewBoard(space), cpu: processor{
		registers: registers{s: startS},
		memory:    (*[0x10000]byte)(window.Bytes),
		marks:     (*[0x10000]byte)(window.Marks),
	}}
}

// Connect gives the board its console. If that is also an io.ByteReader, $FFCF takes single bytes from it, so
// that machine code can share its input with other readers; ReadByte may then fail as ReadLine may.
func (b *Board) Connect(console simmem.Console) { b.console = console }

// Call begins a subroutine with cleared registers, and only its return address on the stack. Run executes it.
func (b *Board) Call(address uint16) {
	b.cpu.registers = registers{pc: address, s: 0xFF, running: true}
	b.cpu.pushWord(hostReturn)
}

// Run executes at most limit instructions, and says how many it did and whether the subroutine has returned.
// After an error the program counter is at the instruction that failed; after simmem.ErrWait, Run can go on.
func (b *Board) Run(limit int) (count int, done bool, err error) {
	c := &b.cpu
	for ; c.running && count < limit; count++ {
		switch c.pc {
		case writeCharacter, readCharacter:
			err = b.consoleRoutine()
		default:
			err = c.step()
		}
		if err != nil {
			return count, false, err
		}
	}
	return count, !c.running, nil
}

// consoleRoutine stands in for the routine at one of the two entry points.
func (b *Board) consoleRoutine() error {
	c := &b.cpu
	if c.pc == readCharacter {
		next, err := b.readByte()
		if errors.Is(err, io.EOF) {
			next = 0
		} else if err != nil {
			return err
		}
		c.a = c.setNZ(next)
	} else if b.console != nil {
		b.console.Print(c.a)
	}
	c.set(carry, false)
	c.returnFromSubroutine()
	return nil
}

func (b *Board) readByte() (byte, error) {
	if reader, ok := b.console.(io.ByteReader); ok {
		return reader.ReadByte()
	}
	if b.console == nil {
		return 0, io.EOF
	}
	if b.line == "" {
		line, err := b.console.ReadLine()
		if err != nil {
			return 0, err
		}
		b.line = line + "\n"
	}
	next := b.line[0]
	b.line = b.line[1:]
	return next, nil
}

type snapshot struct {
	memory    any
	registers registers
	line      string
}

// Snapshot returns the whole state.
func (b *Board) Snapshot() any { return &snapshot{b.Board.Snapshot(), b.cpu.registers, b.line} }

// Restore goes back to a snapshot.
func (b *Board) Restore(saved any) {
	s := saved.(*snapshot)
	b.Board.Restore(s.memory)
	b.cpu.registers, b.line = s.registers, s.line
}

// Describe gives the processor's registers and the code at the program counter.
func (b *Board) Describe() simmem.Description {
	const listed = 16
	c := &b.cpu
	d := simmem.Description{Model: "6502", Readings: []simmem.Reading{
		{Name: "PC", Value: int(c.pc)},
		{Name: "A", Value: int(c.a)},
		{Name: "X", Value: int(c.x)},
		{Name: "Y", Value: int(c.y)},
		{Name: "S", Value: int(c.s)},
		{Name: "P", Value: int(c.p)},
	}}
	for at := c.pc; len(d.Code) < listed; {
		line := c.disassemble(at)
		d.Code = append(d.Code, line)
		at += uint16(len(line.Bytes))
	}
	return d
}

func (c *processor) disassemble(at uint16) simmem.Instruction {
	op := opcodes()[c.memory[at]]
	line := simmem.Instruction{Address: uint32(at), Bytes: []byte{c.memory[at]}}
	switch {
	case at == writeCharacter:
		line.Text = "(write A, return)"
	case at == readCharacter:
		line.Text = "(read A, return)"
	case op.run == nil:
		line.Text = fmt.Sprintf(".byte $%02X", c.memory[at])
	case modes[op.mode].bytes == 0:
		line.Text = op.name + modes[op.mode].format
	default:
		var operand uint16
		for i := range modes[op.mode].bytes {
			line.Bytes = append(line.Bytes, c.memory[at+1+i])
			operand |= uint16(c.memory[at+1+i]) << (8 * i)
		}
		digits := 2 * int(modes[op.mode].bytes)
		if op.mode == relative {
			operand, digits = at+2+uint16(int8(operand)), 4
		}
		line.Text = op.name + strings.Replace(modes[op.mode].format, "$", fmt.Sprintf("$%0*X", digits, operand), 1)
	}
	return line
}
