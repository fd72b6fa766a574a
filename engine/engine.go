// Package engine finds the Pareto front of an integer program with several
// objectives, whole or as a few well-spread points.
package engine

import (
	"context"

	"paretoscope/engine/internal/method"
	"paretoscope/engine/internal/runner"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/portfolio"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// An Observer receives a run's log, one entry at a time and in order. The run
// waits while it works. It may keep an entry, and must not change one.
type Observer func(run.Entry)

// Methods describes the values of Options.Method other than "auto".
func Methods() []run.Method { return runner.Runner{Methods: method.All}.Descriptions() }

// Check reports what Solve would refuse in a model or its options. It calls no
// solver.
func Check(m *model.Model, options run.Options) error {
	return runner.Runner{Methods: method.All}.Check(m, options)
}

// Solve runs a method on m. The observer may be nil.
//
// An error means that the model or the options are at fault, and that nothing
// ran. Every other ending is a result: cancelling ctx gives the status Stopped
// and the points found so far.
func Solve(ctx context.Context, m *model.Model, options run.Options, observer Observer) (*run.Result, error) {
	solvers := func(p *solver.Problem) (func() solver.Solver, error) {
		f, err := portfolio.New(p, portfolio.Config{
			HiGHSOnly: options.Solver == run.SolverHiGHS,
			Library:   options.HiGHSLibrary,
			Options:   options.HiGHSOptions,
		})
		return f.Solver, err
	}
	return runner.Runner{Methods: method.All, Solvers: solvers}.Run(ctx, m, options, observer)
}
