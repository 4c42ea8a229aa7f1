package advice

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// maxDepth is the deepest nesting that gets advice. It lets the rules recurse on forms without a deep Go stack.
const maxDepth = 64

// parse reads the text into r.root. Unlike the machine's reader it keeps going after a mistake, and keeps an
// unfinished list, because the text may be half typed.
func (r *review) parse() {
	text, scan := r.source.Text, r.machine.Dialect.Grammar.Scan
	byLine := r.ClosesAtLineEnd != nil && r.ClosesAtLineEnd(text)
	r.root = &form{kind: syntax.List, end: len(text)}
	open, depth, end := r.root, 0, 0
	closeAll := func() {
		for ; open != r.root; open = open.parent {
			open.end, open.unclosed = end, !byLine
		}
		depth = 0
	}
	// Forms are allocated in blocks, because a long text has tens of thousands.
	var block []form
	for t := scan(text, 0); t.Kind != syntax.End; t = scan(text, t.End) {
		if byLine && strings.ContainsAny(text[end:t.Start], "\r\n") {
			closeAll()
		}
		end = t.End
		if t.Kind == syntax.Close {
			for open.kind == syntax.Quote {
				open, depth = open.parent, depth-1
			}
			if open == r.root {
				r.strayCloses = append(r.strayCloses, &form{start: t.Start, end: t.End})
				continue
			}
			open.end, open, depth = end, open.parent, depth-1
		} else {
			if len(block) == 0 {
				block = make([]form, min(64, 1+(len(text)-t.Start)/4))
			}
			f := &block[0]
			block = block[1:]
			r.readToken(f, t, open)
			if f.isList() || f.kind == syntax.Quote {
				open, depth = f, depth+1
				if depth > maxDepth {
					r.dropRest()
					return
				}
				continue
			}
		}
		for open.kind == syntax.Quote {
			open.end, open, depth = end, open.parent, depth-1
		}
	}
	closeAll()
}

// readToken makes f the last item of a list.
func (r *review) readToken(f *form, t syntax.Token, parent *form) {
	f.kind, f.start, f.end, f.parent, f.index = t.Kind, t.Start, t.End, parent, len(parent.items)
	parent.items = append(parent.items, f)
	switch t.Kind {
	case syntax.Open:
		f.kind = syntax.List
		r.lists = append(r.lists, f)
	case syntax.Quote:
		f.name = t.Text
	case syntax.Number, syntax.String:
	default:
		f.name = r.fold(r.text(f))
		if _, ok := r.Constants[f.name]; ok {
			f.kind = constant
		}
	}
}

// dropRest gives up on the top-level form that is being read, and so on whatever the rest of the text defines.
func (r *review) dropRest() {
	last := len(r.root.items) - 1
	for len(r.lists) > 0 && r.lists[len(r.lists)-1].start >= r.root.items[last].start {
		r.lists = r.lists[:len(r.lists)-1]
	}
	r.root.items, r.partial = r.root.items[:last], true
}
