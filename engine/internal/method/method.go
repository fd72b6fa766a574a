// Package method holds the ε-constraint methods, one a file. A method only
// chooses the next bounds to ask about; package driver does the rest.
// Everything here maximises.
package method

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A method is a way to search, and the options that it understands.
type method struct {
	name   string
	search func(*search) error
	// takes lists the options that make it give a representation.
	takes []string
	// nadir is its default for Options.Nadir.
	nadir run.Nadir
}

// methods is in the order that "auto" prefers them.
var methods = []method{
	{name: run.MethodBoxes, search: boxes},
	{name: run.MethodSpread, search: spread, takes: []string{"points"}},
	{name: run.MethodGPBAC, search: gpbaC, takes: []string{"cardinality"}},
	{name: run.MethodGPBAB, search: gpbaB, takes: []string{"uniformity", "cardinality"}},
	{name: run.MethodGPBAA, search: gpbaA, takes: []string{"coverage", "cardinality"}},
	{name: run.MethodSaugmecon, search: saugmecon},
	{name: run.MethodAugmecon2, search: augmecon2, takes: []string{"cardinality"}, nadir: run.NadirPayoff},
	{name: run.MethodEpsilon, search: epsilon},
	{name: run.MethodElastic, search: elastic},
}

// Descriptions lists the methods for menus and help.
func Descriptions() (all []run.Method) {
	for _, m := range methods {
		takes := m.takes
		if m.name != run.MethodSpread {
			takes = append([]string{""}, takes...)
		}
		all = append(all, run.Method{Name: m.name, Title: m.name, Takes: takes})
	}
	return all
}

// A search is a run as a method sees it.
type search struct {
	*driver.Driver
	*plan

	// floor and cap are Options.Within. Every question starts from floor; the
	// driver leaves points beyond cap off the front.
	floor, cap []float64
	// step is the least gain that counts in each objective: 1 if it is whole.
	step []float64

	// What the method has to say about its result.
	partial bool     // it is a subset, by request
	doubts  []string // why it may lack points that were asked for
	remarks []string
	quality *run.Quality
}

// limit returns the best value of objective k that is worth asking for.
func (s *search) limit(k int) float64 { return min(s.Top[k], s.cap[k]) }

func (s *search) limits() []float64 {
	limits := make([]float64, len(s.Top))
	for k := range limits {
		limits[k] = s.limit(k)
	}
	return limits
}

// Run solves a model. An error means that nothing ran.
func Run(ctx context.Context, m *model.Model, options run.Options, observer func(run.Entry), solvers driver.Solvers) (*run.Result, error) {
	plan, err := newPlan(m, options)
	if err != nil {
		return nil, err
	}
	if limit := time.Duration(options.TimeLimit); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	compiled := program.Compile(m)
	floor, ceiling := plan.ranges(compiled)
	d, err := driver.New(ctx, compiled, driver.Config{
		Solvers: solvers, Threads: plan.threads, Method: plan.method.name,
		Observer: observer, Trace: options.Trace, Floor: floor, Cap: ceiling,
	})
	if err != nil {
		return nil, err
	}
	defer d.Close()
	if err := d.Resume(options.Resume); err != nil {
		return nil, err
	}

	var s *search
	err = d.Run(func() error {
		s = &search{Driver: d, plan: plan, floor: floor, cap: ceiling}
		if err := d.FindIdeal(); err != nil {
			return err
		}
		if err := s.chooseSteps(); err != nil {
			return err
		}
		return plan.method.search(s)
	})
	result := d.Result()
	result.Status, result.Message = s.verdict(err, len(result.Points))
	if s.quality == nil && s.partial && len(result.Points) > 1 {
		s.quality = s.measure(d.Front(), s.weights(d.Front()))
	}
	result.Quality = s.quality
	return result, nil
}

// verdict says what the points promise, given how the search ended.
func (s *search) verdict(err error, points int) (run.Status, string) {
	status, reasons := run.Complete, s.remarks
	var unbounded *driver.UnboundedError
	switch {
	case errors.Is(err, driver.ErrInfeasible):
		status, reasons = run.Infeasible, []string{"No solution meets all the constraints."}
	case errors.As(err, &unbounded):
		status, reasons = run.Unbounded, []string{"The " + unbounded.Error() + "."}
	case errors.Is(err, context.DeadlineExceeded):
		status, reasons = run.Stopped, []string{"The time limit was reached, so the front may have more points."}
	case errors.Is(err, context.Canceled):
		status, reasons = run.Stopped, []string{"The run was stopped, so the front may have more points."}
	case err != nil && !errors.Is(err, driver.ErrNoneWithin):
		status, reasons = run.Failed, []string{"The solver failed, so the front may have more points: " + err.Error() + "."}
	case len(s.doubts) > 0:
		status, reasons = run.Sampled, append(s.doubts, reasons...)
	case len(s.options.Within) > 0 && points == 0:
		status, reasons = run.Representation, []string{"No non-dominated point was found within the ranges."}
	case s.partial:
		status = run.Representation
	case !s.Exact():
		status, reasons = run.Sampled, append([]string{s.resolution()}, reasons...)
	case len(s.options.Within) > 0:
		status, reasons = run.Representation, append([]string{"These are all the non-dominated points within the ranges."}, reasons...)
	}
	if s.Unsure() {
		if status.Succeeded() {
			status = run.Sampled
		}
		reasons = append(reasons, "Some coefficients have eight or more significant digits, where HiGHS can miss a solution without any sign of it; round them, or use a larger unit, to be sure of the result.")
	}
	if n := s.Repairs(); n > 0 {
		reasons = append(reasons, fmt.Sprintf("A later point proved %d of the solver's answers wrong, and the search was repaired.", n))
	}
	return status, strings.Join(reasons, " ")
}
