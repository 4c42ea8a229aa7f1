package prompt

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// target reads a name, a cell such as #12, or an address such as 0x20070000 or #x20070000 with an optional size.
func (p *Prompt) target(text string) (debug.Target, bool) {
	word, size, _ := strings.Cut(text, " ")
	if cell, err := strconv.Atoi(strings.TrimPrefix(word, "#")); err == nil && word[0] == '#' && cell > 0 {
		return debug.Target{Cell: cell}, true
	}
	address, err := strconv.ParseUint(strings.Replace(strings.ToLower(word), "#x", "0x", 1), 0, 32)
	switch bytes := map[string]int{"": 1, "1": 1, "2": 2, "4": 4}[size]; {
	case err == nil && bytes > 0:
		return debug.Target{Address: uint32(address), Size: bytes}, true
	case err != nil && word != "" && size == "":
		return debug.Target{Variable: word, InFrame: p.frameBinds(word), Frame: p.frame}, true
	}
	p.say("Want a variable, a cell such as #12, or an address with an optional size of 1, 2 or 4.")
	return debug.Target{}, false
}

func (p *Prompt) frameBinds(name string) bool {
	frames, _ := inspect.Stack(p.core, p.frame, 1)
	return len(frames) > 0 && slices.ContainsFunc(frames[0].Variables, func(v inspect.Variable) bool { return strings.EqualFold(v.Name, name) })
}

func (p *Prompt) changed(text string) {
	if target, ok := p.target(text); ok {
		p.host.LastChange(target)
	}
}

// point is a breakpoint or a watchpoint, or neither once it is deleted. Its number is its place in the list.
type point struct {
	text   string
	breaks *debug.Breakpoint
	target *debug.Target
}

func (p *Prompt) addBreakpoint(text string) {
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
		p.addPoint(point{text: "break at line " + text, breaks: &debug.Breakpoint{File: p.file, Line: line, Condition: condition}})
	} else {
		p.addPoint(point{text: "break in " + text, breaks: &debug.Breakpoint{Function: place, Condition: condition}})
	}
}

func (p *Prompt) addWatchpoint(text string) {
	if target, ok := p.target(text); ok {
		p.addPoint(point{text: "watch " + text, target: &target})
	}
}

func (p *Prompt) addPoint(added point) {
	p.points = append(p.points, added)
	p.say("%d: %s", len(p.points), added.text)
	p.setPoints()
}

func (p *Prompt) listPoints() {
	if !slices.ContainsFunc(p.points, func(each point) bool { return each.text != "" }) {
		p.say("There are no breakpoints.")
	}
	for i, each := range p.points {
		if each.text != "" {
			p.say("%d: %s", i+1, each.text)
		}
	}
}

func (p *Prompt) deletePoint(text string) {
	n, ok := p.number(text, "a breakpoint's number")
	if ok && (n < 1 || n > len(p.points) || p.points[n-1].text == "") {
		p.say("There is no breakpoint %d.", n)
	} else if ok {
		p.points[n-1] = point{}
		p.setPoints()
	}
}

func (p *Prompt) setPoints() {
	var breakpoints []debug.Breakpoint
	var targets []debug.Target
	for _, each := range p.points {
		if each.breaks != nil {
			breakpoints = append(breakpoints, *each.breaks)
		} else if each.target != nil {
			targets = append(targets, *each.target)
		}
	}
	p.engine.SetBreakpoints(breakpoints)
	p.engine.SetWatchpoints(targets)
}
