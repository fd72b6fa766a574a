package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// tightModel draws a pure-integer model whose rows all pass through one solution,
// so that the least error in a number changes what is feasible.
func (d dice) tightModel() *model.Model {
	m, n := new(model.Model), 4+d.IntN(2)
	x := make([]float64, n)
	for j := range x {
		addVariable(m, 0, 2, true)
		x[j] = d.between(0, 2)
	}
	for i := range 1 + d.IntN(3) {
		terms := d.terms(n, -2, []int{3, 9, 400}[d.IntN(3)])
		if at := sumAt(terms, x); i == 0 && d.IntN(3) == 0 {
			addRow(m, at, at, terms...)
		} else if d.IntN(4) == 0 {
			addRow(m, at, endless, terms...)
		} else {
			addRow(m, -endless, at, terms...)
		}
	}
	addObjective(m, model.Maximize, d.terms(n, 1, 60)...)
	addObjective(m, model.Minimize, d.terms(n, -3, 20)...)
	m.Objectives[0].Constant = d.between(0, 50)
	return m
}

// factor draws a fraction that is printed at 12 to 17 digits, or a power of ten.
func (d dice) factor() (exact float64, apply func(float64) float64) {
	if d.IntN(3) == 0 {
		exact = math.Pow10(d.IntN(19) - 9)
		return exact, func(v float64) float64 { return v * exact }
	}
	exact, digits := d.between(1, 40)/d.between(3, 99), 12+d.IntN(6)
	return exact, func(v float64) float64 { return printed(v*exact, digits) }
}

// rescale multiplies every row and objective of m by a factor of its own, and the front with them.
func (d dice) rescale(m *model.Model, front [][]float64) {
	for i := range m.Constraints {
		_, apply := d.factor()
		rescaleRow(&m.Constraints[i], apply)
	}
	for k := range m.Objectives {
		exact, apply := d.factor()
		rescaleObjective(&m.Objectives[k], apply)
		for _, z := range front {
			z[k] *= exact
		}
	}
}

func TestNumericsFactorsLeaveTheFrontAlone(t *testing.T) {
	eachSeed(t, 60, func(t *testing.T, d dice) {
		m := d.tightModel()
		front := fixture.Enumerate(m)
		d.rescale(m, front)
		expectWholeFront(t, m, d.solver(), front)
	})
}

// No fraction explains these rows, so only the shared tolerance keeps their tight solutions.
func TestNumericsIrrationalFactorsLeaveTheRowsAlone(t *testing.T) {
	eachSeed(t, 20, func(t *testing.T, d dice) {
		m := d.tightModel()
		front := fixture.Enumerate(m)
		for i := range m.Constraints {
			factor, digits := math.Exp(10*d.Float64()-5), 14+d.IntN(4)
			rescaleRow(&m.Constraints[i], func(v float64) float64 { return printed(v*factor, digits) })
		}
		expectWholeFront(t, m, run.Options{}, front)
	})
}

func TestNumericsAFixedColumnIsAConstant(t *testing.T) {
	eachSeed(t, 30, func(t *testing.T, d dice) {
		m := d.tightModel()
		front := fixture.Enumerate(m)
		value := []float64{1, 1, 0.25, -8}[d.IntN(4)]
		j := addVariable(m, value, value, value != 0.25 && d.IntN(2) == 0)
		for i := range m.Constraints {
			c, moved := &m.Constraints[i], d.between(1, 99)/4
			c.Terms, c.Lower, c.Upper = append(c.Terms, times(moved/value, j)), c.Lower+moved, c.Upper+moved
		}
		o := &m.Objectives[0]
		o.Terms, o.Constant = append(o.Terms, times(o.Constant/value, j)), 0
		if d.IntN(3) == 0 && !m.Variables[j].Integer { // as older Pyomo fixes it
			m.Variables[j].Lower, m.Variables[j].Upper = -endless, endless
			addRow(m, value, value, times(1, j))
		}
		result := expectWholeFront(t, m, run.Options{}, front)
		if got := result.Points[0].Variables[m.Variables[j].Name]; got != value || result.Stats.Solvers["highs"] > 0 {
			t.Errorf("the fixed variable is %v, and the solvers are %v", got, result.Stats.Solvers)
		}
	})
}

