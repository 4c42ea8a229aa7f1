package lispy

import (
	"maps"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// macro is a template. Expansion works on the reader's trees and runs nothing.
type macro struct {
	parameters []string
	body       syntax.Node
	// compiled, for a macro of the library, is the form that the compiler knows it as.
	compiled *operation
}

// macros has the macros by name. An entry is replaced, never changed.
type macros map[string]*macro

// macroHead is the kind of node that stands for the name of a macro of the library once that has been
// expanded. It prints as the name, so that expanded code stays readable.
const macroHead syntax.Kind = "macro"

// quoteMacro is the only macro of the library that is a template.
const quoteMacro = "quote"

func libraryMacros() macros {
	all := macros{quoteMacro: {parameters: []string{"x"}, body: syntax.Node{Kind: syntax.Symbol, Text: "x"}}}
	for _, op := range macroForms() {
		all[op.Name] = &macro{parameters: make([]string, len(op.Params)), compiled: op}
	}
	return all
}

// prescan reads a whole source, to find any syntax error and to note the top-level macros that have new names.
func (all macros) prescan(source *syntax.Source) *syntax.Error {
	found := macros{}
	for r := (syntax.Reader{Grammar: &syntax.Grammar{Scan: scan}, Source: source}); ; {
		node, err := r.Read()
		if err != nil {
			return err
		}
		if node.Kind == syntax.End {
			maps.Copy(all, found)
			return nil
		}
		if definesMacro(&node) {
			if name, m, err := parseMacro(&node); err == nil && all[name] == nil && found[name] == nil {
				found[name] = m
			}
		}
	}
}

func isSymbol(node *syntax.Node, name string) bool {
	return node.Kind == syntax.Symbol && node.Text == name
}

func definesMacro(node *syntax.Node) bool {
	return node.Kind == syntax.List && len(node.Items) >= 2 && isSymbol(&node.Items[0], "define") && isSymbol(&node.Items[1], "macro")
}

func parseMacro(node *syntax.Node) (name string, m *macro, err *vm.Error) {
	refuse := func(code, message string) (string, *macro, *vm.Error) {
		return "", nil, &vm.Error{Code: code, Message: "define macro: " + message, Span: node.Span}
	}
	if len(node.Items) != 4 {
		return refuse(errCount, "want 2 arguments, (name parameter...) and one body, got "+strconv.Itoa(len(node.Items)-2))
	}
	heading := &node.Items[2]
	if heading.Kind != syntax.List || len(heading.Items) == 0 {
		return refuse(errMisshapen, "want (name parameter...), got a "+string(heading.Kind))
	}
	var names []string
	for _, item := range heading.Items {
		if item.Kind == syntax.Quote {
			item = item.Items[0]
		}
		switch item.Kind {
		case syntax.Symbol, syntax.String:
			names = append(names, item.Text)
		case atomToken:
			names = append(names, item.Text[1:])
		default:
			return refuse(errMisshapen, "want a name, got a "+string(item.Kind))
		}
	}
	if reservedNames()[names[0]] {
		return refuse(errReserved, reservedMessage(names[0]))
	}
	return names[0], &macro{parameters: names[1:], body: node.Items[3]}, nil
}

// maxMade bounds the nodes that macros make for one top-level form, which can double at each level.
const maxMade = 1 << 19

// expander expands one top-level form. After an error its results mean nothing.
type expander struct {
	macros macros
	made   int
	err    *vm.Error
}

// expand expands a node. Depth is the number of nodes around it, and calls the number of expansions that it has come out of.
func (e *expander) expand(node syntax.Node, depth, calls int) syntax.Node {
	for ; e.err == nil; calls++ {
		m := e.called(&node)
		if calls > 0 {
			e.made++
		}
		if depth > syntax.MaxNesting || calls > syntax.MaxNesting || e.made > maxMade {
			e.err = &vm.Error{Code: vm.NestingLimit, Message: "nesting limit reached: the expansion of macros does not end"}
		}
		if m == nil || e.err != nil {
			break
		}
		e.replace(&node, m)
		if m.compiled != nil {
			break
		}
	}
	if e.err == nil && definesMacro(&node) {
		name, m, err := parseMacro(&node)
		e.err = err
		if err == nil {
			e.macros[name] = m
		}
		return syntax.Node{Kind: nilToken, Span: node.Span, Text: "nil"}
	}
	node.Items = slices.Clone(node.Items)
	for i := 0; i < len(node.Items) && e.err == nil; i++ {
		node.Items[i] = e.expand(node.Items[i], depth+1, calls)
	}
	return node
}

// called gives the macro of which a node is a call, or nil.
func (e *expander) called(node *syntax.Node) *macro {
	if node.Kind != syntax.List || len(node.Items) == 0 || node.Items[0].Kind != syntax.Symbol {
		return nil
	}
	return e.macros[node.Items[0].Text]
}

func (e *expander) replace(call *syntax.Node, m *macro) {
	head, operands := call.Items[0], call.Items[1:]
	switch {
	case len(operands) != len(m.parameters):
		e.err = frontend.WrongCount("macro "+head.Text, vm.Plural(len(m.parameters), "argument"), len(operands))
		e.err.Span = call.Span
	case m.compiled != nil:
		call.Items = append([]syntax.Node{{Kind: macroHead, Span: head.Span, Text: m.compiled.Name}}, operands...)
	default:
		replacement := e.substitute(m.body, m.parameters, operands)
		replacement.Span = replacement.Span.Or(call.Span)
		*call = replacement
	}
}

func (e *expander) substitute(node syntax.Node, parameters []string, operands []syntax.Node) syntax.Node {
	e.made++
	if i := slices.Index(parameters, node.Text); i >= 0 && node.Kind == syntax.Symbol {
		return syntax.Node{Kind: syntax.Quote, Span: operands[i].Span, Text: "'", Items: operands[i : i+1]}
	}
	node.Items = slices.Clone(node.Items)
	for i, item := range node.Items {
		node.Items[i] = e.substitute(item, parameters, operands)
	}
	return node
}
