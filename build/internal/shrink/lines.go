package shrink

import (
	"bytes"
	"encoding/binary"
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
	funcTables     = 44
)

// dropLineNumbers zeroes what only tells a traceback the file and line, a tenth of the
// download, which no linker flag leaves out. What the collector, stack growth and recover
// need stays, and so do functions' names. A table of an unknown layout is left alone.
func dropLineNumbers(memory []byte) {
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
		for j := range word(record, funcTableCount) {
			keep(word(record, funcTables+4*j))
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
