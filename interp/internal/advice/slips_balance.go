package advice

// checkBalance finds parentheses that do not match, in a dialect that lets that pass.
func (r *review) checkBalance() {
	if !r.machine.Dialect.Grammar.ClosesAtEnd {
		return
	}
	for _, f := range r.root.items {
		if !f.unclosed {
			continue
		}
		// A form at the start of a line was meant to be at the top level.
		swallowed := r.find(f, func(inner *form) bool {
			return inner != f && inner.isList() && r.column(inner) == 0 && inner.parent.unclosed
		})
		if swallowed != nil {
			r.report("closed-late", swallowed, "this form is inside the one before it, which lacks a closing parenthesis").
				help("Add the missing ) above this line.").covers = r.span(f)
		}
	}
	if r.ClosesAtLineEnd != nil && len(r.strayCloses) > 0 {
		stray, forms := r.strayCloses[0], r.root.items
		hasFormAfter := len(forms) > 0 && forms[len(forms)-1].start > stray.start
		if hasFormAfter && !r.ClosesAtLineEnd(r.source.Text) {
			r.report("closed-early", stray, "this parenthesis closes no list, and nothing after it is run").repair(stray, " ").help("Remove it.")
		}
	}
}
