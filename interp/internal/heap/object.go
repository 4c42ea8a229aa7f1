package heap

// Object is a row of the object table: whatever does not fit in a word.
type Object interface {
	// Parts gives the values that the object keeps alive.
	Parts() []Value
	// Size estimates the object's bytes.
	Size() int
	// Describe names the object in a few words, for the tables.
	Describe() string
}

// Mutable is an object that can change, and that a checkpoint must therefore copy.
type Mutable interface {
	Object
	Clone() Object
}

// NewObject stores an object as a KindFunction, KindMacro, KindBig or KindObject.
func (h *Heap) NewObject(kind Kind, object Object) Value {
	h.Grew(object.Size())
	i := takeRow(&h.freeObjects, &h.ObjectRows)
	h.ObjectRows[i] = object
	return Make(kind, i)
}

// Grew records that objects have become larger.
func (h *Heap) Grew(bytes int) {
	h.spend(Objects, bytes)
	h.Work += bytes / FragmentSize
}

// Object gives the object behind a value, or nil.
func (h *Heap) Object(v Value) Object {
	row := v.Index()
	switch kind := v.Kind(); {
	case kind == KindError && row>>errorCodeBits != 0:
		row >>= errorCodeBits
	case !Kinds(1<<KindFunction|1<<KindMacro|1<<KindBig|1<<KindObject).Has(v) || v.IsLong():
		return nil
	}
	if h.OnLookUp != nil {
		h.OnLookUp(h.ObjectRows[row])
	}
	return h.ObjectRows[row]
}

// Function is a user's function or macro. Its source stays in the cons table.
type Function struct {
	Name   Value // a symbol, or Empty
	Source Value
	Scope  Value // what it remembers of the place where it was made, or Empty
}

// Parts implements Object.
func (f *Function) Parts() []Value { return []Value{f.Name, f.Source, f.Scope} }

// Size implements Object.
func (*Function) Size() int { return 48 }

// Describe implements Object.
func (*Function) Describe() string { return "function" }
