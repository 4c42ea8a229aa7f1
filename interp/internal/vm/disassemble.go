package vm

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Disassemble gives one instruction as text, such as "add r1 N 1".
func (m *Machine) Disassemble(code *bytecode.Code, pc int) string {
	in, note := &code.Instrs[pc], &code.Notes[pc]
	info := in.Op.Info()
	words, operands := []string{info.Name}, info.Operands
	if note.Builtin != nil && (in.Op == bytecode.OpBuiltin || in.Op.IsTest()) {
		words[0] += "(" + BuiltinOf(note).Name + ")"
	}
	if in.Jumps {
		words, operands = []string{map[bool]string{true: "if", false: "unless"}[in.Sense], words[0]}, operands[1:]+"t"
	}
	for _, letter := range operands {
		switch letter {
		case 'n':
			words = append(words, "/"+strconv.Itoa(int(in.C)))
		case 't':
			words = append(words, "-> "+strconv.Itoa(int(in.Target)))
		default:
			words = append(words, m.showOperand(code, [...]bytecode.Operand{in.A, in.B, in.C}[letter-'a']))
		}
	}
	if note.Catch != nil && in.Op != bytecode.OpLeave {
		words = append(words, "; error -> "+strconv.Itoa(int(note.Catch.PC)))
	}
	return strings.Join(words, " ")
}

func (m *Machine) showOperand(code *bytecode.Code, o bytecode.Operand) string {
	switch o.Area() {
	case bytecode.InRegister:
		return "r" + strconv.Itoa(o.Index())
	case bytecode.InSymbol:
		return m.Heap.Name(heap.Make(heap.KindSymbol, uint32(o.Index())))
	}
	v := code.Constants[o.Index()]
	if v.Is(heap.KindSymbol) || v.Is(heap.KindCons) {
		return "'" + m.Language.Show(v, 40)
	}
	return m.Language.Show(v, 40)
}