// A budget in cents is spent on items and on two continuous amounts that must reach
// a floor. The budget is one cent off what some choice needs, or exactly that.
func TestNumericsNoToleranceHidesACent(t *testing.T) {
	eachSeed(t, 40, func(t *testing.T, d dice) {
		const n = 6
		m, scale := new(model.Model), math.Pow10(2+d.IntN(8))
		var cents []model.Term
		chosen := make([]float64, n)
		for j := range chosen {
			addVariable(m, 0, 1, true)
			cents, chosen[j] = append(cents, times(d.between(2, 9)*scale*100+d.between(0, 2), j)), d.between(0, 1)
		}
		addObjective(m, model.Maximize, d.terms(n, 1, 30)...)
		addObjective(m, model.Minimize, d.terms(n, 1, 9)...)
		floor := d.between(0, 3) * scale
		budget := sumAt(cents, chosen) + 100*floor + d.between(-1, 1)
		var outcomes [][]float64
		eachAssignment(m, n, func(x []float64) {
			if sumAt(cents, x)+100*floor <= budget {
				outcomes = append(outcomes, []float64{sumAt(m.Objectives[0].Terms, x), sumAt(m.Objectives[1].Terms, x)})
			}
		})
		cost := rescaled(cents, func(v float64) float64 { return v / 100 })
		a, b := addVariable(m, 0, endless, false), addVariable(m, 0, endless, false)
		addRow(m, floor, endless, times(1, a), times(1, b))
		if d.IntN(2) == 0 {
			addRow(m, -endless, budget/100, append(cost, times(1, a), times(2, b))...)
		} else {
			spend := addVariable(m, 0, budget/100, false)
			addRow(m, 0, 0, append(cost, times(1, a), times(2, b), times(-1, spend))...)
		}
		expectWholeFront(t, m, run.Options{}, nonDominated(m, outcomes))
	})
}

func TestNumericsLiteralTakesEveryDigit(t *testing.T) {
	for _, row := range []string{"0.666666666667 x + 0.666666666667 y <= 2", "0.30000000000000004 x + 0.7000000000000001 y <= 0.9"} {
		m := readModel(t, "max a: x + y\nmax b: y\nst\n"+row+"\nbounds\nx <= 5\ny <= 5\ninteger x y")
		literal := expectWholeFront(t, m, run.Options{Literal: true}, fixture.Enumerate(m))
		meant, points := solveModel(t, m, run.Options{})
		if strings.Contains(literal.Message, "noise") || strings.Count(meant.Message, "rounding noise") != 1 ||
			!slices.ContainsFunc(points, func(z []float64) bool { return z[0] == 3 }) {
			t.Errorf("%s: %v with the message %q, and %q if literal", row, points, meant.Message, literal.Message)
		}
	}
}

// Coefficients of up to 13 digits differ only in their last ones, and each row passes through a solution or just by it.
func TestNumericsNearTiesInRows(t *testing.T) {
	eachSeed(t, 20, func(t *testing.T, d dice) {
		m, n := new(model.Model), 6+d.IntN(3)
		x := make([]float64, n)
		for j := range x {
			addVariable(m, 0, float64(1+j/6), true)
			x[j] = d.between(0, 1)
		}
		for range 1 + d.IntN(3) {
			scale, last := math.Pow10(6+d.IntN(6)), []int{2, 40, 5000}[d.IntN(3)]
			terms := rescaled(d.terms(n, -3, 12), func(c float64) float64 { return c*scale + d.between(0, last) })
			at := sumAt(terms, x)
			addRow(m, []float64{at, at - 3*scale, -endless, -endless}[d.IntN(4)], at+d.between(0, 1), terms...)
		}
		addObjective(m, model.Maximize, d.terms(n, 1, 60)...)
		addObjective(m, model.Minimize, d.terms(n, 1, 20)...)
		expectWholeFront(t, m, run.Options{Solver: run.SolverHiGHS}, fixture.Enumerate(m))
	})
}
