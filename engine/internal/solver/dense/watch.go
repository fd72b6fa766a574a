package dense

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// reportInterval is the work before a watcher's first news, and between two.
// An easy query is over sooner, and pays nothing for being watched.
const reportInterval = 15_000_000

// A watch is what a query's watcher has been told.
type watch struct {
	watcher    solver.Watcher
	nextReport int
	unreported bool // the best solution
	// lead turns firstBound, which is on the first stage, into a bound on the first goal.
	lead       solver.Lead
	firstBound float64
	// root is the first stage's root tableau, until its bound is needed or the stage ends.
	root *tableau
}

// report gives the watcher the best solution, if it is new, and a proven bound.
func (s *Solver) report() {
	if s.watcher == nil {
		return
	}
	if s.unreported {
		s.watcher.Found(slices.Clone(s.best))
	}
	s.watcher.Bounded(math.Floor(s.lead.Bound(s.stageBound())))
	s.unreported, s.nextReport = false, s.work+reportInterval
}

// stageBound returns a proven upper bound on the first stage, or +Inf.
func (s *Solver) stageBound() float64 {
	if s.root != nil {
		lower, upper := s.lower, s.upper
		s.lower, s.upper = s.model.lower, s.model.upper // those of the root, and not of the present node
		bound := s.provenBound(s.root, goalLine, 1) / s.rows[s.goal-s.n].unit
		if s.lower, s.upper, s.root = lower, upper, nil; bound < s.firstBound {
			s.firstBound = math.Floor(bound)
		}
	}
	return s.firstBound
}
