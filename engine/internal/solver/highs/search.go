package highs

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// A search is a solver at work on one query.
type search struct {
	*Solver
	query *solver.Query
	// reach is the query's Lower, perhaps eased, and bounds are its finite ones as rows.
	reach  []float64
	bounds []solver.Row
	// stages are the weighted sums to maximise, and goals the same as functions of the columns.
	stages [][]float64
	goals  []solver.Linear
	// lead finds the first goal in the first stage.
	lead  solver.Lead
	first solver.Linear // the first goal, if there is slack, a watcher or a cutoff
	watch *watch
	// unsure says that a part of the search could not be ruled out.
	unsure bool
}

func (s *Solver) newSearch(q *solver.Query) *search {
	r := &search{Solver: s, query: q, stages: q.Goals, lead: solver.Lead{Weight: 1}}
	if q.Attempt == 0 || len(q.Goals) == 0 {
		r.stages, r.lead = s.model.folder.Fold(q)
	}
	for _, weights := range r.stages {
		r.goals = append(r.goals, s.model.problem.Goal(weights))
	}
	if len(q.Goals) > 0 && (q.Slack > 0 || q.Watcher != nil || q.Cutoff != nil) {
		r.first = s.model.problem.Goal(q.Goals[0])
	}
	if q.Watcher != nil {
		r.watch = newWatch(q.Watcher, r.firstBound)
	}
	return r
}

// ease sets the bounds on the objectives, and lowers those of continuous ones by a share of their size.
func (s *search) ease(share float64) (eased bool) {
	s.reach, s.bounds = slices.Clone(s.query.Lower), nil
	for k, lower := range s.reach {
		if math.IsInf(lower, -1) {
			continue
		}
		objective := s.model.problem.Objectives[k]
		if share > 0 && !s.model.whole.discrete(&objective) {
			s.reach[k], eased = lower-share*(math.Abs(lower)+100), true
		}
		s.bounds = append(s.bounds, atLeast(objective, s.reach[k]))
	}
	return eased
}

// answer settles the query. A bound that is some solution's very value leaves a sliver
// that rounding can close, so if the start is lost there the bounds give way a little.
func (s *search) answer(ctx context.Context) (solver.Answer, error) {
	s.ease(0)
	answer, err := s.attempt(ctx)
	for _, share := range []float64{roundoff / 100, boundTolerance} {
		if ctx.Err() != nil || err == nil && !s.lostStart(answer) || !s.ease(share) {
			break
		}
		answer, err = s.attempt(ctx)
	}
	return answer, err
}

func (s *search) lostStart(answer solver.Answer) bool {
	start, goal := s.query.Start, &s.goals[0]
	return start != nil && (answer.Status == solver.Infeasible ||
		answer.Status == solver.Optimal && goal.At(answer.X) < goal.At(start)-solver.Tolerance-goalTolerance*magnitude(goal, start))
}

func (s *search) attempt(ctx context.Context) (solver.Answer, error) {
	m, q := s.model, s.query
	if m.linear {
		answer, err := s.simplex.answer(ctx, linearTask{lower: m.whole.lower, upper: m.whole.upper, reach: s.reach, goals: s.goals, first: q.Attempt}, s.stages[0])
		if err == nil && s.missesCutoff(answer) {
			answer = solver.Answer{Status: solver.Infeasible}
		}
		return answer, err
	}
	try := func(ctx context.Context, e effort) (solver.Answer, error) {
		j := m.whole.withRows(s.bounds...)
		j.start, j.effort, j.watch = slices.Clone(q.Start), e, s.watch
		return s.inStages(ctx, j)
	}
	switch {
	case q.Attempt == 1:
		return try(ctx, retry)
	case q.Attempt > 1:
		return try(ctx, lastTry)
	}
	return m.tuner.solve(ctx, try, s.watch.clock)
}

// missesCutoff reports whether an answer falls short of the query's cutoff. HiGHS only
// prunes by that, and may still return a solution that it met on the way.
func (s *search) missesCutoff(answer solver.Answer) bool {
	return s.query.Cutoff != nil && answer.X != nil && s.first.At(answer.X) < *s.query.Cutoff
}

// firstBound turns HiGHS's bound on the first stage into one on the first goal.
func (s *search) firstBound(stage float64) float64 {
	bound := s.lead.Bound(stage + solver.Tolerance + roundoff*math.Abs(stage))
	if s.first.Whole {
		return math.Floor(bound)
	}
	return bound
}

