package highs

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"time"

	"paretoscope/engine/internal/solver"
)

// A simplex solves a solver's linear programs, each from the basis of the last:
// the queries about a linear problem, or what is left of a mixed one once its
// integer columns are fixed. Its program has the model's rows that hold a
// continuous column, and then one row for each objective.
type simplex struct {
	model   *Model
	session *Session
	scaling scaling
	// program is what the session holds, in its units.
	program solver.Problem
	// last is the latest solution, which the next is likely to resemble.
	last []float64
	// basis is that of the latest first stage.
	basis Basis
	// at is the stored vertex whose basis the session holds, or nil.
	at *vertex
}

// An approach is one way to solve a linear program. Each is tried if those before it fail.
type approach struct {
	cold    bool
	options []option
	// tie is the size up to which a reduced cost counts as 0.
	tie float64
}

// warmStart takes the primal or the dual method, as suits the basis, and Devex
// weights, since steepest edges take longer to set up than a few steps do.
var warmStart = []option{{"simplex_strategy", "0"}, {"simplex_dual_edge_weight_strategy", "1"}}

var approaches = []approach{
	{tie: 1e-9, options: warmStart},
	{tie: 1e-11, cold: true, options: []option{{"primal_feasibility_tolerance", "1e-9"}}},
	{tie: 1e-11, cold: true, options: noPresolve},
	{cold: true, options: []option{{"solver", "ipm"}}},
}

// A warm start has stalled once it outlasts both leastStall and stallFactor times the longest solve
// so far. HiGHS can take many seconds over a few pivots where the bounds on the objectives are just out of reach.
const leastStall, stallFactor = time.Second, 2

func (s *simplex) close() {
	if s.session != nil {
		s.session.Close()
	}
}

// A linearTask asks for the lexicographic optimum of goals, within bounds on the
// columns and lower bounds on the objectives.
type linearTask struct {
	lower, upper []float64
	reach        []float64
	goals        []solver.Linear
	// like is a solution of about the right size, or nil.
	like []float64
	// basis is where to start, if not from the last.
	basis *Basis
	// first is the approach to begin with.
	first int
}

// answer settles a query about a linear problem, from the nearest basis that any thread has had.
func (s *simplex) answer(ctx context.Context, t linearTask, weights []float64) (solver.Answer, error) {
	m := s.model
	if v := m.bases.nearest(weights, t.reach); v != nil {
		if s.basis = v.basis; v != s.at {
			t.basis = &v.basis
		}
	}
	// A bound on the very objective that is maximised needs no row, and the optimum
	// that falls short of it is a good start for later.
	lower, sole := math.Inf(-1), soleObjective(weights)
	if t.reach = slices.Clone(t.reach); sole >= 0 {
		lower, t.reach[sole] = t.reach[sole], lower
	}
	answer, err := s.solve(ctx, t)
	if s.at = nil; answer.Status == solver.Unbounded && !math.IsInf(lower, -1) && len(t.goals) > 1 {
		t.reach[sole] = lower // a tie-break may be unbounded where the bound is missed
		return s.solve(ctx, t)
	}
	if answer.X == nil {
		return answer, err
	}
	s.at = &vertex{weights: slices.Clone(weights), basis: s.basis}
	for _, objective := range m.problem.Objectives {
		s.at.z = append(s.at.z, objective.At(answer.X))
	}
	m.bases.add(s.at)
	if sole >= 0 && fallsShort(s.at.z[sole], lower) {
		return solver.Answer{Status: solver.Infeasible}, nil
	}
	return answer, nil
}

// soleObjective returns the one objective that these weights maximise, or -1.
func soleObjective(weights []float64) int {
	counts := func(weight float64) bool { return weight != 0 }
	k := slices.IndexFunc(weights, counts)
	if k < 0 || weights[k] < 0 || slices.ContainsFunc(weights[k+1:], counts) {
		return -1
	}
	return k
}

// solve returns an answer whose solution meets every row that holds a continuous column.
func (s *simplex) solve(ctx context.Context, t linearTask) (answer solver.Answer, err error) {
	if t.like != nil {
		s.last = t.like
	}
	for i, a := range approaches[t.first:] {
		if answer, err = s.try(ctx, t, a); err == nil || ctx.Err() != nil || errors.As(err, new(*solver.UnavailableError)) {
			break
		}
		if i == 0 && s.outOfReach(ctx, t, a) {
			return solver.Answer{Status: solver.Infeasible}, nil
		}
	}
	return answer, err
}

