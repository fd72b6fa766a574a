package mathprog

import (
	"math"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// memberBytes is about what a member takes, apart from its subscripts.
const memberBytes = 36

// A parameter's values are numbers or, if it is symbolic, atoms held as numbers.
type parameter struct {
	object
	integer, binary, symbolic bool
	conditions                []condition
	supersets                 []*setExpr

	rule     func() float64 // its value, or its default
	computed bool
	// uniform says that the rule is a literal, whose members are not worth keeping.
	uniform bool
	// overridden says that Input.Set gave the value, and that data must not.
	overridden bool
	values     []float64

	// valueFile and valueSpan say where the value of a scalar was written.
	valueFile *source.File
	valueSpan source.Span
}

type condition struct {
	sign     string
	relation logic.Relation
	limit    func() float64
}

func (p *parser) parameterDeclaration() {
	q := &parameter{object: p.heading("a parameter"), valueFile: p.file}
	p.declare(q)
	p.attributes(&q.object, `">= 0" or "default 0"`, func() bool { return p.parameterAttribute(q) })
}

func (p *parser) parameterAttribute(q *parameter) bool {
	word := p.tok
	relation, compares := relationOf(word)
	switch {
	case p.accept("integer"):
		q.integer = true
	case p.accept("binary") || p.accept("logical"):
		q.binary = true
	case p.accept("symbolic"):
		if q.symbolic = true; q.rule != nil || q.conditions != nil || q.recursive {
			p.fail(word.at, `"symbolic" must come before the other attributes`)
		}
	case p.accept("in"):
		set := p.setOperand()
		p.checkDimension(word.at, 1, set)
		q.supersets = append(q.supersets, set)
	case p.accept(":=") || p.accept("default"):
		if q.computed || q.rule != nil && q.conditions == nil {
			p.fail(word.at, `%s can have only one ":=" or "default"`, q.name)
		}
		p.setRule(q, p.concatenation())
		if q.computed = word.is(":="); p.tok.kind == tokenNumber && q.uniform {
			p.refuseData(word.at)
		}
	case compares:
		p.advance()
		limit := p.concatenation()
		// To MathProg "= 5" is a condition on the data, and to AMPL a value. As a default it serves both.
		if relation == logic.Equal && q.rule == nil {
			p.setRule(q, limit)
		}
		q.conditions = append(q.conditions, condition{word.text, relation, p.valueOf(q, limit)})
	default:
		return false
	}
	if q.symbolic && (q.integer || q.binary) {
		p.fail(word.at, "a symbolic parameter cannot be integer or binary")
	}
	return true
}

func (p *parser) setRule(q *parameter, e *expr) {
	q.rule, q.uniform, q.valueSpan = p.valueOf(q, e), e.isLiteral(), e.literal
}

func (p *parser) valueOf(q *parameter, e *expr) func() float64 {
	if e.hasVariables() {
		p.fail(e.at, `a parameter cannot depend on variables; declare %s with "var"`, q.name)
	}
	if !q.symbolic {
		return p.number(e)
	}
	symbol := p.symbol(e)
	return func() float64 { return float64(symbol()) }
}

func (q *parameter) reference(p *parser, at int, subscripts []*expr) *expr {
	m := p.m
	value := func() float64 {
		key := m.pushKey(subscripts)
		x := q.value(m, key, at)
		m.pop(key)
		return x
	}
	var scalar *parameter
	if len(subscripts) == 0 {
		scalar, value = q, once(m, value)
	}
	if q.symbolic {
		return symbolExpr(at, func() atom { return atom(value()) })
	}
	return &expr{kind: numberKind, at: at, number: value, scalar: scalar}
}

func (q *parameter) value(m *machine, key []atom, at int) float64 {
	if !q.checked {
		m.checkData(&q.object, func(i int, where place) { q.check(m, q.members.at(i), q.values[i], where) })
	}
	if i := q.members.find(key); i >= 0 {
		return q.values[i]
	}
	if q.uniform && !q.recursive {
		return q.compute(m, key, at)
	}
	m.derive(&q.object, key, at, func(key []atom) {
		x := q.compute(m, key, at)
		q.members.push(key)
		q.values = append(q.values, x)
		m.kept += memberBytes + 4*len(key)
	})
	return q.values[q.members.find(key)]
}

func (q *parameter) compute(m *machine, key []atom, at int) float64 {
	if m.bind(&q.object, key, m.place(at)); q.rule == nil {
		m.refuseMissing(&q.object, key, at)
	}
	x := m.finite(q.at, q.rule())
	q.check(m, key, x, m.place(q.at))
	return x
}

// check holds a value to the declaration, whose indices must be bound.
func (q *parameter) check(m *machine, key []atom, x float64, where place) {
	refuse := func(must string) {
		where.fail("%s is %s, and must be %s", m.showMember(q.name, key), m.show(q.atom(m, x)), must)
	}
	if q.binary && x != 0 && x != 1 {
		refuse("0 or 1")
	} else if q.integer && x != math.Trunc(x) {
		refuse("a whole number")
	}
	for _, c := range q.conditions {
		limit := c.limit()
		if q.symbolic && !holds(float64(m.compare(atom(x), atom(limit))), c.relation, 0) || !q.symbolic && !holds(x, c.relation, limit) {
			refuse(c.sign + " " + m.show(q.atom(m, limit)))
		}
	}
	for _, set := range q.supersets {
		if !set.has([]atom{q.atom(m, x)}) {
			refuse(`in the set after its "in"`)
		}
	}
}

func (q *parameter) atom(m *machine, x float64) atom {
	if q.symbolic {
		return atom(x)
	}
	return m.numberAtom(x)
}

// admitData fails unless the parameter may take data.
func (q *parameter) admitData(where place) {
	if q.computed {
		where.fail(`%s is computed in the model, so it takes no data; write "default" there in place of ":="`, q.name)
	} else if q.checked {
		where.fail("%s has been used already, so it takes no more data", q.name)
	}
	q.supplied = true
}

// store gives a member its value from data.
func (q *parameter) store(m *machine, key []atom, x float64, where place) {
	if q.overridden {
		return
	}
	if !q.members.add(key) {
		where.fail("%s has been given a value already", m.showMember(q.name, key))
	}
	q.values, q.places = append(q.values, x), append(q.places, where)
	m.kept += memberBytes + 4*len(key)
	m.step(q.at)
}

// givenValue returns the value of a scalar as it could be typed, unless it has to be computed.
func (q *parameter) givenValue(m *machine) (text string, given bool) {
	var x float64
	switch {
	case len(q.places) > 0:
		x = q.values[0]
	case q.uniform:
		x = q.rule()
	default:
		return "", false
	}
	if q.symbolic {
		return m.asText(atom(x)), true
	}
	return numeral.Format(x), true
}
