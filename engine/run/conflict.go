package run

// A Conflict is why a model is infeasible: constraints and variables' bounds
// that cannot hold together, and that can once any one is dropped.
type Conflict struct {
	// Constraints holds names, or "constraint 3" for one that has none. Rows
	// holds their indices in the model, in the same order.
	Constraints []string `json:"constraints"`
	Rows        []int    `json:"rows,omitempty"`
	// Bounds names the variables whose bounds take part.
	Bounds []string `json:"bounds"`
	// CutShort says that the search ran out of time, so that a smaller conflict
	// may lie within this one.
	CutShort bool `json:"cut_short,omitempty"`
	// Remedies are ways to make the whole model feasible. Any one will do.
	Remedies []Remedy `json:"remedies,omitempty"`
}

// A Remedy is the least move of one limit that makes a model feasible.
type Remedy struct {
	// Either Constraint or Variable names whose limit it is.
	Constraint string  `json:"constraint,omitempty"`
	Variable   string  `json:"variable,omitempty"`
	From       float64 `json:"from"`
	To         float64 `json:"to"`
}
