// Package runner takes a run from a model and its options to a result.
package runner

import (
	"cmp"
	"context"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/plan"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/internal/verdict"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A Runner solves models with a table of methods and a source of solvers.
type Runner struct {
	// Methods is in the order that "auto" prefers them.
	Methods []search.Method
	Solvers driver.Solvers
}

// Descriptions lists the methods for menus and help.
func (r Runner) Descriptions() (all []run.Method) {
	for _, m := range r.Methods {
		all = append(all, m.Method)
	}
	return all
}

// Check reports what Run would refuse in a model or its options.
func (r Runner) Check(m *model.Model, options run.Options) error {
	_, _, err := r.plan(m, options)
	return err
}

func (r Runner) plan(m *model.Model, options run.Options) (*plan.Plan, *search.Method, error) {
	p, err := plan.New(m, options)
	if err != nil {
		return nil, nil, err
	}
	i, err := p.Choose(r.Descriptions())
	if err != nil {
		return nil, nil, err
	}
	p.Nadir = cmp.Or(p.Nadir, r.Methods[i].Nadir, run.NadirWorst)
	return p, &r.Methods[i], nil
}

// Run solves a model. An error means that nothing ran.
func (r Runner) Run(ctx context.Context, m *model.Model, options run.Options, observer func(run.Entry)) (*run.Result, error) {
	p, method, err := r.plan(m, options)
	if err != nil {
		return nil, err
	}
	if limit := time.Duration(options.TimeLimit); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	compiled := program.CompileWith(m, program.Options{Literal: options.Literal})
	floor, ceiling := p.Ranges(compiled)
	d, err := driver.New(ctx, compiled, driver.Config{
		Solvers: r.Solvers, Threads: p.Threads, Method: method.Name,
		HiGHS:    highs.Config{Library: options.HiGHSLibrary, Options: options.HiGHSOptions},
		Observer: observer, Trace: options.Trace, Floor: floor, Cap: ceiling,
	})
	if err != nil {
		return nil, err
	}
	defer d.Close()
	if err := d.Resume(options.Resume); err != nil {
		return nil, err
	}

	var s *search.Search
	err = d.Run(func() error {
		s = &search.Search{Driver: d, Plan: p, Floor: floor, Cap: ceiling}
		if !method.OwnSetUp {
			if err := s.SetUp(); err != nil {
				return err
			}
		}
		return method.Search(s)
	})
	return conclude(s, err), nil
}

// conclude gives the result of a search that ended with err.
func conclude(s *search.Search, err error) *run.Result {
	result := s.Result()
	facts := verdict.Facts{
		Err: err, Points: len(result.Points), Within: len(s.Options.Within) > 0,
		Unsure: s.Unsure(), Repairs: s.Repairs(), Notes: s.Notes,
	}
	if err == nil && s.Step != nil && !s.Exact() {
		facts.Sampling = s.Resolution()
	}
	result.Status, result.Message = verdict.Of(s.Claims, facts)
	if result.Quality = s.Quality; s.Quality == nil && s.Partial && len(result.Points) > 1 {
		result.Quality = s.Measure(s.Front(), s.Weights(s.Front()))
	}
	return result
}
