package mos6502

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// A terminal answers with its replies in turn; an empty one makes the board wait.
type terminal struct {
	replies []string
	output  []byte
}

func (t *terminal) Print(b byte) { t.output = append(t.output, b) }
func (t *terminal) Hint(string)  {}

func (t *terminal) ReadLine() (string, error) {
	if len(t.replies) == 0 {
		return "", io.EOF
	}
	reply := t.replies[0]
	t.replies = t.replies[1:]
	if reply == "" {
		return "", simmem.ErrWait
	}
	return reply, nil
}

func start(code ...byte) *Board {
	b := New()
	copy(b.cpu.memory[0x1000:], code)
	b.Call(0x1000)
	return b
}

// echo is: next: JSR $FFCF / BEQ done / JSR $FFD2 / BCC next / done: RTS.
var echo = []byte{0x20, 0xCF, 0xFF, 0xF0, 0x05, 0x20, 0xD2, 0xFF, 0x90, 0xF6, 0x60}

func TestARunWaitsForInputAndGoesOn(t *testing.T) {
	b, console := start(echo...), &terminal{replies: []string{"one", "", "two"}}
	b.Connect(console)
	if _, done, err := b.Run(1000); done || !errors.Is(err, simmem.ErrWait) {
		t.Fatalf("done %v, %v", done, err)
	}
	if _, done, err := b.Run(1000); !done || err != nil || string(console.output) != "one\ntwo\n" {
		t.Errorf("done %v, %v, output %q", done, err, console.output)
	}
}

func TestAConsoleMayGiveSingleBytes(t *testing.T) {
	b, console := start(echo...), &terminal{}
	b.Connect(struct {
		*terminal
		io.ByteReader
	}{console, strings.NewReader("no newline")})
	if _, done, _ := b.Run(1000); !done || string(console.output) != "no newline" {
		t.Errorf("done %v, output %q", done, console.output)
	}
}

func TestAnEndlessLoopStopsAtTheLimitAndCanGoBack(t *testing.T) {
	b := start(0xE6, 0x10, 0x4C, 0x00, 0x10) // INC $10 / JMP $1000
	_, _, _ = b.Run(5)
	saved := b.Snapshot()
	if count, done, err := b.Run(101); count != 101 || done || err != nil {
		t.Errorf("%d instructions, done %v, %v", count, done, err)
	}
	b.Restore(saved)
	if value, _ := b.Space().Look(0x10, 1); value != 3 || b.Describe().Code[0].Text != "JMP $1000" {
		t.Errorf("the count is %d, at %v", value, b.Describe().Code[0])
	}
}

func TestAnIndirectJumpStaysInItsPage(t *testing.T) {
	b := start(0x6C, 0xFF, 0x20)
	b.cpu.memory[0x20FF], b.cpu.memory[0x2000], b.cpu.memory[0x2100] = 0x34, 0x12, 0x99
	if _, _, err := b.Run(2); err == nil || !strings.Contains(err.Error(), "BRK at $1234") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyTheReturnToTheHostEndsARun(t *testing.T) {
	for name, code := range map[string][]byte{
		// PLA / STA $10 / PLA / STA $11 / JSR sub / LDX #$80 / TXS / LDA $11 / PHA / LDA $10 / PHA / INY / sub: INY / RTS
		"the return address moves to another stack": {
			0x68, 0x85, 0x10, 0x68, 0x85, 0x11, 0x20, 0x13, 0x10, 0xA2, 0x80, 0x9A, 0xA5, 0x11, 0x48, 0xA5, 0x10, 0x48, 0xC8, 0xC8, 0x60,
		},
		// TSX / STX $10 / LDX #$FF / TXS / JSR sub / JSR sub / LDX $10 / TXS / sub: INY / RTS
		"a stack of its own overwrites the return address": {
			0xBA, 0x86, 0x10, 0xA2, 0xFF, 0x9A, 0x20, 0x0F, 0x10, 0x20, 0x0F, 0x10, 0xA6, 0x10, 0x9A, 0xC8, 0x60,
		},
		// LDX #$FF / TXS / JSR sub / LDA #$12 / STA $01FE / LDX #$FD / TXS / sub: INY / RTS / NOP * 3 / INY / LDX #$FD / TXS / RTS
		"a return address that is stored by hand is followed": {
			0xA2, 0xFF, 0x9A, 0x20, 0x0E, 0x10, 0xA9, 0x12, 0x8D, 0xFE, 0x01, 0xA2, 0xFD, 0x9A, 0xC8, 0x60,
			0xEA, 0xEA, 0xEA, 0xC8, 0xA2, 0xFD, 0x9A, 0x60,
		},
		// JSR inner / BRK / inner: PLA / PLA / INY / INY / INY / RTS
		"a subroutine drops its own return address": {0x20, 0x04, 0x10, 0x00, 0x68, 0x68, 0xC8, 0xC8, 0xC8, 0x60},
	} {
		b := start(code...)
		if _, done, err := b.Run(100); !done || err != nil || b.cpu.y != 3 {
			t.Errorf("%s: done %v, %v, Y is %d", name, done, err, b.cpu.y)
		}
	}
}

func TestDecimalModeSetsFlagsAsTheNMOSChipDoes(t *testing.T) {
	const adc, sbc = 0x69, 0xE9
	for _, c := range []struct{ opcode, a, operand, carryIn, result, flags byte }{
		{adc, 0x00, 0x00, 0, 0x00, zero},
		{adc, 0x79, 0x00, 1, 0x80, negative | overflow},
		{adc, 0x24, 0x56, 0, 0x80, negative | overflow},
		{adc, 0x93, 0x82, 0, 0x75, overflow | carry},
		{adc, 0x89, 0x76, 0, 0x65, carry},
		{adc, 0x89, 0x76, 1, 0x66, zero | carry},
		{adc, 0x99, 0x01, 0, 0x00, negative | carry},
		{adc, 0x80, 0xF0, 0, 0xD0, overflow | carry},
		{adc, 0x80, 0xFA, 0, 0xE0, negative | carry},
		{sbc, 0x00, 0x00, 0, 0x99, negative},
		{sbc, 0x00, 0x00, 1, 0x00, zero | carry},
		{sbc, 0x80, 0x01, 1, 0x79, overflow | carry},
		{sbc, 0x0B, 0x00, 0, 0x0A, carry},
		{sbc, 0x9A, 0x00, 1, 0x9A, negative | carry},
	} {
		b := start(c.opcode, c.operand)
		b.cpu.a, b.cpu.p = c.a, decimal|c.carryIn
		if _, _, err := b.Run(1); err != nil || b.cpu.a != c.result || b.cpu.p != decimal|c.flags {
			t.Errorf("%02X gave A = %02X and P = %02X, %v", c, b.cpu.a, b.cpu.p, err)
		}
	}
}
