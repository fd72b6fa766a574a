package method

import (
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func TestCases(t *testing.T) {
	names, err := fs.Glob(fixture.Cases(), "*.lp")
	if err != nil || len(names) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := fixture.Case(t, name)
			status := run.Status(regexp.MustCompile(`status: (\w+)`).FindSubmatch(text)[1])
			var front [][]float64
			if status == run.Complete {
				_, front = loadCase(t, strings.TrimSuffix(name, ".lp"))
			}
			eachMethodAndSolver(t, func(t *testing.T, options run.Options) {
				if status == run.Sampled && options.Points > 0 {
					options.Points = 20
					expectSegment(t, solve(t, parse(t, text), options), run.Representation)
					return
				}
				result := solve(t, parse(t, text), options)
				if status == run.Sampled {
					expectSegment(t, result, status)
					return
				}
				expectFront(t, result, status, front)
				if status == run.Unbounded && !strings.Contains(result.Message, `"reach"`) {
					t.Errorf("the message does not name the objective: %s", result.Message)
				}
			})
		})
	}
}

// expectSegment checks a sample of the segment from (0, 10) to (10, 0).
func expectSegment(t *testing.T, result *run.Result, status run.Status) {
	t.Helper()
	points := valuesOf(result.Points)
	if result.Status != status || result.Message == "" || len(points) < 20 {
		t.Fatalf("%s (%s) with %d points", result.Status, result.Message, len(points))
	}
	for i, z := range points {
		if math.Abs(z[0]+z[1]-10) > 1e-6 || i > 0 && z[0]-points[i-1][0] > 1 {
			t.Errorf("%v is off the segment, or far from the point before", z)
		}
	}
	if first, last := points[0], points[len(points)-1]; status == run.Sampled && (first[0] != 0 || last[0] != 10) {
		t.Errorf("the sample runs from %v to %v", first, last)
	}
}

func TestContinuousTotalsOfIntegersAreExact(t *testing.T) {
	_, front := loadCase(t, "workshop")
	m := parse(t, `
max profit: revenue - rent
min hours: 0.5 halves
s.t.
  revenue = 5 fives
  fives - 6 chairs - 11 tables = 0
  halves = 4 chairs + 9 tables
  2 chairs + 7 tables <= 60
bounds
  chairs <= 12
  rent = 100
integer chairs tables`)
	expectFront(t, solve(t, m, run.Options{}), run.Complete, front)
}

func TestCoefficientsWithTooManyDigitsAreSampled(t *testing.T) {
	m := parse(t, "max a: 0.3333333333333333 x + 0.7071067811865476 y\nmin b: x + 2 y\ns.t.\nx + y <= 4\nbounds\nx <= 4\ny <= 4\ninteger x y")
	eachMethod(t, func(t *testing.T, options run.Options) {
		result := solve(t, m, options)
		expectFront(t, result, run.Sampled, fixture.Enumerate(m))
		if !strings.Contains(result.Message, "too many digits") {
			t.Errorf("message %q", result.Message)
		}
	})
}

func TestHugeCoefficientsAreOnlyPromisedByTheDenseSolver(t *testing.T) {
	m := parse(t, `
max a: 1000000007 x + 1000000009 y + 1000000021 z
min b: 999999937 x + 999999929 y + 999999999 z
s.t.
  x + y + z <= 2
binary x y z`)
	expectFront(t, solve(t, m, run.Options{}), run.Complete, fixture.Enumerate(m))

	options := run.Options{Solver: run.SolverHiGHS}
	first, log := logOf(t, m, options)
	options.Resume = log
	for _, result := range []*run.Result{first, solve(t, m, options)} {
		if result.Status != run.Sampled || !strings.Contains(result.Message, "significant digits") {
			t.Errorf("%s: %s", result.Status, result.Message)
		}
	}
}

// With presolve cut short, HiGHS corrupts its heap on this model's linear programs.
func TestSmallMixedModel(t *testing.T) {
	m := parse(t, `
max z0: 9.2 x0 + 14 x1 - 3.9 x2 - 3.6 x3 + 12.7 x4 + 15 x5
min z1: -0.075 x0 + 0.4125 x1 - 0.2125 x2 - 0.3 x3 + 1.2125 x4 + 1.7 x5
min z2: 12.8 x0 + 11.9 x1 + 3.4 x2 + 1.6 x3 + 0.3 x4 + 8.8 x5
s.t.
  4.2 x0 + 14.9 x1 + 12.3 x2 + 13 x3 + 9 x4 + 12.3 x5 <= 65
  15.5 x0 - 1.6 x1 + 10.4 x2 - 2.3 x3 + 11.1 x4 + 8.3 x5 <= 49
bounds
  x0 <= 13
  x1 <= 19
  x2 <= 5
  x3 <= 11
  x4 <= 14
  x5 <= 11
integer x0 x1 x3 x4`)
	if result := solve(t, m, run.Options{Points: 8}); result.Status != run.Representation || len(result.Points) != 8 {
		t.Errorf("%s (%s) with %d points", result.Status, result.Message, len(result.Points))
	}
}

func TestPublishedFronts(t *testing.T) {
	for _, name := range []string{"kp-p3-n10-2", "ap-p4-n5-2", "ilp-p3-n10-2", "uflp-p5-f3-1", "spa-p2-nw41"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, front := loadInstance(t, name)
			eachMethodAndSolver(t, func(t *testing.T, options run.Options) {
				// These have no redundancy check, or walk a grid: too slow for a quick test.
				heavy := !slices.Contains([]string{run.MethodBoxes, run.MethodSpread, run.MethodGPBAB, run.MethodGPBAC}, options.Method)
				if heavy && (options.Solver == run.SolverHiGHS || len(m.Objectives) > 3) {
					return
				}
				expectFront(t, solve(t, m, options), run.Complete, front)
			})
		})
	}
}

func TestAllPublishedFronts(t *testing.T) {
	fixture.Long(t)
	files, err := filepath.Glob(filepath.Join(fixture.Shared(t, "instances"), "*.lp"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no instances: %v", err)
	}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".lp")
		t.Run(name, func(t *testing.T) {
			m, front := loadInstance(t, name)
			expectFront(t, solve(t, m, run.Options{}), run.Complete, front)
			expectFront(t, solve(t, m, run.Options{Method: run.MethodGPBAB}), run.Complete, front)
			if len(front) < 100 {
				expectFront(t, solve(t, m, run.Options{Solver: run.SolverHiGHS}), run.Complete, front)
			}
		})
	}
}

// The best k of many items are the k most valuable.
func TestALongListOfCandidatesNeedsNoHiGHS(t *testing.T) {
	const items, most = 9000, 12
	random := rand.New(rand.NewPCG(1, 2))
	var value, count []model.Term
	m := &model.Model{}
	for j, v := range random.Perm(items) {
		m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: 1, Integer: true})
		value, count = append(value, model.Term{Variable: j, Coefficient: float64(v + 1)}), append(count, model.Term{Variable: j, Coefficient: 1})
	}
	m.Objectives = []model.Objective{{Name: "count", Sense: model.Minimize, Terms: count}, {Name: "value", Sense: model.Maximize, Terms: value}}
	m.Constraints = []model.Constraint{{Terms: count, Upper: most}}
	var front [][]float64
	for k := range most + 1 {
		front = append(front, []float64{float64(k), float64(k*items - k*(k-1)/2)})
	}
	result := solve(t, m, run.Options{})
	expectFront(t, result, run.Complete, front)
	if n := result.Stats.Solvers["highs"]; n > 0 {
		t.Errorf("HiGHS answered %d subproblems", n)
	}
}
