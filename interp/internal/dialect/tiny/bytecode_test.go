package tiny

import (
	"slices"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func disassembly(source string) (lines []string) {
	m := vm.New(Dialect(), vm.Config{})
	m.Start(&syntax.Source{Text: source}, vm.Evaluate)
	code := m.Language.Next(m.Job())
	for pc := range code.Cold {
		lines = append(lines, m.Disassemble(code, pc))
		if code.Instrs[pc].Op == bytecode.OpReturn {
			break
		}
	}
	return lines
}

func TestBytecode(t *testing.T) {
	for source, want := range map[string][]string{
		"(* (+ 1 2) 4)":       {"return 12"},
		"(if (< 1 2) 'a 'b)":  {"return 'A"},
		"(/ 1 0)":             {"divide r0 1 0", "return r0"},
		"(setq n (+ n 1))":    {"add N N 1", "return N"},
		"(if (< n 2) n 'big)": {"unless compare(<) N 2 -> 2 ; error -> 3", "return N"},
	} {
		if got := disassembly(source); !slices.Equal(got, want) {
			t.Errorf("%s compiles to %q, want %q", source, got, want)
		}
	}
}
