package reduce

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

const (
	// With more columns than this for each equation, the equations cost a tableau
	// little, and they propagate far better than the rows that would replace them.
	columnsPerEquation = 10
	// maxFill bounds the coefficients that substitution could make.
	maxFill = 1 << 20
)

// A definition writes a column in terms of others.
type definition struct {
	affine
	column int32
}

// An elimination is Gaussian elimination in whole numbers.
type elimination struct {
	*presolver
	definitions []definition
	// defined holds 1 plus the index of each column's definition, or 0.
	defined []int32
	sum     []float64 // all zero between uses
	touched []int32
	// inexact says that some sum may have been rounded.
	inexact bool
}

// substitute solves each equation for its cheapest column with a coefficient of
// ±1, and turns that column's bounds into a row. The cheapest columns are the
// relaxation's basis, so what is left describes the steps away from its optimum.
// Few of the new rows bind at once, whereas a tableau needs a line and a column
// for every equation. It says whether anything changed.
func (s *presolver) substitute() bool {
	equations, columns := 0, s.freeColumns()
	for _, r := range s.rows {
		if r.Lower == r.Upper {
			equations++
		}
	}
	if equations == 0 || columns > columnsPerEquation*equations || columns*len(s.rows) > maxFill {
		return false
	}
	e := elimination{presolver: s, defined: make([]int32, len(s.lower)), sum: make([]float64, len(s.lower))}
	var rows []solver.Row
	for _, r := range s.rows {
		if r.Lower != r.Upper || !e.define(r) {
			rows = append(rows, r)
		}
	}
	for i, r := range rows {
		rows[i] = between(e.expand(affine{Linear: r.Linear}), r.Lower, r.Upper)
	}
	for _, d := range e.definitions {
		rows = append(rows, between(e.current(d.column), s.lower[d.column], s.upper[d.column]))
	}
	objectives := slices.Clone(s.objectives)
	for k := range objectives {
		objectives[k] = e.expand(objectives[k])
	}
	if e.inexact || len(e.definitions) == 0 {
		return false
	}
	s.rows, s.objectives, s.definitions = rows, objectives, e.definitions
	return true
}

// define solves an equation for one column, unless none has a coefficient of ±1.
func (e *elimination) define(r solver.Row) bool {
	f, pivot := e.expand(affine{r.Linear, -r.Lower}), -1
	for k, j := range f.Columns {
		if math.Abs(f.Values[k]) == 1 && (pivot < 0 || math.Abs(e.costs[j]) < math.Abs(e.costs[f.Columns[pivot]])) {
			pivot = k
		}
	}
	if pivot < 0 {
		return false
	}
	sign := -f.Values[pivot]
	d := definition{column: f.Columns[pivot]}
	d.Columns, d.Values = slices.Delete(slices.Clone(f.Columns), pivot, pivot+1), slices.Delete(slices.Clone(f.Values), pivot, pivot+1)
	for k := range d.Values {
		d.Values[k] *= sign
	}
	d.constant, d.Whole = sign*f.constant, true
	e.definitions = append(e.definitions, d)
	e.defined[d.column] = int32(len(e.definitions))
	return true
}

// current returns the definition of column j in terms of the columns that have none.
func (e *elimination) current(j int32) affine {
	d := &e.definitions[e.defined[j]-1]
	d.affine = e.expand(d.affine)
	return d.affine
}

// expand writes f in terms of the columns that have no definition.
func (e *elimination) expand(f affine) affine {
	changes := false
	for _, j := range f.Columns {
		if e.defined[j] > 0 {
			e.current(j)
			changes = true
		}
	}
	if !changes {
		return f
	}
	total := math.Abs(f.constant)
	add := func(j int32, value float64) {
		if e.sum[j] == 0 {
			e.touched = append(e.touched, j)
		}
		e.sum[j] += value
		total += math.Abs(value) * max(-e.lower[j], e.upper[j], 1)
	}
	g := affine{solver.Linear{Whole: true}, f.constant}
	for k, j := range f.Columns {
		if e.defined[j] == 0 {
			add(j, f.Values[k])
			continue
		}
		d := &e.definitions[e.defined[j]-1]
		for i, other := range d.Columns {
			add(other, f.Values[k]*d.Values[i])
		}
		g.constant += f.Values[k] * d.constant
		total += math.Abs(f.Values[k] * d.constant)
	}
	e.inexact = e.inexact || !(total <= exactLimit)
	touched := slices.DeleteFunc(e.touched, func(j int32) bool { return e.sum[j] == 0 })
	slices.Sort(touched)
	g.Columns, e.touched = slices.Clone(slices.Compact(touched)), e.touched[:0]
	g.Values = make([]float64, len(g.Columns))
	for k, j := range g.Columns {
		g.Values[k], e.sum[j] = e.sum[j], 0
	}
	return g
}
