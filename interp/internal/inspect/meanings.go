package inspect

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Meanings is the bindings that a name can stand for at one step.
type Meanings struct {
	// Name is spelled as the symbol table has it.
	Name string
	// Dynamic has the newest few of DynamicCount dynamic bindings. The first is in force everywhere.
	Dynamic      []Meaning
	DynamicCount int
	// Lexical has what the name means in each call that sees a lexical binding of it, innermost first.
	// Of the calls that are at the same expression, only the innermost is given.
	Lexical []Meaning
	// Global is nil if the user has given the name no global value.
	Global *Shown
}

// Meaning is one binding of a name.
type Meaning struct {
	Value Shown
	// Owner is the function whose call made the binding. It is empty for a top-level form.
	Owner string
	// Depth is that call's number, as in GraphFrame. It is 0 if only a closure keeps the binding.
	Depth int
	// Row is the row of the scope or the closure that keeps the binding, or 0.
	Row int
	// SeenFrom is the expression at which a call sees a lexical binding.
	SeenFrom syntax.Span
}

const mostDynamicMeanings, mostLexicalMeanings = 3, 200

// MeaningsOf finds the bindings of a symbol.
func MeaningsOf(core *vm.Machine, name heap.Value) Meanings {
	h := core.Heap
	meanings := Meanings{Name: h.Name(name)}
	saved, depth := savedValues{}, countCalls(core)
	spans, depthOfScope := map[syntax.Span]bool{}, map[int]int{}
	for c := range eachCall(core, saved) {
		meanings.addDynamic(core, c, name, depth)
		if row := rowOf(c.scope(core)); row != 0 {
			depthOfScope[row] = depth
		}
		if !spans[c.span] && len(meanings.Lexical) < mostLexicalMeanings {
			spans[c.span] = true
			if meaning, ok := lexicalMeaning(core, c, name, depth); ok {
				meanings.Lexical = append(meanings.Lexical, meaning)
			}
		}
		depth--
	}
	for i, meaning := range meanings.Lexical {
		if meaning.Row != 0 {
			meanings.Lexical[i].Depth = depthOfScope[meaning.Row]
		}
	}
	if v, _, ok := saved.global(h, name); ok {
		shown := ShowVariable(core, v)
		meanings.Global = &shown
	}
	return meanings
}

func (m *Meanings) addDynamic(core *vm.Machine, c call, name heap.Value, depth int) {
	for i := len(c.bindings) - 1; i >= 0; i-- {
		b := c.bindings[i]
		if b.name != name || !b.dynamic {
			continue
		}
		m.DynamicCount++
		if len(m.Dynamic) < mostDynamicMeanings {
			m.Dynamic = append(m.Dynamic, Meaning{Value: ShowVariable(core, b.value), Owner: c.name, Depth: depth})
		}
	}
}

// lexicalMeaning looks in the call's own variables, and then in those that its function keeps.
func lexicalMeaning(core *vm.Machine, c call, name heap.Value, depth int) (Meaning, bool) {
	own := c.allBindings(core)
	if i := lastLexical(own, name); i >= 0 {
		return Meaning{Value: ShowVariable(core, own[i].value), Owner: c.name, Depth: depth, SeenFrom: c.span}, true
	}
	for v := seenBy(core, c.function(core)); v != heap.Empty; {
		e, _ := environmentOf(core, v)
		if i := lastLexical(e.bindings, name); i >= 0 {
			meaning := Meaning{Value: ShowVariable(core, e.bindings[i].value), Owner: e.name, Row: rowOf(v), SeenFrom: c.span}
			if e.isClosure {
				meaning.Owner = e.owners[i]
			}
			return meaning, true
		}
		v = e.outer
	}
	return Meaning{}, false
}

// lastLexical searches from the end, because of two variables with one name the later counts.
func lastLexical(bindings []binding, name heap.Value) int {
	i := len(bindings) - 1
	for i >= 0 && (bindings[i].name != name || bindings[i].dynamic) {
		i--
	}
	return i
}
