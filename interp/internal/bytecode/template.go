package bytecode

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Template describes code that serves all the forms of one shape. Such code is compiled by the dialect's usual compiler,
// from a form that has placeholders for its literals. Const turns each placeholder into a register.
type Template struct {
	Shape
	// FirstLiteral is the register of the first literal. The others follow it.
	FirstLiteral int
	compile      TemplateCompiler
	pushes       []int
}

// TemplateCompiler gives the code for a form with placeholders. It must pass the literals on to its Builder.
type TemplateCompiler func(form heap.Value, literals *Literals) *Code

// Literals is what a Builder knows of the placeholders in the form that it compiles.
type Literals struct {
	form heap.Value
	// holders has the cell of each placeholder.
	holders []heap.Value
	first   int
	// pushes has an element for each call of Const: the number of the literal that it pushed, or -1.
	pushes []int
	// In Instantiate the form has real literals, which look like any other constant. Const then goes by pushes.
	areReal bool
}

// SiteTemplate gives the compiler for a site's templates. Whoever runs one must put the literals in their registers.
func (t *Target) SiteTemplate(site *Site) TemplateCompiler {
	return func(form heap.Value, literals *Literals) *Code {
		b := t.siteBuilder(site, form)
		b.literals, literals.first = literals, site.depth
		b.setDepth(site.depth + len(literals.holders))
		return t.writeSite(b, form)
	}
}

// LoadLiterals starts the template of a function that is a list. It pushes the literals, which it finds by walking
// the running function with the builtins car and cdr. That takes no step.
func (b *Builder) LoadLiterals(literals *Literals, car, cdr Builtin) {
	b.flushAll()
	b.literals, literals.first = literals, b.Depth()
	needsStop := b.needsStop
	b.needsStop = false
	h := b.target.Heap
	var load func(list heap.Value, path []Builtin)
	load = func(list heap.Value, path []Builtin) {
		for ; list.Is(heap.KindCons) && !h.IsPlaced(list); list, path = h.Cdr(list), append(path, cdr) {
			if !slices.Contains(literals.holders, list) {
				load(h.Car(list), append(path, car))
				continue
			}
			b.Copy(-1)
			for _, half := range append(path, car) {
				b.Apply(half, 1)
			}
		}
	}
	load(literals.form, nil)
	b.needsStop, b.producer = needsStop, 0
}

// CompileTemplate gives the code for all forms of a shape. It gives nil if the code depends on more of
// a form than its shape: on its cells, as a quotation does, or on a literal's value.
//
// The sites in a template's cold code still refer to the form with placeholders, so they must never run.
// A frame that reaches one must first change to the code that Instantiate gives.
func (t *Target) CompileTemplate(shape *Shape, compile TemplateCompiler) *Code {
	own := Shape{slices.Clone(shape.Pattern), slices.Clone(shape.Heads)}
	literals := own.build(t.Heap)
	code := compile(literals.form, literals)
	for i := range literals.holders {
		if !slices.Contains(literals.pushes, i) {
			return nil
		}
	}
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
	code.Template, code.Constants = &Template{own, literals.first, compile, literals.pushes}, append(code.Constants, known...)
	return code
}

// Instantiate gives code with the same instructions as a template, whose sites refer to a form with the real literals.
// Those are in the registers of the frame that runs the template.
func (t *Target) Instantiate(shared *Code, registers []heap.Value) *Code {
	// The heads may have changed since the template began to run, which is why a site has been reached.
	template := shared.Template
	heads, values := template.Heads, slices.Clone(t.Heap.SymbolValues)
	for i := 0; i < len(heads); i += 2 {
		t.Heap.Set(heads[i], heads[i+1])
	}
	literals := template.build(t.Heap)
	literals.pushes, literals.areReal = template.pushes, true
	for i, cell := range literals.holders {
		t.Heap.Cells[cell.Index()].Car = registers[template.FirstLiteral+i]
	}
	code := template.compile(literals.form, literals)
	for i := 0; i < len(heads); i += 2 {
		t.Heap.Set(heads[i], values[heads[i].Index()])
	}
	if len(code.Instrs) != len(shared.Instrs) {
		panic("a shape has been compiled in two ways")
	}
	return code
}

// registerFor gives the register for the value that Const is pushing, if that is one of a template's literals.
func (l *Literals) registerFor(v heap.Value) (Operand, bool) {
	if l == nil {
		return 0, false
	}
	i := -1
	if l.areReal {
		i, l.pushes = l.pushes[0], l.pushes[1:]
	} else {
		if number := v - placeholder(0); number < heap.Value(len(l.holders)) {
			i = int(number)
		}
		l.pushes = append(l.pushes, i)
	}
	return Register(l.first + i), i >= 0
}
