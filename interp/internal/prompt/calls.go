package prompt

import (
	"fmt"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
)

const (
	usualCallDepth = 3
	// childrenShown and callsShown bound the children that are printed of one call, and the lines in all.
	childrenShown, callsShown = 20, 500
)

func (p *Prompt) calls(text string) {
	depth, ok := usualCallDepth, true
	if text != "" {
		depth, ok = p.number(text, "a depth")
	}
	if ok {
		p.callQuery = &debug.CallQuery{Depth: max(depth, 1), Width: childrenShown, Limit: callsShown}
	}
}

// Work carries on for a short while with a command that replays the run, and reports whether that is still unfinished.
func (p *Prompt) Work() (busy bool) {
	if p.callQuery == nil {
		return false
	}
	answer := p.engine.Calls(*p.callQuery, 10*time.Millisecond)
	if answer.Done {
		p.showCalls(answer.Value.Calls)
		p.callQuery = nil
	}
	return !answer.Done
}

// showCalls takes the whole run, and then each call before its children.
func (p *Prompt) showCalls(calls []debug.Call) {
	if len(calls) < 2 {
		p.say("No function has been called so far.")
		return
	}
	var open []debug.Call
	closeFrom := func(level int) {
		for ; len(open) > level; open = open[:len(open)-1] {
			if call := open[len(open)-1]; call.More {
				p.say("%s...", strings.Repeat("  ", call.Level))
			}
		}
	}
	for _, call := range calls {
		closeFrom(call.Level)
		open = append(open, call)
		if call.Level > 0 {
			p.say("%s%s  [step %d]", strings.Repeat("  ", call.Level-1), describeCall(call), call.Start)
		}
	}
	closeFrom(0)
}

func describeCall(call debug.Call) string {
	words := []string{call.Name}
	for _, argument := range call.Arguments {
		words = append(words, argument.Text)
	}
	if call.ArgumentCount > len(call.Arguments) {
		words = append(words, "...")
	}
	text := "(" + strings.Join(words, " ") + ")"
	switch {
	case call.Outcome == debug.Errored && call.Error != "":
		text += " failed: " + call.Error
	case call.Result != nil:
		text += " => " + call.Result.Text
	default:
		text += fmt.Sprint(" ", call.Outcome)
	}
	if call.Tail {
		text += ", tail call"
	}
	return text
}
