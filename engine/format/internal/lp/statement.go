package lp

import (
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// objective reads "name: attributes expression", any part of which may be absent.
func (p *reader) objective() error {
	at := p.tok.at
	o := model.Objective{Sense: model.Maximize}
	if p.section == minimizeSection {
		o.Sense = model.Minimize
	}
	o.Name = p.label()
	reversed, err := p.attributes()
	if err != nil {
		return err
	}
	if reversed {
		o.Sense = builder.Opposite(o.Sense)
		p.NoteReversed(at, o)
	}
	if p.atBoundary() && (p.tok.startsLine || p.tok.kind == tokenSemicolon) {
		p.Notef(at, "this objective is empty, so it is always 0")
		return p.AddObjective(at, o)
	}
	e, err := p.expression(leftSide)
	switch {
	case err != nil:
		return err
	case p.tok.kind == tokenEqual && o.Name == "" && len(e.terms) == 1:
		return p.Errorf(p.tok.at, `an objective's name ends in a colon, not "="`)
	case p.tok.isRelation():
		return p.Errorf(p.tok.at, `an objective cannot hold %s; put "subject to" before the constraints`, source.Show(p.tok.text))
	case !p.atBoundary() && p.tok.startsLine:
		return p.expected(`"+", "-", another objective or "subject to"`, "")
	case !p.atBoundary() || p.atSpacedLabel():
		return p.expected(`"+" or "-"`, "a name ends in a colon, and needs double quotes if it has spaces")
	}
	o.Terms, o.Constant = e.terms, e.constant
	return p.AddObjective(at, o)
}

// atSpacedLabel reports whether the reader stands before the last word of "net profit:".
func (p *reader) atSpacedLabel() bool {
	s, _ := p.keyword()
	return s == noSection && p.atLabel() && !p.tok.startsLine
}

// attributes reads "Priority=2 Weight=-1 AbsTol=0 RelTol=0". Only the sign of
// the weight bears on the front.
func (p *reader) attributes() (reversed bool, err error) {
	for p.ahead.kind == tokenEqual && slices.ContainsFunc([]string{"priority", "weight", "abstol", "reltol"}, p.tok.is) {
		weight := p.tok.is("weight")
		p.advance()
		p.advance()
		x, err := p.signedNumber()
		if err != nil {
			return false, err
		}
		reversed = reversed || weight && x < 0
	}
	return reversed, nil
}

// atBoundary reports whether what comes next cannot belong to the current statement.
func (p *reader) atBoundary() bool {
	s, _ := p.keyword()
	return s != noSection || p.atLabel() || p.tok.kind == tokenEnd || p.tok.kind == tokenSemicolon
}

// constraint reads "name: left <= right" or "name: low <= middle <= high".
func (p *reader) constraint() (err error) {
	at := p.tok.at
	c := model.Constraint{Name: p.label(), Lower: -inf, Upper: inf}
	p.spans = builder.Spans{At: at}
	var left expression
	if !p.tok.isRelation() { // CPLEX writes rows without terms
		if left, err = p.expression(leftSide); err != nil {
			return err
		}
	}
	switch {
	case p.tok.kind == tokenComma:
		return p.Errorf(p.tok.at, `a constraint cannot list variables; give each its own row, or put this line under "bounds"; whole numbers are declared as "integer x y"`)
	case p.tok.is("free"):
		return p.Errorf(p.tok.at, `put this line under "bounds"`)
	case !p.tok.startsLine && (p.tok.is("integer") || p.tok.is("binary")):
		return p.Errorf(p.tok.at, "put %s first, and the variables after it", source.Show(p.tok.text))
	case !p.tok.isRelation() && p.tok.startsLine:
		return p.Errorf(at, `this constraint has no "<=", ">=" or "=" before %s`, p.describeNext())
	case !p.tok.isRelation():
		return p.expected(`"+", "-", "<=", ">=" or "="`, "a name needs double quotes if it has spaces")
	}
	relation := p.relation()
	where := rightSide
	if left.terms == nil && p.rangeGoesOn(at) {
		where = leftSide
	}
	right, err := p.expression(where)
	if err != nil {
		return err
	}
	if left.terms == nil && right.terms != nil {
		err = p.constantFirst(&c, left, relation, right)
	} else {
		for _, t := range right.terms {
			p.facts[t.Variable].isLimit = len(right.terms) == 1
			left.terms = append(left.terms, model.Term{Variable: t.Variable, Coefficient: -t.Coefficient})
		}
		err = p.restrict(&c, left, relation, right)
	}
	if err != nil {
		return err
	}
	if err := p.endOfLine(); err != nil {
		return err
	}
	if err := p.AddConstraint(at, c); err != nil {
		return err
	}
	p.RowSpans[len(p.RowSpans)-1] = p.spans
	return nil
}

// rangeGoesOn settles whether "1 <= x" and a next line "- y <= 5" are one range
// or two rows. They are one if that line is indented further than the row that
// began at start, or if the range's first sign ends a line.
func (p *reader) rangeGoesOn(start int) bool {
	look := p.scanner
	for !look.tok.startsLine && !look.tok.isRelation() {
		look.advance()
	}
	next := look.tok
	if !next.isSign() || !look.reachesRelation() {
		return false
	}
	if next.at == p.tok.at || p.indent(next.at) > p.indent(start) {
		return true
	}
	p.Notef(next.at, "this line was read as a new row; if it goes on with the range above, indent it further")
	return false
}

// indent counts the blanks that open the line which holds an offset.
func (p *reader) indent(at int) int {
	line := p.Text[strings.LastIndexByte(p.Text[:at], '\n')+1 : at]
	return len(line) - len(strings.TrimLeftFunc(line, source.IsBlank))
}

func (p *reader) describeNext() string {
	if p.tok.kind == tokenEnd {
		return "the end of the model"
	}
	return source.Show(p.tok.text)
}

// constantFirst finishes a row that began "3 <= x + y", and may go on "<= 5".
func (p *reader) constantFirst(c *model.Constraint, first expression, relation tokenKind, middle expression) error {
	if err := p.restrict(c, middle, mirror(relation), first); err != nil || !p.tok.isRelation() {
		return err
	}
	if err := p.secondRelation(relation); err != nil {
		return err
	}
	at := p.tok.at
	last, err := p.expression(rightSide)
	if err != nil {
		return err
	}
	if last.terms != nil {
		return p.Errorf(at, "a range has a number at each end; write this as two constraints")
	}
	return p.restrict(c, middle, relation, last)
}

func (p *reader) secondRelation(first tokenKind) error {
	if p.relation() != first || first == tokenEqual {
		return p.Errorf(p.last.at, `the two signs of a range point the same way, as in "1 <= x <= 5"`)
	}
	return nil
}

// restrict makes c say that e stands in a relation to a limit.
func (p *reader) restrict(c *model.Constraint, e expression, relation tokenKind, side expression) error {
	if math.IsInf(e.constant, 0) {
		return p.Errorf(p.last.at, "infinity can only stand alone, on one side of a row")
	}
	limit, err := numeral.Plus(side.constant, -e.constant)
	if err != nil {
		return p.Locate(p.last.at, err)
	}
	c.Terms = e.terms
	if side.terms == nil && e.constant == 0 {
		narrow(&p.spans.Lower, &p.spans.Upper, relation, side.span)
	}
	narrow(&c.Lower, &c.Upper, relation, limit)
	return nil
}

func narrow[T any](lower, upper *T, relation tokenKind, limit T) {
	if relation != tokenAtMost {
		*lower = limit
	}
	if relation != tokenAtLeast {
		*upper = limit
	}
}

// mirror returns the relation that holds with its two sides exchanged.
func mirror(relation tokenKind) tokenKind {
	switch relation {
	case tokenAtMost:
		return tokenAtLeast
	case tokenAtLeast:
		return tokenAtMost
	}
	return relation
}

func (p *reader) relation() tokenKind {
	if p.strictAt == source.Nowhere && (p.tok.text == "<" || p.tok.text == ">") {
		p.strictAt = p.tok.at
	}
	p.advance()
	return p.last.kind
}

// endOfLine checks that nothing is left over from a row.
func (p *reader) endOfLine() error {
	switch {
	case p.tok.kind == tokenImplies || p.tok.isRelation() && p.ahead.kind == tokenImplies:
		return p.Refuse(p.tok.at, builder.Indicators)
	case p.tok.isRelation():
		return p.Errorf(p.tok.at, "a range has a number at each end; write this as two constraints, each on its own line")
	case p.tok.startsLine || p.tok.kind == tokenComma || p.atBoundary():
		return nil
	}
	return p.expected(`"+", "-" or a new line`, "write a number without spaces, and a name with spaces in double quotes")
}

// bound reads "x <= 5", "1 <= x <= 5", "x = 2", "x, y >= 1" or "x free".
func (p *reader) bound() error {
	at := p.tok.at
	lower, upper := math.NaN(), math.NaN() // NaN leaves that bound as it is
	first := tokenEnd
	spans := builder.Spans{At: at}
	if !p.tok.isName() || p.tok.kind == tokenWord && numeral.IsInfinity(p.tok.text) {
		x, err := p.signedNumber()
		if err != nil {
			return err
		}
		if !p.tok.isRelation() {
			return p.expected(`"<=", ">=" or "="`, boundAdvice)
		}
		span := p.since(at)
		first = p.relation()
		narrow(&spans.Lower, &spans.Upper, mirror(first), span)
		narrow(&lower, &upper, mirror(first), x)
	}
	variables, err := p.nameList()
	if err != nil {
		return err
	}
	switch {
	case p.tok.is("free") && first == tokenEnd:
		p.advance()
		lower, upper = -inf, inf
	case p.tok.isRelation():
		relation := p.tok.kind
		if first == tokenEnd {
			p.relation()
		} else if err := p.secondRelation(first); err != nil {
			return err
		}
		if p.tok.isName() && !p.tok.startsLine && !numeral.IsInfinity(p.tok.text) {
			return p.expected("a number after "+source.Show(p.last.text), boundAdvice)
		}
		start := p.tok.at
		x, err := p.signedNumber()
		if err != nil {
			return err
		}
		narrow(&lower, &upper, relation, x)
		narrow(&spans.Lower, &spans.Upper, relation, p.since(start))
	case first == tokenEnd:
		return p.expected(`"<=", ">=", "=" or "free"`, boundAdvice)
	}
	if !p.tok.startsLine && !p.atBoundary() && p.tok.kind != tokenComma && !p.ahead.isRelation() && !p.ahead.is("free") {
		return p.expected("a new line", boundAdvice)
	}
	return p.setBounds(spans, variables, numeral.AsBound(lower), numeral.AsBound(upper))
}

const boundAdvice = `a bound compares one variable with a number, and other rows go under "subject to"`

// nameList reads names with commas between them.
func (p *reader) nameList() (variables []int, err error) {
	for {
		if !p.tok.isName() || p.atLabel() {
			return nil, p.expected("a variable", boundAdvice)
		}
		j, err := p.name()
		if variables = append(variables, j); err != nil || p.tok.kind != tokenComma {
			return variables, err
		}
		p.advance()
	}
}

func (p *reader) setBounds(spans builder.Spans, variables []int, lower, upper float64) error {
	if lower == inf || upper == -inf {
		return p.Errorf(spans.At, "this bound can never be met, since it asks for an infinite value (%g or more counts as infinite)", numeral.SolverInfinity)
	}
	if len(variables) > 1 {
		spans = builder.Spans{At: spans.At} // no number is one variable's own
	}
	for _, j := range variables {
		p.facts[j].bounded, p.BoundSpans[j].At = true, spans.At
		if !math.IsNaN(lower) {
			p.Variables[j].Lower, p.BoundSpans[j].Lower = lower, spans.Lower
		}
		if !math.IsNaN(upper) {
			p.Variables[j].Upper, p.BoundSpans[j].Upper = upper, spans.Upper
		}
	}
	return nil
}

// declaration reads one name under "integer", "binary" or "free".
func (p *reader) declaration() error {
	if !p.tok.isName() {
		return p.expected("a variable", `this section only lists names; rows go under "subject to" and limits under "bounds"`)
	}
	at := p.tok.at
	j, err := p.name()
	if err != nil {
		return err
	}
	if p.section == freeSection {
		return p.setBounds(builder.Spans{At: at}, []int{j}, -inf, inf)
	}
	if p.Variables[j].Integer = true; !p.facts[j].bounded {
		p.BoundSpans[j].At = at
	}
	p.facts[j].declared = max(p.facts[j].declared, p.section)
	return nil
}
