package engine_test

import (
	"math"
	"slices"
	"testing"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// meets reports whether x is a solution.
func meets(m *model.Model, x []float64) bool {
	const slight = 1e-9
	for j, v := range m.Variables {
		if x[j] < v.Lower-slight || x[j] > v.Upper+slight {
			return false
		}
	}
	return !slices.ContainsFunc(m.Constraints, func(c model.Constraint) bool {
		sum := sumAt(c.Terms, x)
		return sum < c.Lower-slight || sum > c.Upper+slight
	})
}

func outcomeAt(m *model.Model, x []float64) (z []float64) {
	for _, o := range m.Objectives {
		z = append(z, o.Constant+sumAt(o.Terms, x))
	}
	return z
}

// expectSolutions checks that each point's variables are a solution with its values.
func expectSolutions(t *testing.T, m *model.Model, result *run.Result) {
	t.Helper()
	for _, p := range result.Points {
		x := make([]float64, len(m.Variables))
		for j, v := range m.Variables {
			x[j] = p.Variables[v.Name]
		}
		if !meets(m, x) || !samePoints([][]float64{outcomeAt(m, x)}, [][]float64{p.Objectives}, 1e-9) {
			t.Fatalf("%v is no solution with the values %v%s", p.Variables, p.Objectives, spelled(m))
		}
	}
}

// sparseMixedModel draws two binaries and three continuous variables, with any signs.
func (d dice) sparseMixedModel() *model.Model {
	m := new(model.Model)
	for j := range 5 {
		addVariable(m, 0, float64(1+j/2), j < 2)
	}
	draw := func(share int) (terms []model.Term) {
		for j := range 5 {
			if j < 2 || d.IntN(100) < share {
				terms = append(terms, times([]float64{-2, -1, -1, 1, 1, 1, 2, 3}[d.IntN(8)], j))
			}
		}
		return terms
	}
	for range 1 + d.IntN(3) {
		limit := d.between(-2, 4) / 2
		addRow(m, limit, limit+[]float64{0, 1, endless, endless, endless}[d.IntN(5)], draw(60)...)
	}
	addObjective(m, model.Minimize, draw(40)...)
	addObjective(m, model.Minimize, draw(40)...)
	return m
}

// Whenever continuous variables are taken for whole, no solution on a fine grid may escape the front.
func TestNumericsRoundingLosesNoPoint(t *testing.T) {
	const steps = 12
	claimed := 0
	eachSeed(t, 400, func(t *testing.T, d dice) {
		m := d.sparseMixedModel()
		if !program.Compile(m).Exact() {
			return
		}
		claimed++
		result, front := solveModel(t, m, run.Options{})
		expectSolutions(t, m, result)
		grid := &model.Model{Variables: slices.Clone(m.Variables)}
		for j := 2; j < 5; j++ {
			grid.Variables[j].Upper *= steps
		}
		x := make([]float64, 5)
		eachAssignment(grid, 5, func(at []float64) {
			x[0], x[1], x[2], x[3], x[4] = at[0], at[1], at[2]/steps, at[3]/steps, at[4]/steps
			if !meets(m, x) {
				return
			}
			if z := outcomeAt(m, x); !slices.ContainsFunc(front, func(y []float64) bool { return asGood(m, y, z) }) {
				t.Fatalf("%s: %v at %v escapes %v%s", result.Status, z, x, front, spelled(m))
			}
		})
	})
	if claimed < 40 {
		t.Errorf("only %d models were found to be whole", claimed)
	}
}

// Jobs share a machine in any order, with big Ms between their start times. The
// objectives are the weighted sum of their ends, through a total, and the greatest lateness.
func TestNumericsSchedulesAreWhole(t *testing.T) {
	eachSeed(t, 8, func(t *testing.T, d dice) {
		const jobs, big = 4, 200
		m, unit := new(model.Model), []float64{1, 0.25, 0.1}[d.IntN(3)]
		var takes, due, release, weight [jobs]float64
		var ends []model.Term
		for j := range jobs {
			takes[j], due[j], release[j], weight[j] = d.between(1, 20)*unit, d.between(5, 40)*unit, d.between(0, 8)*unit, d.between(1, 5)
			addVariable(m, release[j], endless, false)
		}
		late, total := addVariable(m, 0, endless, false), addVariable(m, 0, endless, false)
		for j := range jobs {
			end := addVariable(m, 0, endless, false)
			addRow(m, takes[j], takes[j], times(1, end), times(-1, j))
			addRow(m, -due[j], endless, times(1, late), times(-1, end))
			ends = append(ends, times(weight[j], end))
			for i := range j {
				first := addVariable(m, 0, 1, true)
				addRow(m, takes[i]-big, endless, times(1, j), times(-1, i), times(-big, first))
				addRow(m, takes[j], endless, times(1, i), times(-1, j), times(big, first))
			}
		}
		addRow(m, 0, 0, append(ends, times(-1, total))...)
		addObjective(m, model.Minimize, times(1, total))
		addObjective(m, model.Minimize, times(1, late))

		var outcomes [][]float64
		var extend func(done []int, now, sum, worst float64)
		extend = func(done []int, now, sum, worst float64) {
			if len(done) == jobs {
				outcomes = append(outcomes, []float64{sum, worst})
			}
			for j := range jobs {
				if end := max(now, release[j]) + takes[j]; !slices.Contains(done, j) {
					extend(append(slices.Clip(done), j), end, sum+weight[j]*end, max(worst, end-due[j]))
				}
			}
		}
		extend(nil, 0, 0, 0)
		expectSolutions(t, m, expectWholeFront(t, m, d.solver(), nonDominated(m, outcomes)))
	})
}

// One objective sums deviations that equations define, and the other is the worst of absolute ones.
func TestNumericsDeviationsAreWhole(t *testing.T) {
	eachSeed(t, 10, func(t *testing.T, d dice) {
		const n = 6
		m := new(model.Model)
		for range n {
			addVariable(m, 0, 1, true)
		}
		var sums [4][]model.Term
		var targets [4]float64
		var deviations []model.Term
		worst := addVariable(m, 0, endless, false)
		for g := range sums {
			sums[g], targets[g] = slices.Clip(d.terms(n, 0, 300)), d.between(600, 1800)/2
			over := addVariable(m, 0, endless, false)
			if g < 2 {
				under := addVariable(m, 0, endless, false)
				addRow(m, targets[g], targets[g], append(sums[g], times(-1, over), times(1, under))...)
				deviations = append(deviations, times(1, over), times(3, under))
				continue
			}
			addRow(m, -endless, targets[g], append(sums[g], times(-1, over))...)
			addRow(m, targets[g], endless, append(sums[g], times(1, over))...)
			addRow(m, 0, endless, times(3, worst), times(-1, over))
		}
		addObjective(m, model.Minimize, deviations...)
		addObjective(m, model.Minimize, times(1, worst))
		var outcomes [][]float64
		eachAssignment(m, n, func(x []float64) {
			off := func(g int) float64 { return sumAt(sums[g], x) - targets[g] }
			outcomes = append(outcomes, []float64{max(off(0), -3*off(0)) + max(off(1), -3*off(1)), max(math.Abs(off(2)), math.Abs(off(3))) / 3})
		})
		expectSolutions(t, m, expectWholeFront(t, m, d.solver(), nonDominated(m, outcomes)))
	})
}

// Cents are too fine a unit for worst cases of many millions, but the front is still known to be finite.
func TestNumericsWorstCasesInCentsLoseNoPoint(t *testing.T) {
	eachSeed(t, 3, func(t *testing.T, d dice) {
		const n, need = 8, 3e7
		m := new(model.Model)
		for range n {
			addVariable(m, 0, 1, true)
		}
		cost, shortfall := addVariable(m, 0, endless, false), addVariable(m, 0, endless, false)
		var sums [4][]model.Term
		for g := range sums {
			sums[g] = slices.Clip(rescaled(d.terms(n, 1e7, 9e8), func(cents float64) float64 { return cents / 100 }))
			if g < 2 {
				addRow(m, -endless, 0, append(sums[g], times(-1, cost))...)
			} else {
				addRow(m, need, endless, append(sums[g], times(1, shortfall))...)
			}
		}
		addObjective(m, model.Minimize, times(1, cost))
		addObjective(m, model.Minimize, times(1, shortfall))
		var outcomes [][]float64
		eachAssignment(m, n, func(x []float64) {
			outcomes = append(outcomes, []float64{max(sumAt(sums[0], x), sumAt(sums[1], x)), max(0, need-sumAt(sums[2], x), need-sumAt(sums[3], x))})
		})
		result, got := solveModel(t, m, run.Options{})
		if want := nonDominated(m, outcomes); !result.Status.Succeeded() || !samePoints(got, want, 1e-12) {
			t.Errorf("%s (%s)\n got %v\nwant %v", result.Status, result.Message, got, want)
		}
	})
}
