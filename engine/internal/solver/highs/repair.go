package highs

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// maxRepairs limits the runs of HiGHS that one stage may take.
const maxRepairs = 2000

// Tolerances for functions that are not Whole, as shares of the sum of their terms' sizes.
const (
	// roundoff is what HiGHS's arithmetic may add to a value or a bound.
	roundoff = 1e-9
	// boundTolerance is how far a solution may miss a bound on a continuous
	// objective. It is well within the noise that the driver allows.
	boundTolerance = 1e-8
	// goalTolerance is how far below its claim a repaired optimum may fall.
	goalTolerance = 1e-8
)

// A repair turns HiGHS's optimum into a true one. HiGHS counts 0.999999 as
// whole, so beside a coefficient of millions, rounding can break a row or lose
// the claimed value. The repair then branches on the column at fault, into
// values below, at and above the rounded one, which together lose no solution.
type repair struct {
	*search
	goal *solver.Linear
	// earlier are the goals of the stages before.
	earlier []solver.Linear
	best    []float64
	runs    int // how many are left
	// short says that best is only within the job's gap of bound.
	short bool
	bound float64
}

// improve raises r.best to the optimum of j, if that is better.
func (r *repair) improve(ctx context.Context, j job) error {
	if r.runs--; r.runs < 0 {
		return errors.New("HiGHS's answers do not survive rounding; the model's coefficients are too far apart")
	}
	raw, err := r.run(ctx, j, r.goal)
	if raw.x == nil {
		return err
	}
	j.provesBound = false // what follows looks at parts of the job
	x, fault, err := r.round(ctx, j, raw.x)
	if err != nil {
		return err
	}
	if fault == nil && (r.best == nil || r.goal.At(x) > r.goal.At(r.best)) {
		r.best = x
	}
	if j.gap > 0 {
		if r.reaches(raw.bound - j.gap) {
			r.short, r.bound = !r.reaches(raw.bound), raw.bound
			return nil
		}
		j.gap = 0
		return r.improve(ctx, j)
	}
	if r.reaches(r.goal.At(raw.x)) {
		return nil
	}
	suspects := r.suspects(&j, fault)
	column, moved := culprit(&j, suspects, raw.x, x)
	switch {
	case column < 0:
		return nil // no other rounding is possible, so x has settled it
	case moved > roundoff || j.discrete(suspects[0]):
		return r.branch(ctx, j, column, x[column])
	case fault == nil:
		return nil // rounding is not to blame, so the claim rests on a row's tolerance
	}
	return r.exclude(ctx, j, suspects, x)
}

// reaches says whether the best solution is as good as HiGHS claims any can be.
func (r *repair) reaches(claim float64) bool {
	switch {
	case r.best == nil:
		return false
	case r.goal.Whole:
		return r.goal.At(r.best) > claim-0.5
	}
	return r.goal.At(r.best) >= claim-goalTolerance*max(1, math.Abs(claim))
}

// round rounds the integer columns, and solves again for the others beside them.
// If that gives no solution, it also returns a row that is at fault.
func (r *repair) round(ctx context.Context, j job, raw []float64) (x []float64, fault *solver.Linear, err error) {
	m := r.model
	x = slices.Clone(raw)
	j.clamp(x)
	for c, integer := range j.integer {
		if integer {
			x[c] = math.Round(x[c])
		}
	}
	if !m.mixed {
		return x, m.broken(j.rows, len(j.rows), x), nil
	}
	var continuous *solver.Linear
	for i := range j.rows {
		if row := &j.rows[i]; !j.discrete(&row.Linear) {
			continuous = &row.Linear
		} else if !m.problem.Meets(row, x) {
			return x, &row.Linear, nil
		}
	}
	task := r.besideIntegers(&j, x)
	answer, err := r.simplex.solve(ctx, task)
	if answer.Status == solver.Infeasible && task.first == 0 { // presolve takes the fixed columns out exactly
		task.first = 1
		answer, err = r.simplex.solve(ctx, task)
	}
	switch {
	case err != nil:
		return nil, nil, err
	case answer.Status == solver.Unbounded:
		return nil, nil, errNoOptimum
	case answer.Status == solver.Infeasible && continuous == nil:
		return nil, nil, errors.New("HiGHS's answer breaks a bound")
	case answer.Status == solver.Infeasible:
		return x, continuous, nil
	}
	added := j.rows[len(m.problem.Rows)+len(r.bounds):]
	return answer.X, m.broken(added, len(added), answer.X), nil
}

