package driver

import (
	"slices"

	"paretoscope/engine/run"
)

// A Point is a feasible solution that has passed the exact check.
type Point struct {
	// Z holds its objective values, which all are maximised. Do not change it.
	Z []float64
	// Number counts the run's points from 0, in the order that they were found.
	Number int

	x        sparse
	proofs   []*proof   // those that call it optimal
	shown    *run.Point // set while it is on the front
	proposed *run.Point // set while the log has it as a candidate
}

// Solution writes the point's columns over x, and returns it. It returns nil
// for a corner of a piece, which keeps none.
func (p *Point) Solution(x []float64) []float64 {
	if p.x.Columns == nil {
		return nil
	}
	return p.x.fill(x)
}

// efficient reports whether a proof that still holds makes p non-dominated.
func (p *Point) efficient() bool {
	return slices.ContainsFunc(p.proofs, func(q *proof) bool { return !q.refuted && q.goal.efficient })
}

// A sparse is a solution without its zeros.
type sparse struct {
	Columns []int32   `json:"columns"`
	Values  []float64 `json:"values"`
}

func sparseOf(x []float64) sparse {
	count := 0
	for _, v := range x {
		if v != 0 {
			count++
		}
	}
	s := sparse{make([]int32, 0, count), make([]float64, 0, count)}
	for j, v := range x {
		if v != 0 {
			s.Columns, s.Values = append(s.Columns, int32(j)), append(s.Values, v)
		}
	}
	return s
}

// fill writes the solution over x and returns it.
func (s sparse) fill(x []float64) []float64 {
	clear(x)
	for i, j := range s.Columns {
		x[j] = s.Values[i]
	}
	return x
}

// fits reports whether s, which came from a log, is a solution of so many columns.
func (s sparse) fits(columns int) bool {
	return len(s.Columns) == len(s.Values) && !slices.ContainsFunc(s.Columns, func(j int32) bool { return j < 0 || int(j) >= columns })
}
