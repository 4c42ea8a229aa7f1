// Package prompt is the debugger's dialogue in a terminal: its commands and their answers.
//
// A Prompt is handed one line at a time. A command that moves the machine only asks the Host to do so. The Host
// then runs the machine, and calls Ask when it has come to rest. For example, the line "step" leads to Host.Go,
// and the next Ask prints "fib.lisp:2:3: (< n 2)  [step 7]" and "debug> ".
package prompt

import (
	"fmt"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Host is the machine that a Prompt works on.
type Host interface {
	// Write writes to standard error.
	Write(text string)

	Go(move debug.Move)
	Back()
	GoTo(step int64)
	LastChange(target debug.Target)
	// Evaluate starts an entry in a frame of the paused program.
	Evaluate(frame int, text string) error
	// Resume continues. Inside a failing call, the value of the text takes the place of the faulty one.
	Resume(text string) error
	Collect() (freed int, err error)
	Quit()

	Position() Position
	// Entry reports whether the last command was Evaluate, and gives the entry's value unless it failed.
	Entry() (value string, ok bool)
	// LastError gives the step before the last error that was reported.
	LastError() (step int64, ok bool)
}

// Position is where the machine has come to rest, and why.
type Position struct {
	Ended bool
	// Span is the expression at which the machine is paused, and Value its value if it has one yet.
	Span  syntax.Span
	Value *string
	// Reason and Detail are those of interp.Moment.
	Reason, Detail string
}

// Prompt is the state of the dialogue.
type Prompt struct {
	host   Host
	core   *vm.Machine
	engine *debug.Debugger
	// outcomePending is set while the outcome of a command has yet to be shown.
	outcomePending bool
	// prompted is set once "debug> " has been written for the next line.
	prompted bool
	// typed is the start of a form that goes on in the next line.
	typed string
	// repeat is the command that an empty line stands for.
	repeat string
	frame  int
	points []point
	// callQuery is set while the calls command is gathering its answer.
	callQuery *debug.CallQuery
	// file is the text to which the line numbers of breakpoints refer.
	file string
	// lastTimeline is the timeline as it was when an outcome was last shown.
	lastTimeline debug.Timeline
}

// New makes a prompt for a machine and its debugger.
func New(host Host, core *vm.Machine, engine *debug.Debugger) *Prompt {
	return &Prompt{host: host, core: core, engine: engine}
}

// Begin starts the dialogue about a text that is about to run.
func (p *Prompt) Begin(name string) {
	p.outcomePending, p.prompted, p.typed, p.file, p.callQuery = true, false, "", name, nil
	if p.engine.Own == nil {
		p.say("Paused at the first step. Type help for the commands.")
		p.host.Go(debug.Step)
	}
}

func (p *Prompt) say(pattern string, args ...any) { p.host.Write(fmt.Sprintf(pattern+"\n", args...)) }

// Ask shows the outcome of the last command and prompts for the next, unless it has done so already.
func (p *Prompt) Ask() {
	if p.outcomePending {
		p.showOutcome()
	}
	switch {
	case p.prompted:
	case p.typed != "":
		p.host.Write("  ...> ")
	default:
		p.host.Write("debug> ")
	}
	p.prompted = true
}

// Take carries out a line, unless it leaves a form unfinished.
func (p *Prompt) Take(line string) {
	line, p.typed, p.prompted = p.typed+line, "", false
	if strings.HasPrefix(line, "(") {
		if p.core.Dialect.Grammar.Unfinished(firstForm(p.core, line)) && len(line) <= syntax.MaxSource {
			p.typed = line + "\n"
			return
		}
		line = firstForm(p.core, line)
	}
	if own := p.engine.Own; own != nil {
		line = own.Translate(line)
	}
	line = strings.TrimSpace(line)
	if line == "" {
		line = p.repeat
	} else if line[0] == '(' {
		line = "print " + line
	}
	word, operands, _ := strings.Cut(line, " ")
	p.repeat = ""
	command := findCommand(word)
	if command == nil {
		p.say("There is no command %q. Type help for the commands, or print %s to evaluate it.", word, line)
		return
	}
	command.run(p, strings.TrimSpace(operands))
	if command.repeats {
		p.repeat = word
	}
	p.outcomePending = p.outcomePending || p.engine.Busy()
}

func firstForm(core *vm.Machine, text string) string {
	r := syntax.Reader{Grammar: core.Dialect.Grammar, Source: &syntax.Source{Text: text, Hidden: true}}
	if _, err := r.Read(); err != nil {
		return text
	}
	return text[:r.Offset]
}

func (p *Prompt) showOutcome() {
	if p.engine.Timeline().WrittenAtEnd > p.lastTimeline.WrittenAtEnd && p.core.LastByte != '\n' {
		p.say("") // The program has left a line unfinished.
	}
	if value, isEntry := p.host.Entry(); !isEntry {
		p.frame = 0
		p.where("")
	} else if value != "" {
		p.say("%s", value)
	}
	p.showLostSteps()
	p.outcomePending = false
}

// showLostSteps tells the user if history has dropped steps since the last outcome.
func (p *Prompt) showLostSteps() {
	now := p.engine.Timeline()
	if now.FuturesDropped > p.lastTimeline.FuturesDropped {
		p.say("That changed the past, so the steps after this one are gone.")
	}
	if now.Past == "dropped" && p.lastTimeline.Past != now.Past {
		p.say("To save memory, the oldest steps are gone. History now begins at step %d.", now.First)
	}
	p.lastTimeline = now
}

func (p *Prompt) where(string) {
	at, now := p.host.Position(), p.engine.Timeline()
	if at.Reason == "error" {
		p.say("Stopped in the failing call, at step %d.", now.Step)
		return
	}
	if at.Detail != "" {
		p.say("%s", at.Detail)
	}
	if at.Ended {
		p.say("The program has ended, at step %d. Go back, or quit.", now.Step)
		return
	}
	text := prefix(at.Span) + syntax.OneLine(at.Span.Text())
	if at.Value != nil {
		text += " => " + *at.Value
	}
	text += fmt.Sprintf("  [step %d", now.Step)
	if now.Step < now.Last {
		text += fmt.Sprintf(" of %d", now.Last)
	}
	if at.Reason == "breakpoint" {
		text += ", breakpoint"
	}
	p.say("%s]", text)
}

// prefix gives the "file:line:column: " that starts a line about a span.
func prefix(span syntax.Span) string {
	if !span.Known() {
		return ""
	}
	line, column := new(syntax.Cursor).Position(span)
	return fmt.Sprintf("%s:%d:%d: ", span.Source.Name, line, column)
}
