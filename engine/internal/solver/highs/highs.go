// Package highs answers queries with the HiGHS library, which it loads at run
// time and calls without cgo. It takes every problem.
package highs

import (
	"context"
	"math"
	"slices"
	"sync"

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
	problem      *solver.Problem
	library      string
	options      []option
	rows         func() matrix
	lower, upper []float64 // of the columns, as the rows imply
	integrality  []int32
	folder       *solver.Folder
	tuner        tuner
	unsure       bool
}

// New prepares a problem for HiGHS, without loading the library.
func New(p *solver.Problem, cfg Config) (*Model, error) {
	options, err := userOptions(cfg.Options)
	if err != nil {
		return nil, err
	}
	m := &Model{
		problem: p, library: cfg.Library, options: options,
		rows:        sync.OnceValue(func() matrix { return matrix{}.with(p.Rows...) }),
		integrality: make([]int32, len(p.Integer)),
		unsure:      beyondPrecision(p),
	}
	m.lower, m.upper = impliedBounds(p)
	m.folder = solver.NewFolder(p.Objectives, m.lower, m.upper, foldLimit)
	for j, integer := range p.Integer {
		if integer {
			m.integrality[j] = 1
		}
	}
	if len(p.Integer) >= manyColumns {
		m.tuner.favourite = light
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
func (m *Model) Solver() *Solver { return &Solver{model: m} }

// A Solver implements solver.Solver.
type Solver struct {
	model  *Model
	thread *thread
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

// Close releases the solver's thread.
func (s *Solver) Close() {
	if s.thread != nil {
		s.thread.stop()
	}
}

// Solve maximises one stage after another, each among the optima of those before.
func (s *Solver) Solve(ctx context.Context, q *solver.Query) (answer solver.Answer, err error) {
	m, p := s.model, s.model.problem
	var bounds []solver.Row
	for k, lower := range q.Lower {
		if !math.IsInf(lower, -1) {
			bounds = append(bounds, atLeast(p.Objectives[k], lower))
		}
	}
	rows, search := m.rows().with(bounds...), s.newSearch(q)
	defer func() { search.watch.close(err) }()
	try := func(ctx context.Context, e effort) (solver.Answer, error) {
		j := job{lower: m.lower, upper: m.upper, integrality: m.integrality, rows: rows, start: slices.Clone(q.Start), effort: e}
		return search.solve(ctx, j)
	}
	switch {
	case q.Attempt == 1:
		answer, err = try(ctx, retry)
	case q.Attempt > 1:
		answer, err = try(ctx, lastTry)
	case !slices.Contains(p.Integer, true): // efforts differ in how they treat integers
		answer, err = try(ctx, full)
	default:
		answer, err = m.tuner.solve(ctx, try)
	}
	answer.Solver, answer.Unsure = Name, m.unsure
	return answer, err
}
