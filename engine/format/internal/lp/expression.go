package lp

import (
	"slices"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// An expression is a sum of terms and a constant.
type expression struct {
	terms    []term
	constant numeral.Exact
	infinite float64     // ±Inf if it holds such a term, and otherwise 0
	span     source.Span // where it is written
}

type term struct {
	variable, at int
	coefficient  numeral.Exact
}

// add adds a multiple of f to e.
func (e *expression) add(f expression, times numeral.Exact) {
	for _, t := range f.terms {
		t.coefficient = t.coefficient.Times(times)
		e.terms = append(e.terms, t)
	}
	e.constant = e.constant.Plus(f.constant.Times(times))
}

func expressionOf(at int, value logic.Expr) expression {
	e := expression{constant: numeral.Of(value.Constant)}
	for _, t := range value.Terms {
		e.terms = append(e.terms, term{t.Variable, at, numeral.Of(t.Coefficient)})
	}
	return e
}

// linear rounds an expression to the numbers of a model.
func (p *reader) linear(e expression) (value logic.Expr, err error) {
	if slices.ContainsFunc(e.terms, func(t term) bool { return !t.coefficient.IsFloat() }) {
		e.terms = gathered(e.terms) // before rounding, so that x/3 + 2x/3 is x
	}
	value.Terms = make([]model.Term, len(e.terms))
	for i, t := range e.terms {
		x, fault := t.coefficient.Float()
		if fault != nil {
			return value, p.Locate(t.at, fault)
		}
		if value.Terms[i], err = p.Term(t.at, t.variable, x); err != nil {
			return value, err
		}
	}
	value.Constant, err = p.float(e.span.Start, e.constant)
	return value, err
}

func (p *reader) float(at int, x numeral.Exact) (float64, error) {
	value, fault := x.Float()
	if fault != nil {
		return 0, p.Locate(at, fault)
	}
	return value, nil
}

func gathered(terms []term) (sums []term) {
	slots := map[int]int{}
	for _, t := range terms {
		if i, ok := slots[t.variable]; ok {
			sums[i].coefficient = sums[i].coefficient.Plus(t.coefficient)
		} else {
			slots[t.variable], sums = len(sums), append(sums, t)
		}
	}
	return sums
}

// A side says where an expression stands, and so where it ends.
type side bool

const (
	leftSide  side = false // it runs over any number of lines
	rightSide side = true  // the next line may start another row
)

// expression reads terms for as long as signs join them.
func (p *reader) expression(where side) (e expression, err error) {
	start := p.tok.at
	for first := true; first || p.tok.isSign(); first = false {
		if !first && where == rightSide && p.tok.startsLine {
			if look := p.scanner; look.reachesRelation() {
				break
			}
			where = leftSide
		}
		at := p.tok.at
		sign := p.signs()
		if p.atInfinity() && p.depth == 0 {
			p.advance()
			e.infinite = sign * inf
			continue
		}
		value, scale, err := p.product(where)
		if err != nil {
			return e, err
		}
		if len(value.terms) == 1 {
			value.terms[0].at = at
		}
		e.add(value, scale.Times(numeral.Of(sign)))
	}
	e.span = p.since(start)
	return e, nil
}

// reachesRelation passes one expression and reports whether a relation follows.
func (s *scanner) reachesRelation() bool {
	depth := 0
	for joined := true; !s.atLabel(); s.advance() {
		switch kind := s.tok.kind; {
		case s.tok.isSign() || kind == tokenTimes || kind == tokenDivide || kind == tokenComma && depth > 0:
			joined = true
		case kind == tokenClose:
			depth, joined = depth-1, false
		case kind != tokenNumber && kind != tokenOpen && kind != tokenBar && !s.tok.isName():
			return s.tok.isRelation()
		case !joined && s.tok.startsLine:
			return false
		case kind == tokenOpen:
			depth, joined = depth+1, true
		default:
			joined = false
		}
	}
	return false
}

// product reads one term, such as "3 x", "x/2", "2(x + y)" or "3 p * x". It
// returns the product of its numbers apart from that of the rest.
func (p *reader) product(where side) (value expression, scale numeral.Exact, err error) {
	value.constant, scale = numeral.Of(1), numeral.Of(1)
	for operator := (token{kind: tokenTimes, at: p.tok.at}); ; {
		f, err := p.factor()
		switch {
		case err != nil:
		case operator.kind == tokenDivide && f.terms != nil:
			err = p.Errorf(operator.at, "a linear model can divide only by a number")
		case operator.kind == tokenDivide && f.constant.IsZero():
			err = p.Errorf(operator.at, "this divides by 0")
		case operator.kind == tokenDivide:
			scale = scale.Over(f.constant)
		case f.terms == nil:
			scale = scale.Times(f.constant)
		case value.terms == nil:
			value = f
		default:
			value, err = p.multiply(operator.at, value, f)
		}
		switch {
		case err != nil:
			return value, scale, err
		case p.tok.kind == tokenTimes || p.tok.kind == tokenDivide:
			operator = p.tok
			p.advance()
			scale = scale.Times(numeral.Of(p.signs()))
		case (value.terms == nil || operator.kind == tokenTimes) && p.atImpliedFactor(where):
			operator = token{kind: tokenTimes, at: p.tok.at}
		default:
			return value, scale, nil
		}
	}
}

func (p *reader) multiply(at int, a, b expression) (expression, error) {
	x, err := p.linear(a)
	if err != nil {
		return a, err
	}
	y, err := p.linear(b)
	return expressionOf(at, p.Logic.Product(at, x, y)), err
}

// atImpliedFactor reports whether the last factor multiplies the next without a sign between them.
func (p *reader) atImpliedFactor(where side) bool {
	switch {
	case p.last.isName():
		return p.tok.text == "(" && p.tok.kind == tokenOpen && p.glued()
	case p.tok.startsLine && (where == rightSide || p.last.kind != tokenNumber || !p.tok.isName()):
		return false
	case p.tok.kind == tokenOpen:
		return !p.atTrailingLabel()
	case p.tok.kind == tokenBar:
		return !p.inBars
	case p.pastRelation && !p.isVariable(p.tok) && (isConnective(p.tok) || typeOf(p.tok) != noType && !p.ahead.isSign()):
		return false
	}
	return p.atVariable()
}

// atVariable reports whether the next token is a name that opens no section or row.
func (p *reader) atVariable() bool {
	if !p.tok.isName() || p.atLabel() || p.atInfinity() {
		return false
	}
	if !p.tok.startsLine {
		heading := p.tok.is("end") && p.ahead.kind == tokenEnd || p.tok.is("subject") && p.ahead.is("to")
		return !heading
	}
	s, _ := p.keyword()
	return s == noSection
}

func (p *reader) atInfinity() bool { return p.tok.kind == tokenWord && numeral.IsInfinity(p.tok.text) }

func (p *reader) signs() float64 {
	sign := 1.0
	for ; p.tok.isSign(); p.advance() {
		if p.tok.kind == tokenMinus {
			sign = -sign
		}
	}
	return sign
}
