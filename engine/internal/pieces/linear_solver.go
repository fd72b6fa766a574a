package pieces

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// coefficientSizes describes an objective's coefficients, in absolute value.
type coefficientSizes struct {
	largest float64
	// typical is the geometric mean over the continuous columns, or 0 if it has none.
	typical float64
}

func sizesOf(p *solver.Problem, k int) (s coefficientSizes) {
	logs, count := 0.0, 0.0
	for i, value := range p.Objectives[k].Values {
		if s.largest = max(s.largest, math.Abs(value)); !p.Integer[p.Objectives[k].Columns[i]] {
			logs, count = logs+math.Log(math.Abs(value)), count+1
		}
	}
	if count > 0 {
		s.typical = math.Exp(logs / count)
	}
	return s
}

// sizesOfSum estimates the sizes of a weighted sum's coefficients.
func (j *job) sizesOfSum(weights []float64) (sum coefficientSizes) {
	for k, s := range j.sizes {
		sum.largest, sum.typical = sum.largest+weights[k]*s.largest, sum.typical+weights[k]*s.typical
	}
	return sum
}

// HiGHS ignores a reduced cost below 1e-7, so costs are scaled for that to be about
// flat times a typical one. Beyond largestCost, rounding would exceed it.
const (
	typicalCost = 128
	largestCost = 1 << 20
)

// linearAttempts are the settings under which a linear program is solved, until one
// gives a sound answer. The first keeps the last basis, and lets HiGHS take the primal
// simplex method if only the costs have changed.
var linearAttempts = [][][2]string{
	{{"simplex_strategy", "0"}},
	{{"presolve", "off"}},
	{{"primal_feasibility_tolerance", "1e-9"}},
	{{"solver", "ipm"}},
}

// A linearSolver maximises weighted sums for one worker, each from the basis of the last.
type linearSolver struct {
	*job
	session *highs.Session
	loaded  *solver.Problem
	fixed   *assignment // the values that the integer columns have in the session
	costs   []float64
	warm    bool // the session has a basis
}

// An optimum is what a weighted sum gave. With neither field set, the program is infeasible.
type optimum struct {
	*solution
	ray []float64 // the objectives' gains along a direction in which the sum has no limit
}

func (l *linearSolver) close() {
	if l.session != nil {
		l.session.Close()
	}
}

func (l *linearSolver) configure(attempt int) {
	l.session.ResetOptions()
	for _, option := range linearAttempts[attempt] {
		l.session.SetOption(option[0], option[1])
	}
}

func (l *linearSolver) open() (err error) {
	if l.session != nil && l.session.Err() == nil {
		return nil
	}
	l.loaded = withSingletonsAsBounds(l.problem)
	if l.session, err = highs.NewSession(l.loaded, l.HiGHS()); err != nil {
		return err
	}
	l.fixed, l.warm, l.costs = nil, false, make([]float64, len(l.problem.Lower))
	l.configure(0)
	return nil
}

// withSingletonsAsBounds turns each row of one continuous column into bounds. Presolve
// would, but it does not run from a basis, and every row costs time in every solve.
func withSingletonsAsBounds(p *solver.Problem) *solver.Problem {
	reduced := &solver.Problem{Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper), Integer: p.Integer}
	for _, row := range p.Rows {
		if len(row.Columns) == 1 && !p.Integer[row.Columns[0]] && row.Lower <= row.Upper {
			column, a, b := row.Columns[0], row.Lower/row.Values[0], row.Upper/row.Values[0]
			// Bounds that cross, perhaps by rounding alone, are HiGHS's to judge.
			if lower, upper := max(reduced.Lower[column], min(a, b)), min(reduced.Upper[column], max(a, b)); lower <= upper {
				reduced.Lower[column], reduced.Upper[column] = lower, upper
				continue
			}
		}
		reduced.Rows = append(reduced.Rows, row)
	}
	return reduced
}

// maximize solves the linear program with the integer columns at a, which is nil if
// there are none. Some solution is known to reach least, which may be -Inf.
func (l *linearSolver) maximize(ctx context.Context, a *assignment, weights []float64, least float64) (best optimum, err error) {
	began := time.Now()
	defer func() { l.Pieces.Spent(time.Since(began)) }()
	if err := l.open(); err != nil {
		return best, err
	}
	if a != l.fixed {
		l.fixed = a
		l.session.SetBounds(a.columns, a.values, a.values)
	}
	l.setCosts(weights)
	for attempt := range linearAttempts {
		if attempt > 0 {
			l.warm = false
			l.session.Forget()
			l.configure(attempt)
		}
		best, err = l.solve(ctx, weights, least)
		if attempt > 0 {
			l.configure(0)
		}
		if cause := errors.Join(ctx.Err(), l.session.Err()); err != nil && cause != nil {
			return best, err
		}
		// Infeasibility is believed once two paths through HiGHS agree on it.
		if err == nil && (attempt > 0 || best.solution != nil || best.ray != nil) {
			return best, nil
		}
	}
	return best, fmt.Errorf("a linear program failed under %d different settings: %w", len(linearAttempts), err)
}

func (l *linearSolver) setCosts(weights []float64) {
	clear(l.costs)
	if sizes := l.sizesOfSum(weights); sizes.typical > 0 {
		scale := min(typicalCost/sizes.typical, largestCost/sizes.largest)
		for k, objective := range l.problem.Objectives {
			for i, column := range objective.Columns {
				l.costs[column] += scale * weights[k] * objective.Values[i]
			}
		}
	}
	l.session.SetCosts(l.costs)
}

var errMissed = errors.New("the solver missed a solution that is known to exist")

func (l *linearSolver) solve(ctx context.Context, weights []float64, least float64) (best optimum, err error) {
	solve := l.session.Solve
	if l.warm {
		solve = l.session.Resolve
	}
	status, err := solve(ctx)
	l.warm = err == nil && status == solver.Optimal
	switch {
	case err != nil:
	case status == solver.Unbounded:
		best.ray, err = l.ray(ctx, weights)
	case status == solver.Optimal:
		if best.solution, err = l.checked(l.session.X()); err == nil && vector.Dot(weights, best.z) < least {
			err = errMissed
		}
	case !math.IsInf(least, -1):
		err = errMissed
	}
	return best, err
}

func (l *linearSolver) ray(ctx context.Context, weights []float64) ([]float64, error) {
	direction, err := l.session.PrimalRay(ctx)
	if err != nil {
		return nil, err
	}
	if direction == nil {
		direction = l.freeDirection()
	}
	gains := make([]float64, len(weights))
	for k := range gains {
		gains[k] = l.problem.Objectives[k].At(direction)
	}
	if vector.Dot(weights, gains) <= 0 {
		return nil, errors.New("HiGHS calls a weighted sum unbounded, but cannot say in which direction")
	}
	return gains, nil
}

// freeDirection moves each column that is in no row the way that it gains without
// limit. HiGHS gives no ray when it needs no simplex method to see that.
func (l *linearSolver) freeDirection() []float64 {
	direction := make([]float64, len(l.costs))
	for column, cost := range l.costs {
		if cost > 0 && math.IsInf(l.loaded.Upper[column], 1) || cost < 0 && math.IsInf(l.loaded.Lower[column], -1) {
			direction[column] = math.Copysign(1, cost)
		}
	}
	for _, row := range l.loaded.Rows {
		for _, column := range row.Columns {
			direction[column] = 0
		}
	}
	return direction
}
