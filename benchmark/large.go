package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// largeModels begins with two that are beyond the dense solver: one by its size,
// which reductions bring within reach, and one by its continuous variables.
func largeModels() error {
	header("Model", "Variables", "Rows", "Status", "Points", "Solves", "By HiGHS", "Time", "Proven bound")
	for _, test := range []struct {
		name  string
		model *model.Model
	}{
		{"assignment, 82 × 82, three objectives", assignment(82, 3)},
		{"facility location, 20 × 100, continuous flows, two objectives", facilityLocation(20, 100)},
		{"assignment, 65 × 65, three objectives", assignment(65, 3)},
		{"candidates, value against a risk of 1 to 10, one budget", candidates(20_000)},
	} {
		t, err := measure(test.model, run.Options{Points: 10, Normalize: true, TimeLimit: run.Duration(5 * time.Minute)})
		if err != nil {
			return err
		}
		bound := "none"
		if t.Quality != nil && t.Quality.Bound != nil {
			bound = fmt.Sprintf("%.1f%% of the range", 100**t.Quality.Bound)
		}
		row(test.name, len(test.model.Variables), len(test.model.Constraints), t.Status, len(t.Points), t.Stats.Solves, t.Stats.Solvers["highs"], duration(t.seconds), bound)
	}
	return nil
}

// A builder makes a model with costs to minimise.
type builder struct {
	model.Model
	random *rand.Rand
}

func newBuilder(objectives int) *builder {
	b := &builder{random: rand.New(rand.NewPCG(1, 2))}
	for k := range objectives {
		b.Objectives = append(b.Objectives, model.Objective{Name: fmt.Sprint("cost", k+1), Sense: model.Minimize})
	}
	return b
}

// add adds a variable from 0 to 1 with a cost in each objective.
func (b *builder) add(integer bool, cost func(k int) float64) int {
	j := len(b.Variables)
	b.Variables = append(b.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: 1, Integer: integer})
	for k := range b.Objectives {
		b.Objectives[k].Terms = append(b.Objectives[k].Terms, model.Term{Variable: j, Coefficient: cost(k)})
	}
	return j
}

func (b *builder) between(low, high int) float64 { return float64(low + b.random.IntN(high-low+1)) }

// candidates is the model of a long spreadsheet, whose budget is a fifth of its costs.
func candidates(n int) *model.Model {
	b := newBuilder(2)
	budget := model.Constraint{Lower: math.Inf(-1)}
	for range n {
		cost := b.between(50, 5000)
		j := b.add(true, func(k int) float64 {
			return []float64{-math.Round(cost * b.between(30, 250) / 100), b.between(1, 10)}[k]
		})
		budget.Terms, budget.Upper = append(budget.Terms, model.Term{Variable: j, Coefficient: cost}), budget.Upper+cost/5
	}
	budget.Upper = math.Round(budget.Upper)
	b.Constraints = append(b.Constraints, budget)
	return &b.Model
}

func assignment(n, objectives int) *model.Model {
	b := newBuilder(objectives)
	b.Constraints = make([]model.Constraint, 2*n)
	for cell := range n * n {
		j := b.add(true, func(int) float64 { return b.between(1, 100) })
		for _, i := range []int{cell / n, n + cell%n} {
			b.Constraints[i] = model.Constraint{Terms: append(b.Constraints[i].Terms, model.Term{Variable: j, Coefficient: 1}), Lower: 1, Upper: 1}
		}
	}
	return &b.Model
}

// facilityLocation opens sites of limited capacity, and splits each customer's
// demand among them. Each site has its own rate per distance in each objective.
func facilityLocation(sites, customers int) *model.Model {
	b := newBuilder(2)
	type place struct{ x, y, demand float64 }
	places := make([]place, customers)
	for i := range places {
		places[i] = place{b.between(0, 100), b.between(0, 100), b.between(5, 35)}
		b.Constraints = append(b.Constraints, model.Constraint{Lower: 1, Upper: 1})
	}
	for range sites {
		x, y, rates := b.between(0, 100), b.between(0, 100), []float64{b.between(5, 15), b.between(5, 15)}
		open := b.add(true, func(int) float64 { return b.between(200, 2000) })
		capacity := model.Constraint{Terms: []model.Term{{Variable: open, Coefficient: -b.between(200, 500)}}, Lower: math.Inf(-1)}
		for i, p := range places {
			j := b.add(false, func(k int) float64 { return math.Round(math.Hypot(p.x-x, p.y-y) * p.demand * rates[k] / 100) })
			b.Constraints[i].Terms = append(b.Constraints[i].Terms, model.Term{Variable: j, Coefficient: 1})
			capacity.Terms = append(capacity.Terms, model.Term{Variable: j, Coefficient: p.demand})
			b.Constraints = append(b.Constraints, model.Constraint{
				Terms: []model.Term{{Variable: j, Coefficient: 1}, {Variable: open, Coefficient: -1}}, Lower: math.Inf(-1),
			})
		}
		b.Constraints = append(b.Constraints, capacity)
	}
	return &b.Model
}
