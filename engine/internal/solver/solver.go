// Package solver defines what the engine asks of a single-objective solver.
// Everything here maximises.
package solver

import (
	"context"
	"math"
)

// A Solver answers queries about the one Problem that it was made for. One
// goroutine uses it at a time, though not always the same one.
type Solver interface {
	// Solve returns a proven answer or an error, never a guess. It returns
	// promptly, with the context's error, once ctx ends. It keeps no part of q.
	Solve(ctx context.Context, q *Query) (Answer, error)
	Close()
}

// An UnavailableError says that a solver cannot run at all, so that another
// attempt is of no use.
type UnavailableError struct{ Cause error }

func (e *UnavailableError) Error() string { return e.Cause.Error() }

// A Query asks for the best solution whose objectives reach given bounds.
type Query struct {
	// Goals are maximised lexicographically: the first, then the second among
	// the optima of the first, and so on. Each is a list of weights, one per
	// objective. Weights are whole numbers and may be negative or all zero.
	Goals [][]float64
	// Lower bounds each objective from below, or is -Inf. The bound of a Whole
	// objective is a whole number.
	Lower []float64
	// Ceiling is a known upper bound on each objective, or +Inf. It is no
	// constraint: with Lower, it says how large a weight folds two goals into one.
	Ceiling []float64
	// Cutoff, if set, bounds the first goal from below, as Lower does the objectives.
	// That goal is not all zero. If it is Whole, so is the cutoff.
	Cutoff *float64
	// Start is a solution that meets the problem, Lower and Cutoff, or nil.
	Start []float64
	// Attempt is 0 at first. After a wrong answer or an error the same query
	// comes again, with 1 and then 2, for other and more careful settings.
	Attempt int

	// Slack lets the solver stop, and skip the later goals, once no solution can
	// beat its own by more than this in the first goal. It then answers NearOptimal.
	Slack float64
	// Watcher, if set, hears how a long search is going.
	Watcher Watcher
}

// Least returns the cutoff, or -Inf.
func (q *Query) Least() float64 {
	if q.Cutoff == nil {
		return math.Inf(-1)
	}
	return *q.Cutoff
}

// A Watcher follows the search for a query's answer. Its methods may be called
// from any goroutine, one at a time, and never after Solve has returned.
type Watcher interface {
	// Found gets a solution that seems feasible and that it may keep. It is unchecked.
	Found(x []float64)
	// Bounded gets a proven upper bound on the first goal, for the solutions that meet the query.
	Bounded(bound float64)
}

// Status is what a solver proved.
type Status int

// The things that a solver can prove.
const (
	Optimal Status = iota
	Infeasible
	Unbounded // feasible, and some goal grows without limit
	// NearOptimal is a solution within Query.Slack of the optimum.
	NearOptimal
)

// An Answer settles a Query.
type Answer struct {
	Status Status
	X      []float64 // the optimal solution, which the caller owns
	Solver string    // "highs" or "dense"
	// Bound is a proven upper bound on the first goal, if Status is NearOptimal.
	Bound float64
	// Unsure says that the problem's numbers are beyond the solver's precision,
	// so that it may have missed a solution without any sign of it.
	Unsure bool
}
