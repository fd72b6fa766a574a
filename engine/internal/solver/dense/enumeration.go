package dense

import (
	"math"
	"slices"
	"sync/atomic"

	"paretoscope/engine/internal/solver"
)

// firstThreshold is small enough for any model. A better one is soon learnt.
const firstThreshold = 1 << 12

// An enumeration decides which nodes go to the sieve, from how earlier ones went.
type enumeration struct {
	experience
	// inequalities is the most that a node of this query can have.
	inequalities int
	order        []float64
	terms        []term
}

type experience struct {
	// threshold is the largest effort that is worth enumerating.
	threshold float64
	// nodeWork is the recent mean work of a relaxation.
	nodeWork float64
}

// A family is the experience that the solvers of a solver.Problem.Family share.
type family struct{ learnt atomic.Pointer[experience] }

type familyKey struct{}

// familyOf returns nil for a problem that stands alone.
func familyOf(p *solver.Problem) *family {
	if p.Family == nil {
		return nil
	}
	f, _ := p.Family.LoadOrStore(familyKey{}, new(family))
	return f.(*family)
}

// join takes up the family's experience, and returns a function that hands it back.
func (f *family) join(own *experience) (leave func()) {
	if learnt := f.learnt.Load(); learnt != nil {
		*own = *learnt
	}
	return func() { f.learnt.Store(new(*own)) }
}

// BranchOnly switches the sieve off, so that a problem small enough for a test
// to enumerate still exercises the search.
func (s *Solver) BranchOnly() { s.threshold = 0 }

// effort guesses, up to a factor, how many steps the sieve would take over a
// node. A column counts for less the more of the gap it costs to move.
func (s *Solver) effort(t *tableau) float64 {
	goal, variables, spans := t.line(goalLine), t.line(variableLine), t.line(spanLine)
	effort, perGap := 1.0, 0.75/max(goal[0]-s.lower[s.goal], 1e-30)
	for c := 1; c < t.width; c++ {
		if variables[c] < float64(s.n) {
			damping := 1 + math.Abs(goal[c])*perGap*(spans[c]+1)
			effort *= 1 + spans[c]/(damping*damping)
		}
	}
	for _, j := range t.basic[goalLine:] {
		if j < s.n {
			effort *= 1 + s.upper[j] - s.lower[j]
		}
	}
	return effort
}

// enumerate settles a node by listing its solutions, unless there are too many.
func (s *Solver) enumerate(t *tableau) bool {
	effort := s.effort(t)
	if effort > s.threshold {
		return false
	}
	before := s.work
	empty, fits := s.fillSieve(t)
	if empty {
		return true
	}
	// Branching once more would cost two relaxations and two sieves to fill, and save some of the steps.
	worthwhile := 2 * (int(s.nodeWork) + s.work - before)
	limit := 3 * worthwhile
	var solutions []uint64
	steps := limit + 1
	if fits {
		solutions, steps = s.sieve.run(limit)
		s.work += steps * 5 / 4
	}
	switch {
	case steps > limit:
		s.threshold = max(s.threshold*0.7, 4)
		return false
	case steps > worthwhile:
		s.threshold *= 0.9
	case effort > s.threshold/8:
		s.threshold *= 1.1
	}
	s.offerAll(solutions)
	return true
}

// fillSieve describes the node to the sieve, if it fits. It may find the node empty.
func (s *Solver) fillSieve(t *tableau) (empty, fits bool) {
	gap := s.gap(t)
	if gap < 0 || !(gap < math.MaxFloat64) {
		return gap < 0, false
	}
	// The costliest columns go first, so that the list stays short for long.
	s.order = s.order[:0]
	for j, cost := range s.reduced {
		if s.lower[j] < s.upper[j] {
			s.order = append(s.order, key(math.Abs(cost), j))
		}
	}
	slices.Sort(s.order)
	v, terms := &s.sieve, s.terms[:0]
	v.reset(s.inequalities)
	for k := range s.order {
		j := columnOf(s.order[len(s.order)-1-k])
		if !v.addColumn(j, s.upper[j]-s.lower[j]) {
			return false, false
		}
		s.place[j], terms = int32(k), append(terms, term{int32(k), s.reduced[j]})
	}
	s.terms = terms
	s.work += 200 + 30*len(terms)
	v.addInequality(terms, -1, gap, 0)
	for i := range s.rows {
		if !s.extents[s.n+i].binds {
			continue
		}
		terms, least, most := s.freeTerms(&s.rows[i])
		lower, upper, unit := s.lower[s.n+i], s.upper[s.n+i], s.rows[i].unit
		switch {
		case least > upper || most < lower:
			return true, true
		case most > upper && !v.addInequality(terms, 1, upper-least, unit),
			least < lower && !v.addInequality(terms, -1, most-lower, unit):
			return false, false
		}
	}
	return false, true
}

// freeTerms returns a row's terms in the sieve's columns, and its range.
func (s *Solver) freeTerms(r *row) (terms []term, least, most float64) {
	terms, columns := s.terms[:len(s.sieve.columns)], s.sieve.columns
	width := 0.0
	if len(r.full) > 0 {
		for k := range columns {
			value := r.full[columns[k].index]
			terms[k] = term{int32(k), value}
			width += math.Abs(value) * columns[k].span
		}
		s.work += 30 + 5*len(terms)
		most, _ = highest(r.full, s.lower, s.upper)
		return terms, most - width, most
	}
	terms = terms[:0]
	for k, j := range r.Columns {
		value, span := r.Values[k], s.upper[j]-s.lower[j]
		most += value * s.lower[j]
		if span > 0 {
			terms = append(terms, term{s.place[j], value})
			most += max(value, 0) * span
			width += math.Abs(value) * span
		}
	}
	s.work += 15 + 3*len(r.Columns) + 5*len(terms)
	return terms, most - width, most
}

// offerAll offers the sieve's solutions. The best goes first, and usually rules out the rest.
func (s *Solver) offerAll(solutions []uint64) {
	if len(solutions) == 0 {
		return
	}
	goal, columns := &s.rows[s.goal-s.n], s.sieve.columns
	s.work += len(solutions) * 2 * len(columns)
	values := slices.Grow(s.order[:0], len(solutions))[:len(solutions)]
	s.order = values
	base := goal.at(s.lower[:s.n])
	for i := range values {
		values[i] = base
	}
	for k := range columns {
		c, gain := &columns[k], goal.full[columns[k].index]
		for i := range solutions {
			values[i] += gain * c.distance(solutions[i])
		}
	}
	offer := func(i int) {
		copy(s.x, s.lower)
		for k := range columns {
			s.x[columns[k].index] += columns[k].distance(solutions[i])
		}
		s.offer(s.x)
	}
	offer(slices.Index(values, slices.Max(values)))
	for i, value := range values {
		if value >= s.lower[s.goal] {
			offer(i)
		}
	}
}
