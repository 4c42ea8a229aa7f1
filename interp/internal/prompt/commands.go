package prompt

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

type command struct {
	name, short, operands, summary string
	run                            func(p *Prompt, operands string)
	// repeats makes an empty line give the command again.
	repeats bool
}

func commands() []command {
	move := func(name, short, summary string, move debug.Move) command {
		return command{name, short, "", summary, func(p *Prompt, _ string) { p.host.Go(move) }, true}
	}
	return []command{
		move("step", "s", "go to the next step", debug.Step),
		move("into", "i", "go to the next call", debug.Into),
		move("over", "o", "go on until the expression has its value", debug.Over),
		move("out", "", "go on until the call has returned", debug.Out),
		move("continue", "c", "go on until a breakpoint, a watchpoint or the end", debug.Continue),
		{"back", "", "", "go to the step before", func(p *Prompt, _ string) { p.host.Back() }, true},
		{"goto", "", "STEP", "go to a step by its number", (*Prompt).goTo, false},
		{"error", "", "", "go to the moment before the last error", (*Prompt).beforeError, false},
		{"changed", "", "TARGET", "go back to the last change of a variable, a #CELL or an address", (*Prompt).changed, false},
		{"break", "b", "[LINE|NAME [if CONDITION]]", "pause at a line or a function; alone, list what is set", (*Prompt).addBreakpoint, false},
		{"watch", "w", "TARGET", "pause when a variable, a #CELL or an address changes", (*Prompt).addWatchpoint, false},
		{"delete", "d", "NUMBER", "remove a breakpoint or a watchpoint", (*Prompt).deletePoint, false},
		{"print", "p", "EXPRESSION", "evaluate in the chosen frame; before a ( the word can be left out", (*Prompt).print, false},
		{"resume", "", "[EXPRESSION]", "continue; inside a failing call, with that value for the faulty one", (*Prompt).resume, false},
		{"where", "", "", "show the present step", (*Prompt).where, false},
		{"stack", "", "", "list the frames with their variables", (*Prompt).stack, false},
		{"calls", "", "[DEPTH]", "print the tree of the calls so far, three levels deep unless told", (*Prompt).calls, false},
		{"frame", "f", "NUMBER", "choose a frame", (*Prompt).chooseFrame, false},
		{"why", "", "#CELL", "show the references that keep a cell alive", (*Prompt).why, false},
		{"collect", "", "", "run the collector", (*Prompt).collect, false},
		{"help", "h", "", "list the commands", (*Prompt).help, false},
		{"quit", "q", "", "end the run", func(p *Prompt, _ string) { p.host.Quit() }, false},
	}
}

func findCommand(word string) *command {
	if word == "" {
		word = "step"
	}
	for _, c := range commands() {
		if word == c.name || word == c.short {
			return &c
		}
	}
	return nil
}

func (p *Prompt) help(string) {
	for _, c := range commands() {
		p.say("%2s  %-33s %s", c.short, c.name+" "+c.operands, c.summary)
	}
}

func (p *Prompt) number(text, what string) (int, bool) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		p.say("Want %s, got %q.", what, text)
	}
	return n, err == nil && n >= 0
}

func (p *Prompt) goTo(text string) {
	if step, ok := p.number(text, "a step's number"); ok {
		p.host.GoTo(int64(step))
	}
}

func (p *Prompt) beforeError(string) {
	if step, ok := p.host.LastError(); ok {
		p.host.GoTo(step)
	} else {
		p.say("No error has been reported.")
	}
}

func (p *Prompt) print(text string) {
	if p.host.Position().Ended {
		p.say("The program has ended. Go back to a step to evaluate there.")
	} else {
		p.complain(p.host.Evaluate(p.frame, text))
	}
}

func (p *Prompt) resume(text string) { p.complain(p.host.Resume(text)) }

func (p *Prompt) complain(err error) {
	if err != nil {
		p.say("Cannot do that: %v.", err)
	}
}

func (p *Prompt) stack(string) {
	const listed = 20
	from := max(0, p.frame-listed/2)
	frames, total := inspect.Stack(p.core, from, listed)
	for i, frame := range frames {
		p.showFrame(from+i, frame)
	}
	if total == 0 || total > listed {
		p.say("There are %d frames.", total)
	}
}

func (p *Prompt) chooseFrame(text string) {
	n, ok := p.number(text, "a frame's number")
	if frames, _ := inspect.Stack(p.core, n, 1); ok && len(frames) == 0 {
		p.say("There is no frame %d.", n)
	} else if ok {
		p.frame = n
		p.showFrame(n, frames[0])
	}
}

func (p *Prompt) showFrame(n int, frame inspect.Frame) {
	mark, text := " ", frame.Name
	if n == p.frame {
		mark = "*"
	}
	if text == "" {
		text = "top level"
	}
	for _, v := range frame.Variables {
		text += " " + v.Name + "=" + v.Value.Text
		if v.Hidden {
			text += " (hidden)"
		}
	}
	p.say("%s%d %s%s", mark, n, prefix(frame.Span), text)
}

func (p *Prompt) why(text string) {
	cell, ok := p.number(strings.TrimPrefix(text, "#"), "a cell's number")
	if !ok {
		return
	}
	path := inspect.PathTo(p.core, cell)
	if path == nil {
		p.say("Nothing keeps cell #%d alive.", cell)
		return
	}
	text = path.Root.Name
	for _, link := range path.Links {
		if link.Skipped > 0 {
			text += " ... " + strconv.Itoa(link.Skipped) + " more ..."
		}
		text += " " + strings.TrimPrefix(link.Via+"> ", "root") + link.Value.Text
	}
	p.say("%s", text)
}

func (p *Prompt) collect(string) {
	freed, err := p.host.Collect()
	p.complain(err)
	if err == nil {
		p.say("Cells freed: %d.", freed)
		p.showLostSteps()
	}
}
