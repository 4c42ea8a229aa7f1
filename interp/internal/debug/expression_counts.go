package debug

import (
	"time"
	"unicode/utf16"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Expression says how one expression of the source has run.
type Expression struct {
	Place syntax.Span
	// Runs is how often it was begun, and Values how often it got a value. A tail call, a jump or an error may
	// end an expression without one.
	Runs, Values int64
	// Passes has the first of its values. If it has had none, it has the first steps at which it was begun.
	Passes []Pass
}

// Pass is one time that an expression ran. It has nothing to do with the passes of a replay.
type Pass struct {
	Step int64
	// Value is as it was at that step.
	Value *inspect.Shown
}

// passesKept is how many of each expression's passes are kept while counting.
const passesKept = 12

// Expression describes the innermost expression at an offset of a file, counted in UTF-16 units as an editor does.
// Its Value is nil if there is none. Until the answer is done, it covers the run's beginning.
func (d *Debugger) Expression(file string, offset int, slice time.Duration) Answer[Expression] {
	g, answer := countExpressions[Expression](d, file, slice)
	if e := g.expressionAt(offset); e != nil {
		answer.Value = &Expression{Place: e.span, Runs: e.runs(), Values: e.values.count, Passes: e.listed().passes}
	}
	return answer
}

func countExpressions[T any](d *Debugger, file string, slice time.Duration) (*expressionCounter, Answer[T]) {
	return inquire[T](d, countsTopic, file, slice, func() *expressionCounter {
		return &expressionCounter{file: textFilter{name: file}, expressions: map[offsets]*countedExpression{}}
	})
}

// expressionCounter looks at every step of the run.
type expressionCounter struct {
	core        *vm.Machine
	file        textFilter
	expressions map[offsets]*countedExpression
	// byCode has, for each stop of some code, the expression that it belongs to, or nil.
	byCode     map[*bytecode.Code][]*countedExpression
	lastCode   *bytecode.Code
	ofLastCode []*countedExpression
	// formsReached is the offset at which the last top-level form that was run ends.
	formsReached int32
}

type offsets struct{ start, end int32 }

type countedExpression struct {
	span            syntax.Span
	entries, values passCount
}

type passCount struct {
	count  int64
	passes []Pass
}

// runs takes the larger count, because an atom has no stop at its entry, only one for its value.
func (e *countedExpression) runs() int64 { return max(e.entries.count, e.values.count) }

func (e *countedExpression) listed() *passCount {
	if e.values.count > 0 {
		return &e.values
	}
	return &e.entries
}

func (g *expressionCounter) nextPass(r *replay) (pass, bool) {
	if g.core != nil {
		g.finish()
		return pass{}, false
	}
	g.core = r.core
	return pass{to: vm.Forever, begin: func() { g.core.Watch, g.core.Observer = g.count, g }}, true
}

func (g *expressionCounter) count(stop *bytecode.Stop) bool {
	if code := g.core.Top().Code; code != g.lastCode {
		g.lastCode, g.ofLastCode = code, g.expressionsOf(code)
	}
	e := g.ofLastCode[g.core.LastStopIndex()]
	if e == nil {
		return false
	}
	counted := &e.entries
	if stop.HasValue {
		counted = &e.values
	}
	counted.count++
	if counted.count <= passesKept {
		counted.passes = append(counted.passes, passAt(g.core))
	}
	return false
}

func passAt(core *vm.Machine) Pass {
	p := Pass{Step: core.Steps}
	if v, ok := core.StopValue(); ok {
		p.Value = show(core, v)
	}
	return p
}

// expressionsOf gives the expression of each of the code's stops. It adds them all to g.expressions, so that those
// which never run are found too.
func (g *expressionCounter) expressionsOf(code *bytecode.Code) []*countedExpression {
	const mostCodes = 10_000 // The cache needs a bound, because a program may keep compiling new code.
	if known, ok := g.byCode[code]; ok {
		return known
	}
	if g.byCode == nil || len(g.byCode) == mostCodes {
		g.byCode = map[*bytecode.Code][]*countedExpression{}
	}
	all := make([]*countedExpression, len(code.Stops))
	for i, stop := range code.Stops {
		all[i] = g.expression(stop.Span)
	}
	for _, span := range code.Unreachable {
		g.expression(span)
	}
	g.byCode[code] = all
	return all
}

func (g *expressionCounter) expression(span syntax.Span) *countedExpression {
	if !g.file.accepts(span) {
		return nil
	}
	key := offsets{span.Start, span.End}
	if g.expressions[key] == nil {
		g.expressions[key] = &countedExpression{span: span}
	}
	return g.expressions[key]
}

// Called implements vm.Observer.
func (*expressionCounter) Called([]heap.Value) {}

// Ended implements vm.Observer. No frame is observed, so it hears only of top-level forms.
func (g *expressionCounter) Ended(heap.Value) {
	if span := g.core.Job().Span; g.file.accepts(span) {
		g.formsReached = max(g.formsReached, span.End)
	}
}

func (g *expressionCounter) expressionAt(offset int) (innermost *countedExpression) {
	if g == nil || g.file.source == nil {
		return nil
	}
	at := byteOffset(g.file.source.Text, offset)
	for key, e := range g.expressions {
		if key.start <= at && at < key.end && (innermost == nil || contains(innermost.span, e.span)) {
			innermost = e
		}
	}
	return innermost
}

func byteOffset(text string, utf16Offset int) int32 {
	for i, c := range text {
		utf16Offset -= utf16.RuneLen(c)
		if utf16Offset < 0 {
			return int32(i)
		}
	}
	return int32(len(text))
}

// contains reports whether one span of a text lies within another, or is the same.
func contains(outer, inner syntax.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// Passes gives more of the passes that Expression lists: the first count of them after a step.
// Expression must have found the expression.
func (d *Debugger) Passes(file string, offset int, after int64, count int, slice time.Duration) Answer[[]Pass] {
	counter, _ := countExpressions[[]Pass](d, file, 0)
	e := counter.expressionAt(offset)
	if e == nil {
		return Answer[[]Pass]{Done: true}
	}
	question := passQuestion{e.span, e.values.count > 0, after, count}
	g, answer := inquire[[]Pass](d, passesTopic, question, slice, func() *passGatherer { return &passGatherer{passQuestion: question} })
	if answer.Done {
		answer.Value = &g.passes
	}
	return answer
}

type passQuestion struct {
	span     syntax.Span
	hasValue bool
	after    int64
	count    int
}

type passGatherer struct {
	passQuestion
	begun  bool
	passes []Pass
}

func (g *passGatherer) nextPass(r *replay) (pass, bool) {
	file := textFilter{g.span.Source.Name, g.span.Source}
	watch := func(stop *bytecode.Stop) bool {
		sameOffsets := stop.Span.Start == g.span.Start && stop.Span.End == g.span.End
		if sameOffsets && stop.HasValue == g.hasValue && file.accepts(stop.Span) {
			g.passes = append(g.passes, passAt(r.core))
		}
		if len(g.passes) >= g.count {
			r.endPass()
		}
		return false
	}
	isFirst := !g.begun
	g.begun = true
	return pass{g.after, vm.Forever, func() { r.core.Watch = watch }}, isFirst
}
