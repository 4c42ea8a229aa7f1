package debug

import (
	"math/bits"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// console stands between a machine and its host. It counts what is written, and keeps a replay silent.
type console struct {
	vm.Host
	muted        bool
	written      utf16Counter
	writtenAtEnd int64
}

func (c *console) Write(stream vm.Stream, text []byte) {
	c.written.add(stream, text)
	if !c.muted {
		c.Host.Write(stream, text)
	}
}

func (c *console) Report(err *vm.Error) {
	c.written.units++ // An error takes a place in the output, so that the host can tell whether it has happened yet.
	if !c.muted {
		c.Host.Report(err)
	}
}

// utf16Counter measures UTF-8 text as JavaScript will. A character may be split between writes.
type utf16Counter struct {
	units int64
	// missing is how many bytes each stream's last character still lacks.
	missing [2]int8
}

func (t *utf16Counter) add(stream vm.Stream, text []byte) {
	missing := t.missing[stream]
	// Most output is ASCII, which is taken eight bytes at a time.
	for missing == 0 && len(text) >= 8 && text[0]|text[1]|text[2]|text[3]|text[4]|text[5]|text[6]|text[7] < 0x80 {
		t.units, text = t.units+8, text[8:]
	}
	for _, b := range text {
		switch {
		case b < 0x80 || b > 0xF4:
			t.units, missing = t.units+1, 0
		case b < 0xC0 && missing > 0:
			missing--
			if missing == 2 {
				t.units++ // Four bytes make two units.
			}
		case b < 0xC2:
			t.units, missing = t.units+1, 0
		default:
			t.units, missing = t.units+1, int8(bits.LeadingZeros8(^b)-1)
		}
	}
	t.missing[stream] = missing
}

// silentHost is the host of code that must have no effect outside. It keeps the errors.
type silentHost struct{ errors []*vm.Error }

// Write implements vm.Host.
func (*silentHost) Write(vm.Stream, []byte) {}

// Report implements vm.Host.
func (s *silentHost) Report(err *vm.Error) {
	if err.Severity == vm.Failure {
		s.errors = append(s.errors, err)
	}
}

// SliceOver implements vm.Host.
func (*silentHost) SliceOver() bool { return false }
