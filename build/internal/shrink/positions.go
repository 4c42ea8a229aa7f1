package shrink

import "slices"

// A return address holds a position in its function, and the br_table says in which part each position
// lies. Those tables are all different. If the positions in part k are 4k to 4k+3, they all read 0, 1, 2
// and so on. That leaves room for two return addresses in a part, each with the position before it,
// where the runtime looks up the call.
const (
	partShift = 2
	unused    = -1
)

// renumber does so for function i, unless it does not fit, and notes for packValues what each position was.
func (t *functionTable) renumber(i int, code []instruction) []instruction {
	at := dispatchTable(code)
	// The runtime knows some positions in its assembly functions by number, and where the last function ends.
	if at < 0 || i >= t.count-1 || t.memory[t.record(i)+flagsField]&isAssembly != 0 {
		return code
	}
	table, number := code[at].table, int64(t.get(t.record(i)))
	old := slices.Repeat([]int64{unused}, int(slices.Max(table)+1)<<partShift)
	fits := true
	move := func(position int64) int64 {
		slot := table[position] << partShift
		if old[slot] != unused && old[slot] != position {
			slot += 2
		}
		fits = fits && (old[slot] == unused || old[slot] == position)
		if old[slot] = position; slot > 0 {
			old[slot-1] = position - 1
		}
		return slot
	}
	move(0)
	deferred := move(int64(t.get(t.record(i) + deferField)))
	out := slices.Clone(code)
	for j := range code {
		if isPush(code[j:]) {
			address := &out[j+pushedAddress].n
			fits = fits && *address>>positionBits == number
			*address = number<<positionBits + move(*address%(1<<positionBits))
		} else if isJump(code[j:]) {
			out[j].n = table[code[j].n] << partShift
		}
	}
	if !fits || len(old) >= 1<<positionBits {
		return code
	}
	t.set(t.record(i)+deferField, int(deferred))
	t.oldPositions[i] = old

	out[at].table = make([]int64, len(old)>>partShift)
	for _, part := range table {
		out[at].table[part] = part
	}
	return slices.Insert(out, at, instruction{op: opConst32, n: partShift}, instruction{op: opShiftRight32})
}

// renumberValues rewrites a table of values by position. Each pair in it is a change of the value, in
// zigzag form, and the number of positions that have it.
func renumberValues(table string, old []int64) string {
	var values []int64
	r := reader{[]byte(table)}
	for value := int64(-1); len(r.rest) > 1; {
		change := r.unsigned()
		value += change>>1 ^ -(change & 1)
		values = append(values, slices.Repeat([]int64{value}, int(r.unsigned()))...)
	}
	var out []byte
	written, value, start := int64(-1), values[0], 0
	endRun := func(end int) {
		change := value - written
		out, written, start = appendUnsigned(appendUnsigned(out, change<<1^change>>63), int64(end-start)), value, end
	}
	for position, was := range old {
		if was != unused && values[was] != value {
			endRun(position)
			value = values[was]
		}
	}
	endRun(1<<positionBits - 1) // The same end for all makes more of them equal.
	return string(append(out, 0))
}
