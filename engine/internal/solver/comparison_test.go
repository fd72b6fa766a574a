package solver_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
	"paretoscope/internal/test/fixture"
)

const queriesPerProblem = 10

func TestAgainstEnumeration(t *testing.T) { compare(t, 12) }

// TestAgainstEnumerationAtLength asks 10 × 1,300 × 10 = 130,000 queries.
func TestAgainstEnumerationAtLength(t *testing.T) {
	fixture.Long(t)
	compare(t, 1300)
}

// compare puts seeded queries to both solvers, and checks them against enumeration.
func compare(t *testing.T, problems uint64) {
	for _, family := range families {
		t.Run(family.name, func(t *testing.T) {
			t.Parallel()
			var total tally
			for seed := range problems {
				total.compare(t, family.problem(seed), seed)
			}
			t.Logf("%+v", total)
			if total.handedOver*5 > total.queries {
				t.Errorf("the two dense solvers handed over %d times in %d queries each", total.handedOver, total.queries)
			}
		})
	}
}

type tally struct{ queries, infeasible, handedOver int }

func (total *tally) compare(t *testing.T, g *generator, seed uint64) {
	all := g.enumerate()
	solvers := map[string]solver.Solver{"highs": newHiGHS(t, &g.Problem)}
	defer solvers["highs"].Close()
	if model := dense.New(&g.Problem); model != nil {
		branching := model.Solver()
		branching.BranchOnly()
		solvers["dense"], solvers["dense without its sieve"] = model.Solver(), branching
	} else {
		total.handedOver += 2 * queriesPerProblem
	}
	for i := range queriesPerProblem {
		q := g.query(all)
		if seed%8 == 7 {
			q.Attempt = 1 + i%2
		}
		want := bestGoals(all, q)
		total.queries++
		if want == nil {
			total.infeasible++
		}
		for name, s := range solvers {
			answer, err := s.Solve(t.Context(), q)
			if errors.Is(err, dense.ErrUnsuited) {
				total.handedOver++
			} else if err := errors.Join(err, judge(&g.Problem, q, answer, want)); err != nil {
				t.Errorf("%s, seed %d, query %d: %v", name, seed, i, err)
			}
		}
	}
}

// TestSolversAgree compares the solvers on problems that are too large to enumerate.
func TestSolversAgree(t *testing.T) { agree(t, 5) }

func TestSolversAgreeAtLength(t *testing.T) {
	fixture.Long(t)
	agree(t, 200)
}

func agree(t *testing.T, problems uint64) {
	var handedOver uint64
	for seed := range problems {
		g := larger[seed%uint64(len(larger))].problem(seed)
		ours, theirs := dense.New(&g.Problem).Solver(), newHiGHS(t, &g.Problem)
		var known []solution
		for i := range queriesPerProblem {
			q := g.query(known)
			q.Ceiling = unconstrained(len(q.Ceiling)).Ceiling // known is not all there is
			answer, err := ours.Solve(t.Context(), q)
			reference, theirErr := theirs.Solve(t.Context(), q)
			var want []float64
			if reference.X != nil {
				known = append(known, solution{reference.X, valuesAt(&g.Problem, reference.X)})
				want = goalsAt(q, valuesAt(&g.Problem, reference.X))
			}
			if errors.Is(err, dense.ErrUnsuited) && theirErr == nil {
				handedOver++ // a goal that runs along the bounds can stall its simplex method
			} else if err := errors.Join(err, theirErr, judge(&g.Problem, q, answer, want)); err != nil {
				t.Errorf("seed %d, query %d: %v", seed, i, err)
			}
		}
		theirs.Close()
	}
	if queries := problems * queriesPerProblem; handedOver*20 > queries {
		t.Errorf("the dense solver handed over %d of %d queries", handedOver, queries)
	}
}

// bestGoals returns the goals' values at the optimum, or nil if there is none.
func bestGoals(all []solution, q *solver.Query) []float64 {
	var best []float64
	for _, s := range all {
		if !meets(s.values, q) {
			continue
		}
		if goals := goalsAt(q, s.values); best == nil || slices.Compare(goals, best) > 0 {
			best = goals
		}
	}
	return best
}

// meets reports whether objective values reach a query's bounds and its cutoff.
func meets(values []float64, q *solver.Query) bool {
	return atLeast(values, q.Lower) && (q.Cutoff == nil || goalsAt(q, values)[0] >= *q.Cutoff)
}

// judge says what is wrong with an answer whose goals should have the values want.
func judge(p *solver.Problem, q *solver.Query, answer solver.Answer, want []float64) error {
	switch {
	case want == nil && answer.Status == solver.Infeasible:
		return nil
	case answer.Status != solver.Optimal || answer.X == nil:
		return fmt.Errorf("status %d, want the goals %v", answer.Status, want)
	case !feasible(p, answer.X) || !meets(valuesAt(p, answer.X), q):
		return fmt.Errorf("%v is infeasible", answer.X)
	}
	if got := goalsAt(q, valuesAt(p, answer.X)); !slices.Equal(got, want) {
		return fmt.Errorf("goals %v, want %v", got, want)
	}
	return nil
}

func feasible(p *solver.Problem, x []float64) bool {
	for j, value := range x {
		if value < p.Lower[j] || value > p.Upper[j] || value != math.Round(value) {
			return false
		}
	}
	return !slices.ContainsFunc(p.Rows, func(row solver.Row) bool { return row.At(x) < row.Lower || row.At(x) > row.Upper })
}

func valuesAt(p *solver.Problem, x []float64) []float64 {
	var values []float64
	for _, objective := range p.Objectives {
		values = append(values, objective.At(x))
	}
	return values
}

func goalsAt(q *solver.Query, values []float64) []float64 {
	goals := make([]float64, len(q.Goals))
	for i, weights := range q.Goals {
		for k, weight := range weights {
			goals[i] += weight * values[k]
		}
	}
	return goals
}

func atLeast(values, lower []float64) bool {
	for k := range values {
		if values[k] < lower[k] {
			return false
		}
	}
	return true
}
