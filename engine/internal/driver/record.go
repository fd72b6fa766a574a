package driver

import (
	"encoding/json"
	"math"
)

// A record is what run.Entry.Answer holds. Servers store it, so a change to its
// meaning needs new kinds: a record of a kind that is unknown here is passed over,
// and its subproblem solved again.
type record struct {
	Kind   string      `json:"kind"`
	Goal   [][]float64 `json:"goal,omitempty"`
	Bounds []*float64  `json:"bounds,omitempty"`
	X      *sparse     `json:"x,omitempty"` // absent if infeasible
	Solver string      `json:"solver,omitempty"`
	Unsure bool        `json:"unsure,omitempty"`

	Most float64 `json:"most,omitempty"` // of a cut, whose weights are the goal

	// The fingerprints of a header.
	Model   string `json:"model,omitempty"`
	Problem string `json:"problem,omitempty"`

	// The counters that the records themselves do not add up to.
	Skipped       int     `json:"skipped,omitempty"`
	Seconds       float32 `json:"seconds"`
	SolverSeconds float32 `json:"solver_seconds"`
}

const (
	kindSetup   = "setup"
	kindStep    = "step"
	kindWitness = "witness" // a solution that refutes an earlier record
	// kindHeader says which model and problem the entries after it are about. Logs
	// of format 1 have none.
	kindHeader   = "header"
	kindCut      = "cut"
	kindSolution = "solution" // all the columns of the entry's point or candidate
)

func recordOf(p *proof) record {
	r := record{Kind: kindStep, Goal: p.goal.levels, Bounds: finite(p.bounds), Solver: p.solver, Unsure: p.unsure}
	if p.setup {
		r.Kind = kindSetup
	}
	if p.point != nil {
		r.X = &p.point.x
	}
	return r
}

// finite returns bounds with nil for -Inf, which JSON lacks.
func finite(bounds []float64) []*float64 {
	list := make([]*float64, len(bounds))
	for k := range bounds {
		if !math.IsInf(bounds[k], -1) {
			list[k] = &bounds[k]
		}
	}
	return list
}

func (d *Driver) encode(r record) json.RawMessage {
	r.Skipped, r.Seconds, r.SolverSeconds = d.stats.Skipped, float32(d.Elapsed().Seconds()), float32(d.stats.SolverSeconds)
	data, err := json.Marshal(r)
	if err != nil {
		return nil // a number is not finite; a resumed run then solves this again
	}
	return data
}
