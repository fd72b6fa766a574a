package mathprog

import (
	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// A kind is the type of an expression, which is known before any data is.
type kind uint8

const (
	numberKind kind = iota
	symbolKind      // a number or a string
	truthKind
	setKind
	tupleKind
	linearKind
	claimKind // a condition on variables
)

func (k kind) String() string {
	return [...]string{"a number", "a label", "a condition", "a set", "a tuple", "an expression with variables", "a condition on variables"}[k]
}

// An expr is a compiled expression. It has the function or the parts of its kind.
type expr struct {
	kind kind
	at   int

	number func() float64
	symbol func() atom
	truth  func() bool
	set    *setExpr
	items  []*expr
	// linear adds the expression, times a scale, to the row that is being built.
	linear func(scale float64)
	claim  func() claim

	// What a few expressions are made of, for those that can use it.
	literal    source.Span // of a number or a string, alone
	dummy      *dummy
	scalar     *parameter
	comparison *comparison
	conjuncts  []*expr
}

// A claim gives a condition, once the variables have their final numbers.
type claim func() logic.Condition

func numberExpr(at int, f func() float64) *expr { return &expr{kind: numberKind, at: at, number: f} }
func symbolExpr(at int, f func() atom) *expr    { return &expr{kind: symbolKind, at: at, symbol: f} }
func truthExpr(at int, f func() bool) *expr     { return &expr{kind: truthKind, at: at, truth: f} }
func linearExpr(at int, f func(float64)) *expr  { return &expr{kind: linearKind, at: at, linear: f} }
func claimExpr(at int, f func() claim) *expr    { return &expr{kind: claimKind, at: at, claim: f} }

func constantExpr(at int, x float64) *expr { return numberExpr(at, func() float64 { return x }) }

func (e *expr) isLiteral() bool { return e.literal.End > 0 }

func (e *expr) hasVariables() bool { return e.kind == linearKind || e.kind == claimKind }

func (p *parser) mismatch(e *expr, want kind) {
	p.fail(e.at, "expected %s, found %s", want, e.kind)
}

func (p *parser) number(e *expr) func() float64 {
	if e.kind == numberKind {
		return e.number
	}
	if e.kind != symbolKind {
		p.mismatch(e, numberKind)
	}
	m := p.m
	return func() float64 {
		a := e.symbol()
		if x, numeric := m.asNumber(a); numeric {
			return x
		}
		x, err := numeral.Parse(m.asText(a))
		if err != nil {
			m.fail(e.at, "expected a number, found %s", m.show(a))
		}
		return x
	}
}

// subscript returns e with its symbol function set.
func (p *parser) subscript(e *expr) *expr {
	if e.kind == symbolKind {
		return e
	}
	if e.kind != numberKind {
		p.mismatch(e, symbolKind)
	}
	m := p.m
	return symbolExpr(e.at, func() atom { return m.numberAtom(m.finite(e.at, e.number())) })
}

func (p *parser) symbol(e *expr) func() atom { return p.subscript(e).symbol }

func (p *parser) text(e *expr) func() string {
	m, symbol := p.m, p.symbol(e)
	return func() string { return m.asText(symbol()) }
}

// tuple returns the components of a tuple, or a lone value as the only one.
func (p *parser) tuple(e *expr) []*expr {
	if e.kind == tupleKind {
		return e.items
	}
	return []*expr{p.subscript(e)}
}

func (p *parser) truth(e *expr) func() bool {
	switch e.kind {
	case truthKind:
		return e.truth
	case numberKind, symbolKind:
	default:
		p.mismatch(e, truthKind)
	}
	number := p.number(e)
	return func() bool { return number() != 0 }
}

func (p *parser) setOf(e *expr) *setExpr {
	if e.kind != setKind {
		p.mismatch(e, setKind)
	}
	return e.set
}

func (p *parser) linear(e *expr) func(float64) {
	if e.kind == linearKind {
		return e.linear
	}
	m, number := p.m, p.number(e)
	return func(scale float64) { m.constant = add(m.constant, multiply(scale, number())) }
}

func (p *parser) claim(e *expr) func() claim {
	switch e.kind {
	case claimKind:
		return e.claim
	case linearKind:
		return p.compare(e, logic.Unequal, constantExpr(e.at, 0)).claim
	}
	truth := p.truth(e)
	return func() claim { return settled(truth()) }
}

func settled(holds bool) claim {
	if holds {
		return func() logic.Condition { return logic.And() }
	}
	return func() logic.Condition { return logic.Or() }
}

func (m *machine) finite(at int, x float64) float64 {
	if !isFinite(x) {
		m.fail(at, "the result is too large to hold")
	}
	return x
}

func (m *machine) newText(at int, text string) atom {
	if len(text) > source.MaxNameBytes {
		m.fail(at, "the string %s is longer than the limit of %d bytes", source.Show(text), source.MaxNameBytes)
	}
	m.steps += int64(len(text))
	return m.textAtom(text)
}
