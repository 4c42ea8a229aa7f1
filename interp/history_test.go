package interp

import (
	"flag"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

const scratchRAM = 0x20070000

// recorded is a machine with history, and everything that it has written.
type recorded struct {
	*Machine
	d       *Debugger
	console strings.Builder
}

func record(t rapid.TB, options Options, budget debug.Budget) *recorded {
	r := &recorded{}
	options.Output, options.Stderr = r, r
	options.Report = func(*Error) { fmt.Fprint(r, "!") }
	var err error
	r.Machine, err = New(options)
	if err != nil {
		t.Fatal(err)
	}
	r.debugger = newDebugger(r.Machine, budget)
	r.d = r.debugger
	return r
}

// Write keeps what the program writes, but not what an entry does.
func (r *recorded) Write(text []byte) (int, error) {
	if r.d.entry == nil {
		r.console.Write(text)
	}
	return len(text), nil
}

// settle carries out the last command in the shortest slices, so that it is cut in as many places as can be.
func (r *recorded) settle() Moment {
	for state := Running; state != Idle && state != Paused; {
		state = r.Resume(0)
	}
	return r.d.Moment()
}

// sight is all that a user can see of a machine.
type sight struct {
	moment string
	tables Tables
	stack  string
	memory [16][2]byte
}

func (r *recorded) mustShow(t rapid.TB, want sight) {
	t.Helper()
	if got := r.look(); !reflect.DeepEqual(got, want) {
		t.Fatalf("the machine shows\n%v\nbut going straight there it showed\n%v", got, want)
	}
}

func (r *recorded) look() (s sight) {
	var queries []RowQuery
	for _, table := range tableNames() {
		queries = append(queries, RowQuery{Table: table, Count: 400})
	}
	now := r.d.Moment()
	s.moment, s.tables = fmt.Sprint(now.Step, now.Written, now.Place.Start, now.Place.End, now.Value), r.Tables(queries...)
	for _, frame := range r.Stack(0, 50).Frames {
		s.stack += fmt.Sprintln(frame.Name, frame.Place.Start, frame.Variables)
	}
	if board := r.Board(); board != nil {
		for i := range uint32(len(s.memory)) {
			value, _ := board.Space().Look(scratchRAM+i, 1)
			s.memory[i] = [2]byte{byte(value), board.Space().Mark(scratchRAM + i)}
		}
	}
	return s
}

// program generates Tiny-Lisp that reads, prints, pokes, fails and makes garbage.
func program(t *rapid.T) string {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
	var expand func(template string, depth int) string
	form := func(depth int) string {
		if depth == 0 {
			return pick("a", "b", "n", "1", "7", `"a string of two fragments"`, "'(1 2)", "(read-line)")
		}
		return expand(pick(
			"(setq a _)", "(setq b _)", "(cons _ _)", "(list _ _ a)", "(print _)", "(+ n _)", "(car _)", "(f _)", "(twice _)",
			"(if _ _ _)", "(if (< n 2) _ _)", "(let ((a _)) _ _)", "(dotimes (n 3) _)", "(progn _ _)", "(eval '_)", "(not _)",
			"(poke8 (+ #x20070000 n) (length (list _)))", "(peek32 #x20070000)", "(dotimes (i 4) (eval (list 'quote (append big big))))", "(and _ _)",
		), depth-1)
	}
	expand = func(template string, depth int) string {
		for strings.Contains(template, "_") {
			template = strings.Replace(template, "_", form(rapid.IntRange(0, depth).Draw(t, "depth")), 1)
		}
		return template
	}
	text := "(setq a 0) (setq b ()) (setq n 1) (setq big '(1 2 3 4 5 6 7 8 9 10 11 12)) (defmacro twice (x) `(progn ,x ,x))\n(defun f (b) (cons b (list n a)))\n"
	for range rapid.IntRange(1, 5).Draw(t, "forms") {
		text += form(3) + "\n"
	}
	return text
}

// edits come from outside at some steps, in the straight run and the wandering one alike.
var edits = []func(r *recorded){
	func(r *recorded) { _, _ = r.Collect() },
	func(r *recorded) {
		_ = r.ChangeBoard(func(b simmem.Board) error { return b.Space().Edit(scratchRAM+1, 1, 99) })
	},
	func(r *recorded) { _ = r.d.Evaluate(0, "(setq b (list b 'edited))") },
}

// straight is a run that has only gone forwards, step by step.
type straight struct {
	steps   []int64
	looks   map[int64]sight
	console string
}

func stepThrough(r *recorded, most int, editAt map[int]int) straight {
	s := straight{looks: map[int64]sight{}}
	for r.d.Go(Step); r.settle().Reason == "step" && len(s.steps) < most; r.d.Go(Step) {
		if edit, ok := editAt[len(s.steps)]; ok {
			edits[edit](r)
			r.settle()
		}
		step := r.d.Moment().Step
		s.steps, s.looks[step] = append(s.steps, step), r.look()
	}
	s.console = r.console.String()
	return s
}

func wander(t *rapid.T, r *recorded, want straight) {
	target := rapid.SampledFrom([]Target{{Variable: "a"}, {Variable: "b", InFrame: true}, {Cell: 40}, {Address: scratchRAM, Size: 4}})
	for range 25 {
		switch move := rapid.IntRange(0, 9).Draw(t, "route"); move {
		case 0, 1, 2:
			step := rapid.SampledFrom(want.steps).Draw(t, "step")
			recorded := step <= r.d.Moment().Last
			r.d.GoTo(step)
			if r.settle().Step != step && recorded {
				t.Fatalf("went to step %d instead of %d", r.d.Moment().Step, step)
			}
		case 3:
			r.d.LastChange(target.Draw(t, "target"))
		case 4:
			r.d.SetBreakpoints(Breakpoint{Line: rapid.IntRange(2, 5).Draw(t, "line"), Condition: "(progn (print (setq a (list 1))) (= n 2))"})
			r.d.SetWatchpoints(target.Draw(t, "target"))
			r.d.Go(Continue)
		case 5:
			_ = r.d.Evaluate(0, "(let ((a (list a b))) (cons a a))") // Refused once the program has ended.
		default:
			r.d.Go([]Move{Step, Over, Out, Back}[move-6])
		}
		now := r.settle()
		if now.State == Paused {
			r.mustShow(t, want.looks[now.Step])
		}
		if now.FuturesDropped > 0 || !strings.HasPrefix(want.console, r.console.String()) {
			t.Fatalf("%d futures dropped; written %q, but straight there %q", now.FuturesDropped, &r.console, want.console)
		}
	}
}

// checkSeeded checks a property on the same inputs in every run, unless -rapid.seed chooses others.
func checkSeeded(t *testing.T, property func(*rapid.T)) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		_ = seed.Value.Set("1")
	}
	rapid.Check(t, property)
}

