package shrink

import (
	"bytes"
	"maps"
	"slices"
)

const (
	unknownArguments = 1 << 31
	noData           = 1<<32 - 1
)

// The numbers of a function's values and data that serve only tracebacks, or preemption by signals.
const (
	unsafePoints, inlinedAt, liveArgumentsAt    = 0, 2, 3
	inlinedCalls, argumentShapes, liveArguments = 3, 5, 6
)

// blankTracebacks clears the names, files, lines and inlined calls of functions. It keeps what the
// collector, defer and growing stacks need.
func (t *functionTable) blankTracebacks() {
	t.blankNames()
	t.packValues()
	t.blankData()
}

func (t *functionTable) blankNames() {
	names := bytes.Clone(t.memory[t.names:t.values])
	clear(t.memory[t.names:t.values])
	for i := range t.count {
		record := t.record(i)
		if name := t.get(record + nameField); t.get(record+argumentsField) == unknownArguments {
			// The runtime tells such functions apart by name.
			kept, _, _ := bytes.Cut(names[name:], []byte{0})
			copy(t.memory[t.names+name:], kept)
		} else {
			t.set(record+nameField, 0)
		}
		for _, field := range []int{fileField, lineField, unitField, startLineField} {
			t.set(record+field, 0)
		}
	}
}

// packValues keeps only the tables of values that the runtime needs, and equal ones only once. Offset 0 means none.
func (t *functionTable) packValues() {
	old, used, moved := bytes.Clone(t.memory[t.values:t.index]), 1, map[string]int{}
	clear(t.memory[t.values:t.index])
	keep := func(field int) {
		if t.get(field) == 0 {
			return
		}
		table := valueTable(old[t.get(field):])
		if moved[table] == 0 {
			moved[table] = used
			used += copy(t.memory[t.values+used:], table)
		}
		t.set(field, moved[table])
	}
	for i := range t.count {
		record := t.record(i)
		keep(record + frameField)
		for n := range t.get(record + valueCountField) {
			if field := record + recordSize + 4*n; n == unsafePoints || n == inlinedAt || n == liveArgumentsAt {
				t.set(field, 0)
			} else {
				keep(field)
			}
		}
	}
}

// valueTable gives the table at the start of some bytes: pairs of numbers, up to a 0 that is not its first.
func valueTable(start []byte) string {
	r := reader{start}
	r.unsigned()
	for r.unsigned(); r.unsigned() != 0; {
		r.unsigned()
	}
	return string(r.since(start))
}

// blankData clears the data that only tracebacks read. Functions may share data, so each use is looked at first.
func (t *functionTable) blankData() {
	needed := map[int]bool{}
	for i := range t.count {
		record := t.record(i)
		for n := range int(t.memory[record+dataCountField]) {
			field := record + recordSize + 4*(t.get(record+valueCountField)+n)
			offset, needs := t.get(field), n != inlinedCalls && n != argumentShapes && n != liveArguments
			if offset != noData {
				needed[offset] = needed[offset] || needs
			}
			if !needs {
				t.set(field, noData)
			}
		}
	}
	offsets := slices.Sorted(maps.Keys(needed))
	for i := 1; i < len(offsets); i++ {
		if !needed[offsets[i-1]] {
			clear(t.memory[t.data+offsets[i-1] : t.data+offsets[i]])
		}
	}
}
