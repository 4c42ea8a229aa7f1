package frontend

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// defaults has the usual answer for each method of vm.Language that has one, in the order of vm/dialect.go.
type defaults struct{ M *vm.Machine }

func (d defaults) Finished(job *vm.Job) { d.Echo(job) }
func (defaults) IsTrue(heap.Value) bool { return true }

func (d defaults) Describe(v heap.Value) string {
	const longest = 40
	return d.M.Language.Show(v, longest)
}

func (d defaults) Unbound(symbol heap.Value) heap.Value {
	name := d.M.Heap.Name(symbol)
	return d.M.Raise(&vm.Error{Code: ErrUnbound, Message: "undefined symbol: " + name, Unknown: name})
}

func (d defaults) NotCallable(callee heap.Value, n int) heap.Value {
	return d.M.Fail(ErrNotCallable, "cannot call "+d.M.Language.Describe(callee)+" with "+vm.Plural(n, "argument"))
}

func (d defaults) BadArguments(b *vm.Builtin, args []heap.Value, index int) heap.Value {
	if index == vm.WrongCount {
		return d.M.Raise(WrongCount(b.Name, b.DescribeCount(), len(args)))
	}
	return d.FailArgument(b.Name, b.Param(index).Name, args, index)
}

func (d defaults) Failed(err *vm.Error) heap.Value {
	d.M.Report(err)
	return d.M.EndRun()
}

func (defaults) Roots(func(heap.Value)) {}
func (defaults) Snapshot() any          { return nil }
func (defaults) Restore(any)            {}

func (d defaults) NameOperation(symbol, operation heap.Value) { d.Predefine(symbol, operation) }
func (defaults) IsReserved(string) bool                       { return false }
func (defaults) Renaming(_, _ heap.Value) bool                { return true }

func (d defaults) Integer(n int64) heap.Value        { return d.M.Rules.Wrap(n) }
func (d defaults) Text(text string) heap.Value       { return d.M.Heap.String(text) }
func (d defaults) Symbol(name string) heap.Value     { return d.M.Heap.Intern(name) }
func (defaults) Character(c byte) heap.Value         { return heap.Int(int32(c)) }
func (d defaults) ErrorValue(code string) heap.Value { return d.M.Language.Symbol(code) }
func (defaults) ErrorCode(heap.Value) string         { return "" }

func (d defaults) List(items []heap.Value, tail heap.Value) heap.Value {
	return d.M.Heap.ListOnto(items, tail)
}

func (d defaults) Items(v heap.Value) ([]heap.Value, bool) {
	items, tail, ok := d.M.Heap.Items(v)
	return items, ok && tail == heap.Empty
}

func (defaults) Float(float64) (heap.Value, bool) { return 0, false }
func (defaults) Unquote(v heap.Value) heap.Value  { return v }

func (d defaults) Global(name string) (heap.Value, bool) {
	symbol, ok := d.M.Heap.Lookup(name)
	if !ok || !d.M.Heap.HasValue(symbol) {
		return 0, false
	}
	return d.M.Heap.Get(symbol), true
}

func (d defaults) SetGlobal(symbol, v heap.Value) bool {
	if d.M.Heap.IsBuiltin(symbol) || symbol == d.M.Rules.True {
		return false
	}
	d.M.Heap.Set(symbol, v)
	return true
}

func (defaults) CanCall(string) bool { return true }

func (defaults) Extras() vm.Extras { return vm.Extras{} }

// Predefine gives a symbol a value that belongs to the dialect, not to the program.
func (d defaults) Predefine(symbol, v heap.Value) {
	d.M.Heap.Set(symbol, v)
	d.M.Heap.SetBuiltin(symbol, true)
}

// Echo prints a form's value on a line of its own, if the job is a REPL's.
func (d defaults) Echo(job *vm.Job) {
	if job.Mode == vm.Prompt {
		d.M.FreshLine()
		d.M.Print(d.M.Language.Show(job.Value, vm.MaxShown) + "\n")
	}
}