// gap is how far from its bound the first stage may stop.
func (s *search) gap() float64 {
	if s.first.Whole {
		return s.lead.Weight * math.Floor(s.query.Slack)
	}
	return s.lead.Weight * s.query.Slack
}

// inStages maximises one stage after another, each among the optima of those before.
func (s *search) inStages(ctx context.Context, j job) (solver.Answer, error) {
	j.floor = max(s.model.folder.Floor(s.query, s.stages[0]), s.lead.Floor(s.query))
	hurried := s.query.Slack > 0 && s.lead.Weight > 0
	root := j
	if root.provesBound = true; hurried {
		root.gap = s.gap()
	}
	answer, err := s.maximize(ctx, root, nil, &s.goals[0])
	switch {
	case err != nil || answer.X == nil:
		return answer, err
	case s.missesCutoff(answer) && answer.Status == solver.NearOptimal && s.firstBound(answer.Bound) >= s.query.Least():
		exact := *s.query // the slack has let HiGHS stop just short of the cutoff
		exact.Slack, s.query = 0, &exact
		return s.inStages(ctx, j)
	case s.missesCutoff(answer):
		return solver.Answer{Status: solver.Infeasible}, nil
	case answer.Status == solver.NearOptimal:
		value := s.first.At(answer.X)
		answer.Bound = max(value, min(s.firstBound(answer.Bound), value+s.query.Slack))
		return answer, nil
	case hurried && len(s.stages) > 1:
		answer.Status, answer.Bound = solver.NearOptimal, s.first.At(answer.X)
		return answer, nil
	}
	s.watch.note(answer.X, s.goals[0].At(answer.X))
	for i := 1; i < len(s.stages) && err == nil && answer.Status == solver.Optimal; i++ {
		j.floor = s.model.folder.Floor(s.query, s.stages[i])
		answer, err = s.breakTies(ctx, &j, i, answer.X)
	}
	return answer, err
}

var errLostOptimum = errors.New("HiGHS found an optimum, and then no solution as good")

// breakTies maximises a stage among the solutions that are as good as x for the one
// before, and leaves that condition in j. The row that says so only picks the integer
// columns: the others are then solved for exactly. So for a continuous goal it leaves
// HiGHS a little room, and more if HiGHS finds nothing there.
func (s *search) breakTies(ctx context.Context, j *job, stage int, x []float64) (answer solver.Answer, err error) {
	held, before := &s.goals[stage-1], *j
	gives := []float64{roundoff / 100, roundoff, 10 * goalTolerance}
	if held.Whole {
		gives = []float64{0}
	} else if j.discrete(held) {
		gives[0] = 0
	}
	for _, give := range gives {
		*j = before.withRows(atLeast(*held, held.At(x)-give*magnitude(held, x)))
		j.start = x
		if answer, err = s.maximize(ctx, *j, s.goals[:stage], &s.goals[stage]); err == nil && answer.Status == solver.Infeasible {
			err = errLostOptimum
		}
		if err == nil || ctx.Err() != nil {
			break
		}
	}
	return answer, err
}

var errNoOptimum = errors.New("HiGHS calls the subproblem unbounded or infeasible")

// maximize solves one stage.
func (s *search) maximize(ctx context.Context, j job, earlier []solver.Linear, goal *solver.Linear) (solver.Answer, error) {
	r := repair{search: s, goal: goal, earlier: earlier, runs: maxRepairs}
	err := r.improve(ctx, j)
	switch {
	case errors.Is(err, errNoOptimum) && len(goal.Columns) > 0:
		// The relaxation is unbounded if it is feasible, so any solution at all
		// makes the program unbounded.
		j.floor, j.gap, j.provesBound = 0, 0, false
		answer, err := s.maximize(ctx, j, earlier, &solver.Linear{Whole: true})
		if err != nil || answer.Status == solver.Infeasible {
			return answer, err
		}
		return solver.Answer{Status: solver.Unbounded}, nil
	case err != nil:
		return solver.Answer{}, err
	case r.best == nil:
		return solver.Answer{Status: solver.Infeasible}, nil
	case r.short:
		return solver.Answer{Status: solver.NearOptimal, X: r.best, Bound: r.bound}, nil
	}
	return solver.Answer{Status: solver.Optimal, X: r.best}, nil
}
