package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func predicateOperations() []*operation {
	predicates := []*operation{
		typeTest("atomp", heap.AnyKind&^cons.Kinds),
		typeTest("consp", cons.Kinds),
		typeTest("listp", list.Kinds),
		typeTest("null", heap.KindsOf(heap.KindEmpty)).WithAliases("nullp"),
		typeTest("integerp", integer.Kinds).WithAliases("numberp"),
		typeTest("characterp", character.Kinds),
		typeTest("stringp", text.Kinds).WithAliases("simple-string-p"),
		typeTest("symbolp", typeName.Kinds),
		typeTest("errorp", heap.KindsOf(heap.KindError)),
		declare("functionp", traits{predicate: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
			return heap.Bool(args[0].Is(heap.KindFunction) || lang(m).operation(args[0]) != nil)
		}, anything),
		declare("compiled-function-p", traits{predicate: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
			return heap.Bool(lang(m).operation(args[0]) != nil)
		}, anything),
	}
	// These are there for programs written for Common Lisp.
	for _, name := range []string{
		"arrayp", "vectorp", "simple-vector-p", "bit-vector-p", "simple-bit-vector-p",
		"floatp", "complexp", "rationalp", "realp", "packagep",
	} {
		never := declare(name, traits{pure: true, predicate: true}, func(*vm.Machine, []heap.Value) heap.Value { return heap.False })
		predicates = append(predicates, never.WithForm(func(c *compiler, _ call, d bytecode.Destination) { c.DeliverConst(heap.False, d) }))
	}
	return predicates
}

func typeTest(name string, kinds heap.Kinds) *operation {
	return declare(name, traits{pure: true, predicate: true}, frontend.KindTest(kinds), anything).WithShortcut(bytecode.OpIs, kinds)
}
