package tunix

import (
	"errors"
	"io/fs"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

func channelOperations() []*operation {
	return []*operation{
		builtin("in", in),
		builtin("read", read),
		library("putback", putBack),
		builtin("eof", func(l *language, _ []heap.Value) heap.Value { return l.M.Rules.Truth(l.open[l.watched].ended) }),
		builtin("open", open, symbolic, symbolic).WithOptional(1),
		builtin("err", func(l *language, _ []heap.Value) heap.Value {
			if l.openError == 0 {
				return heap.Empty
			}
			return heap.Int(l.openError)
		}),
		onChannel("setin", " for reading", func(d direction) bool { return d == reading }, func(l *language, n int) heap.Value {
			l.selectInput(n)
			if n != standardInput {
				l.watched = n
			}
			return heap.Int(int32(n))
		}),
		onChannel("setout", " for writing", func(d direction) bool { return d == writing }, func(l *language, n int) heap.Value {
			l.selectOutput(n)
			return heap.Int(int32(n))
		}),
		onChannel("close", "", func(d direction) bool { return d != closed }, func(l *language, n int) heap.Value {
			l.close(n)
			return heap.Empty
		}),
		builtin("load", load, symbolic),
	}
}

// onChannel declares an operation on a channel that is open in a fitting way.
func onChannel(name, how string, fits func(direction) bool, fn func(l *language, n int) heap.Value) *operation {
	return builtin(name, func(l *language, args []heap.Value) heap.Value {
		n := int(args[0].Int())
		if n < 0 || n >= len(l.open) || !fits(l.open[n].direction) {
			return l.M.Fail(errChannel, name+": channel "+strconv.Itoa(n)+" is not open"+how)
		}
		return fn(l, n)
	}, number)
}

func in(l *language, _ []heap.Value) heap.Value {
	c, err := l.nextByte()
	if errors.Is(err, simmem.ErrWait) {
		return l.M.Wait()
	}
	return l.Character(c)
}

func read(l *language, _ []heap.Value) heap.Value {
	unread, more := l.unread()
	text := *unread
	r := syntax.Reader{Grammar: l.M.Dialect.Grammar, Source: &syntax.Source{Text: text, Hidden: true}}
	node, problem := r.Read()
	form, err := nothing, (*vm.Error)(nil)
	if node.Kind != syntax.End {
		form, err = l.datum(&node, problem, text, &r.Offset)
	}
	l.h.Work += r.Offset
	if more && r.Offset == len(text) && node.Kind != syntax.List {
		return l.M.Wait() // The expression may go on.
	}
	l.take(r.Offset, node.Kind == syntax.End)
	if err != nil {
		return l.M.Fail("bad-input", "read: "+err.Message)
	}
	return form.Value
}

func putBack(l *language, _ []heap.Value) heap.Value {
	ch := &l.open[l.input]
	if ch.fromLast == "" || ch.ended {
		return heap.Empty
	}
	if text, _ := l.unread(); *text == ch.fromLast[1:] {
		*text = ch.fromLast
	} else {
		*text = ch.fromLast[:1] + *text
	}
	ch.fromLast = ""
	return heap.Empty
}

// The numbers that err gives, which are those of Commodore's KERNAL.
const (
	fileNotFound     = 4
	deviceNotPresent = 5
)

func open(l *language, args []heap.Value) heap.Value {
	ch, request := channel{direction: reading, path: l.nameOf(args[0])}, vm.ReadFile
	if len(args) == 2 && l.nameOf(args[1]) == "w" {
		ch.direction, request = writing, vm.WriteFile
	} else if len(args) == 2 && l.nameOf(args[1]) != "r" {
		return l.M.Fail(errChannel, "open: want the mode r or w, got "+l.Describe(args[1]))
	}
	n := slices.IndexFunc(l.open, func(ch channel) bool { return ch.direction == closed })
	if n < 0 && len(l.open) == channelCount {
		l.openError = deviceNotPresent
		return heap.Empty
	}
	answer, ok := l.M.Ask(vm.Request{Kind: request, Path: ch.path})
	switch {
	case !ok:
		return l.M.Wait()
	case errors.Is(answer.Err, fs.ErrNotExist) && ch.direction == reading:
		l.openError = fileNotFound
		return heap.Empty
	case answer.Err != nil:
		l.openError = deviceNotPresent
		return heap.Empty
	case n < 0:
		n, l.open = len(l.open), append(l.open, channel{})
	}
	ch.unread = answer.Text
	if ch.direction == reading {
		l.watched = n
	}
	l.open[n], l.openError = ch, 0
	return heap.Int(int32(n))
}

// deepestSelfLoad leaves room for a file that loads itself on purpose, and stops one that never ends.
const deepestSelfLoad = 100

func load(l *language, args []heap.Value) heap.Value {
	path, loading := l.nameOf(args[0]), 0
	for _, job := range l.M.Jobs() {
		if job.Source.Name == path {
			loading++
		}
	}
	if loading >= deepestSelfLoad {
		return l.M.Fail(errFile, "load: "+path+" loads itself: recursion through "+vm.Plural(loading, "load"))
	}
	answer, ok := l.M.Ask(vm.Request{Kind: vm.ReadSource, Path: path})
	switch {
	case !ok:
		return l.M.Wait()
	case answer.Err != nil:
		return l.M.Fail(errFile, "load: cannot open "+path+": "+answer.Reason())
	case len(answer.Text) > syntax.MaxSource:
		return l.M.Fail(errFile, "load: "+syntax.Oversized(path))
	}
	return l.M.Load(vm.Job{Source: &syntax.Source{Name: path, Text: answer.Text}})
}
