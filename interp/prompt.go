package interp

import (
	"context"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/format"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// prompt is the debugger as a dialogue: it reads lines of the program's input and answers on standard error.
type prompt struct {
	m *Machine
	d *Debugger
	// open is set from a text's start until the user or the dialect has done with it.
	open bool
	// untold is set while the outcome of a command has yet to be shown, and asked once the prompt has been.
	untold, asked bool
	// typed is the start of a form that goes on in the next line.
	typed  string
	repeat string
	frame  int
	points []point
	// file is the text in which lines count.
	file string
	// told is the moment that was shown last.
	told Moment
}

func (p *prompt) begin(name string) {
	p.open, p.untold, p.asked, p.typed, p.file = true, true, false, "", name
	if p.d.engine.Own == nil {
		p.say("Paused at the first step. Type help for the commands.")
		p.d.Go(Step)
	}
}

func (p *prompt) say(pattern string, args ...any) {
	p.m.console.Write(vm.Stderr, []byte(format.Sprintf(pattern+"\n", args...)))
}

// converse takes commands while the machine is at rest. It gives Running once there is work to do.
func (p *prompt) converse(ctx context.Context) State {
	m := p.m
	if m.state() == Idle && p.d.engine.Own != nil {
		p.open = false
	}
	for p.open && m.state() != Running {
		if p.untold {
			p.tell()
		}
		if !p.asked {
			p.ask()
		}
		line, rest, whole := strings.Cut(m.input.held, "\n")
		switch {
		case whole || line != "" && m.input.heldEnd:
			m.input.held, p.asked = rest, false
			p.take(strings.TrimSuffix(line, "\r"))
		case m.input.heldEnd:
			m.input.heldEnd = false
			p.say("")
			p.quit("")
		case !m.readInput(ctx):
			return NeedsInput
		}
		if ctx.Err() != nil || m.console.SliceOver() {
			return Running
		}
	}
	return m.state()
}

func (p *prompt) ask() {
	text := "debug> "
	if p.typed != "" {
		text = "  ...> "
	}
	p.m.console.Write(vm.Stderr, []byte(text))
	p.m.console.flush()
	p.asked = true
}

// take obeys a line, unless it leaves a form unfinished.
func (p *prompt) take(line string) {
	line, p.typed = p.typed+line, ""
	if strings.HasPrefix(line, "(") {
		if p.m.core.Dialect.Grammar.Unfinished(firstForm(p.m.core, line)) && len(line) <= syntax.MaxSource {
			p.typed = line + "\n"
			return
		}
		line = firstForm(p.m.core, line)
	}
	if own := p.d.engine.Own; own != nil {
		line = own.Spell(line)
	}
	if line = strings.TrimSpace(line); line == "" {
		line = p.repeat
	} else if line[0] == '(' {
		line = "print " + line
	}
	word, rest, _ := strings.Cut(line, " ")
	p.repeat = ""
	if command := findPromptCommand(word); command == nil {
		p.say("There is no command %q. Type help for the commands, or print %s to evaluate it.", word, line)
	} else if command.run(p, strings.TrimSpace(rest)); command.repeats {
		p.repeat = word
	}
	p.untold = p.untold || p.m.state() == Running
}

func firstForm(core *vm.Machine, text string) string {
	r := syntax.Reader{Grammar: core.Dialect.Grammar, Source: &syntax.Source{Text: text, Hidden: true}}
	if _, err := r.Read(); err != nil {
		return text
	}
	return text[:r.Offset]
}

// tell shows what the last command has led to.
func (p *prompt) tell() {
	now, before := p.d.Moment(), p.told
	if now.WrittenAtEnd > before.WrittenAtEnd && p.m.core.LastByte != '\n' {
		p.say("") // The program has left a line unfinished.
	}
	if entry := p.d.entry; entry == nil {
		p.frame = 0
		p.where("")
	} else if entry.Value != "" && len(entry.Errors) == 0 {
		p.say("%s", entry.Value)
	}
	p.tellNotices()
	p.untold = false
}

func (p *prompt) tellNotices() {
	now := p.d.Moment()
	if now.FuturesDropped > p.told.FuturesDropped {
		p.say("That changed the past, so the steps after this one are gone.")
	}
	if now.Past == "dropped" && p.told.Past != now.Past {
		p.say("To save memory, the oldest steps are gone. History now begins at step %d.", now.First)
	}
	p.told = now
}

func (p *prompt) where(string) {
	now := p.d.Moment()
	if now.Reason == "error" {
		p.say("Stopped in the failing call, at step %d.", now.Step)
		return
	}
	if now.Detail != "" {
		p.say("%s", now.Detail)
	}
	if now.State == Idle {
		p.say("The program has ended, at step %d. Go back, or quit.", now.Step)
		return
	}
	text := now.Place.prefix() + syntax.OneLine(now.Place.source.Text[now.Place.Start:now.Place.End])
	if now.Value != nil {
		text += " => " + now.Value.Text
	}
	if text += format.Sprintf("  [step %d", now.Step); now.Step < now.Last {
		text += format.Sprintf(" of %d", now.Last)
	}
	if now.Reason == "breakpoint" {
		text += ", breakpoint"
	}
	p.say("%s]", text)
}
