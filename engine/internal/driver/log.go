package driver

import (
	"encoding/json"
	"math"
	"slices"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/run"
)

const (
	// maxLoggedSkips bounds the log: nested loops over four objectives skip
	// millions of subproblems, and nobody replays those.
	maxLoggedSkips = 10_000
)

// emit writes an entry, and with it the candidates that have retired since the last.
func (d *Driver) emit(e run.Entry) {
	if e.Progress == nil {
		e.Retired, d.candidates.retired = d.candidates.retired, nil
	}
	if d.config.Trace && e.Step != nil {
		d.trace = append(d.trace, *e.Step)
	}
	if d.config.Observer != nil {
		d.config.Observer(e)
	}
}

func (d *Driver) logSolved(q Question, p *proof) {
	d.catchingUp = false
	var e run.Entry
	if d.config.Observer != nil {
		e.Answer = d.encode(recordOf(p))
	}
	if !q.setup && (d.config.Trace || d.config.Observer != nil) {
		e.Step = d.step(q, p)
	}
	if !q.Hold {
		e.Point = d.admit(p.point)
	}
	d.emit(e)
}

func (d *Driver) logSkipped(q Question, p *proof) {
	var e run.Entry
	if !q.setup && !d.catchingUp {
		d.stats.Skipped++
		if d.config.Trace || d.config.Observer != nil && d.stats.Skipped <= maxLoggedSkips {
			e.Step = d.step(q, p)
			e.Step.Outcome = run.OutcomeSkipped
			if !p.setup {
				e.Step.Why = d.whySkipped(p)
			}
		}
	}
	if !q.Hold {
		if e.Point = d.admit(p.point); e.Point != nil {
			e.Answer = d.hiddenPart(p.point)
		}
	}
	if e.Step != nil || e.Point != nil {
		d.emit(e)
	}
}

func (d *Driver) whySkipped(p *proof) string {
	if p.point == nil {
		return "No need to solve: nothing was found even " + d.within(p.bounds) + "."
	}
	return "No need to solve: the best point " + d.within(p.bounds) + " is known, and it meets these bounds too."
}

func (d *Driver) step(q Question, p *proof) *run.Step {
	step := &run.Step{Epsilon: make([]*float64, len(q.Bounds)), Outcome: run.OutcomeInfeasible, Optimized: q.Goal.first}
	epsilon := make([]float64, len(q.Bounds))
	for k, bound := range q.Bounds {
		if !math.IsInf(bound, 0) {
			epsilon[k] = d.Scales[k].User(bound)
			step.Epsilon[k] = &epsilon[k]
		}
	}
	if p.point != nil {
		step.Outcome, step.Objectives = run.OutcomeOptimal, d.UserValues(p.point)
	}
	if q.Goal.first < 0 && q.Goal.monotone {
		for k, w := range q.Goal.levels[0] {
			step.Weights = append(step.Weights, w/d.Scales[k].Unit())
		}
	}
	if q.Why != nil {
		step.Why = q.Why()
	}
	return step
}

// UserValues returns a point's objectives in the user's sense and scale.
func (d *Driver) UserValues(p *Point) []float64 {
	var x []float64
	if !d.archive.exact {
		x = p.x.fill(make([]float64, len(d.Problem.Lower)))
	}
	values := make([]float64, len(p.Z))
	for k, z := range p.Z {
		values[k] = d.Scales[k].UserAt(z, x)
	}
	return values
}

// Wanted reports whether p lies within the ranges that the user asked for.
func (d *Driver) Wanted(p *Point) bool {
	if d.archive.exact {
		return orthant.Reaches(p.Z, d.config.Floor) && orthant.Reaches(d.config.Cap, p.Z)
	}
	for k, z := range p.Z {
		if noise := d.Scales[k].Noise(z); z < d.config.Floor[k]-noise || z > d.config.Cap[k]+noise {
			return false
		}
	}
	return true
}

// admit puts p on the front and returns it as users see it, unless p is nil,
// already there, or not wanted.
func (d *Driver) admit(p *Point) *run.Point {
	if p == nil || p.shown != nil || !d.Wanted(p) {
		return nil
	}
	p.shown = d.describe(p)
	d.front = append(d.front, p)
	if len(d.candidates.points) > 0 {
		d.retire(func(z []float64) bool { return d.asGood(p.Z, z) })
	}
	return p.shown
}

// describe returns a point as users see it.
func (d *Driver) describe(p *Point) *run.Point {
	point := &run.Point{Objectives: d.UserValues(p), Variables: make(map[string]float64, len(p.x.Columns))}
	x := p.x
	if !d.Direct() {
		x = sparseOf(d.Values(x.fill(make([]float64, len(d.Problem.Lower)))))
	}
	for i, j := range x.Columns {
		if v := &d.Model.Variables[j]; !v.Auxiliary {
			point.Variables[v.Name] = x.Values[i]
		}
	}
	return point
}

// hiddenPart returns the record that a resumed run needs besides a point as users see it.
func (d *Driver) hiddenPart(p *Point) json.RawMessage {
	if !d.auxiliary || d.config.Observer == nil {
		return nil
	}
	return d.encode(record{Kind: kindSolution, X: &p.x})
}

// Show puts a held point on the front. The method vouches that it is non-dominated.
func (d *Driver) Show(p *Point) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if p.doubtful() {
		return
	}
	if shown := d.admit(p); shown != nil {
		d.emit(run.Entry{Point: shown, Answer: d.hiddenPart(p)})
	}
}

// Front returns the points shown so far, in the order that they came.
func (d *Driver) Front() []*Point {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.front)
}

// Result returns all of the run's result but its status, message and quality.
// The points are sorted, best first, by each objective in turn.
func (d *Driver) Result() *run.Result {
	d.mu.Lock()
	defer d.mu.Unlock()
	return &run.Result{
		Method: d.config.Method, Objectives: run.ObjectivesOf(d.Model),
		Points:     append([]run.Point{}, bestFirst(d.front, func(p *Point) *run.Point { return p.shown })...),
		Candidates: bestFirst(d.candidates.points, func(p *Point) *run.Point { return p.proposed }),
		Ideal:      append([]float64{}, d.ideal...), Stats: d.snapshot(), Trace: d.trace, Pieces: d.Pieces.shown(),
	}
}

func bestFirst(points []*Point, view func(*Point) *run.Point) (sorted []run.Point) {
	for _, p := range slices.SortedFunc(slices.Values(points), func(a, b *Point) int { return slices.Compare(b.Z, a.Z) }) {
		if seen := view(p); seen != nil {
			sorted = append(sorted, *seen)
		}
	}
	return sorted
}
