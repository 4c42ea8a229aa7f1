package interp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
)

type promptCommand struct {
	name, short, operands, summary string
	run                            func(p *prompt, operands string)
	// repeats makes an empty line give the command again.
	repeats bool
}

func promptCommands() []promptCommand {
	move := func(name, short, summary string, move Move) promptCommand {
		return promptCommand{name, short, "", summary, func(p *prompt, _ string) { p.d.Go(move) }, true}
	}
	return []promptCommand{
		move("step", "s", "go to the next step", Step),
		move("into", "i", "go to the next call", Move(debug.Into)),
		move("over", "o", "go on until the expression has its value", Over),
		move("out", "", "go on until the call has returned", Out),
		move("continue", "c", "go on until a breakpoint, a watchpoint or the end", Continue),
		move("back", "", "go to the step before", Back),
		{"goto", "", "STEP", "go to a step by its number", (*prompt).goTo, false},
		{"error", "", "", "go to the moment before the last error", (*prompt).beforeError, false},
		{"changed", "", "TARGET", "go back to the last change of a variable, a #CELL or an address", (*prompt).changed, false},
		{"break", "b", "[LINE|NAME [if CONDITION]]", "pause at a line or a function; alone, list what is set", (*prompt).addBreakpoint, false},
		{"watch", "w", "TARGET", "pause when a variable, a #CELL or an address changes", (*prompt).addWatchpoint, false},
		{"delete", "d", "NUMBER", "remove a breakpoint or a watchpoint", (*prompt).deletePoint, false},
		{"print", "p", "EXPRESSION", "evaluate in the chosen frame; before a ( the word can be left out", (*prompt).print, false},
		{"resume", "", "[EXPRESSION]", "continue; inside a failing call, with that value for the faulty one", (*prompt).resume, false},
		{"where", "", "", "show the present step", (*prompt).where, false},
		{"stack", "", "", "list the frames with their variables", (*prompt).stack, false},
		{"frame", "f", "NUMBER", "choose a frame", (*prompt).chooseFrame, false},
		{"why", "", "#CELL", "show the references that keep a cell alive", (*prompt).why, false},
		{"collect", "", "", "run the collector", (*prompt).collect, false},
		{"help", "h", "", "list the commands", (*prompt).help, false},
		{"quit", "q", "", "end the run", (*prompt).quit, false},
	}
}

func findPromptCommand(word string) *promptCommand {
	if word == "" {
		word = "step"
	}
	for _, c := range promptCommands() {
		if word == c.name || word == c.short {
			return &c
		}
	}
	return nil
}

func (p *prompt) help(string) {
	for _, c := range promptCommands() {
		p.say("%2s  %-33s %s", c.short, c.name+" "+c.operands, c.summary)
	}
}

func (p *prompt) quit(string) {
	unfinished := len(p.m.core.Jobs()) > 0 && !p.d.engine.InPast()
	if p.m.Stop(); unfinished || p.m.result.Stopped {
		p.m.result.Status, p.m.result.Stopped = 1, false
	}
}

func (p *prompt) number(text, what string) (int, bool) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		p.say("Want %s, got %q.", what, text)
	}
	return n, err == nil && n >= 0
}

func (p *prompt) goTo(text string) {
	if step, ok := p.number(text, "a step's number"); ok {
		p.d.GoTo(int64(step))
	}
}

func (p *prompt) beforeError(string) {
	if errors := p.m.result.Errors; len(errors) > 0 {
		p.d.GoTo(errors[len(errors)-1].Step)
	} else {
		p.say("No error has been reported.")
	}
}

// target reads a name, a cell such as #12, or an address such as 0x20070000 or #x20070000 with an optional size.
func (p *prompt) target(text string) (Target, bool) {
	word, size, _ := strings.Cut(text, " ")
	if cell, err := strconv.Atoi(strings.TrimPrefix(word, "#")); err == nil && word[0] == '#' && cell > 0 {
		return Target{Cell: cell}, true
	}
	address, err := strconv.ParseUint(strings.Replace(strings.ToLower(word), "#x", "0x", 1), 0, 32)
	switch bytes := map[string]int{"": 1, "1": 1, "2": 2, "4": 4}[size]; {
	case err == nil && bytes > 0:
		return Target{Address: uint32(address), Size: bytes}, true
	case err != nil && word != "" && size == "":
		return Target{Variable: word, InFrame: p.frameBinds(word), Frame: p.frame}, true
	}
	p.say("Want a variable, a cell such as #12, or an address with an optional size of 1, 2 or 4.")
	return Target{}, false
}

func (p *prompt) frameBinds(name string) bool {
	frames := p.m.Stack(p.frame, 1).Frames
	return len(frames) > 0 && slices.ContainsFunc(frames[0].Variables, func(v Variable) bool { return strings.EqualFold(v.Name, name) })
}

