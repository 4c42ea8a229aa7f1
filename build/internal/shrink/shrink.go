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
	typeSection, importSection, functionSection = 1, 2, 3
	codeSection, dataSection                    = 10, 11
)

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
	shrunk = []byte(header)
	var types, functions int64
	for r := (reader{slices.Clip(module[len(header):])}); len(r.rest) > 0; {
		id, content := r.byte(), r.sized()
		items := reader{content}
		switch count := items.unsigned(); id {
		case typeSection:
			types, content = count, slices.Concat(appendUnsigned(nil, count+1), items.rest, pushType())
		case importSection: // Go imports nothing but functions.
			functions += count
		case functionSection:
			functions, content = functions+count, appendUnsigned(slices.Concat(appendUnsigned(nil, count+1), items.rest), types)
		case codeSection:
			content = appendUnsigned(nil, count+1)
			for range count {
				content = appendSized(content, shrinkFunction(items.sized(), functions))
			}
			content = appendSized(content, pushBody())
		case dataSection:
			content = shrinkData(content)
		}
		shrunk = appendSized(append(shrunk, id), content)
	}
	return shrunk, nil
}

func shrinkFunction(body []byte, push int64) []byte {
	r := reader{body}
	locals := bytes.Clone(r.locals())
	// Only the runtime's few functions in assembly have other locals than the stack pointer first.
	if len(locals) < 3 || locals[1] != 1 || locals[2] != i32 {
		return body
	}
	code := shortAddresses(directJumps(r.instructions()))
	if short, number := shortCalls(code, push); number != 0 {
		locals[1]++
		code = append([]instruction{{op: opConst32, n: number}, {op: opSet, n: functionNumber}}, short...)
	}
	return appendInstructions(locals, code)
}
