package lpsolve

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// constraint reads a row, a range, another limit for an earlier row, or a bound.
func (r *reader) constraint() error {
	at := r.tok.at
	c := model.Constraint{Lower: -inf, Upper: inf}
	if r.atLabel() {
		c.Name = r.tok.text
		r.advance()
		r.advance()
	}
	if i, earlier := r.rowIndex[c.Name]; earlier && r.tok.kind == tokenRelation {
		return r.limitRow(&r.Constraints[i])
	}
	sides, relations, err := r.sides()
	if err != nil {
		return err
	}
	// The variables go to the left, unless they are all on the right or in the middle.
	main := 0
	if sides[0].Terms == nil && sides[1].Terms != nil || len(sides) == 3 {
		main, relations[0] = 1, mirror(relations[0])
	}
	c.Terms = sides[main].Terms
	for i, other := range slices.Delete(slices.Clone(sides), main, main+1) {
		for _, t := range other.Terms {
			c.Terms = append(c.Terms, model.Term{Variable: t.Variable, Coefficient: -t.Coefficient})
		}
		limit, fault := numeral.Plus(numeral.AsBound(other.Constant), -sides[main].Constant)
		if fault != nil {
			return r.Locate(at, fault)
		}
		if narrow(&c, relations[i], limit); isBound(c) {
			err = cmp.Or(err, r.bound(at, c.Terms[0], relations[i], limit))
		}
	}
	if isBound(c) {
		return err
	}
	r.count(c.Terms)
	c.Name = cmp.Or(c.Name, fmt.Sprint("R", len(r.Constraints)+1)) // as lp_solve calls it
	r.rowIndex[c.Name] = len(r.Constraints)
	return r.AddConstraint(at, c)
}

func isBound(c model.Constraint) bool {
	return c.Name == "" && len(c.Terms) == 1 && c.Terms[0].Coefficient != 0
}

// sides reads two or three expressions, and the relations between them.
func (r *reader) sides() (sides []builder.Expression, relations []string, err error) {
	at := r.tok.at
	for {
		start := r.tok.at
		e, err := r.expression()
		if err != nil {
			return nil, nil, err
		}
		if r.tok.at == start {
			return nil, nil, r.expected("a number or a variable")
		}
		if sides = append(sides, e); r.tok.kind != tokenRelation || len(sides) == 3 {
			break
		}
		relations = append(relations, r.tok.text)
		r.advance()
	}
	switch {
	case len(sides) == 1:
		return nil, nil, r.expected(`"<=", ">=" or "="`)
	case len(sides) == 3 && (sides[0].Terms != nil || sides[2].Terms != nil || relations[0] != relations[1] || relations[0] == "="):
		return nil, nil, r.Errorf(at, `a range has a number at each end and signs that point the same way, as in "1 <= x <= 5"; is a ";" missing?`)
	}
	return sides, relations, nil
}

// limitRow reads the "<= 6" that gives an earlier row its other limit.
func (r *reader) limitRow(c *model.Constraint) error {
	relation := r.tok
	r.advance()
	e, err := r.expression()
	if err != nil {
		return err
	}
	limit := numeral.AsBound(e.Constant)
	open := relation.text == "<=" && c.Upper == inf && limit != -inf || relation.text == ">=" && c.Lower == -inf && limit != inf
	if e.Terms != nil || !open {
		return r.Errorf(relation.at, "a row can be given only a number, for a side that it leaves open")
	}
	narrow(c, relation.text, limit)
	return nil
}

// bound takes a row with one variable and no name as bounds, which replace that
// of 0 below. Where one is given twice, the tighter holds.
func (r *reader) bound(at int, t model.Term, relation string, limit float64) error {
	if t.Coefficient < 0 {
		t.Coefficient, relation, limit = -t.Coefficient, mirror(relation), numeral.Negate(limit)
	}
	if !math.IsInf(limit, 0) {
		var fault *source.Error
		if limit, fault = numeral.Of(limit).Over(numeral.Of(t.Coefficient)).Float(); fault != nil {
			return r.Locate(at, fault)
		}
	}
	v, facts := &r.Variables[t.Variable], &r.facts[t.Variable]
	r.usage[t.Variable].Declared, r.BoundSpans[t.Variable].At = true, at
	if limit = numeral.AsBound(limit); relation != "<=" && !facts.hasLower {
		v.Lower, facts.hasLower = -inf, true
	}
	if relation == ">=" && limit < v.Lower || relation == "<=" && limit > v.Upper {
		r.Notef(at, "%s has a tighter bound already, which was kept", source.Show(v.Name))
	}
	if relation != "<=" {
		v.Lower = max(v.Lower, limit)
	}
	if relation != ">=" {
		v.Upper = min(v.Upper, limit)
	}
	if v.Lower == inf || v.Upper == -inf {
		return r.Errorf(at, "this bound can never be met, since it asks for an infinite value")
	}
	return nil
}

func narrow(c *model.Constraint, relation string, limit float64) {
	if relation != "<=" {
		c.Lower = limit
	}
	if relation != ">=" {
		c.Upper = limit
	}
}

func mirror(relation string) string { return strings.NewReplacer("<", ">", ">", "<").Replace(relation) }
