package due

import "strconv"

const (
	pinCount    = 72
	portCount   = 4
	analogCount = 12
	ledPin      = 13
)

// A line is one of the 32 bits of a port: 32 × port + bit.
type line uint8

const (
	pa line = 32 * iota
	pb
	pc
	pd
)

func (l line) port() int      { return int(l / 32) }
func (l line) mask() uint32   { return 1 << (l % 32) }
func (l line) String() string { return "P" + string(rune('A'+l.port())) + strconv.Itoa(int(l%32)) }

// pinLines is how the board's pins are wired to the chip.
var pinLines = [pinCount]line{
	0: pa + 8, pa + 9, pb + 25, pc + 28, pc + 26, pc + 25, pc + 24, pc + 23, pc + 22, pc + 21,
	10: pc + 29, pd + 7, pd + 8, pb + 27, pd + 4, pd + 5, pa + 13, pa + 12, pa + 11, pa + 10,
	20: pb + 12, pb + 13, pb + 26, pa + 14, pa + 15, pd + 0, pd + 1, pd + 2, pd + 3, pd + 6,
	30: pd + 9, pa + 7, pd + 10, pc + 1, pc + 2, pc + 3, pc + 4, pc + 5, pc + 6, pc + 7,
	40: pc + 8, pc + 9, pa + 19, pa + 20, pc + 19, pc + 18, pc + 17, pc + 16, pc + 15, pc + 14,
	50: pc + 13, pc + 12, pb + 21, pb + 14, pa + 16, pa + 24, pa + 23, pa + 22, pa + 6, pa + 4,
	60: pa + 3, pa + 2, pb + 17, pb + 18, pb + 19, pb + 20, pb + 15, pb + 16, pa + 1, pa + 0,
	70: pa + 17, pa + 18,
}

// linePins is the inverse of pinLines, with -1 for a line that has no pin.
var linePins = func() (pins [32 * portCount]int8) {
	for l := range pins {
		pins[l] = -1
	}
	for pin, l := range pinLines {
		pins[l] = int8(pin)
	}
	return pins
}()

// secondLines are the lines that a pin's outside level reaches besides its own.
var secondLines = [...]struct {
	pin  int
	line line
}{{4, pa + 29}, {10, pa + 28}}

// analogChannels gives the ADC channel of each analog input.
var analogChannels = [analogCount]int{7, 6, 5, 4, 3, 2, 1, 0, 10, 11, 12, 13}