func TestEveryRouteToAStepGivesTheSameMachine(t *testing.T) {
	checkSeeded(t, func(t *rapid.T) {
		source := program(t)
		limits := Limits{Cons: rapid.SampledFrom([]int{200, 300}).Draw(t, "cells")}
		budget := debug.DefaultBudget()
		budget.Eager, budget.Usual = rapid.Bool().Draw(t, "eager"), 2e6
		start := func() *recorded {
			r := record(t, Options{Input: &lineByLine{}, Limits: limits, VirtualClock: true}, budget)
			r.Start("generated", source, Program)
			return r
		}
		editAt := rapid.MapOfN(rapid.IntRange(0, 80), rapid.IntRange(0, len(edits)-1), 0, 3).Draw(t, "edits")
		r := start()
		want := stepThrough(r, 1<<30, editAt)
		if len(editAt) == 0 {
			// The other run is recorded at full speed, or else as it wanders.
			r = start()
			if rapid.Bool().Draw(t, "recorded first") {
				r.settle()
			}
		}
		wander(t, r, want)
		r.d.SetBreakpoints()
		r.d.SetWatchpoints()
		r.d.Go(Continue)
		r.settle()
		if r.console.String() != want.console {
			t.Fatalf("written %q, but straight there %q", &r.console, want.console)
		}
	})
}

// lineByLine is endless input in which each line is new.
type lineByLine struct{ lines int }

func (l *lineByLine) Read(buffer []byte) (int, error) {
	l.lines++
	return copy(buffer, fmt.Sprintln("line", l.lines)), nil
}

// Each dialect must keep all of its state where a checkpoint finds it.
func TestEveryCaseReplays(t *testing.T) {
	const steps, stride = 60, 5
	for _, dialect := range Dialects() {
		all, err := cases.Load("testdata/cases/"+dialect.Name, dialect.Extension)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(all); i += stride {
			c := all[i]
			t.Run(dialect.Name+"/"+c.Topic+"/"+c.File, func(t *testing.T) {
				t.Parallel()
				options, budget := caseOptions(t, dialect.Name, c), debug.DefaultBudget()
				options.Debug, options.VirtualClock, budget.Eager = false, true, true
				r := record(t, options, budget)
				r.Start(c.File, c.Source, Program)
				want := stepThrough(r, steps, nil)
				r.d.Go(Continue)
				if r.Resume(0) == Running {
					r.d.Pause()
				}
				end, endLook := r.settle(), r.look()
				for j := len(want.steps) - 1; j >= 0; j -= 7 {
					r.d.GoTo(want.steps[j])
					r.settle()
					_ = r.d.Evaluate(0, "1")
					r.settle()
					r.mustShow(t, want.looks[want.steps[j]])
				}
				r.d.GoTo(end.Step)
				if now := r.settle(); now.FuturesDropped > 0 {
					t.Fatal("the future was dropped")
				}
				r.mustShow(t, endLook)
			})
		}
	}
}

func TestHistoryDropsItsOldestPastToStayInBudget(t *testing.T) {
	budget := debug.Budget{Usual: 2e6, Most: 3e6, Log: 100e3}
	r := record(t, Options{Input: &lineByLine{}}, budget)
	r.Start("reader", "(dotimes (i 20000) (setq s (read-line)))", Program)
	for r.Resume(0) != Idle {
		if now := r.d.Moment(); now.Bytes > budget.Most+budget.Log {
			t.Fatalf("history holds %d bytes at step %d", now.Bytes, now.Step)
		}
	}
	end := r.d.Moment()
	r.d.GoTo(1)
	if now := r.settle(); now.Past != "dropped" || now.Step != now.First || now.First < end.Last/2 || now.First > end.Last-100 {
		t.Errorf("the oldest moment is %+v", now)
	}
	r.d.Go(Continue)
	if now := r.settle(); now.Step != end.Step || now.FuturesDropped > 0 || r.valueOf("s") != `"line 20000"` {
		t.Errorf("the replay ends at %+v with %s", now, r.valueOf("s"))
	}
}

func (r *recorded) valueOf(name string) string {
	return r.graph(Target{Variable: name}, 1, nil).Roots[0].Value.Text
}
