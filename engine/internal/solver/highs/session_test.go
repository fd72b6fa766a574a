package highs

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"paretoscope/engine/internal/solver"
)

// workshop has 2x + 2y ≤ 9 and x ≤ 3, with x and y at least 0.
func workshop(t *testing.T) *Session {
	t.Helper()
	inf := math.Inf(1)
	s, err := NewSession(&solver.Problem{
		Lower: []float64{0, 0}, Upper: []float64{3, inf}, Integer: []bool{true, true},
		Rows: []solver.Row{{Linear: solver.Linear{Columns: []int32{0, 1}, Values: []float64{2, 2}}, Lower: -inf, Upper: 9}},
	}, Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	s.SetCosts([]float64{3, 2})
	return s
}

func wantOptimum(t *testing.T, s *Session, want ...float64) {
	t.Helper()
	if status, err := s.Solve(t.Context()); err != nil || status != solver.Optimal || !slices.Equal(s.X(), want) {
		t.Fatalf("got %v with status %v and error %v, want %v", s.X(), status, err, want)
	}
}

func TestSessionFollowsChanges(t *testing.T) {
	s := workshop(t)
	wantOptimum(t, s, 3, 1.5)
	if rows, columns := s.Duals(); rows[0] != 1 || !slices.Equal(columns, []float64{1, 0}) || s.Value() != 12 {
		t.Errorf("duals %v and %v, value %v", rows, columns, s.Value())
	}
	basis := s.Basis()
	if !slices.Equal(basis.Columns, []BasisStatus{AtUpper, Basic}) {
		t.Errorf("basis %v", basis)
	}
	row := s.AddRows(atLeast(solver.Linear{Columns: []int32{1}, Values: []float64{1}}, 2))
	wantOptimum(t, s, 2.5, 2)
	s.SetRowBounds(row, 5, 6)
	if status, err := s.Solve(t.Context()); status != solver.Infeasible || err != nil {
		t.Errorf("status %v, error %v", status, err)
	}
	if ray, err := s.DualRay(t.Context()); len(ray) != 2 || err != nil {
		t.Errorf("ray %v, error %v", ray, err)
	}
	s.SetRowBounds(row, math.Inf(-1), math.Inf(1))
	if status, err := s.Resolve(t.Context()); status != solver.Optimal || err != nil || s.Value() != 12 {
		t.Errorf("status %v, error %v, value %v", status, err, s.Value())
	}
	basis.Rows = append(basis.Rows, Basic)
	s.SetBasis(basis)
	if wantOptimum(t, s, 3, 1.5); s.Iterations() != 0 {
		t.Errorf("%d iterations from the optimal basis", s.Iterations())
	}
	s.SetRowBounds(0, math.Inf(-1), math.Inf(1))
	if status, err := s.Solve(t.Context()); status != solver.Unbounded || err != nil {
		t.Errorf("status %v, error %v", status, err)
	}
	if ray, err := s.PrimalRay(t.Context()); err != nil || len(ray) != 2 || ray[1] <= 0 {
		t.Errorf("ray %v, error %v", ray, err)
	}
}

func TestSessionEnds(t *testing.T) {
	s := workshop(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
	s.SetOption("no such option", "1")
	s.SetCosts([]float64{1, 1})
	if _, err := s.Solve(t.Context()); err == nil {
		t.Error("a refused option went unnoticed")
	}
}
