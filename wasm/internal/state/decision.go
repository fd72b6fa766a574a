package state

// Decision is what the result side of the page holds besides the view: all that
// a link does not keep. It belongs to one run.
type Decision struct {
	// Others holds the runs that View.Against names.
	Others []*Run

	// Typed holds the limits that are changed and not yet solved, by Limit.Key.
	Typed       map[string]string
	WhatIfShown bool
	// WhatIfFault says why the last change could not be made.
	WhatIfFault string
	// The texts that the lists of limits and of variables are searched for.
	LimitSearch, VariableSearch string
	// Sliding is the piece along which the open point last moved. Where two pieces
	// meet, it keeps the slider on the same one.
	Sliding int

	// Of is the run that all this is about, and Tidied says that its end has been seen to.
	Of     *Run
	Tidied bool
	// Carried is the id of a run to which this page took the pins of another.
	Carried string
}

type (
	// VariableDialog offers all that can be done with one variable.
	VariableDialog struct{ Name string }
	// ExplainDialog edits the view's Explanation.
	ExplainDialog struct{}
	// CompareDialog offers runs to compare with.
	CompareDialog struct{ Fault string }
)
