package mathprog

import (
	"strings"

	"paretoscope/engine/model"
)

var reserved = wordSet("and by cross diff div else if in inter less mod not or symdiff then union within")

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// unsupportedWords are the parts of AMPL that MathProg lacks, each with what to do instead.
var unsupportedWords = map[string]string{
	"let":         `AMPL's "let" is not supported; give the value with ":=" in the declaration, or in the data`,
	"fix":         `AMPL's "fix" is not supported; write a constraint`,
	"drop":        `AMPL's "drop" is not supported; turn the constraint into a comment`,
	"include":     `AMPL's "include" is not supported; paste the model's parts together, and supply its data files`,
	"repeat":      `AMPL's scripts are not supported; keep only the declarations`,
	"problem":     `AMPL's named problems are not supported; keep only the declarations`,
	"objective":   `AMPL's "objective" is not supported; every "minimize" and "maximize" is an objective of the front`,
	"suffix":      `AMPL's suffixes are not supported`,
	"function":    `AMPL's imported functions are not supported`,
	"node":        `AMPL's "node" and "arc" are not supported; write variables and balance constraints`,
	"arc":         `AMPL's "node" and "arc" are not supported; write variables and balance constraints`,
	"complements": `AMPL's "complements" is not supported; write "x = 0 or y = 0"`,
	"alldiff":     `AMPL's "alldiff" is not supported; write "x[i] != x[j]" for each pair`,
	"count":       `AMPL's "count" is not supported; sum "if condition then 1"`,
	"numberof":    `AMPL's "numberof" is not supported; sum "if condition then 1"`,
}

// A parser compiles a model.
type parser struct {
	cursor
	m          *machine
	objects    map[string]declared
	declared   []declared
	statements []func()
	tables     []*tableStatement
	// reportOnly has the sets and parameters that are declared after "solve".
	reportOnly map[string]bool
	// dataAt is where the model's own data section starts, or 0.
	dataAt int

	scope        []*dummy
	lowestSlot   int
	depth        int
	declaring    *object
	inConstraint bool
	skipped      bool
}

func newParser(m *machine) *parser {
	return &parser{cursor: cursor{newScanner(m.out.Text, 0, false), m.out.File}, m: m, objects: map[string]declared{}, reportOnly: map[string]bool{}}
}

func (p *parser) deeper() {
	if p.depth++; p.depth > maxDepth {
		p.fail(p.tok.at, "the expression is nested too deeply; give a part of it a parameter or a variable of its own")
	}
}

func (p *parser) restoreDepth(depth int) { p.depth = depth }

func (p *parser) isKnown(name string) bool {
	return p.objects[name] != nil || p.dummyNamed(name) != nil
}

// newName reads a name that nothing in scope has.
func (p *parser) newName(what string) token {
	switch t := p.tok; {
	case t.kind != tokenWord:
		p.expected("the name of " + what)
	case reserved[t.text]:
		p.fail(t.at, "%s is a reserved word, and cannot name %s", t.text, what)
	case p.dummyNamed(t.text) != nil:
		p.fail(t.at, "the index %s is in use already; give this one another name", t.text)
	case p.objects[t.text] != nil:
		line, _ := p.file.Position(p.objects[t.text].common().at)
		p.fail(t.at, "%s is declared already, on line %d, and cannot name %s too", t.text, line, what)
	}
	return p.advance()
}

// endsModel reports whether the scanner is at "end;", at "data;" or at the end of the text.
func endsModel(s scanner) bool {
	return s.tok.kind == tokenEnd || (s.tok.is("end") || s.tok.is("data")) && (s.peek().is(";") || s.peek().kind == tokenEnd)
}

// model compiles the model section.
func (p *parser) model() {
	for !endsModel(p.scanner) {
		if p.tok.is("solve") && p.peek().is(";") {
			p.skipStatement()
			p.skipReport()
			break
		}
		p.statement()
		if err := p.m.ctx.Err(); err != nil {
			panic(failure{err})
		}
	}
	switch last := p.advance(); {
	case len(p.declared) == 0 && last.is("data"):
		p.refuseData(last.at)
	case last.is("data"):
		p.dataAt = p.tok.end
	case last.is("end") && p.peek().kind != tokenEnd:
		p.file.Notef(p.peek().at, `everything after "end" was left out`)
	}
}

func (p *parser) refuseData(at int) {
	p.fail(at, `this is data for a model; give the model first, and this as its data file or after "data;"`)
}

