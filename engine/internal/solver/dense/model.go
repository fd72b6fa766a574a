package dense

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
)

const (
	// maxColumns and maxCells say what is too large. A column must fit in a key.
	// Past that many cells a pivot costs more than a sparse one, and HiGHS's cuts
	// and presolve start to pay.
	maxColumns = 60_000
	maxCells   = 1 << 20
	// leastUnit says what is too badly scaled: a smaller unit of a row is lost in
	// the simplex method's tolerance.
	leastUnit = 0x1p-31
	// exactLimit keeps sums of whole numbers, and their differences, exact in a float64.
	exactLimit = 1 << 50
	// manyRows is where it starts to pay to keep slack rows out of the tableau.
	manyRows = 24
	// foldLimit keeps one unit of a folded goal well above the error of a proof.
	foldLimit = 1e11
)

// A term is a coefficient, with its row or its column.
type term struct {
	index int32
	value float64
}

// A Model is what the solvers of one problem share.
type Model struct {
	problem *solver.Problem
	// n is the number of columns, padded with some that are fixed at zero.
	n int
	// rows are the problem's and then, from firstObjective, its objectives.
	rows           []row
	firstObjective int
	// lower and upper bound the variables: the n columns, and then the rows.
	lower, upper []float64
	// occurrences lists for each column the rows that pass its bounds on to others.
	occurrences [][]term
	// farthest is the largest bound of a column that keeps every row exact.
	farthest float64
	// widest is the largest bound that a column has. If that is infinite, extents is nil.
	widest  float64
	extents []extent
	// everyColumn counts from 0 to n.
	everyColumn []int32
	// contradictory says that the bounds and the rows alone leave no solution.
	contradictory bool
	folder        *solver.Folder
	family        *family // or nil
}

// New returns nil for a problem that is not pure-integer, too large, or too badly scaled.
func New(p *solver.Problem) *Model {
	n := padded(len(p.Lower))
	if n > maxColumns || n*len(p.Rows) > maxCells || slices.Contains(p.Integer, false) {
		return nil
	}
	m := &Model{problem: p, family: familyOf(p), n: n, lower: make([]float64, n), upper: make([]float64, n), farthest: exactLimit}
	copy(m.lower, p.Lower)
	copy(m.upper, p.Upper)
	rows := growCliques(p)
	m.firstObjective = len(rows)
	for _, objective := range p.Objectives {
		rows = append(rows, solver.Row{Linear: objective, Lower: math.Inf(-1), Upper: math.Inf(1)})
	}
	m.rows, m.lower, m.upper = make([]row, 0, len(rows)), slices.Grow(m.lower, len(rows)), slices.Grow(m.upper, len(rows))
	for _, r := range rows {
		if !m.add(r) {
			return nil
		}
	}
	m.indexSparseRows()
	d := m.domain()
	if !d.keepExact(m.farthest) {
		return nil
	}
	m.contradictory = !d.propagateAll(0)
	m.lower, m.upper = d.lower, d.upper
	m.extents = d.measure(make([]extent, 0, len(m.lower)))
	for j := range int32(n) {
		m.everyColumn, m.widest = append(m.everyColumn, j), max(m.widest, -m.lower[j], m.upper[j])
	}
	m.folder = solver.NewFolder(p.Objectives, m.lower, m.upper, foldLimit)
	return m
}

func (m *Model) indexSparseRows() {
	counts, total := make([]int, m.n), 0
	for i := range m.rows[:m.firstObjective] {
		if r := &m.rows[i]; len(r.full) == 0 {
			for _, j := range r.Columns {
				counts[j]++
			}
			total += len(r.Columns)
		}
	}
	m.occurrences = make([][]term, m.n)
	terms := make([]term, total)
	for j, count := range counts {
		m.occurrences[j], terms = terms[:0:count], terms[count:]
	}
	for i := range m.rows[:m.firstObjective] {
		r := &m.rows[i]
		if len(r.full) > 0 {
			continue
		}
		r.lazy = m.firstObjective > manyRows && m.lower[m.n+i] < m.upper[m.n+i]
		for k, j := range r.Columns {
			m.occurrences[j] = append(m.occurrences[j], term{int32(i), r.Values[k]})
		}
	}
}

// add adds a row, and says whether the solver can take it.
func (m *Model) add(r solver.Row) bool {
	var scaled row
	scaled.set(r.Columns, r.Values, m.n, len(r.Columns)*3 > m.n || len(m.rows) >= m.firstObjective)
	m.rows = append(m.rows, scaled)
	m.lower, m.upper = append(m.lower, r.Lower*scaled.unit), append(m.upper, r.Upper*scaled.unit)
	m.farthest = min(m.farthest, exactLimit/scaled.norm)
	return r.Whole && scaled.unit >= leastUnit
}

func (m *Model) domain() domain {
	return domain{
		n: m.n, rows: append(make([]row, 0, len(m.rows)+2), m.rows...), occurrences: m.occurrences,
		lower: slices.Clone(m.lower), upper: slices.Clone(m.upper), queued: make([]bool, len(m.rows)),
	}
}
