package syntax

import (
	"strconv"
	"strings"
)

// Node is an item of source: a list or quote with its Items, or a leaf with its token's Kind and Text.
type Node struct {
	Kind  Kind
	Span  Span
	Text  string
	Items []Node
}

// Cells counts the cons cells that the node takes as data.
func (n *Node) Cells() int {
	count := len(n.Items)
	if n.Kind == Quote {
		count = 2
	}
	for i := range n.Items {
		count += n.Items[i].Cells()
	}
	return count
}

// Problem is why text could not be read.
type Problem int

// The problems.
const (
	Unclosed   Problem = iota + 1 // the text ends inside a list, string or quotation
	StrayClose                    // a ")" with no list open
	TooDeep                       // more than MaxNesting lists
	BadToken
)

// Error is a problem and its place.
type Error struct {
	Problem Problem
	Span    Span
	Message string
}

// Reader reads a source form by form.
type Reader struct {
	Grammar *Grammar
	Source  *Source
	// Offset is where the next form is looked for.
	Offset int
	// Stop, unless 0, is an offset that counts as the end of the text.
	Stop int
}

type openNode struct {
	Node
	start int
}

// Read gives the next form, or a node of kind End. After an error, Offset is past the faulty form.
func (r *Reader) Read() (Node, *Error) {
	node, err := r.readForm()
	if r.Grammar.OneFormPerLine {
		r.skipRestOfLine()
	}
	return node, err
}

func (r *Reader) skipRestOfLine() {
	if end := strings.IndexAny(r.Source.Text[r.Offset:], "\r\n"); end >= 0 {
		r.Offset += end
	} else {
		r.Offset = len(r.Source.Text)
	}
}

func (r *Reader) readForm() (Node, *Error) {
	var open []openNode
	for {
		t := r.scan()
		node := Node{Kind: t.Kind, Span: r.Source.Span(t.Start, t.End), Text: t.Text}
		switch t.Kind {
		case Open, Quote:
			if len(open) == MaxNesting {
				message := "nesting limit reached: lists may be " + strconv.Itoa(MaxNesting) + " deep"
				return r.fail(TooDeep, node.Span, message, open, t.Kind == Open)
			}
			if t.Kind == Open {
				node.Kind = List
			}
			open = append(open, openNode{node, t.Start})
			continue
		case Unterminated:
			return Node{}, &Error{Unclosed, node.Span, t.Text}
		case Malformed:
			return r.fail(BadToken, node.Span, t.Text, open, false)
		case Close, End:
			if len(open) == 0 && t.Kind == End {
				return node, nil
			}
			if len(open) == 0 && r.Grammar.SkipsStrayClose {
				continue
			}
			if err := r.checkClose(t, open); err != nil {
				return Node{}, err
			}
			last := open[len(open)-1]
			if last.Kind == Quote {
				r.Offset = t.Start // The token is for the list around the quote.
			}
			node, open = r.finish(last), open[:len(open)-1]
		}
		for len(open) > 0 && open[len(open)-1].Kind == Quote {
			quote := open[len(open)-1]
			quote.Items = []Node{node}
			node, open = r.finish(quote), open[:len(open)-1]
		}
		if len(open) == 0 {
			return node, nil
		}
		open[len(open)-1].Items = append(open[len(open)-1].Items, node)
	}
}

func (r *Reader) scan() Token {
	text := r.Source.Text
	if r.Stop != 0 {
		text = text[:r.Stop]
	}
	t := r.Grammar.Scan(text, r.Offset)
	r.Offset = t.End
	return t
}

func (r *Reader) finish(n openNode) Node {
	n.Span = r.Source.Span(n.start, r.Offset)
	return n.Node
}

// checkClose says what is wrong, if anything, with t ending the innermost open node.
func (r *Reader) checkClose(t Token, open []openNode) *Error {
	if len(open) == 0 {
		return &Error{StrayClose, r.Source.Span(t.Start, t.End), "unexpected ): this parenthesis closes no list"}
	}
	last := open[len(open)-1]
	switch {
	case last.Kind == Quote && r.Grammar.QuotesNothing:
		return nil
	case last.Kind == Quote && t.Kind == Close:
		r.skipLists(countLists(open) - 1)
		return &Error{BadToken, last.Span, "unexpected ): there is nothing after " + last.Text + " to quote"}
	case t.Kind == Close || last.Kind == List && r.Grammar.ClosesAtEnd:
		return nil
	case countLists(open) == 0:
		return &Error{Unclosed, open[0].Span, "unclosed quotation: there is nothing after " + last.Text + " to quote"}
	}
	return &Error{Unclosed, open[0].Span, "unclosed list: a closing parenthesis is missing" + r.guessMissing(open[0].start)}
}

func (r *Reader) fail(problem Problem, at Span, message string, open []openNode, opens bool) (Node, *Error) {
	depth := countLists(open)
	if opens {
		depth++
	}
	r.skipLists(depth)
	return Node{}, &Error{problem, at, message}
}

func countLists(open []openNode) (n int) {
	for _, node := range open {
		if node.Kind == List {
			n++
		}
	}
	return n
}

func (r *Reader) skipLists(depth int) {
	for depth > 0 {
		switch r.scan().Kind {
		case Open:
			depth++
		case Close:
			depth--
		case End:
			return
		}
	}
}

// Unfinished reports whether a text ends inside a list, string or quotation. A text with an error before that
// point counts as finished, because no further line could mend it.
func (g *Grammar) Unfinished(text string) bool {
	strict := Grammar{Scan: g.Scan, SkipsStrayClose: g.SkipsStrayClose, OneFormPerLine: g.OneFormPerLine}
	r := Reader{Grammar: &strict, Source: &Source{Text: text, Hidden: true}}
	for {
		node, err := r.Read()
		if err != nil {
			return err.Problem == Unclosed
		}
		if node.Kind == End {
			return false
		}
	}
}
