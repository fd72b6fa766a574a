package method

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/generate"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/runner"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/run"
	"paretoscope/internal/memory"
	"paretoscope/internal/test/fixture"
)

func TestAFailingSubproblemCostsItsOwnRegion(t *testing.T) {
	m, front := hardKnapsack(t, 2, 25)
	lost := front[len(front)/2]
	failsAtLost := func() driver.Solvers {
		objective := program.Compile(m).Problem.Objectives[0]
		return faulty(func(ctx context.Context, _ int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
			first := *q
			first.Attempt = 0 // later ones go to HiGHS, which is slower
			answer, err := honest.Solve(ctx, &first)
			if answer.X != nil && objective.At(answer.X) == lost[0] {
				return solver.Answer{}, errors.New("solve error")
			}
			return answer, err
		})
	}
	for _, method := range []string{run.MethodBoxes, run.MethodGPBAA} {
		result := trial{solvers: failsAtLost()}.solve(t, m, run.Options{Method: method})
		expectSubset(t, result, run.Sampled, front)
		if !strings.Contains(result.Message, "Points may be missing with "+m.Objectives[0].Name) && method == run.MethodBoxes ||
			!strings.Contains(result.Message, "solve error") || len(result.Points) < len(front)-3 {
			t.Errorf("%s found %d of %d points: %s", method, len(result.Points), len(front), result.Message)
		}
	}
	for _, method := range []string{run.MethodGPBAB, run.MethodEpsilon} {
		result := trial{solvers: failsAtLost()}.solve(t, m, run.Options{Method: method})
		if expectSubset(t, result, run.Sampled, front); len(result.Points) < len(front)-3 {
			t.Errorf("%s found %d of %d points: %s", method, len(result.Points), len(front), result.Message)
		}
	}
}

func TestRangesMayBoundAnUnboundedObjective(t *testing.T) {
	const text = "max reach: 3 x + 5 y\nmin cost: 2 x + 3 y\n%s\ns.t.\nx + y >= 0\n%s\ninteger x y"
	for _, third := range []string{"", "min noise: x + 4 y"} {
		m := parse(t, fmt.Sprintf(text, third, ""))
		whole := fixture.Enumerate(parse(t, fmt.Sprintf(text, third, "bounds\nx <= 12\ny <= 12")))
		for k, most := range []float64{20, 13} { // a cap on reach itself, and a floor through cost
			inside := slices.DeleteFunc(slices.Clone(whole), func(z []float64) bool { return z[k] > most })
			eachMethod(t, func(t *testing.T, options run.Options) {
				options.Within = []run.Range{{Objective: m.Objectives[k].Name, Max: &most}}
				expectFront(t, solve(t, m, options), run.Representation, inside)
			})
		}
	}
	m := parse(t, "max reach: x + y\nmin cost: y\ns.t.\nx + y >= 0\ninteger x y")
	expectFront(t, solve(t, m, run.Options{Within: []run.Range{{Objective: "reach", Max: new(5.0)}}}), run.Unbounded, nil)
}

func TestOneContinuousObjectiveHasAWholeFront(t *testing.T) {
	m := parse(t, "max output: 3 f + 2 g\nmin plants: p + 2 q\ns.t.\n7 f + 3 g <= 10 p + 25 q\nf - g <= 0.37\ng <= 2.5\nbinary p q")
	eachMethod(t, func(t *testing.T, options run.Options) {
		result := solve(t, m, options)
		want := [][]float64{{0, 0}, {6.0714286, 1}, {12.5, 2}, {13.61, 3}}
		same := func(a, b []float64) bool { return math.Abs(a[0]-b[0]) < 1e-6 && a[1] == b[1] }
		if result.Status != run.Complete || !strings.Contains(result.Message, "in output") || !slices.EqualFunc(valuesOf(result.Points), want, same) {
			t.Errorf("%s (%s): %v", result.Status, result.Message, valuesOf(result.Points))
		}
	})
}

