package shrink

import "slices"

// Go compiles a function to one nest of blocks with a br_table inside and a loop around:
//
//	loop  block block block  local.get 0  br_table  end  PART 0  end  PART 1  end  PART 2  end
//
// To jump, it puts a number in local 0 and goes round the loop; a goroutine resumes in the same way.
// But the block before a later part is still open, so a jump forward can simply leave that block.

// directJumps rewrites the forward jumps in that way. If most parts are then reached only by direct jumps,
// it takes those parts out of the table, which lets the engine keep their variables in registers.
func directJumps(code []instruction) []instruction {
	at := dispatchTable(code)
	loop := slices.IndexFunc(code, func(in instruction) bool { return in.op == opLoop })
	if loop < 0 || at < loop {
		return code
	}
	table, parts := code[at].table, int64(at-loop-2)
	viaTable := map[int64]bool{table[0]: true}
	out := slices.Clone(code[:at+2])
	// part is the one being read; nested counts the blocks that are open within it.
	var part, nested int64
	for i := at + 2; i < len(code); i++ {
		in, open := code[i], parts-1-part
		switch {
		case open < 0: // The loop has ended.
		case in.op == opEnd && nested == 0:
			part++
		case in.nesting() != 0:
			nested += in.nesting()
		case isCall(in) && nested == 0:
			// A goroutine resumes after a call, or before it if that call runs the deferred ones.
			viaTable[part], viaTable[part+1] = true, true
		case isCall(in) && !isNilCheck(code[max(0, i-nilCheckCall):]):
			viaTable[part] = true // The stack may grow here, and the part then starts again.
		case in.op == opBr && in.n == nested+open:
			jump := code[i-2 : i]
			if !isJump(jump) {
				return code
			}
			if target := table[jump[0].n]; target > part {
				out, in.n = out[:len(out)-2], nested+target-part-1
			} else {
				viaTable[target] = true
			}
		}
		out = tidyBranch(append(out, in))
	}
	if int64(2*len(viaTable)) > parts {
		return out // Few parts could go, and an unchanged table compresses better.
	}
	out[at].table = slices.Clone(table)
	for i, target := range table {
		if !viaTable[target] {
			out[at].table[i] = out[at].table[i-1]
		}
	}
	return out
}

// dispatchTable finds the br_table, or gives -1.
func dispatchTable(code []instruction) int {
	at := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	if at < 2 || !startsWith(code[at-2:], opBlock, opGet) || code[at-1].n != 0 {
		return -1
	}
	return at
}

func isJump(code []instruction) bool { return startsWith(code, opConst32, opSet) && code[1].n == 0 }

func isCall(in instruction) bool { return in.op == opCall || in.op == opCallIndirect }

// tidyBranch shortens the end of some code: a branch to the end that follows it, or an if around a branch.
func tidyBranch(code []instruction) []instruction {
	n := len(code)
	switch {
	case n >= 3 && startsWith(code[n-3:], opIf, opBr, opEnd) && code[n-2].n > 0:
		return append(code[:n-3], instruction{op: opBrIf, n: code[n-2].n - 1})
	case n >= 2 && startsWith(code[n-2:], opBr, opEnd) && code[n-2].n == 0:
		return append(code[:n-2], code[n-1])
	}
	return code
}
