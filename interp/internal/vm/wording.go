package vm

import (
	"errors"
	"io/fs"
)

// The codes of the limits that a dialect checks itself.
const (
	SourceLimit  = "source-limit"
	NestingLimit = "nesting-limit"
	PrintLimit   = "print-limit"
)

// Mismatch is the usual message about an argument, or about their number.
func Mismatch(who, wanted, got string) string { return who + ": want " + wanted + ", got " + got }

// Reason says why a file could not be used, in the same words on every host if it is missing.
func (a Answer) Reason() string {
	if errors.Is(a.Err, fs.ErrNotExist) {
		return "there is no such file"
	}
	return a.Err.Error()
}
