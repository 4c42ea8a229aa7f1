package mos6502

import "sync"

// A mode is an addressing mode.
type mode uint8

const (
	implied mode = iota
	accumulator
	immediate
	zeroPage
	zeroPageX
	zeroPageY
	absolute
	absoluteX
	absoluteY
	indirect
	indirectX
	indirectY
	relative
)

// modes gives the length of each mode's operand and how an assembler writes it.
var modes = [...]struct {
	bytes  uint16
	format string // The operand goes after the $.
}{
	implied:     {0, ""},
	accumulator: {0, " A"},
	immediate:   {1, " #$"},
	zeroPage:    {1, " $"},
	zeroPageX:   {1, " $,X"},
	zeroPageY:   {1, " $,Y"},
	absolute:    {2, " $"},
	absoluteX:   {2, " $,X"},
	absoluteY:   {2, " $,Y"},
	indirect:    {2, " ($)"},
	indirectX:   {1, " ($,X)"},
	indirectY:   {1, " ($),Y"},
	relative:    {1, " $"},
}

// A form is one addressing mode of an instruction, with its opcode.
type form struct {
	mode mode
	code byte
}

type forms = []form

// arithmetic gives the eight forms that the instructions on A share, from the opcode of the first.
func arithmetic(code byte) forms {
	return forms{
		{indirectX, code}, {zeroPage, code + 0x04}, {absolute, code + 0x0C}, {indirectY, code + 0x10},
		{zeroPageX, code + 0x14}, {absoluteY, code + 0x18}, {absoluteX, code + 0x1C}, {immediate, code + 0x08},
	}
}

// inPlace gives the four forms of an instruction that changes memory, from the opcode of the first.
func inPlace(code byte) forms {
	return forms{{zeroPage, code}, {absolute, code + 0x08}, {zeroPageX, code + 0x10}, {absoluteX, code + 0x18}}
}

func shifting(code byte) forms { return append(inPlace(code), form{accumulator, code + 0x04}) }

func only(m mode, code byte) forms { return forms{{m, code}} }

type instruction struct {
	name  string
	forms forms
	run   func(*processor)
}

