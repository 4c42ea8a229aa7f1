package shrink

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// Go's function table, as in runtime/symtab.go and debug/gosym. The magic number changes with the layout.
const tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Offsets in the table's header, of 64-bit fields.
const (
	headerFunctionCount = 8
	headerUnits         = 40 // the lists of each package's files, followed by the files' names
	headerValues        = 56 // the run-length coded tables that map a program counter to a value
	headerFunctions     = 64
)

// Offsets in a function's record, of 32-bit fields.
const (
	funcStackTable = 16
	funcFileTable  = 20
	funcLineTable  = 24
	funcTableCount = 28
	funcUnit       = 32
	funcStartLine  = 36
	funcDataCount  = 43 // one byte
	funcTables     = 44 // followed by the offsets of the function's data
)

// Indexes from internal/abi.
var (
	tracebackTables = []int{2, 3}    // PCDATA_InlTreeIndex, PCDATA_ArgLiveIndex
	tracebackData   = []int{3, 5, 6} // FUNCDATA_InlTree, FUNCDATA_ArgInfo, FUNCDATA_ArgLiveInfo
)

const noData = math.MaxUint32

// dropTracebackDetail zeroes what tells a traceback the files, lines, arguments and inlined calls:
// an eighth of the download, which no linker flag leaves out. What the collector, stack growth and
// defer need stays, and so do functions' names. A table of an unknown layout is left alone.
func dropTracebackDetail(memory []byte) {
	if bytes.Count(memory, []byte(tableMagic)) != 1 {
		return
	}
	table := memory[bytes.Index(memory, []byte(tableMagic)):]
	header := func(field int) int { return int(binary.LittleEndian.Uint64(table[field:])) }
	word := func(record []byte, field int) int { return int(binary.LittleEndian.Uint32(record[field:])) }
	values, functions := table[header(headerValues):header(headerFunctions)], table[header(headerFunctions):]

	// Functions share value tables, so those that stay are copied out instead of the others being cleared.
	kept := make([]byte, len(values))
	keep := func(offset int) {
		if offset != 0 {
			copy(kept[offset:], values[offset:offset+valueTableSize(values[offset:])])
		}
	}
	for i := range header(headerFunctionCount) {
		record := functions[word(functions, 8*i+4):]
		keep(word(record, funcStackTable))
		tables := word(record, funcTableCount)
		for j := range tables {
			if slices.Contains(tracebackTables, j) {
				binary.LittleEndian.PutUint32(record[funcTables+4*j:], 0)
			}
			keep(word(record, funcTables+4*j))
		}
		for _, j := range tracebackData {
			if j < int(record[funcDataCount]) {
				binary.LittleEndian.PutUint32(record[funcTables+4*(tables+j):], noData)
			}
		}
		for _, field := range []int{funcFileTable, funcLineTable, funcUnit, funcStartLine} {
			clear(record[field : field+4])
		}
	}
	copy(values, kept)
	clear(table[header(headerUnits):header(headerValues)])
}

// valueTableSize measures pairs of varints, up to a zero that is not the first byte.
func valueTableSize(table []byte) (size int) {
	for size == 0 || table[size] != 0 {
		for range 2 {
			_, n := binary.Uvarint(table[size:])
			size += n
		}
	}
	return size
}
