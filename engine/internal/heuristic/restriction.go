package heuristic

import (
	"context"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
)

// A restriction is a problem with some columns fixed and taken out.
type restriction struct {
	solver.Problem
	columns []int32   // of the whole problem
	fixed   []float64 // a value for each of the whole problem's
	offsets []float64 // the objectives' constants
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
		rest, constant := split(o)
		r.Objectives, r.offsets = append(r.Objectives, rest), append(r.offsets, constant)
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

// wholeWeight is the least of the whole weights that a solver gets.
const wholeWeight = 4

// solve offers the solutions that a solver finds in a restriction, and reports whether
// it finished in time. Unless the aim has bounds, its first solution must be one of them.
func (s *searcher) solve(sub *restriction, a aim, limit time.Duration) bool {
	made, err := s.driver.NewSolver(&sub.Problem)
	if err != nil {
		return false
	}
	defer made.Close()

	offer := func(x []float64) { s.offer(sub.expand(x)) }
	q := &solver.Query{
		Goals: [][]float64{nil}, Lower: s.driver.Unbounded(), Ceiling: slices.Repeat([]float64{math.Inf(1)}, len(a.weights)),
		Watcher: watcher(offer),
	}
	for _, w := range a.weights {
		q.Goals[0] = append(q.Goals[0], math.Round(min(wholeWeight*w/slices.Min(a.weights), 1e6)))
	}
	for k, least := range a.lower {
		q.Lower[k] = least - sub.offsets[k]
	}
	if a.lower == nil && a.near != nil {
		q.Start = sub.project(a.near[0])
	}
	ctx, cancel := context.WithTimeout(s.ctx, limit)
	defer cancel()
	answer, err := made.Solve(ctx, q)
	if answer.X != nil {
		offer(answer.X)
	}
	return err == nil
}

type watcher func(x []float64)

func (w watcher) Found(x []float64) { w(x) }
func (watcher) Bounded(float64)     {}
