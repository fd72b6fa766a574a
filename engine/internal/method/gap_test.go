package method

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"paretoscope/engine/generate"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// trueGap is the largest share of the solutions' range by which a point of the
// front beats them all.
func trueGap(m *model.Model, result *run.Result, front [][]float64) (worst float64) {
	solutions := gains(m, valuesOf(slices.Concat(result.Points, result.Candidates)))
	ranges := gap.Ranges(solutions)
	for _, z := range gains(m, front) {
		least := math.Inf(1)
		for _, s := range solutions {
			lead := 0.0
			for k := range z {
				if z[k] > s[k]+1e-9 {
					lead = max(lead, (z[k]-s[k])/ranges[k])
				}
			}
			least = min(least, lead)
		}
		worst = max(worst, least)
	}
	return worst
}

// expectPromise checks the points, the candidates and the proven gap of a result.
func expectPromise(t failer, m *model.Model, result *run.Result, status run.Status, front [][]float64) {
	t.Helper()
	expectSubset(t, result, status, front)
	all := slices.Concat(result.Points, result.Candidates)
	expectSolutions(t, m, &run.Result{Points: all})
	solutions := gains(m, valuesOf(all))
	for i, a := range solutions {
		for j, b := range solutions {
			if i != j && orthant.Reaches(a, b) {
				t.Fatalf("%v is as good as %v", a, b)
			}
		}
	}
	if result.Quality == nil || result.Quality.Gap == nil {
		t.Fatalf("no gap is proven: %s", result.Message)
	}
	if truth, proven := trueGap(m, result, front), *result.Quality.Bound; truth > proven+1e-9 || proven != result.Quality.Gap.Share {
		t.Fatalf("the gap is %v, and %v is called proven", truth, proven)
	}
	limit := gains(m, result.Quality.Gap.Limit)
	for _, z := range gains(m, front) {
		if limit != nil && !slices.ContainsFunc(limit, func(corner []float64) bool { return orthant.Reaches(corner, z) }) {
			t.Fatalf("%v lies beyond the limit", z)
		}
	}
}

func TestTheGapsPromiseHolds(t *testing.T) {
	t.Parallel()
	for _, name := range solverNames {
		rapid.Check(t, func(t *rapid.T) {
			m := drawModel(t, "")
			share := rapid.SampledFrom([]run.Share{0.01, 0.1, 0.3, 0.6}).Draw(t, "gap")
			front := fixture.Enumerate(m)
			switch result := solve(t, m, run.Options{Gap: share, Solver: name, Threads: rapid.IntRange(1, 3).Draw(t, "threads")}); {
			case front == nil:
				expectFront(t, result, run.Infeasible, nil)
			case result.Status == run.Complete && result.Candidates == nil:
				expectFront(t, result, run.Complete, front)
			default:
				if expectPromise(t, m, result, run.Approximate, front); *result.Quality.Bound > float64(share) {
					t.Fatalf("asked for %v, and proved %v", share, *result.Quality.Bound)
				}
			}
		})
	}
}

func hardKnapsack(t *testing.T, objectives, items int) (*model.Model, [][]float64) {
	t.Helper()
	m, err := generate.Custom(generate.Spec{
		Objectives: objectives, Variables: items, Constraints: 2, Kind: generate.Binary,
		Profits: generate.Range{Low: 1, High: 1000}, Weights: generate.Range{Low: 1, High: 1000}, Seed: 3,
	})
	if err != nil {
		t.Fatal(err)
	}
	return m, valuesOf(solve(t, m, run.Options{}).Points)
}

func TestAGapTakesFewerSolvesAndSurvivesAResume(t *testing.T) {
	for _, size := range [][2]int{{2, 80}, {3, 30}} {
		m, front := hardKnapsack(t, size[0], size[1])
		options := run.Options{Gap: 0.1}
		result, log := logOf(t, m, options)
		if expectPromise(t, m, result, run.Approximate, front); result.Stats.Solves > len(front)/2 {
			t.Errorf("%d solves, for a front of %d points", result.Stats.Solves, len(front))
		}
		for _, cut := range []int{len(log) / 3, len(log) - 1, len(log)} {
			options.Resume = log[:cut]
			resumed, rest := logOf(t, m, options)
			expectPromise(t, m, resumed, run.Approximate, front)
			expectCandidatesInLog(t, resumed, slices.Concat(log[:cut], rest))
		}
	}
}