func TestTheMemoryLimitStopsARunAndKeepsItsPoints(t *testing.T) {
	m, err := generate.Custom(generate.Spec{
		Objectives: 10, Variables: 30, Constraints: 1, Kind: generate.Binary,
		Profits: generate.Range{Low: 1, High: 1000}, Weights: generate.Range{Low: 1, High: 1000}, Seed: 1,
	})
	if err != nil {
		t.Fatal(err)
	}
	debug.FreeOSMemory()
	result := solve(t, m, run.Options{MaxMemory: memory.Resident() + 40<<20, TimeLimit: run.Duration(time.Minute)})
	if result.Status != run.Stopped || !strings.Contains(result.Message, "memory limit") || len(result.Points) < 10 {
		t.Errorf("%s (%s) with %d points", result.Status, result.Message, len(result.Points))
	}
}

func TestElasticPassesOnASolversDoubt(t *testing.T) {
	m := parse(t, "max a: x\nmin b: x\nmax c: x\ns.t.\nx <= 2\ninteger x")
	doubtsShortfalls := faulty(func(ctx context.Context, _ int, honest solver.Solver, q *solver.Query) (solver.Answer, error) {
		answer, err := honest.Solve(ctx, q)
		answer.Unsure = len(answer.X) > 1 && slices.Max(answer.X[1:]) > 0
		return answer, err
	})
	if result := (trial{solvers: doubtsShortfalls}).solve(t, m, run.Options{Method: run.MethodElastic}); result.Status != run.Sampled {
		t.Errorf("%s: %s", result.Status, result.Message)
	}
}

func TestTheLogOfAChangedModelIsRefused(t *testing.T) {
	m, front := loadCase(t, "workshop")
	_, log := logOf(t, m, run.Options{})
	expectResumes(t, m, run.Options{}, log[1:len(log)/2], front) // with no header, as in format 1

	m.Constraints[0].Upper += 7 // every solution in the log still fits
	_, err := runner.Runner{Methods: All, Solvers: realSolvers(run.Options{})}.Run(t.Context(), m, run.Options{Resume: log}, nil)
	if err == nil || !strings.Contains(err.Error(), "the model has changed") {
		t.Errorf("error %v", err)
	}
}

// The literal reading stands for a release that compiled the model in another way.
func TestALogOfAnotherReadingKeepsNoWrongPoint(t *testing.T) {
	m := parse(t, "max a: x\nmax b: y\ns.t.\n0.666666666667 x + 0.666666666667 y <= 2\ninteger x y")
	literal, log := logOf(t, m, run.Options{Literal: true})
	front := [][]float64{{0, 3}, {1, 2}, {2, 1}, {3, 0}}
	if equalFronts(valuesOf(literal.Points), front) {
		t.Fatal("the readings do not differ")
	}
	for _, old := range [][]run.Entry{log, log[1:]} {
		_, rest := logOf(t, m, run.Options{Resume: old})
		for cut := range len(rest) + 1 {
			expectResumes(t, m, run.Options{}, slices.Concat(old, rest[:cut]), front)
		}
	}
}

func TestAuxiliaryVariablesStayOutOfResultsAndStillResume(t *testing.T) {
	m, front := loadCase(t, "workshop")
	m.Variables[1].Auxiliary = true
	eachMethod(t, func(t *testing.T, options run.Options) {
		result, log := logOf(t, m, options)
		for _, p := range result.Points {
			if _, shown := p.Variables[m.Variables[1].Name]; shown {
				t.Fatalf("%v shows an auxiliary variable", p)
			}
		}
		expectResumes(t, m, options, log[:len(log)-2], front)
	})
}

func TestARunSaysWhyItHasNoFront(t *testing.T) {
	infeasible := parse(t, "max a: x\nmax b: y\ns.t.\nneed: x + y >= 9\nspare: x - y <= 20\ncap: x + y <= 6\ninteger x y")
	unbounded := parse(t, "min a: x\nmax b: y + z\ns.t.\ny - x >= 1\nz <= 4\ninteger x y z")
	for _, options := range []run.Options{{}, {Gap: 0.01}, {Points: 3}, {Priority: "a"}} {
		result := solve(t, infeasible, options)
		if c := result.Conflict; c == nil || !slices.Equal(c.Constraints, []string{"need", "cap"}) || !strings.Contains(result.Message, "need") {
			t.Errorf("%s (%s): %+v", result.Status, result.Message, c)
		}
		if result = solve(t, unbounded, options); result.Status != run.Unbounded || !slices.Equal(result.Grows, []string{"y"}) {
			t.Errorf("%s (%s): %v", result.Status, result.Message, result.Grows)
		}
	}
}
