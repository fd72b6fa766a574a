package lp

import (
	"cmp"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
)

// A clause is a row, or clauses that "and" or "or" joins.
type clause struct {
	row    *row
	parts  []clause
	either bool // one part is enough
}

func isConnective(t token) bool { return t.isOneOf("and", "or", "then") }

// constraint reads a statement under "subject to".
func (p *reader) constraint() error {
	at := p.tok.at
	if p.atOrderedSet() {
		return p.orderedSet(at)
	}
	here := p.scanner
	name := p.rowLabel()
	switch {
	case p.atOrderedSet():
		p.scanner = here
		return p.orderedSet(at)
	case p.atDomain():
		return p.bound(at)
	case p.tok.is("if") && !p.isVariable(p.tok) && (p.ahead.isName() || p.ahead.kind == tokenNumber || p.ahead.kind == tokenOpen):
		p.advance()
	}
	c, err := p.clause(at, true)
	if err != nil {
		return err
	}
	if join := p.arrow(); join != nil {
		return p.implication(at, name, c, join)
	}
	if r := c.row; r != nil && len(r.Terms) == 1 {
		if err := p.typesAfterRow([]int{r.Terms[0].Variable}); err != nil {
			return err
		}
	} else {
		p.subjects = nil
	}
	name = cmp.Or(name, p.trailingLabel())
	if err := p.endOfLine(); err != nil {
		return err
	}
	return p.require(at, name, c)
}

// clause reads rows that "or" joins, or, if either is false, that "and" joins.
func (p *reader) clause(start int, either bool) (clause, error) {
	c := clause{either: either}
	for {
		var part clause
		var err error
		switch {
		case either:
			part, err = p.clause(start, false)
		case p.tok.kind == tokenOpen && p.bracketHolds(func(t token, _ int) bool { return t.isRelation() }):
			err = p.within(false, func() (err error) {
				part, err = p.clause(start, true)
				return err
			})
		default:
			part.row, err = p.row(start)
		}
		if c.parts = append(c.parts, part); err != nil {
			return c, err
		}
		if !p.atConnective(start, either) {
			break
		}
		p.advance()
	}
	if len(c.parts) == 1 {
		return c.parts[0], nil
	}
	return c, nil
}

// atConnective reports whether "or", or else "and", leads to another row of the
// statement that began at start. On a new line, "and" must be indented further.
func (p *reader) atConnective(start int, either bool) bool {
	if !isConnective(p.tok) || p.opensRow() {
		return false
	}
	if either || !p.tok.is("and") {
		return either && p.tok.is("or")
	}
	if p.tok.startsLine && p.indent(p.tok.at) <= p.indent(start) || typeOf(p.ahead) != noType && !p.isVariable(p.ahead) {
		return false
	}
	here := p.scanner
	defer func() { p.scanner = here }()
	p.advance()
	return !p.atDomain()
}

// opensRow reports whether the next word is a name that starts a row, as in
// "or: x <= 1" and "or + x <= 1", and unlike in "or -x <= 1".
func (p *reader) opensRow() bool {
	spacedSign := p.ahead.isSign() && p.peek().at > p.ahead.at+len(p.ahead.text)
	return p.atLabel() || p.tok.startsLine && (p.isVariable(p.tok) || p.ahead.isRelation() || p.ahead.kind == tokenTimes || spacedSign)
}

// arrow reads the sign of an implication, and returns how it joins its sides, or nil.
func (p *reader) arrow() (join func(a, b logic.Condition) logic.Condition) {
	switch {
	case p.tok.kind == tokenImplies || p.tok.is("then") && !p.opensRow() || p.tok.text == "=>" && !p.tok.startsLine:
		join = logic.Implies
	case p.tok.kind == tokenEquivalent:
		join = logic.Equivalent
	case p.tok.text == "<" && p.ahead.kind == tokenMinus && p.ahead.at == p.tok.at+1: // CPLEX's <-
		p.advance()
		join = func(a, b logic.Condition) logic.Condition { return logic.Implies(b, a) }
	default:
		return nil
	}
	p.advance()
	return join
}

// implication reads what follows an arrow. There < means <=, as in solvers' indicator constraints.
func (p *reader) implication(at int, name string, premise clause, join func(a, b logic.Condition) logic.Condition) error {
	conclusion, err := p.clause(at, true)
	if err != nil {
		return err
	}
	if p.tok.is("and") && (!p.tok.startsLine || p.indent(p.tok.at) > p.indent(at)) {
		return p.Errorf(p.tok.at, "only comparisons can follow an arrow; give a list or a type its own line")
	}
	p.Logic.Require(at, cmp.Or(name, p.trailingLabel()), join(p.condition(premise, true), p.condition(conclusion, false)))
	return p.endOfLine()
}

// condition returns what c says. Between alternatives, < and > are always strict.
func (p *reader) condition(c clause, strict bool) logic.Condition {
	if r := c.row; r != nil {
		if !strict {
			p.loosen(r.strictAt)
		}
		holds := builder.Holds(r.Constraint, strict && r.strictLower, strict && r.strictUpper)
		if r.unequal {
			return logic.Not(holds)
		}
		return holds
	}
	var parts []logic.Condition
	for _, part := range c.parts {
		parts = append(parts, p.condition(part, strict || c.either))
	}
	if c.either {
		return logic.Or(parts...)
	}
	return logic.And(parts...)
}

// require adds a clause to the model: as rows if it is linear, and otherwise as logic.
func (p *reader) require(at int, name string, c clause) error {
	r := c.row
	switch {
	case c.either || r != nil && r.unequal:
		p.Logic.Require(at, name, p.condition(c, false))
		return nil
	case r == nil:
		for _, part := range c.parts {
			if err := p.require(at, name, part); err != nil {
				return err
			}
		}
		return nil
	}
	if len(r.Terms) == 1 && r.Terms[0].Coefficient > 0 && (r.Lower < 0 && r.Lower > -inf || r.Upper < 0) {
		p.fact(r.Terms[0].Variable).negativeAt = at
	}
	p.loosen(r.strictAt)
	r.Name = name
	if err := p.AddConstraint(at, r.Constraint); err != nil {
		return err
	}
	p.RowSpans[len(p.RowSpans)-1] = r.spans
	return nil
}

// endOfLine checks that nothing is left over from a row.
func (p *reader) endOfLine() error {
	switch {
	case p.tok.isRelation():
		return p.Errorf(p.tok.at, "a range has a number at each end; write this as two constraints, each on its own line")
	case p.tok.kind == tokenImplies || p.tok.kind == tokenEquivalent:
		return p.Errorf(p.tok.at, `a constraint can have one arrow; join its conditions with "and"`)
	case !p.tok.startsLine && typeOf(p.tok) != noType && !p.isVariable(p.tok) && p.ahead.startsLine && !p.listFollows(p.scanner):
		return p.Errorf(p.tok.at, `say which variables are %s, as in "x, y %[1]s"`, p.tok.text)
	case p.tok.startsLine || p.tok.kind == tokenComma || p.atBoundary() || p.atSeparator():
		return nil
	}
	return p.expected(`"+", "-" or a new line`, "write a number without spaces, and a name with spaces in double quotes")
}

// atBoundary reports whether what comes next cannot belong to the current statement.
func (p *reader) atBoundary() bool {
	s, _ := p.keyword()
	return s != noSection || p.atLabel() || p.tok.kind == tokenEnd || p.tok.kind == tokenSemicolon
}
