// Package lp reads the model language and the LP dialects of solvers, which
// share a grammar, and writes the model language.
package lp

import (
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

var inf = math.Inf(1)

// A section is a part of an LP file, which a keyword opens.
type section uint8

const (
	noSection section = iota
	maximizeSection
	minimizeSection
	rowsSection
	boundsSection
	generalSection
	integerSection // general, but for the last-rows dialect
	binarySection
	freeSection
	semiSection
	sosSection
	nonlinearSection
	endSection
)

// keywords holds the words, and pairs of words, that open sections.
var keywords = func() map[string]section {
	all := map[string]section{}
	for s, words := range map[section]string{
		maximizeSection:  "max,maximize,maximise,maximum",
		minimizeSection:  "min,minimize,minimise,minimum",
		rowsSection:      "subject to,such that,s.t.,s.t,st,st.,s. t.,constraints,lazy constraints,user cuts",
		boundsSection:    "bounds,bound",
		generalSection:   "general,generals,gen",
		integerSection:   "integer,integers,int",
		binarySection:    "binary,binaries,bin",
		freeSection:      "free",
		semiSection:      "semi,semis,semicontinuous",
		sosSection:       "sos,sos1,sos2",
		nonlinearSection: "general constraints,general constraint,gencons,pwlobj",
		endSection:       "end",
	} {
		for word := range strings.SplitSeq(words, ",") {
			all[word] = s
		}
	}
	return all
}()

// A reader reads the model language and the LP dialects, which share a grammar.
type reader struct {
	*builder.Builder
	scanner
	section  section
	facts    []variableFacts  // one for each variable
	weighted bool             // the file has a "multi-objectives" header
	promoted bool             // its last rows became the objectives
	spans    builder.Spans    // of the row that is being read
	strictAt int              // the first < or >, or nowhere
	glued    map[string]token // numbers such as 2e1, by the name that they may hide
}

// variableFacts are what is known of a variable beyond its place in the model.
type variableFacts struct {
	firstAt  int
	declared section // integerSection or binarySection, if it is listed there
	uses     int     // in objectives and constraints
	isLimit  bool    // it is the whole right side of a row, as in "<= 40 hours"
	bounded  bool
	bare     bool // it has been written without quotes
}

// Detect reports whether text is sure to be meant as LP, even if it has faults.
func Detect(text string) bool {
	s := newScanner(text)
	opening := keywords[strings.ToLower(s.tok.text)]
	if opening != maximizeSection && opening != minimizeSection || s.ahead.kind == tokenComma || s.ahead.kind == tokenSemicolon {
		return s.tok.kind == tokenEnd
	}
	return strings.ContainsAny(text, ":<>=≤≥") // which a table titled "Maximum loads" lacks
}

// Read reads the model language, or a solver's LP file.
func Read(b *builder.Builder) error {
	p := &reader{Builder: b, scanner: newScanner(b.Text), strictAt: source.Nowhere, glued: map[string]token{}}
	if p.tok.kind == tokenEnd {
		return source.Errorf("the model is empty; start with an objective, such as \"maximize profit: 3 x + 2 y\"")
	}
	for p.tok.kind != tokenEnd && p.section != endSection {
		if err := p.statement(); err != nil {
			return err
		}
		for p.tok.kind == tokenSemicolon || p.tok.kind == tokenComma {
			p.advance()
		}
	}
	if p.tok.kind != tokenEnd {
		p.Notef(p.tok.at, `everything after "end" was left out`)
	}
	return p.conclude()
}

// statement reads a keyword, or one entry of the current section.
func (p *reader) statement() error {
	if s, words := p.keyword(); s != noSection {
		return p.open(s, words)
	}
	switch p.section {
	case noSection:
		return p.expected(`"maximize" or "minimize"`, "the file is not LP, MPS, MathOptFormat or a table with a header and numbers")
	case maximizeSection, minimizeSection:
		return p.objective()
	case rowsSection:
		return p.constraint()
	case boundsSection:
		return p.bound()
	case semiSection:
		return p.Refuse(p.tok.at, builder.SemiContinuous)
	case sosSection:
		return p.Refuse(p.tok.at, builder.SpecialOrderedSets)
	case nonlinearSection:
		return p.Refuse(p.tok.at, builder.GeneralConstraints)
	}
	return p.declaration()
}

// keyword returns the section that the next words open, and how many they are.
// No word is reserved: where "bin" or "max" can only be a name, it is one.
func (p *reader) keyword() (section, int) {
	const longest = len("semicontinuous")
	if p.tok.kind != tokenWord || len(p.tok.text) > longest {
		return noSection, 0
	}
	word := strings.ToLower(p.tok.text)
	sameLine := !p.ahead.startsLine
	if sameLine && p.ahead.kind == tokenWord {
		if s := keywords[word+" "+strings.ToLower(p.ahead.text)]; s != noSection {
			return s, 2
		}
	}
	s := keywords[word]
	if s == noSection || s == endSection && p.ahead.kind == tokenEnd {
		return s, 1
	}
	if word == "semi" && sameLine && p.ahead.kind == tokenMinus {
		if look := p.peek(); look.is("continuous") || look.is("integer") {
			return s, 3
		}
	}
	if p.usedAsName(s) {
		return noSection, 0
	}
	return s, 1
}

// usedAsName reports whether the next word, which could open s, is a name here.
func (p *reader) usedAsName(s section) bool {
	j, known := p.Index[p.tok.text]
	known = known && p.facts[j].bare
	switch {
	case p.section >= generalSection && p.section <= freeSection:
		return known
	case p.ahead.startsLine:
		return false
	case p.ahead.kind == tokenColon:
		return p.section == rowsSection && p.startsRow()
	case p.ahead.isRelation() || p.ahead.kind == tokenTimes || known && p.ahead.is("free"):
		return true
	case p.ahead.isSign():
		return known || s > boundsSection || s == rowsSection && p.section == rowsSection
	}
	return false
}

// startsRow reports whether a row follows the label that comes next. It tells
// the row "max: x <= 3" from the objective "max: x", and from "binary: x".
func (p *reader) startsRow() bool {
	look := p.scanner
	look.advance()
	look.advance()
	if look.tok.is("free") || p.tok.is("bounds") && look.tok.startsLine {
		return false
	}
	return look.reachesRelation()
}

// peek returns the token after the next two.
func (p *reader) peek() token {
	look := p.scanner
	look.advance()
	return look.ahead
}

func (p *reader) open(s section, words int) error {
	if p.section == noSection && s > minimizeSection {
		return p.expected(`"maximize" or "minimize"`, "a model starts with its objectives")
	}
	for range words {
		p.advance()
	}
	if p.tok.kind == tokenColon {
		p.advance()
	}
	p.section = s
	if s > minimizeSection {
		return nil
	}
	if p.tok.is("multi") && p.ahead.kind == tokenMinus && strings.HasPrefix(strings.ToLower(p.peek().text), "objective") {
		p.weighted = true
		p.advance()
		p.advance()
		p.advance()
	}
	return p.objective()
}

// label reads the name and colon that may open an objective or a row.
func (p *reader) label() string {
	if p.tok.kind == tokenNumber && p.ahead.kind == tokenColon {
		p.tok.kind = tokenWord
	}
	if !p.atLabel() {
		return ""
	}
	name := p.tok.text
	p.advance()
	p.advance()
	return name
}

// name reads a variable's name and returns its index.
func (p *reader) name() (int, error) {
	j, err := p.Variable(p.tok.at, p.tok.text)
	if err != nil {
		return 0, err
	}
	if j == len(p.facts) {
		p.facts = append(p.facts, variableFacts{firstAt: p.tok.at})
	}
	p.facts[j].bare = p.facts[j].bare || p.tok.kind == tokenWord
	p.advance()
	return j, nil
}

// expected says what should have come next, unless what did come explains itself.
func (p *reader) expected(what, advice string) error {
	at, found := p.tok.at, source.Show(p.tok.text)
	switch {
	case p.section == noSection && p.tok.kind != tokenEnd:
	case p.tok.kind == tokenColon && p.last.kind == tokenColon, p.atLabel() && p.peek().kind == tokenColon:
		return p.Refuse(at, builder.SpecialOrderedSets) // "S1::"
	case p.tok.kind == tokenQuadratic:
		return p.Refuse(at, builder.QuadraticTerms)
	case p.tok.kind == tokenImplies:
		return p.Refuse(at, builder.Indicators)
	case p.tok.kind == tokenOpenQuote:
		return p.Errorf(at, "this name has no closing quote")
	case p.atLabel() && p.last.kind == tokenMinus && !p.tok.startsLine:
		advice = "a name with a hyphen needs double quotes"
	case p.tok.kind == tokenEnd:
		found = "the end of the model"
	case p.tok.kind != tokenStray:
	case p.tok.text == "(" || p.tok.text == ")":
		advice = "multiply brackets out"
	case p.tok.text == "/":
		advice = "write a fraction as a decimal, or multiply the row through; a comment starts with #"
	case p.tok.text == "!=" || p.tok.text == "<>" || p.tok.text == "≠":
		advice = `a linear model cannot say "not equal"`
	}
	if advice != "" {
		advice = "; " + advice
	}
	return p.Errorf(at, "expected %s, found %s%s", what, found, advice)
}

// conclude settles what only the whole file shows.
func (p *reader) conclude() error {
	p.Dialect = "the model language"
	switch {
	case p.weighted:
		p.Dialect = "Gurobi/CPLEX multi-objective LP"
	case p.countLastRows() > 0:
		if err := p.promoteLastRows(); err != nil {
			return err
		}
	case len(p.Objectives) == 1:
		p.Dialect = "single-objective LP"
	case p.strictAt != source.Nowhere:
		p.Notef(p.strictAt, "as in every LP file, < means <= and > means >=")
	}
	p.Editable = !p.promoted && len(p.Options.Objectives) == 0 && p.Options.Decimal == ""
	for j, facts := range p.facts {
		if v := &p.Variables[j]; facts.declared == binarySection {
			*v = model.Variable{Name: v.Name, Lower: max(v.Lower, 0), Upper: min(v.Upper, 1), Integer: true}
		}
		p.warnAbout(j)
	}
	return nil
}

// warnAbout notes the slips that leave a model valid and its meaning changed.
func (p *reader) warnAbout(j int) {
	v, facts := p.Variables[j], p.facts[j]
	if facts.uses == 0 {
		p.Notef(facts.firstAt, "%s is in no objective or constraint; is it a typo?", source.Show(v.Name))
	}
	if facts.uses == 1 && facts.isLimit && !facts.bounded && !v.Integer {
		p.Notef(facts.firstAt, "%s was read as a variable, and nothing else limits it; if it is a unit, remove it", source.Show(v.Name))
	}
	if function, _, ok := strings.Cut(v.Name, "("); ok && facts.bare && slices.Contains([]string{"abs", "max", "min", "sum", "sqrt", "log", "exp"}, function) {
		p.Notef(facts.firstAt, "%s was read as one name; a linear model has no functions", source.Show(v.Name))
	}
	if v.Lower == 0 && v.Upper < 0 {
		p.Notef(facts.firstAt, "%s must be at most %s, yet a variable is at least 0 unless stated; give it a lower bound", source.Show(v.Name), numeral.Format(v.Upper))
	}
	if _, divisor, ok := strings.Cut(v.Name, "/"); ok && facts.bare && numeral.IsPlain(divisor) {
		p.Notef(facts.firstAt, "%s was read as one name; to divide, write a decimal coefficient", source.Show(v.Name))
	}
	if number, ok := p.glued[v.Name]; ok {
		p.Notef(number.at, "%s was read as a number; if it means a multiple of %s, put a space before the name", number.text, source.Show(v.Name))
	}
}
