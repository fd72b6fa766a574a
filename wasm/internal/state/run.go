package state

import (
	"encoding/json"
	"fmt"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// A Run is what the page has heard of a run.
type Run struct {
	api.Run // without its points, which are in Front
	Front   Front

	Loaded  bool // the server has described it
	Missing bool // the server does not know it
	Lost    bool // the connection is broken, and being retried
	// Receiving says that points may still come, even if the run has ended.
	Receiving bool
	Done      float64 // the share of the search that is over

	Steps    []run.Step // nil until they are fetched
	Measures *Measures  // nil until the run is over and they are worked out

	// Gap is the last that was proven, and Gaps the shares that this page has seen.
	Gap  *run.Gap
	Gaps []float64

	Reading *Reading // nil until the model is read
	// Exports are the extensions of the files to save once it is read.
	Exports []string

	variables memo[*model.Model, Variables]
	rewritten memo[*Reading, *Reading]
	limits    memo[*Reading, []Limit]
	limitKeys memo[*Reading, map[Usage]string]
	changes   memo[[2]*Reading, []string]
}

// Describe takes in the server's account of the run.
func (r *Run) Describe(description api.Run) {
	r.Run, r.Loaded, r.Lost, r.Receiving = description, true, false, true
	r.Front.objectives = r.Objectives
	r.Steps, r.Measures = nil, nil
	if r.Quality != nil {
		r.narrow(r.Quality.Gap)
	}
}

// Apply takes in one event of the run's stream.
func (r *Run) Apply(event string, data []byte) error {
	switch event {
	case api.EventPoints:
		return decode(data, func(e struct{ Points []Point }) { r.Front.add(e.Points) })
	case api.EventWithdrawn:
		return decode(data, func(e api.Withdrawn) { r.Front.drop(e.Objectives, false) })
	case api.EventPieces:
		return decode(data, func(e struct{ Pieces []Piece }) { r.Front.setPieces(e.Pieces) })
	case api.EventCandidates:
		return decode(data, r.Front.changeCandidates)
	case api.EventProgress:
		return decode(data, func(e api.Progress) {
			r.Status, r.Message, r.Position, r.Done = e.Status, e.Message, e.Position, e.Done
			r.narrow(e.Gap)
			r.learn(e.Method, e.Ideal, e.Stats)
		})
	case api.EventDone:
		return decode(data, r.end)
	}
	return nil
}

// candidateNews is api.Candidates, with the variables left as JSON.
type candidateNews struct {
	Retired    [][]float64
	Candidates []Point
}

func (f *Front) changeCandidates(e candidateNews) {
	f.drop(e.Retired, true)
	for i := range e.Candidates {
		e.Candidates[i].Candidate = true
	}
	f.add(e.Candidates)
}

func (r *Run) end(e api.Done) {
	r.Status, r.Message, r.Quality, r.Receiving = e.Status, e.Message, e.Quality, false
	r.Conflict, r.Grows, r.Gap = e.Conflict, e.Grows, nil
	r.learn(e.Method, e.Ideal, e.Stats)
	if e.Quality != nil {
		r.narrow(e.Quality.Gap)
	}
	if f := &r.Front; r.Status == run.Complete && f.candidates > 0 {
		f.keep(func(i int) bool { return !f.Points[i].Candidate })
	}
}

func (r *Run) narrow(gap *run.Gap) {
	if gap == nil {
		return
	}
	if r.Gap = gap; len(r.Gaps) == 0 || r.Gaps[len(r.Gaps)-1] != gap.Share {
		r.Gaps = append(r.Gaps, gap.Share)
	}
}

func decode[E any](data []byte, use func(E)) error {
	var event E
	if err := json.Unmarshal(data, &event); err != nil {
		return fmt.Errorf("the server sent an event that the page cannot read: %w", err)
	}
	use(event)
	return nil
}

func (r *Run) learn(method string, ideal []float64, stats run.Stats) {
	r.Stats = stats
	if method != "" {
		r.Method = method
	}
	if len(ideal) > 0 {
		r.Ideal = ideal
	}
}

// Settled reports whether the run is over and all its points are here.
func (r *Run) Settled() bool { return r.Loaded && !r.Receiving }

// Zoomed reports whether the run looks only within some ranges.
func (r *Run) Zoomed() bool { return len(r.Options.Within) > 0 }

// Parsed returns the run's model, or nil unless this page has read it.
func (r *Run) Parsed() *model.Model {
	if r.Reading == nil {
		return nil
	}
	return r.Reading.Model
}

// Better says which way an objective is better.
func Better(o run.Objective) string {
	if o.Sense == model.Minimize {
		return "lower is better"
	}
	return "higher is better"
}
