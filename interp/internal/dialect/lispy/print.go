package lispy

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// printer makes the text of values, in about limit bytes at most.
type printer struct {
	l     *language
	text  []byte
	limit int
	// brief only describes an integer whose digits would take long to find.
	brief bool
	open  []container
	// entered has the lists among open.
	entered map[heap.Value]bool
}

// container is an item whose parts are being printed.
type container struct {
	value heap.Value
	parts []heap.Value
	next  int
	end   string
}

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string {
	p := printer{l: l, limit: limit, brief: true}
	if err := p.print(v, true); err != nil {
		return strings.TrimSuffix(syntax.Shorten(string(p.text), limit), "...") + "..."
	}
	return string(p.text)
}

func (p *printer) write(text string) { p.text = append(p.text, text...) }

// print adds a value's text. Readably is as repr does it.
func (p *printer) print(v heap.Value, readably bool) error {
	if readably && v.Is(heap.KindString) {
		p.text = appendEscaped(p.text, string(p.within(p.l.h.Bytes(v))))
	} else if err := p.begin(v, false); err != nil {
		return err
	}
	for len(p.open) > 0 && len(p.text) <= p.limit {
		c := &p.open[len(p.open)-1]
		if c.next == len(c.parts) {
			p.write(c.end)
			delete(p.entered, c.value)
			p.open = p.open[:len(p.open)-1]
			continue
		}
		c.next++
		if c.next > 1 {
			p.write(" ")
		}
		if err := p.begin(c.parts[c.next-1], c.end == ")"); err != nil {
			return err
		}
	}
	if len(p.text) > p.limit {
		return syntax.ErrTooLong
	}
	return nil
}

// within shortens a string that is over the limit, so that no time is spent on the part that will not be shown.
func (p *printer) within(text []byte) []byte { return text[:min(len(text), p.limit+utf8.UTFMax)] }

// begin prints a leaf, or opens a container.
func (p *printer) begin(element heap.Value, inForm bool) error {
	l := p.l
	l.h.Work++
	v := l.code(element).Value
	shape, parts := l.parts(v)
	c := container{value: v, parts: parts, end: ")"}
	switch f := l.function(v); {
	case f != nil:
		p.heading(f)
		c.parts, c.end = []heap.Value{f.body.Value}, ">"
	case shape == leafShape:
		p.leaf(v, inForm)
		return nil
	case shape == quotedShape:
		p.write("'")
		c.end = ""
	case shape == formShape:
		p.write("(")
	case p.entered[v]:
		return syntax.ErrCircular
	default:
		p.write("'(")
		if p.entered == nil {
			p.entered = map[heap.Value]bool{}
		}
		p.entered[v] = true
	}
	p.open = append(p.open, c)
	return nil
}

func (p *printer) heading(f *function) {
	p.write("<definition`" + f.name + "' taking[")
	for i, parameter := range f.parameters {
		if i > 0 {
			p.write(", ")
		}
		p.write("'" + p.l.h.Name(parameter) + "'")
	}
	p.write("]\n  ")
}

func (p *printer) leaf(v heap.Value, inForm bool) {
	h := p.l.h
	switch v.Kind() {
	case heap.KindInt, heap.KindBig:
		if p.brief {
			p.write(bignum.Brief(h, v, p.limit))
		} else {
			p.text = bignum.Append(h, p.text, v)
		}
	case heap.KindFloat:
		p.write(floatText(v.Float()))
	case heap.KindString:
		mark := ""
		if inForm {
			mark = `"`
		}
		p.text = append(append(append(p.text, mark...), p.within(h.Bytes(v))...), mark...)
	case heap.KindKeyword, heap.KindBool:
		name, _ := p.l.nameIn(v)
		p.write(":" + name)
	case heap.KindSymbol:
		p.write(h.Name(v))
	case heap.KindEmpty:
		p.write("nil")
	case heap.KindBuiltin:
		op := p.l.Operation(v)
		p.write("<internal`_" + cmp.Or(op.Traits.printedAs, op.Name) + "_macro'>")
	default:
		if _, ok := h.Object(v).(*composition); ok {
			p.write("<internal`_composition'>")
		} else if object := h.Object(v); object != nil {
			p.write("<" + object.Describe() + ">") // The tables show what no program sees.
		}
	}
}

// appendEscaped adds a string as it would be written in a program.
func appendEscaped(text []byte, s string) []byte {
	const hex = "0123456789abcdef"
	text = append(text, '"')
	for _, c := range s {
		if i := strings.IndexRune("\\\"\n\t\r", c); i >= 0 {
			text = append(text, '\\', `\"ntr`[i])
		} else if unicode.IsControl(c) {
			text = append(text, '\\', 'x', hex[c>>4], hex[c&15])
		} else {
			text = utf8.AppendRune(text, c)
		}
	}
	return append(text, '"')
}
