package driver

import (
	"maps"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/run"
)

const (
	// maxLoggedSkips bounds the log: nested loops over four objectives skip
	// millions of subproblems, and nobody replays those.
	maxLoggedSkips = 10_000
	progressPeriod = 100 * time.Millisecond
	doneSteps      = 10_000
)

func (d *Driver) emit(e run.Entry) {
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
		e.Point = d.admit(p.point)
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
	p.shown = &run.Point{Objectives: d.UserValues(p), Variables: make(map[string]float64, len(p.x.Columns))}
	for i, j := range p.x.Columns {
		p.shown.Variables[d.Model.Variables[j].Name] = p.x.Values[i]
	}
	d.front = append(d.front, p)
	return p.shown
}

// Show puts a held point on the front. The method vouches that it is non-dominated.
func (d *Driver) Show(p *Point) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if p.doubtful() {
		return
	}
	if shown := d.admit(p); shown != nil {
		d.emit(run.Entry{Point: shown})
	}
}

// Front returns the points shown so far, in the order that they came.
func (d *Driver) Front() []*Point {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.front)
}

// Advance raises the estimate of how much of the search is over. It comes with
// every subproblem, so it takes no lock.
func (d *Driver) Advance(done float64) {
	if done > 0 {
		steps := int32(min(done, 1) * doneSteps)
		for was := d.done.Load(); was < steps && !d.done.CompareAndSwap(was, steps); {
			was = d.done.Load()
		}
	}
}

// reportProgress logs progress until the function that it returns is called.
func (d *Driver) reportProgress() (stop func()) {
	if d.config.Observer == nil {
		return func() {}
	}
	quit, gone := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(gone)
		ticker := time.NewTicker(progressPeriod)
		defer ticker.Stop()
		for {
			select {
			case <-quit:
				return
			case <-ticker.C:
				d.mu.Lock()
				d.logProgress()
				d.mu.Unlock()
			}
		}
	}()
	return func() {
		close(quit)
		<-gone
	}
}

func (d *Driver) logProgress() {
	done := float64(d.done.Load()) / doneSteps
	d.emit(run.Entry{Progress: &run.Progress{Method: d.config.Method, Ideal: d.ideal, Done: done, Stats: d.snapshot()}})
}

func (d *Driver) snapshot() run.Stats {
	stats := d.stats
	stats.Solvers = maps.Clone(stats.Solvers)
	stats.Seconds = d.Elapsed().Seconds()
	return stats
}

// Result returns all of the run's result but its status, message and quality.
// The points are sorted, best first, by each objective in turn.
func (d *Driver) Result() *run.Result {
	front := d.Front()
	slices.SortFunc(front, func(a, b *Point) int { return slices.Compare(b.Z, a.Z) })
	points := make([]run.Point, len(front))
	for i, p := range front {
		points[i] = *p.shown
	}
	return &run.Result{
		Method: d.config.Method, Objectives: run.ObjectivesOf(d.Model), Points: points,
		Ideal: append([]float64{}, d.ideal...), Stats: d.snapshot(), Trace: d.trace,
	}
}
