package shrink

import (
	"bytes"
	"encoding/binary"
	"runtime"
	"strings"
)

// The layout of the runtime's function table: pcHeader and moduledata in runtime/symtab.go, and _func
// in runtime/runtime2.go.
const (
	knownLayout = "go1.26"
	tableMagic  = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	// Offsets in pcHeader.
	functionCount, namesOffset, valuesOffset, indexOffset = 8, 32, 56, 64
	// Offsets in moduledata.
	bucketsPointer, dataPointer = 152, 320
	// Offsets in _func, which is followed by offsets into values, and then by offsets into data.
	nameField, argumentsField, frameField, fileField, lineField = 4, 8, 16, 20, 24
	valueCountField, unitField, startLineField, dataCountField  = 28, 32, 36, 43
	deferField, flagsField                                      = 12, 41
	isAssembly                                                  = 4
	recordSize                                                  = 44

	// The index has a function's number and the offset of its record.
	indexEntrySize = 8
	// Each bucket says at which function to start a search.
	bucketSize, bucketsPerFunction = 20, 16
)

var little = binary.LittleEndian

// functionTable has the addresses of the table's parts.
type functionTable struct {
	memory                              []byte
	count                               int
	names, values, index, buckets, data int
	// oldPositions has, for each function that was renumbered, what each new position was.
	oldPositions map[int][]int64
}

// findFunctionTable gives a table of no functions with another release of Go, whose table may differ.
func findFunctionTable(memory []byte) (t functionTable) {
	if bytes.Count(memory, []byte(tableMagic)) != 1 || !strings.HasPrefix(runtime.Version(), knownLayout) {
		return t
	}
	word := func(at int) int { return int(little.Uint64(memory[at:])) }
	header := bytes.Index(memory, []byte(tableMagic))
	t = functionTable{
		oldPositions: map[int][]int64{}, memory: memory, count: word(header + functionCount),
		names: header + word(header+namesOffset), values: header + word(header+valuesOffset), index: header + word(header+indexOffset),
	}
	module := bytes.Index(memory, little.AppendUint64(little.AppendUint64(nil, uint64(header)), uint64(t.names)))
	if module < 0 {
		return functionTable{}
	}
	t.buckets, t.data = word(module+bucketsPointer), word(module+dataPointer)
	return t
}

func (t *functionTable) get(at int) int { return int(little.Uint32(t.memory[at:])) }
func (t *functionTable) set(at, n int)  { little.PutUint32(t.memory[at:], uint32(n)) }

// record gives the address of a function's _func.
func (t *functionTable) record(i int) int { return t.index + t.get(t.index+indexEntrySize*i+4) }

// deferCounting clears the index, the buckets and the number in each record, which merely count up and yet
// compress badly. It gives the code that puts them back when the module starts.
func (t *functionTable) deferCounting() (start []instruction) {
	records, first := make([]int, t.count), t.get(t.index)
	for i := range records {
		records[i] = t.record(i)
		if t.get(records[i]) != first+i || t.get(t.buckets+i*bucketsPerFunction*bucketSize) != i || i > 0 && records[i] != t.recordAfter(records[i-1]) {
			return nil
		}
	}
	// The last function may have fewer buckets, so it stays as it is.
	last := t.count - 1
	for _, record := range records[:last] {
		t.set(record, 0)
	}
	clear(t.memory[t.index:][:last*indexEntrySize])
	clear(t.memory[t.buckets:][:last*bucketsPerFunction*bucketSize])

	const i, record = 0, 1
	get := func(local int64) instruction { return instruction{op: opGet, n: local} }
	number := func(n int) instruction { return instruction{op: opConst32, n: int64(n)} }
	access := func(op byte, offset int) instruction {
		return instruction{op: op, raw: appendUnsigned([]byte{0}, int64(offset))}
	}
	add, multiply := instruction{op: opAdd32}, instruction{op: opMultiply32}
	start = []instruction{
		number(records[0] - t.index), {op: opSet, n: record}, {op: opLoop, n: noResult},
		get(record), get(i), number(first), add, access(opStore32, t.index),
		get(i), number(indexEntrySize), multiply, get(i), number(first), add, access(opStore32, t.index),
		get(i), number(indexEntrySize), multiply, get(record), access(opStore32, t.index+4),
	}
	for bucket := range bucketsPerFunction {
		start = append(start, get(i), number(bucketsPerFunction*bucketSize), multiply, get(i), access(opStore32, t.buckets+bucket*bucketSize))
	}
	return append(start,
		get(record), access(opLoad32, t.index+valueCountField), get(record), access(opLoadByte, t.index+dataCountField), add,
		number(4), multiply, get(record), add, number(recordSize+7), add, number(-8), instruction{op: opAnd32}, instruction{op: opSet, n: record},
		get(i), number(1), add, instruction{op: opTee, n: i}, number(last), instruction{op: opSub32}, instruction{op: opBrIf}, instruction{op: opEnd},
	)
}

func (t *functionTable) recordAfter(record int) int {
	size := recordSize + 4*(t.get(record+valueCountField)+int(t.memory[record+dataCountField]))
	return t.index + (record-t.index+size+7)&^7
}
