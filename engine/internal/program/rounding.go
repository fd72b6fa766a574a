package program

import (
	"math"
	"slices"
)

// A rounding finds continuous variables that can be rounded to whole multiples of
// some unit, in any solution, without breaking a row or worsening an objective.
// Making them integer then loses no point of the front. A makespan is one: it is
// minimised, and only rows such as t ≥ 5 a + 3 b keep it from falling.
//
// Each variable is rounded in one direction, which no objective minds. A side of a
// row blocks it if that rounding uses up the side's slack. Say that only y is
// blocked by a side, a·y ≥ f, and that after rounding f is a multiple of a times
// y's unit. Rounding the others can only lower f, and rounding y then stops at f
// at the latest. So the side still holds. This needs no order among the variables,
// and so covers the cycles of a job shop, and deviations tied by an equation.
type rounding struct {
	*system
	usesOf [][]use
	// wanted is the direction that the objectives push each variable in.
	wanted []direction
	// idle marks the sides that need no care, since they hold anyway or can be mended.
	idle map[side]bool
	// mends lists for each variable the equations that it makes hold again after rounding.
	mends map[int][]int
	// way is the direction of each variable that is to be rounded.
	way []direction
	// blocked counts for each side the variables whose rounding it blocks.
	blocked map[side]int
	// followed marks the sides whose variables all have a direction.
	followed map[side]bool
}

// A direction is a way for a value to move.
type direction int8

const (
	neither direction = 0
	down    direction = -1
	up      direction = 1
	both    direction = 2
)

// A side is one limit of a row: the one that stops the row's value from moving in a direction.
type side struct {
	row   int
	stops direction
}

func newRounding(s *system) *rounding {
	n := len(s.integer)
	r := &rounding{
		system: s, usesOf: s.uses(), wanted: make([]direction, n), way: make([]direction, n),
		idle: map[side]bool{}, mends: map[int][]int{}, blocked: map[side]int{}, followed: map[side]bool{},
	}
	for k, objective := range s.objectives {
		for _, t := range objective.terms {
			if d := direction(s.model.Objectives[k].Sense.Sign()) * t.sign(); r.wanted[t.column] == neither {
				r.wanted[t.column] = d
			} else if r.wanted[t.column] != d {
				r.wanted[t.column] = both
			}
		}
	}
	for i, row := range s.rows {
		if s.continuous(row.expression) > 0 {
			for _, d := range []direction{down, up} {
				r.idle[side{i, d}] = r.within(row.terms, d, row.limit(d))
			}
		}
	}
	r.relaxTotals()
	return r
}

func (t term) sign() direction { return direction(t.coefficient.value.Sign()) }

func (c constraint) limit(stops direction) number {
	if stops == down {
		return c.lower
	}
	return c.upper
}

// within reports whether the variables' bounds keep a sum from passing a limit in a direction.
func (r *rounding) within(terms []term, d direction, limit number) bool {
	if limit.value == nil {
		return true
	}
	furthest := zero
	for _, t := range terms {
		bound := r.upper[t.column]
		if t.sign() != d {
			bound = r.lower[t.column]
		}
		if math.IsInf(bound, 0) {
			return false
		}
		if bound != 0 {
			furthest = furthest.plus(t.coefficient.times(r.bound(t.column, d*t.sign())))
		}
	}
	return direction(furthest.value.Cmp(limit.value)) != d
}

// bound returns the bound that stops a variable from moving in a direction.
func (r *rounding) bound(j int, stops direction) number {
	if !r.integer[j] {
		lower, upper := r.bounds(j)
		return constraint{lower: lower, upper: upper}.limit(stops)
	}
	if stops == down {
		return r.reader.number(r.lower[j], alone)
	}
	return r.reader.number(r.upper[j], alone)
}

// blocking returns the sides that need care and that block a variable from moving in a direction.
func (r *rounding) blocking(j int, d direction) (sides []side) {
	for _, u := range r.usesOf[j] {
		if s := (side{u.row, d * direction(u.coefficient.value.Sign())}); !r.idle[s] {
			sides = append(sides, s)
		}
	}
	return sides
}

// relaxTotals deals with equations such as total = late1 + late2, whose side
// total ≤ late1 + late2 blocks two variables. If nothing but the other side keeps
// the total from falling, it can fall after the rounding until the equation holds again.
func (r *rounding) relaxTotals() {
	const deepest = 8
	for range deepest {
		relaxed := len(r.mends)
		for i, row := range r.rows {
			if r.continuous(row.expression) > 1 && row.equation() && !r.idle[side{i, down}] && !r.idle[side{i, up}] {
				r.relax(i)
			}
		}
		if len(r.mends) == relaxed {
			return
		}
	}
}

func (r *rounding) relax(i int) {
	row, alike := r.rows[i], map[direction]int{}
	for _, t := range row.terms {
		if !r.integer[t.column] {
			alike[t.sign()]++
		}
	}
	for at, t := range row.terms {
		j := t.column
		if r.integer[j] {
			continue
		}
		for _, d := range []direction{down, up} {
			if r.canMend(i, at, d, alike[t.sign()] == 1) {
				r.idle[side{i, -d * t.sign()}], r.mends[j] = true, append(r.mends[j], i)
			}
		}
		if slices.Contains(r.mends[j], i) {
			return
		}
	}
}

// canMend reports whether the variable of an equation's term can move in a direction
// until that equation stops it, before any objective, other row or bound does. A
// bound is only looked into for a total, which stands alone against the other terms.
func (r *rounding) canMend(row, at int, d direction, total bool) bool {
	j := r.rows[row].terms[at].column
	switch {
	case r.wanted[j] != neither && r.wanted[j] != d,
		slices.ContainsFunc(r.blocking(j, d), func(s side) bool { return s.row != row }):
		return false
	case r.bound(j, d).value == nil:
		return true
	case !total:
		return false
	}
	definition := between(solveFor(at, r.rows[row]), r.bound(j, down), r.bound(j, up))
	return r.within(definition.terms, d, definition.limit(d))
}

// direct gives directions to the variables of the objectives, to those that their
// rounding depends on, and then to the rest.
func (r *rounding) direct() {
	var pending []int
	for j, d := range r.wanted {
		if !r.integer[j] && d != neither && d != both {
			pending = append(pending, r.turn(j, d))
		}
	}
	r.spread(pending)
	for j := range r.way {
		if r.integer[j] || r.way[j] != neither || r.wanted[j] == both || r.lower[j] == r.upper[j] {
			continue
		}
		d := down
		if slices.ContainsFunc(r.blocking(j, down), func(s side) bool { return r.blocked[s] > 0 }) {
			d = up
		}
		r.spread([]int{r.turn(j, d)})
	}
}

// turn gives a variable its direction, and returns the variable.
func (r *rounding) turn(j int, d direction) int {
	r.way[j] = d
	for _, s := range r.blocking(j, d) {
		r.blocked[s]++
	}
	return j
}

// spread turns the other variables of each side that blocks a pending one away from that side.
func (r *rounding) spread(pending []int) {
	for ; len(pending) > 0; pending = pending[1:] {
		for _, s := range r.blocking(pending[0], r.way[pending[0]]) {
			if r.followed[s] {
				continue
			}
			r.followed[s] = true
			for _, t := range r.rows[s.row].terms {
				if j := t.column; !r.integer[j] && r.way[j] == neither && r.wanted[j] == neither {
					pending = append(pending, r.turn(j, -s.stops*t.sign()))
				}
			}
		}
	}
}