// outOfReach reports that the bounds on the objectives cannot be met together. HiGHS
// fails to prove that when their rows are nearly parallel. So this maximises each
// objective within the bounds on those before it, which is never infeasible.
func (s *simplex) outOfReach(ctx context.Context, t linearTask, a approach) bool {
	reach := t.reach
	t.reach, t.basis = slices.Repeat([]float64{math.Inf(-1)}, len(reach)), nil
	for k, lower := range reach {
		if math.IsInf(lower, -1) {
			continue
		}
		t.goals = s.model.problem.Objectives[k : k+1]
		answer, err := s.try(ctx, t, a)
		if err != nil {
			return false
		}
		if answer.X != nil && fallsShort(t.goals[0].At(answer.X), lower) {
			return true
		}
		t.reach[k] = lower
	}
	return false
}

// fallsShort reports whether a value misses a bound by more than rounding explains.
func fallsShort(value, bound float64) bool {
	return value < bound-solver.Tolerance/20-roundoff/1000*math.Abs(bound)
}

func (s *simplex) try(ctx context.Context, t linearTask, a approach) (solver.Answer, error) {
	goals, j := t.goals, &job{lower: t.lower, upper: t.upper, integer: make([]bool, len(t.lower)), rows: slices.Clip(s.model.mixedRows)}
	for k, objective := range s.model.problem.Objectives {
		j.rows = append(j.rows, atLeast(objective, t.reach[k]))
	}
	if err := s.prepare(j, a); err != nil {
		return solver.Answer{}, err
	}
	if t.basis != nil && !a.cold {
		s.session.SetBasis(*t.basis)
	}
	var held heldBounds
	defer s.release(&held)
	optima := make([]float64, len(goals))
	for i := range goals {
		if i > 0 {
			s.hold(&held, a.tie)
			s.session.SetOption("solver", "simplex")
			s.session.SetOption("simplex_strategy", "0")
		}
		status, err := s.maximize(ctx, &goals[i])
		switch {
		case err != nil:
			return solver.Answer{}, err
		case status == solver.Infeasible && i > 0:
			return solver.Answer{}, errLostOptimum
		case status != solver.Optimal:
			return solver.Answer{Status: status}, nil
		}
		if optima[i] = goals[i].At(s.last); i == 0 {
			s.basis = s.session.Basis()
		}
	}
	x := slices.Clone(s.last)
	j.clamp(x)
	for i := range goals {
		if goals[i].At(x) < optima[i]-solver.Tolerance-boundTolerance*magnitude(&goals[i], x) {
			return solver.Answer{}, errLostOptimum
		}
	}
	if s.model.broken(j.rows, len(s.model.mixedRows), x) != nil {
		return solver.Answer{}, errors.New("HiGHS's answer breaks a row")
	}
	return solver.Answer{Status: solver.Optimal, X: x}, nil
}

// prepare brings the session to hold the job, and keeps its basis unless the approach is cold.
func (s *simplex) prepare(j *job, a approach) error {
	if s.session == nil || s.session.Err() != nil {
		session, err := openSession(s.model.library, s.model.options)
		if err != nil {
			return err
		}
		s.session, s.scaling = session, scaling{}
	}
	sizes := make([]float64, len(j.lower))
	for c, value := range s.last {
		sizes[c] = math.Abs(value)
	}
	s.session.ResetOptions()
	for _, o := range a.options {
		s.session.SetOption(o.name, o.value)
	}
	if longest := time.Duration(s.model.longestSolve.Load()); !a.cold && longest > 0 {
		s.session.SetOption("time_limit", strconv.FormatFloat(max(leastStall, stallFactor*longest).Seconds(), 'f', 3, 64))
	}
	units := j.scale(sizes)
	lower, upper := units.apply(j.lower), units.apply(j.upper)
	if a.cold || !units.equal(&s.scaling) {
		s.scaling, s.program = units, solver.Problem{Lower: lower, Upper: upper, Rows: units.applyToRows(j.rows)}
		if s.session.Load(&s.program); !a.cold {
			s.session.SetBasis(s.basis)
		}
		return s.session.Err()
	}
	var moved []int32
	for c := range lower {
		if lower[c] != s.program.Lower[c] || upper[c] != s.program.Upper[c] {
			moved = append(moved, int32(c))
		}
	}
	s.program.Lower, s.program.Upper = lower, upper
	s.resetBounds(moved)
	for i := len(s.model.mixedRows); i < len(j.rows); i++ {
		s.program.Rows[i].Lower = units.rows[i] * j.rows[i].Lower
		s.session.SetRowBounds(i, s.program.Rows[i].Lower, math.Inf(1))
	}
	return s.session.Err()
}

