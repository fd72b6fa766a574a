package reduce

import (
	"math"
	"sort"
	"sync"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// growth is the factor between the sizes of two levels.
const growth = 1.41

// A slice is what one set of duals proves about the solutions of a branch: a bound
// on a weighted sum of the objectives, and ever larger cores for those that come near it.
type slice struct {
	branch *branch
	duals  duals
	// costs are the reduced costs, and bound is that on the weighted sum.
	costs []float64
	bound float64
	// levels are in order of size. The last rules nothing out.
	levels []level

	// basis starts the relaxations of nearby queries.
	basis basis
	// link is a linking column that is fractional in the relaxation, or -1.
	link int32
	// halves, once set, take the place of the cores.
	halves atomic.Pointer[[2]*branch]
	// spent is the work that its cores have taken since a relaxation was last tried in their place.
	spent atomic.Int64
}

// A level is one of a slice's cores.
type level struct {
	// limit is the least cost that it rules out, and size how many columns and rows with a cost it leaves free.
	limit, size float64
	core        func() *core // built when first needed
}

// newSlice takes rounded duals. The slice has no levels yet.
func (m *Model) newSlice(in *branch, duals duals) *slice {
	s := &slice{branch: in, duals: duals}
	s.costs, s.bound = duals.reducedCosts(in.restrict(m.problem))
	return s
}

// grade gives a slice its levels. Each has a constant factor more columns with a cost than the last.
func (m *Model) grade(s *slice) {
	count, wanted := 0, float64(m.config.FirstCore)
	add := func(limit float64) {
		s.levels = append(s.levels, level{limit, float64(max(count, 1)), sync.OnceValue(func() *core { return m.newCore(s, limit) })})
	}
	for _, class := range s.histogram(s.branch.restrict(m.problem)) {
		// A core ends before the class that would take it past the count wanted.
		if class.count > 0 && float64(count+class.count) > wanted {
			add(class.least)
			wanted = max(wanted, float64(count)) * growth
		}
		count += class.count
	}
	add(8 * exactLimit) // more than all costs together
}

// keep adds a slice to its branch.
func (m *Model) keep(s *slice) {
	m.bytes.Add(int64(len(s.basis) + 8*(len(s.costs)+len(s.duals.rows))))
	s.branch.add(s)
}

// A histogram counts whole costs in classes, eight to each doubling, and keeps the least of each.
type histogram [8 * 53]struct {
	count int
	least float64
}

func (h *histogram) add(cost float64) {
	class := &h[(math.Float64bits(cost)-math.Float64bits(1))>>49]
	if class.count == 0 || cost < class.least {
		class.least = cost
	}
	class.count++
}

// histogram counts what a step costs, for each column and row that can take one at a cost.
func (s *slice) histogram(p *solver.Problem) *histogram {
	h, noise := new(histogram), s.duals.noise()
	for j, gain := range s.costs {
		if math.Abs(gain) > noise && p.Lower[j] < p.Upper[j] {
			h.add(math.Abs(gain))
		}
	}
	for i, y := range s.duals.rows {
		if math.Abs(y) > noise && p.Rows[i].Lower < p.Rows[i].Upper {
			h.add(math.Abs(y))
		}
	}
	return h
}

// outside returns a half-space that holds every solution that the core of a level
// lacks. The level -1 has no core, and lacks them all.
func (s *slice) outside(level int) halfSpace {
	if level < 0 {
		return halfSpace{s.duals.weights, s.bound}
	}
	return halfSpace{s.duals.weights, s.bound - s.levels[level].limit}
}

// nearest returns the level whose core is nearest to a size, from below.
func (s *slice) nearest(size float64) int {
	return max(0, sort.Search(len(s.levels), func(level int) bool { return s.levels[level].size > size })-1)
}
