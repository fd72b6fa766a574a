// Package lpsolve reads the LP format of lp_solve, which is not that of other
// solvers: statements end in semicolons, and no heading opens the constraints.
// It takes further objectives too, as "min: …;" or "min name: …;".
package lpsolve

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

var inf = math.Inf(1)

// Detect reports whether text opens with an objective as lp_solve writes it, and
// goes on to a constraint without a heading.
func Detect(text string) bool {
	s := newScanner(text)
	sensed := s.atSense() && s.ahead.is(":")
	if !sensed && !s.tok.is("-") && !s.tok.is("+") && !strings.HasPrefix(source.TrimBlanks(text), "/*") {
		return false
	}
	statements := 0
	for ; s.tok.kind != tokenRelation; s.advance() {
		heading := s.tok.isOneOf("subject", "such", "st", "st.", "s.t.", "s.t", "s.", "constraints", "bounds", "bound", "end")
		if s.tok.kind == tokenEnd || heading || statements == 0 && !sensed && s.tok.is(":") {
			return false
		}
		if s.tok.is(";") {
			statements++
		}
	}
	return statements > 0 && strings.Contains(text[s.tok.at:], ";")
}

type reader struct {
	*builder.Builder
	scanner
	usage    []builder.Usage
	facts    []variableFacts
	rowIndex map[string]int
	order    int // of the special ordered sets that follow; 0 if each gives its own, and -1 before their heading
}

type variableFacts struct{ hasLower, semi bool }

// Read reads a model in lp_solve's LP format.
func Read(b *builder.Builder) error {
	b.Dialect = "lp_solve's LP format"
	r := &reader{Builder: b, scanner: newScanner(b.Text), rowIndex: map[string]int{}, order: -1}
	if !r.atSense() {
		return r.Errorf(r.tok.at, `start the objective with "max:" or "min:", since versions of lp_solve differ on what none means`)
	}
	for r.tok.kind != tokenEnd {
		if err := r.statement(); err != nil {
			return err
		}
		if !r.take(";") {
			return r.expected(`";"`)
		}
	}
	for j, facts := range r.facts {
		if facts.semi {
			r.Logic.SemiContinuous(r.BoundSpans[j].At, j)
		}
	}
	r.NoteRepeatedRows()
	r.NoteMisspellings(r.usage)
	return nil
}

func (r *reader) expected(what string) error {
	found := source.Show(r.tok.text)
	if r.tok.kind == tokenEnd {
		found = "the end of the model"
	}
	return r.Errorf(r.tok.at, "expected %s, found %s; this file was read as lp_solve's LP format, which has no \"subject to\"", what, found)
}

func (r *reader) statement() error {
	heading := r.ahead.kind == tokenName
	if heading && r.tok.isOneOf("sos", "sos1", "sos2") {
		r.order, _ = strconv.Atoi(r.tok.text[len("sos"):])
		r.advance()
		return r.orderedSet()
	}
	switch {
	case r.tok.is(";"):
		return nil
	case r.atSense() && (heading || r.ahead.is(":")):
		return r.objective()
	case heading && r.tok.isOneOf("int", "integer", "bin", "binary", "free", "sec", "sin"):
		return r.declaration()
	case r.order >= 0:
		return r.orderedSet()
	}
	return r.constraint()
}

func (r *reader) objective() error {
	at := r.tok.at
	o := model.Objective{Sense: model.Sense(strings.ToLower(r.tok.text[:len("max")]))}
	if r.advance(); r.atLabel() {
		o.Name = r.tok.text
		r.advance()
	}
	if !r.take(":") {
		return r.expected(`":"`)
	}
	e, err := r.expression()
	if err != nil {
		return err
	}
	r.count(e.Terms)
	o.Terms, o.Constant = e.Terms, e.Constant
	return r.AddObjective(at, o)
}

func (r *reader) count(terms []model.Term) {
	for _, t := range terms {
		r.usage[t.Variable].Uses++
	}
}

