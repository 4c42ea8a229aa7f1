package debug

import (
	"math/bits"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// console stands between a machine and its host. It counts what is written, and keeps a replay silent.
type console struct {
	vm.Host
	muted        bool
	written      tally
	writtenAtEnd int64
}

func (c *console) Write(stream vm.Stream, text []byte) {
	if c.written.add(stream, text); !c.muted {
		c.Host.Write(stream, text)
	}
}

func (c *console) Report(err *vm.Error) {
	if c.written.units++; !c.muted {
		c.Host.Report(err)
	}
}

// tally counts text as a page will, in UTF-16 units. A character may be split between writes.
type tally struct {
	units int64
	// owed is how many bytes each stream's last character still lacks.
	owed [2]int8
}

func (t *tally) add(stream vm.Stream, text []byte) {
	owed := t.owed[stream]
	for owed == 0 && len(text) >= 8 && text[0]|text[1]|text[2]|text[3]|text[4]|text[5]|text[6]|text[7] < 0x80 {
		t.units, text = t.units+8, text[8:]
	}
	for _, b := range text {
		switch {
		case b < 0x80 || b > 0xF4:
			t.units, owed = t.units+1, 0
		case b < 0xC0 && owed > 0:
			if owed--; owed == 2 {
				t.units++ // Four bytes make two units.
			}
		case b < 0xC2:
			t.units, owed = t.units+1, 0
		default:
			t.units, owed = t.units+1, int8(bits.LeadingZeros8(^b)-1)
		}
	}
	t.owed[stream] = owed
}

// Silence is the host of code that must have no effect outside. It keeps the errors.
type Silence struct{ Errors []*vm.Error }

// Write implements vm.Host.
func (*Silence) Write(vm.Stream, []byte) {}

// Report implements vm.Host.
func (s *Silence) Report(err *vm.Error) {
	if err.Severity == vm.Failure {
		s.Errors = append(s.Errors, err)
	}
}

// SliceOver implements vm.Host.
func (*Silence) SliceOver() bool { return false }
