package method

import (
	"context"
	"math"
	"slices"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/solver"
)

// elastic is the method of Ehrgott and Ryan (2003). It is the plain method,
// except that a solution may fall short of ε by e, at a penalty p:
//
//	maximise z_q − p·Σ e_k   subject to   z_k + e_k ≥ ε_k,  e_k ≥ 0
//
// A small penalty would let the solver buy its way past a bound, and points
// would be lost. So the shortfall is a goal that comes before z_q. A solver
// folds the two into the sum above, with p just over the range of z_q, or takes
// them in turn where that p is beyond its precision. Either way the optimum
// falls short only if no solution meets the bounds.
//
// It supports every model, with a column more for each constrained objective.
func elastic(s *search.Search) error {
	n, err := loops.New(s)
	if err != nil {
		return err
	}
	stretched, err := s.SolverFor(withShortfalls(s))
	if err != nil {
		return err
	}
	n.Question.Solver = &elasticSolver{Solver: stretched, search: s}
	n.Opening += "; bounds may be missed, at a penalty that outweighs any gain"
	return runPlain(n)
}

// withShortfalls returns the problem with a column e_k added to each
// constrained objective, and with −Σ e_k as a last objective.
func withShortfalls(s *search.Search) *solver.Problem {
	p := *s.Problem
	p.Objectives = slices.Clone(p.Objectives)
	penalty := solver.Linear{Whole: true}
	for _, k := range s.Constrained {
		z, column := &p.Objectives[k], int32(len(p.Lower))
		least, _ := z.Range(p.Lower, p.Upper)
		p.Lower, p.Upper = extend(p.Lower, 0), extend(p.Upper, max(0, s.Top[k]-least))
		p.Integer = extend(p.Integer, z.Whole)
		z.Columns, z.Values = extend(z.Columns, column), extend(z.Values, 1)
		penalty.Columns, penalty.Values = append(penalty.Columns, column), append(penalty.Values, -1)
		penalty.Whole = penalty.Whole && z.Whole
	}
	p.Objectives = append(p.Objectives, penalty)
	return &p
}

// extend is append that leaves the original's array alone.
func extend[T any](original []T, more ...T) []T { return slices.Concat(original, more) }

// An elasticSolver answers queries about the original problem from a solver of
// the one with shortfalls.
type elasticSolver struct {
	solver.Solver
	search *search.Search
}

func (e *elasticSolver) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	s := e.search
	stretched := solver.Query{
		Goals:   [][]float64{append(make([]float64, len(q.Lower)), 1)},
		Lower:   extend(q.Lower, math.Inf(-1)),
		Ceiling: extend(s.Ideal, 0),
		Attempt: q.Attempt,
	}
	for _, goal := range q.Goals {
		stretched.Goals = append(stretched.Goals, extend(goal, 0))
	}
	for _, k := range s.Constrained {
		stretched.Ceiling[k] = math.Inf(1)
	}
	if q.Start != nil {
		stretched.Start = extend(q.Start, make([]float64, len(s.Constrained))...)
	}
	answer, err := e.Solver.Solve(ctx, &stretched)
	if err != nil || answer.Status != solver.Optimal {
		return answer, err
	}
	columns := len(s.Problem.Lower)
	for i, k := range s.Constrained {
		slight := 0.5 // a whole shortfall is 0 or at least 1
		if !s.Scales[k].Whole {
			slight = s.Scales[k].Noise(q.Lower[k])
		}
		if answer.X[columns+i] > slight {
			return solver.Answer{Status: solver.Infeasible, Solver: answer.Solver, Unsure: answer.Unsure}, nil
		}
	}
	answer.X = answer.X[:columns]
	return answer, nil
}
