package lp

import (
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// expected says what should have come next, unless what did come explains itself.
func (p *reader) expected(what, advice string) error {
	at, found := p.tok.at, source.Show(p.tok.text)
	switch {
	case p.section == noSection && p.tok.kind != tokenEnd:
	case p.tok.kind == tokenPower:
		return p.Refuse(at, builder.QuadraticTerms)
	case p.tok.kind == tokenImplies || p.tok.kind == tokenEquivalent:
		advice = `each side of an implication is a comparison, as in "p = 1 -> x <= 3"`
	case p.tok.kind == tokenOpenQuote:
		return p.Errorf(at, "this name has no closing quote")
	case p.tok.kind == tokenStray && strings.HasPrefix(p.tok.text, "/*"):
		return p.Errorf(at, "this comment has no closing */")
	case p.atLabel() && p.last.kind == tokenMinus && !p.tok.startsLine:
		advice = "a name with a hyphen needs double quotes"
	case p.tok.kind == tokenEnd:
		found = "the end of the model"
	case p.tok.kind == tokenEllipsis || p.tok.text == "∑" || p.tok.text == "∀" || p.tok.is("for"):
		advice = "write every term and row out, or use MathProg's sets and sums"
	case p.tok.kind == tokenClose && p.depth == 0:
		advice = "no bracket is open here"
	}
	if advice != "" {
		advice = "; " + advice
	}
	return p.Errorf(at, "expected %s, found %s%s", what, found, advice)
}

func (p *reader) describeNext() string {
	if p.tok.kind == tokenEnd {
		return "the end of the model"
	}
	return source.Show(p.tok.text)
}

// noteEmptyList notes a heading such as "integer" that no name follows. Solvers write those.
func (p *reader) noteEmptyList() {
	if p.author != person || p.section < generalSection || p.section > binarySection {
		return
	}
	if s, _ := p.keyword(); s != noSection || !p.tok.isName() {
		p.Notef(p.heading.at, "no variable is listed after %s, so it changes nothing", source.Show(p.heading.text))
	}
}

// noteSlips notes the slips that leave a model valid and its meaning changed.
func (p *reader) noteSlips() {
	usage := make([]builder.Usage, len(p.Variables))
	for j, v := range p.Variables {
		facts := p.fact(j)
		usage[j] = facts.Usage
		if v.Auxiliary {
			continue
		}
		if v.Lower == 0 && v.Upper < 0 && !facts.semi {
			p.Notef(facts.At, "%s must be at most %s, yet a variable is at least 0 unless stated; give it a lower bound", source.Show(v.Name), numeral.Format(v.Upper))
		}
		if p.author >= modeller { // a program does not mistype
			usage[j].Declared = true
			continue
		}
		if facts.negativeAt > 0 && v.Lower == 0 && !facts.hasLower && !facts.hasFloor && !v.Binary() {
			p.Notef(facts.negativeAt, `%s stays at least 0, whatever this row allows; to let it go below, give it a lower bound under "bounds"`, source.Show(v.Name))
		}
		if t, ok := p.hidden[v.Name]; ok && t.kind == tokenNumber {
			p.Notef(t.at, "%s was read as a number; if it means a multiple of %s, put a space before the name", t.text, source.Show(v.Name))
		} else if ok {
			p.Notef(t.at, "%s was read as a label; if it is a factor, put * before it", t.text)
		}
		if slip := p.misreading(j); slip != "" {
			p.Notef(facts.At, "%s was read as %s", source.Show(v.Name), slip)
			usage[j].Declared = true // one note is enough
		}
	}
	p.NoteMisspellings(usage)
}

// functionNames are of functions that people may expect, and a linear model lacks.
var functionNames = strings.Fields("sum sqrt log ln exp floor ceil round mod pow sin cos if sign avg mean")

// misreading says how a variable was read, if it looks like something else.
func (p *reader) misreading(j int) string {
	name, facts := p.Variables[j].Name, p.facts[j]
	if facts.Declared || !facts.bare {
		return ""
	}
	isVariable := func(name string) bool { return p.isVariable(token{text: name}) }
	head, arguments, called := strings.Cut(name, "(")
	dividend, divisor, divided := strings.Cut(name, "/")
	o := p.ObjectiveNamed(name)
	switch {
	case called && slices.Contains(functionNames, strings.ToLower(head)):
		return "one name; a linear model has no functions but abs, min and max"
	case called && (isVariable(head) || strings.ContainsAny(arguments, "+*")):
		return "one name; for a product, put * before the bracket"
	case divided && (isVariable(dividend) || isVariable(divisor)):
		return "one name; a linear model can divide only by a number"
	case o != nil && !slices.ContainsFunc(o.Terms, func(t model.Term) bool { return t.Variable == j }):
		return `a new variable, not as the objective; to use that in a row, write it as "` + name + ` = …"`
	case facts.Uses == 1 && facts.isLimit:
		return "a variable, and nothing else limits it; if it is a unit, remove it"
	}
	return ""
}
