package mathprog

import (
	"math"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/model"
)

// A constraint is a declared constraint or objective. It keeps its members only if something mentions it.
type constraint struct {
	object
	limits []limits
}

func (c *constraint) reference(p *parser, at int, subscripts []*expr) *expr {
	upper, found := p.suffix()
	if !found {
		p.fail(at, "%s is a constraint or an objective, and cannot be part of an expression; give its value a variable", c.name)
	}
	m := p.m
	return numberExpr(at, func() float64 {
		key := m.pushKey(subscripts)
		i := c.members.find(key)
		if i < 0 {
			m.fail(at, "%s is not a row", m.showMember(c.name, key))
		}
		m.pop(key)
		return c.limits[i].side(upper)
	})
}

func (c *constraint) remember(key []atom, l limits) {
	if c.referenced {
		c.members.push(key)
		c.limits = append(c.limits, l)
	}
}

// body reads what follows the heading of a constraint or an objective.
func (p *parser) body(c *constraint) *expr {
	p.expect(":")
	p.inConstraint = true
	e := p.expression()
	p.inConstraint = false
	if p.tok.kind == tokenWord && unsupportedWords[p.tok.text] != "" {
		p.undeclared(p.tok)
	}
	if !p.accept(";") {
		p.expectedEnd(`";" or an operator`)
	}
	p.declare(c)
	return e
}

func (p *parser) objective(sense model.Sense) {
	m, c := p.m, &constraint{object: p.heading("an objective")}
	linear := p.linear(p.body(c))
	p.statements = append(p.statements, func() {
		m.generate(&c.object, func(key []atom) {
			linear(1)
			m.addObjective(c.at, m.memberName(c.name, key), sense)
			c.remember(key, limits{math.Inf(-1), math.Inf(1)})
		})
	})
}

func (p *parser) constraint(at int) {
	m, c := p.m, &constraint{object: p.heading("a constraint")}
	e := p.body(c)
	if e.kind != claimKind && e.kind != truthKind {
		p.fail(e.at, `a constraint needs "<=", ">=" or "="`)
	}
	var member func(key []atom)
	if row, ok := p.plainRow(e.comparison); ok {
		member = func(key []atom) {
			l := row.build(m)
			m.addRow(at, m.memberName(c.name, key), l.lower, l.upper)
			if c.remember(key, l); len(key) == 0 {
				row.locate(m, l, &m.out.RowSpans[len(m.out.RowSpans)-1])
			}
		}
	} else {
		condition := p.claim(e)
		member = func(key []atom) { m.require(at, m.memberName(c.name, key), condition()) }
	}
	p.statements = append(p.statements, func() { m.generate(&c.object, member) })
}

// A plainRow is a comparison that needs no logic: left - right between two limits.
type plainRow struct {
	left, right func(float64)
	// low and high are what the limits come from, or nil.
	low, high *expr
	// limits is set for a double inequality, which has no right.
	limits func() limits
}

func (p *parser) plainRow(c *comparison) (r plainRow, ok bool) {
	if c == nil || c.relation > logic.Equal {
		return r, false
	}
	first, last := c.sides[0], c.sides[len(c.sides)-1]
	if len(c.sides) == 2 {
		r = plainRow{left: p.linear(first), right: p.linear(last)}
		if c.relation != logic.AtMost {
			r.low = last
		}
		if c.relation != logic.AtLeast {
			r.high = last
		}
		return r, true
	}
	if first.hasVariables() || last.hasVariables() {
		return r, false
	}
	if c.relation == logic.AtLeast {
		first, last = last, first
	}
	low, high := p.number(first), p.number(last)
	return plainRow{left: p.linear(c.sides[1]), low: first, high: last, limits: func() limits { return limits{low(), high()} }}, true
}

// build adds the terms of the row, and returns its limits.
func (r plainRow) build(m *machine) limits {
	l := limits{math.Inf(-1), math.Inf(1)}
	if r.left(1); r.limits != nil {
		l = r.limits()
		return limits{add(l.lower, -m.constant), add(l.upper, -m.constant)}
	}
	if r.right(-1); r.low != nil {
		l.lower = 0 - m.constant
	}
	if r.high != nil {
		l.upper = 0 - m.constant
	}
	return l
}

// locate records where the row's limits are written, if nothing has shifted them.
func (r plainRow) locate(m *machine, l limits, spans *builder.Spans) {
	if span := m.writtenAt(r.low); span.End > 0 && r.low.number() == l.lower {
		spans.Lower = span
	}
	if span := m.writtenAt(r.high); span.End > 0 && r.high.number() == l.upper {
		spans.Upper = span
	}
}
