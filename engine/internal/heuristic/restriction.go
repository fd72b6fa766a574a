package heuristic

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

// A restriction is a problem with some columns fixed and taken out.
type restriction struct {
	solver.Problem
	columns []int32   // of the whole problem
	fixed   []float64 // a value for each of the whole problem's
}

// restrict fixes the columns that are not free at their values. Without allRows,
// it leaves out the rows that can no longer break.
func restrict(p *solver.Problem, values []float64, free []bool, allRows bool) *restriction {
	r := &restriction{fixed: slices.Clone(values)}
	index := make([]int32, len(values))
	for j := range values {
		if !free[j] {
			if p.Integer[j] {
				r.fixed[j] = math.Round(values[j])
			}
			continue
		}
		index[j], r.columns = int32(len(r.columns)), append(r.columns, int32(j))
		r.Lower, r.Upper, r.Integer = append(r.Lower, p.Lower[j]), append(r.Upper, p.Upper[j]), append(r.Integer, p.Integer[j])
	}
	split := func(l solver.Linear) (rest solver.Linear, constant float64) {
		rest.Whole = l.Whole
		for i, j := range l.Columns {
			if free[j] {
				rest.Columns, rest.Values = append(rest.Columns, index[j]), append(rest.Values, l.Values[i])
			} else {
				constant += l.Values[i] * r.fixed[j]
			}
		}
		return rest, constant
	}
	for _, o := range p.Objectives {
		rest, _ := split(o)
		r.Objectives = append(r.Objectives, rest)
	}
	for _, row := range p.Rows {
		rest, constant := split(row.Linear)
		if least, most := rest.Range(r.Lower, r.Upper); allRows || least+constant < row.Lower || most+constant > row.Upper {
			r.Rows = append(r.Rows, solver.Row{Linear: rest, Lower: row.Lower - constant, Upper: row.Upper - constant})
		}
	}
	return r
}

func (r *restriction) project(x []float64) []float64 {
	part := make([]float64, len(r.columns))
	for i, j := range r.columns {
		part[i] = x[j]
	}
	return part
}

func (r *restriction) expand(part []float64) []float64 {
	x := slices.Clone(r.fixed)
	for i, j := range r.columns {
		x[j] = part[i]
	}
	return x
}
