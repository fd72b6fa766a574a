package mathprog

import (
	"slices"

	"paretoscope/engine/format/internal/logic"
)

var relations = map[string]logic.Relation{
	"<=": logic.AtMost, ">=": logic.AtLeast, "=": logic.Equal, "<": logic.Below, ">": logic.Above, "!=": logic.Unequal,
}

func relationOf(t token) (logic.Relation, bool) {
	relation, ok := relations[t.text]
	return relation, ok && t.kind == tokenMark
}

// holds reports whether x stands in a relation to y.
func holds(x float64, relation logic.Relation, y float64) bool {
	switch relation {
	case logic.AtMost:
		return x <= y
	case logic.AtLeast:
		return x >= y
	case logic.Equal:
		return x == y
	case logic.Below:
		return x < y
	case logic.Above:
		return x > y
	}
	return x != y
}

// A comparison has two sides, or three as in 1 <= x <= 5.
type comparison struct {
	sides    []*expr
	relation logic.Relation
}

// expression reads the loosest kind of expression: an implication.
func (p *parser) expression() *expr {
	defer p.restoreDepth(p.depth)
	p.deeper()
	left := p.disjunction()
	switch {
	case p.accept("==>"):
		then := p.junction(true, p.negate(left), p.expression())
		if !p.accept("else") {
			return then
		}
		return p.junction(false, then, p.junction(true, left, p.expression()))
	case p.accept("<=="):
		return p.junction(true, left, p.negate(p.disjunction()))
	case p.accept("<==>"):
		right := p.disjunction()
		return p.junction(false, p.junction(true, p.negate(left), right), p.junction(true, left, p.negate(right)))
	}
	return left
}

func (p *parser) disjunction() *expr {
	parts := []*expr{p.conjunction()}
	for p.accept("or") {
		parts = append(parts, p.conjunction())
	}
	return p.junction(true, parts...)
}

func (p *parser) conjunction() *expr {
	parts := []*expr{p.negation()}
	for p.accept("and") {
		parts = append(parts, p.negation())
	}
	return p.junction(false, parts...)
}

// junction joins conditions with "or" if one that is true decides, and with "and" if one that is false does.
func (p *parser) junction(decisive bool, parts ...*expr) *expr {
	if len(parts) == 1 {
		return parts[0]
	}
	if slices.ContainsFunc(parts, (*expr).hasVariables) {
		return p.claimJunction(decisive, parts)
	}
	m, truths := p.m, each(parts, p.truth)
	e := truthExpr(parts[0].at, func() bool {
		m.step(parts[0].at)
		for _, truth := range truths {
			if m.steps++; truth() == decisive {
				return decisive
			}
		}
		return !decisive
	})
	if !decisive {
		e.conjuncts = parts
	}
	return e
}

// claimJunction stops at a part that the data decide, so that t > 1 can guard x[t-1].
func (p *parser) claimJunction(decisive bool, parts []*expr) *expr {
	m := p.m
	truths, claims := make([]func() bool, len(parts)), make([]func() claim, len(parts))
	for i, part := range parts {
		if part.hasVariables() {
			claims[i] = p.claim(part)
		} else {
			truths[i] = p.truth(part)
		}
	}
	return claimExpr(parts[0].at, func() claim {
		m.step(parts[0].at)
		var open []claim
		for i := range parts {
			if claims[i] != nil {
				open = append(open, claims[i]())
			} else if truths[i]() == decisive {
				return settled(decisive)
			}
		}
		return join(decisive, open)
	})
}

func join(decisive bool, claims []claim) claim {
	return func() logic.Condition {
		parts := each(claims, func(c claim) logic.Condition { return c() })
		if decisive {
			return logic.Or(parts...)
		}
		return logic.And(parts...)
	}
}

func (p *parser) negation() *expr {
	if !p.accept("not") {
		return p.relation()
	}
	defer p.restoreDepth(p.depth)
	p.deeper()
	return p.negate(p.negation())
}

