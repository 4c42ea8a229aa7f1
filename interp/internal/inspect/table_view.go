package inspect

// TableView is what one of the page's tables draws.
type TableView struct {
	Usage Usage
	Page  RowPage
	// FinishedText counts the garbage rows that were only the program's text, even if Page leaves them out.
	FinishedText int
	// Changed is the position of the row that changed last, or -1 if the query leaves it out.
	Changed int
	// Changes counts the times that a change was found. It lets the page notice a second change to the same row.
	Changes int
}

// TableView is Rows with what the page needs to keep the user's data in view.
func (in *Inspector) TableView(query RowQuery, withFinishedText bool) TableView {
	c, table := in.currentCensus(), query.Table
	ids, tracker := in.filter(c, filterOf(query)), in.trackChanges(c, table)
	if !withFinishedText {
		ids = c.withoutFinishedText(table, ids)
	}
	return TableView{
		Usage: in.usage(c, table), Page: in.page(c, query, ids), FinishedText: len(c.finishedText[table]),
		Changed: positionOf(ids, tracker.row), Changes: tracker.count,
	}
}
