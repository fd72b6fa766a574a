package mathprog

import "paretoscope/engine/format/internal/logic"

var iteratedOperators = []string{"sum", "prod", "min", "max", "forall", "exists", "setof", "union", "inter"}

// iterated reads an operator over a domain. One that uses no outer index is computed only once.
func (p *parser) iterated() *expr {
	defer p.closeScope(len(p.scope))
	isClosed := p.watchDummies()
	operator := p.advance()
	d := p.domain()
	var e *expr
	switch operator.text {
	case "sum":
		e = p.iteratedSum(d, p.multiplication())
	case "forall", "exists":
		e = p.quantifier(operator.is("exists"), d, p.conjunction())
	case "setof":
		e = p.iteratedMembers(d, p.tuple(p.concatenation()))
	case "union", "inter":
		e = p.iteratedSets(operator, d, p.setOf(p.cross()))
	default:
		e = p.fold(operator, d, p.multiplication())
	}
	e.at = operator.at
	switch closed := isClosed(); {
	case closed && e.kind == numberKind:
		e.number = once(p.m, e.number)
	case closed && e.kind == truthKind:
		e.truth = once(p.m, e.truth)
	case closed && e.kind == setKind:
		e.set = p.m.remembered(e.set)
	}
	return e
}

func (p *parser) iteratedSum(d *domain, body *expr) *expr {
	m := p.m
	if linear := body.linear; body.kind == linearKind {
		return linearExpr(d.at, func(scale float64) { d.walk(m, 0, func() bool { linear(scale); return true }) })
	}
	number := p.number(body)
	return numberExpr(d.at, func() (total float64) {
		d.walk(m, 0, func() bool { total = add(total, number()); return true })
		return total
	})
}

var folds = map[string]func(a, b float64) float64{
	"prod": multiply,
	"min":  func(a, b float64) float64 { return min(a, b) },
	"max":  func(a, b float64) float64 { return max(a, b) },
}

// fold compiles prod, min or max over a domain.
func (p *parser) fold(operator token, d *domain, body *expr) *expr {
	m := p.m
	refuseEmpty := func() { m.fail(operator.at, "%s over an empty set has no value", operator.text) }
	if body.kind == linearKind && !operator.is("prod") {
		return linearExpr(d.at, func(scale float64) {
			var arguments []logic.Expr
			if d.each(m, func() { arguments = append(arguments, m.capture(body.at, body.linear)) }); len(arguments) == 0 {
				refuseEmpty()
			}
			m.addExtreme(operator, arguments, scale)
		})
	} else if body.kind == linearKind {
		p.fail(operator.at, `"prod" cannot take variables; for binaries, "min" has the same value`)
	}
	number, combine := p.number(body), folds[operator.text]
	return numberExpr(d.at, func() float64 {
		result, empty := 1.0, true
		d.each(m, func() {
			if empty {
				result, empty = number(), false
			} else {
				result = combine(result, number())
			}
		})
		if empty && !operator.is("prod") {
			refuseEmpty()
		}
		return result
	})
}

// addExtreme adds the least or the greatest of some expressions to the row.
func (m *machine) addExtreme(operator token, arguments []logic.Expr, scale float64) {
	m.addFunction(operator.at, scale, func(l *logic.Builder) logic.Expr {
		if operator.is("min") {
			return l.Min(operator.at, each(arguments, m.renumber)...)
		}
		return l.Max(operator.at, each(arguments, m.renumber)...)
	})
}

func (p *parser) quantifier(exists bool, d *domain, body *expr) *expr {
	m := p.m
	if body.hasVariables() {
		part := p.claim(body)
		return claimExpr(d.at, func() claim {
			var parts []claim
			d.each(m, func() {
				parts = append(parts, part())
				m.countNonzeros(d.at, 1)
			})
			return join(exists, parts)
		})
	}
	d.mayStop = true
	truth := p.truth(body)
	return truthExpr(d.at, func() bool { return d.walk(m, 0, func() bool { return truth() != exists }) != exists })
}

func (p *parser) iteratedMembers(d *domain, components []*expr) *expr {
	m := p.m
	return newSetExpr(d.at, &setExpr{dimension: len(components), value: func() *tupleSet {
		result := &tupleSet{dimension: len(components)}
		d.each(m, func() {
			key := m.pushKey(components)
			result.add(key)
			m.pop(key)
			m.checkSetSize(d.at, float64(result.size), result.dimension)
		})
		return result
	}})
}

// iteratedSets compiles AMPL's union or inter over a domain.
func (p *parser) iteratedSets(operator token, d *domain, body *setExpr) *expr {
	m := p.m
	return newSetExpr(d.at, &setExpr{dimension: body.dimension, value: func() *tupleSet {
		result, first := &tupleSet{dimension: body.dimension}, true
		d.each(m, func() {
			if before := result; first || operator.is("union") {
				m.collect(d.at, result, body.value(), func(key []atom) bool { return !result.has(key) })
			} else {
				result = &tupleSet{dimension: body.dimension}
				m.collect(d.at, result, before, body.tester())
			}
			first = false
		})
		return result
	}})
}
