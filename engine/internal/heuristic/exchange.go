package heuristic

import (
	"cmp"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
)

const (
	firstReleased, leastReleased = 30, 2
	// exchangeTime is what one exchange may take. The number of columns released adapts to it.
	exchangeTime = 200 * time.Millisecond
	// rivals is how many columns are compared for each step by which an exchange grows.
	rivals = 20
	// blockerCost is what a rival loses for each further column that it displaces, as a share of a column's cost.
	blockerCost = 0.3
)

// improve is an exchange on one of the best solutions for a weighted sum.
func (s *searcher) improve(weights []float64) bool {
	near := s.best(weights, 1+s.random.IntN(3))
	return near != nil && s.exchange(aim{weights: weights, near: near[len(near)-1:]})
}

// fill is an exchange that aims into a gap between the known solutions.
func (s *searcher) fill([]float64) bool {
	if len(s.partitions()) == 0 {
		return false
	}
	a := s.aimAtGap()
	return a.near != nil && s.exchange(a)
}

// exchange suits models in which columns compete for equations, as crews do for flights.
// It releases some related columns that a solution uses, and has a solver choose anew
// among all those that fit in their place. It needs no relaxation.
func (s *searcher) exchange(a aim) bool {
	e := s.newExchange(a)
	if len(e.used) == 0 {
		return false
	}
	for _, other := range a.near[1:] { // so that the two can be crossed
		if differing := slices.DeleteFunc(slices.Clone(e.used), func(j int) bool { return other[j] == e.x[j] }); float64(len(differing)) < s.released {
			e.release(differing...)
		}
	}
	wanted := min(int(s.released), len(e.used))
	for step := 0; e.count < wanted && step < 10*wanted; step++ {
		if step%50 == 0 { // a fresh seed, in case the last has no more relations
			e.release(e.used[s.random.IntN(len(e.used))])
		}
		e.grow()
	}
	if s.solve(restrict(s.problem(), e.x, e.free(), false), a, exchangeTime) {
		s.released = min(1.05*s.released, float64(len(e.used)))
	} else {
		s.released = max(0.8*s.released, leastReleased)
	}
	return true
}

// partitionsOf lists, for each column, the equations in which it competes: those with
// only positive coefficients, of integer columns. It returns nil if there are none.
func partitionsOf(p *solver.Problem) (rows [][]int) {
	for i, row := range p.Rows {
		if row.Lower != row.Upper || !row.Whole || slices.ContainsFunc(row.Values, func(a float64) bool { return a < 0 }) {
			continue
		}
		if rows == nil {
			rows = make([][]int, len(p.Lower))
		}
		for _, j := range row.Columns {
			rows[j] = append(rows[j], i)
		}
	}
	return rows
}

// An exchange is a solution, some of whose columns have been released.
type exchange struct {
	*searcher
	x, costs []float64
	rows     [][]int // the partitions of each column
	// used holds the columns that fill partitions, and holders the same by row.
	used    []int
	holders [][]int
	// prices share the used columns' costs among their rows. unit is their mean size.
	prices []float64
	unit   float64

	isReleased []bool
	count      int
	open       []int // the rows of the released columns
}

func (s *searcher) newExchange(a aim) *exchange {
	p := s.problem()
	e := &exchange{
		searcher: s, x: a.near[0], costs: costs(p, a.weights), rows: s.partitions(),
		holders: make([][]int, len(p.Rows)), prices: make([]float64, len(p.Rows)), isReleased: make([]bool, len(p.Lower)),
	}
	for j, rows := range e.rows {
		if e.x[j] == p.Lower[j] || rows == nil {
			continue
		}
		e.used, e.unit = append(e.used, j), e.unit+math.Abs(e.costs[j])
		for _, i := range rows {
			e.holders[i], e.prices[i] = append(e.holders[i], j), e.prices[i]+e.costs[j]/float64(len(rows))
		}
	}
	e.unit = cmp.Or(e.unit, 1) / float64(len(e.used))
	return e
}

func (e *exchange) release(columns ...int) {
	for _, j := range columns {
		if !e.isReleased[j] {
			e.isReleased[j], e.count, e.open = true, e.count+1, append(e.open, e.rows[j]...)
		}
	}
}

// grow makes room for a column of an open row that looks cheap and nearly fits.
func (e *exchange) grow() {
	columns := e.problem().Rows[e.open[e.random.IntN(len(e.open))]].Columns
	var chosen, blockers []int
	best := math.Inf(-1)
	for range min(len(columns), rivals) {
		j := columns[e.random.IntN(len(columns))]
		gain := e.costs[j]
		blockers = blockers[:0]
		for _, i := range e.rows[j] {
			gain -= e.prices[i]
			for _, holder := range e.holders[i] {
				if !e.isReleased[holder] && !slices.Contains(blockers, holder) {
					blockers = append(blockers, holder)
				}
			}
		}
		if score := gain/e.unit - blockerCost*float64(len(blockers)); len(blockers) > 0 && score > best {
			chosen, best = append(chosen[:0], blockers...), score
		}
	}
	e.release(chosen...)
}

// free marks the released columns, and the unused ones that no held row keeps out.
func (e *exchange) free() []bool {
	held := make([]bool, len(e.holders))
	for i, holders := range e.holders {
		held[i] = !slices.ContainsFunc(holders, func(j int) bool { return e.isReleased[j] })
	}
	free := make([]bool, len(e.x))
	for j := range free {
		free[j] = !slices.ContainsFunc(e.rows[j], func(i int) bool { return held[i] })
	}
	for _, j := range e.used {
		free[j] = e.isReleased[j]
	}
	return free
}
