package pieces

import (
	"math"
	"slices"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/solver"
)

// A probe is one mixed-integer program: the best sum in a region, by an assignment that is not cut.
type probe struct {
	region
	// margin is how far inside the region, in each objective, a solution must be.
	margin float64
	cut    []*assignment
	bounds []float64

	best   *solution   // nil if there is none
	found  []*solution // best, and what the solver met on its way
	answer solver.Answer
	met    [][]float64
}

// Found and Bounded make a probe the solver's watcher.
func (p *probe) Found(x []float64) { p.met = append(p.met, x) }
func (p *probe) Bounded(float64)   {}

// probe searches a region, with a cut for each nearby assignment that may touch it.
func (w *tracer) probe(r region, near []*assignment, margin float64) (*probe, error) {
	p := &probe{region: r, margin: margin}
	for _, a := range near {
		if r.lead(a.chain().outer(r.over)) > -margin && a.excludable(w.problem) {
			p.cut = append(p.cut, a)
		}
	}
	problem, query := w.formulate(p)
	s, err := w.Pieces.NewSolver(problem)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	columns := len(w.problem.Lower)
	p.answer, err = w.Pieces.Solve(w.ctx, s, query, func(answer solver.Answer) (err error) {
		if p.best = nil; answer.Status != solver.Infeasible {
			p.best, err = w.checked(answer.X[:columns])
		}
		return err
	})
	if err != nil || p.best == nil {
		return p, err
	}
	p.found = append(p.found, p.best)
	for _, x := range p.met {
		if met, err := w.checked(x[:columns]); err == nil {
			p.found = append(p.found, met)
		}
	}
	return p, nil
}

// formulate returns a probe's problem. Its objectives are the model's two, and their weighted sum.
func (w *tracer) formulate(p *probe) (*solver.Problem, solver.Query) {
	base := w.problem
	problem := &solver.Problem{
		Lower: slices.Clip(base.Lower), Upper: slices.Clip(base.Upper), Integer: slices.Clip(base.Integer), Rows: slices.Clip(base.Rows),
		Family: &w.family,
	}
	exclude(problem, p.cut)
	query := solver.Query{Goals: [][]float64{{0, 0, 1}}, Ceiling: slices.Repeat([]float64{math.Inf(1)}, 3), Watcher: p}
	p.bounds = w.values(knot{p.corner.t, p.corner.s + 2*p.margin})
	for k, objective := range base.Objectives {
		scale := 1.0
		if objective.Whole {
			p.bounds[k] = math.Ceil(min(p.bounds[k], p.bounds[k]-p.margin*w.Units[k]+0.5))
		} else {
			alone := make([]float64, 2)
			alone[k] = 1
			scale = w.mixedScale(alone, w.Origin[:], w.Units[:])
		}
		problem.Objectives, query.Lower = append(problem.Objectives, scaled(objective, scale)), append(query.Lower, scale*p.bounds[k])
	}
	weights := w.weights(p.slope)
	scale := w.mixedScale(weights, w.Origin[:], w.Units[:])
	sum, least := base.Goal(times(scale, weights)), math.Inf(-1)
	if sum.Whole = false; p.over.width() > 0 {
		least = scale * w.sum(p.slope, knot{0, p.level + 2*p.margin})
	}
	problem.Objectives, query.Lower = append(problem.Objectives, sum), append(query.Lower, least)
	return problem, query
}

// bound tells the driver what a probe has proven of all assignments, cut or not.
func (w *tracer) bound(p *probe) {
	level := p.level + 2*p.margin
	if p.best != nil {
		level = max(level, w.knot(p.best.z).level(p.slope))
	}
	for _, a := range p.cut {
		level = max(level, a.chain().outer(w.domain).highest(p.slope).level(p.slope))
	}
	w.Bounded(p.bounds, w.weights(p.slope), w.sum(p.slope, knot{0, level}))
}

// describe gives a probe as a step of the log, whose optimum is the best of all assignments, cut or not.
func (w *tracer) describe(p *probe, near []*assignment) *driver.WeightedSum {
	if p == nil {
		return nil
	}
	sum := &driver.WeightedSum{Weights: w.weights(p.slope), Bounds: p.bounds, Solver: p.answer.Solver, Unsure: p.answer.Unsure}
	if p.over.width() > 0 {
		sum.Best = w.values(envelopeOf(near, p.over).highest(p.slope))
	}
	sum.Why = w.rate(sum.Weights) + ", as the front does here, and look for other integer choices between its known points."
	if p.best == nil {
		sum.Why += " None does better, so this part of the front is proven."
	} else if sum.Best == nil || vector.Dot(sum.Weights, p.best.z) > vector.Dot(sum.Weights, sum.Best) {
		sum.Best = p.best.z
	}
	return sum
}
