package interp

// StartCall is the first half of Machine.Call, for a host that must not block. Resume then carries it out.
func (b Bridge) StartCall(function string, args []Value) error { return b.startCall(function, args) }

// LastValue is the second half of Machine.Call and Machine.EvalValue.
func (b Bridge) LastValue() (Value, error) { return b.lastValue() }
