// Package program turns a model into the problem that solvers see, checks
// their answers against it, and turns values back into the user's terms.
//
// Every objective is maximised here. Where it can be, it is scaled to whole
// numbers with no common divisor, so that a step of 1 misses nothing.
package program

import (
	"math"
	"math/big"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
)

// A Program is a compiled model. It never changes, so threads share it.
type Program struct {
	Model   *model.Model
	Problem *solver.Problem
	// Scales has one scale for each objective.
	Scales []Scale
	// Notes are sentences for the result's message, on how the model was read.
	Notes []string

	changed bool
}

// Compile prepares a valid model. It reads a number that is a simple fraction
// but for rounding noise as that fraction.
func Compile(m *model.Model) *Program { return CompileWith(m, Options{}) }

// Options say how to read a model.
type Options struct {
	// Literal takes every digit as written.
	Literal bool
}

// MatchesFormat1 reports whether the problem has the objectives, in the same
// scale, and the feasible set that logs of format 1 were written for. If not,
// the goals, bounds and proofs in such a log do not hold for it.
func (p *Program) MatchesFormat1() bool { return !p.changed }

// CompileWith is Compile with options.
func CompileWith(m *model.Model, _ Options) *Program {
	p := &Program{Model: m, Problem: &solver.Problem{}}
	for _, v := range m.Variables {
		if v.Integer {
			v.Lower, v.Upper = math.Ceil(v.Lower), math.Floor(v.Upper)
		}
		p.Problem.Lower = append(p.Problem.Lower, v.Lower)
		p.Problem.Upper = append(p.Problem.Upper, v.Upper)
		p.Problem.Integer = append(p.Problem.Integer, v.Integer)
	}
	for _, c := range m.Constraints {
		p.Problem.Rows = append(p.Problem.Rows, p.compileRow(c))
	}
	defined := definitions(m)
	for _, o := range m.Objectives {
		linear, scale := p.compileObjective(o, defined)
		p.Problem.Objectives = append(p.Problem.Objectives, linear)
		p.Scales = append(p.Scales, scale)
	}
	return p
}

// Exact reports whether every objective takes whole values alone, so that the
// whole front can be promised.
func (p *Program) Exact() bool {
	for k := range p.Scales {
		if !p.Scales[k].Whole {
			return false
		}
	}
	return true
}

// compileRow scales a row of integer variables to whole numbers, which puts it
// beyond a solver's tolerance: 0.1 + 0.2 then meets 0.3.
func (p *Program) compileRow(c model.Constraint) solver.Row {
	linear, unit := p.scaled(expressionOf(c.Terms))
	row := solver.Row{Linear: linear, Lower: c.Lower, Upper: c.Upper}
	if !math.IsInf(c.Lower, 0) {
		row.Lower = divide(model.Exact(c.Lower), unit, linear.Whole, ceiling)
	}
	if !math.IsInf(c.Upper, 0) {
		row.Upper = divide(model.Exact(c.Upper), unit, linear.Whole, floor)
	}
	return row
}

func (p *Program) compileObjective(o model.Objective, defined map[int]expression) (solver.Linear, Scale) {
	e := expressionOf(o.Terms)
	e.constant = model.Exact(o.Constant)
	if !p.allInteger(e) {
		if substituted := e.substitute(defined); p.allInteger(substituted) {
			e = substituted
		}
	}
	linear, unit := p.scaled(e)
	if o.Sense == model.Minimize {
		unit.Neg(unit)
		for i := range linear.Values {
			linear.Values[i] = -linear.Values[i]
		}
	}
	return linear, newScale(e, unit, linear.Whole, !p.allInteger(e))
}

func (p *Program) allInteger(e expression) bool {
	for _, t := range e.terms {
		if !p.Problem.Integer[t.column] {
			return false
		}
	}
	return true
}

// maxWhole is the largest whole coefficient at which a solver is still trusted
// to tell two values that differ by 1 apart.
const maxWhole = 1 << 31

// scaled returns e's terms divided by a positive unit.
func (p *Program) scaled(e expression) (solver.Linear, *big.Rat) {
	linear := solver.Linear{Whole: p.allInteger(e)}
	unit, largest := big.NewRat(1, 1), e.largest()
	if linear.Whole && len(e.terms) > 0 {
		unit = e.commonDivisor()
		linear.Whole = largest/toFloat(unit) <= maxWhole
	}
	if !linear.Whole {
		// Solvers' tolerances are absolute, so bring the largest coefficient
		// between 1 and maxWhole. A power of two loses no digits.
		unit.SetFloat64(math.Exp2(math.Floor(math.Log2(largest / min(max(largest, 1), maxWhole/2)))))
	}
	quotient := new(big.Rat)
	for _, t := range e.terms {
		linear.Columns = append(linear.Columns, int32(t.column))
		linear.Values = append(linear.Values, toFloat(quo(quotient, t.coefficient, unit)))
	}
	return linear, unit
}
