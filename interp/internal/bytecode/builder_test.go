package bytecode

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// shortcut is a builtin of which the builder needs to know nothing more.
type shortcut Shortcut

func (s shortcut) ShortcutFor(int) Shortcut { return Shortcut(s) }
func (shortcut) IsHelper() bool             { return false }

var (
	plus = shortcut{Op: OpAdd}
	less = shortcut{Op: OpCompare, Mask: Less}
)

// fixture is a builder and a variable for it to use.
type fixture struct {
	*Builder
	n syntax.Form
}

func newFixture(wraps bool) fixture {
	h := heap.New(heap.DefaultLimits())
	target := &Target{
		Heap: h, Places: &syntax.Places{},
		Rules:    &Rules{True: heap.True, False: heap.False, AlsoFalse: heap.False, IntBits: 32, Wraps: wraps},
		IsTrue:   func(v heap.Value) bool { return v != heap.False },
		Finished: func(*Code) {},
	}
	return fixture{target.NewBuilder("test"), syntax.Form{Value: h.Intern("n")}}
}

// want finishes the code and compares its instructions, each as its name and operands.
func (f fixture) want(t *testing.T, want ...string) {
	t.Helper()
	code := f.Finish()
	var got []string
	for _, in := range code.Instrs {
		line, letters := in.Op.Info().Name, in.Op.Info().Operands
		if in.Jumps {
			letters = letters[1:] + "t"
		}
		for _, letter := range letters {
			switch o := map[rune]Operand{'a': in.A, 'b': in.B, 'c': in.C}[letter]; {
			case letter == 'n':
			case letter == 't':
				line += fmt.Sprint(" -> ", in.Target)
			case o.Area() == InRegister:
				line += fmt.Sprint(" r", o.Index())
			case o.Area() == InSymbol:
				line += " n"
			default:
				line += fmt.Sprint(" ", code.Constants[o.Index()].Int())
			}
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnAssignmentOfASumIsOneInstruction(t *testing.T) {
	f := newFixture(true)
	f.Global(f.n)
	f.Const(heap.Int(1))
	f.Apply(plus, 2)
	f.SetGlobal(f.n.Value)
	f.Return()
	f.want(t, "add n n 1", "return n")
}

func TestAVariableIsReadBeforeALaterOperandChangesIt(t *testing.T) {
	f := newFixture(true)
	f.Global(f.n)
	f.Const(heap.Int(5))
	f.SetGlobal(f.n.Value)
	f.Apply(plus, 2)
	f.Return()
	f.want(t, "move r0 n", "move n 5", "add r0 r0 n", "return r0")
}

func TestConstantsAreFoldedUnlessTheDialectMustSeeAnOverflow(t *testing.T) {
	for wraps, want := range map[bool][]string{true: {"return -2147483648"}, false: {"add r0 2147483647 1", "return r0"}} {
		f := newFixture(wraps)
		f.Const(heap.Int(math.MaxInt32))
		f.Const(heap.Int(1))
		f.Apply(plus, 2)
		f.Return()
		f.want(t, want...)
	}
}

func TestATestJumpsByItselfAndColdCodeComesLast(t *testing.T) {
	f := newFixture(true)
	seldom, never := f.Label(), f.Label()
	f.Cold(never, func() { f.DeliverConst(heap.Int(3), Returned()) })
	f.Cold(seldom, func() { f.DeliverConst(heap.Int(2), Returned()) })
	f.Global(f.n)
	f.Const(heap.Int(0))
	f.Apply(less, 2)
	f.Deliver(When(true, seldom))
	f.DeliverConst(heap.Int(1), Returned())
	f.want(t, "compare n 0 -> 2", "return 1", "return 2")
}

func TestADynamicBindingOutlastsACallInTailPosition(t *testing.T) {
	f := newFixture(true)
	f.Const(heap.Int(1))
	f.Bind(f.n.Value)
	f.Const(heap.Int(2))
	f.TailCall(0)
	f.want(t, "move r0 1", "bind n r0", "move r1 2", "call r1", "unbind n r0", "return r1")
}

func TestEveryRoundOfALoopTakesAStep(t *testing.T) {
	f := newFixture(true)
	again := f.Label()
	f.PlaceLoop(again)
	f.Jump(again)
	if jump := f.Finish().Instrs[0]; jump.Steps != 1 {
		t.Errorf("the jump counts %d steps", jump.Steps)
	}
}
