package highs

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// A job is a program to solve, in the problem's own units. Its slices are shared,
// so whoever changes one takes a copy first.
type job struct {
	lower, upper []float64
	integer      []bool
	// rows are the problem's, then the bounds on objectives, and then those that the search adds.
	rows  []solver.Row
	start []float64
	// origin is where HiGHS counts the columns from, or nil for 0.
	origin []float64
	// floor is a value that the goal reaches in every solution, or -Inf.
	floor  float64
	effort effort
	// noPresolve forbids presolve, whatever the effort.
	noPresolve bool
	// gap is how far from the optimum HiGHS may stop.
	gap float64
	// watch hears of solutions, and of bounds too if the job is the whole first stage.
	watch       *watch
	provesBound bool
}

func (j job) withRows(rows ...solver.Row) job {
	j.rows = slices.Concat(j.rows, rows)
	return j
}

// withBounds returns the job with other bounds on one column, and no start.
func (j job) withBounds(column int, lower, upper float64) job {
	j.lower, j.upper, j.start = slices.Clone(j.lower), slices.Clone(j.upper), nil
	j.lower[column], j.upper[column] = lower, upper
	return j
}

// discrete says whether f has integer columns alone.
func (j *job) discrete(f *solver.Linear) bool {
	return !slices.ContainsFunc(f.Columns, func(c int32) bool { return !j.integer[c] })
}

// clamp moves each value within its bounds.
func (j *job) clamp(x []float64) {
	for c, value := range x {
		x[c] = min(max(value, j.lower[c]), j.upper[c])
	}
}

func atLeast(f solver.Linear, lower float64) solver.Row {
	return solver.Row{Linear: f, Lower: lower, Upper: math.Inf(1)}
}

// magnitude is the sum of the sizes of f's terms at x, and at least 1.
func magnitude(f *solver.Linear, x []float64) float64 {
	_, sum := f.Evaluate(x)
	return max(1, sum)
}
