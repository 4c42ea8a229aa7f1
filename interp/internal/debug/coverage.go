package debug

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// NeverRan gives the largest expressions of a file of which no part has run, in the order of the text.
// It looks at every step of the run, and shares that work with Expression.
func (d *Debugger) NeverRan(file string, slice time.Duration) Answer[[]syntax.Span] {
	g, answer := countExpressions[[]syntax.Span](d, file, slice)
	if answer.Done {
		spans := g.neverRan()
		answer.Value = &spans
	}
	return answer
}

func (g *expressionCounter) neverRan() (spans []syntax.Span) {
	// In this order, the expressions inside one come straight after it.
	all := slices.SortedFunc(maps.Values(g.expressions), func(a, b *countedExpression) int {
		return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(b.span.End, a.span.End))
	})
	for i := 0; i < len(all); {
		end := i
		for end < len(all) && contains(all[i].span, all[end].span) && all[end].runs() == 0 {
			end++
		}
		if end < len(all) && contains(all[i].span, all[end].span) {
			i++ // It has run, or a macro has taken it apart and run a part.
		} else {
			spans, i = append(spans, all[i].span), end
		}
	}
	return spans
}

// finish adds the expressions that the run has never compiled. Compiling them changes the machine's state,
// which does no harm, because the replay is over and its state is thrown away.
func (g *expressionCounter) finish() {
	if jobs := g.core.Jobs(); len(jobs) > 0 && g.file.accepts(jobs[0].Span) {
		g.formsReached = max(g.formsReached, jobs[0].Span.End)
	}
	if g.file.source != nil && g.formsReached > 0 {
		g.addFormsNotReached()
	}
	g.addUncalledFunctions()
	g.byCode, g.lastCode = nil, nil
}

func (g *expressionCounter) addFormsNotReached() {
	reader := syntax.Reader{Grammar: g.core.Dialect.Grammar, Source: g.file.source, Offset: int(g.formsReached)}
	for {
		node, err := reader.Read()
		if err != nil || node.Kind == syntax.End {
			return
		}
		g.expression(node.Span)
	}
}

// addUncalledFunctions compiles the functions that exist at the end of the run. Only a dialect's compiler can tell
// which parts of a function's text are code.
func (g *expressionCounter) addUncalledFunctions() {
	const mostParameters, mostFunctions = 12, 2000
	core, h := g.core, g.core.Heap
	var functions []heap.Value
	for s := range h.AllSymbols {
		if h.HasValue(s) && !h.IsUntouched(s) {
			functions = append(functions, h.Get(s))
		}
	}
	h.AllRows(func(v heap.Value) {
		if _, ok := h.Object(v).(*heap.Function); ok && len(functions) < mostFunctions {
			functions = append(functions, heap.Make(heap.KindFunction, v.Index()))
		}
	})
	defer func() {
		// Compiling may find a table full. The remaining functions are then missing from the answer.
		if cause := recover(); cause != nil {
			if _, isFull := cause.(heap.Full); !isFull {
				panic(cause)
			}
		}
	}()
	for _, function := range functions {
		// Resolve needs the number of arguments, and no dialect can be asked for it, so each number is tried.
		for n := range mostParameters + 1 {
			if code := core.Language.Resolve(function, n); code != nil {
				g.expressionsOf(code)
				break
			}
		}
	}
}
