package heap

// Overdrawn reports whether the last collection left some table with more rows than its limit. That happens when a
// program fills a table, because the allocation that fails is made first and refused afterwards.
func (h *Heap) Overdrawn() bool {
	for table := range TableCount {
		if h.Live[table] > h.Limits[table]+h.Exempt[table] {
			return true
		}
	}
	return false
}
