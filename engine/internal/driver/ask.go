package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
)

// A Question asks for the best point that reaches Bounds in every objective.
type Question struct {
	// Bounds are the ε's, or -Inf, and no lower than Config.Floor. They need
	// not be whole, and are not kept.
	Bounds []float64
	Goal   *Goal
	// Why says in a sentence why these bounds come next. It is only called,
	// during Ask, if the step is logged.
	Why func() string
	// Hold keeps the answer off the front until Show is called. A goal whose
	// optimum may be weakly dominated needs it.
	Hold bool
	// Fresh turns the redundancy check off, for a method that has none or its own.
	Fresh bool
	// RuledOut says that no point with a Number below it meets the bounds, which
	// spares the search for a start.
	RuledOut int
	// FromSetup lets an answer of the set-up settle the question. Otherwise a
	// method does all its own work, and its count of solves is as published.
	FromSetup bool
	// Solver, if set, answers in place of the worker's own.
	Solver solver.Solver
	// Slack makes do with a solution that none beats by more than this in the goal's
	// first level. Unless it is the optimum, it becomes a candidate.
	Slack float64
	// Cutoff, if set, makes do with the proof that no solution reaches it in the goal's
	// first level. Ask then returns nil, and the proof remains as a cut.
	Cutoff *float64
	// Enough, if set, is polled during a long search. Once it is true, Ask returns
	// nil, and the solutions and the bound so far remain as candidates and a cut.
	Enough func() bool

	setup bool
}

// A Worker asks questions, one at a time, of a solver of its own.
type Worker struct {
	driver    *Driver
	newSolver func() solver.Solver
	solver    solver.Solver
	last      *proof // settled the question before

	watcher       watcher
	bounds, start []float64
}

// attempts is how often a subproblem is solved before the run fails.
const attempts = 3

// errUnbounded is the answer to a goal that grows without limit.
var errUnbounded = errors.New("the solver calls a bounded subproblem unbounded")

// Ask returns the best point, or nil if none meets the bounds. The point joins
// the front unless the question holds it. After an error that is not Survivable,
// a method returns at once with that error.
func (w *Worker) Ask(q Question) (*Point, error) {
	d := w.driver
	if err := d.ctx.Err(); err != nil {
		return nil, err
	}
	w.bounds = d.tighten(w.bounds[:0], q.Bounds)

	d.mu.Lock()
	defer d.mu.Unlock()
	if d.stale {
		return nil, errStale
	}
	p, best := w.recall(q)
	if p != nil {
		d.logSkipped(q, p)
	} else {
		var err error
		if p, err = w.solve(q, best); errors.Is(err, errEnough) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
	}
	if w.last != nil {
		w.last.next = p
	}
	w.last = p
	return p.point, nil
}

// tighten appends the bounds, each rounded up if its objective is whole.
func (d *Driver) tighten(into, bounds []float64) []float64 {
	const dust = 1e-9 // a grid line such as 3*(10/3) must not round up to 11
	for k, bound := range bounds {
		if d.Scales[k].Whole {
			bound = math.Ceil(bound - dust)
		}
		into = append(into, bound)
	}
	return into
}

// recall returns a proof that settles the question, or else the best start.
func (w *Worker) recall(q Question) (*proof, *Point) {
	d := w.driver
	q.Bounds = w.bounds
	if p := d.answeredBefore(&q); p.settles(&q) {
		return p, nil
	}
	if !q.Fresh && w.last != nil && w.last.next.settles(&q) {
		return w.last.next, nil
	}
	best := d.archive.bestKnown(w.bounds, q.Goal, q.RuledOut)
	if q.Fresh {
		return nil, best
	}
	return d.archive.settle(&q, best), best
}

// solve has a solver answer the question. It is called with the lock held, and
// lets go of it while the solver works.
func (w *Worker) solve(q Question, best *Point) (*proof, error) {
	d := w.driver
	query := solver.Query{Goals: q.Goal.levels, Lower: slices.Clone(w.bounds), Ceiling: d.Top, Cutoff: q.Cutoff, Slack: q.Slack, Watcher: &w.watcher}
	if q.setup {
		query.Ceiling = filled(len(d.Top), math.Inf(1))
	}
	var err error
	for query.Attempt = 0; query.Attempt < attempts; query.Attempt++ {
		seen := len(d.archive.points)
		start := d.bestCandidate(best, w.bounds, q.Goal)
		if start != nil && q.Goal.value(start.Z) < query.Least() {
			start = nil
		}
		d.mu.Unlock()
		var r reply
		r, err = w.call(q, &query, start)
		d.mu.Lock()
		d.stats.SolverSeconds += r.took.Seconds()
		if errors.Is(err, errEnough) || d.ctx.Err() != nil && err != nil {
			return nil, cmp.Or(d.ctx.Err(), err)
		}

		if err == nil {
			p := &proof{bounds: query.Lower, goal: q.Goal, point: r.point, solver: r.Solver, unsure: r.Unsure, setup: q.setup}
			cutOff := r.Status == solver.Infeasible && q.Cutoff != nil
			if r.Status == solver.NearOptimal || cutOff && start == nil {
				return d.acceptNear(q, p), nil
			}
			if !cutOff && !d.contradicted(p, best, seen) {
				w.watcher.discard()
				d.accept(q, p)
				return p, nil
			}
			err = errors.New("the solver missed a solution that is known to exist")
		}
		w.watcher.discard()
		if errors.As(err, new(*solver.UnavailableError)) || q.setup && errors.Is(err, errUnbounded) {
			return nil, err
		}
		best = d.archive.bestKnown(w.bounds, q.Goal, q.RuledOut)
	}
	d.failures++
	return nil, &subproblemError{query.Lower, err}
}

