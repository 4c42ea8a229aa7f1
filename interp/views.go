package interp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// View is a stage between a text and its bytecode.
type View struct {
	Lines  []ViewLine
	Errors []*Error
	// Cut says that lines were left out to keep to the limit.
	Cut bool
}

// ViewLine is a line of a view, with the source that it stands for.
type ViewLine struct {
	Text string
	// Depth is how many levels the line is indented.
	Depth int
	Place Place
}

// Show gives a text's "tokens", "tree", "expanded" forms or "bytecode" in the machine's dialect, in at most limit
// lines unless that is 0. Only definitions and macros run, on a scratch machine that reaches nothing outside.
func (m *Machine) Show(view, name, text string, limit int) (View, error) {
	if !slices.Contains(inspect.ViewNames(), view) {
		return View{}, fmt.Errorf("there is no view %q; choose from %s", view, strings.Join(inspect.ViewNames(), ", "))
	}
	if len(text) > syntax.MaxSource {
		return View{}, errors.New(sourceTooLong)
	}
	if limit == 0 {
		limit = math.MaxInt
	}
	made := inspect.ViewOf(m.core.Dialect, view, &syntax.Source{Name: name, Text: text}, limit)
	shown := View{Cut: made.Cut}
	var cursor syntax.Cursor
	for _, line := range made.Lines {
		shown.Lines = append(shown.Lines, ViewLine{line.Text, line.Depth, placeFrom(&cursor, line.Span)})
	}
	for _, err := range made.Errors {
		shown.Errors = append(shown.Errors, newError(err))
	}
	return shown, nil
}
