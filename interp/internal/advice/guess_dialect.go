package advice

import (
	"maps"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// How well a text fits a dialect is the weight of its calls' heads that the dialect knows. A head that
// starts a line weighs more, because the words that make definitions set the dialects apart best.
const (
	innerHeadWeight = 1
	lineHeadWeight  = 4
	// bytesJudged is how much of a text is looked at.
	bytesJudged = 32 << 10
	// mostSuggested is the number of equally good dialects beyond which none plainly fits.
	mostSuggested = 2
)

// DialectGuesser notices code that was written for another dialect.
type DialectGuesser struct {
	// Dialects lists the dialects to choose from.
	Dialects func() []*vm.Dialect
	// lastJudged is the source that was judged last, so that only its first error is judged.
	lastJudged *syntax.Source
}

// Explain gives an error's message. If it is its source's first and other dialects fit that better, it
// names those instead of a similar name or word.
func (g *DialectGuesser) Explain(m *vm.Machine, err *vm.Error) string {
	current, source := m.Dialect, err.Span.Source
	if err.Unknown == "" && err.Severity != vm.Failure || source == nil || source == g.lastJudged {
		return err.Message
	}
	g.lastJudged = source
	var names []string
	for _, dialect := range g.betterDialects(m, source.Text[:min(len(source.Text), bytesJudged)]) {
		names = append(names, dialect.Title+" (dialect "+dialect.Name+")")
	}
	if names == nil {
		return err.Message
	}
	message, _, _ := strings.Cut(err.Message, "; did you mean ")
	message, _, _ = strings.Cut(message, "; "+current.Title+" has no ")
	return message + "; this looks like " + strings.Join(names, " or ") + ", not " + current.Title
}

// betterDialects gives the dialects that fit a text best, unless the current one is among them. To count, a dialect
// must know most of the words that start a line's call and are unknown to the current one.
func (g *DialectGuesser) betterDialects(m *vm.Machine, text string) (best []*vm.Dialect) {
	current, heads := m.Dialect, headsOf(text)
	own, bestFit := freshMachine(current), 0
	// What the user has defined in an earlier text is no sign of any dialect.
	maps.DeleteFunc(heads, func(head string, _ int) bool { return !knows(own, head) && hasValue(m, head) })
	var unknownHeads []string
	for head, weight := range heads {
		if weight == lineHeadWeight && !knows(own, head) {
			unknownHeads = append(unknownHeads, head)
		}
	}
	if unknownHeads == nil {
		return nil
	}
	for _, dialect := range g.Dialects() {
		fresh, fit := freshMachine(dialect), 0
		for head, weight := range heads {
			if knows(fresh, head) {
				fit += weight
			}
		}
		known := 0
		for _, head := range unknownHeads {
			if knows(fresh, head) {
				known++
			}
		}
		knowsMost := 2*known > len(unknownHeads)
		if fit > bestFit {
			best, bestFit = nil, fit
		}
		if fit == bestFit && (knowsMost || dialect.Name == current.Name) {
			best = append(best, dialect)
		}
	}
	if len(best) > mostSuggested || slices.ContainsFunc(best, func(d *vm.Dialect) bool { return d.Name == current.Name }) {
		return nil
	}
	return best
}

// freshMachine makes a machine for looking up names. It never runs, so it needs no host.
func freshMachine(dialect *vm.Dialect) *vm.Machine { return vm.New(dialect, vm.Config{}) }

// headsOf gives the weight of each word that follows a "(". It uses no grammar, since which one applies
// is the question. A line's second word is left out, because the line probably defines it. After def…,
// that word may follow a parenthesis.
func headsOf(text string) map[string]int {
	heads := map[string]int{}
	var defined []string
	wordAt := func(i int) string { return text[i:syntax.WordEnd(text, i, "()")] }
	for i := range len(text) {
		if text[i] != '(' {
			continue
		}
		head, weight := wordAt(i+1), innerHeadWeight
		if i == 0 || text[i-1] == '\n' {
			second := syntax.SkipSpace(text, i+1+len(head), false)
			if strings.HasPrefix(head, "def") && strings.HasPrefix(text[second:], "(") {
				second++
			}
			weight, defined = lineHeadWeight, append(defined, wordAt(second))
		}
		if head != "" {
			heads[head] = max(heads[head], weight)
		}
	}
	for _, name := range defined {
		delete(heads, name)
	}
	return heads
}

func knows(m *vm.Machine, name string) bool {
	if inLibrary := m.Language.Extras().InLibrary; inLibrary != nil && inLibrary(name) {
		return true
	}
	symbol := m.Language.Symbol(name)
	return symbol.Is(heap.KindBuiltin) || symbol.Is(heap.KindSymbol) && m.Heap.IsBuiltin(symbol)
}

// hasValue looks a name up without adding it to the machine's symbols.
func hasValue(m *vm.Machine, name string) bool {
	if m.Dialect.IgnoresCase {
		name = strings.ToUpper(name)
	}
	symbol, exists := m.Heap.Lookup(name)
	return exists && m.Heap.HasValue(symbol)
}
