package bytecode

// Feedback is a set of the unusual operands that the interpreter has met at an instruction. The second tier
// reads it to choose what to compile the instruction for. It has no effect on what a program does.
type Feedback uint8

// The members. An instruction with none has seen only its common case.
const (
	SawFloats Feedback = 1 << iota // two floats
	SawMixed                       // a float and an integer
	SawOther                       // anything else, such as a long, a string, or an overflow
)
