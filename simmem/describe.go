package simmem

// A Describer is a board that can be drawn.
type Describer interface {
	// Describe returns the board as it is at its clock's time, and changes nothing.
	Describe() Description
}

// A Description holds whichever parts a board has.
type Description struct {
	Model     string // Says which drawing fits: "due", "propeller" or "6502".
	Pins      []Pin  // By number.
	Readings  []Reading
	Unclocked []string      // The devices whose clock is off.
	Code      []Instruction // From the program counter on.
	// Active says that a pin changes by itself, so a viewer should keep updating after the program has ended.
	Active bool
}

// A Pin is one leg of a chip.
type Pin struct {
	Name    string // What the chip calls it.
	Output  bool   // The chip drives it.
	Outside int    // The level at which it is held from outside, or -1.
	Trace   Trace
}

// A Reading is a number to show, such as a register of the processor or the value of a sensor.
type Reading struct {
	Name  string
	Value int
	// Address is where Space.Edit can change it as a word, or 0.
	Address uint32
}

// An Instruction is one line of a disassembly.
type Instruction struct {
	Address uint32
	Bytes   []byte
	Text    string
}
