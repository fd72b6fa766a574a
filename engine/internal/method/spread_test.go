package method

import (
	"context"
	"math"
	"slices"
	"testing"

	"paretoscope/engine/generate"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func knapsack(t *testing.T, class string) *model.Model {
	t.Helper()
	m, err := generate.Instance(class, 1)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// farthest is the greatest, over whole, of the least measure to a chosen point.
func farthest(chosen, whole [][]float64, measure func(difference float64) float64) float64 {
	most := 0.0
	for _, z := range whole {
		least := math.Inf(1)
		for _, y := range chosen {
			distance := 0.0
			for k := range z {
				distance = max(distance, measure(z[k]-y[k]))
			}
			least = min(least, distance)
		}
		most = max(most, least)
	}
	return most
}

func coverageError(chosen, whole [][]float64) float64 { return farthest(chosen, whole, math.Abs) }

// shortfall is for objectives that are all maximised.
func shortfall(chosen, whole [][]float64) float64 {
	return farthest(chosen, whole, func(gain float64) float64 { return gain })
}

func TestSpreadOfACheapFrontReportsExactMeasures(t *testing.T) {
	m, front := loadCase(t, "paper-example")
	s := cheap
	t.Cleanup(func() { cheap = s })
	cheap.time = math.MaxInt64 // whatever the machine's load
	var first [][]float64
	for _, options := range []run.Options{{Threads: 1}, {Threads: 3}, {Favor: run.FavorCoverage}} {
		options.Points = 12
		result := solve(t, m, options)
		expectSubset(t, result, run.Representation, front)
		chosen, q := valuesOf(result.Points), result.Quality
		if len(chosen) != 12 || q.FrontSize != len(front) || *q.Coverage != coverageError(chosen, front) || *q.Bound != shortfall(chosen, front) {
			t.Errorf("%d of %d points, with coverage %v and bound %v", len(chosen), q.FrontSize, *q.Coverage, *q.Bound)
		}
		if options.Threads == 1 {
			first = chosen
		} else if options.Favor == "" && !equalFronts(chosen, first) {
			t.Errorf("the choice depends on the threads: %v and %v", first, chosen)
		}
	}
}

func TestSpreadOfADearFrontProvesItsBound(t *testing.T) {
	m := knapsack(t, "kp-p3-n50")
	front := valuesOf(solve(t, m, run.Options{}).Points)
	s := cheap
	t.Cleanup(func() { cheap = s })
	cheap.solves = 0
	for _, n := range []int{1, 2, 5, 20} {
		result := solve(t, m, run.Options{Points: n, Threads: 1})
		expectSubset(t, result, run.Representation, front)
		chosen := valuesOf(result.Points)
		truth, bound := shortfall(chosen, front), *result.Quality.Bound
		if len(chosen) != n || result.Quality.Coverage != nil || bound < truth || bound > search.BoundGrowth*truth+1e-6 {
			t.Errorf("%d points of %d: the bound is %v, and the truth %v", len(chosen), n, bound, truth)
		}
		if result.Stats.Solves > 8*n+10 {
			t.Errorf("%d points took %d solves", n, result.Stats.Solves)
		}
	}
}

func TestNormalizedSpreadIgnoresUnits(t *testing.T) {
	m, _ := loadCase(t, "negative-values")
	options := run.Options{Points: 4, Normalize: true}
	before := solve(t, m, options)
	for i := range m.Objectives[1].Terms {
		m.Objectives[1].Terms[i].Coefficient *= 1000
	}
	after := solve(t, m, options)
	same := func(a, b run.Point) bool {
		return a.Objectives[0] == b.Objectives[0] && 1000*a.Objectives[1] == b.Objectives[1]
	}
	if !slices.EqualFunc(before.Points, after.Points, same) || *after.Quality.Coverage > 1 {
		t.Errorf("%v became %v", valuesOf(before.Points), valuesOf(after.Points))
	}
}

func TestStoppedBoxesAreBetterSpreadThanStoppedLoops(t *testing.T) {
	m := knapsack(t, "kp-p3-n50")
	front := valuesOf(solve(t, m, run.Options{}).Points)
	afterTwenty := func(method string) float64 {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		points := 0
		result := trial{ctx: ctx, observer: func(e run.Entry) {
			if e.Point != nil {
				if points++; points == 20 {
					cancel()
				}
			}
		}}.solve(t, m, run.Options{Method: method, Threads: 1})
		return coverageError(valuesOf(result.Points), front)
	}
	if boxes, loops := afterTwenty(run.MethodBoxes), afterTwenty(run.MethodGPBAB); boxes > loops/2 {
		t.Errorf("the coverage error is %v for boxes, and %v for gpba-b", boxes, loops)
	}
}