// besideIntegers is the linear program that is left when x's integer columns are fixed.
func (r *repair) besideIntegers(j *job, x []float64) linearTask {
	t := linearTask{lower: slices.Clone(j.lower), upper: slices.Clone(j.upper), reach: slices.Clone(r.reach), like: x, first: r.query.Attempt}
	for c, integer := range j.integer {
		if integer {
			t.lower[c], t.upper[c] = x[c], x[c]
		}
	}
	for k := range t.reach {
		if j.discrete(&r.model.problem.Objectives[k]) {
			t.reach[k] = math.Inf(-1)
		}
	}
	for _, goal := range append(slices.Clip(r.earlier), *r.goal) {
		var rest solver.Linear
		for k, c := range goal.Columns {
			if !j.integer[c] {
				rest.Columns, rest.Values = append(rest.Columns, c), append(rest.Values, goal.Values[k])
			}
		}
		if len(rest.Columns) > 0 {
			t.goals = append(t.goals, rest)
		}
	}
	if len(t.goals) == 0 {
		t.goals = []solver.Linear{{}}
	}
	return t
}

// suspects returns the functions whose integer columns can be to blame for a
// fault, or for a missed claim if that is nil. Continuous columns pass the blame on from any row.
func (r *repair) suspects(j *job, fault *solver.Linear) []*solver.Linear {
	if fault == nil {
		fault = r.goal
	}
	suspects := []*solver.Linear{fault}
	if j.discrete(fault) {
		return suspects
	}
	for i := range j.rows {
		if row := &j.rows[i].Linear; !j.discrete(row) {
			suspects = append(suspects, row)
		}
	}
	return suspects
}

// culprit picks the unfixed integer column whose rounding moved a suspect the most, or -1.
// If nothing moved, it is the one with the largest coefficient, which sets the row's scale.
func culprit(j *job, suspects []*solver.Linear, raw, x []float64) (column int, most float64) {
	column = -1
	weightiest := 0.0
	for _, f := range suspects {
		for i, c := range f.Columns {
			moved := math.Abs(f.Values[i] * (raw[c] - x[c]))
			if weight := moved + roundoff*math.Abs(f.Values[i]); j.integer[c] && j.lower[c] < j.upper[c] && weight > weightiest {
				column, most, weightiest = int(c), moved, weight
			}
		}
	}
	return column, most
}

func (r *repair) branch(ctx context.Context, j job, column int, value float64) error {
	for _, part := range [][2]float64{{value, value}, {j.lower[column], value - 1}, {value + 1, j.upper[column]}} {
		if part[0] > part[1] {
			continue
		}
		if err := r.improve(ctx, j.withBounds(column, part[0], part[1])); err != nil {
			return err
		}
	}
	return nil
}

// exclude searches on without x's values of the suspects' integer columns, which
// only HiGHS's tolerance made feasible. If all are at a bound, one row says so.
func (r *repair) exclude(ctx context.Context, j job, suspects []*solver.Linear, x []float64) error {
	cut, seen := solver.Linear{Whole: true}, make([]bool, len(x))
	for _, f := range suspects {
		for _, c := range f.Columns {
			if seen[c] || !j.integer[c] || j.lower[c] == j.upper[c] {
				continue
			}
			inward := 1.0
			if x[c] == j.upper[c] {
				inward = -1
			} else if x[c] != j.lower[c] {
				return r.branch(ctx, j, int(c), x[c])
			}
			seen[c], cut.Columns, cut.Values = true, append(cut.Columns, c), append(cut.Values, inward)
		}
	}
	j.start = nil
	return r.improve(ctx, j.withRows(atLeast(cut, cut.At(x)+1)))
}

// broken returns a row that x does not meet, or nil. The rows from index
// bounds on are bounds on continuous objectives, which may be missed by a little more.
func (m *Model) broken(rows []solver.Row, bounds int, x []float64) *solver.Linear {
	for i := range rows {
		row := &rows[i]
		if !m.problem.Meets(row, x) && (i < bounds || row.At(x) < row.Lower-solver.Tolerance-boundTolerance*math.Abs(row.Lower)) {
			return &row.Linear
		}
	}
	return nil
}