func (p *prompt) changed(text string) {
	if target, ok := p.target(text); ok {
		p.d.LastChange(target)
	}
}

// point is a breakpoint or a watchpoint, or neither once it is deleted. Its number is its place in the list.
type point struct {
	text   string
	breaks *Breakpoint
	target *Target
}

func (p *prompt) addBreakpoint(text string) {
	if text == "" {
		p.listPoints()
		return
	}
	place, rest, _ := strings.Cut(text, " ")
	condition, ok := strings.CutPrefix(strings.TrimSpace(rest), "if ")
	if !ok && rest != "" {
		p.say("Want a line or a function's name, and then if and a condition, or nothing.")
		return
	}
	if line, err := strconv.Atoi(place); err == nil {
		p.addPoint(point{text: "break at line " + text, breaks: &Breakpoint{File: p.file, Line: line, Condition: condition}})
	} else {
		p.addPoint(point{text: "break in " + text, breaks: &Breakpoint{Function: place, Condition: condition}})
	}
}

func (p *prompt) addWatchpoint(text string) {
	if target, ok := p.target(text); ok {
		p.addPoint(point{text: "watch " + text, target: &target})
	}
}

func (p *prompt) addPoint(added point) {
	p.points = append(p.points, added)
	p.say("%d: %s", len(p.points), added.text)
	p.setPoints()
}

func (p *prompt) listPoints() {
	if !slices.ContainsFunc(p.points, func(each point) bool { return each.text != "" }) {
		p.say("There are no breakpoints.")
	}
	for i, each := range p.points {
		if each.text != "" {
			p.say("%d: %s", i+1, each.text)
		}
	}
}

func (p *prompt) deletePoint(text string) {
	n, ok := p.number(text, "a breakpoint's number")
	if ok && (n < 1 || n > len(p.points) || p.points[n-1].text == "") {
		p.say("There is no breakpoint %d.", n)
	} else if ok {
		p.points[n-1] = point{}
		p.setPoints()
	}
}

func (p *prompt) setPoints() {
	var breakpoints []Breakpoint
	var targets []Target
	for _, each := range p.points {
		if each.breaks != nil {
			breakpoints = append(breakpoints, *each.breaks)
		} else if each.target != nil {
			targets = append(targets, *each.target)
		}
	}
	p.d.SetBreakpoints(breakpoints...)
	p.d.SetWatchpoints(targets...)
}

func (p *prompt) print(text string) {
	if p.m.state() == Idle {
		p.say("The program has ended. Go back to a step to evaluate there.")
	} else {
		p.complain(p.d.evaluate(p.frame, text, false))
	}
}

func (p *prompt) resume(text string) { p.complain(p.d.resumeWith(text)) }

func (p *prompt) complain(err error) {
	if err != nil {
		p.say("Cannot do that: %v.", err)
	}
}

func (p *prompt) stack(string) {
	const listed = 20
	from := max(0, p.frame-listed/2)
	page := p.m.Stack(from, listed)
	for i, frame := range page.Frames {
		p.showFrame(from+i, frame)
	}
	if page.Total == 0 || page.Total > listed {
		p.say("There are %d frames.", page.Total)
	}
}

func (p *prompt) chooseFrame(text string) {
	n, ok := p.number(text, "a frame's number")
	if frames := p.m.Stack(n, 1).Frames; ok && len(frames) == 0 {
		p.say("There is no frame %d.", n)
	} else if ok {
		p.frame = n
		p.showFrame(n, frames[0])
	}
}

func (p *prompt) showFrame(n int, frame Frame) {
	mark, text := " ", frame.Name
	if n == p.frame {
		mark = "*"
	}
	if text == "" {
		text = "top level"
	}
	for _, v := range frame.Variables {
		if text += " " + v.Name + "=" + v.Value.Text; v.Hidden {
			text += " (hidden)"
		}
	}
	p.say("%s%d %s%s", mark, n, frame.Place.prefix(), text)
}

func (p *prompt) why(text string) {
	cell, ok := p.number(strings.TrimPrefix(text, "#"), "a cell's number")
	if !ok {
		return
	}
	chain := p.m.chainTo(cell)
	if chain == nil {
		p.say("Nothing keeps cell #%d alive.", cell)
		return
	}
	text = chain.Root.Name
	for _, link := range chain.Links {
		if link.Skipped > 0 {
			text += " ... " + strconv.Itoa(link.Skipped) + " more ..."
		}
		text += " " + strings.TrimPrefix(link.Via+"> ", "root") + link.Value.Text
	}
	p.say("%s", text)
}

func (p *prompt) collect(string) {
	freed, err := p.m.Collect()
	if p.complain(err); err == nil {
		p.say("Cells freed: %d.", freed)
		p.tellNotices()
	}
}
