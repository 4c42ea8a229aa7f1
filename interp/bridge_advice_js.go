package interp

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/advice"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Review gives the advice on a text that has not run, and the functions that it defines.
func (b Bridge) Review(name, text string, isWhole bool) any {
	return b.core.Advisor.(*advice.Advisor).Review(&syntax.Source{Name: name, Text: text}, isWhole)
}

// Vocabulary lists what people call things, with the dialect's operations for each.
func (b Bridge) Vocabulary() any { return b.core.Advisor.(*advice.Advisor).Vocabulary() }

// FollowsOn reports whether an error comes from a slip that an earlier report has explained.
func (Bridge) FollowsOn(e *Error) bool { return e.followsOn() }
