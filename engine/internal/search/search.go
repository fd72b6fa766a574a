// Package search is a run as a method sees it: the driver, the plan, the steps
// and pessimistic bounds of the objectives, and the measures of a representation.
// Everything here maximises.
package search

import (
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/plan"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/verdict"
	"paretoscope/engine/run"
)

// A Method is a way to search, and the options that it understands.
type Method struct {
	run.Method
	Search func(*Search) error
	// Nadir is its default for Options.Nadir, if that is not the worst.
	Nadir run.Nadir
	// OwnSetUp says that it needs no ideal point or steps to begin with. It may
	// still call SetUp itself.
	OwnSetUp bool
	// Pieces, if set, says which models it gives the pieces of. It then serves
	// Options.Pieces, and leaves other models to the first method of the table.
	Pieces func(*program.Program) bool
}

// A Search is one attempt of a method at a model.
type Search struct {
	*driver.Driver
	*plan.Plan
	// Claims is what the method has to say about its result.
	verdict.Claims
	Quality *run.Quality

	// Floor and Cap are Options.Within. Every question starts from Floor; the
	// driver leaves points beyond Cap off the front.
	Floor, Cap []float64
	// Step is the least gain that counts in each objective: 1 if it is whole.
	// It is nil before SetUp.
	Step []float64
	// fine says that the front is finite, and the steps too small to pass over much of it.
	fine bool
}

// SetUp finds the ideal point, and chooses the steps.
func (s *Search) SetUp() error {
	if err := s.FindIdeal(); err != nil {
		return err
	}
	if s.Endless(s.Primary) { // the loops can bound it, but not optimise it
		s.Plan = s.WithPrimary(slices.IndexFunc(s.Top, func(top float64) bool { return !math.IsInf(top, 1) }))
	}
	return s.chooseSteps()
}

// Limit returns the best value of objective k that is worth asking for.
func (s *Search) Limit(k int) float64 { return min(s.Top[k], s.Cap[k]) }

// Limits returns each objective's Limit.
func (s *Search) Limits() []float64 {
	limits := make([]float64, len(s.Top))
	for k := range limits {
		limits[k] = s.Limit(k)
	}
	return limits
}
