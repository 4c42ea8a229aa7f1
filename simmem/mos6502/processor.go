package mos6502

import (
	"fmt"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// The bits of the status register.
const (
	carry     = 0x01
	zero      = 0x02
	interrupt = 0x04
	decimal   = 0x08
	pushed    = 0x30 // Bits 4 and 5 are not flags. PHP and BRK set them in the byte that they push.
	overflow  = 0x40
	negative  = 0x80
)

const (
	stackPage   = 0x0100
	stackTop    = 0x01FF
	startS      = 0xFD // S at the start of a run, below the host's return address.
	breakVector = 0xFFFE
	breakOpcode = 0x00
)

type registers struct {
	pc            uint16
	a, x, y, s, p byte
	running       bool
	// topPulled says that the two bytes at the top of the stack page have been pulled, and not written since.
	topPulled bool
}

type processor struct {
	registers
	memory, marks *[0x10000]byte

	// These describe the instruction being executed.
	begin   uint16 // The address of its opcode.
	address uint16 // The address of its operand.
	mode    mode
}

// step executes one instruction, or fails and changes nothing.
func (c *processor) step() error {
	code := c.memory[c.pc]
	op := &opcodes()[code]
	if op.run == nil {
		return fmt.Errorf("undocumented opcode $%02X at $%04X", code, c.pc)
	}
	if code == breakOpcode && c.memory[breakVector]|c.memory[breakVector+1] == 0 {
		return fmt.Errorf("BRK at $%04X, and the vector at $FFFE is 0", c.pc)
	}
	c.begin, c.mode = c.pc, op.mode
	c.fetch()
	c.address = c.operandAddress()
	op.run(c)
	return nil
}

// operandAddress fetches the instruction's operand and returns the address that it stands for.
func (c *processor) operandAddress() uint16 {
	switch c.mode {
	case immediate:
		c.pc++
		return c.pc - 1
	case zeroPage:
		return uint16(c.fetch())
	case zeroPageX:
		return uint16(c.fetch() + c.x)
	case zeroPageY:
		return uint16(c.fetch() + c.y)
	case absolute:
		return c.fetchWord()
	case absoluteX:
		return c.fetchWord() + uint16(c.x)
	case absoluteY:
		return c.fetchWord() + uint16(c.y)
	case indirect:
		return c.pointer(c.fetchWord())
	case indirectX:
		return c.pointer(uint16(c.fetch() + c.x))
	case indirectY:
		return c.pointer(uint16(c.fetch())) + uint16(c.y)
	case relative:
		offset := int8(c.fetch())
		return c.pc + uint16(offset)
	default:
		return 0
	}
}

func (c *processor) read(address uint16) byte {
	c.marks[address] |= simmem.MarkRead
	return c.memory[address]
}

func (c *processor) write(address uint16, value byte) {
	c.marks[address] |= simmem.MarkWritten
	c.memory[address] = value
	if address|1 == stackTop {
		c.topPulled = false
	}
}

func (c *processor) fetch() byte {
	c.pc++
	return c.read(c.pc - 1)
}

func (c *processor) fetchWord() uint16 { return uint16(c.fetch()) | uint16(c.fetch())<<8 }

// pointer reads an address. Like the chip, it never carries into the next page for the high byte.
func (c *processor) pointer(at uint16) uint16 {
	return uint16(c.read(at)) | uint16(c.read(at&0xFF00|(at+1)&0xFF))<<8
}

func (c *processor) operand() byte { return c.read(c.address) }

// modify replaces the operand, in memory or in A, and sets N and Z by the result.
func (c *processor) modify(change func(byte) byte) {
	if c.mode == accumulator {
		c.a = c.setNZ(change(c.a))
	} else {
		c.write(c.address, c.setNZ(change(c.operand())))
	}
}

func (c *processor) push(value byte) {
	c.write(stackPage|uint16(c.s), value)
	c.s--
}

func (c *processor) pull() byte {
	c.s++
	c.topPulled = c.topPulled || c.s == 0xFF
	return c.read(stackPage | uint16(c.s))
}

func (c *processor) pushWord(value uint16) {
	c.push(byte(value >> 8))
	c.push(byte(value))
}

func (c *processor) pullWord() uint16 { return uint16(c.pull()) | uint16(c.pull())<<8 }

func (c *processor) set(flag byte, on bool) {
	c.p &^= flag
	if on {
		c.p |= flag
	}
}

// setNZ sets N and Z by a value, and returns it.
func (c *processor) setNZ(value byte) byte {
	c.p = c.p&^negative | value&negative
	c.set(zero, value == 0)
	return value
}

// returnFromSubroutine pulls a return address. The one that Call pushed ends the run, wherever on the stack it lies.
//
// Code that saves S and starts its own stack at $FF overwrites that address. When it restores S and returns, it pulls
// bytes that it has pulled before. They can be no return address of its own, so that RTS ends the run too.
func (c *processor) returnFromSubroutine() {
	restoredS := c.s == startS && c.topPulled
	if address := c.pullWord(); address == hostReturn || restoredS {
		c.running = false
	} else {
		c.pc = address + 1
	}
}
