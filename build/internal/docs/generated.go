package docs

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/due"
)

var (
	placeholder = regexp.MustCompile(`(?m)^<!-- generated: (\S+) -->$`)
	// generators write Markdown from what the code declares, so that the two cannot differ.
	generators = map[string]func(*strings.Builder){
		"due-map":       writeMemoryMap,
		"due-pins":      writePins,
		"due-registers": writeRegisters,
	}
)

func (lib *library) fillPlaceholders(name string, text []byte) []byte {
	return placeholder.ReplaceAllFunc(text, func(line []byte) []byte {
		var out strings.Builder
		if generate := generators[string(placeholder.FindSubmatch(line)[1])]; generate != nil {
			generate(&out)
		} else {
			lib.problems = append(lib.problems, fmt.Errorf("%s: nothing fills in %s", name, line))
		}
		return []byte(out.String())
	})
}

func writeMemoryMap(out *strings.Builder) {
	out.WriteString("| From | To | Region | Kind |\n|---|---|---|---|\n")
	for _, r := range due.New().Space().Regions() {
		fmt.Fprintf(out, "| `%08X` | `%08X` | %s | %s |\n", r.From, r.To, r.Name, r.Kind)
	}
}

func writePins(out *strings.Builder) {
	const perRow = 10
	out.WriteString("| Pins | Port lines, in order |\n|---|---|\n")
	pins := due.New().Describe().Pins
	for first := 0; first < len(pins); first += perRow {
		var names []string
		for _, pin := range pins[first:min(first+perRow, len(pins))] {
			names = append(names, pin.Name)
		}
		fmt.Fprintf(out, "| %d to %d | %s |\n", first, first+len(names)-1, strings.Join(names, ", "))
	}
}

func writeRegisters(out *strings.Builder) {
	for _, region := range due.New().Space().Regions() {
		if len(region.Registers) == 0 {
			continue
		}
		fmt.Fprintf(out, "\n## %s\n\n| Address | Name | Access | Start | Meaning |\n|---|---|---|---|---|\n", region.Name)
		for _, r := range region.Registers {
			fmt.Fprintf(out, "| `%08X` | `%s` | %s | `%X` | %s%s |\n", r.Address, r.Name, r.Access, r.Start, r.About, fieldList(r.Fields))
		}
	}
}

func fieldList(fields []simmem.Field) string {
	if len(fields) == 0 || len(fields) == 32 { // A port has one bit for each of its 32 lines, which needs no list.
		return ""
	}
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = fmt.Sprintf("%s %d", f.Name, f.Low)
		if f.Width > 1 {
			names[i] += fmt.Sprintf("–%d", f.Low+f.Width-1)
		}
	}
	return " Fields: " + strings.Join(names, ", ") + "."
}