// expression reads terms, which lp_solve adds even with no sign between them.
func (r *reader) expression() (e builder.Expression, err error) {
	var constant numeral.Sum
	for first := true; r.tok.kind == tokenName || r.tok.kind == tokenNumber || r.tok.is("+") || r.tok.is("-"); first = false {
		at := r.tok.at
		if !first && r.tok.kind != tokenMark {
			r.Notef(at, `no sign comes before %s, so it was added, as in lp_solve; is a ";" or a sign missing?`, source.Show(r.tok.text))
		}
		x, err := r.coefficient()
		if err != nil {
			return e, err
		}
		if r.tok.kind != tokenName {
			constant.Add(max(min(x, 1e30), -1e30))
			continue
		}
		j, err := r.name()
		if err != nil {
			return e, err
		}
		t, err := r.Term(at, j, x)
		if e.Terms = append(e.Terms, t); err != nil {
			return e, err
		}
	}
	var fault *source.Error
	if e.Constant, fault = constant.Value(); fault != nil {
		return e, r.Locate(r.tok.at, fault)
	}
	return e, nil
}

// coefficient reads signs, and a number unless a name follows them.
func (r *reader) coefficient() (float64, error) {
	sign := 1.0
	for ; r.tok.is("+") || r.tok.is("-"); r.advance() {
		if r.tok.is("-") {
			sign = -sign
		}
	}
	switch {
	case r.tok.isOneOf("inf", "infinity"):
		r.advance()
		return sign * inf, nil
	case r.tok.kind == tokenName:
		return sign, nil
	case r.tok.kind != tokenNumber:
		return 0, r.expected("a number or a variable")
	}
	x, err := numeral.Parse(r.tok.text)
	if err != nil {
		return 0, r.Locate(r.tok.at, err)
	}
	if r.advance(); r.take("*") && r.tok.kind != tokenName {
		return 0, r.expected(`a variable after "*"`)
	}
	return 0 + sign*x, nil
}

func (r *reader) name() (int, error) {
	if r.tok.kind != tokenName {
		return 0, r.expected("a variable")
	}
	j, err := r.Variable(r.tok.at, r.tok.text)
	if err == nil && j == len(r.usage) {
		r.usage, r.facts = append(r.usage, builder.Usage{At: r.tok.at}), append(r.facts, variableFacts{})
	}
	r.advance()
	return j, err
}

// declaration reads "int x, y" and its like.
func (r *reader) declaration() error {
	kind := r.tok
	for r.advance(); !r.tok.is(";") && r.tok.kind != tokenEnd; r.take(",") {
		j, err := r.name()
		if err != nil {
			return err
		}
		v := &r.Variables[j]
		switch r.usage[j].Declared = true; {
		case kind.isOneOf("int", "integer"):
			v.Integer = true
		case kind.isOneOf("bin", "binary"):
			builder.MakeBinary(v)
		case kind.isOneOf("sec", "sin"):
			r.facts[j].semi, v.Integer = true, v.Integer || kind.isOneOf("sin")
		case !r.facts[j].hasLower:
			v.Lower = -inf
		}
	}
	return nil
}

// orderedSet reads "name: x:5, y:9 <= 2". Under "sos" that last number is the order.
func (r *reader) orderedSet() error {
	at, name := r.tok.at, ""
	look := r.scanner
	if look.advance(); r.atLabel() && look.ahead.kind == tokenName {
		name = r.tok.text
		r.advance()
		r.advance()
	}
	var members []builder.Member
	for ; r.tok.kind == tokenName; r.take(",") {
		j, err := r.name()
		weight := float64(len(members) + 1)
		if err == nil && r.take(":") {
			weight, err = r.coefficient()
		}
		if err != nil {
			return err
		}
		r.usage[j].Uses++
		members = append(members, builder.Member{Variable: j, Weight: weight})
	}
	order := r.order
	if r.tok.text == "<=" {
		r.advance()
		count, err := strconv.Atoi(r.tok.text)
		if err != nil {
			return r.expected("a whole number")
		}
		if r.advance(); r.take(":") && r.tok.kind == tokenNumber {
			r.advance() // a priority for branching
		}
		order = cmp.Or(order, count)
	}
	if order == 0 {
		return r.expected(`"<=" and the set's type, 1 or more`)
	}
	return r.AddOrderedSet(at, name, order, members)
}
