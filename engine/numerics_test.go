package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

var endless = math.Inf(1)

// eachSeed runs a property on so many seeds, or on 20 times as many in a long run.
func eachSeed(t *testing.T, count uint64, property func(t *testing.T, d dice)) {
	t.Helper()
	if os.Getenv("PARETOSCOPE_LONG") != "" {
		count *= 20
	}
	for seed := range count {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { property(t, dice{rand.New(rand.NewPCG(seed, 12)), seed}) })
	}
}

// dice draw the parts of a random model.
type dice struct {
	*rand.Rand
	seed uint64
}

func (d dice) between(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }

// terms draws a coefficient for each of the first n variables.
func (d dice) terms(n, low, high int) (terms []model.Term) {
	for j := range n {
		if c := d.between(low, high); c != 0 {
			terms = append(terms, model.Term{Variable: j, Coefficient: c})
		}
	}
	return terms
}

// solver takes HiGHS alone for every other seed.
func (d dice) solver() run.Options {
	if d.seed%2 == 1 {
		return run.Options{Solver: run.SolverHiGHS}
	}
	return run.Options{}
}

func addVariable(m *model.Model, lower, upper float64, integer bool) int {
	m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", len(m.Variables)), Lower: lower, Upper: upper, Integer: integer})
	return len(m.Variables) - 1
}

func addRow(m *model.Model, lower, upper float64, terms ...model.Term) {
	m.Constraints = append(m.Constraints, model.Constraint{Terms: terms, Lower: lower, Upper: upper})
}

func addObjective(m *model.Model, sense model.Sense, terms ...model.Term) {
	m.Objectives = append(m.Objectives, model.Objective{Name: fmt.Sprint("z", len(m.Objectives)), Sense: sense, Terms: terms})
}

func times(c float64, j int) model.Term { return model.Term{Variable: j, Coefficient: c} }

func sumAt(terms []model.Term, x []float64) (sum float64) {
	for _, t := range terms {
		sum += t.Coefficient * x[t.Variable]
	}
	return sum
}

// eachAssignment visits every whole value of the first n variables.
func eachAssignment(m *model.Model, n int, visit func(x []float64)) {
	x := make([]float64, len(m.Variables))
	var set func(j int)
	set = func(j int) {
		if j == n {
			visit(x)
			return
		}
		for x[j] = m.Variables[j].Lower; x[j] <= m.Variables[j].Upper; x[j]++ {
			set(j + 1)
		}
	}
	set(0)
}

// asGood reports whether a is as good as b in every objective.
func asGood(m *model.Model, a, b []float64) bool {
	for k, o := range m.Objectives {
		if o.Sense.Sign()*(a[k]-b[k]) < -1e-9 {
			return false
		}
	}
	return true
}

// nonDominated returns the sorted front of some outcomes.
func nonDominated(m *model.Model, outcomes [][]float64) (front [][]float64) {
	for _, z := range outcomes {
		if !slices.ContainsFunc(front, func(y []float64) bool { return asGood(m, y, z) }) {
			front = append(slices.DeleteFunc(front, func(y []float64) bool { return asGood(m, z, y) }), z)
		}
	}
	slices.SortFunc(front, slices.Compare)
	return front
}

func readModel(t *testing.T, text string) *model.Model {
	t.Helper()
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return reading.Model
}

// spelled prints a model for a failing test.
func spelled(m *model.Model) string {
	var b strings.Builder
	sum := func(terms []model.Term) {
		for _, t := range terms {
			fmt.Fprintf(&b, " %+v %s", t.Coefficient, m.Variables[t.Variable].Name)
		}
	}
	for _, o := range m.Objectives {
		fmt.Fprintf(&b, "\n%s %s: %v", o.Sense, o.Name, o.Constant)
		sum(o.Terms)
	}
	b.WriteString("\nst")
	for _, c := range m.Constraints {
		fmt.Fprintf(&b, "\n %v <=", c.Lower)
		sum(c.Terms)
		fmt.Fprintf(&b, " <= %v", c.Upper)
	}
	b.WriteString("\nbounds")
	var integers []string
	for _, v := range m.Variables {
		if fmt.Fprintf(&b, "\n %v <= %s <= %v", v.Lower, v.Name, v.Upper); v.Integer {
			integers = append(integers, v.Name)
		}
	}
	return b.String() + "\ninteger " + strings.Join(integers, " ")
}

// solveModel returns the result with its points in order.
func solveModel(t *testing.T, m *model.Model, options run.Options) (*run.Result, [][]float64) {
	t.Helper()
	options.Threads, options.TimeLimit = 1, run.Duration(time.Minute)
	result, err := engine.Solve(t.Context(), m, options, nil)
	if err != nil {
		t.Fatal(err, spelled(m))
	}
	var points [][]float64
	for _, p := range result.Points {
		points = append(points, p.Objectives)
	}
	slices.SortFunc(points, slices.Compare)
	return result, points
}

func samePoints(a, b [][]float64, tolerance float64) bool {
	return slices.EqualFunc(a, b, func(p, q []float64) bool {
		return slices.EqualFunc(p, q, func(u, v float64) bool { return math.Abs(u-v) <= tolerance*max(1, math.Abs(v)) })
	})
}

// expectWholeFront holds a run to a known front, which is empty if the model is infeasible.
func expectWholeFront(t *testing.T, m *model.Model, options run.Options, want [][]float64) *run.Result {
	t.Helper()
	result, got := solveModel(t, m, options)
	status := run.Complete
	if len(want) == 0 {
		status = run.Infeasible
	}
	if result.Status != status || !samePoints(got, want, 1e-13) {
		t.Fatalf("%s (%s)\n got %v\nwant %v%s", result.Status, result.Message, got, want, spelled(m))
	}
	return result
}

// printed returns x as a tool that writes so many digits leaves it.
func printed(x float64, digits int) float64 {
	y, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return y
}

// rescaleRow and rescaleObjective pass every number through f.
func rescaleRow(c *model.Constraint, f func(float64) float64) {
	c.Terms, c.Lower, c.Upper = rescaled(c.Terms, f), f(c.Lower), f(c.Upper)
}

func rescaleObjective(o *model.Objective, f func(float64) float64) {
	o.Terms, o.Constant = rescaled(o.Terms, f), f(o.Constant)
}

func rescaled(terms []model.Term, f func(float64) float64) []model.Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Coefficient = f(terms[i].Coefficient)
	}
	return terms
}