// instructions is the whole instruction set. The processor and the disassembler both work from it.
func instructions() []instruction {
	return []instruction{
		{"ORA", arithmetic(0x01), func(c *processor) { c.a = c.setNZ(c.a | c.operand()) }},
		{"AND", arithmetic(0x21), func(c *processor) { c.a = c.setNZ(c.a & c.operand()) }},
		{"EOR", arithmetic(0x41), func(c *processor) { c.a = c.setNZ(c.a ^ c.operand()) }},
		{"ADC", arithmetic(0x61), (*processor).add},
		{"STA", arithmetic(0x81)[:7], func(c *processor) { c.write(c.address, c.a) }}, // No immediate form.
		{"LDA", arithmetic(0xA1), func(c *processor) { c.a = c.setNZ(c.operand()) }},
		{"CMP", arithmetic(0xC1), func(c *processor) { c.compare(c.a) }},
		{"SBC", arithmetic(0xE1), (*processor).subtract},

		{"ASL", shifting(0x06), func(c *processor) { c.shiftLeft(0) }},
		{"ROL", shifting(0x26), func(c *processor) { c.shiftLeft(c.p & carry) }},
		{"LSR", shifting(0x46), func(c *processor) { c.shiftRight(0) }},
		{"ROR", shifting(0x66), func(c *processor) { c.shiftRight(c.p & carry) }},
		{"DEC", inPlace(0xC6), func(c *processor) { c.modify(func(v byte) byte { return v - 1 }) }},
		{"INC", inPlace(0xE6), func(c *processor) { c.modify(func(v byte) byte { return v + 1 }) }},

		{"LDX", forms{{immediate, 0xA2}, {zeroPage, 0xA6}, {absolute, 0xAE}, {zeroPageY, 0xB6}, {absoluteY, 0xBE}},
			func(c *processor) { c.x = c.setNZ(c.operand()) }},
		{"LDY", append(inPlace(0xA4), form{immediate, 0xA0}), func(c *processor) { c.y = c.setNZ(c.operand()) }},
		{"STX", forms{{zeroPage, 0x86}, {absolute, 0x8E}, {zeroPageY, 0x96}}, func(c *processor) { c.write(c.address, c.x) }},
		{"STY", forms{{zeroPage, 0x84}, {absolute, 0x8C}, {zeroPageX, 0x94}}, func(c *processor) { c.write(c.address, c.y) }},
		{"CPX", forms{{immediate, 0xE0}, {zeroPage, 0xE4}, {absolute, 0xEC}}, func(c *processor) { c.compare(c.x) }},
		{"CPY", forms{{immediate, 0xC0}, {zeroPage, 0xC4}, {absolute, 0xCC}}, func(c *processor) { c.compare(c.y) }},
		{"BIT", forms{{zeroPage, 0x24}, {absolute, 0x2C}}, (*processor).testBits},

		{"DEX", only(implied, 0xCA), func(c *processor) { c.x = c.setNZ(c.x - 1) }},
		{"DEY", only(implied, 0x88), func(c *processor) { c.y = c.setNZ(c.y - 1) }},
		{"INX", only(implied, 0xE8), func(c *processor) { c.x = c.setNZ(c.x + 1) }},
		{"INY", only(implied, 0xC8), func(c *processor) { c.y = c.setNZ(c.y + 1) }},
		{"TAX", only(implied, 0xAA), func(c *processor) { c.x = c.setNZ(c.a) }},
		{"TAY", only(implied, 0xA8), func(c *processor) { c.y = c.setNZ(c.a) }},
		{"TXA", only(implied, 0x8A), func(c *processor) { c.a = c.setNZ(c.x) }},
		{"TYA", only(implied, 0x98), func(c *processor) { c.a = c.setNZ(c.y) }},
		{"TSX", only(implied, 0xBA), func(c *processor) { c.x = c.setNZ(c.s) }},
		{"TXS", only(implied, 0x9A), func(c *processor) { c.s = c.x }},
		{"NOP", only(implied, 0xEA), func(*processor) {}},

		{"PHA", only(implied, 0x48), func(c *processor) { c.push(c.a) }},
		{"PHP", only(implied, 0x08), func(c *processor) { c.push(c.p | pushed) }},
		{"PLA", only(implied, 0x68), func(c *processor) { c.a = c.setNZ(c.pull()) }},
		{"PLP", only(implied, 0x28), func(c *processor) { c.p = c.pull() &^ pushed }},

		{"CLC", only(implied, 0x18), setFlag(carry, false)},
		{"SEC", only(implied, 0x38), setFlag(carry, true)},
		{"CLI", only(implied, 0x58), setFlag(interrupt, false)},
		{"SEI", only(implied, 0x78), setFlag(interrupt, true)},
		{"CLV", only(implied, 0xB8), setFlag(overflow, false)},
		{"CLD", only(implied, 0xD8), setFlag(decimal, false)},
		{"SED", only(implied, 0xF8), setFlag(decimal, true)},

		{"BPL", only(relative, 0x10), branchIf(negative, false)},
		{"BMI", only(relative, 0x30), branchIf(negative, true)},
		{"BVC", only(relative, 0x50), branchIf(overflow, false)},
		{"BVS", only(relative, 0x70), branchIf(overflow, true)},
		{"BCC", only(relative, 0x90), branchIf(carry, false)},
		{"BCS", only(relative, 0xB0), branchIf(carry, true)},
		{"BNE", only(relative, 0xD0), branchIf(zero, false)},
		{"BEQ", only(relative, 0xF0), branchIf(zero, true)},

		{"JMP", forms{{absolute, 0x4C}, {indirect, 0x6C}}, func(c *processor) { c.pc = c.address }},
		{"JSR", only(absolute, 0x20), (*processor).jsr},
		{"RTS", only(implied, 0x60), (*processor).rts},
		{"BRK", only(implied, breakOpcode), (*processor).brk},
		{"RTI", only(implied, 0x40), func(c *processor) { c.p, c.pc = c.pull()&^pushed, c.pullWord() }},
	}
}

type opcode struct {
	name string
	mode mode
	run  func(*processor) // Nil if the opcode is undocumented.
}

var opcodes = sync.OnceValue(func() *[256]opcode {
	var table [256]opcode
	for _, in := range instructions() {
		for _, f := range in.forms {
			table[f.code] = opcode{in.name, f.mode, in.run}
		}
	}
	return &table
})
