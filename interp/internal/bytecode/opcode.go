package bytecode

import "strings"

// Op is an instruction's operation.
type Op uint8

// The operations. Those from OpAdd to OpFalsy are shortcuts: each stands for a Builtin, does that
// builtin's work when the operands are of the common sort, and otherwise calls it.
const (
	OpBuiltin Op = iota
	OpMove
	OpAdd
	OpSubtract
	OpMultiply
	OpDivide
	OpRemainder
	OpModulo
	OpShift
	OpAnd
	OpOr
	OpXor
	OpFloorDivide
	OpQuotient
	OpCons
	OpCar
	OpCdr
	OpSetCar
	OpSetCdr
	OpLength
	OpChar
	OpCharCode
	OpJoin
	OpSlice
	OpSize
	OpElement
	OpPush
	OpOuter
	OpSetOuter
	OpPeek
	OpPoke
	OpCompare
	OpSame
	OpIs
	OpFalsy
	OpJump
	OpGuard
	OpJumpIfCaptured
	OpCapture
	OpCount
	OpBind
	OpUnbind
	OpCallee
	OpCall
	OpTailCall
	OpReturn
	OpExpand
	OpLeave
	opEnd
)

// OpInfo describes an operation, for the builder and the disassembler.
type OpInfo struct {
	Name string
	// Operands has a letter for each field in use: a, b and c are operands, n is a count in C, and t is Target.
	Operands string
	Effect   string
}

var ops = [opEnd]OpInfo{
	OpBuiltin:        {"builtin", "an", "a = the builtin's result for the n registers from a"},
	OpMove:           {"move", "ab", "a = b"},
	OpAdd:            {"add", "abc", "a = b + c"},
	OpSubtract:       {"subtract", "abc", "a = b - c"},
	OpMultiply:       {"multiply", "abc", "a = b * c"},
	OpDivide:         {"divide", "abc", "a = b / c, rounded toward zero"},
	OpRemainder:      {"remainder", "abc", "a = what is left of b / c, with the sign of b"},
	OpModulo:         {"modulo", "abc", "a = what is left of b / c, with the sign of c"},
	OpShift:          {"shift", "abc", "a = b shifted left by c, or right if c is negative"},
	OpAnd:            {"and", "abc", "a = the bits set in both b and c"},
	OpOr:             {"or", "abc", "a = the bits set in b or c"},
	OpXor:            {"xor", "abc", "a = the bits in which b and c differ"},
	OpFloorDivide:    {"floor-divide", "abc", "a = b / c, rounded down"},
	OpQuotient:       {"quotient", "abc", "a = b / c, as a float unless both are integers and nothing is left"},
	OpCons:           {"cons", "abc", "a = (b . c)"},
	OpCar:            {"car", "ab", "a = the car of b"},
	OpCdr:            {"cdr", "ab", "a = the cdr of b"},
	OpSetCar:         {"set-car", "abc", "make c the car of b; a = b"},
	OpSetCdr:         {"set-cdr", "abc", "make c the cdr of b; a = b"},
	OpLength:         {"length", "ab", "a = the bytes in string b"},
	OpChar:           {"char", "abc", "a = character c of string b"},
	OpCharCode:       {"char-code", "ab", "a = the code of character b"},
	OpJoin:           {"join", "an", "a = the strings in the n registers from a, end to end"},
	OpSlice:          {"slice", "an", "a = of the string in a, the part between the next two registers"},
	OpSize:           {"size", "ab", "a = the number of elements in b"},
	OpElement:        {"element", "abc", "a = element b of c, from its end if b is negative"},
	OpPush:           {"push", "abc", "add b at the end of c; a = c"},
	OpOuter:          {"outer", "ab", "a = a variable that closure b remembers"},
	OpSetOuter:       {"set-outer", "abc", "store b in a variable that closure c remembers; a = b"},
	OpPeek:           {"peek", "ab", "a = the memory at b"},
	OpPoke:           {"poke", "abc", "a = the memory at b = c"},
	OpCompare:        {"compare", "abc", "a = whether b is less than, equal to or greater than c, as the builtin asks"},
	OpSame:           {"same", "abc", "a = whether b and c are one value"},
	OpIs:             {"is", "ab", "a = whether b has one of some types"},
	OpFalsy:          {"falsy", "ab", "a = whether b is false"},
	OpJump:           {"jump", "t", "go to t"},
	OpGuard:          {"guard", "bct", "go to t unless b is still c"},
	OpJumpIfCaptured: {"if-captured", "t", "go to t if a scope has been made of this call's variables"},
	OpCapture:        {"capture", "a", "a = the scope of this call's variables"},
	OpCount:          {"count", "abct", "if b + 1 < c, set a and b to b + 1 and go to t"},
	OpBind:           {"bind", "ab", "swap variable a with register b, which keeps its old value"},
	OpUnbind:         {"unbind", "ab", "give variable a its old value, from b"},
	OpCallee:         {"callee", "abnt", "a = b; go to t unless it is a function of n values"},
	OpCall:           {"call", "an", "a = the result of calling a on the next n registers"},
	OpTailCall:       {"tail-call", "an", "the same in place of this call"},
	OpReturn:         {"return", "b", "unbind the parameters and give b to the caller"},
	OpExpand:         {"expand", "a", "compile this form for the value in a; a = its result"},
	OpLeave:          {"leave", "b", "go with b to a place in the code around this one"},
}

// Info describes the operation.
func (op Op) Info() OpInfo { return ops[op] }

// IsShortcut reports whether the operation stands for a builtin.
func (op Op) IsShortcut() bool { return op >= OpAdd && op <= OpFalsy }

// IsTest reports whether the operation can jump on its answer instead of storing it.
func (op Op) IsTest() bool { return op >= OpCompare && op <= OpFalsy }

// TakesRegisters reports whether the arguments are the C registers from A, and not B and C.
func (op Op) TakesRegisters() bool { return op == OpBuiltin || op == OpJoin || op == OpSlice }

// HasCount reports whether C is a count and not an operand.
func (op Op) HasCount() bool { return strings.Contains(ops[op].Operands, "n") }

// Arity gives the number of arguments that a shortcut takes. OpJoin takes any number.
func (op Op) Arity() int {
	if op == OpSlice {
		return 3
	}
	return len(ops[op].Operands) - 1
}
