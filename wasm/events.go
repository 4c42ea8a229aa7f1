//go:build js && wasm

package main

import (
	"io"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// events keeps what a slice writes and reports, in order. Handing it over in one go is
// faster than calling JavaScript for each write, and keeps the host's callbacks, which
// may throw or call the machine, out of the middle of a slice.
type events struct {
	list []any // *chunk, or a js.Value
}

type chunk struct {
	Stream string
	Bytes  []byte
}

// report converts at once, so that the time that takes counts against the slice.
func (e *events) report(diagnostic *interp.Error) {
	e.list = append(e.list, toJS(struct{ Diagnostic *interp.Error }{diagnostic}))
}

func (e *events) take() []any {
	list := e.list
	e.list = nil
	return list
}

func (e *events) writer(stream string) io.Writer { return streamWriter{e, stream} }

type streamWriter struct {
	events *events
	stream string
}

func (w streamWriter) Write(data []byte) (int, error) {
	var last *chunk
	if n := len(w.events.list); n > 0 {
		last, _ = w.events.list[n-1].(*chunk)
	}
	if last == nil || last.Stream != w.stream {
		last = &chunk{Stream: w.stream}
		w.events.list = append(w.events.list, last)
	}
	last.Bytes = append(last.Bytes, data...)
	return len(data), nil
}
