package mathprog

import (
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/source"
)

// operandBytes is about what the closures for one operand take.
const operandBytes = 200

func (p *parser) primary() *expr {
	t := p.tok
	p.m.kept += operandBytes
	p.m.step(t.at)
	span := source.Span{Start: t.at, End: t.end}
	switch {
	case t.kind == tokenNumber:
		e := constantExpr(t.at, p.numberOf(p.advance()))
		if p.tok.kind == tokenWord && !reserved[p.tok.text] && p.isKnown(p.tok.text) && !strings.Contains(p.cursor.text[t.end:p.tok.at], "\n") {
			p.fail(p.tok.at, `a product needs its sign in MathProg; write "%s * %s"`, t.text, p.tok.text)
		}
		e.literal = span
		return e
	case t.kind == tokenString:
		a := p.m.newText(t.at, p.advance().text)
		return &expr{kind: symbolKind, at: t.at, symbol: func() atom { return a }, literal: span}
	case t.is("("):
		return p.parentheses()
	case t.is("{"):
		return p.braces()
	case t.is("<<"):
		return p.piecewise()
	case t.is("if"):
		return p.conditional()
	case t.kind == tokenWord && slices.Contains(iteratedOperators, t.text) && p.peek().is("{"):
		return p.iterated()
	case t.kind != tokenWord || reserved[t.text]:
		p.expected("a number, a name or a bracket")
	case p.peek().is("(") && (!p.isKnown(t.text) || isFunction(t.text)):
		return p.call()
	}
	return p.reference()
}

func (p *parser) parentheses() *expr {
	at := p.advance().at
	items := []*expr{p.expression()}
	for p.accept(",") {
		items = append(items, p.expression())
	}
	if p.expect(")"); len(items) == 1 {
		return items[0]
	}
	p.limitDimension(at, len(items))
	return &expr{kind: tupleKind, at: at, items: each(items, p.subscript)}
}

func (p *parser) reference() *expr {
	m, t := p.m, p.advance()
	if d := p.dummyNamed(t.text); d != nil {
		p.lowestSlot = min(p.lowestSlot, d.slot)
		slot := d.slot
		return &expr{kind: symbolKind, at: t.at, dummy: d, symbol: func() atom { return m.slots[slot] }}
	}
	named := p.objects[t.text]
	if named == nil && t.text == "Infinity" {
		return constantExpr(t.at, math.MaxFloat64)
	} else if named == nil {
		p.undeclared(t)
	}
	o := named.common()
	o.referenced, o.recursive = true, o.recursive || o == p.declaring
	var subscripts []*expr
	for more := p.accept("["); more; more = !p.accept("]") {
		if len(subscripts) > 0 && !p.accept(",") {
			p.expected(`"," or "]"`)
		}
		subscripts = append(subscripts, p.subscript(p.concatenation()))
	}
	if len(subscripts) != o.dimension() {
		p.fail(t.at, "%s takes %s, and has %d here", o.name, count(o.dimension(), "subscript"), len(subscripts))
	}
	return named.reference(p, t.at, subscripts)
}

func (p *parser) undeclared(t token) {
	if feature := unsupportedWords[t.text]; feature != "" {
		p.fail(t.at, "%s", feature)
	}
	for _, o := range p.declared {
		if name := o.common().name; len(name) > 1 && strings.EqualFold(name, t.text) {
			p.fail(t.at, "%s is not declared; did you mean %s?", t.text, name)
		}
	}
	p.fail(t.at, "%s is not declared; declare it above this line, or put it in quotes if it is a label", t.text)
}

// suffix reads .lb or .ub, if there is one, and reports which.
func (p *parser) suffix() (upper, found bool) {
	if !p.accept(".") {
		return false, false
	}
	if !p.tok.is("lb") && !p.tok.is("ub") {
		p.fail(p.tok.at, `only the suffixes .lb and .ub have a value before "solve"`)
	}
	return p.advance().is("ub"), true
}

