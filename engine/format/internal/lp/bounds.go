package lp

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

const boundAdvice = `a bound compares one variable with a number, and other rows go under "subject to"`

// limits are the two that a statement gives. NaN leaves that limit as it is.
type limits struct {
	lower, upper float64
	spans        builder.Spans
}

// atDomain reports whether a statement among the constraints is about variables
// one by one: "x, y >= 0", "x integer", "x ∈ {0, 1}" or "0 <= x, y <= 5".
func (p *reader) atDomain() bool {
	if p.tok.kind == tokenNumber || p.tok.kind == tokenMinus && p.ahead.kind == tokenNumber {
		return p.atListInRange()
	}
	switch {
	case !p.tok.isName() || p.ahead.startsLine:
		return false
	case p.ahead.kind == tokenEqual:
		look := p.scanner
		look.advance()
		return p.atZeroOrOne(look)
	}
	return p.ahead.kind == tokenComma || p.ahead.kind == tokenIn || p.ahead.isOneOf("in", "is", "are", "non", "and") || typeOf(p.ahead) != noType || p.atAll()
}

func (p *reader) atListInRange() bool {
	look := p.scanner
	if look.advance(); look.last.kind == tokenMinus {
		look.advance()
	}
	relation := look.tok
	if !relation.isRelation() {
		return false
	}
	names := 0
	for look.advance(); (look.tok.isName() || look.tok.kind == tokenEllipsis) && !look.tok.startsLine; look.advance() {
		if names++; look.ahead.kind != tokenComma {
			return names > 1 && typeOf(look.tok) == noType && (look.ahead.startsLine || look.ahead.kind == relation.kind && relation.kind != tokenEqual)
		}
		look.advance()
	}
	return false
}

// bound reads "x <= 5", "1 <= x <= 5", "x = 2", "x, y >= 1" or "x ∈ {0, 1}",
// and any words such as "free" or "and integer".
func (p *reader) bound(at int) error {
	l := limits{lower: math.NaN(), upper: math.NaN(), spans: builder.Spans{At: at}}
	first := tokenEnd
	if !p.tok.isName() || p.atInfinity() {
		start := p.tok.at
		x, err := p.signedNumber()
		if err != nil {
			return err
		}
		if !p.tok.isRelation() || p.tok.kind == tokenUnequal {
			return p.expected(`"<=", ">=" or "="`, boundAdvice)
		}
		l.set(mirror(p.tok.kind), x, p.since(start))
		first = p.boundRelation()
	}
	variables, err := p.nameList()
	if err != nil {
		return err
	}
	limited := first != tokenEnd || p.tok.isRelation()
	switch {
	case p.tok.kind == tokenIn || p.tok.is("in") && !p.tok.startsLine:
		err = p.membership(at, variables)
	case p.atZeroOrOne(p.scanner):
		p.zeroOrOne(at, variables)
	case p.tok.isRelation() && p.tok.kind != tokenUnequal:
		err = p.secondLimit(&l, first)
		if first != tokenEnd && len(variables) > 1 && p.section == rowsSection {
			p.Notef(at, "both limits were read as holding for each of these variables; if not, give each its own line")
		}
	case limited:
	case !p.types(variables, true):
		err = p.expected(`"<=", ">=", "=" or "free"`, boundAdvice)
	case p.tok.is("and") && !p.tok.startsLine && (p.ahead.kind == tokenAtLeast || p.ahead.kind == tokenAtMost): // x integer and >= 0
		p.advance()
		err = p.secondLimit(&l, tokenEnd)
	}
	if err = cmp.Or(err, p.setLimits(l, variables)); err != nil {
		return err
	}
	if !limited {
		p.subjects = nil
	}
	if err := p.typesAfterRow(variables); err != nil {
		return err
	}
	p.trailingLabel()
	if !p.tok.startsLine && !p.atBoundary() && !p.atSeparator() && p.tok.kind != tokenComma && !p.ahead.isRelation() && !p.ahead.is("free") {
		return p.expected("a new line", boundAdvice)
	}
	return nil
}

func (l *limits) set(relation tokenKind, x float64, span source.Span) {
	narrow(&l.lower, &l.upper, relation, numeral.AsBound(x))
	narrow(&l.spans.Lower, &l.spans.Upper, relation, span)
}

func (p *reader) boundRelation() tokenKind {
	if isStrict(p.tok) {
		p.loosen(p.tok.at)
	}
	p.advance()
	return p.last.kind
}

// secondLimit reads the relation and the number that follow the variables.
func (p *reader) secondLimit(l *limits, first tokenKind) error {
	relation := p.tok.kind
	if first == tokenEnd {
		p.boundRelation()
	} else if err := p.secondRelation(first); err != nil {
		return err
	}
	if p.tok.isName() && !p.tok.startsLine && !p.atInfinity() {
		return p.expected("a number after "+source.Show(p.last.text), boundAdvice)
	}
	start := p.tok.at
	x, err := p.signedNumber()
	l.set(relation, x, p.since(start))
	return err
}

// atAll reports whether "all" or "all variables" stands for those met so far.
func (p *reader) atAll() bool {
	return p.tok.is("all") && !p.isVariable(p.tok) && !p.ahead.startsLine && (p.ahead.isOneOf("variables", "vars", "are") || typeOf(p.ahead) != noType)
}

// nameList reads names with commas between them, or "x1, …, x5", or "all variables".
func (p *reader) nameList() (variables []int, err error) {
	if p.atAll() {
		return p.allVariables()
	}
	for {
		if p.tok.kind == tokenEllipsis && len(variables) > 0 {
			if variables, err = p.series(variables); err != nil {
				return nil, err
			}
		}
		if !p.tok.isName() || p.atLabel() {
			return nil, p.expected("a variable", boundAdvice)
		}
		j, err := p.name()
		if variables = append(variables, j); err != nil || p.tok.kind != tokenComma && (!p.tok.is("and") || p.tok.startsLine || !p.isVariable(p.ahead)) {
			return variables, err
		}
		p.advance()
	}
}

