package heuristic

import (
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
)

const (
	integral = 1e-6
	// maxBacktracks is how many roundings a dive may take back.
	maxBacktracks = 30
	// A dive may take this long, or diveShare times as long as its first relaxation.
	leastDiveTime = 2 * time.Second
	diveShare     = 6
)

// A rounding is a bound that a dive has set on a column.
type rounding struct {
	column       int32
	value        float64 // in the relaxation
	lower, upper float64 // before
	up, second   bool
}

// dive rounds the relaxation's optimum one column at a time, and solves it again
// after each, until it is whole. It needs no solution to start from.
func (s *searcher) dive(weights []float64) bool {
	began := time.Now()
	s.boundEnd(weights)
	r := s.relax(weights)
	if r == nil {
		return false
	}
	deadline := time.Now().Add(max(leastDiveTime, diveShare*time.Since(began)))
	d := &diver{relaxation: r, problem: &r.loaded.Problem}
	d.lower, d.upper = slices.Clone(d.problem.Lower), slices.Clone(d.problem.Upper)
	basis := r.Basis()
	defer func() {
		for len(d.path) > 0 {
			d.undo()
		}
		r.SetBasis(basis)
	}()

	for x, backtracks := r.loaded.project(r.x), 0; backtracks < maxBacktracks && time.Now().Before(deadline); {
		switch {
		case x == nil && !d.backtrack():
			return true
		case x == nil:
			backtracks++
		case !d.round(x):
			s.offer(r.loaded.expand(x))
			return true
		}
		status, err := r.Solve(s.ctx)
		if x = nil; err != nil {
			break
		} else if status == solver.Optimal {
			x = r.X()
		}
	}
	return true
}

type diver struct {
	*relaxation
	problem      *solver.Problem
	lower, upper []float64
	path         []rounding
}

// round takes up the column that is nearest to the whole number above it, which
// settles the most in models that choose among many columns. It reports whether x has a fraction.
func (d *diver) round(x []float64) bool {
	best, largest := -1, 0.0
	for j, value := range x {
		if fraction := value - math.Floor(value); d.problem.Integer[j] && fraction > max(largest, integral) && fraction < 1-integral {
			best, largest = j, fraction
		}
	}
	if best >= 0 {
		d.apply(rounding{column: int32(best), value: x[best], lower: d.lower[best], upper: d.upper[best], up: true})
	}
	return best >= 0
}

func (d *diver) apply(r rounding) {
	if d.path = append(d.path, r); r.up {
		d.bound(r.column, math.Ceil(r.value), r.upper)
	} else {
		d.bound(r.column, r.lower, math.Floor(r.value))
	}
}

func (d *diver) undo() rounding {
	last := d.path[len(d.path)-1]
	d.path = d.path[:len(d.path)-1]
	d.bound(last.column, last.lower, last.upper)
	return last
}

// backtrack turns round the latest rounding that has another side, and reports whether there was one.
func (d *diver) backtrack() bool {
	for len(d.path) > 0 {
		if last := d.undo(); !last.second {
			last.up, last.second = !last.up, true
			d.apply(last)
			return true
		}
	}
	return false
}

func (d *diver) bound(column int32, lower, upper float64) {
	d.lower[column], d.upper[column] = lower, upper
	d.SetBounds([]int32{column}, []float64{lower}, []float64{upper})
}
