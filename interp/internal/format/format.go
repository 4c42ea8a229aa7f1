// Package format is the little of package fmt that messages need. With fmt itself, the WebAssembly file
// would be some 30 kB larger.
package format

import (
	"errors"
	"reflect"
	"strconv"
	"strings"
)

// Sprintf is fmt.Sprintf for strings, errors and integers, with the verbs s, v, q, d and X, a width, and the flags - and 0.
func Sprintf(format string, args ...any) string {
	var text string
	for _, arg := range args {
		before, rest, _ := strings.Cut(format, "%")
		verb := strings.IndexAny(rest, "svqdX")
		if verb < 0 {
			break
		}
		text, format = text+before+pad(show(arg, rest[verb]), rest[:verb]), rest[verb+1:]
	}
	return text + format
}

// Errorf makes an error whose text is what Sprintf gives.
func Errorf(format string, args ...any) error { return errors.New(Sprintf(format, args...)) }

func show(arg any, verb byte) string {
	base := 10
	if verb == 'X' {
		base = 16
	}
	if err, ok := arg.(error); ok {
		return err.Error()
	}
	switch v := reflect.ValueOf(arg); {
	case v.CanInt():
		return strings.ToUpper(strconv.FormatInt(v.Int(), base))
	case v.CanUint():
		return strings.ToUpper(strconv.FormatUint(v.Uint(), base))
	case verb == 'q':
		return `"` + v.String() + `"`
	default:
		return v.String()
	}
}

func pad(text, flags string) string {
	width, _ := strconv.Atoi(flags)
	missing := max(0, max(width, -width)-len(text))
	switch {
	case width < 0:
		return text + strings.Repeat(" ", missing)
	case strings.HasPrefix(flags, "0"):
		return strings.Repeat("0", missing) + text
	}
	return strings.Repeat(" ", missing) + text
}
