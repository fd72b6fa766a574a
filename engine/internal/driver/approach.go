package driver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
)

// errEnough ends a search that its question no longer needs.
var errEnough = errors.New("the answer is no longer needed")

const enoughPoll = 25 * time.Millisecond

// until returns a context that also ends, with errEnough, once enough says so.
func until(ctx context.Context, enough func() bool) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	var polling sync.WaitGroup
	polling.Go(func() {
		ticker := time.NewTicker(enoughPoll)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				if enough() {
					cancel(errEnough)
				}
			}
		}
	})
	return ctx, func() {
		cancel(nil)
		polling.Wait()
	}
}

// acceptNear enters an answer that only holds to its slack or its cutoff: its solution, if
// any, as a candidate, and its bound as a cut. It returns a proof of nothing, with that point.
func (d *Driver) acceptNear(q Question, p *proof) *proof {
	if p.point != nil && !d.matched(p.point.Z, nil) {
		d.propose(p.point)
	}
	d.count(p)
	d.logCuts()
	if !q.setup && (d.config.Trace || d.config.Observer != nil) {
		step := d.step(q, p)
		step.Outcome = run.OutcomeNear
		d.emit(run.Entry{Step: step})
	}
	p.refuted = true
	return p
}

// Extended maximises the last objective of a problem that adds columns, rows and
// that objective to the run's own. It returns the solution as a point that is off
// the front and proves nothing, or nil if there is none.
func (d *Driver) Extended(p *solver.Problem) (*Point, error) {
	s, err := d.SolverFor(p)
	if err != nil {
		return nil, err
	}
	n := len(p.Objectives)
	q := &solver.Query{
		Goals: [][]float64{append(make([]float64, n-1), 1)},
		Lower: append(slices.Clone(d.config.Floor), math.Inf(-1)), Ceiling: filled(n, math.Inf(1)),
	}
	defer d.Occupy()()
	for ; q.Attempt < attempts; q.Attempt++ {
		var answer solver.Answer
		var point *Point
		switch answer, err = solveSafely(d.ctx, s, q); {
		case d.ctx.Err() != nil:
			return nil, d.ctx.Err()
		case err != nil:
			continue
		case answer.Status == solver.Infeasible:
			return nil, nil
		case answer.Status == solver.Unbounded:
			return nil, errUnbounded
		}
		x := answer.X[:len(d.Problem.Lower)]
		if point, err = d.checked(x); err == nil {
			d.mu.Lock()
			d.count(&proof{solver: answer.Solver, unsure: answer.Unsure, setup: true})
			d.mu.Unlock()
			d.Offer(x)
			return point, nil
		}
	}
	return nil, fmt.Errorf("a subproblem failed under %d different settings: %w", attempts, err)
}
