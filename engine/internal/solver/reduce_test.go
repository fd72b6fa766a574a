package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
	"paretoscope/engine/internal/solver/portfolio"
	"paretoscope/engine/internal/solver/reduce"
	"paretoscope/internal/test/fixture"
)

// An enumerating solver answers for a core or a whole problem by trying every
// point, so that a wrong answer can only be the reduction's.
type enumerating struct {
	all     []solution
	work    time.Duration
	queries *int
}

func (e *enumerating) Solve(_ context.Context, q *solver.Query) (solver.Answer, error) {
	*e.queries++
	if q.Start != nil && !slices.ContainsFunc(e.all, func(s solution) bool { return slices.Equal(s.x, q.Start) && meets(s.values, q) }) {
		return solver.Answer{}, fmt.Errorf("the start %v is no solution", q.Start)
	}
	want := bestGoals(e.all, q)
	for _, s := range e.all {
		goals := goalsAt(q, s.values)
		switch {
		case !meets(s.values, q):
		case q.Slack > 0 && goals[0]+q.Slack >= want[0]:
			return solver.Answer{Status: solver.NearOptimal, X: slices.Clone(s.x), Bound: want[0]}, nil
		case slices.Equal(goals, want):
			return solver.Answer{Status: solver.Optimal, X: slices.Clone(s.x)}, nil
		}
	}
	return solver.Answer{Status: solver.Infeasible}, nil
}

func (e *enumerating) Work() time.Duration { return e.work }

func (e *enumerating) Close() {}

// reducedBy returns a solver of tiny cores, or nil. The seed picks how it is steered,
// and whether its duals are spoilt. It counts the queries left to the whole problem.
func reducedBy(g *generator, all []solution, seed uint64, whole *int) solver.Solver {
	random := rand.New(rand.NewPCG(seed, 5))
	work := []time.Duration{0, time.Millisecond, time.Second}[random.IntN(3)]
	config := reduce.Config{
		FirstCore: 1, WidestCore: len(g.Lower) - random.IntN(3), LeastReach: float64(random.IntN(2) * 100),
		Prepare: func(core *solver.Problem) func() reduce.CoreSolver {
			all := (&generator{Problem: *core}).enumerate()
			return func() reduce.CoreSolver { return &enumerating{all, work, new(int)} }
		},
	}
	if seed%3 == 2 {
		noise := []float64{1e-6, 1e-2, 1, 1e9, math.NaN()}[random.IntN(5)]
		config.Tamper = func(weights, rows []float64) {
			for _, values := range [][]float64{weights, rows} {
				for i := range values {
					values[i] += noise * random.NormFloat64() * float64(random.IntN(2))
				}
			}
		}
	}
	if model := reduce.New(&g.Problem, config); model != nil {
		return model.Solver(&enumerating{all: all, queries: whole})
	}
	return nil
}

func TestReducedAgainstEnumeration(t *testing.T) { compareReduced(t, 15) }

// TestReducedAgainstEnumerationAtLength asks 10 × 500 × 20 = 100,000 queries.
func TestReducedAgainstEnumerationAtLength(t *testing.T) {
	fixture.Long(t)
	compareReduced(t, 500)
}

func compareReduced(t *testing.T, problems uint64) {
	queries, whole := 0, 0
	for _, family := range families {
		for seed := range problems {
			g := family.problem(seed)
			all := g.enumerate()
			s := reducedBy(g, all, seed, &whole)
			if s == nil {
				continue
			}
			for i := range 2 * queriesPerProblem {
				q := g.query(all)
				if queries++; i%4 == 3 {
					q.Slack = g.Float64() * 30
				}
				answer, err := s.Solve(t.Context(), q)
				if err := errors.Join(err, judgeNear(&g.Problem, q, answer, bestGoals(all, q))); err != nil {
					t.Errorf("%s, seed %d, query %d: %v", family.name, seed, i, err)
				}
			}
			s.Close()
		}
	}
	if t.Logf("%d queries, %d left to the whole problem", queries, whole); queries < 150*int(problems) || whole > queries/2 {
		t.Error("that shows little")
	}
}

func TestDenseWithinASlack(t *testing.T) {
	near := 0
	for _, family := range families {
		for seed := range uint64(12) {
			g := family.problem(seed)
			all, model := g.enumerate(), dense.New(&g.Problem)
			for i := 0; i < queriesPerProblem && model != nil; i++ {
				q := g.query(all)
				q.Slack = g.Float64() * 60
				answer, err := model.Solver().Solve(t.Context(), q)
				want := bestGoals(all, q)
				if errors.Is(err, dense.ErrUnsuited) {
					continue
				} else if err := errors.Join(err, judgeNear(&g.Problem, q, answer, want)); err != nil {
					t.Errorf("%s, seed %d, query %d: %v", family.name, seed, i, err)
				} else if want != nil && goalsAt(q, valuesAt(&g.Problem, answer.X))[0] < want[0] {
					near++
				}
			}
		}
	}
	if near == 0 {
		t.Error("it never stopped short of the optimum")
	}
}

