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

// Tolerances for functions that are not Whole. All but the first are relative to the largest term.
const (
	// rowTolerance is HiGHS's own for a mixed-integer solution.
	rowTolerance = 1e-6
	// roundoff is what summing a row of continuous columns may add to that.
	roundoff = 1e-9
	// discreteRoundoff is all that a row of integer columns is allowed.
	discreteRoundoff = 1e-14
	// goalTolerance is how far below its claim a repaired optimum may fall.
	goalTolerance = 1e-7
)

// A repair turns HiGHS's optimum into a true one. HiGHS counts 0.999999 as
// whole, so beside a coefficient of millions, rounding can break a row or lose
// the claimed value. The repair then branches on the column at fault, into
// values below, at and above the rounded one, which together lose no solution.
type repair struct {
	*search
	goal *solver.Linear
	best []float64
	runs int // how many are left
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
	if raw == nil {
		return err
	}
	bound := min(r.proven, r.goal.At(raw)+j.gap)
	j.provesBound = false // what follows looks at parts of the job
	x, err := r.round(ctx, j, raw)
	if err != nil {
		return err
	}
	fault := j.broken(x)
	if fault == nil {
		fault = r.goal
		if r.best == nil || r.goal.At(x) > r.goal.At(r.best) {
			r.best = x
		}
	}
	if j.gap > 0 {
		if r.reaches(bound - j.gap) {
			r.short, r.bound = !r.reaches(bound), bound
			return nil
		}
		j.gap = 0
		return r.improve(ctx, j)
	}
	if r.reaches(r.goal.At(raw)) {
		return nil
	}
	column := r.culprit(&j, fault, raw, x)
	switch {
	case column >= 0:
		return r.branch(ctx, j, column, x[column])
	case j.discrete(fault) || fault == r.goal:
		return nil // no other rounding is possible, so x has settled it
	}
	return errors.New("HiGHS's answer breaks a row")
}

// reaches says whether the best solution is as good as HiGHS claims any can be.
func (r *repair) reaches(claim float64) bool {
	switch {
	case r.best == nil:
		return false
	case r.goal.Whole:
		return r.goal.At(r.best) > claim-0.5
	}
	return r.goal.At(r.best) >= claim-goalTolerance*size(r.goal, r.best)
}

// round rounds the integer columns, and solves again for the others beside them.
func (r *repair) round(ctx context.Context, j job, raw []float64) ([]float64, error) {
	x := make([]float64, len(raw))
	j.lower, j.upper = slices.Clone(j.lower), slices.Clone(j.upper)
	for c, value := range raw {
		x[c] = min(max(value, j.lower[c]), j.upper[c])
		if j.integrality[c] == 1 {
			x[c] = math.Round(x[c])
			j.lower[c], j.upper[c] = x[c], x[c]
		}
	}
	if !slices.Contains(j.integrality, 0) || !slices.Contains(j.integrality, 1) {
		return x, nil
	}
	j.integrality, j.start = make([]int32, len(x)), nil
	polished, err := r.run(ctx, j, r.goal)
	for c, value := range polished {
		x[c] = min(max(value, j.lower[c]), j.upper[c])
	}
	return x, err
}

// culprit picks the unfixed integer column whose rounding moved fault the most, or -1.
func (r *repair) culprit(j *job, fault *solver.Linear, raw, x []float64) int {
	column, most := -1, -1.0
	blame := func(f *solver.Linear) {
		for i, c := range f.Columns {
			moved := math.Abs(f.Values[i] * (raw[c] - x[c]))
			if j.integrality[c] == 1 && j.lower[c] < j.upper[c] && moved > most {
				column, most = int(c), moved
			}
		}
	}
	if j.discrete(fault) {
		blame(fault)
		return column
	}
	// Continuous columns pass the blame on from any row, if rounding is to blame at all.
	most = roundoff
	blame(r.goal)
	for i := range j.rows.rows {
		blame(&j.rows.rows[i].Linear)
	}
	return column
}

func (r *repair) branch(ctx context.Context, j job, column int, value float64) error {
	for _, part := range [][2]float64{{value, value}, {j.lower[column], value - 1}, {value + 1, j.upper[column]}} {
		if part[0] > part[1] {
			continue
		}
		child := j
		child.lower, child.upper, child.start = slices.Clone(j.lower), slices.Clone(j.upper), nil
		child.lower[column], child.upper[column] = part[0], part[1]
		if err := r.improve(ctx, child); err != nil {
			return err
		}
	}
	return nil
}

// broken returns a row that x does not meet, or nil.
func (j *job) broken(x []float64) *solver.Linear {
	for i := range j.rows.rows {
		row := &j.rows.rows[i]
		value := row.At(x)
		switch excess := max(row.Lower-value, value-row.Upper); {
		case excess <= 0:
		case row.Whole,
			excess > discreteRoundoff*size(&row.Linear, x) && j.discrete(&row.Linear),
			excess > rowTolerance+roundoff*size(&row.Linear, x):
			return &row.Linear
		}
	}
	return nil
}

// discrete says whether f has integer columns alone.
func (j *job) discrete(f *solver.Linear) bool {
	return !slices.ContainsFunc(f.Columns, func(c int32) bool { return j.integrality[c] == 0 })
}

// size is the largest term of f at x, and at least 1.
func size(f *solver.Linear, x []float64) float64 {
	largest := 1.0
	for i, j := range f.Columns {
		largest = max(largest, math.Abs(f.Values[i]*x[j]))
	}
	return largest
}
