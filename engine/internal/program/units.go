package program

import (
	"math"
	"math/big"
	"slices"
)

const (
	// maxRefinements ends a cycle of rows that asks for ever finer units.
	maxRefinements = 64
	// maxSteps is how many units of a variable a number in its rows may be worth.
	maxSteps = 1 << 30
	// maxSpan is how many the terms of a row may add up to, apart from two big Ms.
	// Beyond it, HiGHS cannot tell one unit of the variable from the next.
	maxSpan = 1 << 25
)

// A unit is what an integer column counts in place of a continuous variable.
type unit struct {
	size *big.Rat
	// way is the direction in which a value between two multiples is rounded.
	way direction
}

// makeWhole makes integer the continuous variables that can be rounded, where that
// gives an objective whole values or leaves no continuous variable at all.
func (s *system) makeWhole() map[int]unit {
	if !s.hasChoices() || !slices.ContainsFunc(s.rows, s.mixed) && !slices.ContainsFunc(s.objectives, s.hasContinuous) {
		return nil
	}
	r := newRounding(s)
	r.direct()
	search := newUnitSearch(r)
	s.determined = search.determined()
	search.run()
	units, scaled := map[int]unit{}, map[int]expression{}
	for _, j := range search.useful() {
		u := unit{search.sizes[j], r.way[j]}
		units[j] = u
		if !isOne(u.size) {
			scaled[j] = expression{[]term{{j, number{value: u.size}}}, zero}
		}
		lower, upper := s.bounds(j)
		s.lower[j], s.upper[j] = limits(lower, upper, u.size, true)
		s.integer[j] = true
	}
	for i, row := range s.rows {
		if row.mentions(scaled) {
			s.rows[i].expression = row.substitute(scaled)
		}
	}
	for k, objective := range s.objectives {
		if objective.mentions(scaled) {
			s.objectives[k] = objective.substitute(scaled)
		}
	}
	return units
}

func (s *system) hasContinuous(e expression) bool { return s.continuous(e) > 0 }
func (s *system) mixed(c constraint) bool         { return s.hasContinuous(c.expression) }

// A unitSearch finds the largest units in which variables can be rounded.
type unitSearch struct {
	*rounding
	// sizes is nil for a variable that cannot be, and 0 while nothing limits it.
	sizes []*big.Rat
	// needs lists the sides whose other terms must be multiples of a variable's term.
	needs       [][]side
	users       [][]int // the variables that need each one
	refinements []int
}

func newUnitSearch(r *rounding) *unitSearch {
	n := len(r.way)
	u := &unitSearch{rounding: r, sizes: make([]*big.Rat, n), needs: make([][]side, n), users: make([][]int, n), refinements: make([]int, n)}
	for j, d := range r.way {
		if d == neither {
			continue
		}
		needs := r.blocking(j, d)
		if slices.ContainsFunc(needs, func(s side) bool { return r.blocked[s] > 1 }) {
			continue
		}
		for _, i := range r.mends[j] {
			needs = append(needs, side{i, down})
		}
		u.sizes[j], u.needs[j] = new(big.Rat), needs
		u.eachNeeded(j, func(other int) { u.users[other] = append(u.users[other], j) })
	}
	return u
}

// eachNeeded visits the continuous variables that j's unit depends on.
func (u *unitSearch) eachNeeded(j int, visit func(int)) {
	for _, s := range u.needs[j] {
		for _, t := range u.rows[s.row].terms {
			if t.column != j && !u.integer[t.column] {
				visit(t.column)
			}
		}
	}
}

// determined marks the variables that could be rounded if units might be as fine as
// they like. Each choice of the integers then leaves them one best value.
func (u *unitSearch) determined() []bool {
	determined := make([]bool, len(u.sizes))
	var lost []int
	for j, size := range u.sizes {
		if determined[j] = size != nil; size == nil {
			lost = append(lost, j)
		}
	}
	for ; len(lost) > 0; lost = lost[1:] {
		for _, user := range u.users[lost[0]] {
			if determined[user] {
				determined[user], lost = false, append(lost, user)
			}
		}
	}
	return determined
}

