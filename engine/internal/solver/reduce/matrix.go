package reduce

import "paretoscope/engine/internal/solver"

// An affine is a linear function plus a constant.
type affine struct {
	solver.Linear
	constant float64
}

// between returns the row that keeps f between two bounds.
func between(f affine, lower, upper float64) solver.Row {
	return solver.Row{Linear: f.Linear, Lower: lower - f.constant, Upper: upper - f.constant}
}

// addTo adds a multiple of f to the coefficients in sum.
func addTo(sum []float64, f *solver.Linear, factor float64) {
	values := f.Values[:len(f.Columns)]
	for k, j := range f.Columns {
		sum[j] += factor * values[k]
	}
}

// A matrix holds a problem's rows and then its objectives, column by column, so
// that a few columns can be picked out without a look at the others.
type matrix struct {
	height int
	starts []int32 // of each column, and of the one past the last
	rows   []int32
	values []float64
}

func newMatrix(p *solver.Problem) *matrix {
	var functions []*solver.Linear
	for i := range p.Rows {
		functions = append(functions, &p.Rows[i].Linear)
	}
	for k := range p.Objectives {
		functions = append(functions, &p.Objectives[k])
	}
	// Column j is counted two places on, so that filling it leaves its start in place.
	starts := make([]int32, len(p.Lower)+2)
	for _, f := range functions {
		for _, j := range f.Columns {
			starts[j+2]++
		}
	}
	for j := 1; j < len(starts); j++ {
		starts[j] += starts[j-1]
	}
	terms := starts[len(starts)-1]
	a := &matrix{len(functions), starts, make([]int32, terms), make([]float64, terms)}
	for i, f := range functions {
		for k, j := range f.Columns {
			a.rows[starts[j+1]], a.values[starts[j+1]] = int32(i), f.Values[k]
			starts[j+1]++
		}
	}
	return a
}

// A selection is the columns that stay free, and the values of those others that are not zero.
type selection struct {
	free  []int32
	fixed solver.Linear
}

func (s *selection) fix(column int, value float64) {
	if value != 0 {
		s.fixed.Columns, s.fixed.Values = append(s.fixed.Columns, int32(column)), append(s.fixed.Values, value)
	}
}

// expand returns all of so many columns, given the free ones.
func (s *selection) expand(free []float64, columns int) []float64 {
	x := make([]float64, columns)
	addTo(x, &s.fixed, 1)
	for k, j := range s.free {
		x[j] = free[k]
	}
	return x
}

// restrict returns the rows and then the objectives as functions of the free columns, numbered from 0.
func (a *matrix) restrict(s *selection) []affine {
	functions, lengths, terms := make([]affine, a.height), make([]int, a.height), 0
	for k, j := range s.fixed.Columns {
		for at := a.starts[j]; at < a.starts[j+1]; at++ {
			functions[a.rows[at]].constant += a.values[at] * s.fixed.Values[k]
		}
	}
	for _, j := range s.free {
		for _, i := range a.rows[a.starts[j]:a.starts[j+1]] {
			lengths[i]++
			terms++
		}
	}
	columns, values := make([]int32, terms), make([]float64, terms)
	for i, length := range lengths {
		functions[i].Linear = solver.Linear{Columns: columns[:0:length], Values: values[:0:length], Whole: true}
		columns, values = columns[length:], values[length:]
	}
	for number, j := range s.free {
		for at := a.starts[j]; at < a.starts[j+1]; at++ {
			f := &functions[a.rows[at]]
			f.Columns, f.Values = append(f.Columns, int32(number)), append(f.Values, a.values[at])
		}
	}
	return functions
}
