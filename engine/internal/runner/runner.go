// Package runner takes a run from a model and its options to a result.
package runner

import (
	"cmp"
	"context"
	"errors"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/heuristic"
	"paretoscope/engine/internal/plan"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/verdict"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/memory"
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
	return p, &r.Methods[i], nil
}

// Run solves a model. An error means that nothing ran.
func (r Runner) Run(ctx context.Context, m *model.Model, options run.Options, observer func(run.Entry)) (*run.Result, error) {
	p, method, err := r.plan(m, options)
	if err != nil {
		return nil, err
	}
	ctx, cancel := limited(ctx, options)
	defer cancel()
	compiled := program.CompileWith(m, program.Options{Literal: options.Literal})
	pieces := r.forPieces(compiled)
	if automatic := cmp.Or(options.Method, run.MethodAuto) == run.MethodAuto; method.Pieces != nil || automatic && options.Pieces && p.Request == "" {
		method = cmp.Or(pieces, &r.Methods[0])
	}
	p.Nadir = cmp.Or(p.Nadir, method.Nadir, run.NadirWorst)
	floor, ceiling := p.Ranges(compiled)
	d, err := driver.New(ctx, compiled, driver.Config{
		Solvers: r.Solvers, Threads: p.Threads, Method: method.Name,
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
	stopHeuristics := heuristic.Start(d, p, floor)
	err = d.Run(func() error {
		s = &search.Search{Driver: d, Plan: p, Floor: floor, Cap: ceiling}
		if !method.OwnSetUp {
			if err := s.SetUp(); err != nil {
				return err
			}
		}
		return method.Search(s)
	})
	stopHeuristics()
	if err != nil && errors.Is(context.Cause(ctx), verdict.ErrMemory) {
		err = verdict.ErrMemory
	}
	return conclude(s, err, pieces != nil), nil
}

// forPieces returns the method that gives the pieces of a program's front, or nil.
func (r Runner) forPieces(p *program.Program) *search.Method {
	for i, m := range r.Methods {
		if m.Pieces != nil && m.Pieces(p) {
			return &r.Methods[i]
		}
	}
	return nil
}

// limited returns a context that ends at the limits on time and memory.
func limited(ctx context.Context, options run.Options) (context.Context, context.CancelFunc) {
	ctx, end := context.WithCancelCause(ctx)
	if options.MaxMemory > 0 {
		go memory.Watch(ctx, options.MaxMemory, func() { end(verdict.ErrMemory) })
	}
	if options.TimeLimit == 0 {
		return ctx, func() { end(nil) }
	}
	timed, cancel := context.WithTimeout(ctx, time.Duration(options.TimeLimit))
	return timed, func() {
		cancel()
		end(nil)
	}
}
