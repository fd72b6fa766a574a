package reduce

import (
	"context"
	"errors"

	"paretoscope/engine/internal/solver"
)

// maxBytes is the memory of slices and cores past which they are all dropped.
const maxBytes = 256 << 20

// A Solver implements solver.Solver.
type Solver struct {
	model   *Model
	whole   solver.Solver
	relaxer *relaxer
}

// Solver returns a solver for one thread. It leaves the queries that no core
// settles to whole, which it also closes.
func (m *Model) Solver(whole solver.Solver) *Solver {
	return &Solver{model: m, whole: whole, relaxer: m.relaxer()}
}

// Close releases HiGHS and the solver of the whole problem.
func (s *Solver) Close() {
	s.relaxer.close()
	s.whole.Close()
}

var errNeedsWhole = errors.New("no core settles the query")

// Solve tries ever larger cores, until nothing outside them can do better.
func (s *Solver) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	m := s.model
	if q.Attempt > 0 || len(q.Goals) == 0 || m.history.paused() {
		return s.whole.Solve(ctx, q)
	}
	if m.bytes.Load() > maxBytes {
		m.bytes.Store(0)
		m.root.Store(new(branch))
	}
	r := s.newSearch(q)
	err := r.run(ctx)
	if err == nil {
		m.history.ended(true)
		return r.answer(), nil
	}
	r.report()
	if !errors.Is(err, errNeedsWhole) {
		return solver.Answer{}, err
	}
	m.history.ended(false)
	warm := *q
	warm.Start = r.x
	return s.whole.Solve(ctx, &warm)
}
