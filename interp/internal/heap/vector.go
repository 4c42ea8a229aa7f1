package heap

// Vector is a sequence of values that generated code can index and extend in place. An Object that
// wants that has a Vector as its first field.
type Vector struct {
	// Store has the elements from Start on. The room before them makes adding at the front cheap.
	Store []Value
	Start int
	// Watched says that the owner must hear of a change, so generated code makes none.
	Watched bool
}

// ElementSize is what an element counts against the object table's bytes. It is two words, because
// a slice that grows has spare room.
const ElementSize = 16

// Elements gives the elements in place.
func (v *Vector) Elements() []Value { return v.Store[v.Start:] }
