package table

import "paretoscope/engine/format/internal/builder"

// A Selection is a table's model, and the columns from which that was made.
type Selection struct {
	*builder.Builder
	Names Column
	// ObjectiveColumns has the column of each objective.
	ObjectiveColumns []Column
	// Limits bound totals, and Groups how many are taken from each group.
	Limits, Groups []Bound
	// Most is how many of each candidate may be taken, unless Quantity says.
	Most     float64
	Quantity *Column
}

// A Column has a number for each candidate, or a label, which is empty for none.
// CountColumn has neither.
type Column struct {
	Name    string
	Numbers []float64
	Labels  []string
}

// A Bound is a Limit with its column and its value read.
type Bound struct {
	Column   Column
	Only     string // the label of the one group that is meant, or ""
	Relation string
	Value    float64
}

func columnOf(c *column, numbers []float64, labels []string) Column {
	if c.index == ones {
		return Column{Name: c.name}
	}
	return Column{c.name, numbers, labels}
}
