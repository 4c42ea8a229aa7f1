package mos6502

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

// chart is the documented instruction set laid out by opcode, written apart from the table that it checks.
// After the name: # immediate, z zero page, a absolute, x and y indexed, i indirect, r relative, A the accumulator.
const chart = `
BRK    ORA.ix -     - -      ORA.z  ASL.z  - PHP ORA.#  ASL.A - -      ORA.a  ASL.a  -
BPL.r  ORA.iy -     - -      ORA.zx ASL.zx - CLC ORA.ay -     - -      ORA.ax ASL.ax -
JSR.a  AND.ix -     - BIT.z  AND.z  ROL.z  - PLP AND.#  ROL.A - BIT.a  AND.a  ROL.a  -
BMI.r  AND.iy -     - -      AND.zx ROL.zx - SEC AND.ay -     - -      AND.ax ROL.ax -
RTI    EOR.ix -     - -      EOR.z  LSR.z  - PHA EOR.#  LSR.A - JMP.a  EOR.a  LSR.a  -
BVC.r  EOR.iy -     - -      EOR.zx LSR.zx - CLI EOR.ay -     - -      EOR.ax LSR.ax -
RTS    ADC.ix -     - -      ADC.z  ROR.z  - PLA ADC.#  ROR.A - JMP.i  ADC.a  ROR.a  -
BVS.r  ADC.iy -     - -      ADC.zx ROR.zx - SEI ADC.ay -     - -      ADC.ax ROR.ax -
-      STA.ix -     - STY.z  STA.z  STX.z  - DEY -      TXA   - STY.a  STA.a  STX.a  -
BCC.r  STA.iy -     - STY.zx STA.zx STX.zy - TYA STA.ay TXS   - -      STA.ax -      -
LDY.#  LDA.ix LDX.# - LDY.z  LDA.z  LDX.z  - TAY LDA.#  TAX   - LDY.a  LDA.a  LDX.a  -
BCS.r  LDA.iy -     - LDY.zx LDA.zx LDX.zy - CLV LDA.ay TSX   - LDY.ax LDA.ax LDX.ay -
CPY.#  CMP.ix -     - CPY.z  CMP.z  DEC.z  - INY CMP.#  DEX   - CPY.a  CMP.a  DEC.a  -
BNE.r  CMP.iy -     - -      CMP.zx DEC.zx - CLD CMP.ay -     - -      CMP.ax DEC.ax -
CPX.#  SBC.ix -     - CPX.z  SBC.z  INC.z  - INX SBC.#  NOP   - CPX.a  SBC.a  INC.a  -
BEQ.r  SBC.iy -     - -      SBC.zx INC.zx - SED SBC.ay -     - -      SBC.ax INC.ax -`

// The operand bytes are always $F0 $12, with X = $20 and Y = $31, so that indexing wraps or crosses a page.
var addressing = map[string]struct {
	address, length uint16
	text            string
}{
	"": {0, 1, ""}, "A": {0, 1, " A"}, "#": {0x0401, 2, " #$F0"}, "r": {0x03F2, 2, " $03F2"},
	"z": {0xF0, 2, " $F0"}, "zx": {0x10, 2, " $F0,X"}, "zy": {0x21, 2, " $F0,Y"},
	"a": {0x12F0, 3, " $12F0"}, "ax": {0x1310, 3, " $12F0,X"}, "ay": {0x1321, 3, " $12F0,Y"},
	"i": {0x5678, 3, " ($12F0)"}, "ix": {0x2345, 2, " ($F0,X)"}, "iy": {0x3511, 2, " ($F0),Y"},
}

