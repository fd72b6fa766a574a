package method

import (
	"context"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// These tests check that the four older methods do their authors' work, and no less.

// The payoff table of this knapsack cuts off part of its front.
const payoffTrap = `
max a: 9 v + 1 w + 1 x + 7 y + 0 z
max b: 3 v + 9 w + 4 x + 0 y + 6 z
max c: 3 v + 4 w + 9 x + 7 y + 6 z
s.t. v + w + x + y + z <= 1
binary v w x y z`

// Every solution ties in a, so a plain subproblem may return any of them.
const allTies = `
max a: 0 x
max b: x + y - z
max c: x - y + 2 z
s.t. x + y + z <= 4
bounds
  x <= 1
  y <= 3
  z <= 3
integer x y z`

func TestOnlySaugmeconSkipsSubproblems(t *testing.T) {
	for _, method := range []string{run.MethodEpsilon, run.MethodElastic, run.MethodAugmecon2, run.MethodSaugmecon} {
		result := solve(t, parse(t, payoffTrap), run.Options{Method: method, Nadir: run.NadirWorst, Trace: true})
		if skips := result.Stats.Skipped > 0; skips != (method == run.MethodSaugmecon) {
			t.Errorf("%s skipped %d subproblems", method, result.Stats.Skipped)
		}
		if slices.ContainsFunc(result.Trace, func(step run.Step) bool { return !strings.HasSuffix(step.Why, ".") }) {
			t.Errorf("%s has a step without a sentence", method)
		}
	}
}

func TestAugmecon2OwnsUpToItsPayoffNadir(t *testing.T) {
	m := parse(t, payoffTrap)
	front := fixture.Enumerate(m)
	result := solve(t, m, run.Options{Method: run.MethodAugmecon2})
	expectSubset(t, result, run.Sampled, front)
	if len(result.Points) != len(front)-1 || !strings.Contains(result.Message, "payoff table") {
		t.Errorf("%d of %d points, with the message %q", len(result.Points), len(front), result.Message)
	}
}

func TestAugmecon2WalksItsGrid(t *testing.T) {
	for _, c := range []struct {
		cardinality run.Numbers
		want        [][]float64 // the bounds on b and c
	}{
		{run.Numbers{1}, [][]float64{{3, 3}}},
		// Lines 3, 6 and 9. The answer (0, 6, 6) at (6, 6) meets no further line.
		{run.Numbers{3}, [][]float64{{3, 3}, {3, 6}, {6, 3}, {6, 6}, {6, 9}, {9, 3}, {9, 6}}},
		// The outer loop takes every line, although 5 to 9 all give (1, 9, 4).
		{run.Numbers{7, 1}, [][]float64{{3, 3}, {4, 3}, {5, 3}, {6, 3}, {7, 3}, {8, 3}, {9, 3}}},
	} {
		var got [][]float64
		for _, step := range solve(t, parse(t, payoffTrap), run.Options{Method: run.MethodAugmecon2, Cardinality: c.cardinality, Trace: true}).Trace {
			got = append(got, []float64{*step.Epsilon[1], *step.Epsilon[2]})
		}
		if !equalFronts(got, c.want) {
			t.Errorf("cardinality %v: the bounds were %v, want %v", c.cardinality, got, c.want)
		}
	}
}

// worstTies breaks every tie of a plain subproblem the wrong way.
type worstTies struct{ solver.Solver }

func (w worstTies) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	spoilt := *q
	spoilt.Goals = append(slices.Clone(q.Goals), slices.Repeat([]float64{-1}, len(q.Lower)))
	return w.Solver.Solve(ctx, &spoilt)
}

func TestWeaklyDominatedAnswersAreNeverShown(t *testing.T) {
	m := parse(t, allTies)
	front := fixture.Enumerate(m)
	for _, method := range []string{run.MethodEpsilon, run.MethodElastic} {
		options := run.Options{Method: method}
		var log []run.Entry
		result := trial{
			observer: func(e run.Entry) { log = append(log, e) },
			solvers: func(p *solver.Problem) (func() solver.Solver, error) {
				newSolver, err := realSolvers(options)(p)
				return func() solver.Solver { return worstTies{newSolver()} }, err
			},
		}.solve(t, m, options)
		expectFront(t, result, run.Complete, front)

		weak, early := 0, false
		for i, e := range log {
			if e.Step != nil && e.Step.Objectives != nil {
				weak += len(without([][]float64{e.Step.Objectives}, front))
				early = early || len(frontOfLog(t, log[:i])) > 0
			}
		}
		if weak == 0 || !early {
			t.Errorf("%s: %d answers were weakly dominated, and a point was shown before the last step: %v", method, weak, early)
		}
	}
}
