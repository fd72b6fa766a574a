// Package dense answers queries about small pure-integer problems, where HiGHS
// would spend its time setting up. It is a depth-first branch and bound over a
// dual simplex method on a dense tableau.
//
// The tableau only guides the search. Solutions are checked exactly, and every
// prune is proven from the original rows. When it has no proof, or no budget
// left, the solver says so and the caller turns to HiGHS.
package dense

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"paretoscope/engine/internal/solver"
)

// Name is how answers credit this solver.
const Name = "dense"

// The reasons to hand a query over.
var (
	ErrOverBudget = errors.New("the dense solver ran out of budget")
	ErrUnsuited   = errors.New("the subproblem is unbounded or too badly scaled for the dense solver")
)

// A Solver implements solver.Solver.
type Solver struct {
	model *Model
	// The domain's rows are the model's, and then the goals of the stages so far.
	domain
	goal int // the variable being maximised; its lower bound is the cutoff
	best []float64
	// slack is how much better than best a solution may be and still be passed over.
	slack float64
	watch

	// extents has one for each variable, with the query's bounds in it.
	extents []extent
	lazy    []int

	enumeration
	// roots has the last root tableau for each objective that has led a goal.
	roots      []keptRoot
	*workspace                 // while a query lasts
	costs      [][2]pseudoCost // for each column and side, kept across queries

	// Each query starts with a limit of budget on its work, which extend may raise.
	budget, limit    int
	extend           func() time.Duration
	nextPoll, doubts int

	// Working memory: a solution, its reduced costs, a line, the rows' values, and where columns are.
	x, reduced, scratch, activity []float64
	place                         []int32
}

// A workspace is the bulk of a search's memory. A run may have thousands of
// solvers, so they borrow one for each query.
type workspace struct {
	stack    []*tableau
	wideRoot tableau // the root, while its cores are searched
	sieve    sieve
}

var workspaces = sync.Pool{New: func() any { return &workspace{stack: []*tableau{{}}} }}

// Solver returns a solver for one thread, with no limit on its work.
func (m *Model) Solver() *Solver {
	s := &Solver{
		model: m, domain: m.domain(), budget: math.MaxInt,
		enumeration: enumeration{experience: experience{threshold: firstThreshold}},
		roots:       make([]keptRoot, len(m.problem.Objectives)),
		costs:       make([][2]pseudoCost, m.n),
		x:           make([]float64, m.n), place: make([]int32, m.n), activity: make([]float64, len(m.rows)),
		reduced: make([]float64, m.n), scratch: make([]float64, padded(m.n+1)),
	}
	for i, r := range m.rows {
		if r.lazy {
			s.lazy = append(s.lazy, i)
		}
	}
	return s
}

// SetBudget limits the work of each later query. Work is counted, not timed:
// a budget is what that work takes on a typical core. Each time that it runs out,
// extend, unless it is nil, may grant more. The query ends if that returns 0.
func (s *Solver) SetBudget(budget time.Duration, extend func() time.Duration) {
	s.budget, s.extend = int(budget), extend
}

// Work returns what the last query took of its budget.
func (s *Solver) Work() time.Duration { return time.Duration(s.work) }

// Best returns the best solution that the last query reached, or nil.
func (s *Solver) Best() []float64 { return s.best }

// Close does nothing.
func (s *Solver) Close() {}

// Solve maximises one stage after another, each among the optima of those before.
func (s *Solver) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	if err := ctx.Err(); err != nil {
		return solver.Answer{}, err
	}
	m := s.model
	s.workspace = workspaces.Get().(*workspace)
	defer func() {
		workspaces.Put(s.workspace)
		s.workspace, s.watcher = nil, nil
	}()
	if m.family != nil {
		defer m.family.join(&s.experience)()
	}
	s.reset(q)
	if m.contradictory {
		return solver.Answer{Status: solver.Infeasible, Solver: Name}, nil
	}
	if q.Slack > 0 && len(q.Goals) > 1 {
		first := *q
		first.Goals = q.Goals[:1]
		q = &first
	}
	var stages [][]float64
	stages, s.lead = m.folder.Fold(q)
	start := q.Start
	for _, weights := range stages {
		if err := s.maximize(ctx, q, weights, start); err != nil {
			s.report()
			return solver.Answer{}, err
		}
		if s.best == nil {
			return solver.Answer{Status: solver.Infeasible, Solver: Name}, nil
		}
		start = s.best
	}
	if q.Slack > 0 {
		return solver.Answer{Status: solver.NearOptimal, X: s.best, Bound: s.firstBound, Solver: Name}, nil
	}
	return solver.Answer{Status: solver.Optimal, X: s.best, Solver: Name}, nil
}

