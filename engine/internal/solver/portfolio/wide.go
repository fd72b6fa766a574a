package portfolio

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/internal/solver/reduce"
)

const (
	// wideColumns is where it starts to pay to solve cores in place of the problem.
	wideColumns = 400
	// firstCore is how many columns with a cost the smallest core leaves free.
	firstCore = 16
	// leastReach makes links of the columns that open a facility, and of none in an assignment or a set partitioning.
	leastReach = 5
	// Up to smallColumns, a whole run may take less than loading HiGHS for the
	// relaxations would. So the dense solver first has headStart on the problem itself.
	smallColumns, headStart = 2000, 20 * time.Millisecond
)

// reducible returns nil for a problem that is narrow, or that cannot be reduced.
func (f *Portfolio) reducible() *reduce.Model {
	if len(f.problem.Lower) < wideColumns {
		return nil
	}
	return reduce.New(f.problem, reduce.Config{
		HiGHS: f.config, Prepare: f.prepareCore,
		FirstCore: firstCore, WidestCore: len(f.problem.Lower) / 2, LeastReach: leastReach,
	})
}

func (f *Portfolio) prepareCore(p *solver.Problem) func() reduce.CoreSolver {
	model, leastTime := dense.New(p), setUp(p)
	forHiGHS := transient(sync.OnceValues(func() (*highs.Model, error) { return highs.New(p, f.config) }))
	return func() reduce.CoreSolver {
		return &pair{dense: denseSolver(func() *dense.Model { return model }), highs: forHiGHS, budget: f.budget, setUp: leastTime}
	}
}

// A transient is HiGHS on a thread that lasts for one query, since a run may have thousands of cores.
type transient func() (*highs.Model, error)

func (t transient) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	model, err := t()
	if err != nil {
		return solver.Answer{}, err
	}
	s := model.Solver()
	defer s.Close()
	return s.Solve(ctx, q)
}

func (transient) Close() {}

// A delayed solver leaves the queries to the dense solver until that has used up its head start.
type delayed struct {
	solver.Solver
	dense *dense.Solver
	spent *atomic.Int64 // by all threads
}

func (d *delayed) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	if left := headStart - time.Duration(d.spent.Load()); left > 0 && q.Attempt == 0 {
		d.dense.SetBudget(left, nil)
		answer, err := d.dense.Solve(ctx, q)
		if d.spent.Add(int64(d.dense.Work())); err == nil || ctx.Err() != nil {
			return answer, err
		}
		q = startingFrom(d.dense.Best(), q)
	}
	return d.Solver.Solve(ctx, q)
}
