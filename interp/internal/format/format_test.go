package format

import (
	"errors"
	"fmt"
	"testing"
)

func TestSprintfAgreesWithFmt(t *testing.T) {
	type name string
	for pattern, args := range map[string][]any{
		"no verbs":                   nil,
		"%s, %v and %q.":             {"100%d", name("b"), "c"},
		"%d %d %v":                   {-7, uint64(1) << 63, int32(9)},
		"#x%08X $%02X %X":            {uint32(0x2007ABCD), byte(5), 255},
		"[%-5s] [%4s] [%-3d] [%02X]": {"ab", "c", 1234, 0x123},
		"failed: %v":                 {errors.New("no")},
	} {
		if got, want := Sprintf(pattern, args...), fmt.Sprintf(pattern, args...); got != want {
			t.Errorf("%q gives %q, want %q", pattern, got, want)
		}
	}
}