func (p *parser) conditional() *expr {
	at, condition := p.advance().at, p.expression()
	p.expect("then")
	then, otherwise := p.union(), constantExpr(at, 0)
	if p.accept("else") {
		otherwise = p.union()
	} else if _, compared := relationOf(p.tok); then.kind == setKind {
		p.expected(`"else"`)
	} else if compared && condition.hasVariables() {
		p.fail(at, `"if" gives a value; for a constraint that holds on a condition, write "condition ==> constraint"`)
	}
	if condition.hasVariables() {
		return p.choiceByVariables(at, p.claim(condition), p.linear(then), p.linear(otherwise))
	}
	truth := p.truth(condition)
	switch either := func(k kind) bool { return then.kind == k || otherwise.kind == k }; {
	case either(setKind):
		a, b := p.setOf(then), p.setOf(otherwise)
		return newSetExpr(at, &setExpr{dimension: p.commonDimension(at, a, b), value: choose(truth, a.value, b.value)})
	case either(claimKind):
		return claimExpr(at, choose(truth, p.claim(then), p.claim(otherwise)))
	case either(truthKind):
		return truthExpr(at, choose(truth, p.truth(then), p.truth(otherwise)))
	case either(linearKind):
		a, b := p.linear(then), p.linear(otherwise)
		return linearExpr(at, func(scale float64) {
			if truth() {
				a(scale)
			} else {
				b(scale)
			}
		})
	case either(symbolKind):
		return symbolExpr(at, choose(truth, p.symbol(then), p.symbol(otherwise)))
	}
	return numberExpr(at, choose(truth, p.number(then), p.number(otherwise)))
}

func choose[T any](condition func() bool, then, otherwise func() T) func() T {
	return func() T {
		if condition() {
			return then()
		}
		return otherwise()
	}
}

// choiceByVariables compiles "if c then a else b" as b + [c] × (a - b).
func (p *parser) choiceByVariables(at int, condition func() claim, then, otherwise func(float64)) *expr {
	m := p.m
	return linearExpr(at, func(scale float64) {
		c, base := condition(), m.capture(at, otherwise)
		truth := m.capture(at, func(one float64) {
			m.addFunction(at, one, func(l *logic.Builder) logic.Expr { return l.Truth(at, c()) })
		})
		m.addExpr(base, scale)
		m.addProduct(at, truth, m.capture(at, func(one float64) { then(one); m.addExpr(base, -one) }), scale)
	})
}

// piecewise reads AMPL's <<breakpoints; slopes>> x, which is 0 where x is.
func (p *parser) piecewise() *expr {
	m, at := p.m, p.advance().at
	breakpoints := p.numberList(";")
	slopes := p.numberList(">>")
	argument := p.linear(p.power())
	return linearExpr(at, func(scale float64) {
		xs, rates := breakpoints(), slopes()
		if len(rates) != len(xs)+1 || !slices.IsSorted(xs) {
			m.fail(at, "a piecewise-linear term needs breakpoints in rising order, and one slope more; it has %d and %d", len(xs), len(rates))
		}
		x, points := m.capture(at, argument), corners(xs, rates)
		for _, point := range points {
			m.finite(at, point.X+point.Y)
		}
		m.countNonzeros(at, len(points)*(logicWeight+len(x.Terms)))
		m.addFunction(at, scale, func(l *logic.Builder) logic.Expr { return l.Piecewise(at, m.renumber(x), points) })
	})
}

// corners returns points of the function through the origin that changes slope at the breakpoints.
func corners(breakpoints, slopes []float64) []logic.Point {
	xs := slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(breakpoints), 0))))
	xs = slices.Concat([]float64{add(xs[0], -1)}, xs, []float64{add(xs[len(xs)-1], 1)})
	points := []logic.Point{{X: xs[0]}}
	for i, x := range xs[1:] {
		segment, _ := slices.BinarySearch(breakpoints, x)
		points = append(points, logic.Point{X: x, Y: add(points[i].Y, multiply(slopes[segment], add(x, -xs[i])))})
	}
	atOrigin := points[slices.Index(xs, 0)].Y
	for i := range points {
		points[i].Y = add(points[i].Y, -atOrigin)
	}
	return points
}

// numberList reads numbers up to a closing mark. Each may be repeated by an indexing expression before it.
func (p *parser) numberList(closing string) func() []float64 {
	var domains []*domain
	var numbers []func() float64
	for more := true; more; more = p.accept(",") {
		scope := len(p.scope)
		domains, numbers = append(domains, p.optionalDomain()), append(numbers, p.number(p.addition()))
		p.closeScope(scope)
	}
	p.expect(closing)
	m := p.m
	return func() (list []float64) {
		for i, d := range domains {
			d.each(m, func() {
				list = append(list, m.finite(d.at, numbers[i]()))
				m.checkSetSize(d.at, float64(len(list)), 1)
			})
		}
		return list
	}
}
