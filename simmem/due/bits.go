package due

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

func bit(word uint32, n int) bool { return word>>n&1 != 0 }

func field(word uint32, low, width int) uint32 { return word >> low & (1<<width - 1) }

// maskIf is mask if the condition holds, otherwise 0.
func maskIf(condition bool, mask uint32) uint32 {
	if condition {
		return mask
	}
	return 0
}

// A bitField names the bits of a register from low to high, both included.
type bitField struct {
	name      string
	low, high uint8
}

func (f bitField) width() uint8 { return f.high - f.low + 1 }

func (f bitField) valueIn(word uint32) uint32 { return field(word, int(f.low), int(f.width())) }

type bitFields []bitField

func (fields bitFields) describe() []simmem.Field {
	if len(fields) == 0 {
		return nil
	}
	described := make([]simmem.Field, len(fields))
	for i, f := range fields {
		described[i] = simmem.Field{Name: f.name, Low: f.low, Width: f.width()}
	}
	return described
}

func singleBit(name string, n int) bitField { return bitField{name, uint8(n), uint8(n)} }

// numberedBits declares a field for each of the lowest bits, such as CH0 and CH1.
func numberedBits(name string, count int) (fields bitFields) {
	for n := range count {
		fields = append(fields, singleBit(name+strconv.Itoa(n), n))
	}
	return fields
}

// wholeWord declares one field of all 32 bits, for a register that has no effect at all.
func wholeWord(name string) bitFields { return bitFields{{name, 0, 31}} }
