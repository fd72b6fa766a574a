package heuristic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/internal/solver/portfolio"
	"paretoscope/engine/model"
	"paretoscope/internal/test/fixture"
)

// sets draws columns that each take a few rows, after one for each row alone. Every row
// is taken at least once, and at most upper times.
func sets(seed uint64, upper float64) *model.Model {
	const rows, columns = 6, 17
	random := rand.New(rand.NewPCG(seed, 1))
	m := &model.Model{
		Objectives:  []model.Objective{{Name: "a", Sense: model.Minimize}, {Name: "b", Sense: model.Minimize}},
		Constraints: slices.Repeat([]model.Constraint{{Lower: 1, Upper: upper}}, rows),
	}
	for j := range columns {
		m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: 1, Integer: true})
		taken := []int{j}
		if j >= rows {
			taken = random.Perm(rows)[:1+random.IntN(2)]
		}
		for _, i := range taken {
			m.Constraints[i].Terms = append(m.Constraints[i].Terms, model.Term{Variable: j, Coefficient: 1})
		}
		first := 1 + random.IntN(40*len(taken))
		for k, cost := range []int{first, 40*len(taken) - first + 1 + random.IntN(10)} {
			m.Objectives[k].Terms = append(m.Objectives[k].Terms, model.Term{Variable: j, Coefficient: float64(cost)})
		}
	}
	return m
}

// expectFront takes turns of some operators, from the solution of the first columns, until the
// candidates hold a share of the front. No weighted sum is best at most of its points.
func expectFront(t *testing.T, m *model.Model, share float64, turns int, operators ...operator) {
	t.Helper()
	p := program.CompileWith(m, program.Options{})
	floor, ceiling := []float64{math.Inf(-1), math.Inf(-1)}, []float64{math.Inf(1), math.Inf(1)}
	d, err := driver.New(t.Context(), p, driver.Config{Threads: 1, Floor: floor, Cap: ceiling, Solvers: func(p *solver.Problem) (func() solver.Solver, error) {
		f, err := portfolio.New(p, portfolio.Config{})
		return f.Solver, err
	}})
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	start := make([]float64, len(m.Variables))
	for j := range m.Constraints {
		start[j] = 1
	}
	d.Offer(start)

	s, front := newShared(d, highs.Config{}, floor).searcher(t.Context(), 0), fixture.Enumerate(m)
	found := 0
	for turn := 0; turn < turns && float64(found) < share*float64(len(front)); turn++ {
		s.look()
		if !operators[turn%len(operators)](s, s.weights(turn)) {
			t.Fatal("an operator does not suit the model")
		}
		found = len(slices.DeleteFunc(d.Solutions(false), func(p *driver.Point) bool {
			return !slices.ContainsFunc(front, func(z []float64) bool { return slices.Equal(z, d.UserValues(p)) })
		}))
	}
	if len(front) < 15 || float64(found) < share*float64(len(front)) {
		t.Errorf("found %d of %d points", found, len(front))
	}
}

func TestWalksFindMostOfTheFrontOfACover(t *testing.T) {
	for seed := range uint64(3) {
		expectFront(t, sets(seed, math.Inf(1)), 0.75, 40, (*searcher).walk)
	}
}

func TestExchangesFindMostOfTheFrontOfAPartition(t *testing.T) {
	for seed := range uint64(3) {
		expectFront(t, sets(seed, 1), 0.9, 10_000, (*searcher).improve, (*searcher).fill)
	}
}
