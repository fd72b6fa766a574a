package lp

import (
	"math"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// An expression is a sum of terms and a constant, which may be infinite.
type expression struct {
	terms    []model.Term
	constant float64
	span     source.Span // where it is written
}

// A side says where an expression stands, and so where it ends.
type side bool

const (
	leftSide  side = false // it runs over any number of lines
	rightSide side = true  // the next line may start another row
)

// expression reads terms for as long as signs join them.
func (p *reader) expression(where side) (expression, error) {
	var e expression
	var constant numeral.Sum
	start, infinite := p.tok.at, 0.0
	for first := true; first || p.tok.isSign(); first = false {
		if !first && where == rightSide && p.tok.startsLine {
			if look := p.scanner; look.reachesRelation() {
				break
			}
			where = leftSide
		}
		at := p.tok.at
		j, x, err := p.product(where)
		switch {
		case err != nil:
			return e, err
		case j != noVariable:
			t, err := p.Term(at, j, x)
			if err != nil {
				return e, err
			}
			p.facts[j].uses++
			e.terms = append(e.terms, t)
		case math.IsInf(x, 0):
			infinite = x
		default:
			constant.Add(x)
		}
	}
	var err *source.Error
	if e.constant, err = constant.Value(); err != nil {
		return e, p.Locate(start, err)
	}
	e.constant += infinite
	e.span = p.since(start)
	return e, nil
}

// reachesRelation passes one expression and reports whether a relation follows.
func (s *scanner) reachesRelation() bool {
	for joined := true; !s.atLabel(); s.advance() {
		switch {
		case s.tok.isSign() || s.tok.kind == tokenTimes:
			joined = true
		case s.tok.kind != tokenNumber && !s.tok.isName():
			return s.tok.isRelation()
		case !joined && s.tok.startsLine:
			return false
		default:
			joined = false
		}
	}
	return false
}

const noVariable = -1

// product reads one term with its signs: "- 3 x", "3*x", "x * 3", "x" or "3".
func (p *reader) product(where side) (variable int, x float64, err error) {
	sign := p.signs()
	switch {
	case p.tok.kind == tokenWord && numeral.IsInfinity(p.tok.text):
		p.advance()
		return noVariable, sign * inf, nil
	case p.tok.kind == tokenNumber:
		return p.multiple(sign, where)
	case !p.atVariable():
		return 0, 0, p.expected("a number or a variable after "+source.Show(p.last.text), "")
	}
	if variable, err = p.name(); err != nil || p.tok.kind != tokenTimes {
		return variable, sign, err
	}
	if p.advance(); p.tok.isName() {
		return 0, 0, p.Refuse(p.last.at, builder.QuadraticTerms)
	}
	x, err = p.signedNumber()
	return variable, sign * x, err
}

// multiple reads a number, and the variable that it may multiply.
func (p *reader) multiple(sign float64, where side) (variable int, x float64, err error) {
	number := p.tok
	if x, err = p.number(); err != nil {
		return 0, 0, err
	}
	if p.tok.kind == tokenTimes {
		if p.advance(); !p.atVariable() {
			return 0, 0, p.expected("a variable after "+source.Show(p.last.text), "multiply numbers out")
		}
	} else if !p.atVariable() || where == rightSide && p.tok.startsLine {
		if e := strings.IndexAny(number.text, "eE"); e > 0 {
			p.glued[number.text[e:]] = number
		}
		return noVariable, sign * x, nil
	}
	if variable, err = p.name(); err == nil && p.tok.kind == tokenTimes && p.ahead.isName() {
		err = p.Refuse(p.tok.at, builder.QuadraticTerms)
	}
	return variable, sign * x, err
}

// atVariable reports whether the next token is a name that opens no section or row.
func (p *reader) atVariable() bool {
	if !p.tok.isName() || p.atLabel() {
		return false
	}
	if !p.tok.startsLine {
		return !p.tok.is("end") || p.ahead.kind != tokenEnd
	}
	s, _ := p.keyword()
	return s == noSection
}

func (p *reader) signs() float64 {
	sign := 1.0
	for ; p.tok.isSign(); p.advance() {
		if p.tok.kind == tokenMinus {
			sign = -sign
		}
	}
	return sign
}

func (p *reader) signedNumber() (float64, error) {
	sign := p.signs()
	if p.tok.kind == tokenWord && numeral.IsInfinity(p.tok.text) {
		p.advance()
		return sign * inf, nil
	}
	if p.tok.kind != tokenNumber {
		return 0, p.expected("a number after "+source.Show(p.last.text), "")
	}
	x, err := p.number()
	return 0 + sign*x, err
}

func (p *reader) number() (float64, error) {
	x, err := p.Number(p.tok.text)
	if err != nil {
		return 0, p.Locate(p.tok.at, err)
	}
	p.advance()
	return x, nil
}
