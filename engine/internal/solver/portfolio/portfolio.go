// Package portfolio gives each query to the solver that suits it.
package portfolio

import (
	"sync"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/internal/solver/reduce"
)

// Config is the user's choice of solver and settings.
type Config struct {
	// HiGHSOnly leaves the dense solver out.
	HiGHSOnly bool
	// Library is the path of a HiGHS library, or empty for the embedded one.
	Library string
	// Options are HiGHS's own, and override the tuning.
	Options map[string]string
}

// A Portfolio holds what the threads that solve one problem share.
type Portfolio struct {
	problem *solver.Problem
	config  highs.Config
	highs   *highs.Model
	// These are nil if HiGHS works alone. They do their work when first called,
	// and return nil if the problem does not suit them.
	dense   func() *dense.Model
	reduced func() *reduce.Model

	budget *budget
	// early is the dense solver's work on a wide problem before it is reduced.
	early atomic.Int64
}

// New fails only for a bad library or option. It loads HiGHS at once if cfg
// says anything about it, and otherwise when a query first needs it.
func New(p *solver.Problem, cfg Config) (*Portfolio, error) {
	config := highs.Config{Library: cfg.Library, Options: cfg.Options}
	model, err := highs.New(p, config)
	if err == nil && (cfg.HiGHSOnly || cfg.Library != "" || len(cfg.Options) > 0) {
		err = model.Load()
	}
	if err != nil {
		return nil, err
	}
	f := &Portfolio{problem: p, config: config, highs: model, budget: newBudget(p)}
	if !cfg.HiGHSOnly {
		f.dense, f.reduced = sync.OnceValue(func() *dense.Model { return dense.New(p) }), sync.OnceValue(f.reducible)
	}
	return f, nil
}

// Solver returns a solver for one thread.
func (f *Portfolio) Solver() solver.Solver {
	if f.dense == nil {
		return f.highs.Solver()
	}
	f.budget.addThread()
	whole := &pair{dense: denseSolver(f.dense), highs: f.highs.Solver(), budget: f.budget, setUp: setUp(f.problem)}
	model := f.reduced()
	switch {
	case model == nil:
		return whole
	case len(f.problem.Lower) <= smallColumns && whole.dense() != nil:
		return &delayed{model.Solver(whole), whole.dense(), &f.early}
	}
	return model.Solver(whole)
}

// denseSolver makes a solver when first called, or returns nil as model does.
func denseSolver(model func() *dense.Model) func() *dense.Solver {
	return sync.OnceValue(func() *dense.Solver {
		if m := model(); m != nil {
			return m.Solver()
		}
		return nil
	})
}
