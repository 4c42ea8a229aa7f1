package inspect

import (
	"fmt"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// maxParameters bounds the search for the number of arguments that a function takes.
const maxParameters = 32

// bytecode lists each top-level form's code, and after it that of the functions which the form defines.
func (v *viewer) bytecode() {
	core := v.core
	v.eachForm(func(node *syntax.Node) {
		v.span = node.Span
		code := v.compile(v.source, int(node.Span.Start))
		if code == nil {
			return
		}
		before := slices.Clone(core.Heap.SymbolValues)
		defines := v.defines(core.Language.Datum(node))
		if final := v.userCode(code, 0, defines); final != nil {
			v.list("form "+syntax.OneLine(node.Span.Text()), final, node.Span)
		} else {
			v.list("form "+syntax.OneLine(node.Span.Text()), code, node.Span)
		}
		if !defines {
			return
		}
		for s := range core.Heap.AllSymbols {
			i := int(s.Index())
			isNewValue := i >= len(before) || before[i] != core.Heap.Get(s)
			if core.Heap.HasValue(s) && isNewValue {
				v.listFunction(s, node.Span)
			}
		}
	})
}

func (v *viewer) listFunction(name heap.Value, at syntax.Span) {
	function := v.core.Heap.Get(name)
	for n := range maxParameters {
		code := v.core.Language.Resolve(function, n)
		if code == nil || code.Calls == 0 {
			continue
		}
		if !hasSteps(code) {
			code = v.userCode(v.caller(function, slices.Repeat([]heap.Value{heap.Empty}, n)), 1, false)
		}
		if code != nil {
			v.list("function "+v.core.Heap.Name(name)+" of "+vm.Plural(n, "argument"), code, at)
		}
		return
	}
}

func hasSteps(code *bytecode.Code) bool {
	return slices.ContainsFunc(code.Stops, func(stop bytecode.Stop) bool { return stop.Span.Known() })
}

// userCode finds the code that holds the user's expressions, at the given call depth. A compiler's first result
// may be a stub that expands macros and then compiles the rest, so the stub is run up to its first step.
// With toEnd it is run to its end, so that a definition takes effect.
func (v *viewer) userCode(code *bytecode.Code, calls int, toEnd bool) (final *bytecode.Code) {
	if hasSteps(code) && !toEnd {
		return code
	}
	v.run(code, func(stop *bytecode.Stop) bool {
		if final == nil && stop.Span.Known() && v.core.Depth() == calls {
			final = v.core.Top().Code
		}
		return final != nil && !toEnd
	})
	return final
}

func (v *viewer) list(heading string, code *bytecode.Code, at syntax.Span) {
	v.add(heading, 0, at)
	for pc := 0; pc < len(code.Instrs) && !v.Cut; pc++ {
		if pc == code.Cold {
			v.add("; seldom run:", 1, syntax.Span{})
		}
		v.add(fmt.Sprintf("%-3d %s", pc, v.core.Disassemble(code, pc)), 1, code.Notes[pc].Span)
	}
}
