package portfolio

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
)

// A scripted solver reports so many times, and then ends as it is told.
type scripted struct {
	reports int
	end     func() (solver.Answer, error)
	stopped bool
}

func (s *scripted) Solve(ctx context.Context, q *solver.Query) (solver.Answer, error) {
	for range s.reports {
		time.Sleep(time.Millisecond)
		if q.Watcher.Bounded(math.Inf(1)); ctx.Err() != nil {
			s.stopped = true
			return solver.Answer{}, ctx.Err()
		}
	}
	return s.end()
}

func (*scripted) Close() {}

// raced puts a knapsack to a dense solver that has no head start, and to its rival.
func raced(ctx context.Context, items int, rival *scripted) (solver.Answer, error) {
	random := rand.New(rand.NewPCG(1, 1))
	p := &solver.Problem{Rows: make([]solver.Row, 5), Objectives: []solver.Linear{{Whole: true}}}
	for j := range int32(items) {
		p.Lower, p.Upper, p.Integer = append(p.Lower, 0), append(p.Upper, 1), append(p.Integer, true)
		sum := 0.0
		for i := range p.Rows {
			row, weight := &p.Rows[i], float64(100+random.IntN(900))
			row.Columns, row.Values, row.Whole, sum = append(row.Columns, j), append(row.Values, weight), true, sum+weight
			row.Lower, row.Upper = math.Inf(-1), float64(250*items)
		}
		p.Objectives[0].Columns, p.Objectives[0].Values = append(p.Objectives[0].Columns, j), append(p.Objectives[0].Values, sum)
	}
	s := &pair{dense: denseSolver(func() *dense.Model { return dense.New(p) }), highs: rival, budget: newBudget(p)}
	return s.Solve(ctx, &solver.Query{Goals: [][]float64{{1}}, Lower: []float64{math.Inf(-1)}, Ceiling: []float64{math.Inf(1)}})
}

const easy, hopeless = 20, 300

func TestTheDenseSolverWinsARace(t *testing.T) {
	rival := &scripted{reports: math.MaxInt}
	if answer, err := raced(t.Context(), easy, rival); err != nil || answer.Solver != dense.Name || !rival.stopped {
		t.Errorf("%+v, %v; the rival was stopped: %v", answer, err, rival.stopped)
	}
}

func TestTheRivalEndsARace(t *testing.T) {
	won := func() (solver.Answer, error) { return solver.Answer{Solver: "rival"}, nil }
	if answer, err := raced(t.Context(), hopeless, &scripted{reports: 5, end: won}); err != nil || answer.Solver != "rival" {
		t.Errorf("%+v, %v", answer, err)
	}
	failure := errors.New("failed")
	failed := func() (solver.Answer, error) { return solver.Answer{}, failure }
	if _, err := raced(t.Context(), hopeless, &scripted{reports: 5, end: failed}); !errors.Is(err, failure) {
		t.Errorf("the error is %v", err)
	}
}

func TestARaceEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
	defer cancel()
	if _, err := raced(ctx, hopeless, &scripted{reports: math.MaxInt}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the error is %v", err)
	}
}

func TestTheRivalsPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "crash" {
			t.Errorf("recovered %v", cause)
		}
	}()
	answer, err := raced(t.Context(), hopeless, &scripted{reports: 2, end: func() (solver.Answer, error) { panic("crash") }})
	t.Errorf("it returned %+v, %v", answer, err)
}
