// Package highs answers queries with the HiGHS library, which it loads at run
// time and calls without cgo. It takes every problem.
package highs

import (
	"context"
	"slices"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// Name is how answers credit this solver.
const Name = "highs"

// foldLimit keeps one unit of a folded goal well above HiGHS's tolerances.
const foldLimit = 1e9

// Config is the user's part of the settings.
type Config struct {
	// Library is the path of a HiGHS library, or empty for the embedded one.
	Library string
	// Options are HiGHS's own, and override the tuning.
	Options map[string]string
}

// A Model is what the solvers of one problem share.
type Model struct {
	problem *solver.Problem
	library string
	options []option
	// whole is the problem as a job, with the bounds that its rows imply.
	whole job
	// mixedRows are those that hold a continuous column, or all of a linear problem's.
	mixedRows []solver.Row
	// linear says that there are only continuous columns, and mixed that there are both kinds.
	linear, mixed bool
	// unconfined says that some integer column has a far bound, or none.
	unconfined bool
	// largeNumbers says that the terms of a row or an objective may call for scaling.
	largeNumbers bool
	unsure       bool
	folder       *solver.Folder
	tuner        *tuner
	bases        basisStore
	// longestSolve is the time of the slowest linear program that has been solved.
	longestSolve atomic.Int64
}

// New prepares a problem for HiGHS, without loading the library.
func New(p *solver.Problem, cfg Config) (*Model, error) {
	options, err := userOptions(cfg.Options)
	if err != nil {
		return nil, err
	}
	m := &Model{problem: p, library: cfg.Library, options: options, whole: job{integer: p.Integer, rows: p.Rows}, unsure: beyondPrecision(p)}
	m.whole.lower, m.whole.upper = impliedBounds(p)
	m.folder = solver.NewFolder(p.Objectives, m.whole.lower, m.whole.upper, foldLimit)
	for c, integer := range p.Integer {
		m.unconfined = m.unconfined || integer && max(-m.whole.lower[c], m.whole.upper[c], m.whole.lower[c], -m.whole.upper[c]) >= farBound
	}
	if slices.Contains(p.Integer, false) {
		m.mixed = slices.Contains(p.Integer, true)
		m.linear, m.largeNumbers = !m.mixed, hasLargeNumbers(p)
		for i := range p.Rows {
			if m.linear || !m.whole.discrete(&p.Rows[i].Linear) {
				m.mixedRows = append(m.mixedRows, p.Rows[i])
			}
		}
	}
	if m.tuner = new(tuner); len(p.Integer) >= manyColumns {
		m.tuner.favourite = light
	}
	if p.Family != nil {
		shared, _ := p.Family.LoadOrStore(Name, m.tuner)
		m.tuner = shared.(*tuner)
	}
	return m, nil
}

// Load loads the library now, and has it check the user's options.
func (m *Model) Load() error {
	lib, err := load(m.library)
	if err != nil {
		return err
	}
	h := lib.create()
	defer lib.destroy(h)
	return lib.configure(h, m.options)
}

// Solver returns a solver for one thread.
func (m *Model) Solver() *Solver { return &Solver{model: m, simplex: simplex{model: m}} }

// A Solver implements solver.Solver.
type Solver struct {
	model   *Model
	thread  *thread
	simplex simplex
	// last is HiGHS's latest solution. For a mixed problem, sizes holds the largest value of each column so far.
	last, sizes []float64
}

// running returns the solver's thread, and starts one if it has none or the last was stopped.
func (s *Solver) running() (*thread, error) {
	if s.thread == nil || s.thread.stopped.Load() {
		lib, err := load(s.model.library)
		if err != nil {
			return nil, &solver.UnavailableError{Cause: err}
		}
		s.thread = startThread(lib)
	}
	return s.thread, nil
}

// Close releases the solver's threads.
func (s *Solver) Close() {
	if s.thread != nil {
		s.thread.stop()
	}
	s.simplex.close()
}

// Solve answers a query.
func (s *Solver) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	search := s.newSearch(q)
	answer, err := search.answer(ctx)
	search.watch.close(err)
	answer.Solver, answer.Unsure = Name, s.model.unsure || search.unsure
	return answer, err
}