func (u *unitSearch) run() {
	var all []int
	for j, size := range u.sizes {
		if size != nil {
			all = append(all, j)
		}
	}
	u.settle(all)
	for _, j := range all {
		if u.sizes[j] != nil && u.sizes[j].Sign() == 0 {
			u.sizes[j] = one.value
			u.settle(slices.Clone(u.users[j]))
		}
	}
}

// settle refines units until each suits those that it depends on.
func (u *unitSearch) settle(pending []int) {
	queued := map[int]bool{}
	for _, j := range pending {
		queued[j] = true
	}
	for ; len(pending) > 0; pending = pending[1:] {
		j := pending[0]
		if queued[j] = false; u.sizes[j] == nil {
			continue
		}
		size := u.refined(j)
		if size != nil && size.Cmp(u.sizes[j]) == 0 {
			continue
		}
		if u.refinements[j]++; u.refinements[j] > maxRefinements {
			size = nil
		}
		u.sizes[j] = size
		for _, user := range u.users[j] {
			if !queued[user] {
				queued[user], pending = true, append(pending, user)
			}
		}
	}
}

// refined returns the largest unit, within its present one, that j's bound and rows allow, or nil.
func (u *unitSearch) refined(j int) *big.Rat {
	var common divisor
	largest, span, noise := 0.0, 0.0, 0.0
	add := func(n number) {
		common.add(n.value)
		largest, noise = max(largest, math.Abs(toFloat(n.value))), noise+n.noise
	}
	common.add(u.sizes[j])
	if bound := u.bound(j, u.way[j]); bound.value != nil {
		common.add(bound.value)
		noise = bound.noise
	}
	for _, s := range u.needs[j] {
		row := u.rows[s.row]
		factor := row.terms[slices.IndexFunc(row.terms, func(t term) bool { return t.column == j })].coefficient.inverse()
		add(row.limit(s.stops).times(factor))
		span = max(span, u.span(row)*math.Abs(toFloat(factor.value)))
		for _, t := range row.terms {
			switch {
			case t.column == j:
			case u.integer[t.column]:
				add(t.coefficient.times(factor))
			case u.sizes[t.column] == nil:
				return nil
			default:
				add(t.coefficient.times(factor).times(number{value: u.sizes[t.column]}))
			}
		}
	}
	if size := common.value(); noise == 0 && largest <= maxSteps*toFloat(size) && span <= maxSpan*toFloat(size) {
		return size
	}
	return nil
}

// span adds up the sizes of a row's coefficients on integer variables, but for the two largest.
func (u *unitSearch) span(row constraint) (span float64) {
	var first, second float64
	for _, t := range row.terms {
		if u.integer[t.column] {
			size := math.Abs(toFloat(t.coefficient.value))
			span, first, second = span+min(size, second), max(first, size), max(second, min(first, size))
		}
	}
	return span
}

// rowsScale reports whether every row would be whole if all variables were integer.
func (u *unitSearch) rowsScale() bool {
	return !slices.ContainsFunc(u.rows, func(row constraint) bool {
		counted := expression{terms: slices.Clone(row.terms)}
		for i, t := range counted.terms {
			if size := u.sizes[t.column]; size != nil {
				counted.terms[i].coefficient = t.coefficient.times(number{value: size})
			}
		}
		_, largest := counted.sizes()
		return largest > maxWhole*toFloat(counted.commonDivisor())
	})
}

// useful returns the variables that are worth making integer.
func (u *unitSearch) useful() (columns []int) {
	all := true
	for j, size := range u.sizes {
		if size != nil {
			columns = append(columns, j)
		} else if !u.integer[j] && u.lower[j] != u.upper[j] {
			all = false
		}
	}
	if all && u.rowsScale() {
		return columns
	}
	columns = columns[:0]
	taken := make([]bool, len(u.sizes))
	take := func(j int) {
		if !u.integer[j] && !taken[j] {
			taken[j], columns = true, append(columns, j)
		}
	}
	for _, objective := range u.objectives {
		if !slices.ContainsFunc(objective.terms, func(t term) bool { return !u.integer[t.column] && u.sizes[t.column] == nil }) {
			for _, t := range objective.terms {
				take(t.column)
			}
		}
	}
	for i := 0; i < len(columns); i++ { //nolint:intrange // the list grows
		u.eachNeeded(columns[i], take)
	}
	return columns
}