func (p *reader) allVariables() (variables []int, err error) {
	at := p.tok.at
	if p.advance(); p.tok.isOneOf("variables", "vars") {
		p.advance()
	}
	for j, v := range p.Variables {
		if _, err := p.Term(at, j, 0); err != nil { // to count the list against the limits
			return nil, err
		}
		if !v.Auxiliary {
			variables = append(variables, j)
		}
	}
	return variables, nil
}

// series reads the dots in "x1, …, x5", and adds the variables that they stand for.
func (p *reader) series(variables []int) ([]int, error) {
	at := p.tok.at
	if p.advance(); p.tok.kind == tokenComma {
		p.advance()
	}
	split := func(name string) (stem string, n int) {
		name = withoutSubscripts(name)
		stem = strings.TrimRightFunc(name, numeral.IsDigit)
		n, _ = strconv.Atoi(name[len(stem):])
		return stem, n
	}
	stem, from := split(p.Variables[variables[len(variables)-1]].Name)
	lastStem, to := split(p.tok.text)
	if stem != lastStem || to <= from {
		return nil, p.Errorf(at, `dots stand between two numbered variables, as in "x1, ..., x5"`)
	}
	for n := from + 1; n < to; n++ {
		name := stem + strconv.Itoa(n)
		j, ok := p.Index[name]
		if !ok {
			j, ok = p.subscripted[name]
		}
		if !ok {
			return nil, p.Errorf(at, "these dots take in %s, which is not a variable; list the variables", source.Show(name))
		}
		if _, err := p.Term(at, j, 0); err != nil {
			return nil, err
		}
		variables = append(variables, j)
	}
	return variables, nil
}

// setLimits bounds variables. Under "bounds" a limit replaces an earlier one,
// as in solvers. Among the constraints, every one holds.
func (p *reader) setLimits(l limits, variables []int) error {
	if l.lower == inf || l.upper == -inf {
		return p.Errorf(l.spans.At, "this bound can never be met, since it asks for an infinite value (%g or more counts as infinite)", numeral.SolverInfinity)
	}
	if math.IsNaN(l.lower) && math.IsNaN(l.upper) {
		return nil
	}
	if len(variables) > 1 || p.section != boundsSection {
		l.spans = builder.Spans{At: l.spans.At} // no number is one variable's own
	}
	for _, j := range variables {
		v, facts, spans := &p.Variables[j], &p.facts[j], &p.BoundSpans[j]
		facts.bounded, facts.Declared, spans.At = true, true, l.spans.At
		if p.section == rowsSection {
			facts.confine(l.lower, l.upper)
			continue
		}
		if !math.IsNaN(l.lower) {
			v.Lower, spans.Lower, facts.hasLower = l.lower, l.spans.Lower, true
		}
		if !math.IsNaN(l.upper) {
			v.Upper, spans.Upper = l.upper, l.spans.Upper
		}
	}
	return nil
}

func (f *variableFacts) confine(lower, upper float64) {
	if !math.IsNaN(lower) && (!f.hasFloor || lower > f.floor) {
		f.floor, f.hasFloor = lower, true
	}
	if !math.IsNaN(upper) && (!f.hasCeiling || upper < f.ceiling) {
		f.ceiling, f.hasCeiling = upper, true
	}
}

// settleBounds puts together all that was said of a variable.
func (p *reader) settleBounds(j int) {
	v, facts := &p.Variables[j], p.fact(j)
	if !facts.hasLower && (facts.hasFloor || facts.anySign) {
		v.Lower = -inf
	}
	if facts.hasFloor {
		v.Lower = max(v.Lower, facts.floor)
	}
	if facts.hasCeiling {
		v.Upper = min(v.Upper, facts.ceiling)
	}
	if facts.hasCeiling && facts.ceiling == 0 && v.Lower == 0 {
		facts.negativeAt = p.BoundSpans[j].At
	}
	if facts.declared == binarySection {
		builder.MakeBinary(v)
	}
	if facts.semi {
		p.Logic.SemiContinuous(p.BoundSpans[j].At, j)
	}
}

// declaration reads one name under a heading such as "integer".
func (p *reader) declaration() error {
	if !p.tok.isName() {
		return p.expected("a variable", `this section only lists names; rows go under "subject to" and limits under "bounds"`)
	}
	at := p.tok.at
	j, err := p.name()
	if err != nil {
		return err
	}
	variables := []int{j}
	if p.tok.kind == tokenComma && p.ahead.kind == tokenEllipsis {
		p.advance()
	}
	if p.tok.kind == tokenEllipsis {
		if variables, err = p.series(variables); err != nil {
			return err
		}
	}
	for _, j := range variables {
		p.declare(at, j, p.section)
	}
	return nil
}

// declare says of a variable what listing it in a section does.
func (p *reader) declare(at, j int, s section) {
	v, facts := &p.Variables[j], &p.facts[j]
	if facts.Declared = true; !facts.bounded {
		p.BoundSpans[j].At = at
	}
	switch s {
	case freeSection:
		v.Lower, v.Upper, facts.bounded, facts.hasLower = -inf, inf, true, true
		p.BoundSpans[j] = builder.Spans{At: at}
	case auxiliarySection:
		v.Auxiliary = true
	case semiSection, semiIntegerSection:
		facts.semi, v.Integer = true, v.Integer || s == semiIntegerSection
	default:
		v.Integer, facts.declared = true, max(facts.declared, s)
	}
}
