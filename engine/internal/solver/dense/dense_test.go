package dense

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/internal/solver"
)

// knapsack has n binary columns, one row and two objectives.
func knapsack(random *rand.Rand, n int) *solver.Problem {
	linear := func() solver.Linear {
		f := solver.Linear{Whole: true}
		for j := range int32(n) {
			f.Columns, f.Values = append(f.Columns, j), append(f.Values, float64(1+random.IntN(100)))
		}
		return f
	}
	return &solver.Problem{
		Lower: make([]float64, n), Upper: slices.Repeat([]float64{1}, n), Integer: slices.Repeat([]bool{true}, n),
		Rows:       []solver.Row{{Linear: linear(), Lower: math.Inf(-1), Upper: float64(25 * n)}},
		Objectives: []solver.Linear{linear(), linear()},
	}
}

func firstGiven(second float64) *solver.Query {
	return &solver.Query{Goals: [][]float64{{1, 0}}, Lower: []float64{math.Inf(-1), second}, Ceiling: []float64{math.Inf(1), math.Inf(1)}}
}

// The safety argument says that no answer depends on the tableau. So spoil it.
func TestASpoiltTableauNeverGivesAWrongAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	answered, doubts := 0, 0
	for round := range 2000 {
		p := knapsack(random, 4+random.IntN(10))
		model, q := New(p), firstGiven(float64(random.IntN(40*len(p.Lower))))
		s := model.Solver()
		if round%2 == 0 {
			s.BranchOnly()
		}
		want, err := s.Solve(t.Context(), q)
		if err != nil || s.roots[0].uses == 0 {
			continue
		}
		cells, noise := s.roots[0].equations(), []float64{1e-6, 1e-3, 0.1, 10, math.Inf(1), math.NaN()}[random.IntN(6)]
		for at := range cells {
			if at%s.roots[0].stride < s.roots[0].width && random.IntN(4) == 0 {
				cells[at] += noise * random.NormFloat64()
			}
		}
		got, err := s.Solve(t.Context(), q)
		if doubts += s.doubts; errors.Is(err, ErrUnsuited) {
			continue
		}
		answered++
		if err != nil || got.Status != want.Status || want.X != nil && p.Objectives[0].At(got.X) != p.Objectives[0].At(want.X) {
			t.Fatalf("round %d: %+v, %v; want %+v", round, got, err, want)
		}
	}
	if answered < 500 || doubts == 0 {
		t.Errorf("%d answers and %d doubts show little", answered, doubts)
	}
}

func TestBudget(t *testing.T) {
	s := New(knapsack(rand.New(rand.NewPCG(3, 4)), 100)).Solver()
	s.SetBudget(100, nil)
	if _, err := s.Solve(t.Context(), firstGiven(3000)); !errors.Is(err, ErrOverBudget) {
		t.Fatalf("got %v on a budget of nothing", err)
	}
	s.SetBudget(math.MaxInt, nil)
	if answer, err := s.Solve(t.Context(), firstGiven(3000)); err != nil || answer.X == nil || s.Work() <= 100 {
		t.Errorf("%+v, %v after %v of work", answer, err, s.Work())
	}
}

func TestRefusals(t *testing.T) {
	for name, spoil := range map[string]func(p *solver.Problem){
		"a continuous column":         func(p *solver.Problem) { p.Integer[0] = false },
		"a row that is not whole":     func(p *solver.Problem) { p.Rows[0].Values[0], p.Rows[0].Whole = 0.5, false },
		"a huge coefficient":          func(p *solver.Problem) { p.Objectives[1].Values[0] = 1e10 },
		"a column that lies far away": func(p *solver.Problem) { p.Lower[0], p.Upper[0] = 1e15, 1e15 },
		"too many rows":               func(p *solver.Problem) { p.Rows = slices.Repeat(p.Rows, maxCells) },
	} {
		p := knapsack(rand.New(rand.NewPCG(5, 6)), 5)
		if spoil(p); New(p) != nil {
			t.Errorf("took a problem with %s", name)
		}
	}
}
