package shrink

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's function table: pcHeader and moduledata in runtime/symtab.go, and _func
// in runtime/runtime2.go.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	// Offsets in pcHeader.
	functionCount, namesOffset, valuesOffset, indexOffset = 8, 32, 56, 64
	// The offset in moduledata of the pointer to the functions' data.
	dataPointer = 320
	// Offsets in _func, which is followed by offsets into values, and then by offsets into data.
	nameField, argumentsField, frameField, fileField, lineField = 4, 8, 16, 20, 24
	valueCountField, unitField, startLineField, dataCountField  = 28, 32, 36, 43
	recordSize                                                  = 44

	// The index has a function's number and the offset of its record.
	indexEntrySize = 8
)

var little = binary.LittleEndian

// functionTable has the addresses of the table's parts. Each function has a record. That refers to its name, to
// its values (tables of a number for each position, such as the frame's size) and to its data (such as stack maps).
type functionTable struct {
	memory                     []byte
	count                      int
	names, values, index, data int
}

func findFunctionTable(memory []byte) *functionTable {
	if bytes.Count(memory, []byte(tableMagic)) != 1 {
		panic("cannot find the function table")
	}
	word := func(at int) int { return int(little.Uint64(memory[at:])) }
	header := bytes.Index(memory, []byte(tableMagic))
	t := &functionTable{
		memory: memory, count: word(header + functionCount),
		names: header + word(header+namesOffset), values: header + word(header+valuesOffset), index: header + word(header+indexOffset),
	}
	// The moduledata begins with pointers to the header and to the names.
	module := bytes.Index(memory, little.AppendUint64(little.AppendUint64(nil, uint64(header)), uint64(t.names)))
	if module < 0 {
		panic("cannot find the moduledata")
	}
	t.data = word(module + dataPointer)
	return t
}

func (t *functionTable) get(at int) int { return int(little.Uint32(t.memory[at:])) }
func (t *functionTable) set(at, n int)  { little.PutUint32(t.memory[at:], uint32(n)) }

// record gives the address of a function's _func.
func (t *functionTable) record(i int) int { return t.index + t.get(t.index+indexEntrySize*i+4) }
