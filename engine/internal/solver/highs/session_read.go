package highs

import (
	"context"
	"math"
)

// solution reads some of the four parts of the last solution, into slices that may be nil.
func (s *Session) solution(x, reducedCosts, rowValues, rowDuals []float64) {
	if s.err == nil {
		s.lib.getSolution(s.h, x, reducedCosts, rowValues, rowDuals)
	}
}

// X returns the columns' values after a solve.
func (s *Session) X() []float64 {
	x := make([]float64, s.columns)
	s.solution(x, nil, nil, nil)
	return x
}

// RowValues returns the rows' values after a solve.
func (s *Session) RowValues() []float64 {
	values := make([]float64, s.rows)
	s.solution(nil, nil, values, nil)
	return values
}

// Duals returns the rows' duals y and the columns' reduced costs c − Aᵀy at the
// optimum of a linear program. Each is the gain from raising the bound that holds
// its row or column: at least 0 at an upper bound, and at most 0 at a lower one.
func (s *Session) Duals() (rows, reducedCosts []float64) {
	rows, reducedCosts = make([]float64, s.rows), make([]float64, s.columns)
	s.solution(nil, reducedCosts, nil, rows)
	for _, duals := range [][]float64{rows, reducedCosts} {
		for i := range duals {
			duals[i] = -duals[i]
		}
	}
	return rows, reducedCosts
}

func (s *Session) intInfo(name string) int {
	var value int32
	if s.err == nil {
		s.lib.intInfo(s.h, name, &value)
	}
	return int(value)
}

func (s *Session) doubleInfo(name string, otherwise float64) float64 {
	var value float64
	if s.err != nil || s.lib.doubleInfo(s.h, name, &value) != 0 {
		return otherwise
	}
	return value
}

// Value is what X is worth.
func (s *Session) Value() float64 { return -s.doubleInfo("objective_function_value", math.Inf(1)) }

// Iterations counts the last solve's steps of the simplex method.
func (s *Session) Iterations() int { return s.intInfo("simplex_iteration_count") }

// A BasisStatus says where a column or a row stands in a basis.
type BasisStatus int32

// The values are HiGHS's.
const (
	AtLower BasisStatus = iota
	Basic
	AtUpper
	AtZero // free, and not basic
)

// A Basis is a vertex of a linear program.
type Basis struct{ Columns, Rows []BasisStatus }

// Basis returns the basis after a linear solve. It is empty if HiGHS has none.
func (s *Session) Basis() Basis {
	if s.intInfo("basis_validity") == 0 {
		return Basis{}
	}
	b := Basis{make([]BasisStatus, s.columns), make([]BasisStatus, s.rows)}
	s.lib.getBasis(s.h, b.Columns, b.Rows)
	return b
}

// PrimalRay returns a direction of the columns along which an unbounded linear
// program gains without limit, or nil. HiGHS may solve again to find it.
func (s *Session) PrimalRay(ctx context.Context) ([]float64, error) {
	return s.ray(ctx, s.lib.primalRay, s.columns)
}

// DualRay returns the rows' weights in a sum that shows a linear program to be
// infeasible, or nil. HiGHS may solve again to find it.
func (s *Session) DualRay(ctx context.Context) ([]float64, error) {
	return s.ray(ctx, s.lib.dualRay, s.rows)
}

func (s *Session) ray(ctx context.Context, get func(uintptr, *int32, []float64) int32, size int) ([]float64, error) {
	ray, found := make([]float64, size), new(int32)
	if err := s.onThread(ctx, func() { get(s.h, found, ray) }); err != nil || *found == 0 {
		return nil, err
	}
	return ray, nil
}
