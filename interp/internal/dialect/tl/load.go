package tl

import (
	"path"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func (l *language) compileLoad(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	operand := call.Operands[0].Value
	if !operand.Is(heap.KindSymbol) {
		c.DeliverError(d, errLoad, "could not load "+l.Show(operand, shownInMessage)+": load wants the name of a file")
		return
	}
	file := strings.TrimSuffix(l.h.Name(operand), extension) + extension
	provided(c, lexical.Declare("load", load, name), l.Symbol(file), func(d bytecode.Destination) {
		c.DeliverConst(l.Symbol("Loaded "+file), d)
	}, d)
}

func load(m *vm.Machine, args []heap.Value) heap.Value {
	l, file := lang(m), m.Heap.Name(args[0])
	if job := m.Job(); job.Loaded && !path.IsAbs(file) {
		file = path.Join(path.Dir(job.Source.Name), file)
	}
	file = path.Clean(file)
	if slices.Contains(l.paths, file) || l.loadModule(file) {
		return m.Rules.True
	}
	answer, ok := m.Ask(vm.Request{Kind: vm.ReadSource, Path: file})
	switch {
	case !ok:
		return m.Wait()
	case answer.Err != nil:
		return m.Fail(errLoad, "could not load "+file+": "+answer.Reason())
	case len(answer.Text) > syntax.MaxSource:
		return m.Fail(vm.SourceLimit, syntax.Oversized(file))
	}
	l.paths = append(l.paths, file)
	return m.Load(vm.Job{Source: &syntax.Source{Name: file, Text: answer.Text}, Mode: vm.Evaluate})
}
