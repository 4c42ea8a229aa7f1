package advice

import (
	"iter"
	"strings"
)

// nearest gives the candidate that is fewest typing errors away from a name, or "" if none is near.
func nearest(name string, candidates iter.Seq[string]) (found string) {
	const shortest, longest = 3, 40
	if len(name) > longest {
		return ""
	}
	// A candidate must be fewer than limit errors away.
	limit, folded := 2+len(name)/6, strings.ToLower(name)
	if len(name) < shortest {
		limit = 1 // Only a difference in letter case counts.
	}
	for candidate := range candidates {
		leastDistance := max(len(candidate)-len(name), len(name)-len(candidate))
		isTooShort := len(candidate) < min(2, len(name))
		if candidate == name || isTooShort || leastDistance >= limit {
			continue
		}
		if distance := editDistance(strings.ToLower(candidate), folded); distance < limit {
			found, limit = candidate, distance
		}
	}
	return found
}

// editDistance counts the letters added, dropped, changed or swapped with a neighbour between two names.
func editDistance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := old[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// effortPerName is what comparing two names adds to review.effort, where looking at a form adds 1.
const effortPerName = 20

// nearestTo gives the known name that a symbol was probably meant to be, among those that suit its place.
func (r *review) nearestTo(symbol *form, suits func(*form) bool) string {
	return nearest(symbol.name, func(yield func(string) bool) {
		offer := func(v *variable) bool {
			r.effort += effortPerName
			return !suits(&form{kind: symbol.kind, name: v.name, variable: v}) || yield(v.name)
		}
		for v, n := symbol.scope, 0; v != nil && n < maxLocals; v, n = v.outer, n+1 {
			if !offer(v) {
				return
			}
		}
		for _, v := range r.globalOrder {
			if len(v.definitions) > 0 && !offer(v) {
				return
			}
		}
		for name := range r.definedNames {
			if !offer(r.global(r.fold(name))) {
				return
			}
		}
	})
}
