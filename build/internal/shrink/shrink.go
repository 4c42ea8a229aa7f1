// Package shrink makes a WebAssembly file from Go's linker smaller to download and quicker to run.
// General optimisers take minutes on such a file and gain little, because they cannot touch what is
// peculiar to Go: jumps through a dispatch table, return addresses, and tables that only crash reports read.
//
// Each pass changes only the exact shapes that it knows, and leaves the rest as it is.
package shrink

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

const header = "\x00asm\x01\x00\x00\x00"

const (
	customSection, typeSection, importSection, functionSection = 0, 1, 2, 3
	startSection, codeSection, dataSection                     = 8, 10, 11
)

// vector is a section: a count and so many items. In the start section the count is a function's index.
type vector struct {
	count int64
	items []byte
}

// add appends an item and gives its index.
func (v *vector) add(item []byte) int64 {
	v.items = append(v.items, item...)
	v.count++
	return v.count - 1
}

type sections [dataSection + 1]vector

// declare adds a function's type and gives the function's index. Go imports nothing but functions.
func (s *sections) declare(signature []byte) int64 {
	return s[importSection].count + s[functionSection].add(appendUnsigned(nil, s[typeSection].add(signature)))
}

// Module gives a module that behaves like the one given, except that Go's crash reports name no functions or lines.
func Module(module []byte) (shrunk []byte, err error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, errors.New("this is not WebAssembly")
	}
	// Reading past the end panics, which spares every read its own check.
	defer func() {
		if cause := recover(); cause != nil {
			shrunk, err = nil, fmt.Errorf("this is not WebAssembly as Go's linker writes it: %v", cause)
		}
	}()
	var s sections
	for r := (reader{slices.Clip(module[len(header):])}); len(r.rest) > 0; {
		if id, content := r.byte(), (reader{r.sized()}); id != customSection {
			s[id].count = content.unsigned()
			s[id].items = content.rest
		}
	}
	memory := readMemory(s[dataSection])
	table := findFunctionTable(memory)
	s.shrinkCode(&table)
	if table.count > 0 {
		table.blankTracebacks()
		s.startWith(table.deferCounting())
	}
	s[dataSection] = writeMemory(memory)
	shrunk = []byte(header)
	for id, v := range s {
		if v.count > 0 {
			shrunk = appendSized(append(shrunk, byte(id)), append(appendUnsigned(nil, v.count), v.items...))
		}
	}
	return shrunk, nil
}

func (s *sections) shrinkCode(table *functionTable) {
	var code vector
	push, bodies := s.declare(pushType()), reader{s[codeSection].items}
	for i := range int(s[codeSection].count) {
		code.add(appendSized(nil, shrinkFunction(bodies.sized(), push, table, i)))
	}
	code.add(appendSized(nil, pushBody()))
	s[codeSection] = code
}

// startWith makes the module run some code, which has two locals, before anything else.
func (s *sections) startWith(code []instruction) {
	s[startSection].count = s.declare([]byte{functionType, 0, 0})
	s[codeSection].add(appendSized(nil, appendInstructions([]byte{1, 2, i32}, append(code, instruction{op: opEnd}))))
}

func shrinkFunction(body []byte, push int64, table *functionTable, i int) []byte {
	r := reader{body}
	locals := bytes.Clone(r.locals())
	// Only the runtime's few functions in assembly have other locals than the stack pointer first.
	if len(locals) < 3 || locals[1] != 1 || locals[2] != i32 {
		return body
	}
	code := shortAddresses(table.renumber(i, directJumps(shareNilAddresses(r.instructions()))))
	if short, number := shortCalls(code, push); number != 0 {
		locals[1]++
		code = append([]instruction{{op: opConst32, n: number}, {op: opSet, n: functionNumber}}, short...)
	}
	return appendInstructions(locals, code)
}
