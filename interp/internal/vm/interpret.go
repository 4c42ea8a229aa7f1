package vm

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// areas has the address of each Area's first word.
type areas [4]unsafe.Pointer

// at skips the bounds check. The Builder makes only operands that exist, and a frame is entered only
// if the stack has room for all of its registers.
func (a *areas) at(o bytecode.Operand) *heap.Value { return (*heap.Value)(unsafe.Add(a[o&3], o&^7)) }

// advance gives the instruction that is n further on, without a bounds check.
func advance(in *bytecode.Instr, n int32) *bytecode.Instr {
	return (*bytecode.Instr)(unsafe.Add(unsafe.Pointer(in), int(n)*int(unsafe.Sizeof(*in))))
}

func first(words []heap.Value) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(words)) }

// interpret is the dispatch loop. It knows only the common case of each instruction; at any other it
// reports that it is stuck, and leaves the instruction to Execute. Otherwise it stops after the jump, call or return
// that uses up the fuel, which is the number of steps that it may take.
//
// It is one function without calls because in Go's WebAssembly every call, like every jump, goes
// through a dispatch table and sends the variables to memory.
func (m *Machine) interpret(fuel int64) (left int64, stuck bool) {
	var (
		h      = m.Heap
		f      = m.Top()
		in     = f.Instr()
		unused = (64 - m.Rules.IntBits) & 63
		w      = areas{first(m.Stack[f.Base:]), first(f.Code.Constants), first(h.SymbolValues)}
		n      int64 // an arithmetic result
		x, y   float64
		holds  bool // a test's answer
		v      heap.Value
	)
	for {
		// Every instruction has a B that can be read, since 0 is register 0.
		b := *w.at(in.B)
		switch in.Op {
		case bytecode.OpMove:
			v = b
			goto storeUsual
		case bytecode.OpAdd:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 {
				goto floats
			}
			n = int64(b.Int()) + int64(v.Int())
			goto storeInteger
		case bytecode.OpSubtract:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 {
				goto floats
			}
			n = int64(b.Int()) - int64(v.Int())
			goto storeInteger
		case bytecode.OpMultiply:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 {
				goto floats
			}
			n = int64(b.Int()) * int64(v.Int())
			goto storeInteger
		case bytecode.OpDivide, bytecode.OpRemainder, bytecode.OpModulo:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 || v == 0 {
				goto otherOperands
			}
			if in.Op == bytecode.OpDivide {
				n = int64(b.Int()) / int64(v.Int())
			} else {
				n = int64(b.Int()) % int64(v.Int())
				if in.Op == bytecode.OpModulo && n*int64(v.Int()) < 0 {
					n += int64(v.Int())
				}
			}
			goto storeInteger
		case bytecode.OpQuotient:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 {
				goto floats
			}
			goto uncommon
		case bytecode.OpAnd, bytecode.OpOr, bytecode.OpXor:
			v = *w.at(in.C)
			if (b^v)>>32 != 0 || !in.Mask.Has(b) {
				goto uncommon
			}
			switch in.Op {
			case bytecode.OpAnd:
				v &= b
			case bytecode.OpOr:
				v |= b
			default:
				v = b ^ heap.Value(v.Index())
			}
			goto store
		case bytecode.OpCons:
			v = *w.at(in.C)
			if b.IsUnusual() || v.IsUnusual() || h.FreeCell == 0 {
				goto uncommon
			}
			cell := &h.Cells[h.FreeCell]
			*w.at(in.A), h.FreeCell = heap.Make(heap.KindCons, h.FreeCell), cell.Cdr.Index()
			*cell = heap.Cell{Car: b, Cdr: v}
			in = advance(in, 1)
			continue
		case bytecode.OpCar:
			if !b.Is(heap.KindCons) {
				goto otherOperands
			}
			v = h.Cells[b.Index()].Car
			goto storeUsual
		case bytecode.OpCdr:
			if !b.Is(heap.KindCons) {
				goto otherOperands
			}
			v = h.Cells[b.Index()].Cdr
			goto storeUsual
		case bytecode.OpChar:
			v = *w.at(in.C)
			if !b.Is(heap.KindString) || v >= heap.Value(h.Lengths[b.Index()]) {
				goto uncommon
			}
			v = heap.Char(h.Text[heap.Value(b.Index())*heap.FragmentSize+v])
			goto store
		case bytecode.OpCharCode:
			if !b.Is(heap.KindChar) {
				goto uncommon
			}
			v = heap.Value(b.Index())
			goto store
		case bytecode.OpCompare:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 {
				goto floats
			}
			n = int64(b.Int()) - int64(v.Int())
			holds = uint64(in.Mask)>>((1+n>>63-(-n)>>63)&63)&1 != 0
			goto decide
		case bytecode.OpSame:
			v = *w.at(in.C)
			if (b|v)>>32 != 0 && in.C.Area() != bytecode.InConstant {
				in.Feedback |= bytecode.SawOther
			}
			if (b^v)>>32 == 0 && !in.Mask.Has(b) || (b^v)>>32 != 0 && (!in.Mixed.Has(b) || !in.Mixed.Has(v)) {
				goto otherOperands
			}
			holds = b == v
			goto decide
		case bytecode.OpIs:
			if b.IsUnusual() {
				goto uncommon
			}
			holds = in.Mask.Has(b)
			goto decide
		case bytecode.OpFalsy:
			if !in.Mask.Has(b) {
				goto uncommon
			}
			holds = b == m.Rules.False || b == m.Rules.AlsoFalse
			goto decide
		case bytecode.OpJump:
			goto jump
		case bytecode.OpGuard:
			if b != *w.at(in.C) {
				goto jump
			}
			in = advance(in, 1)
			continue
		case bytecode.OpJumpIfCaptured:
			if f.scope != 0 || f.Code.Fragment {
				goto uncommon
			}
			in = advance(in, 1)
			continue
		case bytecode.OpCount:
			b++
			if b < *w.at(in.C) {
				*w.at(in.A), *w.at(in.B) = b, b
				goto jump
			}
			in = advance(in, 1)
			continue
		case bytecode.OpBind:
			*w.at(in.B), v = *w.at(in.A), b
			goto store
		case bytecode.OpUnbind:
			v = b
			goto store
		case bytecode.OpCallee:
			if known := &m.Callees[CalleeSlot(b, int32(in.C))]; known.Value != b || known.Operands != int32(in.C)+1 {
				goto uncommon
			}
			v = b
			goto store
		case bytecode.OpCall:
			v = *w.at(in.A)
			known := &m.Callees[CalleeSlot(v, int32(in.C))]
			code, base, depth := known.Code, f.Base+int32(in.A>>3)+1, len(m.Frames)
			if known.Value != v || known.Operands != int32(in.C)+1 || m.calls >= m.Limits.Calls ||
				depth >= cap(m.Frames) || depth <= m.ObservedFrames || int(base+code.Registers) >= len(m.Stack) {
				goto uncommon
			}
			f.PC, fuel = in.PC, fuel-int64(in.Steps)
			m.Frames = m.Frames[:depth+1]
			m.calls += int(code.Calls)
			f = &m.Frames[depth]
			*f = Frame{Code: code, Base: base}
			goto enter
		case bytecode.OpTailCall:
			v = *w.at(in.A)
			known := &m.Callees[CalleeSlot(v, int32(in.C))]
			if known.Value != v || known.Operands != int32(in.C)+1 || f.scope != 0 || len(m.Frames) <= m.ObservedFrames ||
				known.Code.Calls != f.Code.Calls || int(f.Base+known.Code.Registers) >= len(m.Stack) {
				goto uncommon
			}
			for i := bytecode.Operand(0); i <= in.C; i++ {
				*w.at((i - 1) << 3) = *w.at(in.A + i<<3)
			}
			f.Code, fuel = known.Code, fuel-int64(in.Steps)
			goto enter
		case bytecode.OpReturn:
			if b.IsUnusual() || f.scope != 0 || f.topLevel || len(m.Frames)-1 <= m.ObservedFrames {
				goto uncommon
			}
			code := f.Code
			for i := len(code.Binds) - 1; i >= 0; i-- {
				*w.at(bytecode.Symbol(code.Binds[i])) = *w.at(bytecode.Register(i))
			}
			*w.at(bytecode.Register(int(code.Result))) = b
			m.calls -= int(code.Calls)
			m.Frames = m.Frames[:len(m.Frames)-1]
			f, fuel = m.Top(), fuel-int64(in.Steps)
			w[bytecode.InRegister], w[bytecode.InConstant] = unsafe.Pointer(&m.Stack[f.Base]), first(f.Code.Constants)
			in = f.Instr()
			fuel += int64(in.Steps)
			in = advance(in, 1)
			if fuel > 0 {
				continue
			}
			goto spent
		default:
			goto uncommon
		}

	storeInteger:
		v = heap.Int(int32(n << unused >> unused))
		if int64(v.Int()) != n && !m.Rules.Wraps {
			goto otherOperands
		}
		*w.at(in.A), in = v, advance(in, 1)
		continue

	floats:
		switch {
		case b.Is(heap.KindFloat) && v.Is(heap.KindFloat):
			x, y, in.Feedback = b.Float(), v.Float(), in.Feedback|bytecode.SawFloats
		case b.Is(heap.KindFloat) && v.Is(heap.KindInt):
			x, y, in.Feedback = b.Float(), float64(v.Int()), in.Feedback|bytecode.SawMixed
		case b.Is(heap.KindInt) && v.Is(heap.KindFloat):
			x, y, in.Feedback = float64(b.Int()), v.Float(), in.Feedback|bytecode.SawMixed
		default:
			goto otherOperands
		}
		switch {
		case in.Op == bytecode.OpAdd:
			x += y
		case in.Op == bytecode.OpSubtract:
			x -= y
		case in.Op == bytecode.OpMultiply:
			x *= y
		case in.Op == bytecode.OpQuotient && y != 0:
			x /= y
		case in.Op == bytecode.OpCompare && (x < y || x > y): // A NaN is left to the builtin.
			holds = in.Mask&bytecode.Less != 0 && x < y || in.Mask&bytecode.Greater != 0 && x > y
			goto decide
		case in.Op == bytecode.OpCompare && x == y:
			holds = in.Mask&bytecode.Equal != 0
			goto decide
		default:
			goto uncommon
		}
		v = heap.Float(x)
		goto store

	storeUsual:
		if v.IsUnusual() {
			goto uncommon
		}
	store:
		*w.at(in.A), in = v, advance(in, 1)
		continue

	decide:
		if !in.Jumps {
			v = m.Rules.Truth(holds)
			goto store
		}
		if holds != in.Sense {
			in = advance(in, 1)
			continue
		}
	jump:
		fuel, in = fuel-int64(in.Steps), advance(in, in.Target-in.PC)
		if fuel > 0 {
			continue
		}
		goto spent

	enter:
		w[bytecode.InRegister], w[bytecode.InConstant] = unsafe.Pointer(&m.Stack[f.Base]), first(f.Code.Constants)
		for i, name := range f.Code.Binds {
			variable, register := w.at(bytecode.Symbol(name)), w.at(bytecode.Register(i))
			*variable, *register = *register, *variable
		}
		in = unsafe.SliceData(f.Code.Instrs)
		if fuel <= 0 {
			goto spent
		}
	}
otherOperands:
	in.Feedback |= bytecode.SawOther
uncommon:
	stuck = true
spent:
	f.PC = in.PC
	return fuel, stuck
}
