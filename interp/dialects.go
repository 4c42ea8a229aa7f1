package interp

import (
	"errors"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/lispy"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/prop"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tiny"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tl"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tunix"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// dialects lists the Lisps. The first is the default.
func dialects() []*vm.Dialect {
	return []*vm.Dialect{
		tiny.Dialect(),
		tl.Dialect(),
		prop.Dialect(),
		tunix.Dialect(),
		lispy.Dialect(),
	}
}

// Dialect describes one of the Lisps.
type Dialect struct {
	// Name is what Options.Dialect takes, and Title what people call it.
	Name, Title string
	// Extension ends the names of its files, with the dot.
	Extension string
	// A REPL shows Prompt, and MorePrompt while a form is unfinished.
	Prompt, MorePrompt string
	// PrintsValues says that Run prints the value of each top-level form.
	PrintsValues bool
}

// Dialects lists the Lisps that a machine can run. The first is the default.
func Dialects() (all []Dialect) {
	for _, d := range dialects() {
		all = append(all, describeDialect(d))
	}
	return all
}

func describeDialect(d *vm.Dialect) Dialect {
	return Dialect{d.Name, d.Title, d.Extension, d.Prompt, d.MorePrompt, d.PrintsValues}
}

func findDialect(name string) (*vm.Dialect, error) {
	var names []string
	for _, d := range dialects() {
		if d.Name == name || name == "" {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return nil, errors.New(`there is no dialect "` + name + `"; choose from ` + strings.Join(names, ", "))
}
