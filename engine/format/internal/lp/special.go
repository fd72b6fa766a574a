package lp

import (
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
)

// This file reads solvers' special ordered sets, piecewise-linear functions and norms.

// atOrderedSet reports whether "S1::" or "S2::" comes next.
func (p *reader) atOrderedSet() bool {
	return p.ahead.kind == tokenColon && p.tok.isOneOf("s1", "s2") && p.peek().kind == tokenColon
}

// orderedSet reads "S2:: x:1 y:2 z:3". Under "sos1" or "sos2" it needs no type.
func (p *reader) orderedSet(at int) error {
	name := ""
	if !p.atOrderedSet() {
		name = p.label()
	}
	kind := p.heading.text
	if p.atOrderedSet() {
		kind = p.tok.text
		for range len("S::") {
			p.advance()
		}
	}
	order := strings.IndexByte("12", kind[len(kind)-1]) + 1
	if order == 0 {
		return p.expected(`"S1::" or "S2::"`, `a special ordered set reads "name: S1:: x:1 y:2"`)
	}
	var members []builder.Member
	for p.atLabel() && (p.peek().kind == tokenNumber || p.peek().isSign()) && (!p.tok.startsLine || p.section == sosSection || p.isVariable(p.tok)) {
		j, err := p.usedName()
		if err != nil {
			return err
		}
		p.advance()
		weight, err := p.signedNumber()
		if err != nil {
			return err
		}
		if members = append(members, builder.Member{Variable: j, Weight: weight}); p.tok.kind == tokenComma {
			p.advance()
		}
	}
	if members == nil {
		return p.expected(`a variable, a colon and a weight, as in "x:1"`, "")
	}
	return p.AddOrderedSet(at, name, order, members)
}

// points reads "(0, 1) (2, 5)".
func (p *reader) points() (points []logic.Point, err error) {
	for p.tok.kind == tokenOpen {
		at := p.tok.at
		pair, err := p.arguments()
		if err != nil {
			return nil, err
		}
		if len(pair) != 2 || len(pair[0].Terms)+len(pair[1].Terms) > 0 {
			return nil, p.Errorf(at, "a point is two numbers, as in (2, 5)")
		}
		points = append(points, logic.Point{X: pair[0].Constant, Y: pair[1].Constant})
	}
	return points, nil
}

// gurobiPiecewise reads the ": (0, 1) (2, 5)" after "PWL ( x )".
func (p *reader) gurobiPiecewise(at int, arguments []logic.Expr) (logic.Expr, error) {
	if len(arguments) != 1 || p.tok.kind != tokenColon {
		return logic.Expr{}, p.Errorf(at, `a piecewise-linear constraint reads "y = PWL ( x ) : (0, 1) (2, 5)"`)
	}
	p.advance()
	points, err := p.points()
	if err != nil {
		return logic.Expr{}, err
	}
	return p.Piecewise(at, arguments[0], points)
}

// cplexPiecewise reads "name: y = x slope (0, 1) (2, 5) slope".
func (p *reader) cplexPiecewise() (err error) {
	const advice = `a piecewise-linear constraint reads "y = x 0.5 (0, 1) (2, 5) 3", with a slope at each end`
	at := p.tok.at
	name := p.label()
	if !p.tok.isName() || p.ahead.kind != tokenEqual || !p.peek().isName() {
		return p.expected(`"y = x"`, advice)
	}
	y, err := p.usedName()
	if err != nil {
		return err
	}
	p.advance()
	x, err := p.usedName()
	if err != nil {
		return err
	}
	before, err := p.signedNumber()
	if err != nil {
		return err
	}
	points, err := p.points()
	if err != nil {
		return err
	}
	after, err := p.signedNumber()
	if err != nil {
		return err
	}
	value, err := p.Piecewise(at, logic.Variable(x), points, before, after)
	if err != nil {
		return err
	}
	return p.AddEquation(at, name, y, value)
}

// pwlTerm opens the term that stands for a variable's function in Gurobi's objective.
const pwlTerm = "__pwl("

// A pwlUse is such a term, whose function is still to come.
type pwlUse struct{ at, objective int }

func (p *reader) piecewiseTerm() error {
	at := p.tok.at
	p.tok.text = strings.TrimSuffix(strings.TrimPrefix(p.tok.text, pwlTerm), ")")
	j, err := p.name()
	p.piecewise[j] = pwlUse{at, len(p.Objectives)}
	return err
}

// piecewiseObjective reads "x: (0, 1) (2, 5)", and adds that function of x to the objective.
func (p *reader) piecewiseObjective() error {
	at := p.tok.at
	if !p.atLabel() {
		return p.expected("a variable and a colon", `a piecewise-linear objective reads "x: (0, 1) (2, 5)"`)
	}
	j, err := p.usedName()
	if err != nil {
		return err
	}
	p.advance()
	points, err := p.points()
	if err != nil {
		return err
	}
	value, err := p.Piecewise(at, logic.Variable(j), points)
	if err != nil {
		return err
	}
	o := &p.Objectives[p.piecewise[j].objective]
	delete(p.piecewise, j)
	return p.AddTo(at, o, value)
}

// norm reads the "( 1 ) ( x , y )" after NORM.
func (p *reader) norm(at int) (logic.Expr, error) {
	var which float64
	if err := p.within(false, func() (err error) {
		which, err = p.signedNumber()
		return err
	}); err != nil {
		return logic.Expr{}, err
	}
	arguments, err := p.arguments()
	if err != nil {
		return logic.Expr{}, err
	}
	return p.Norm(at, which, arguments)
}
