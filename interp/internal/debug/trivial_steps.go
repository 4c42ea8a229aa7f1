package debug

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// isLiteral reports whether a stop is that of a number, a string, a quotation or a named constant.
func isLiteral(grammar *syntax.Grammar, stop *bytecode.Stop) bool {
	return stop.IsAtom && (stop.Value.Area() == bytecode.InConstant ||
		grammar.Scan(stop.Span.Source.Text, int(stop.Span.Start)).Kind != syntax.Symbol)
}

// isQuotation reports whether the stop at an index begins a form that has no parts and gives a constant.
// In a dialect whose quote can be redefined, a quotation is such a form and not an atom.
func isQuotation(code *bytecode.Code, entry int) bool {
	if entry < 0 || entry+1 >= len(code.Stops) {
		return false
	}
	begin, end := &code.Stops[entry], &code.Stops[entry+1]
	hasNoParts := !begin.HasValue && end.HasValue && begin.Span == end.Span
	if !hasNoParts || end.Value.Area() != bytecode.InConstant {
		return false
	}
	// A definition may give a constant too, but it does something first.
	return !slices.ContainsFunc(code.Instrs, func(in bytecode.Instr) bool {
		isIdle := in.Op == bytecode.OpGuard || in.Op == bytecode.OpMove && in.A.Area() == bytecode.InRegister
		return int(code.Notes[in.PC].Stops) == entry+1 && !isIdle
	})
}

// isTrivial reports whether the stop at which the machine is tells a reader nothing that the text does not.
// It is that of a literal, or of the name of a function that is about to be called.
func isTrivial(core *vm.Machine, stop *bytecode.Stop) bool {
	if stop.Depth == 0 && !core.Top().Code.Fragment {
		return false // A form or a function that is only a literal has no other step.
	}
	if !stop.IsAtom {
		entry := core.LastStopIndex()
		if stop.HasValue {
			entry--
		}
		return isQuotation(core.Top().Code, entry)
	}
	if isLiteral(core.Dialect.Grammar, stop) {
		return true
	}
	v, ok := core.StopValue()
	isHead := stop.Span.Start > 0 && stop.Span.Source.Text[stop.Span.Start-1] == '('
	return ok && isHead && heap.KindsOf(heap.KindFunction, heap.KindBuiltin, heap.KindObject).Has(v)
}

// isWorthAPause reports whether a move may end at the stop where the machine is.
func isWorthAPause(core *vm.Machine, stop *bytecode.Stop, skipTrivial bool) bool {
	return stop.Span.Known() && (!skipTrivial || !isTrivial(core, stop))
}