// contradicted reports whether a known solution refutes a fresh proof: the best one
// before the solve, one of those that came after the first seen, or a candidate.
func (d *Driver) contradicted(p *proof, best *Point, seen int) bool {
	refutes := func(known *Point) bool { return known != nil && p.excludes(known.Z) }
	return refutes(best) || slices.ContainsFunc(d.archive.points[seen:], refutes) ||
		d.archive.exact && slices.ContainsFunc(d.candidates.points, refutes)
}

// A reply is a solver's answer that has passed the exact check.
type reply struct {
	solver.Answer
	point *Point // nil if infeasible
	took  time.Duration
}

func (w *Worker) call(q Question, query *solver.Query, best *Point) (reply, error) {
	d := w.driver
	if w.solver == nil {
		w.solver, w.start = w.newSolver(), make([]float64, len(d.Problem.Lower))
	}
	s := w.solver
	if q.Solver != nil {
		s = q.Solver
	}
	query.Start = nil
	if best != nil {
		query.Start = best.x.fill(w.start)
	}

	ctx := d.ctx
	if q.Enough != nil {
		var stop func()
		ctx, stop = until(ctx, q.Enough)
		defer stop()
	}
	w.watcher = watcher{driver: d, ctx: ctx, bounds: query.Lower, goal: q.Goal, cutoff: query.Least()}

	d.cores.busy.Add(1)
	d.cores.yield(ctx)
	began := time.Now()
	answer, err := solveSafely(ctx, s, query)
	r := reply{Answer: answer, took: time.Since(began)}
	d.cores.busy.Add(-1)
	switch {
	case err != nil && ctx.Err() != nil:
		return r, context.Cause(ctx)
	case err != nil:
		return r, err
	case answer.Status == solver.Infeasible:
		w.watcher.tighten(query.Least())
		return r, nil
	case answer.Status == solver.Unbounded:
		return r, errUnbounded
	}
	if r.point, err = d.checked(answer.X); err != nil {
		return r, fmt.Errorf("the solver's solution is wrong: %w", err)
	}
	for k, z := range r.point.Z {
		if z < query.Lower[k]-d.Scales[k].Noise(z) {
			return r, fmt.Errorf("the solver's solution is wrong: it misses the bound on %s", d.Name(k))
		}
	}
	if answer.Status == solver.NearOptimal {
		w.watcher.tighten(answer.Bound)
	}
	return r, nil
}

// solveSafely turns a solver's panic into an error, so that it costs one attempt
// and none of the points.
func solveSafely(ctx context.Context, s solver.Solver, q *solver.Query) (answer solver.Answer, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver crashed: %v", cause)
		}
	}()
	return s.Solve(ctx, q)
}

func (d *Driver) checked(x []float64) (*Point, error) {
	z, err := d.Check(x)
	if err != nil {
		return nil, err
	}
	return &Point{Z: z, x: sparseOf(x)}, nil
}

// accept enters a checked answer in the archive, the counters and the log.
func (d *Driver) accept(q Question, p *proof) {
	if p.point != nil {
		p.point = d.learn(p.point)
	}
	d.archive.addProof(p)
	d.count(p)
	d.logSolved(q, p)
}

func (d *Driver) count(p *proof) {
	d.unsure, d.failures = d.unsure || p.unsure, 0
	if p.setup {
		d.stats.SetupSolves++
		return
	}
	d.stats.Solves++
	d.stats.Solvers[p.solver]++
}

// Unsure reports whether any answer came from a solver that was out of its depth.
func (d *Driver) Unsure() bool { return d.unsure }

// Proven returns the points that answers so far prove non-dominated, whether
// held or shown, and wanted or not.
func (d *Driver) Proven() []*Point {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(d.archive.points), func(p *Point) bool { return p.shown == nil && !p.efficient() })
}

// Excluded reports whether earlier answers prove that no point meets the bounds.
func (d *Driver) Excluded(bounds []float64) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.archive.excluded(bounds)
}

// CornerExcluded is a quicker Excluded, for bounds that cannot be lowered without letting in
// a known point. It may overlook a proof.
func (d *Driver) CornerExcluded(bounds []float64) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.archive.cornerExcluded(bounds)
}
