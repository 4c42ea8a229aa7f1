package shrink

import (
	"bytes"
	"encoding/binary"
	"runtime"
	"strings"
)

// This file knows the layout of the runtime's function table: pcHeader and moduledata in
// runtime/symtab.go, and _func in runtime/runtime2.go.
const (
	knownLayout = "go1.26"
	tableMagic  = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	// Offsets in pcHeader.
	functionCount, nameTable, valueTable, functionTable = 8, 32, 56, 64
	// Offsets in moduledata.
	bucketsPointer = 152
	// Offsets in _func.
	nameOffset, argumentSize, stackTable, fileTable, lineTable = 4, 8, 16, 20, 24
	valueTableCount, unit, startLine, dataCount, fixedPart     = 28, 32, 36, 43, 44

	unknownArguments = 1 << 31
	noData           = 1<<32 - 1
)

// The numbers of a function's tables and data that serve only tracebacks, or preemption by signals.
const (
	unsafePoints, inlinedAt, liveArgumentsAt = 0, 2, 3
	inlinedCalls, argumentShapes             = 3, 5
	liveArguments                            = 6
)

var little = binary.LittleEndian

// blankTracebacks clears the names, files and lines of functions. It keeps what the collector, defer and
// growing stacks need. With another release of Go, whose tables may differ, it does nothing.
func blankTracebacks(memory []byte) {
	start := bytes.Index(memory, []byte(tableMagic))
	if start < 0 || bytes.Count(memory, []byte(tableMagic)) > 1 || !strings.HasPrefix(runtime.Version(), knownLayout) {
		return
	}
	field := func(at int) int { return int(little.Uint64(memory[start+at:])) }
	t := tables{names: memory[start+field(nameTable) : start+field(valueTable)], values: memory[start+field(valueTable) : start+field(functionTable)]}
	t.oldNames, t.oldValues, t.moved = bytes.Clone(t.names), bytes.Clone(t.values), map[string]uint32{}
	clear(t.names)
	clear(t.values)
	functions := memory[start+field(functionTable):]
	for i := range field(functionCount) {
		t.blank(functions[little.Uint32(functions[8*i+4:]):])
	}
	if module := bytes.Index(memory, little.AppendUint64(little.AppendUint64(nil, uint64(start)), uint64(start+field(nameTable)))); module >= 0 {
		coarsenBuckets(memory[little.Uint64(memory[module+bucketsPointer:]):], field(functionCount))
	}
}

type tables struct {
	names, oldNames, values, oldValues []byte
	// moved has the new offset of each table of values that is kept.
	moved map[string]uint32
	used  uint32
}

func (t *tables) blank(function []byte) {
	if name := little.Uint32(function[nameOffset:]); little.Uint32(function[argumentSize:]) == unknownArguments {
		// The runtime tells such functions apart by name.
		kept, _, _ := bytes.Cut(t.oldNames[name:], []byte{0})
		copy(t.names[name:], kept)
	} else {
		little.PutUint32(function[nameOffset:], 0)
	}
	for _, at := range []int{fileTable, lineTable, unit, startLine} {
		little.PutUint32(function[at:], 0)
	}
	t.keep(function[stackTable:])
	count := int(little.Uint32(function[valueTableCount:]))
	for i := range count {
		if slot := function[fixedPart+4*i:]; i == unsafePoints || i == inlinedAt || i == liveArgumentsAt {
			little.PutUint32(slot, 0)
		} else {
			t.keep(slot)
		}
	}
	for _, i := range []int{inlinedCalls, argumentShapes, liveArguments} {
		if i < int(function[dataCount]) {
			little.PutUint32(function[fixedPart+4*(count+i):], noData)
		}
	}
}

// keep moves the table that a slot points to. It is pairs of numbers, up to a 0 that is not its first.
func (t *tables) keep(slot []byte) {
	if little.Uint32(slot) == 0 {
		return
	}
	start := t.oldValues[little.Uint32(slot):]
	r := reader{start}
	for r.unsigned(); ; {
		if r.unsigned(); r.unsigned() == 0 {
			break
		}
	}
	table := r.since(start)
	if _, ok := t.moved[string(table)]; !ok {
		t.moved[string(table)] = t.used + 1 // Offset 0 stands for no table.
		t.used += uint32(copy(t.values[t.used+1:], table))
	}
	little.PutUint32(slot, t.moved[string(table)])
}

// coarsenBuckets rounds down the hints from which the runtime searches forward for a function. There
// are 16 buckets for each, so that they fill more than a megabyte.
func coarsenBuckets(buckets []byte, functions int) {
	const size, perFunction, stride = 20, 16, 16
	for i := range (functions - 1) * perFunction {
		bucket := buckets[i*size:][:size]
		first := little.Uint32(bucket) / stride * stride
		clear(bucket)
		little.PutUint32(bucket, first)
	}
}
