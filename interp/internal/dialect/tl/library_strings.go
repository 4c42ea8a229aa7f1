package tl

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func stringFunctions() []*lexical.Operation {
	return []*lexical.Operation{
		function("single-char", (*language).fromCodePoints, anything),
		function("strlen", func(l *language, args []heap.Value) heap.Value {
			text := l.textsOf(args)[0]
			l.h.Work += len(text)
			return l.Integer(int64(utf8.RuneCountInString(text)))
		}, anything),
		function("strcat", func(l *language, args []heap.Value) heap.Value { return l.join(l.textsOf(args), "") }, anything, anything),
		function("starts-with?", startsWith, anything, anything),
		function("join2", joinWithLast, anything, anything, anything),
		onItems("join", func(l *language, items, separator []heap.Value) heap.Value {
			switch len(items) {
			case 0:
				return l.Symbol("")
			case 1:
				return items[0]
			}
			return joinWithLast(l, append(items, separator[0]))
		}, anything),
	}
}

// textsOf gives the texts of names. Anything else counts as the empty name, and is reported as chars would, once for each type.
func (l *language) textsOf(values []heap.Value) []string {
	texts, reported := make([]string, len(values)), []string{}
	for i, v := range values {
		if v.Is(heap.KindSymbol) {
			texts[i] = l.h.Name(v)
		} else if !slices.Contains(reported, typeName(v)) {
			reported = append(reported, typeName(v))
			l.M.Warn(&vm.Error{Code: errWrongType, Message: charsComplaint + " " + typeName(v)})
		}
	}
	return texts
}

// joinWithLast joins names, of which the last is the separator.
func joinWithLast(l *language, names []heap.Value) heap.Value {
	texts, last := l.textsOf(names), len(names)-1
	return l.join(texts[:last], texts[last])
}

func (l *language) join(texts []string, separator string) heap.Value {
	size := 0
	for _, text := range texts {
		size += len(text) + len(separator)
		if size > l.h.Limits[heap.Objects] {
			return l.M.FailFull(heap.Objects)
		}
	}
	return l.Symbol(strings.Join(texts, separator))
}

func startsWith(l *language, args []heap.Value) heap.Value {
	whole, prefix := args[0], args[1]
	switch t := typeName(whole); {
	case t != nameType && t != listType:
		return l.refuse("starts-with?", "a Name or a List", whole)
	case prefix == heap.Empty || prefix == l.Symbol(""):
		return l.truth(true)
	case t != typeName(prefix):
		return l.refuse("starts-with?", "a prefix that is a "+t+" too", prefix)
	case t == nameType:
		return l.truth(strings.HasPrefix(l.h.Name(whole), l.h.Name(prefix)))
	}
	for whole != heap.Empty && prefix != heap.Empty && equal(l.h, l.h.Car(whole), l.h.Car(prefix)) {
		whole, prefix = l.h.Cdr(whole), l.h.Cdr(prefix)
	}
	return l.truth(prefix == heap.Empty)
}