func (p *parser) statement() {
	defer p.closeScope(0)
	word, next := p.tok, p.peek()
	named := next.kind == tokenWord || next.kind == tokenNumber || next.is(";")
	switch {
	case p.accept(";"):
	case word.is("param") && next.is(":"):
		p.refuseData(word.at)
	case word.kind != tokenWord:
		p.expected(`a statement such as "set", "param", "var", "minimize" or "s.t."`)
	case word.is("check") || word.is("for") || word.is("display") || word.is("printf"):
		if run := p.action(); run != nil {
			p.statements = append(p.statements, run)
		}
	case word.is("s.t.") || (word.is("subject") || word.is("subj")) && next.is("to"):
		if !p.advance().is("s.t.") {
			p.advance()
		}
		p.constraint(word.at)
	case named:
		p.keywordStatement()
	default:
		p.constraint(word.at)
	}
}

// keywordStatement reads a statement whose first word is followed by another.
func (p *parser) keywordStatement() {
	word := p.advance()
	switch word.text {
	case "set":
		p.setDeclaration()
	case "param":
		p.parameterDeclaration()
	case "var":
		p.variableDeclaration()
	case "minimize", "minimise", "min":
		p.objective(model.Minimize)
	case "maximize", "maximise", "max":
		p.objective(model.Maximize)
	case "table":
		p.table(word.at)
	case "option", "options", "model", "reset", "read", "write", "data", "expand", "print":
		p.noteSkipped(word.at)
		p.skipStatement()
	default:
		if feature := unsupportedWords[word.text]; feature != "" {
			p.fail(word.at, "%s", feature)
		}
		p.fail(word.at, `expected a statement such as "set", "param", "var", "minimize" or "s.t.", found %q`, word.text)
	}
}

func (p *parser) noteSkipped(at int) {
	if !p.skipped {
		p.file.Notef(at, `statements that only report were skipped: display, printf, output tables, and all after "solve"`)
	}
	p.skipped = true
}

// skipReport passes over what follows "solve". It keeps the names declared there, since the data may mention them.
func (p *parser) skipReport() {
	for starts := true; p.tok.kind != tokenEnd && (!starts || !endsModel(p.scanner)); {
		t := p.advance()
		p.noteSkipped(t.at)
		switch declares := starts && p.tok.kind == tokenWord; {
		case declares && (t.is("set") || t.is("param")):
			p.reportOnly[p.tok.text] = true
		case declares && (t.is("var") || t.is("s.t.") || t.is("subject") || t.is("minimize") || t.is("maximize")):
			p.fail(t.at, `variables, constraints and objectives must come before "solve"; move this up, or remove "solve"`)
		}
		starts = t.is(";") || t.is("}")
	}
}

// action compiles check, for, display or printf. It returns nil if there is nothing to check.
func (p *parser) action() func() {
	defer p.closeScope(len(p.scope))
	defer p.restoreDepth(p.depth)
	p.deeper()
	switch word := p.tok; {
	case p.accept("check"):
		return p.check(word.at)
	case p.accept("for"):
		return p.loop()
	case word.is("display") || word.is("printf"):
		p.noteSkipped(word.at)
		p.skipStatement()
	case word.kind == tokenWord && unsupportedWords[word.text] != "":
		p.undeclared(word)
	default:
		p.expected(`"check", "display", "printf" or "for"`)
	}
	return nil
}

func (p *parser) check(at int) func() {
	m, d := p.m, p.optionalDomain()
	p.accept(":")
	start := p.tok.at
	truth := p.truth(p.expression())
	text, scope := strings.Join(strings.Fields(p.cursor.text[start:p.lastEnd]), " "), append([]*dummy(nil), p.scope...)
	p.expect(";")
	return func() {
		d.each(m, func() {
			if truth() {
				return
			}
			where := strings.Join(each(scope, func(d *dummy) string { return d.name + " = " + m.show(m.slots[d.slot]) }), ", ")
			if where != "" {
				where = " for " + where
			}
			m.fail(at, "this check fails%s: %.200s", where, text)
		})
	}
}

func (p *parser) loop() func() {
	m, d := p.m, p.domain()
	p.accept(":")
	var body []func()
	for block, more := p.accept("{"), true; more && (!block || !p.accept("}")); more = block {
		if run := p.action(); run != nil {
			body = append(body, run)
		}
	}
	if body == nil {
		return nil
	}
	return func() {
		d.each(m, func() {
			for _, run := range body {
				run()
			}
		})
	}
}
