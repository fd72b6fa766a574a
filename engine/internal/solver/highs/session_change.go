package highs

import (
	"errors"
	"fmt"

	"paretoscope/engine/internal/solver"
)

// change makes a call unless the session has ended, and ends it if HiGHS refuses.
func (s *Session) change(what string, call func() int32) {
	if s.err == nil && call() == callFailed {
		s.end(fmt.Errorf("HiGHS refused %s", what))
	}
}

// Load replaces the program with p's linear relaxation, with all costs 0. The options stay.
func (s *Session) Load(p *solver.Problem) {
	if len(p.Lower) == 0 {
		s.end(errors.New("HiGHS solves no model without columns"))
	}
	s.columns, s.rows = len(p.Lower), len(p.Rows)
	b := pack(p.Rows)
	s.change("the model; it takes no coefficient of 1e15 or more", func() int32 {
		return s.lib.passMip(s.h, int32(s.columns), int32(s.rows), int32(len(b.index)), rowWise, minimize, 0,
			make([]float64, s.columns), p.Lower, p.Upper, b.lower, b.upper, b.start, b.index, b.value, make([]int32, s.columns))
	})
}

// packedRows are rows in HiGHS's row-wise form.
type packedRows struct {
	lower, upper, value []float64
	start, index        []int32
}

func pack(rows []solver.Row) (b packedRows) {
	for _, row := range rows {
		b.lower, b.upper = append(b.lower, row.Lower), append(b.upper, row.Upper)
		b.start = append(b.start, int32(len(b.index)))
		b.index, b.value = append(b.index, row.Columns...), append(b.value, row.Values...)
	}
	return b
}

// negated returns costs as HiGHS, which minimises, takes them. It lasts until the next call.
func (s *Session) negated(costs []float64) []float64 {
	s.buffer = s.buffer[:0]
	for _, cost := range costs {
		s.buffer = append(s.buffer, -cost)
	}
	return s.buffer
}

// SetCosts sets the costs of the first len(costs) columns.
func (s *Session) SetCosts(costs []float64) {
	s.change("the costs", func() int32 { return s.lib.changeCosts(s.h, 0, int32(len(costs))-1, s.negated(costs)) })
}

// SetGoal makes goal the function to maximise.
func (s *Session) SetGoal(goal solver.Linear) {
	costs := make([]float64, s.columns)
	for i, j := range goal.Columns {
		costs[j] = goal.Values[i]
	}
	s.SetCosts(costs)
}

// SetBounds sets the bounds of some columns, each named once.
func (s *Session) SetBounds(columns []int32, lower, upper []float64) {
	s.change("the bounds", func() int32 { return s.lib.changeBoundsOf(s.h, int32(len(columns)), columns, lower, upper) })
}

// SetRowBounds sets the bounds of a row.
func (s *Session) SetRowBounds(row int, lower, upper float64) {
	s.change("a row's bounds", func() int32 { return s.lib.changeRowBounds(s.h, int32(row), lower, upper) })
}

// AddRows appends rows, and returns the index of the first.
func (s *Session) AddRows(rows ...solver.Row) int {
	b := pack(rows)
	s.change("a row", func() int32 {
		return s.lib.addRows(s.h, int32(len(rows)), b.lower, b.upper, int32(len(b.index)), b.start, b.index, b.value)
	})
	s.rows += len(rows)
	return s.rows - len(rows)
}

// SetBasis makes the next solve start from a basis of the same size.
func (s *Session) SetBasis(b Basis) {
	if s.err == nil && len(b.Columns) == s.columns && len(b.Rows) == s.rows {
		s.lib.setBasis(s.h, b.Columns, b.Rows)
	}
}

// Forget drops the basis and the solution, so that the next solve starts afresh, with presolve.
func (s *Session) Forget() {
	s.change("to start afresh", func() int32 { return s.lib.clearSolver(s.h) })
}