func TestAGapWithinRanges(t *testing.T) {
	m, front := hardKnapsack(t, 2, 80)
	inside := front[len(front)/4 : len(front)/2]
	within := []run.Range{{Objective: m.Objectives[0].Name, Min: &inside[0][0], Max: &inside[len(inside)-1][0]}}
	expectPromise(t, m, solve(t, m, run.Options{Gap: 0.2, Within: within}), run.Approximate, inside)
}

func TestAGapServesASegment(t *testing.T) {
	result := solve(t, parse(t, fixture.Case(t, "continuous-in-objectives.lp")), run.Options{Gap: 0.05})
	points := valuesOf(slices.Concat(result.Points, result.Candidates))
	if result.Status != run.Approximate || len(points) > 40 {
		t.Fatalf("%s (%s) with %d points", result.Status, result.Message, len(points))
	}
	for i, z := range points[1:] { // the middle of a gap beats its ends by half its width
		if width := z[0] - points[i][0]; width/2 > 10**result.Quality.Bound+1e-6 {
			t.Errorf("a gap of %v, and %v is called proven", width, *result.Quality.Bound)
		}
	}
}

// alongPieces returns the corners of a model's exact front, and places along its pieces.
func alongPieces(t *testing.T, m *model.Model) [][]float64 {
	t.Helper()
	result := solve(t, m, run.Options{Pieces: true})
	if result.Status != run.Complete || result.Pieces == nil {
		t.Fatalf("%s, with %d pieces", result.Status, len(result.Pieces))
	}
	places := valuesOf(result.Points)
	for _, piece := range result.Pieces {
		for i, corner := range piece.Corners[1:] {
			for share := 0.05; share < 1; share += 0.1 {
				z := slices.Clone(corner.Objectives)
				for k := range z {
					z[k] += share * (piece.Corners[i].Objectives[k] - z[k])
				}
				places = append(places, z)
			}
		}
	}
	return places
}

// expectNearlyFeasible checks a solution of a knapsack that may have continuous variables.
func expectNearlyFeasible(t *testing.T, m *model.Model, p run.Point) {
	t.Helper()
	sum := func(terms []model.Term) (sum float64) {
		for _, term := range terms {
			sum += term.Coefficient * p.Variables[m.Variables[term.Variable].Name]
		}
		return sum
	}
	fractional := func(v model.Variable) bool {
		return v.Integer && p.Variables[v.Name] != math.Round(p.Variables[v.Name])
	}
	broken := func(c model.Constraint) bool { return sum(c.Terms) > c.Upper+1e-5 }
	if slices.ContainsFunc(m.Variables, fractional) || slices.ContainsFunc(m.Constraints, broken) || math.Abs(sum(m.Objectives[0].Terms)-p.Objectives[0]) > 1e-5 {
		t.Fatalf("%v is no solution", p)
	}
}

func TestAGapHoldsAlongPieces(t *testing.T) {
	t.Parallel()
	const share, items = 0.03, 14
	for _, c := range []struct{ objectives, integers int }{{2, 0}, {3, 0}, {2, 4}, {2, 10}} {
		m, _ := hardKnapsack(t, c.objectives, items)
		for j := c.integers; j < items; j++ {
			m.Variables[j].Integer = false
		}
		options := run.Options{Gap: share}
		result, log := logOf(t, m, options)
		options.Resume = log[:len(log)*2/3]
		for _, result := range []*run.Result{result, solve(t, m, options)} {
			solutions := slices.Concat(result.Points, result.Candidates)
			for _, p := range solutions {
				expectNearlyFeasible(t, m, p)
			}
			if truth := trueGap(m, result, alongPieces(t, m)); result.Status != run.Approximate || truth > *result.Quality.Bound+1e-6 || *result.Quality.Bound > share {
				t.Errorf("%+v: %s, within %v, and %+v is called proven", c, result.Status, truth, result.Quality)
			}
			if c.integers == 0 && result.Stats.Solves >= len(solutions) {
				t.Errorf("%+v: %d solves for %d solutions, most of which are mixes of others", c, result.Stats.Solves, len(solutions))
			}
		}
	}
}

