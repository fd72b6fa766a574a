package lp

import (
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// A row is one comparison, or a range.
type row struct {
	model.Constraint
	spans                    builder.Spans
	unequal                  bool // it says that its equation does not hold
	strictLower, strictUpper bool
	strictAt                 int // its < or >, or Nowhere
}

// row reads "left <= right" or "low <= middle <= high", in a statement that began at start.
func (p *reader) row(start int) (r *row, err error) {
	r = &row{Constraint: model.Constraint{Lower: -inf, Upper: inf}, spans: builder.Spans{At: start}, strictAt: source.Nowhere}
	p.pastRelation = false
	var left expression
	if !p.tok.isRelation() { // CPLEX writes rows without terms
		if left, err = p.expression(leftSide); err != nil {
			return nil, err
		}
	}
	switch {
	case p.tok.isRelation():
	case p.tok.kind == tokenComma:
		return nil, p.Errorf(p.tok.at, `only variables can be listed with commas, as in "x, y >= 0"; give each sum its own row`)
	case p.tok.startsLine:
		return nil, p.Errorf(start, `this constraint has no "<=", ">=" or "=" before %s`, p.describeNext())
	default:
		return nil, p.expected(`"+", "-", "<=", ">=" or "="`, "a name needs double quotes if it has spaces")
	}
	relation := p.tok
	p.advance()
	p.pastRelation = left.terms != nil
	where := rightSide
	if left.terms == nil && p.rangeGoesOn(start) {
		where = leftSide
	}
	right, err := p.expression(where)
	if err != nil {
		return nil, err
	}
	if left.terms == nil && right.terms != nil {
		return r, p.constantFirst(r, left, relation, right)
	}
	if len(right.terms) == 1 {
		p.fact(right.terms[0].variable).isLimit = true
	}
	left.add(expression{terms: right.terms}, numeral.Of(-1))
	return r, p.restrict(r, left, relation, right)
}

// rangeGoesOn settles whether "1 <= x" and a next line "- y <= 5" are one range
// or two rows. They are one if that line is indented further than the row that
// began at start, or if the range's first sign ends a line.
func (p *reader) rangeGoesOn(start int) bool {
	look := p.scanner
	if look.tok.startsLine && !look.tok.isSign() {
		look.advance()
	}
	for !look.tok.startsLine && !look.tok.isRelation() {
		look.advance()
	}
	next := look.tok
	if !next.isSign() || !look.reachesRelation() {
		return false
	}
	if p.tok.startsLine || p.indent(next.at) > p.indent(start) {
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

// constantFirst finishes a row that began "3 <= x + y", and may go on "<= 5".
func (p *reader) constantFirst(r *row, first expression, relation token, middle expression) error {
	mirrored := relation
	mirrored.kind = mirror(relation.kind)
	if err := p.restrict(r, middle, mirrored, first); err != nil || !p.tok.isRelation() {
		return err
	}
	second := p.tok
	if err := p.secondRelation(relation.kind); err != nil {
		return err
	}
	at := p.tok.at
	p.pastRelation = true
	last, err := p.expression(rightSide)
	if err != nil {
		return err
	}
	if last.terms != nil {
		return p.Errorf(at, "a range has a number at each end; write this as two constraints")
	}
	return p.restrict(r, middle, second, last)
}

func (p *reader) secondRelation(first tokenKind) error {
	if p.advance(); p.last.kind != first || first == tokenEqual || first == tokenUnequal {
		return p.Errorf(p.last.at, `the two signs of a range point the same way, as in "1 <= x <= 5"`)
	}
	return nil
}

// restrict makes r say that e stands in a relation to the constant of the other side.
func (p *reader) restrict(r *row, e expression, relation token, other expression) error {
	if e.infinite != 0 {
		return p.Errorf(p.last.at, "infinity can only stand alone, on one side of a row")
	}
	limit, err := p.float(p.last.at, other.constant.Plus(e.constant.Negated()))
	if err != nil {
		return err
	}
	if r.Terms == nil {
		value, err := p.linear(expression{terms: e.terms})
		if err != nil {
			return err
		}
		r.Terms = value.Terms
	}
	narrow(&r.Lower, &r.Upper, relation.kind, limit+other.infinite)
	if other.terms == nil && e.constant.IsZero() {
		narrow(&r.spans.Lower, &r.spans.Upper, relation.kind, other.span)
	}
	if isStrict(relation) {
		narrow(&r.strictLower, &r.strictUpper, relation.kind, true)
		r.strictAt = relation.at
	}
	r.unequal = relation.kind == tokenUnequal
	return nil
}

func isStrict(relation token) bool { return relation.text == "<" || relation.text == ">" }

// loosen records the first place where < or > was read as <= or >=.
func (p *reader) loosen(at int) {
	if p.strictAt == source.Nowhere {
		p.strictAt = at
	}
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
