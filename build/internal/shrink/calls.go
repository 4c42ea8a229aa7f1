package shrink

import "cmp"

// Go's functions keep the stack pointer in global 0 and a copy in local 1. Before each call they push
// its return address, which is the function's number and a position:
//
//	local.get SP  i32.const 8  i32.sub  local.tee SP  global.set SP
//	local.get SP  i64.const ADDRESS  i64.store
//
// After it they reload SP, and return 1 if the callee has, because the goroutine is being suspended.
const (
	stackPointer = 1
	// functionBase is a local that shortCalls adds. It has the return address for position 0.
	functionBase = 2

	pushLength, pushedAddress = 8, 6
	positionBits              = 16
)

func isPush(code []instruction) bool {
	if !startsWith(code, opGet, opConst32, opSub32, opTee, opGlobalSet, opGet, opConst64, opStore64) || code[0].n != stackPointer || code[1].n != 8 {
		return false
	}
	// The same instructions could open a frame of one word, but then no call would follow them.
	call := code[pushLength:]
	return startsWith(call, opCall) || startsWith(call, opConst32, opCall) || startsWith(call, opConst64, opShiftRight64, opWrap)
}

// A check for nil is "i64.eqz if", a push, a call (with its argument 0) that panics, what follows any call, and "end".
const (
	nilCheckCall   = 2 + pushLength + 1
	nilCheckLength = nilCheckCall + 5
)

func isNilCheck(code []instruction) bool {
	return startsWith(code, opIsZero64, opIf) && isPush(code[2:]) && startsWith(code[nilCheckCall:], opCall, opGlobalGet, opSet, opBrIf, opEnd)
}

// shareNilAddresses gives all checks for nil the return address of the first. The call never returns,
// so its address serves only to find the function and the size of its frame.
func shareNilAddresses(code []instruction) []instruction {
	var shared int64
	for i := range code {
		if isNilCheck(code[i:]) {
			address := &code[i+2+pushedAddress].n
			shared = cmp.Or(shared, *address)
			*address = shared
		}
	}
	return code
}

// pushType and pushBody make a function that pushes the address for a function's base and a position.
func pushType() []byte { return []byte{functionType, 2, i32, i32, 0} }

func pushBody() []byte {
	return appendInstructions([]byte{0}, []instruction{
		{op: opGlobalGet}, {op: opConst32, n: 8}, {op: opSub32}, {op: opGlobalSet}, {op: opGlobalGet},
		{op: opGet}, {op: opGet, n: 1}, {op: opAdd32}, {op: opExtend}, {op: opStore64, raw: []byte{3, 0}}, {op: opEnd},
	})
}

// shortCalls makes the calls of all functions alike, which is what compression needs. It gives the
// function's base, which the caller must put in a new local, or 0 if it has changed nothing.
//
// The function push pushes the return addresses. A hot function does that in place, since a second call for each
// would make it slower.
func shortCalls(code []instruction, push int64, hot bool) (out []instruction, base int64) {
	unwinds := startsWith(code[max(0, len(code)-3):], opEnd, opConst32, opEnd)
	var depth int64
	split := func(address int64) {
		position := address % (1 << positionBits)
		base = address - position
		out = append(out, instruction{op: opGet, n: functionBase}, instruction{op: opConst32, n: position})
	}
	for i := 0; i < len(code); i++ {
		switch in := code[i]; {
		case isNilCheck(code[i:]):
			out = append(out, in, code[i+1])
			split(code[i+2+pushedAddress].n)
			out = append(out, instruction{op: opCall, n: push}, code[i+nilCheckCall-1], code[i+nilCheckCall], instruction{op: opReturn}, instruction{op: opEnd})
			i += nilCheckLength - 1
		case isPush(code[i:]) && !hot:
			split(code[i+pushedAddress].n)
			out = append(out, instruction{op: opCall, n: push})
			i += pushLength - 1
		case isPush(code[i:]):
			out = append(out, code[i:i+pushedAddress]...)
			split(code[i+pushedAddress].n)
			out = append(out, instruction{op: opAdd32}, instruction{op: opExtend}, code[i+pushLength-1])
			i += pushLength - 1
		case in.op == opBrIf && in.n == depth-1 && unwinds:
			// This branch leads to the function's final return. Its depth differs at each call, so return here instead.
			out = append(out, instruction{op: opIf, n: noResult}, code[len(code)-2], instruction{op: opReturn}, instruction{op: opEnd})
		default:
			if in.op >= opGet && in.op <= opTee && in.n >= functionBase {
				in.n++
			}
			out, depth = append(out, in), depth+in.nesting()
		}
	}
	return out, base
}

// shortAddresses turns an address that is widened, added to and narrowed again into a plain sum, and
// that into the offset of a store to the stack where it can.
func shortAddresses(code []instruction) (out []instruction) {
	for i := 0; i < len(code); i++ {
		if !startsWith(code[i:], opExtend, opConst64, opAdd64, opWrap) {
			out = append(out, code[i])
			continue
		}
		offset, rest := code[i+1].n, code[i+4:]
		value := simpleValue(rest)
		if store := rest[value]; code[i-1].op == opGet && code[i-1].n == stackPointer && offset >= 0 && offset < 1<<20 &&
			value > 0 && store.op >= opStore32 && store.op <= opStoreLast && store.raw[1] == 0 {
			out = append(append(out, rest[:value]...), instruction{op: store.op, raw: appendUnsigned([]byte{store.raw[0]}, offset)})
			i += 4 + value
		} else {
			out = append(out, instruction{op: opConst32, n: int64(int32(offset))}, instruction{op: opAdd32})
			i += 3
		}
	}
	return out
}

// simpleValue gives the length of the instructions at the start of code that push a variable or a constant, or 0.
func simpleValue(code []instruction) int {
	switch {
	case startsWith(code, opGet, opLoad64):
		return 2
	case startsWith(code, opGet), startsWith(code, opConst64):
		return 1
	}
	return 0
}