func expectCandidatesInLog(t *testing.T, result *run.Result, log []run.Entry) {
	t.Helper()
	var live []run.Point
	for _, e := range log {
		for _, z := range e.Retired {
			i := slices.IndexFunc(live, func(p run.Point) bool { return slices.Equal(p.Objectives, z) })
			if i < 0 {
				t.Fatalf("%v retires, and is no candidate", z)
			}
			live = slices.Delete(live, i, i+1)
		}
		if e.Candidate != nil {
			live = append(live, *e.Candidate)
		}
	}
	if !equalFronts(valuesOf(live), valuesOf(result.Candidates)) {
		t.Fatalf("the log leaves %d candidates, and the result has %d", len(live), len(result.Candidates))
	}
}

// stuck never answers a question about the whole model, and solves its neighbourhoods.
func stuck(m *model.Model) driver.Solvers {
	hang := faulty(func(ctx context.Context, _ int, _ solver.Solver, _ *solver.Query) (solver.Answer, error) {
		<-ctx.Done()
		return solver.Answer{}, ctx.Err()
	})
	return func(p *solver.Problem) (func() solver.Solver, error) {
		if len(p.Lower) == len(m.Variables) {
			return hang(p)
		}
		return realSolvers(run.Options{})(p)
	}
}

func TestCandidatesComeWhileTheSolverIsStuck(t *testing.T) {
	m, front := hardKnapsack(t, 2, 80)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var log []run.Entry
	result := trial{ctx: ctx, solvers: stuck(m), observer: func(e run.Entry) {
		if log = append(log, e); e.Progress != nil && e.Progress.Gap != nil && e.Progress.Gap.Share < 0.2 {
			cancel()
		}
	}}.solve(t, m, run.Options{Threads: 2})
	expectPromise(t, m, result, run.Stopped, front)
	expectCandidatesInLog(t, result, log)
	if *result.Quality.Bound > 0.25 {
		t.Fatalf("the candidates are only proven to be within %v", *result.Quality.Bound)
	}

	again := trial{ctx: ctx, solvers: stuck(m)}.solve(t, m, run.Options{Resume: log})
	expectPromise(t, m, again, run.Stopped, front)
	if !equalFronts(valuesOf(again.Candidates), valuesOf(result.Candidates)) || *again.Quality.Bound > 0.25 {
		t.Errorf("the log gave back %d of %d candidates, within %v", len(again.Candidates), len(result.Candidates), *again.Quality.Bound)
	}

	whole, rest := logOf(t, m, run.Options{Resume: log})
	expectFront(t, whole, run.Complete, front)
	if expectCandidatesInLog(t, whole, slices.Concat(log, rest)); whole.Candidates != nil {
		t.Errorf("a complete run has %d candidates", len(whole.Candidates))
	}
}

func TestACandidateRefutesAFalseBound(t *testing.T) {
	m, front := hardKnapsack(t, 2, 80)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	liar := func(p *solver.Problem) (func() solver.Solver, error) {
		inner, err := stuck(m)(p)
		return func() solver.Solver {
			return faultySolver{inner(), func(ctx context.Context, _ int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
				q.Watcher.Bounded(1)
				return honest.Solve(ctx, q)
			}, new(atomic.Int32)}
		}, err
	}
	result := trial{ctx: ctx, solvers: liar, observer: func(e run.Entry) {
		if e.Progress != nil && e.Progress.Gap != nil && e.Progress.Gap.Share < 0.2 {
			cancel()
		}
	}}.solve(t, m, run.Options{Threads: 2})
	if expectPromise(t, m, result, run.Stopped, front); *result.Quality.Bound == 0 {
		t.Error("the false bound stands")
	}
}

func TestAStoppedRunProvesAGap(t *testing.T) {
	m, front := hardKnapsack(t, 3, 30)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	points := 0
	result := trial{ctx: ctx, observer: func(e run.Entry) {
		if e.Point != nil {
			if points++; points == len(front)/3 {
				cancel()
			}
		}
	}}.solve(t, m, run.Options{})
	expectPromise(t, m, result, run.Stopped, front)
}