// effects gives, for each instruction, "before > after" in hexadecimal; what is not named after must not change.
// M is the operand, and T, U and V are the stack's bytes at $01FA, $01F9 and $01F8. S starts at $FA. PC=M is a jump.
var effects = map[string][]string{
	"LDA": {"M=80 > A=80 P=80", "A=5 P=81 > A=0 P=3"},
	"LDX": {"M=80 > X=80 P=80", "P=81 > X=0 P=3"},
	"LDY": {"M=80 > Y=80 P=80", "P=81 > Y=0 P=3"},
	"STA": {"A=99 > M=99"}, "STX": {"P=C3 > M=20"}, "STY": {"> M=31"},
	"ORA": {"A=3 M=86 > A=87 P=80", "> P=2"},
	"AND": {"A=C3 M=86 > A=82 P=80", "A=1 M=2 > A=0 P=2"},
	"EOR": {"A=3 M=86 > A=85 P=80", "A=7 M=7 > A=0 P=2"},
	"ADC": {"A=50 M=50 > A=A0 P=C0", "A=FF P=1 > A=0 P=3"},
	"SBC": {"A=50 M=B0 P=1 > A=A0 P=C0", "A=6 M=5 > A=0 P=3"},
	"CMP": {"A=1 M=2 > P=80", "A=2 M=2 > P=3", "A=9 M=2 P=40 > P=41"},
	"CPX": {"M=21 > P=80", "M=20 > P=3", "M=1 > P=1"},
	"CPY": {"M=32 > P=80", "M=31 > P=3", "M=1 > P=1"},
	"BIT": {"A=1 M=C0 > P=C2", "A=1 M=1 P=C3 > P=1"},
	"ASL": {"M=C1 > M=82 P=81", "M=80 P=1 > M=0 P=3"},
	"ROL": {"M=41 P=1 > M=83 P=80", "M=80 > M=0 P=3"},
	"LSR": {"M=82 P=81 > M=41 P=0", "M=1 > M=0 P=3"},
	"ROR": {"M=2 P=1 > M=81 P=80", "M=1 > M=0 P=3"},
	"INC": {"M=7F > M=80 P=80", "M=FF > M=0 P=2"},
	"DEC": {"> M=FF P=80", "M=1 > M=0 P=2"},
	"INX": {"X=7F > X=80 P=80", "X=FF > X=0 P=2"},
	"INY": {"Y=7F > Y=80 P=80", "Y=FF > Y=0 P=2"},
	"DEX": {"X=0 > X=FF P=80", "X=1 > X=0 P=2"},
	"DEY": {"Y=0 > Y=FF P=80", "Y=1 > Y=0 P=2"},
	"TAX": {"A=80 > X=80 P=80", "> X=0 P=2"},
	"TAY": {"A=80 > Y=80 P=80", "> Y=0 P=2"},
	"TXA": {"X=80 > A=80 P=80", "A=1 X=0 > A=0 P=2"},
	"TYA": {"Y=80 > A=80 P=80", "A=1 Y=0 > A=0 P=2"},
	"TSX": {"> X=FA P=80"}, "TXS": {"X=0 > S=0"}, "NOP": {"P=CF >"},
	"PHA": {"A=7 > T=7 S=F9"}, "PHP": {"P=81 > T=B1 S=F9"},
	"PLA": {"S=F9 T=80 > A=80 P=80 S=FA", "S=F9 A=1 > A=0 P=2 S=FA"},
	"PLP": {"S=F9 T=FF > P=CF S=FA"},
	"CLC": {"P=CF > P=CE"}, "CLI": {"P=CF > P=CB"}, "CLD": {"P=CF > P=C7"}, "CLV": {"P=CF > P=8F"},
	"SEC": {"> P=1"}, "SEI": {"> P=4"}, "SED": {"> P=8"},
	"BPL": {"P=4F > PC=M", "P=80 >"}, "BMI": {"P=80 > PC=M", "P=4F >"},
	"BVC": {"P=8F > PC=M", "P=40 >"}, "BVS": {"P=40 > PC=M", "P=8F >"},
	"BCC": {"P=CE > PC=M", "P=1 >"}, "BCS": {"P=1 > PC=M", "P=CE >"},
	"BNE": {"P=CD > PC=M", "P=2 >"}, "BEQ": {"P=2 > PC=M", "P=CD >"},
	"JMP": {"> PC=M"},
	"JSR": {"> PC=M T=4 U=2 S=F8"},
	"RTS": {"S=F8 T=12 U=34 > PC=1235 S=FA"},
	"BRK": {"P=1 > PC=9000 T=4 U=2 V=31 S=F7 P=5"},
	"RTI": {"S=F7 T=12 U=34 V=F3 > PC=1234 P=C3 S=FA"},
}

// prepare returns a board at an opcode, with the memory that addressing counts on.
func prepare(code byte, mode string) *Board {
	b := New()
	b.Call(0x0400)
	c := &b.cpu
	c.x, c.y, c.s = 0x20, 0x31, 0xFA
	copy(c.memory[0x0400:], []byte{code, 0xF0, 0x12})
	c.memory[0xFFFF] = 0x90
	switch mode {
	case "i":
		copy(c.memory[0x12F0:], []byte{0x78, 0x56})
	case "ix":
		copy(c.memory[0x10:], []byte{0x45, 0x23})
	case "iy":
		copy(c.memory[0xF0:], []byte{0xE0, 0x34})
	}
	return b
}

