package mathprog

import (
	"math"
	"slices"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/source"
)

// concatenation reads a & b, and anything that binds more tightly.
func (p *parser) concatenation() *expr {
	defer p.restoreDepth(p.depth)
	e := p.addition()
	for p.accept("&") {
		p.deeper()
		m, at, left, right := p.m, e.at, p.text(e), p.text(p.addition())
		e = symbolExpr(at, func() atom { return m.newText(at, left()+right()) })
	}
	return e
}

func (p *parser) addition() *expr {
	defer p.restoreDepth(p.depth)
	terms, signs := []*expr{p.multiplication()}, []float64{1}
	for {
		switch {
		case p.accept("+"):
			terms, signs = append(terms, p.multiplication()), append(signs, 1)
		case p.accept("-"):
			terms, signs = append(terms, p.multiplication()), append(signs, -1)
		case p.accept("less"):
			p.deeper()
			left, right := p.number(p.sum(terms, signs)), p.number(p.multiplication())
			terms, signs = []*expr{numberExpr(terms[0].at, func() float64 { return max(0, add(left(), -right())) })}, []float64{1}
		default:
			return p.sum(terms, signs)
		}
	}
}

func (p *parser) sum(terms []*expr, signs []float64) *expr {
	if len(terms) == 1 {
		return terms[0]
	}
	m := p.m
	if slices.ContainsFunc(terms, (*expr).hasVariables) {
		parts := each(terms, p.linear)
		return linearExpr(terms[0].at, func(scale float64) {
			m.steps += int64(len(parts))
			for i, part := range parts {
				part(signs[i] * scale)
			}
		})
	}
	parts := each(terms, p.number)
	return numberExpr(terms[0].at, func() (total float64) {
		m.steps += int64(len(parts))
		for i, part := range parts {
			total = add(total, signs[i]*part())
		}
		return total
	})
}

func each[T, U any](list []T, f func(T) U) []U {
	results := make([]U, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}

func (p *parser) multiplication() *expr {
	defer p.restoreDepth(p.depth)
	e := p.unary()
	for p.tok.is("*") || p.tok.is("/") || p.tok.is("div") || p.tok.is("mod") {
		p.deeper()
		switch operator, right := p.advance(), p.unary(); operator.text {
		case "*":
			e = p.product(e, operator.at, right)
		case "mod":
			a, b := p.number(e), p.number(right)
			e = numberExpr(e.at, func() float64 { return modulo(a(), b()) })
		default:
			e = p.quotient(e, operator, right)
		}
	}
	return e
}

// modulo has the sign of y, and is x if y is 0.
func modulo(x, y float64) float64 {
	if y == 0 {
		return x
	}
	return add(x, -multiply(y, math.Floor(divide(x, y))))
}

func (p *parser) product(left *expr, at int, right *expr) *expr {
	m, start := p.m, left.at
	if right.kind == linearKind {
		left, right = right, left
	}
	switch {
	case right.kind == linearKind:
		return linearExpr(start, func(scale float64) { m.addProduct(at, m.capture(at, right.linear), m.capture(at, left.linear), scale) })
	case left.kind == linearKind:
		linear, factor := left.linear, p.number(right)
		return linearExpr(start, func(scale float64) {
			m.steps++
			linear(multiply(scale, factor()))
		})
	}
	a, b := p.number(left), p.number(right)
	return numberExpr(start, func() float64 {
		m.steps++
		return multiply(a(), b())
	})
}

func (m *machine) addProduct(at int, a, b logic.Expr, scale float64) {
	if len(a.Terms) == 0 {
		a, b = b, a
	}
	if len(b.Terms) == 0 {
		m.addExpr(a, multiply(scale, b.Constant))
		return
	}
	m.addFunction(at, scale, func(l *logic.Builder) logic.Expr { return l.Product(at, m.renumber(a), m.renumber(b)) })
}

func (p *parser) quotient(left *expr, operator token, right *expr) *expr {
	if right.hasVariables() {
		p.fail(operator.at, "dividing by a variable is not linear; multiply both sides by it instead")
	}
	m, number := p.m, p.number(right)
	divisor := func() float64 {
		m.steps++
		x := number()
		if x == 0 {
			m.fail(operator.at, "division by zero")
		}
		return x
	}
	if left.kind == linearKind && operator.is("/") {
		return linearExpr(left.at, func(scale float64) { left.linear(divide(scale, divisor())) })
	}
	dividend := p.number(left)
	if operator.is("div") {
		return numberExpr(left.at, func() float64 { return math.Trunc(divide(dividend(), divisor())) })
	}
	return numberExpr(left.at, func() float64 { return divide(dividend(), divisor()) })
}

func (p *parser) unary() *expr {
	defer p.restoreDepth(p.depth)
	p.deeper()
	if !p.tok.is("+") && !p.tok.is("-") {
		return p.power()
	}
	operator, sign := p.advance(), 1.0
	if operator.is("-") {
		sign = -1
	}
	e := p.unary()
	if e.kind == linearKind {
		return linearExpr(operator.at, func(scale float64) { e.linear(sign * scale) })
	}
	number := p.number(e)
	signed := numberExpr(operator.at, func() float64 { return 0 + sign*number() })
	if e.isLiteral() && e.literal.End == p.lastEnd {
		signed.literal = source.Span{Start: operator.at, End: e.literal.End}
	}
	return signed
}

func (p *parser) power() *expr {
	e := p.primary()
	if !p.tok.is("^") {
		return e
	}
	m, at, right := p.m, p.advance().at, p.unary()
	if e.hasVariables() || right.hasVariables() {
		p.fail(at, "a power of a variable is not linear; only abs, min, max and products with a binary can be made so")
	}
	base, exponent := p.number(e), p.number(right)
	return numberExpr(e.at, func() float64 {
		m.steps += functionSteps
		x, y := base(), exponent()
		result := math.Pow(x, y)
		if !isFinite(result) {
			m.fail(at, "%g to the power %g is undefined or too large", x, y)
		}
		return tidy(result, result)
	})
}
