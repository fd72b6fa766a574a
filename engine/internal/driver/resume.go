package driver

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"paretoscope/engine/run"
)

// A record is what run.Entry.Answer holds. Servers store it, so a change to its
// meaning, or to how objectives are scaled, needs new kinds: a record of a kind
// that is unknown here is passed over, and its subproblem solved again.
type record struct {
	Kind   string      `json:"kind"`
	Goal   [][]float64 `json:"goal,omitempty"`
	Bounds []*float64  `json:"bounds,omitempty"`
	X      *sparse     `json:"x,omitempty"` // absent if infeasible
	Solver string      `json:"solver,omitempty"`
	Unsure bool        `json:"unsure,omitempty"`

	// The counters that the records themselves do not add up to.
	Skipped       int     `json:"skipped,omitempty"`
	Seconds       float32 `json:"seconds"`
	SolverSeconds float32 `json:"solver_seconds"`
}

const (
	kindSetup   = "setup"
	kindStep    = "step"
	kindWitness = "witness" // a solution that refutes an earlier record
)

func recordOf(p *proof) record {
	r := record{Kind: kindStep, Goal: p.goal.levels, Bounds: make([]*float64, len(p.bounds)), Solver: p.solver, Unsure: p.unsure}
	if p.setup {
		r.Kind = kindSetup
	}
	for k := range p.bounds {
		if !math.IsInf(p.bounds[k], -1) {
			r.Bounds[k] = &p.bounds[k]
		}
	}
	if p.point != nil {
		r.X = &p.point.x
	}
	return r
}

func (d *Driver) encode(r record) json.RawMessage {
	r.Skipped, r.Seconds, r.SolverSeconds = d.stats.Skipped, float32(d.Elapsed().Seconds()), float32(d.stats.SolverSeconds)
	data, err := json.Marshal(r)
	if err != nil {
		return nil // a number is not finite; a resumed run then solves this again
	}
	return data
}

// Resume loads the log of earlier attempts. Every solution in it is checked again.
func (d *Driver) Resume(log []run.Entry) error {
	if len(log) == 0 {
		return nil
	}
	r := resumption{Driver: d, columns: map[string]int{}, x: make([]float64, len(d.Problem.Lower)), began: d.started}
	for j, v := range d.Model.Variables {
		r.columns[v.Name] = j
	}
	for i, e := range log {
		if err := errors.Join(r.loadAnswer(e), r.loadPoint(e)); err != nil {
			return fmt.Errorf("entry %d of the log does not fit this model: %w", i+1, err)
		}
	}
	if d.repairs > 0 {
		d.withdrawUnproven()
	}
	d.startOver()
	return nil
}

type resumption struct {
	*Driver
	columns map[string]int
	x       []float64
	began   time.Time
}

func (r *resumption) loadAnswer(e run.Entry) error {
	if e.Step != nil && r.config.Trace {
		r.trace = append(r.trace, *e.Step)
	}
	if e.Step != nil && e.Step.Outcome == run.OutcomeSkipped {
		r.stats.Skipped++
	}
	var rec record
	if json.Unmarshal(e.Answer, &rec) != nil || !slices.Contains([]string{kindSetup, kindStep, kindWitness}, rec.Kind) {
		return nil //nolint:nilerr // no answer, or one in a form that is unknown here
	}
	r.stats.Skipped, r.stats.SolverSeconds = rec.Skipped, float64(rec.SolverSeconds)
	r.started = r.began.Add(-time.Duration(float64(rec.Seconds) * float64(time.Second)))

	p := &proof{bounds: r.Unbounded(), solver: rec.Solver, unsure: rec.Unsure, setup: rec.Kind == kindSetup}
	if rec.X != nil {
		outside := func(j int32) bool { return j < 0 || int(j) >= len(r.x) }
		if len(rec.X.Columns) != len(rec.X.Values) || slices.ContainsFunc(rec.X.Columns, outside) {
			return errors.New("its solution has other variables")
		}
		var err error
		if p.point, err = r.restore(rec.X.fill(r.x)); err != nil {
			return err
		}
	}
	if rec.Kind == kindWitness {
		return nil
	}
	misfit := func(level []float64) bool { return len(level) != len(p.bounds) }
	if len(rec.Bounds) != len(p.bounds) || len(rec.Goal) == 0 || slices.ContainsFunc(rec.Goal, misfit) {
		return errors.New("it has another number of objectives")
	}
	for k, bound := range rec.Bounds {
		if bound != nil {
			p.bounds[k] = *bound
		}
	}
	p.goal = r.goal(rec.Goal)
	r.archive.addProof(p)
	r.count(p)
	return nil
}

func (r *resumption) loadPoint(e run.Entry) error {
	if e.Withdrawn != nil {
		r.front = slices.DeleteFunc(r.front, func(p *Point) bool {
			if slices.Equal(p.shown.Objectives, e.Withdrawn) {
				p.shown = nil
			}
			return p.shown == nil
		})
	}
	if e.Point == nil {
		return nil
	}
	clear(r.x)
	for name, value := range e.Point.Variables {
		j, ok := r.columns[name]
		if !ok {
			return fmt.Errorf("the model has no variable %q", name)
		}
		r.x[j] = value
	}
	p, err := r.restore(r.x)
	r.admit(p)
	return err
}

func (r *resumption) restore(x []float64) (*Point, error) {
	p, err := r.checked(x)
	if err != nil {
		return nil, err
	}
	p, refuted := r.archive.addPoint(p)
	r.repairs += len(refuted)
	return p, nil
}
