package portfolio

import (
	"context"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
)

// A pair tries the dense solver within its budget, and then HiGHS.
type pair struct {
	// dense returns nil if the problem does not suit it.
	dense  func() *dense.Solver
	highs  solver.Solver
	budget *budget
	setUp  time.Duration
	work   time.Duration
}

func (p *pair) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	p.work = 0
	if q.Attempt > 0 {
		return p.highs.Solve(ctx, q)
	}
	if s, limit := p.dense(), p.budget.limit(); s != nil && limit > 0 {
		s.SetBudget(limit)
		answer, err := s.Solve(ctx, q)
		p.work = s.Work()
		p.budget.denseTook(p.work, p.setUp, err)
		if err == nil || ctx.Err() != nil {
			return answer, err
		}
		q = startingFrom(s.Best(), q)
	}
	timed, watcher := *q, &timedWatcher{Watcher: q.Watcher}
	if q.Watcher != nil {
		timed.Watcher = watcher
	}
	began := time.Now()
	answer, err := p.highs.Solve(ctx, &timed)
	took := time.Since(began) - watcher.took
	p.budget.highsTook(took)
	p.work += took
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

// A timedWatcher adds up the time that a watcher holds its solver up.
type timedWatcher struct {
	solver.Watcher
	took time.Duration
}

func (w *timedWatcher) Bounded(bound float64) {
	began := time.Now()
	w.Watcher.Bounded(bound)
	w.took += time.Since(began)
}
