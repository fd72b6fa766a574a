package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"paretoscope/engine/internal/solver"
)

// A search is a solver at work on one query.
type search struct {
	*Solver
	query *solver.Query
	// stages are the weighted sums to maximise, and lead finds the first goal in the first of them.
	stages [][]float64
	lead   solver.Lead
	first  solver.Linear // the first goal, if there is slack or a watcher
	watch  *watch
	// proven is HiGHS's last upper bound on the goal of its latest run.
	proven float64
}

func (s *Solver) newSearch(q *solver.Query) *search {
	r := &search{Solver: s, query: q, stages: q.Goals, lead: solver.Lead{Weight: 1}}
	if q.Attempt == 0 || len(q.Goals) == 0 {
		r.stages, r.lead = s.model.folder.Fold(q)
	}
	if len(q.Goals) > 0 && (q.Slack > 0 || q.Watcher != nil) {
		r.first = s.model.problem.Goal(q.Goals[0])
	}
	if q.Watcher != nil {
		r.watch = newWatch(q.Watcher, len(s.model.lower), r.firstBound)
	}
	return r
}

// firstBound turns HiGHS's bound on the first stage into one on the first goal.
func (s *search) firstBound(stage float64) float64 {
	bound := s.lead.Bound(stage + rowTolerance + roundoff*math.Abs(stage))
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

// solve maximises each of the stages in turn.
func (s *search) solve(ctx context.Context, j job) (solver.Answer, error) {
	goal := s.model.problem.Goal(s.stages[0])
	j.floor, j.watch = s.model.folder.Floor(s.query, s.stages[0]), s.watch
	hurried := s.query.Slack > 0 && s.lead.Weight > 0 && slices.Contains(j.integrality, 1)
	root := j
	if root.provesBound = true; hurried {
		root.gap = s.gap()
	}
	answer, err := s.maximize(ctx, root, &goal)
	switch {
	case err != nil || answer.X == nil:
		return answer, err
	case answer.Status == solver.NearOptimal:
		answer.Bound = max(s.first.At(answer.X), min(s.firstBound(answer.Bound), s.first.At(answer.X)+s.query.Slack))
		return answer, nil
	case hurried && len(s.stages) > 1:
		answer.Status, answer.Bound = solver.NearOptimal, s.first.At(answer.X)
		return answer, nil
	}
	s.watch.note(answer.X, goal.At(answer.X))
	for _, weights := range s.stages[1:] {
		next := s.model.problem.Goal(weights)
		j.floor = s.model.folder.Floor(s.query, weights)
		if answer, err = s.breakTies(ctx, &j, &goal, &next, answer.X); err != nil || answer.Status != solver.Optimal {
			break
		}
		goal = next
	}
	return answer, err
}

// breakTies maximises next among the solutions that are as good as x for goal,
// and leaves that condition in j. A continuous optimum holds only within a
// tolerance, so its condition gives way a little if HiGHS finds nothing in it.
func (s *search) breakTies(ctx context.Context, j *job, goal, next *solver.Linear, x []float64) (solver.Answer, error) {
	j.start = x
	rows := j.rows
	for _, give := range []float64{0, goalTolerance / 100, goalTolerance} {
		j.rows = rows.with(atLeast(*goal, goal.At(x)-give*size(goal, x)))
		answer, err := s.maximize(ctx, *j, next)
		if err != nil || answer.Status != solver.Infeasible {
			return answer, err
		}
		if goal.Whole {
			break
		}
	}
	return solver.Answer{}, errors.New("HiGHS found an optimum, and then no solution as good")
}

var errNoOptimum = errors.New("HiGHS calls the subproblem unbounded or infeasible")

// maximize solves one stage.
func (s *search) maximize(ctx context.Context, j job, goal *solver.Linear) (solver.Answer, error) {
	r := repair{search: s, goal: goal, runs: maxRepairs}
	err := r.improve(ctx, j)
	switch {
	case errors.Is(err, errNoOptimum) && len(goal.Columns) > 0:
		// The relaxation is unbounded if it is feasible, so any solution at all
		// makes the program unbounded.
		j.floor, j.gap, j.provesBound = 0, 0, false
		answer, err := s.maximize(ctx, j, &solver.Linear{Whole: true})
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

// run returns HiGHS's optimum as it comes, or nil if the job is infeasible.
func (s *search) run(ctx context.Context, j job, goal *solver.Linear) ([]float64, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	n := len(j.lower)
	if n == 0 { // HiGHS solves no model without columns
		if j.broken(nil) != nil {
			return nil, nil
		}
		return []float64{}, nil
	}
	thread, err := s.running()
	if err != nil {
		return nil, err
	}
	out := thread.run(ctx, s.complete(j, goal))
	switch {
	case out.err != nil:
		return nil, out.err
	case out.status == optimal:
		s.proven = -out.bound
		return out.x[:n], nil
	case out.status == infeasible:
		return nil, nil
	case out.status == unbounded || out.status == unboundedOrInfeasible:
		return nil, errNoOptimum
	}
	return nil, fmt.Errorf("HiGHS ended with the status %q", out.status)
}

// complete gives a job its costs, and what its effort calls for.
func (s *search) complete(j job, goal *solver.Linear) job {
	j.cost = make([]float64, len(j.lower))
	for i, column := range goal.Columns {
		j.cost[column] = -goal.Values[i]
	}
	// A linear program has no use for the lesser efforts, and the bare one, which
	// cuts presolve short, makes HiGHS write out of bounds in its postsolve.
	if !slices.Contains(j.integrality, 1) {
		j.effort = max(j.effort, full)
	}
	// HiGHS has lost solutions with presolve when a row has several large
	// coefficients, and without it when a row has a lone big M to be tightened.
	large := j.rows.mostLarge
	if large == 1 && j.effort == bare {
		j.effort = light
	}
	j.options = slices.Concat(exact, optionsOf[j.effort])
	if large > 1 && j.effort != bare {
		j.options = append(j.options, noPresolve...)
	}
	j.options = append(j.options, s.model.options...)
	if j.gap > 0 {
		j.options = append(j.options, option{"mip_abs_gap", strconv.FormatFloat(j.gap, 'g', -1, 64)})
	}
	if j.effort >= retry { // the start or the cutoff may be what misled HiGHS
		j.start = nil
		return j
	}
	if j.effort == bare {
		j = j.withPadding(goal)
	}
	return j.withCutoff()
}
