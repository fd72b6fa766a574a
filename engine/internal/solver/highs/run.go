package highs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/internal/solver"
)

// A claim is HiGHS's solution as it comes, with its upper bound on the goal.
// An infeasible job has no x.
type claim struct {
	x     []float64
	bound float64
}

// run solves a mixed-integer job, within HiGHS's tolerances.
func (s *search) run(ctx context.Context, j job, goal *solver.Linear) (claim, error) {
	if err := ctx.Err(); err != nil {
		return claim{}, err
	}
	if len(j.lower) == 0 { // HiGHS solves no model without columns
		if s.model.broken(j.rows, len(j.rows), nil) != nil {
			return claim{}, nil
		}
		return claim{x: []float64{}}, nil
	}
	if err := s.measure(ctx); err != nil {
		return claim{}, err
	}
	if s.model.unconfined {
		if wide := s.wideColumns(&j, goal); len(wide) > 0 {
			return s.runWide(ctx, j, goal, wide)
		}
	}
	return s.runScaled(ctx, j, goal)
}

// measure learns, before a solver's first run, how large the columns of a mixed
// problem get. The optima of its relaxation show that.
func (s *search) measure(ctx context.Context) error {
	m := s.model
	if s.sizes != nil || !m.mixed {
		return nil
	}
	sizes := slices.Repeat([]float64{1}, len(m.whole.lower))
	for k := 0; k < len(m.problem.Objectives) && m.largeNumbers; k++ {
		answer, _ := s.simplex.solve(ctx, linearTask{
			lower: m.whole.lower, upper: m.whole.upper, goals: m.problem.Objectives[k : k+1],
			reach: slices.Repeat([]float64{math.Inf(-1)}, len(m.problem.Objectives)),
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		enlarge(sizes, answer.X)
	}
	s.sizes = sizes
	return nil
}

func enlarge(sizes, x []float64) {
	for c := range min(len(sizes), len(x)) {
		if size := math.Abs(x[c]); size > sizes[c] && !math.IsInf(size, 0) {
			sizes[c] = size
		}
	}
}

// runScaled runs HiGHS in units that suit the solutions so far, and again if they
// are far from suiting the new one.
func (s *search) runScaled(ctx context.Context, j job, goal *solver.Linear) (claim, error) {
	like := j.start
	if like == nil {
		like = s.last
	}
	sizes := s.sizes
	if sizes == nil && slices.Contains(j.integer, false) { // wide columns, relaxed
		sizes = make([]float64, len(j.lower))
	}
	enlarge(sizes, like)
	units := j.scale(sizes)
	factor := units.goalFactor(goal, like)
	c, err := s.runIn(ctx, j, goal, units, factor)
	if c.x == nil {
		return c, err
	}
	s.last = c.x
	better := units
	if enlarge(sizes, c.x); sizes != nil {
		better = j.scale(sizes)
	}
	const far = 256
	suited := factor*far > better.goalFactor(goal, c.x)
	for i := range units.rows {
		suited = suited && (units.rows[i] < far*better.rows[i] && err == nil || units.rows[i] == better.rows[i])
	}
	if !suited {
		c, err = s.runIn(ctx, j, goal, better, better.goalFactor(goal, c.x))
	}
	if err != nil {
		return claim{}, err
	}
	return c, nil
}

// runIn runs HiGHS once. After an error, the claim may still hold a near solution.
func (s *search) runIn(ctx context.Context, j job, goal *solver.Linear, units scaling, factor float64) (claim, error) {
	thread, err := s.running()
	if err != nil {
		return claim{}, err
	}
	scaled, offset := units.linear(*goal, factor)
	restoreGoal := func(cost float64) float64 { return offset - cost/factor } // HiGHS minimises
	in := input{
		cost: make([]float64, len(j.lower)), lower: units.apply(j.lower), upper: units.apply(j.upper),
		integrality: make([]int32, len(j.lower)), rows: pack(units.applyToRows(j.rows)),
	}
	for k, c := range scaled.Columns {
		in.cost[c] = -scaled.Values[k]
	}
	for c, integer := range j.integer {
		if integer {
			in.integrality[c] = 1
		}
	}
	j.effort = j.suitedEffort(units.mostLarge)
	in.options = slices.Concat(exact, optionsOf[j.effort])
	if j.noPresolve || units.mostLarge > 1 && j.effort != bare {
		in.options = append(in.options, noPresolve...)
	}
	in.options = append(in.options, s.model.options...)
	if j.gap > 0 {
		in.options = append(in.options, numeric("mip_abs_gap", factor*j.gap))
	}
	if j.effort < retry { // on a retry, the start or the cutoff may be what misled HiGHS
		floor := factor * (j.floor - offset)
		if in.start = units.apply(j.start); j.effort == bare {
			in.pad(&scaled, floor)
		}
		in.cutOff(floor)
	}
	if j.watch != nil {
		in.found = func(x []float64) { j.watch.note(units.restore(x), math.Inf(1)) }
		in.bounded = func(cost float64) {
			if !j.provesBound {
				cost = math.Inf(-1)
			}
			j.watch.note(nil, restoreGoal(cost))
		}
	}
	out := thread.run(ctx, in)
	switch {
	case out.err != nil:
		return claim{}, out.err
	case out.status == infeasible:
		return claim{}, nil
	case out.status == unbounded || out.status == unboundedOrInfeasible:
		return claim{}, errNoOptimum
	case out.status != optimal:
		err = fmt.Errorf("HiGHS ended with the status %q", out.status)
	}
	x := units.restore(out.x)
	value := goal.At(x)
	return claim{x, max(value, min(restoreGoal(out.bound), value+j.gap))}, err
}

// suitedEffort raises the job's effort where HiGHS needs its presolve whole.
func (j *job) suitedEffort(mostLarge int) effort {
	switch {
	case !slices.Contains(j.integer, true):
		// The bare effort, which cuts presolve short, makes HiGHS write out of
		// bounds in the postsolve of a linear program.
		return max(j.effort, full)
	case mostLarge == 1:
		// HiGHS has lost solutions with presolve when a row has several large
		// coefficients, and without it when a row has a lone big M to be tightened.
		return max(j.effort, light)
	}
	return j.effort
}

func numeric(name string, value float64) option {
	return option{name, strconv.FormatFloat(value, 'g', -1, 64)}
}

// cutOff tells HiGHS that no solution is worth less than floor, so that it can fix
// columns by reduced cost before it has found one.
func (in *input) cutOff(floor float64) {
	if !math.IsInf(floor, 0) && slices.Contains(in.integrality, 1) {
		in.options = append(in.options, numeric("objective_bound", -floor+0.5+10*boundTolerance*math.Abs(floor)))
	}
}
