package highs

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// HiGHS 1.15.1 casts an integer column's finite bounds to 32 bits, and loops for
// ever if they do not fit. That goes for bounds that it derives from the rows or
// from its best solution too. Such a column is called wide here.
const (
	// farBound is where a bound counts as wide. Presolve may add up several.
	farBound = 1 << 27
	// boxRadius is how far around the relaxation's optimum wide columns are searched as integers.
	boxRadius = 1 << 20
	// maxBoxes limits such searches in one run.
	maxBoxes = 4
)

func far(bound float64) bool { return math.Abs(bound) >= farBound && !math.IsInf(bound, 0) }

// wideColumns lists the integer columns to which HiGHS may give a far bound.
func (s *search) wideColumns(j *job, goal *solver.Linear) (wide []int) {
	worst := 0.0 // about what a first solution may be worth
	for k, c := range goal.Columns {
		size := 1.0
		if s.last != nil {
			size = max(size, math.Abs(s.last[c]))
		}
		worst -= math.Abs(goal.Values[k]) * size
	}
	lower, upper := propagated(j.withRows(atLeast(*goal, worst)))
	for c, integer := range j.integer {
		if integer && (far(lower[c]) || far(upper[c]) || far(j.lower[c]) || far(j.upper[c])) {
			wide = append(wide, c)
		}
	}
	return wide
}

// runWide solves a job that has wide columns. Far limits are mostly meant as none,
// and an optimum without them that meets them is the job's. If that fails, it searches in boxes.
func (s *search) runWide(ctx context.Context, j job, goal *solver.Linear, wide []int) (claim, error) {
	if loose := j.withoutFarLimits(); len(s.wideColumns(&loose, goal)) == 0 {
		c, err := s.runScaled(ctx, loose, goal)
		if err != nil && !errors.Is(err, errNoOptimum) || err == nil && (c.x == nil || j.meetsFarLimits(c.x)) {
			return c, err
		}
	}
	j.gap, j.provesBound = 0, false
	b := boxSearch{search: s, goal: goal, wide: wide, boxes: maxBoxes}
	err := b.explore(ctx, j)
	if err != nil {
		return claim{}, err
	}
	return b.best, nil
}

// withoutFarLimits drops each far limit that 0 meets.
func (j job) withoutFarLimits() job {
	j.lower, j.upper, j.rows = slices.Clone(j.lower), slices.Clone(j.upper), slices.Clone(j.rows)
	drop := func(lower, upper *float64) {
		if *lower <= -farBound {
			*lower = math.Inf(-1)
		}
		if *upper >= farBound {
			*upper = math.Inf(1)
		}
	}
	for c := range j.lower {
		drop(&j.lower[c], &j.upper[c])
	}
	for i := range j.rows {
		drop(&j.rows[i].Lower, &j.rows[i].Upper)
	}
	if far(j.floor) {
		j.floor = math.Inf(-1)
	}
	return j
}

func (j *job) meetsFarLimits(x []float64) bool {
	beyond := func(value, lower, upper float64) bool {
		return far(lower) && value < lower || far(upper) && value > upper
	}
	for c, value := range x {
		if beyond(value, j.lower[c], j.upper[c]) {
			return false
		}
	}
	return !slices.ContainsFunc(j.rows, func(row solver.Row) bool { return beyond(row.At(x), row.Lower, row.Upper) })
}

// A boxSearch keeps wide columns integer only in a box around the optimum that
// they have when continuous. Outside it they stay continuous, which bounds what
// can lie there. If that leaves a doubt, the answer is marked as unsure.
type boxSearch struct {
	*search
	goal  *solver.Linear
	wide  []int
	best  claim
	boxes int // how many are left
}

// needed is the least value that would improve on the best solution.
func (b *boxSearch) needed() float64 {
	switch {
	case b.best.x == nil:
		return math.Inf(-1)
	case b.goal.Whole:
		return math.Round(b.best.bound) + 0.99
	}
	return b.best.bound + solver.Tolerance + goalTolerance*math.Abs(b.best.bound)
}

func (b *boxSearch) explore(ctx context.Context, j job) error {
	relaxed := j
	// Presolve could find that the columns are integer after all.
	relaxed.integer, relaxed.noPresolve, relaxed.watch = slices.Clone(j.integer), true, nil
	for _, c := range b.wide {
		relaxed.integer[c] = false
	}
	center, err := b.runScaled(ctx, relaxed, b.goal)
	if center.x == nil || center.bound < b.needed() {
		return err
	}
	if b.boxes--; b.boxes < 0 {
		b.unsure = true
		return nil
	}
	box := b.around(j, center.x)
	found, err := b.runScaled(ctx, box, b.goal)
	if err != nil {
		return err
	}
	if found.x != nil && (b.best.x == nil || found.bound > b.best.bound) {
		b.best = found
	}
	if center.bound < b.needed() {
		return nil
	}
	return b.exploreOutside(ctx, j, &box)
}

// around returns the job within a box around x.
func (b *boxSearch) around(j job, x []float64) job {
	j.lower, j.upper, j.origin = slices.Clone(j.lower), slices.Clone(j.upper), make([]float64, len(x))
	for _, c := range b.wide {
		middle := math.Round(x[c])
		j.lower[c], j.upper[c] = max(j.lower[c], middle-boxRadius), min(j.upper[c], middle+boxRadius)
		if math.Abs(middle) > boxRadius {
			j.origin[c] = middle
		}
		if j.start != nil && (j.start[c] < j.lower[c] || j.start[c] > j.upper[c]) {
			j.start = nil
		}
	}
	return j
}

// exploreOutside splits what is left of j without the box, by the first column that leaves it.
func (b *boxSearch) exploreOutside(ctx context.Context, j job, box *job) error {
	lower, upper := propagated(j.withRows(atLeast(*b.goal, b.needed())))
	for _, c := range b.wide {
		for _, part := range [][2]float64{{j.lower[c], box.lower[c] - 1}, {box.upper[c] + 1, j.upper[c]}} {
			if b.boxes < 0 || max(part[0], lower[c]) > min(part[1], upper[c]) {
				continue
			}
			if err := b.explore(ctx, j.withBounds(c, part[0], part[1])); err != nil {
				return err
			}
		}
		j = j.withBounds(c, box.lower[c], box.upper[c])
	}
	return nil
}
