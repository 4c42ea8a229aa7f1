package lispy

import (
	"errors"
	"io/fs"
	"path"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func evalOperations() []*operation {
	return []*operation{
		declare("eval", nil, anything).WithEmit(applyEval),
		declare("require", nil).WithRest(anything).WithEmit(applyRequire),
		form("ast", 1, compileAST),
	}
}

// inPlace gives X for the operand 'X of an eval.
func (c *compiler) inPlace(operand syntax.Form) (syntax.Form, bool) {
	element, ok := c.l.unquote(operand.Value)
	if !ok || slices.Contains(c.inlining, operand.Value) {
		return operand, false
	}
	if s := c.l.list(operand.Value); s != nil && !c.written {
		s.inlined, s.Watched = true, true
	}
	c.Keep(operand.Value)
	item := c.l.code(element)
	item.Span = item.Span.Or(operand.Span)
	return item, true
}

// withoutEval gives x for (eval 'x), which is how a macro mentions a variable that it was given.
func (c *compiler) withoutEval(item syntax.Form) syntax.Form {
	if item.Value.Is(heap.KindCons) {
		if items := c.l.items(item.Value); len(items) == 2 && c.builtinNamed(items[0].Value) == c.l.Declared("eval") {
			if inner, ok := c.inPlace(items[1]); ok {
				return inner
			}
		}
	}
	return item
}

// readElement replaces the element on top by its value.
func (c *compiler) readElement() {
	site, mayNest := c.forRunTimeCode(), !c.written
	lazy, done := c.Label(), c.Label()
	c.jumpIfKind(heap.KindCons, true, lazy)
	c.Place(done)
	c.Cold(lazy, func() {
		if mayNest {
			site.evaluateIfDeep(done)
		}
		frontend.Later(site, bytecode.Kept(), (*compiler).compileElement)
		c.Jump(done)
	})
}

func (c *compiler) compileElement(element heap.Value, d bytecode.Destination) {
	c.Compile(c.l.code(element), d)
}

// forRunTimeCode gives the compiler for code that the program will have as a value. It also notes that
// the function around it evaluates such code.
func (c *compiler) forRunTimeCode() *compiler {
	if c.inLibrary() {
		return &compiler{l: c.l, Builder: c.Builder}
	}
	if c.call != nil && !c.call.complete {
		c.call.evaluates = true
	}
	return &compiler{l: c.l, Builder: c.Builder, call: c.call, outermost: c.outermost}
}

func applyEval(c *compiler, _ *operation, _ int) {
	text, end := c.Label(), c.LabelAbove(1, true)
	c.jumpIfKind(heap.KindString, true, text)
	c.Apply(helper("eval", func(l *language, args []heap.Value) heap.Value {
		element, _ := l.unquote(args[0])
		return element
	}), 1)
	frontend.Otherwise(c, text, end, bytecode.Kept(), func(c *compiler) {
		c.Apply(scopeHelper("eval", func(l *language, args []heap.Value) heap.Value {
			return l.run("eval", &syntax.Source{Text: string(l.h.Bytes(args[0])), Hidden: true})
		}), 1)
	})
	c.readElement()
}

// run makes a builtin's result that of a program, which runs in the current scope.
func (l *language) run(who string, source *syntax.Source) heap.Value {
	if len(source.Text) > syntax.MaxSource {
		return l.fail(vm.SourceLimit, who, syntax.Oversized("the text"))
	}
	return l.M.Load(vm.Job{Source: source, Scope: l.currentScope().value})
}

// file is a source that require has read and is about to run.
type file struct{ source *syntax.Source }

func (file) Parts() []heap.Value { return nil }
func (f file) Size() int         { return 64 + len(f.source.Text) }
func (f file) Describe() string  { return "file " + f.source.Name }

const extension = ".lispy"

// applyRequire tries each name with and without the extension. Each try is a builtin of its own, since one can ask the host only once.
func applyRequire(c *compiler, _ *operation, n int) {
	c = c.forRunTimeCode() // A file may bind any name in the present scope.
	for register := c.Depth() - n; register < c.Depth(); register++ {
		c.Copy(register)
		for _, suffix := range []string{"", extension} {
			c.Apply(scopeHelper("require", func(l *language, args []heap.Value) heap.Value { return l.findFile(args[0], suffix) }), 1)
		}
		c.Apply(scopeHelper("require", runFile), 1)
		c.Drop()
	}
	c.Const(heap.True)
	c.Slide(n)
}

// findFile gives the file that a value names with a suffix added. Without a suffix, a name that leads
// to no file is given back.
func (l *language) findFile(v heap.Value, suffix string) heap.Value {
	if _, found := l.h.Object(v).(file); found {
		return v
	}
	name, ok := l.nameOf(v)
	if !ok {
		return l.refuse("require", nameValue, v)
	}
	target := path.Clean(name + suffix)
	if !path.IsAbs(target) {
		target = path.Join(path.Dir(l.callersPath()), target)
	}
	if slices.ContainsFunc(l.M.Jobs(), func(job vm.Job) bool { return !job.Source.Hidden && l.pathOf(job.Source) == target }) {
		return l.fail(errCircular, "require", "circular: "+target+" is still running")
	}
	answer, ok := l.M.Ask(vm.Request{Kind: vm.ReadSource, Path: target})
	switch {
	case !ok:
		return l.M.Wait()
	case len(answer.Text) > syntax.MaxSource:
		return l.fail(errFile, "require", syntax.Oversized(target))
	case answer.Err == nil:
		return l.h.NewObject(heap.KindObject, file{&syntax.Source{Name: target, Text: answer.Text}})
	case suffix == "":
		return v
	case errors.Is(answer.Err, fs.ErrNotExist):
		return l.fail(errFile, "require", "cannot find "+syntax.Shorten(name, 200)+", with or without "+extension)
	}
	return l.fail(errFile, "require", "cannot find "+syntax.Shorten(name, 200)+": "+answer.Err.Error())
}

// callersPath gives the path of the file in which the running call is written.
func (l *language) callersPath() string {
	for i := len(l.M.Frames) - 1; i >= 0; i-- {
		if span := l.M.Frames[i].Note().Span; span.Known() {
			return l.pathOf(span.Source)
		}
	}
	return ""
}

// pathOf gives a source's path from the program's folder. The host may call the program itself by a longer one.
func (l *language) pathOf(source *syntax.Source) string {
	if l.required[source.Name] && source != l.M.Jobs()[0].Source {
		return source.Name
	}
	return path.Base(source.Name)
}

func runFile(l *language, args []heap.Value) heap.Value {
	source := l.h.Object(args[0]).(file).source
	if l.required[source.Name] {
		l.M.Warn(&vm.Error{Severity: vm.Warning, Code: errFile, Message: "require: " + source.Name + " has already been loaded, and runs again"})
	}
	l.required[source.Name] = true
	return l.run("require", source)
}
