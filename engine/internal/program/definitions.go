package program

import (
	"math"
	"slices"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
)

// Substitution may add this many terms for each that the rows have, and a few more.
const (
	fillPerTerm = 4
	freeFill    = 10_000
)

// substituteDefinitions takes out the variables that are fixed, and the continuous
// ones that equations tie to integer ones, as in "total = 3 x + 4.5 y". A model with
// such a total is then as exact as one with the sum itself. Their columns stay, at 0
// and in no row. It returns their definitions, and whether an objective held one.
func (s *system) substituteDefinitions() (defined map[int]expression, inObjective bool) {
	defined = map[int]expression{}
	for j := range s.lower {
		if s.lower[j] != s.upper[j] {
			continue
		}
		value := number{value: model.Exact(s.lower[j])}
		if !s.integer[j] {
			value, _ = s.bounds(j)
		}
		defined[j] = expression{constant: value}
	}
	if slices.Contains(s.integer, false) {
		s.solveEquations(defined)
	}
	for i, row := range s.rows {
		if row.mentions(defined) {
			s.rows[i] = between(row.substitute(defined), row.lower, row.upper)
			if len(s.rows[i].terms) == 0 && s.continuous(row.expression) > 0 && nearlyHolds(s.rows[i]) {
				s.rows[i].lower, s.rows[i].upper = number{}, number{}
			}
		}
	}
	for k, objective := range s.objectives {
		if objective.mentions(defined) {
			s.objectives[k], inObjective = objective.substitute(defined), true
		}
	}
	for j := range defined {
		s.lower[j], s.upper[j] = 0, 0
	}
	return defined, inObjective
}

// nearlyHolds reports whether a row that has no terms left is met, as far as
// one of continuous variables needs to be.
func nearlyHolds(c constraint) bool {
	return (c.lower.value == nil || toFloat(c.lower.value) <= solver.Tolerance) &&
		(c.upper.value == nil || toFloat(c.upper.value) >= -solver.Tolerance)
}

// solveEquations defines each variable that is the last unknown of an equation, and
// leaves the equation to hold that variable within its bounds.
func (s *system) solveEquations(defined map[int]expression) {
	uses, mixed := s.uses(), s.hasChoices()
	unknowns, fill := make([]int, len(s.rows)), freeFill
	unknown := func(t term) bool { _, known := defined[t.column]; return !known && !s.integer[t.column] }
	var ready []int
	for i, row := range s.rows {
		fill += fillPerTerm * len(row.terms)
		if !row.equation() || !mixed && len(row.terms) > 1 { // a linear program has nothing to gain
			continue
		}
		for _, t := range row.terms {
			if unknown(t) {
				unknowns[i]++
			}
		}
		if unknowns[i] == 1 {
			ready = append(ready, i)
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		row := s.rows[ready[0]]
		at := slices.IndexFunc(row.terms, unknown)
		if at < 0 {
			continue
		}
		j, definition := row.terms[at].column, solveFor(at, row).substitute(defined)
		cost := len(definition.terms) * len(uses[j])
		if cost > fill || !representable(definition) {
			continue
		}
		fill, defined[j] = fill-cost, definition
		lower, upper := s.bounds(j)
		s.rows[ready[0]] = constraint{expression{[]term{{j, one}}, zero}, lower, upper}
		for _, u := range uses[j] {
			if unknowns[u.row]--; unknowns[u.row] == 1 {
				ready = append(ready, u.row)
			}
		}
	}
}

var zero, one = number{value: model.Exact(0)}, number{value: model.Exact(1)}

// representable stops a chain, such as years of compound interest, whose numbers keep growing.
func representable(e expression) bool {
	const maxBits = 256
	fits := func(n number) bool {
		return n.value.Num().BitLen() <= maxBits && n.value.Denom().BitLen() <= maxBits && math.Abs(toFloat(n.value)) < maxExact
	}
	return fits(e.constant) && !slices.ContainsFunc(e.terms, func(t term) bool { return !fits(t.coefficient) })
}

// solveFor solves an equation for the variable of one of its terms.
func solveFor(at int, equation constraint) expression {
	factor := equation.terms[at].coefficient.inverse()
	e := expression{constant: equation.lower.times(factor)}
	factor = factor.negated()
	for i, t := range equation.terms {
		if i != at {
			e.terms = append(e.terms, term{t.column, t.coefficient.times(factor)})
		}
	}
	return e
}
