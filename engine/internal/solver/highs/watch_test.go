package highs

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/internal/solver"
)

// knapsack returns a problem with one row, and the optimum of its first objective by dynamic programming.
func knapsack(seed uint64, n int) (*solver.Problem, float64) {
	random := rand.New(rand.NewPCG(seed, 1))
	p := &solver.Problem{Lower: make([]float64, n), Upper: slices.Repeat([]float64{1}, n), Integer: slices.Repeat([]bool{true}, n)}
	first, second, load := solver.Linear{Whole: true}, solver.Linear{Whole: true}, solver.Linear{Whole: true}
	best := make([]float64, 150*n+1)
	for j := range int32(n) {
		weight := 200 + random.IntN(300)
		value := float64(weight + 50 + random.IntN(5))
		load.Columns, load.Values = append(load.Columns, j), append(load.Values, float64(weight))
		first.Values, second.Values = append(first.Values, value), append(second.Values, float64(-1-random.IntN(30)))
		for room := len(best) - 1; room >= weight; room-- {
			best[room] = max(best[room], best[room-weight]+value)
		}
	}
	first.Columns, second.Columns = load.Columns, load.Columns
	p.Objectives, p.Rows = []solver.Linear{first, second}, []solver.Row{{Linear: load, Lower: math.Inf(-1), Upper: float64(150 * n)}}
	return p, best[150*n]
}

func solverOf(t *testing.T, p *solver.Problem) *Solver {
	t.Helper()
	m, err := New(p, Config{})
	if err != nil {
		t.Fatal(err)
	}
	s := m.Solver()
	t.Cleanup(s.Close)
	return s
}

func inOrder() *solver.Query {
	inf := math.Inf(1)
	return &solver.Query{Goals: [][]float64{{1, 0}, {0, 1}}, Lower: []float64{-inf, -inf}, Ceiling: []float64{inf, inf}}
}

func TestSlackGivesAProvenBound(t *testing.T) {
	short := 0
	for seed := range uint64(12) {
		p, optimum := knapsack(seed, 25)
		p.Objectives[1].Whole = seed%3 > 0 // which keeps the goals from folding
		p.Objectives[0].Whole = seed%6 > 0
		q := inOrder()
		q.Slack, q.Attempt = 150.5, int(seed%4/3)
		answer, err := solverOf(t, p).Solve(t.Context(), q)
		if err != nil {
			t.Fatal(err)
		}
		value := p.Objectives[0].At(answer.X)
		if value < optimum {
			short++
		}
		if answer.Status == solver.Optimal {
			answer.Bound = value
		}
		if answer.Bound < optimum || answer.Bound > value+q.Slack {
			t.Errorf("seed %d: status %d, value %v and bound %v; the optimum is %v", seed, answer.Status, value, answer.Bound, optimum)
		}
	}
	if short == 0 {
		t.Error("the slack never ended a search early")
	}
}

// A listener ends its query once it has heard a solution and a bound.
type listener struct {
	solutions [][]float64
	bounds    []float64
	enough    func()
}

func (l *listener) Found(x []float64) { l.solutions = append(l.solutions, x); l.count() }
func (l *listener) Bounded(b float64) { l.bounds = append(l.bounds, b); l.count() }

func (l *listener) count() {
	if len(l.solutions) > 0 && len(l.bounds) > 0 && l.bounds[len(l.bounds)-1] < 1.2*150*150 {
		l.enough()
	}
}

func TestAWatcherHearsSolutionsAndBounds(t *testing.T) {
	for _, folded := range []bool{true, false} {
		p, optimum := knapsack(1, 150)
		p.Objectives[1].Whole = folded
		ctx, cancel := context.WithCancel(t.Context())
		q, l := inOrder(), &listener{enough: cancel}
		q.Watcher = l
		_, _ = solverOf(t, p).Solve(ctx, q)
		cancel()
		if len(l.solutions) == 0 || len(l.bounds) == 0 {
			t.Fatalf("heard %d solutions and %d bounds", len(l.solutions), len(l.bounds))
		}
		if last := l.bounds[len(l.bounds)-1]; last < optimum || last > 1.01*optimum {
			t.Errorf("the bounds are %v, and the optimum is %v", l.bounds, optimum)
		}
		for _, x := range l.solutions {
			if len(x) != 150 || p.Rows[0].At(x) > p.Rows[0].Upper+0.01 {
				t.Errorf("%v is no solution", x)
			}
		}
	}
}
