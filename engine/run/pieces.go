package run

// A Piece is a part of the front that holds infinitely many points: with two
// objectives a chain of segments, its corners in order, and with three a convex
// face, its corners in order around it. The corners share their integer values,
// so every mix of neighbouring corners is a solution.
type Piece struct {
	// ID names the piece within its run, from 1. In the log, a piece replaces
	// any earlier one with its ID, and one with no corners only removes that.
	// A result lists its pieces in the order of their IDs.
	ID      int      `json:"id"`
	Corners []Corner `json:"corners"`
}

// A Corner is an end or a bend of a piece. Unless it is open, it is also among
// the run's points.
type Corner struct {
	Objectives []float64 `json:"objectives"`
	// Variables is nil where the point with these objectives has the same solution.
	Variables map[string]float64 `json:"variables,omitzero"`
	// Open says that the corner is dominated, though the piece runs up to it.
	Open bool `json:"open,omitempty"`
}
