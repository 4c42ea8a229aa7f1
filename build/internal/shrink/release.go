package shrink

import (
	"errors"
	"fmt"
	"go/version"
	"strings"
)

// knownRelease is the release of Go, with all its patch releases, whose output the passes understand.
const knownRelease = "go1.26"

// ErrUnknownRelease says that a module was left alone because another release of Go has built it.
var ErrUnknownRelease = errors.New("only the output of " + knownRelease + " can be shrunk")

// CheckRelease gives an error that is ErrUnknownRelease if Module leaves this module alone.
func CheckRelease(module []byte) (err error) {
	defer catchMalformed(&err)
	release := "an unknown compiler"
	for id, content := range eachSection(module) {
		if id == customSection && string(content.sized()) == "producers" {
			release = languageVersion(content)
		}
	}
	number, _, _ := strings.Cut(release, " ") // Experiments are listed after a space.
	if version.Lang(number) != knownRelease {
		return fmt.Errorf("built by %s, and %w", release, ErrUnknownRelease)
	}
	return nil
}

// languageVersion reads a producers section. Go's linker makes its first field "language", with the one value "Go".
func languageVersion(r reader) string {
	r.unsigned() // the number of fields
	r.sized()    // the field's name
	r.unsigned() // the number of values
	r.sized()    // the value's name
	return string(r.sized())
}
