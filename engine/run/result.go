// Package run holds what goes into a run of the engine and what comes out:
// options, log entries and the result. They are also the JSON of the command
// line and the HTTP API. All values are in the user's own sense and scale.
package run

import "paretoscope/engine/model"

// Status says how a run ended, and so what its points promise.
type Status string

// The statuses. The engine never returns Queued or Running; the server does.
const (
	Queued         Status = "queued"
	Running        Status = "running"
	Complete       Status = "complete"       // all the non-dominated points
	Representation Status = "representation" // the subset asked for; each point is non-dominated
	Approximate    Status = "approximate"    // points and candidates are within Options.Gap of the front
	Sampled        Status = "sampled"        // the whole front cannot be promised; the message says why
	Stopped        Status = "stopped"        // time limit or cancellation; each point is non-dominated
	Infeasible     Status = "infeasible"
	Unbounded      Status = "unbounded" // the message names the objective
	Failed         Status = "failed"    // the solver failed; the points so far are kept
)

// Ended reports whether a run with this status is over.
func (s Status) Ended() bool { return s != Queued && s != Running }

// Succeeded reports whether the run gave what was asked of it.
func (s Status) Succeeded() bool {
	return s == Complete || s == Representation || s == Approximate || s == Sampled
}

// A Result is the outcome of a run, whatever its status.
type Result struct {
	Status     Status      `json:"status"`
	Message    string      `json:"message"`
	Method     string      `json:"method,omitempty"` // the method that ran; never "auto"
	Objectives []Objective `json:"objectives"`
	Points     []Point     `json:"points"`
	Ideal      []float64   `json:"ideal"` // empty if the run ended before it was known
	Quality    *Quality    `json:"quality,omitempty"`
	Stats      Stats       `json:"stats"`
	Trace      []Step      `json:"trace,omitempty"`

	// Pieces comes with Options.Pieces. With Points, they make up the front.
	Pieces []Piece `json:"pieces,omitempty"`
	// Candidates are feasible solutions that no known one dominates, but that are
	// not proven non-dominated. A Complete run has none.
	Candidates []Point `json:"candidates,omitempty"`
	// Conflict says why a model is Infeasible.
	Conflict *Conflict `json:"conflict,omitempty"`
	// Grows names the variables that grow without limit in an Unbounded model.
	Grows []string `json:"grows,omitempty"`
}

// An Objective names one coordinate of every point.
type Objective struct {
	Name  string      `json:"name"`
	Sense model.Sense `json:"sense"`
}

// ObjectivesOf lists the objectives of a model.
func ObjectivesOf(m *model.Model) []Objective {
	objectives := make([]Objective, len(m.Objectives))
	for k, o := range m.Objectives {
		objectives[k] = Objective{Name: o.Name, Sense: o.Sense}
	}
	return objectives
}

// A Point is a non-dominated outcome and one solution that reaches it.
// No two points of a run have the same objective values.
type Point struct {
	Objectives []float64          `json:"objectives"`
	Variables  map[string]float64 `json:"variables"` // zeros are left out
}

// Quality measures a representation. Distances are Chebyshev.
type Quality struct {
	// Normalized says that distances are shares of each objective's range,
	// and not raw values.
	Normalized bool `json:"normalized"`
	// Uniformity is the least distance between two of the points (Δ).
	Uniformity *float64 `json:"uniformity,omitempty"`
	// Coverage is the greatest distance from a non-dominated point to its
	// nearest point here (Γ). It and FrontSize need the whole front.
	Coverage  *float64 `json:"coverage,omitempty"`
	FrontSize int      `json:"front_size,omitempty"`
	// Bound is proven: for every non-dominated point, one of the points or
	// candidates here is worse by at most this much in any objective.
	Bound *float64 `json:"bound,omitempty"`
	// Gap is the last Progress.Gap of a run that is Stopped or Approximate.
	Gap *Gap `json:"gap,omitempty"`
}

// A Gap is how far a run's points and candidates are proven to be from the front.
type Gap struct {
	// Share: for every non-dominated point, one of them is worse by at most this
	// share of their own range in any objective.
	Share float64 `json:"share"`
	// Limit, with two objectives, is a line of at most 200 corners that no
	// solution lies beyond. It runs from the best value of the first to that of the second.
	Limit [][]float64 `json:"limit,omitempty"`
}

// Stats counts a run's work.
type Stats struct {
	Solves        int            `json:"solves"`       // subproblems sent to a solver, set-up aside
	SetupSolves   int            `json:"setup_solves"` // for the ideal point and the pessimistic bounds
	Skipped       int            `json:"skipped"`      // subproblems that an earlier answer settled
	Solvers       map[string]int `json:"solvers"`      // Solves, by the solver that answered
	Seconds       float64        `json:"seconds"`
	SolverSeconds float64        `json:"solver_seconds"` // time inside solvers, summed over threads
}
