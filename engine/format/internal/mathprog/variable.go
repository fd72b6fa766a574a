package mathprog

import (
	"math"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type variable struct {
	object
	integer, binary bool
	lower, upper    *expr // or nil
	definition      *expr // for AMPL's "var total = x + y"
	columns         []int32
}

func (p *parser) variableDeclaration() {
	v := &variable{object: p.heading("a variable")}
	p.attributes(&v.object, `">= 0" or "integer"`, func() bool { return p.variableAttribute(v) })
	p.declare(v)
	if v.definition == nil {
		return
	}
	m := p.m
	p.statements = append(p.statements, func() {
		m.generate(&v.object, func(key []atom) {
			m.addTerm(v.column(m, key, v.at), 1)
			v.definition.linear(-1)
			m.addRow(v.at, m.memberName(v.name, key), 0-m.constant, 0-m.constant)
		})
	})
}

func (p *parser) variableAttribute(v *variable) bool {
	word := p.tok
	switch {
	case p.accept("integer"):
		v.integer = true
	case p.accept("binary"):
		v.binary = true
	case p.accept(":=") || p.accept("default"): // AMPL's starting value, which no solver here needs
		p.number(p.concatenation())
		p.file.Notef(word.at, `the starting value of %s was left out; to fix a variable, write "=" in place of %q`, v.name, word.text)
	case p.accept(">=") || p.accept("<=") || p.accept("="):
		p.bound(v, word, p.concatenation())
	case word.is("<") || word.is(">"):
		p.fail(word.at, `a bound cannot be strict; write "%s="`, word.text)
	case word.is("in"):
		p.fail(word.at, `AMPL's "in" on a variable is not supported; give it bounds, and a constraint with "or"`)
	default:
		return false
	}
	return true
}

func (p *parser) bound(v *variable, sign token, e *expr) {
	if v.lower != nil && !sign.is("<=") || v.upper != nil && !sign.is(">=") || v.definition != nil && sign.is("=") {
		p.fail(sign.at, "%s has this bound already", v.name)
	}
	if e.kind == linearKind && sign.is("=") {
		v.definition = e
		return
	}
	if e.hasVariables() {
		p.fail(e.at, "a bound cannot use variables; write a constraint")
	}
	e = &expr{kind: numberKind, at: e.at, number: p.number(e), literal: e.literal, scalar: e.scalar}
	if !sign.is("<=") {
		v.lower = e
	}
	if !sign.is(">=") {
		v.upper = e
	}
}

func (v *variable) reference(p *parser, at int, subscripts []*expr) *expr {
	m := p.m
	if upper, found := p.suffix(); found {
		return numberExpr(at, func() float64 {
			key := m.pushKey(subscripts)
			j := v.column(m, key, at)
			m.pop(key)
			return m.columns[j].side(upper)
		})
	}
	return linearExpr(at, func(scale float64) {
		key := m.pushKey(subscripts)
		if scale != 0 {
			m.addTerm(v.column(m, key, at), scale)
		} else {
			m.bind(&v.object, key, m.place(at))
		}
		m.pop(key)
	})
}

// column returns the column of a member, and makes one if need be.
func (v *variable) column(m *machine, key []atom, at int) int {
	if i := v.members.find(key); i >= 0 {
		return int(v.columns[i])
	}
	m.bind(&v.object, key, m.place(at))
	bounds := limits{math.Inf(-1), math.Inf(1)}
	if v.lower != nil {
		bounds.lower = numeral.AsBound(m.finite(v.lower.at, v.lower.number()))
	}
	if v.upper != nil {
		bounds.upper = numeral.AsBound(m.finite(v.upper.at, v.upper.number()))
	}
	if v.binary {
		bounds = limits{max(bounds.lower, 0), min(bounds.upper, 1)}
	}
	j := m.addColumn(at, column{limits: bounds})
	v.members.push(key)
	v.columns = append(v.columns, int32(j))
	return j
}

type limits struct{ lower, upper float64 }

// side returns a limit as .lb and .ub do, with the largest number for infinity.
func (l limits) side(upper bool) float64 {
	if upper {
		return min(l.upper, math.MaxFloat64)
	}
	return max(l.lower, -math.MaxFloat64)
}

// writtenAt returns where the value of e is written in the model, if it is a number or a scalar parameter alone.
func (m *machine) writtenAt(e *expr) source.Span {
	switch {
	case e == nil || e.kind != numberKind:
		return source.Span{}
	case e.scalar != nil && e.scalar.valueFile == m.out.File:
		return e.scalar.valueSpan
	}
	return e.literal
}
