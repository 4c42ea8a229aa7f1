package syntax

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func scanPlainly(text string, at int) Token {
	return ScanPlain(text, SkipSpace(text, at, true), "'", "();")
}

// readAll gives the text of each form, and for each error a "!" and the text that it points at.
func readAll(grammar Grammar, text string) (results []string) {
	grammar.Scan = scanPlainly
	r := Reader{Grammar: &grammar, Source: &Source{Text: text}}
	for {
		switch node, err := r.Read(); {
		case err != nil:
			results = append(results, "!"+err.Span.Text())
		case node.Kind == End:
			return results
		default:
			results = append(results, node.Span.Text())
		}
	}
}

func TestReadingGoesOnAfterTheFaultyForm(t *testing.T) {
	for _, c := range []struct {
		grammar Grammar
		text    string
		want    []string
	}{
		{Grammar{}, "a ; (note\n'(b c)", []string{"a", "'(b c)"}},
		{Grammar{}, "a ) b", []string{"a", "!)", "b"}},
		{Grammar{SkipsStrayClose: true}, "a ) b", []string{"a", "b"}},
		{Grammar{}, "((a ') b) c", []string{"!'", "c"}},
		{Grammar{QuotesNothing: true}, "(a ') c", []string{"(a ')", "c"}},
		{Grammar{}, "(a (b", []string{"!("}},
		{Grammar{ClosesAtEnd: true}, "(a (b", []string{"(a (b"}},
	} {
		if got := readAll(c.grammar, c.text); !slices.Equal(got, c.want) {
			t.Errorf("%q reads as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestTheLimitOnNestingIsExact(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + strings.Repeat(")", n) }
	if got := readAll(Grammar{}, nested(MaxNesting)); len(got) != 1 || got[0][0] == '!' {
		t.Errorf("at the limit: %.20q", got)
	}
	if got := readAll(Grammar{}, nested(MaxNesting+1)+" next"); !slices.Equal(got, []string{"!(", "next"}) {
		t.Errorf("over the limit: %.20q", got)
	}
}

func TestOnlyATextThatMoreLinesCouldMendIsUnfinished(t *testing.T) {
	grammar := Grammar{Scan: scanPlainly}
	for text, want := range map[string]bool{"(a": true, "a '": true, "(a) ; (": false, "": false, ")(": false} {
		if got := grammar.Unfinished(text); got != want {
			t.Errorf("Unfinished(%q) = %v", text, got)
		}
	}
}

func TestPositionsCountCharactersAndEveryKindOfLineEnd(t *testing.T) {
	for text, want := range map[string][2]int{"x": {1, 1}, "\ufeffé x": {1, 3}, "a\nb\r\nc\r x": {4, 2}} {
		at := strings.Index(text, "x")
		if line, column := (&Source{Text: text}).Span(at, at+1).Position(); [2]int{line, column} != want {
			t.Errorf("in %q the x is at %d:%d, want %v", text, line, column, want)
		}
	}
}

func TestFormsKeepTheirPlacesInTheTables(t *testing.T) {
	h, places := heap.New(heap.DefaultLimits()), Places{}
	node, _ := (&Reader{Grammar: &Grammar{Scan: scanPlainly}, Source: &Source{Text: "(f  'x (g))"}}).Read()
	form := places.Build(h, &node, func(leaf *Node) heap.Value { return h.Intern(leaf.Text) })
	items, _, _ := places.Items(h, form.Value)
	var got []string
	for _, item := range items {
		got = append(got, item.Span.Text())
	}
	if !slices.Equal(got, []string{"f", "'x", "(g)"}) {
		t.Errorf("the items are at %q", got)
	}
}

func TestPrintingEndsOnACircularList(t *testing.T) {
	h := heap.New(heap.DefaultLimits())
	style := Style{Dot: " . ", Atom: func(text []byte, v heap.Value) []byte { return AppendAtom(h, text, v, "?") }}
	ring := h.Cons(heap.Int(1), heap.Int(2))
	if got := style.Show(h, h.List(ring, heap.Empty), 100); got != "((1 . 2) ())" {
		t.Errorf("got %s", got)
	}
	h.Cells[ring.Index()].Cdr = ring
	if _, err := style.Print(h, nil, ring); !errors.Is(err, ErrCircular) {
		t.Errorf("Print gave the error %v", err)
	}
	if got := style.Show(h, ring, 8); got != "(1 1 1 ..." {
		t.Errorf("Show gave %q", got)
	}
}
