package reduce

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/solver"
)

// These estimate the memory of a core with its solvers.
const bytesPerTerm, bytesPerCell = 80, 8

// These estimate the work of making a core, in nanoseconds for each column of the problem and each term of the core.
const workPerColumn, workPerTerm = 5, 300

// A core is what is left of the problem within a slice. Each of its solutions
// stands for one of the problem.
type core struct {
	// problem is nil if there is no solution.
	problem *solver.Problem
	// offsets are the objectives' constants.
	offsets []float64

	// selected is what the reduced costs left, and the rest counts in its free columns.
	// Presolving kept some of those, fixed some, and gave the others definitions.
	selected, presolved selection
	definitions         []definition

	// building is the work of making it, until a query has been charged with that.
	building atomic.Int64

	newSolver func() CoreSolver
	mu        sync.Mutex
	idle      []CoreSolver // each starts from its last root, so they stay with the core
}

// newCore fixes all that costs limit or more in a slice. It returns nil if that
// leaves too many columns.
func (m *Model) newCore(in *slice, limit float64) *core {
	p, c, s := in.branch.restrict(m.problem), new(core), new(presolver)
	for j, gain := range in.costs {
		if -gain >= limit && p.Lower[j] == 0 { // as most are
			continue
		}
		lower, upper := within(p.Lower[j], p.Upper[j], gain, limit)
		if lower == upper {
			c.selected.fix(j, lower)
			continue
		}
		c.selected.free = append(c.selected.free, int32(j))
		s.lower, s.upper, s.costs = append(s.lower, lower), append(s.upper, upper), append(s.costs, gain)
	}
	functions := m.matrix.restrict(&c.selected)
	s.rows, s.objectives = make([]solver.Row, len(p.Rows)), functions[len(p.Rows):]
	for i, r := range p.Rows {
		lower, upper := within(r.Lower, r.Upper, in.duals.rows[i], limit)
		s.rows[i] = between(functions[i], lower, upper)
	}
	if !s.propagate() {
		return new(core)
	}
	if s.freeColumns() > m.config.WidestCore {
		return nil
	}
	if s.substitute() {
		if s.mergeRows(); !s.propagate() {
			return new(core)
		}
	}
	terms := c.take(s)
	c.building.Store(int64(workPerColumn*len(p.Lower) + workPerTerm*terms))
	c.problem.Family = &m.family
	c.newSolver = m.config.Prepare(c.problem)
	m.bytes.Add(int64(bytesPerTerm*(terms+len(c.selected.fixed.Columns)) + bytesPerCell*len(c.problem.Rows)*c.width()))
	return c
}

// take makes a problem of what the presolver has left, and counts the coefficients.
func (c *core) take(s *presolver) (terms int) {
	p := new(solver.Problem)
	c.problem, c.definitions = p, s.definitions
	number := make([]int32, len(s.lower))
	for _, d := range s.definitions {
		number[d.column] = -1
	}
	for j, lower := range s.lower {
		switch {
		case number[j] < 0:
		case lower < s.upper[j]:
			number[j], c.presolved.free = int32(len(p.Lower)), append(c.presolved.free, int32(j))
			p.Lower, p.Upper, p.Integer = append(p.Lower, lower), append(p.Upper, s.upper[j]), append(p.Integer, true)
		default:
			c.presolved.fix(j, lower)
		}
	}
	renumber := func(f solver.Linear) solver.Linear {
		terms += len(f.Columns)
		columns := make([]int32, len(f.Columns))
		for k, j := range f.Columns {
			columns[k] = number[j]
		}
		return solver.Linear{Columns: columns, Values: f.Values, Whole: true}
	}
	for _, r := range s.rows {
		p.Rows = append(p.Rows, solver.Row{Linear: renumber(r.Linear), Lower: r.Lower, Upper: r.Upper})
	}
	for _, objective := range s.objectives {
		p.Objectives, c.offsets = append(p.Objectives, renumber(objective.Linear)), append(c.offsets, objective.constant)
	}
	return terms
}

// width is the number of columns.
func (c *core) width() int { return len(c.presolved.free) }

// solve answers a query that is in the core's own terms.
func (c *core) solve(ctx context.Context, q *solver.Query) (solver.Answer, time.Duration, error) {
	var s CoreSolver
	c.mu.Lock()
	if last := len(c.idle) - 1; last >= 0 {
		s, c.idle = c.idle[last], c.idle[:last]
	}
	c.mu.Unlock()
	if s == nil {
		s = c.newSolver()
	}
	answer, err := s.Solve(ctx, q)
	work := s.Work()
	c.mu.Lock()
	c.idle = append(c.idle, s)
	c.mu.Unlock()
	return answer, work, err
}

// values returns the original objectives' values at a solution of the core.
func (c *core) values(y []float64) []float64 {
	z := slices.Clone(c.offsets)
	for k := range z {
		z[k] += c.problem.Objectives[k].At(y)
	}
	return z
}

// expand returns the solution, of so many columns, that y stands for.
func (c *core) expand(y []float64, columns int) []float64 {
	x := c.presolved.expand(y, len(c.selected.free))
	for _, d := range slices.Backward(c.definitions) {
		x[d.column] = d.constant + d.At(x)
	}
	return c.selected.expand(x, columns)
}

// project returns x in the core's columns, if that is a solution whose objectives reach lower.
func (c *core) project(x, lower []float64) []float64 {
	p, y := c.problem, make([]float64, c.width())
	for k, j := range c.presolved.free {
		if y[k] = x[c.selected.free[j]]; y[k] < p.Lower[k] || y[k] > p.Upper[k] {
			return nil
		}
	}
	for k := range p.Objectives {
		if p.Objectives[k].At(y) < lower[k] {
			return nil
		}
	}
	for i := range p.Rows {
		if value := p.Rows[i].At(y); value < p.Rows[i].Lower || value > p.Rows[i].Upper {
			return nil
		}
	}
	return y
}
