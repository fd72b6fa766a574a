package portfolio

import (
	"context"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
)

// A pair gives the dense solver a head start on each query, and then lets HiGHS race it.
type pair struct {
	// dense returns nil if the problem does not suit it.
	dense  func() *dense.Solver
	highs  solver.Solver
	budget *budget
	setUp  time.Duration
	work   time.Duration
}

func (p *pair) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	s := p.dense()
	if q.Attempt > 0 || s == nil {
		defer func(began time.Time) { p.work = time.Since(began) }(time.Now())
		return p.highs.Solve(ctx, q)
	}
	var r *race
	var spent effort
	join := func() {
		if r == nil {
			r, spent.headStart = newRace(ctx, p.highs, *startingFrom(s.Best(), q)), s.Work()
		}
	}
	defer func() {
		if r != nil {
			r.end()
		}
	}()
	s.SetBudget(p.budget.headStart(), func() time.Duration {
		if join(); !r.turn() {
			return 0
		}
		turn := r.took - spent.highs
		spent.dense, spent.highs = s.Work(), r.took
		return max(1, time.Duration(p.budget.odds(spent)*float64(turn)))
	})
	answer, err := s.Solve(ctx, q)
	denseWon := err == nil
	if !denseWon && ctx.Err() != nil {
		err = ctx.Err()
	} else if !denseWon {
		join()
		r.finish()
		answer, err, spent.highs = r.answer, r.err, r.took
	}
	spent.dense = s.Work()
	if p.work = spent.dense + spent.highs; denseWon {
		p.budget.denseWon(spent, p.setUp)
	} else if err == nil {
		p.budget.highsWon(spent)
	}
	return answer, err
}

// Work returns the dense solver's work on the last query, plus HiGHS's time.
func (p *pair) Work() time.Duration { return p.work }

func (p *pair) Close() { p.highs.Close() }

// startingFrom returns q with another start, unless that is nil.
func startingFrom(x []float64, q *solver.Query) *solver.Query {
	if x == nil {
		return q
	}
	warm := *q
	warm.Start = x
	return &warm
}
