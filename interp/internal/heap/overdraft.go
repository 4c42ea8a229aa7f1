package heap

// Left gives how many rows of a table the last collection left under its limit. Over the limit, that is negative.
func (h *Heap) Left(table Table) int { return h.Limits[table] + h.Exempt[table] - h.Live[table] }

// Overdrawn reports whether the last collection left some table with more rows than its limit. That happens when a
// program fills a table, because the allocation that fails is made first and refused afterwards.
func (h *Heap) Overdrawn() bool {
	for table := range TableCount {
		if h.Left(table) < 0 {
			return true
		}
	}
	return false
}
