package advice

// This file finds NIL in the place of the empty list.

// checkFalseAsList finds NIL in the place of the empty list, in a dialect where the two differ.
func (r *review) checkFalseAsList(f *form) {
	// A value that is tested may be false on purpose.
	if !f.wants.has(StrictList) || f.wants.has(Truth|Examined) || holdsOtherThanLists(f.outermostResult().receiver) || r.isFlagInPair(f) {
		return
	}
	r.report("nil-for-empty-list", f, r.stored(r.text(f))+" is the value false, not the empty list, and a list is needed here").
		repair(f, "()").suggestInContext(f, "()")
}

// isFlagInPair reports whether the NIL of (cons 'on NIL) seems to be meant as false. The signs are another pair
// that ends in T, and a cdr that is used as a truth value.
func (r *review) isFlagInPair(f *form) bool {
	isPair := func(call *form) bool { return conceptOf(call.head().name) == "cons" && len(call.items) == 3 }
	if !isPair(f.parent) {
		return false
	}
	return r.contains(r.root, func(other *form) bool {
		endsInTrue := isPair(other) && other.items[2].gives == Truth
		return endsInTrue || other.wants == Truth && conceptOf(other.head().name) == "cdr"
	})
}

// holdsOtherThanLists reports whether a variable also gets values that are not lists, so that NIL in it may mean false.
func holdsOtherThanLists(v *variable) bool {
	if v == nil {
		return false
	}
	hasSignOfList := v.gives.has(List) || v.wants.has(List)
	return v.gives.has(Truth|Number|Text) || v.assigned && v.gives.has(Other) && !hasSignOfList
}

// isOnlyExtended reports whether every value that a variable is given is built from its old one.
func (r *review) isOnlyExtended(v *variable) bool {
	isOld := func(f *form) bool { return f.variable == v }
	return !r.contains(v.binder.parent.parent, func(f *form) bool { return f.receiver == v && !r.contains(f, isOld) })
}
