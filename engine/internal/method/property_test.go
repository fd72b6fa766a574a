package method

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// TestMain seeds the property tests. Flags such as -rapid.checks override it.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true", "rapid.shrinktime": "5s"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// drawModel draws a model small enough to enumerate, with mixed senses,
// negative values, constants, decimals and large coefficients.
func drawModel(t *rapid.T, method string) *model.Model {
	objectives, large := rapid.SampledFrom([]int{3, 2, 3, 4}).Draw(t, "objectives"), true
	if method == run.MethodAugmecon2 && objectives > 2 { // its outer loops visit every whole value
		objectives, large = 3, false
	}
	if method == run.MethodGPBAA { // each of its loops bisects a range of millions
		large = objectives == 2
	}
	integer := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "n")) }
	m := &model.Model{}
	anchor := make([]float64, rapid.IntRange(2, 5).Draw(t, "variables")) // most rows let it pass
	for j := range anchor {
		low := integer(-2, 0)
		m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", j), Lower: low, Upper: low + integer(1, 3), Integer: true})
		anchor[j] = low + integer(0, 1)
	}
	// linear returns terms, and their value at the anchor times divisor.
	linear := func() (terms []model.Term, atAnchor, divisor float64) {
		base := 0.0
		divisor = rapid.SampledFrom([]float64{1, 1, 10, 1000}).Draw(t, "divisor")
		if large {
			base = rapid.SampledFrom([]float64{0, 0, 1e4, 5e6}).Draw(t, "base")
		}
		for j := range anchor {
			c := base*integer(-1, 2) + integer(-9, 9)
			terms = append(terms, model.Term{Variable: j, Coefficient: c / divisor})
			atAnchor += c * anchor[j]
		}
		return terms, atAnchor, divisor
	}
	for k := range objectives {
		terms, _, _ := linear()
		sense := rapid.SampledFrom([]model.Sense{model.Maximize, model.Minimize}).Draw(t, "sense")
		m.Objectives = append(m.Objectives, model.Objective{Name: fmt.Sprint("z", k), Sense: sense, Terms: terms, Constant: integer(-50, 50) / 10})
	}
	for range rapid.IntRange(0, 3).Draw(t, "rows") {
		terms, atAnchor, divisor := linear()
		c := model.Constraint{Terms: terms, Lower: (atAnchor - integer(0, 9)) / divisor, Upper: (atAnchor + integer(-1, 9)) / divisor}
		switch integer(0, 4) {
		case 0, 1:
			c.Lower = math.Inf(-1)
		case 2:
			c.Upper = math.Inf(1)
		case 3:
			c.Lower = c.Upper
		}
		m.Constraints = append(m.Constraints, c)
	}
	var text strings.Builder
	if err := format.WriteLP(&text, m); err == nil {
		t.Log(text.String())
	}
	return m
}

func expectSolutions(t failer, m *model.Model, result *run.Result) {
	t.Helper()
	for _, p := range result.Points {
		x := make([]float64, len(m.Variables))
		for j, v := range m.Variables {
			if x[j] = p.Variables[v.Name]; x[j] < v.Lower || x[j] > v.Upper || x[j] != math.Trunc(x[j]) {
				t.Fatalf("%s = %v", v.Name, x[j])
			}
		}
		if z, feasible := fixture.Evaluate(m, x); !feasible || !slices.Equal(z, p.Objectives) {
			t.Fatalf("%v has the values %v and feasible = %v, not %v", p.Variables, z, feasible, p.Objectives)
		}
	}
}

func TestWholeFrontsMatchEnumeration(t *testing.T) {
	t.Parallel()
	eachMethodAndSolver(t, func(t *testing.T, options run.Options) {
		rapid.Check(t, func(t *rapid.T) {
			m := drawModel(t, options.Method)
			options.Primary = rapid.SampledFrom(m.Objectives).Draw(t, "primary").Name
			options.Threads = rapid.IntRange(1, 4).Draw(t, "threads")
			front, status := fixture.Enumerate(m), run.Complete
			if front == nil {
				status = run.Infeasible
			}
			result := solve(t, m, options)
			expectFront(t, result, status, front)
			expectSolutions(t, m, result)
		})
	})
}

