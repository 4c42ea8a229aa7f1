package interp

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Place is a stretch of source. The zero Place is none.
type Place struct {
	File string
	// Line and Column count from 1, the column in characters.
	Line, Column int
	// Start and End count bytes.
	Start, End int
	source     *syntax.Source
}

func newPlace(span syntax.Span) Place { return placeFrom(&syntax.Cursor{}, span) }

// placeFrom is newPlace for many spans in order. The cursor saves counting lines from the start for each.
func placeFrom(cursor *syntax.Cursor, span syntax.Span) Place {
	if !span.Known() {
		return Place{}
	}
	line, column := cursor.Position(span)
	return Place{span.Source.Name, line, column, int(span.Start), int(span.End), span.Source}
}

// prefix gives the "file:line:column: " that starts a diagnostic.
func (p Place) prefix() string {
	if p.Line == 0 {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d: ", p.File, p.Line, p.Column)
}

// excerptWidth is how many characters of a long line are shown on each side of the caret.
const excerptWidth = 100

// excerpt gives the place's line with a caret under it.
func (p Place) excerpt() string {
	if p.source == nil {
		return ""
	}
	_, before, after := p.source.Span(p.Start, p.End).Line()
	if len(before) > utf8.UTFMax*excerptWidth {
		before = before[len(before)-utf8.UTFMax*excerptWidth:]
	}
	if characters := []rune(before); len(characters) > excerptWidth {
		before = "..." + string(characters[len(characters)-excerptWidth+3:])
	}
	return before + syntax.Shorten(after, excerptWidth) + "\n" + blank(before) + "^\n"
}

// blank gives white space that is as wide in a terminal as the text. It keeps the tabs, whose width depends on
// the terminal. The widths do not depend on the locale, so that every host gets the same text.
func blank(text string) string {
	widths := runewidth.Condition{StrictEmojiNeutral: true}
	parts := strings.Split(text, "\t")
	for i, part := range parts {
		parts[i] = strings.Repeat(" ", widths.StringWidth(part))
	}
	return strings.Join(parts, "\t")
}

// Severity tells errors from warnings and hints. Only an error changes the exit status.
type Severity string

// The severities.
const (
	Failure Severity = "error"
	Warning Severity = "warning"
	Hint    Severity = "hint"
)

// Error is an error, warning or hint. A host operation may return one to choose its Code.
type Error struct {
	Place
	Severity      Severity
	Code, Message string
	// Advice, unless empty, says in plain words what went wrong or what to write instead.
	Advice string
	// Cause is the first error of the chain that led to this one, if there was another.
	Cause *Error
	// Stack has the innermost of the Depth calls that were in progress.
	Stack []Caller
	Depth int
	// Step is the last step before it arose: see Debugger.GoTo.
	Step        int64
	showsCode   bool
	advicePlace Place
}

// Caller is a call in progress: the function's name, and where it was called.
type Caller struct {
	Name  string
	Place Place
}

func newError(e *vm.Error) *Error {
	if e == nil {
		return nil
	}
	err := &Error{
		Place: newPlace(e.Span), Severity: [...]Severity{Failure, Warning, Hint}[e.Severity],
		Code: e.Code, Message: e.Message, Advice: e.Advice, advicePlace: newPlace(e.AdviceSpan), Cause: newError(e.Cause), Depth: e.Depth, Step: e.Step, showsCode: e.ShowsCode,
	}
	for _, call := range e.Calls {
		err.Stack = append(err.Stack, Caller{call.Name, newPlace(call.Span)})
	}
	return err
}

// Error gives one line, such as "blink.lisp:3:8: ERR_WRONGTYPE: char: want a string, got 7".
func (e *Error) Error() string {
	line := e.prefix()
	if e.Severity == Warning || e.Severity == Hint {
		line += string(e.Severity) + ": "
	}
	if e.showsCode {
		line += e.Code + ": "
	}
	return line + e.Message
}

// Text gives the lines that a terminal shows: Error, the source with a caret, the cause, the calls and the advice.
func (e *Error) Text() string {
	text := e.Error() + "\n" + e.excerpt()
	if e.Cause != nil {
		text += "caused by " + e.Cause.Error() + "\n"
	}
	if e.Severity == Failure {
		text += e.calls()
	}
	root := cmp.Or(e.Cause, e)
	if root.Advice == "" {
		return text
	}
	if root.advicePlace.Line != root.Line {
		text += root.advicePlace.prefix()
	}
	return text + "help: " + root.Advice + "\n"
}

// followsOn reports whether an error comes from a slip that an earlier report has explained.
func (e *Error) followsOn() bool {
	root := cmp.Or(e.Cause, e)
	return root.Advice == "" && root.advicePlace.Line > 0
}

// calls gives a line for each call that was in progress, and leaves out the repeats of a recursion.
func (e *Error) calls() (text string) {
	shown := 0
	for i, call := range e.Stack {
		if i > 0 && call == e.Stack[i-1] {
			continue
		}
		shown++
		if call.Place.Line == 0 {
			text += "  in " + call.Name + "\n"
		} else {
			text += "  in " + call.Name + ", called at " + strings.TrimSuffix(call.Place.prefix(), ": ") + "\n"
		}
	}
	if e.Depth > shown {
		text += "  (" + vm.Plural(e.Depth, "call") + " deep)\n"
	}
	return text
}
