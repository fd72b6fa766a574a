// Package program turns a model into the problem that solvers see, checks
// their answers against it, and turns values back into the user's terms.
//
// Every objective is maximised here. Where it can be, it is scaled to whole
// numbers with no common divisor, so that a step of 1 misses nothing.
package program

import (
	"math/big"
	"slices"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
)

// A Program is a compiled model. It never changes, so threads share it.
type Program struct {
	Model *model.Model
	// Problem has a column for each variable and a row for each constraint. A
	// column need not hold its variable's value: see Values.
	Problem *solver.Problem
	// Scales has one scale for each objective.
	Scales []Scale
	// Notes are sentences for the result's message, on how the model was read.
	Notes []string

	options  Options
	defined  map[int]expression
	units    map[int]unit
	rowUnits []*big.Rat
	// changed says that the problem may not be the one that format 1 knew.
	changed bool
}

// Options say how to read a model.
type Options struct {
	// Literal takes every digit as written.
	Literal bool
}

// Compile prepares a valid model. It reads a number that is a simple fraction
// but for rounding noise as that fraction.
func Compile(m *model.Model) *Program { return CompileWith(m, Options{}) }

// CompileWith is Compile with options.
func CompileWith(m *model.Model, options Options) *Program {
	s := readSystem(m, newReader(options.Literal))
	p := &Program{Model: m, options: options, Notes: s.reader.notes()}
	p.defined, p.changed = s.substituteDefinitions()
	p.units = s.makeWhole()
	p.changed = p.changed || len(p.Notes) > 0 || len(p.units) > 0

	// A column that is out of use must not decide what kind of problem this is.
	discrete := true
	for j, integer := range s.integer {
		_, unused := p.defined[j]
		discrete = discrete && (integer || unused)
	}
	for j := range p.defined {
		s.integer[j] = discrete
	}
	p.build(s)
	return p
}

// Unreduced returns the program with every variable as the model declares it. Its
// rows and bounds each stand alone, so any of them can be dropped or moved.
func (p *Program) Unreduced() *Program {
	if p.Direct() {
		return p
	}
	plain := &Program{Model: p.Model, options: p.options, Notes: p.Notes, changed: true}
	plain.build(readSystem(p.Model, newReader(p.options.Literal)))
	return plain
}

func (p *Program) build(s *system) {
	p.Problem = &solver.Problem{Lower: s.lower, Upper: s.upper, Integer: s.integer, Rows: make([]solver.Row, len(s.rows))}
	p.rowUnits = make([]*big.Rat, len(s.rows))
	for i, c := range s.rows {
		p.Problem.Rows[i], p.rowUnits[i] = s.compileRow(c)
		p.changed = p.changed || !s.mixed(c) && (c.noisy() || c.lower.noise+c.upper.noise > 0)
	}
	for k, e := range s.objectives {
		linear, scale := s.compileObjective(e, p.Model.Objectives[k].Sense)
		p.Problem.Objectives = append(p.Problem.Objectives, linear)
		p.Scales = append(p.Scales, scale)
	}
	// Two continuous objectives would be sampled coarsely, as if they had segments.
	continuous := func(s Scale) bool { return s.Continuous }
	if first := slices.IndexFunc(p.Scales, continuous); slices.ContainsFunc(p.Scales[first+1:], continuous) {
		for k, e := range s.objectives {
			p.Scales[k].Continuous = !s.finite(e)
		}
	}
}

// MatchesFormat1 reports whether the problem is sure to have the objectives, in the
// same scale, and the feasible set that logs of format 1 were written for. If not,
// the goals, bounds and proofs in such a log may not hold for it.
func (p *Program) MatchesFormat1() bool { return !p.changed }

// Exact reports whether every objective takes whole values alone, so that the
// whole front can be promised.
func (p *Program) Exact() bool {
	return !slices.ContainsFunc(p.Scales, func(s Scale) bool { return !s.Whole })
}