// Each row's sum flows through two continuous variables, which changes no outcome.
func TestContinuousVariablesInRowsKeepTheFrontExact(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, run.MethodBoxes)
		front := fixture.Enumerate(m)
		for i, c := range m.Constraints {
			if slices.ContainsFunc(c.Terms, func(t model.Term) bool { return math.Abs(t.Coefficient) > 100 }) {
				continue // beyond what the flows can carry
			}
			in, out := len(m.Variables), len(m.Variables)+1
			m.Variables = append(m.Variables,
				model.Variable{Name: fmt.Sprint("in", i), Upper: math.Inf(1)}, model.Variable{Name: fmt.Sprint("out", i), Upper: 1000})
			m.Constraints[i].Terms = []model.Term{{Variable: in, Coefficient: 3}, {Variable: out, Coefficient: -7}}
			m.Constraints = append(m.Constraints, model.Constraint{
				Terms: append(c.Terms, model.Term{Variable: in, Coefficient: -3}, model.Term{Variable: out, Coefficient: 7}),
			})
		}
		status := run.Complete
		if front == nil {
			status = run.Infeasible
		}
		expectFront(t, solve(t, m, run.Options{}), status, front)
	})
}

func TestRepresentationsAreOnTheFront(t *testing.T) {
	t.Parallel()
	for _, m := range All {
		for _, request := range m.Takes {
			if !slices.Contains([]string{"coverage", "uniformity", "cardinality", "points"}, request) {
				continue
			}
			t.Run(m.Name+"/"+request, func(t *testing.T) {
				rapid.Check(t, func(t *rapid.T) { checkRepresentation(t, m.Name, request) })
			})
		}
	}
}

func checkRepresentation(t *rapid.T, method, request string) {
	m, amount := drawModel(t, method), rapid.IntRange(1, 8).Draw(t, "amount")
	options := run.Options{Method: method, Nadir: run.NadirWorst}
	switch numbers := (run.Numbers{float64(amount)}); request {
	case "coverage":
		options.Coverage = numbers
	case "uniformity":
		options.Uniformity = numbers
	case "cardinality":
		options.Cardinality = numbers
	case "points":
		options.Points = amount
	}
	front, result := fixture.Enumerate(m), solve(t, m, options)
	switch {
	case front == nil:
		expectFront(t, result, run.Infeasible, nil)
	case result.Status == run.Complete:
		expectFront(t, result, run.Complete, front)
	default:
		expectSubset(t, result, run.Representation, front)
	}
	if got := len(result.Points); request == "points" && got != min(amount, len(front)) || got == 0 && front != nil {
		t.Fatalf("%d points of %d", got, len(front))
	}
}

func TestWithinGivesThatPartOfTheWholeFront(t *testing.T) {
	t.Parallel()
	eachMethod(t, func(t *testing.T, options run.Options) {
		rapid.Check(t, func(t *rapid.T) {
			m := drawModel(t, options.Method)
			front := fixture.Enumerate(m)
			if front == nil {
				t.Skip("infeasible")
			}
			inside := slices.Clone(front)
			options.Within = nil
			for range rapid.IntRange(1, 3).Draw(t, "ranges") {
				k := rapid.IntRange(0, len(m.Objectives)-1).Draw(t, "objective")
				end := rapid.SampledFrom(front).Draw(t, "end")[k] + rapid.SampledFrom([]float64{0, 0, 0.5, -0.5}).Draw(t, "shift")
				r := run.Range{Objective: m.Objectives[k].Name, Min: &end}
				if rapid.Bool().Draw(t, "upper") {
					r.Min, r.Max = nil, &end
				}
				options.Within = append(options.Within, r)
				inside = slices.DeleteFunc(inside, func(z []float64) bool { return r.Min != nil && z[k] < end || r.Max != nil && z[k] > end })
			}
			expectFront(t, solve(t, m, options), run.Representation, inside)
		})
	})
}
