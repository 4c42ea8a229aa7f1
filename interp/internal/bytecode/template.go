package bytecode

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// A template is compiled by the dialect's usual compiler, from a form that has placeholders for its literals. Const
// turns each placeholder into a register. Those registers lie just above the site, and whoever runs the template fills them.

// CompileTemplate gives the code of a site for all forms of a shape. It gives nil if the code depends on more of
// a form than its shape: on its cells, as a quotation does, or on a literal's value.
//
// The sites in a template's cold code still refer to the form with placeholders, so they must never run.
// A frame that reaches one must first change to the code that Instantiate gives.
func (t *Target) CompileTemplate(site *Site, shape *Shape) *Code {
	code, holders, used := t.compileShape(site, shape)
	if used != 1<<len(holders)-1 {
		return nil
	}
	own := &Shape{slices.Clone(shape.Pattern), slices.Clone(shape.Heads)}
	known := slices.DeleteFunc(slices.Concat(own.Pattern, own.Heads), heap.Value.IsUnusual)
	isForeign := func(v heap.Value) bool {
		table, _, inTable := v.Row()
		return inTable && (table == heap.Cells || table == heap.Objects) && !slices.Contains(known, v)
	}
	for pc, in := range code.Instrs {
		hasForeign := func(o Operand) bool { return o.Area() == InConstant && isForeign(code.Constants[o.Index()]) }
		if hasForeign(in.B) || !in.Op.HasCount() && hasForeign(in.C) {
			return nil
		}
		if pc < code.Cold && (in.Op == OpExpand || in.Op == OpBuiltin && code.Notes[pc].Builtin.IsHelper()) {
			return nil
		}
	}
	// The form with placeholders may now be collected.
	for i, v := range code.Constants {
		if isForeign(v) {
			code.Constants[i] = heap.Empty
		}
	}
	code.Shape, code.Constants = own, append(code.Constants, known...)
	return code
}

// Instantiate gives code with the same instructions as a template, whose sites refer to a form with the real literals.
// Literals starts with those.
func (t *Target) Instantiate(template *Code, literals []heap.Value) *Code {
	// The heads may have changed since the template began to run, which is why a site has been reached.
	heads, values := template.Shape.Heads, slices.Clone(t.Heap.SymbolValues)
	for i := 0; i < len(heads); i += 2 {
		t.Heap.Set(heads[i], heads[i+1])
	}
	code, holders, _ := t.compileShape(template.Site, template.Shape)
	for i := 0; i < len(heads); i += 2 {
		t.Heap.Set(heads[i], values[heads[i].Index()])
	}
	for i, cell := range holders {
		t.Heap.Cells[cell.Index()].Car = literals[i]
	}
	if len(code.Instrs) != len(template.Instrs) {
		panic("a shape has been compiled in two ways")
	}
	return code
}

// compileShape also gives the cells that hold the placeholders, and a bit for each placeholder that the code pushes.
func (t *Target) compileShape(site *Site, shape *Shape) (code *Code, holders []heap.Value, used uint32) {
	form, holders := shape.build(t.Heap)
	b := t.siteBuilder(site, form)
	b.literals = literalRegisters{first: site.depth, count: len(holders)}
	b.setDepth(site.depth + len(holders))
	return t.writeSite(b, form), holders, b.literals.used
}

// literalRegisters says where a template has its literals.
type literalRegisters struct {
	first, count int
	used         uint32
}

// registerFor gives the register that a value stands for, if it is a placeholder.
func (l *literalRegisters) registerFor(v heap.Value) (Operand, bool) {
	i := v - placeholder(0)
	if i >= heap.Value(l.count) {
		return 0, false
	}
	l.used |= 1 << i
	return Register(l.first + int(i)), true
}