func (p *parser) negate(e *expr) *expr {
	if !e.hasVariables() {
		truth := p.truth(e)
		return truthExpr(e.at, func() bool { return !truth() })
	}
	positive := p.claim(e)
	return claimExpr(e.at, func() claim {
		c := positive()
		return func() logic.Condition { return logic.Not(c()) }
	})
}

func (p *parser) relation() *expr {
	left := p.union()
	if relation, ok := p.acceptRelation(); ok {
		return p.comparison(left, relation)
	}
	negated := p.tok.is("not") && (p.peek().is("in") || p.peek().is("within")) && p.accept("not")
	var e *expr
	switch {
	case p.accept("in"):
		e = p.membership(left, p.setOperand())
	case p.accept("within"):
		e = p.inclusion(left, p.setOperand())
	default:
		return left
	}
	if negated {
		return p.negate(e)
	}
	return e
}

// acceptRelation reads <= or its like, with the comma that a constraint may put before it.
func (p *parser) acceptRelation() (logic.Relation, bool) {
	if p.tok.is(",") && p.inConstraint {
		if _, ok := relationOf(p.peek()); ok {
			p.advance()
		}
	}
	relation, ok := relationOf(p.tok)
	if ok {
		p.advance()
	}
	return relation, ok
}

func (p *parser) comparison(left *expr, relation logic.Relation) *expr {
	c := &comparison{[]*expr{left, p.union()}, relation}
	e, at := p.compare(left, relation, c.sides[1]), p.tok.at
	if second, ok := p.acceptRelation(); ok {
		if second != relation || relation == logic.Equal || relation == logic.Unequal {
			p.fail(at, `a double inequality needs the same sign twice, as in "1 <= x <= 5"; is a ";" missing before it?`)
		}
		c.sides = append(c.sides, p.union())
		e = p.junction(false, e, p.compare(c.sides[1], relation, c.sides[2]))
	}
	e.comparison = c
	return e
}

func (p *parser) compare(left *expr, relation logic.Relation, right *expr) *expr {
	m := p.m
	switch {
	case left.hasVariables() || right.hasVariables():
		a, b := p.linear(left), p.linear(right)
		difference := func(scale float64) { a(scale); b(-scale) }
		return claimExpr(left.at, func() claim {
			e := m.capture(left.at, difference)
			return func() logic.Condition { return logic.Compare(m.renumber(e), relation, logic.Expr{}) }
		})
	case left.kind == numberKind && right.kind == numberKind:
		a, b := left.number, right.number
		return truthExpr(left.at, func() bool { return holds(a(), relation, b()) })
	}
	a, b := p.symbol(left), p.symbol(right)
	if relation == logic.Equal || relation == logic.Unequal {
		return truthExpr(left.at, func() bool { return (a() == b()) == (relation == logic.Equal) })
	}
	return truthExpr(left.at, func() bool { return holds(float64(m.compare(a(), b())), relation, 0) })
}

func (p *parser) membership(left *expr, set *setExpr) *expr {
	m, components := p.m, p.tuple(left)
	p.checkDimension(left.at, len(components), set)
	return truthExpr(left.at, func() bool {
		key := m.pushKey(components)
		found := set.has(key)
		m.pop(key)
		return found
	})
}

func (p *parser) inclusion(left *expr, superset *setExpr) *expr {
	m, subset := p.m, p.setOf(left)
	p.commonDimension(left.at, subset, superset)
	return truthExpr(left.at, func() bool { return m.firstOutside(left.at, subset.value(), superset) < 0 })
}

// firstOutside returns the position of a member of s that the superset lacks, or -1.
func (m *machine) firstOutside(at int, s *tupleSet, superset *setExpr) int {
	has := superset.tester()
	for i := range s.size {
		if m.step(at); !has(s.at(i)) {
			return i
		}
	}
	return -1
}
