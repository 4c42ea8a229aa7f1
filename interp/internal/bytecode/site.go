package bytecode

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Site is a place whose code is compiled when it is reached, because its meaning depends on a value.
type Site struct {
	// Owner is the code that the site is in.
	Owner *Code
	// Tail says that the site's code replaces the owner in its frame, instead of running as a fragment.
	Tail bool
	// Repeats, if set, is an earlier site whose code this one runs. See ExpandAgain.
	Repeats *Site

	compile SiteCompiler
	// These are the state of the owner's builder at the site.
	depth    int
	nesting  int32
	bindings *Binding
	span     syntax.Span
}

// Original gives the site whose code this one runs, which is mostly the site itself.
func (s *Site) Original() *Site {
	if s.Repeats != nil {
		return s.Repeats
	}
	return s
}

// SiteCompiler writes the code of a site for the value that has reached it. It must end that code with Return
// or TailCall.
type SiteCompiler func(b *Builder, v heap.Value)

// Expand adds a site, which replaces the top value by the result of the code that compile writes for it. That code
// shares this one's registers, bindings and labels. The forms that compile refers to must be given to Keep.
//
// With tail, the site's result is returned. Its code then takes no stack, but cannot use this code's labels.
func (b *Builder) Expand(tail bool, compile SiteCompiler) {
	depth := len(b.stack) - 1
	b.emit(Instr{Op: OpExpand, A: Register(depth)}, 0).Site = &Site{
		Owner: b.code, Tail: tail, compile: compile,
		depth: depth, nesting: b.expressionDepth(), bindings: b.bindings, span: b.Span,
	}
	b.pop(1)
	b.pushResult()
	if tail {
		b.Return()
	}
}

// Site gives the site whose code is being written, or nil.
func (b *Builder) Site() *Site { return b.site }

// ExpandAgain is Expand with tail, but uses the cached code of an earlier site. A loop through eval thus does not
// compile anew in every round. Only tail sites may lie between the two. If the earlier site is nil, or had another
// stack or other bindings, ExpandAgain does nothing and reports false.
func (b *Builder) ExpandAgain(site *Site) bool {
	if site == nil || site.depth != len(b.stack)-1 || site.bindings != b.bindings {
		return false
	}
	b.emit(Instr{Op: OpExpand, A: Register(site.depth)}, 0).Site = &Site{Tail: true, Repeats: site}
	b.Return()
	return true
}

// CompileSite gives the code of a site for a value.
func (t *Target) CompileSite(site *Site, v heap.Value) *Code {
	return t.writeSite(t.siteBuilder(site, v), v)
}

func (t *Target) siteBuilder(site *Site, v heap.Value) *Builder {
	b := t.NewBuilder(site.Owner.Name)
	b.site, b.Span, b.bindings = site, site.span, site.bindings
	b.stack, b.flushed = t.spareStack, len(t.spareStack)
	t.spareStack = nil
	b.code.Registers = int32(site.depth)
	b.setDepth(site.depth)

	code, owner := b.code, site.Owner
	code.Site = site
	if site.Tail {
		code.Binds, code.Calls, code.Result, code.Fragment = owner.Binds, owner.Calls, owner.Result, owner.Fragment
		code.Arguments, code.Inherited = owner.Arguments, owner.Inherited
		b.nesting = site.nesting
	} else {
		code.Result, code.Fragment, code.Inherited = int32(site.depth), true, site.bindings
	}
	b.Keep(v)
	for binding := site.bindings; binding != nil; binding = binding.Outer {
		b.Keep(binding.Name)
	}
	return b
}

func (t *Target) writeSite(b *Builder, v heap.Value) *Code {
	b.site.compile(b, v)
	code := b.Finish()
	t.spareStack = b.stack[:b.flushed]
	return code
}