// reset forgets the last query, and takes the bounds of the next.
func (s *Solver) reset(q *solver.Query) {
	m := s.model
	s.rows, s.trail = s.rows[:len(m.rows)], s.trail[:0]
	s.lower, s.upper = append(s.lower[:0], m.lower...), append(s.upper[:0], m.upper...)
	s.work, s.limit, s.nextPoll, s.doubts, s.best = 0, s.budget, pollInterval, 0, nil
	for k, lower := range q.Lower {
		i := m.firstObjective + k
		s.lower[s.n+i] = lower * s.rows[i].unit
	}
	s.farthest, s.slack = m.farthest, math.Floor(min(q.Slack, exactLimit))
	s.watch = watch{watcher: q.Watcher, nextReport: reportInterval, firstBound: math.Inf(1)}
}

// maximize solves one stage, and leaves its optimum as a bound on the next.
func (s *Solver) maximize(ctx context.Context, q *solver.Query, weights, start []float64) error {
	if !s.addGoal(weights) {
		return ErrUnsuited
	}
	// The objectives' bounds give a cutoff even before there is a solution.
	if floor := s.model.folder.Floor(q, weights); math.Abs(floor) < exactLimit {
		s.lower[s.goal] = floor * s.rows[s.goal-s.n].unit
	}
	if s.firstStage() {
		s.lower[s.goal] = max(s.lower[s.goal], s.lead.Floor(q)*s.rows[s.goal-s.n].unit)
	}
	if start != nil {
		clear(s.x)
		copy(s.x, start)
		s.offer(s.x)
	}
	feasible := true
	if m := s.model; s.modelsBounds() {
		s.extents = s.measure(append(s.extents[:0], m.extents...))
	} else if feasible = s.propagateAll(m.firstObjective); feasible {
		s.extents = s.measure(s.extents[:0])
	}
	if feasible {
		if s.extents == nil {
			return ErrUnsuited
		}
		if err := s.searchRoot(ctx, weights); err != nil {
			return err
		}
	}
	s.undo(0)
	unit := s.rows[s.goal-s.n].unit
	s.lower[s.goal] -= unit
	if s.firstStage() {
		if s.slack > 0 {
			s.stageBound()
		}
		s.firstBound, s.root = min(s.firstBound, s.lower[s.goal]/unit), nil
	}
	return nil
}

// addGoal adds the goal as a row, unless its values might not be exact.
func (s *Solver) addGoal(weights []float64) bool {
	sum := s.reduced
	clear(sum)
	size := 0.0
	for k, weight := range weights {
		objective := &s.rows[s.model.firstObjective+k]
		addScaled(sum, objective.full, weight/objective.unit)
		size += math.Abs(weight) * objective.norm
	}
	s.goal = len(s.lower)
	s.lower, s.upper = append(s.lower, math.Inf(-1)), append(s.upper, math.Inf(1))
	s.rows = slices.Grow(s.rows, 1)[:len(s.rows)+1] // an earlier query's row lends its memory
	s.rows[s.goal-s.n].set(s.model.everyColumn, sum, s.n, true)
	return size <= exactLimit && s.keepExact(min(s.farthest, exactLimit/size))
}

// offer rounds x, and keeps it if it meets every bound, the cutoff among them.
func (s *Solver) offer(x []float64) {
	for j := range x {
		x[j] = math.RoundToEven(x[j])
		if !(x[j] >= s.lower[j] && x[j] <= s.upper[j] && math.Abs(x[j]) <= s.farthest) {
			return
		}
	}
	value := 0.0
	for i := range s.rows {
		if value = s.rows[i].at(x); value < s.lower[s.n+i] || value > s.upper[s.n+i] {
			return
		}
	}
	s.best, s.unreported = slices.Clone(x[:len(s.model.problem.Lower)]), true
	s.lower[s.goal] = value + (1+s.slack)*s.rows[s.goal-s.n].unit
}