// resetBounds gives columns the bounds that they have in the program.
func (s *simplex) resetBounds(columns []int32) {
	if len(columns) == 0 {
		return
	}
	lower, upper := make([]float64, len(columns)), make([]float64, len(columns))
	for k, c := range columns {
		lower[k], upper[k] = s.program.Lower[c], s.program.Upper[c]
	}
	s.session.SetBounds(columns, lower, upper)
}

// maximize solves one stage, and leaves any solution in s.last.
func (s *simplex) maximize(ctx context.Context, goal *solver.Linear) (solver.Status, error) {
	scaled, _ := s.scaling.linear(*goal, s.scaling.goalFactor(goal, s.last))
	s.session.SetGoal(scaled)
	began := time.Now()
	status, err := s.session.Solve(ctx)
	if took := int64(time.Since(began)); err == nil && took > s.model.longestSolve.Load() {
		s.model.longestSolve.Store(took)
	}
	if errors.Is(err, ErrUndecided) {
		s.session.SetGoal(solver.Linear{})
		if status, err = s.session.Solve(ctx); err == nil && status == solver.Optimal {
			return solver.Unbounded, nil
		}
	}
	if s.session.Err() != nil {
		return 0, s.session.Err()
	}
	if err != nil || status == solver.Optimal { // even a failed solve shows how large the values are
		if x := s.scaling.restore(s.session.X()); !slices.ContainsFunc(x, func(v float64) bool { return math.IsNaN(v - v) }) {
			s.last = x
		} else if err == nil {
			err = errors.New("HiGHS's answer is not finite")
		}
	}
	return status, err
}

// heldBounds are the columns and rows that the stages so far have fixed.
type heldBounds struct {
	columns []int32
	rows    []int
}

// hold confines the program to the optima of the stage just solved. Those are the
// solutions in which each column with a reduced cost, and each row with a dual, stays
// at its bound. Unlike a row that holds the goal at its optimum, this leaves no
// sliver that rounding could close.
func (s *simplex) hold(held *heldBounds, tie float64) {
	duals, reduced := s.session.Duals()
	x, activities := s.session.X(), s.session.RowValues()
	largest := 1.0
	for _, dual := range duals {
		largest = max(largest, 1e-4*math.Abs(dual))
	}
	tie *= largest
	// binding returns the bound that a dual presses against, if the value is there.
	binding := func(dual, value, lower, upper float64) (float64, bool) {
		bound, other := lower, upper
		if dual > 0 {
			bound, other = upper, lower
		}
		return bound, lower < upper && math.Abs(dual) > tie && math.Abs(value-bound) < math.Abs(value-other)
	}
	var columns []int32
	var values []float64
	for c, cost := range reduced {
		if bound, ok := binding(cost, x[c], s.program.Lower[c], s.program.Upper[c]); ok {
			columns, values = append(columns, int32(c)), append(values, bound)
		}
	}
	if held.columns = append(held.columns, columns...); len(columns) > 0 {
		s.session.SetBounds(columns, values, values)
	}
	for i, dual := range duals {
		if bound, ok := binding(dual, activities[i], s.program.Rows[i].Lower, s.program.Rows[i].Upper); ok {
			held.rows = append(held.rows, i)
			s.session.SetRowBounds(i, bound, bound)
		}
	}
}

func (s *simplex) release(held *heldBounds) {
	slices.Sort(held.columns)
	s.resetBounds(slices.Compact(held.columns))
	for _, i := range held.rows {
		s.session.SetRowBounds(i, s.program.Rows[i].Lower, s.program.Rows[i].Upper)
	}
}
