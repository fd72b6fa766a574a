package lp

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// objective reads "name: attributes expression", any part of which may be
// absent, or "name = expression".
func (p *reader) objective() error {
	at := p.tok.at
	o := model.Objective{Sense: model.Maximize}
	if p.section == minimizeSection {
		o.Sense = model.Minimize
	}
	var spellings []string
	if o.Name = p.label(); o.Name != "" || p.weighted {
		if err := p.attributes(at, &o); err != nil {
			return err
		}
	}
	if o.Name != "" && p.tok.kind == tokenEqual && p.glued() { // Z := …
		p.advance()
	}
	if o.Priority == nil && p.atDefinition() {
		spellings = p.definition()
		o.Name = cmp.Or(o.Name, spellings[0])
	}
	if p.atBoundary() && (p.tok.startsLine || p.tok.kind == tokenSemicolon) {
		p.Notef(at, "this objective is empty, so it is always 0")
		return p.AddObjective(at, o)
	}
	e, err := p.expression(leftSide)
	if err != nil {
		return err
	}
	label := p.trailingLabel()
	if err := p.endOfObjective(spellings != nil); err != nil {
		return err
	}
	if _, isVariable := p.Index[o.Name]; !isVariable {
		for _, name := range spellings {
			p.defined[name] = e
		}
	}
	if first, _ := utf8.DecodeRuneInString(label); unicode.IsLetter(first) {
		o.Name = cmp.Or(o.Name, label)
	}
	value, err := p.linear(e)
	if err != nil {
		return err
	}
	o.Terms, o.Constant = value.Terms, value.Constant+e.infinite
	return p.AddObjective(at, o)
}

// endOfObjective checks what follows one. After "Z1 = …" may come "Z2 = …".
func (p *reader) endOfObjective(defined bool) error {
	if p.tok.kind == tokenComma || p.atSeparator() {
		p.advance()
	}
	switch {
	case p.tok.isRelation():
		return p.Errorf(p.tok.at, `an objective cannot hold %s; put "subject to" before the constraints`, source.Show(p.tok.text))
	case defined && p.atDefinition() && !p.isVariable(p.tok):
	case !p.atBoundary() && p.tok.startsLine:
		return p.expected(`"+", "-", another objective or "subject to"`, "")
	case !p.atBoundary() || p.atSpacedLabel():
		return p.expected(`"+" or "-"`, "a name ends in a colon, and needs double quotes if it has spaces")
	}
	return nil
}

// atSpacedLabel reports whether the reader stands before the last word of "net profit:".
func (p *reader) atSpacedLabel() bool {
	s, _ := p.keyword()
	return s == noSection && p.atLabel() && !p.tok.startsLine && p.last.kind != tokenComma
}

// atDefinition reports whether "Z =" or "f(x, y) =" comes next.
func (p *reader) atDefinition() bool {
	look := p.scanner
	if look.advance(); look.tok.kind == tokenOpen && !look.tok.startsLine {
		for look.advance(); look.tok.isName() || look.tok.kind == tokenComma || look.tok.kind == tokenEllipsis; {
			look.advance()
		}
		if look.tok.kind != tokenClose {
			return false
		}
		look.advance()
	}
	return p.tok.isName() && look.tok.kind == tokenEqual
}

// definition passes "f(x) =", and returns the objective's name, then its other spellings.
func (p *reader) definition() []string {
	full := p.tok.text
	name := full
	if open := strings.IndexByte(full, '('); open > 0 && p.tok.kind == tokenWord && !strings.ContainsFunc(full[open:open+2], numeral.IsDigit) {
		name = full[:open]
	}
	for p.advance(); p.last.kind != tokenEqual; {
		p.advance()
	}
	return []string{name, full, withoutSubscripts(name)}
}

// attributes reads "Priority=2 Weight=-1 AbsTol=0 RelTol=0". Only the sign of
// the weight bears on the front.
func (p *reader) attributes(at int, o *model.Objective) (err error) {
	names, values := []string{"priority", "weight", "abstol", "reltol"}, []float64{0, 1, 0, 0}
	given := false
	for p.ahead.kind == tokenEqual && p.tok.isOneOf(names...) {
		i := slices.IndexFunc(names, p.tok.is)
		p.advance()
		p.advance()
		if values[i], err = p.signedNumber(); err != nil {
			return err
		}
		given = true
	}
	if !given {
		return nil
	}
	if values[1] < 0 {
		o.Sense = builder.Opposite(o.Sense)
		p.NoteReversed(at, *o)
	}
	o.Priority, err = p.Priority(at, values[0], values[1], values[2], values[3])
	return err
}

// completePriorities gives the solvers' defaults to objectives without attributes, if others have them.
func (p *reader) completePriorities() {
	if !slices.ContainsFunc(p.Objectives, func(o model.Objective) bool { return o.Priority != nil }) {
		return
	}
	for i, o := range p.Objectives {
		p.Objectives[i].Priority = cmp.Or(o.Priority, &model.Priority{Weight: 1})
	}
}
