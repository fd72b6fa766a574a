// Package lp reads the model language and the LP dialects of solvers, which
// share a grammar, and writes the model language.
package lp

import (
	"math"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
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
	auxiliarySection
	semiSection
	semiIntegerSection
	sosSection
	pwlSection // CPLEX's piecewise-linear constraints
	pwlObjectiveSection
	functionsSection // Gurobi's general constraints
	endSection
)

// keywords holds the words, and pairs of words, that open sections.
var keywords = func() map[string]section {
	all := map[string]section{}
	for s, words := range map[section]string{
		maximizeSection:     "max,maximize,maximise,maximum",
		minimizeSection:     "min,minimize,minimise,minimum",
		rowsSection:         "subject to,such that,s.t.,s.t,st,st.,s. t.,constraints,lazy constraints,user cuts",
		boundsSection:       "bounds,bound",
		generalSection:      "general,generals,gen",
		integerSection:      "integer,integers,int",
		binarySection:       "binary,binaries,bin",
		freeSection:         "free",
		semiSection:         "semi,semis,semicontinuous",
		sosSection:          "sos,sos1,sos2",
		auxiliarySection:    "auxiliary",
		pwlSection:          "pwl",
		pwlObjectiveSection: "pwlobj",
		functionsSection:    "general constraints,general constraint,gencons",
		endSection:          "end",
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
	author   author
	section  section
	heading  token           // the keyword that opened it
	facts    []variableFacts // by variable; see fact
	weighted bool            // the file has a "multi-objectives" header
	promoted bool            // its last rows became the objectives

	defined     map[string]expression // the objectives written as "Z = …", which rows may use
	subscripted map[string]int        // variables such as x₁, by their plain spelling
	piecewise   map[int]pwlUse        // the variables in Gurobi's __pwl(x)
	hidden      map[string]token      // numbers such as 2e1, and labels, by the name that they may hide
	standsAlone map[byte]bool         // whether e, and E, is a name somewhere
	strictAt    int                   // the first < or > that means <= or >=, or Nowhere

	// Where in a statement the reader is.
	nesting
	pastRelation bool  // and past the row's variables, so that words such as "and" may follow a number
	subjects     []int // the variables that this line has bounded one by one
}

// variableFacts are what is known of a variable beyond its place in the model.
type variableFacts struct {
	builder.Usage
	declared section // the section that says its type: general, integer or binary
	isLimit  bool    // it is the whole right side of a row, as in "<= 40 hours"
	bare     bool    // it has been written without quotes
	semi     bool
	bounded  bool
	hasLower bool // from a bound
	anySign  bool // it is in Z or R
	// A list or a set among the constraints holds it to a range, whatever its bounds say.
	floor, ceiling       float64
	hasFloor, hasCeiling bool
	negativeAt           int // a row that expects it to go below 0, or 0
}

// fact returns the facts of a variable. The logic adds variables that have none yet.
func (p *reader) fact(j int) *variableFacts {
	p.facts = append(p.facts, make([]variableFacts, max(j+1-len(p.facts), 0))...)
	return &p.facts[j]
}

// Detect reports whether text is sure to be meant as LP, even if it has faults.
func Detect(text string) bool {
	s := newScanner(text, nil)
	opening := keywords[strings.ToLower(s.tok.text)]
	if opening != maximizeSection && opening != minimizeSection || s.ahead.kind == tokenComma || s.ahead.kind == tokenSemicolon {
		return s.tok.kind == tokenEnd
	}
	return strings.ContainsAny(text, ":<>=≤≥") // which a table titled "Maximum loads" lacks
}

// Read reads the model language, or a solver's LP file.
func Read(b *builder.Builder) error {
	p := &reader{
		Builder: b, author: authorOf(b.Text), strictAt: source.Nowhere,
		defined: map[string]expression{}, subscripted: map[string]int{}, piecewise: map[int]pwlUse{},
		hidden: map[string]token{}, standsAlone: map[byte]bool{},
	}
	if p.scanner = newScanner(b.Text, findNames(b.File, p.author)); p.tok.kind == tokenEnd {
		return source.Errorf("the model is empty; start with an objective, such as \"maximize profit: 3 x + 2 y\"")
	}
	for p.tok.kind != tokenEnd && p.section != endSection {
		if err := p.statement(); err != nil {
			return err
		}
		for p.tok.kind == tokenSemicolon || p.tok.kind == tokenComma || p.atSeparator() {
			if p.advance(); p.last.kind == tokenSemicolon {
				p.subjects = nil
			}
		}
	}
	if p.tok.kind != tokenEnd {
		p.Notef(p.tok.at, `everything after "end" was left out`)
	}
	return p.conclude()
}

// atSeparator reports whether a word such as "and" leads to the next statement.
func (p *reader) atSeparator() bool {
	return p.section <= boundsSection && p.tok.isOneOf("and", "where", "with") && !p.isVariable(p.tok) &&
		(p.ahead.isName() || p.ahead.kind == tokenNumber)
}

// isVariable reports whether a word has been used as a variable's name.
func (p *reader) isVariable(t token) bool {
	j, known := p.Index[t.text]
	return known && (p.facts[j].bare || t.kind == tokenQuoted)
}

// statement reads a keyword, or one entry of the current section.
func (p *reader) statement() error {
	if p.pastRelation = false; p.tok.startsLine {
		p.subjects = nil
	}
	if s, words := p.keyword(); s != noSection {
		return p.open(s, words)
	}
	switch p.section {
	case noSection:
		return p.expected(`"maximize" or "minimize"`, "the file is not LP, MPS, MathProg, MathOptFormat or a table with a header and numbers")
	case maximizeSection, minimizeSection:
		return p.objective()
	case rowsSection, functionsSection:
		return p.constraint()
	case boundsSection:
		return p.bound(p.tok.at)
	case sosSection:
		return p.orderedSet(p.tok.at)
	case pwlSection:
		return p.cplexPiecewise()
	case pwlObjectiveSection:
		return p.piecewiseObjective()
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
		if look := p.peek(); look.is("continuous") {
			return semiSection, 3
		} else if look.is("integer") {
			return semiIntegerSection, 3
		}
	}
	if p.usedAsName(s) {
		return noSection, 0
	}
	return s, 1
}

// usedAsName reports whether the next word, which could open s, is a name here.
func (p *reader) usedAsName(s section) bool {
	known := p.isVariable(p.tok)
	switch {
	case p.section >= generalSection && p.section <= semiIntegerSection:
		return known
	case s == auxiliarySection || s == pwlSection:
		return known || !p.ahead.startsLine && !p.ahead.isName()
	case p.ahead.startsLine:
		return false
	case p.ahead.kind == tokenColon:
		return p.section == rowsSection && p.startsRow() || p.section >= sosSection && s > minimizeSection
	case p.ahead.kind == tokenOpen:
		return p.section != noSection && p.atFunction()
	case p.ahead.isRelation() || p.ahead.kind == tokenTimes || p.ahead.kind == tokenDivide || known && (p.ahead.is("free") || p.ahead.kind == tokenComma):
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
	p.heading = p.tok
	for range words {
		p.advance()
	}
	if p.heading.is("lazy") && p.tok.kind == tokenNumber && !p.tok.startsLine && p.ahead.startsLine {
		p.advance() // Gurobi's level of laziness, which does not bear on what is feasible
	}
	if p.tok.kind == tokenColon {
		p.advance()
	}
	p.section = s
	if s > minimizeSection {
		p.noteEmptyList()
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

// name reads a variable's name and returns its index. Without quotes, x₁ is x1.
func (p *reader) name() (int, error) {
	name, bare := p.tok.text, p.tok.kind == tokenWord
	j, known := p.Index[name]
	if !known && bare {
		plain := withoutSubscripts(name)
		if j, known = p.subscripted[plain]; !known && plain != name {
			if j, known = p.Index[plain]; !known {
				p.subscripted[plain] = len(p.Variables)
			}
		}
	}
	if !known {
		var err error
		if j, err = p.Variable(p.tok.at, name); err != nil {
			return 0, err
		}
		p.fact(j).At = p.tok.at
	}
	p.facts[j].bare = p.facts[j].bare || bare
	p.advance()
	return j, nil
}

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func withoutSubscripts(name string) string {
	return strings.Map(func(r rune) rune {
		if isSubscript(r) {
			return r - '₀' + '0'
		}
		return r
	}, name)
}

// conclude settles what only the whole file shows.
func (p *reader) conclude() error {
	p.Dialect = "the model language"
	p.NoteRepeatedRows()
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
	p.completePriorities()
	for j := range p.Variables {
		if use, ok := p.piecewise[j]; ok {
			return p.Errorf(use.at, "no PWLObj section gives the function of %s", source.Show(p.Variables[j].Name))
		}
		p.settleBounds(j)
	}
	p.noteSlips()
	return nil
}