func assign(c *processor, mode, settings string) {
	address := addressing[mode].address
	places := map[string]*byte{
		"A": &c.a, "X": &c.x, "Y": &c.y, "S": &c.s, "P": &c.p,
		"M": &c.memory[address], "T": &c.memory[0x01FA], "U": &c.memory[0x01F9], "V": &c.memory[0x01F8],
	}
	if mode == "A" {
		places["M"] = &c.a
	}
	for setting := range strings.FieldsSeq(settings) {
		name, text, _ := strings.Cut(setting, "=")
		value, _ := strconv.ParseUint(text, 16, 16)
		switch {
		case text == "M":
			c.pc = address
		case name == "PC":
			c.pc = uint16(value)
		default:
			*places[name] = byte(value)
		}
	}
}

func TestEveryOpcode(t *testing.T) {
	documented := 0
	for code, cell := range strings.Fields(chart) {
		name, mode, _ := strings.Cut(cell, ".")
		b := prepare(byte(code), mode)
		if name == "-" {
			want := fmt.Sprintf("undocumented opcode $%02X at $0400", code)
			if _, _, err := b.Run(1); err == nil || err.Error() != want || b.cpu.pc != 0x0400 {
				t.Errorf("got %v, want %s", err, want)
			}
			continue
		}
		documented++
		if line := b.Describe().Code[0]; line.Text != name+addressing[mode].text || len(line.Bytes) != int(addressing[mode].length) {
			t.Errorf("$%02X, %s, disassembles as %v", code, cell, line)
		}
		if len(effects[name]) == 0 {
			t.Errorf("%s has no effects to check", name)
		}
		for _, effect := range effects[name] {
			before, after, _ := strings.Cut(effect, ">")
			got, want := prepare(byte(code), mode), prepare(byte(code), mode)
			if mode == "#" {
				before = "M=0 " + before
			}
			assign(&got.cpu, mode, before)
			want.cpu.pc += addressing[mode].length
			assign(&want.cpu, mode, before+after)
			if _, _, err := got.Run(1); err != nil || got.cpu.registers != want.cpu.registers || *got.cpu.memory != *want.cpu.memory {
				t.Errorf("%s with %s: %+v, %v", cell, effect, got.cpu.registers, err)
			}
		}
	}
	if documented != 151 {
		t.Errorf("the chart has %d opcodes", documented)
	}
}

func TestAddAndSubtractForAllOperands(t *testing.T) {
	b := New()
	c := &b.cpu
	run := func(code byte, a, operand, status int) (int, byte) {
		b.Call(0)
		c.memory[0], c.memory[1], c.a, c.p = code, byte(operand), byte(a), byte(status)
		_, _, _ = b.Run(1)
		return int(c.a), c.p
	}
	flag := func(on bool, flag byte) byte {
		if on {
			return flag
		}
		return 0
	}
	bcd := func(n int) int { return n/10<<4 | n%10 }
	for n := range 1 << 17 {
		a, m, in := n&0xFF, n>>8&0xFF, n>>16
		for code, sign := range map[byte]int{0x69: 1, 0xE9: -1} {
			extra := in + min(sign, 0)
			exact, signed := a+sign*m+extra, int(int8(a))+sign*int(int8(m))+extra
			carries := func(modulus int) bool { return exact >= modulus || sign < 0 && exact >= 0 }
			want := flag(carries(256), carry) | flag(exact&0xFF == 0, zero) |
				flag(signed != int(int8(signed)), overflow) | flag(exact&0x80 != 0, negative)
			if result, status := run(code, a, m, in); result != exact&0xFF || status != want {
				t.Fatalf("$%02X on %d, %d, carry %d: %d with status %02X", code, a, m, in, result, status)
			}
			if a > 99 || m > 99 {
				continue
			}
			if result, status := run(code, bcd(a), bcd(m), in|decimal); result != bcd((exact+100)%100) || status&carry != flag(carries(100), carry) {
				t.Fatalf("decimal $%02X on %d, %d, carry %d: %02X with status %02X", code, a, m, in, result, status)
			}
		}
	}
}
