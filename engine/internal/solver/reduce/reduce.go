// Package reduce answers queries about a wide pure-integer problem on a few of
// its columns.
//
// The duals of one linear relaxation show, for a weighted sum of the objectives,
// what moving each column from its best bound must cost. Fixing every column that
// costs more than some limit leaves a small problem, a core. It holds every
// solution whose weighted sum is within that limit of the relaxation's: all of a
// slice of objective space. A core's answer stands if no point outside the slice
// could beat it, and otherwise the query goes to a larger core.
//
// The relaxation only suggests multipliers. What follows from them is computed
// from the original rows, in exact arithmetic.
package reduce

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// exactLimit keeps sums of whole numbers, and their differences, exact in a float64.
const exactLimit = 1 << 50

// Config says how relaxations and cores are solved.
type Config struct {
	// HiGHS solves the relaxations.
	HiGHS highs.Config
	// Prepare makes a core ready. The function that it returns makes a solver of
	// the core, which is never closed.
	Prepare func(core *solver.Problem) func() CoreSolver
	// FirstCore is how many columns with a cost the smallest core leaves free. In
	// place of a core of over WidestCore columns, the whole problem is solved.
	FirstCore, WidestCore int
	// LeastReach is how many times the mean column's part in the rows makes a column a link.
	LeastReach float64
	// Tamper, if set, may change the duals of each relaxation. It is for tests of the proofs.
	Tamper func(weights, rows []float64)
}

// A CoreSolver also says how much work its last query took. Work is counted
// where it can be, and not timed, so that a busy machine changes no choice.
type CoreSolver interface {
	solver.Solver
	Work() time.Duration
}

// A Model is what the solvers of one problem share.
type Model struct {
	config Config
	// problem is the given one, with finite bounds on every column and row.
	given, problem *solver.Problem
	matrix         *matrix
	// least and most bound the objectives.
	least, most []float64
	// rowSizes and objectiveSizes bound the sums of the absolute terms.
	rowSizes, objectiveSizes []float64
	links                    []link
	// batch is how many columns a round of column generation takes in.
	batch int

	root atomic.Pointer[branch]
	// bytes estimates the memory of root and all that hangs from it.
	bytes   atomic.Int64
	history history
	// family is that of the cores, each of which gets too few queries to learn from.
	family sync.Map
}

// New returns nil for a problem that is not pure-integer, has a column that the
// rows leave unbounded, or is too badly scaled for exact sums.
func New(p *solver.Problem, config Config) *Model {
	fractional := func(f solver.Linear) bool { return !f.Whole }
	if slices.Contains(p.Integer, false) || slices.ContainsFunc(p.Objectives, fractional) ||
		slices.ContainsFunc(p.Rows, func(r solver.Row) bool { return !r.Whole }) {
		return nil
	}
	bounded := *p
	bounded.Lower, bounded.Upper, bounded.Rows = slices.Clone(p.Lower), slices.Clone(p.Upper), slices.Clone(p.Rows)
	if !boundColumns(&bounded) {
		return nil
	}
	m := &Model{config: config, given: p, problem: &bounded}
	for i := range bounded.Rows {
		r := &bounded.Rows[i]
		least, most := r.Range(bounded.Lower, bounded.Upper)
		if r.Lower, r.Upper = max(r.Lower, least), min(r.Upper, most); r.Lower > r.Upper {
			return nil
		}
		m.rowSizes = append(m.rowSizes, size(&r.Linear, bounded.Lower, bounded.Upper))
	}
	for _, objective := range p.Objectives {
		least, most := objective.Range(bounded.Lower, bounded.Upper)
		m.least, m.most = append(m.least, least), append(m.most, most)
		m.objectiveSizes = append(m.objectiveSizes, size(&objective, bounded.Lower, bounded.Upper))
	}
	if slices.Max(slices.Concat(m.rowSizes, m.objectiveSizes)) > exactLimit {
		return nil
	}
	m.matrix, m.links, m.batch = newMatrix(p), findLinks(&bounded, config.LeastReach), leastBatch+batchPerRow*len(p.Rows)
	m.history.size, m.history.width = float64(config.FirstCore), float64(config.FirstCore)
	m.root.Store(new(branch))
	return m
}

// size bounds the sum of a function's absolute terms, and of its absolute coefficients.
func size(f *solver.Linear, lower, upper []float64) (sum float64) {
	for k, j := range f.Columns {
		sum += math.Abs(f.Values[k]) * max(-lower[j], upper[j], 1)
	}
	return sum
}

// boundColumns replaces missing bounds by those that the rows imply, and says
// whether every column then has a range.
func boundColumns(p *solver.Problem) bool {
	unbounded := func() bool {
		return slices.Contains(p.Lower, math.Inf(-1)) || slices.Contains(p.Upper, math.Inf(1))
	}
	for pass := 0; pass < 4 && unbounded(); pass++ {
		for i := range p.Rows {
			if r := &p.Rows[i]; finiteTermsAreExact(r, p.Lower, p.Upper) {
				tighten(r, p.Lower, p.Upper)
			}
		}
	}
	for j := range p.Lower {
		if p.Lower[j] > p.Upper[j] {
			return false
		}
	}
	return !unbounded()
}

func finiteTermsAreExact(r *solver.Row, lower, upper []float64) bool {
	finite := func(bound float64) float64 {
		if math.IsInf(bound, 0) {
			return 0
		}
		return math.Abs(bound)
	}
	sum := finite(r.Lower) + finite(r.Upper)
	for k, j := range r.Columns {
		sum += math.Abs(r.Values[k]) * max(finite(lower[j]), finite(upper[j]))
	}
	return sum <= exactLimit
}
