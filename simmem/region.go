package simmem

// A Kind says how a region answers. Its text can be shown to a user.
type Kind string

// The kinds of region.
const (
	RAM          Kind = "ram"           // Bytes that start as zeros, at any alignment.
	ROM          Kind = "rom"           // Fixed bytes, at any alignment. A write is accepted and ignored.
	Registers    Kind = "registers"     // The words of a Device. An access must be aligned to its size.
	Alias        Kind = "alias"         // A bit-band: one word for each bit from Target on.
	NotSimulated Kind = "not simulated" // Has a name in the map, but every access fails.
)

// A Region is a named range of addresses. Registers and aliases must cover whole words.
type Region struct {
	Name     string
	From, To uint32 // To is the last address.
	Kind     Kind

	Size      uint32                   // RAM: if not 0, the region mirrors this many bytes.
	Content   func(offset uint32) byte // ROM: nil reads as zeros.
	Device    Device                   // Registers: the device that handles reads and writes.
	Registers []Register               // Registers: their descriptions, for viewers.
	Target    uint32                   // Alias: the address of the first byte.
}

// A Device is a block of 32-bit registers. Offsets count bytes from the start of its region and are multiples of 4.
// A write of fewer than four bytes takes the others from Look.
type Device interface {
	// Read may have side effects. If it fails, it must have changed nothing.
	Read(offset uint32) (uint32, error)
	Write(offset, value uint32)
	// Look returns what Read would, and changes nothing.
	Look(offset uint32) uint32
}

// A Register describes one word of a Device.
type Register struct {
	Name    string
	Address uint32
	Access  string // "R", "W" or "RW".
	Start   uint32 // Its value on a fresh board.
	About   string
	Fields  []Field
}

// A Field is a named run of bits in a register.
type Field struct {
	Name       string
	Low, Width uint8
}

// An Access is the program's latest read or write. Count grows with each, and is 0 before the first.
type Access struct {
	Count   uint64
	Address uint32
	Size    uint8
	Write   bool
}

// The bits of a byte's mark.
const (
	MarkRead    = 1
	MarkWritten = 2
)

// A Window is a run of plain RAM that fast code can reach without calling the Space. To match Space.Read and
// Space.Write, such code must move the bytes, set their Marks, add Cycles to the clock and fill in Last.
type Window struct {
	Base         uint32
	Bytes, Marks []byte
	Cycles       uint64
	Last         *Access
}