// judgeNear is judge for a query that may have a slack.
func judgeNear(p *solver.Problem, q *solver.Query, answer solver.Answer, want []float64) error {
	if answer.Status != solver.NearOptimal {
		return judge(p, q, answer, want)
	}
	if q.Slack == 0 || !feasible(p, answer.X) || !meets(valuesAt(p, answer.X), q) {
		return fmt.Errorf("%v is no answer at a slack of %v", answer.X, q.Slack)
	}
	if value := goalsAt(q, valuesAt(p, answer.X))[0]; answer.Bound < want[0] || answer.Bound > value+q.Slack {
		return fmt.Errorf("%v with the bound %v; the optimum is %v and the slack %v", value, answer.Bound, want[0], q.Slack)
	}
	return nil
}

// wide families are reduced as in a real run, and still within the dense solver's reach.
var wide = []family{
	{"assignment", func(g *generator) {
		g.assignment(21, 21)
		g.objectives(-g.between(10, 200), -1)
	}},
	{"facilities", func(g *generator) { g.facilities(30, 13) }},
	{"knapsack", func(g *generator) {
		g.columns(g.between(400, 2500), 0, float64(g.between(1, 3)))
		g.row(g.linear(20, 100, 1), -inf, float64(g.between(150, 600)))
		g.objectives(1, 100)
	}},
}

func TestReducedAgreesWithHiGHS(t *testing.T) { agreeReduced(t, 3, 6) }

func TestReducedAgreesWithHiGHSAtLength(t *testing.T) {
	fixture.Long(t)
	agreeReduced(t, 30, 30)
}

func agreeReduced(t *testing.T, problems uint64, queries int) {
	for seed := range problems {
		g := wide[seed%uint64(len(wide))].problem(seed)
		g.Objectives = g.Objectives[:2]
		f, err := portfolio.New(&g.Problem, portfolio.Config{})
		if err != nil {
			t.Fatal(err)
		}
		ours, theirs := f.Solver(), newHiGHS(t, &g.Problem)
		var known []solution
		for i := range queries {
			q := g.query(known)
			q.Ceiling = unconstrained(len(q.Ceiling)).Ceiling // known is not all there is
			reference, theirErr := theirs.Solve(t.Context(), q)
			var want []float64
			if reference.X != nil {
				known = append(known, solution{reference.X, valuesAt(&g.Problem, reference.X)})
				want = goalsAt(q, valuesAt(&g.Problem, reference.X))
			}
			answer, err := ours.Solve(t.Context(), q)
			if err := errors.Join(err, theirErr, judge(&g.Problem, q, answer, want)); err != nil {
				t.Errorf("seed %d, query %d: %v", seed, i, err)
			}
		}
		ours.Close()
		theirs.Close()
	}
}

// A record is a watcher that keeps its news, and ends the query once it has enough.
type record struct {
	solutions [][]float64
	bounds    []float64
	enough    func()
}

func (r *record) Found(x []float64) { r.solutions = append(r.solutions, x) }

func (r *record) Bounded(bound float64) {
	if r.bounds = append(r.bounds, bound); len(r.bounds) > 3 && len(r.solutions) > 0 {
		r.enough()
	}
}

// The problem would take minutes, so the solvers are held against each other's news.
func TestWatchersHearSolutionsAndBounds(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(4, 4))}
	g.columns(2100, 0, 1)
	for range 10 {
		g.row(g.linear(100, 999, 1), -inf, 9000)
	}
	g.Objectives = []solver.Linear{g.linear(500, 999, 1), g.linear(500, 999, 1)}
	f, err := portfolio.New(&g.Problem, portfolio.Config{})
	if err != nil {
		t.Fatal(err)
	}
	best, bounds := 0.0, map[string]float64{}
	for name, s := range map[string]solver.Solver{"dense": dense.New(&g.Problem).Solver(), "reduced": f.Solver()} {
		ctx, cancel := context.WithCancel(t.Context())
		news, q := record{enough: cancel}, unconstrained(2)
		q.Goals, q.Watcher = []list{{1, 0}, {0, 1}}, &news
		if _, err := s.Solve(ctx, q); !errors.Is(err, context.Canceled) {
			t.Fatalf("%s: %v", name, err)
		}
		s.Close()
		for _, x := range news.solutions {
			if best = max(best, g.Objectives[0].At(x)); !feasible(&g.Problem, x) {
				t.Errorf("%s: a solution is infeasible", name)
			}
		}
		bounds[name] = slices.Min(news.bounds)
	}
	for name, bound := range bounds {
		if bound < best || bound > 1.1*best {
			t.Errorf("%s: the bound is %v, and a solution has %v", name, bound, best)
		}
	}
}
