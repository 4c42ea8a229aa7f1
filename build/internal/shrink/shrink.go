package shrink

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"
)

const header = "\x00asm\x01\x00\x00\x00"

// The numbers of the sections.
const (
	customSection, typeSection, importSection, functionSection = 0, 1, 2, 3
	codeSection, dataSection                                   = 10, 11
)

// vector is the content of a standard section: a count, and that many items.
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
// If the error is ErrUnknownRelease, it gives the module itself, which is larger but works.
//
// Functions whose names start with one of the prefixes in hot are kept quick at the cost of some bytes.
func Module(module []byte, hot ...string) (shrunk []byte, err error) {
	if err := CheckRelease(module); err != nil {
		return module, err
	}
	defer catchMalformed(&err)
	var s sections
	var custom []byte
	var isHot map[int64]bool
	for id, content := range eachSection(module) {
		whole := content.rest
		switch {
		case id != customSection:
			s[id].count = content.unsigned()
			s[id].items = content.rest
		case string(content.sized()) == "name":
			isHot = functionsNamed(content, hot)
		default:
			custom = appendSized(append(custom, customSection), whole)
		}
	}
	s.shrinkCode(isHot)
	memory := readMemory(s[dataSection])
	findFunctionTable(memory).blankTracebacks()
	s[dataSection] = writeMemory(memory)

	shrunk = []byte(header)
	for id, v := range s {
		if v.count > 0 {
			shrunk = appendSized(append(shrunk, byte(id)), append(appendUnsigned(nil, v.count), v.items...))
		}
	}
	return append(shrunk, custom...), nil
}

// catchMalformed turns a panic into an error. Reading past the end panics, which spares every read its own check.
func catchMalformed(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("this is not WebAssembly as Go's linker writes it: %v", cause)
	}
}

// eachSection gives the number and the content of each section.
func eachSection(module []byte) iter.Seq2[byte, reader] {
	return func(yield func(byte, reader) bool) {
		rest, ok := bytes.CutPrefix(module, []byte(header))
		if !ok {
			panic("the header is missing")
		}
		for r := (reader{slices.Clip(rest)}); len(r.rest) > 0; {
			if !yield(r.byte(), reader{r.sized()}) {
				return
			}
		}
	}
}

// functionsNamed gives the indexes of the functions whose names have one of some prefixes. Go's name section has
// only the names of functions, in which it has put _ for each character but letters, digits and dots.
func functionsNamed(section reader, prefixes []string) map[int64]bool {
	section.byte() // This is the number of the subsection.
	names, found := reader{section.sized()}, map[int64]bool{}
	for range names.unsigned() {
		index, name := names.unsigned(), string(names.sized())
		found[index] = slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
	}
	return found
}

func (s *sections) shrinkCode(isHot map[int64]bool) {
	var code vector
	push, bodies := s.declare(pushType()), reader{s[codeSection].items}
	for i := range s[codeSection].count {
		code.add(appendSized(nil, shrinkFunction(bodies.sized(), push, isHot[s[importSection].count+i])))
	}
	code.add(appendSized(nil, pushBody()))
	s[codeSection] = code
}

// shrinkFunction runs the passes over one function. Push is the index of the function that pushBody makes.
func shrinkFunction(body []byte, push int64, hot bool) []byte {
	r := reader{body}
	locals := bytes.Clone(r.locals())
	// A compiled function's first local is the stack pointer. The few in assembly that differ are left alone.
	if len(locals) < 3 || locals[1] != 1 || locals[2] != i32 {
		return body
	}
	code := shortAddresses(directJumps(shareNilAddresses(r.instructions())))
	if short, base := shortCalls(code, push, hot); base != 0 {
		locals[1]++
		code = append([]instruction{{op: opConst32, n: base}, {op: opSet, n: functionBase}}, short...)
	}
	return appendInstructions(locals, code)
}
