package inspect

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// userSymbols gives the symbols whose values the user has changed, in the order of their names.
func userSymbols(h *heap.Heap) (symbols []heap.Value) {
	for s := range h.AllSymbols {
		if h.HasValue(s) && !h.IsUntouched(s) && h.IsInterned(s) {
			symbols = append(symbols, s)
		}
	}
	slices.SortFunc(symbols, func(a, b heap.Value) int { return cmp.Compare(h.Name(a), h.Name(b)) })
	return symbols
}

// eachVariable visits the user's variables in the order of their names. It then visits, from the newest frame
// down, the lexical variables and the values that dynamic bindings have hidden.
func eachVariable(core *vm.Machine, visit func(name string, v heap.Value)) {
	h := core.Heap
	for _, s := range userSymbols(h) {
		visit(h.Name(s), h.Get(s))
	}
	for i := len(core.Frames) - 1; i >= 0; i-- {
		f := &core.Frames[i]
		for b := range f.Bindings {
			switch v := *core.Register(f, b.Register); {
			case b.Kind == bytecode.Block: // A block's name is no variable.
			case v == heap.Unbound || v == b.Name: // In some dialects, a name without a value stands for itself.
			case b.Kind == bytecode.Lexical:
				visit(h.Name(b.Name), v)
			default:
				visit(h.Name(b.Name)+" (hidden)", v)
			}
		}
	}
}
