package run

import "encoding/json"

// An Entry is one line of a run's log. The log draws the live chart, replays
// the method, and resumes the run through Options.Resume. An entry sets any
// number of its fields, and they take effect together.
type Entry struct {
	// Step is a subproblem and its outcome.
	Step *Step `json:"step,omitempty"`
	// Point joins the front. A point joins once, resumptions included.
	Point *Point `json:"point,omitempty"`
	// Withdrawn holds the objective values of an earlier point that leaves
	// the front, because the solver was caught in an error.
	Withdrawn []float64 `json:"withdrawn,omitempty"`
	// Pieces join the front, or replace or remove earlier ones; see Piece.ID.
	Pieces []Piece `json:"pieces,omitempty"`
	// Candidate joins the candidates, and Retired holds the objective values of
	// those that leave, because they are now dominated or proven.
	Candidate *Point      `json:"candidate,omitempty"`
	Retired   [][]float64 `json:"retired,omitempty"`
	// Progress comes a few times a second, in an entry of its own. Each
	// replaces the one before, and a resumed run needs none.
	Progress *Progress `json:"progress,omitempty"`
	// Answer is the engine's own record of what a solver proved. Keep it to
	// resume the run; its form is private.
	Answer json.RawMessage `json:"answer,omitempty"`
}

// Outcome says how a subproblem was settled.
type Outcome string

// The outcomes of a Step.
const (
	OutcomeOptimal    Outcome = "optimal"
	OutcomeInfeasible Outcome = "infeasible"
	OutcomeSkipped    Outcome = "skipped" // an earlier answer settled it
	// OutcomeNear comes only with Options.Gap: a solution close enough to the best or,
	// with no Objectives, the proof that the known ones are. Such a step rules nothing out.
	OutcomeNear Outcome = "near"
)

// A Step is one subproblem: the best point that is at least as good as Epsilon
// in every objective.
//
// An infeasible step, and a skipped one with no Objectives, rules out every
// point that meets Epsilon. Any other step rules out those that also beat
// Objectives in the objective Optimized.
type Step struct {
	Epsilon    []*float64 `json:"epsilon"` // nil where an objective has no bound
	Outcome    Outcome    `json:"outcome"`
	Objectives []float64  `json:"objectives,omitempty"`
	// Optimized is the index of the objective that was optimised first, or
	// -1 if the step optimised a weighted sum.
	Optimized int `json:"optimized"`
	// Weights are those of a weighted sum, as the worth of a unit's gain in each
	// objective. The step rules out what meets Epsilon and has a better sum.
	Weights []float64 `json:"weights,omitempty"`
	// Why is a sentence on why these bounds came next, or why they were
	// skipped. It holds the objectives' names as typed.
	Why string `json:"why,omitempty"`
}

// Progress is the state of a run under way.
type Progress struct {
	Method string    `json:"method,omitempty"`
	Ideal  []float64 `json:"ideal,omitempty"`
	// Done is an estimate, from 0 to 1, of the share of the search that is
	// over. It never falls.
	Done  float64 `json:"done"`
	Stats Stats   `json:"stats"`
	// Gap is nil until one is proven.
	Gap *Gap `json:"gap,omitempty"`
}
