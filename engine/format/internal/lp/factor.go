package lp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// nesting is the brackets that are open.
type nesting struct {
	depth  int
	inBars bool // the innermost is |
	listAt int  // the offset of the innermost, if commas separate what it holds, or 0
}

// factor reads a number, a variable, a function or a bracket.
func (p *reader) factor() (expression, error) {
	at := p.tok.at
	switch {
	case p.tok.kind == tokenNumber:
		x, err := p.number()
		return expression{constant: x}, err
	case p.tok.kind == tokenOpen || p.tok.kind == tokenBar:
		return p.bracket()
	case p.ahead.kind == tokenOpen && p.atFunction():
		value, err := p.function()
		return expressionOf(at, value), err
	case !p.atVariable():
		return expression{}, p.expected("a number or a variable after "+source.Show(p.last.text), "")
	case p.section <= minimizeSection && p.tok.kind == tokenWord && strings.HasPrefix(p.tok.text, pwlTerm):
		return expression{}, p.piecewiseTerm()
	}
	if e, ok := p.defined[p.tok.text]; ok {
		p.advance()
		_, err := p.linear(e) // to count the copy against the limits
		return expression{terms: slices.Clone(e.terms), constant: e.constant}, err
	}
	j, err := p.usedName()
	return expression{terms: []term{{j, at, numeral.Of(1)}}}, err
}

// usedName reads the name of a variable in an objective or a constraint.
func (p *reader) usedName() (int, error) {
	j, err := p.name()
	if err == nil {
		p.facts[j].Uses++
	}
	return j, err
}

// within reads an opening bracket, what it holds, and the closing one.
func (p *reader) within(list bool, read func() error) error {
	outer, opening := p.nesting, p.tok
	defer func() { p.nesting = outer }()
	if p.depth == source.MaxNesting {
		return p.Errorf(opening.at, "brackets are nested deeper than the limit of %d levels", source.MaxNesting)
	}
	if opening.kind != tokenOpen && opening.kind != tokenBar {
		return p.expected(`"("`, "")
	}
	if p.nesting = (nesting{depth: outer.depth + 1, inBars: opening.kind == tokenBar}); list {
		p.listAt = opening.at
	}
	p.advance()
	if err := read(); err != nil {
		return err
	}
	closing := strings.NewReplacer("(", ")", "[", "]").Replace(opening.text)
	if p.tok.text != closing || p.tok.isName() {
		line, column := p.Position(opening.at)
		return p.expected(fmt.Sprintf("%q to close the %q at %d:%d", closing, opening.text, line, column), "")
	}
	p.advance()
	return nil
}

// bracket reads "(x + y)" or "|x - y|".
func (p *reader) bracket() (e expression, err error) {
	opening := p.tok
	err = p.within(false, func() (err error) {
		e, err = p.expression(leftSide)
		return err
	})
	if err != nil || opening.kind != tokenBar {
		return e, err
	}
	value, err := p.linear(e)
	return expressionOf(opening.at, p.Logic.Abs(opening.at, value)), err
}

// atFunction reports whether the next word, which a bracket follows, is a
// function. At the start of a line, "max (x + y)" is an objective.
func (p *reader) atFunction() bool {
	switch {
	case p.tok.kind != tokenWord || p.ahead.startsLine:
		return false
	case p.section == functionsSection:
		return true
	case !isFunction(p.tok.text):
		return false
	case p.tok.is("abs") || !p.tok.startsLine:
		return true
	}
	look := p.scanner
	look.advance()
	return look.bracketHolds(func(t token, depth int) bool {
		return depth == 1 && (t.kind == tokenComma || t.kind == tokenNumber && p.section == rowsSection && strings.Contains(t.text, ","))
	})
}

// function reads a name and its arguments.
func (p *reader) function() (logic.Expr, error) {
	at, name := p.tok.at, strings.ToUpper(p.tok.text)
	if !builder.IsFunction(name) && name != "PWL" && name != "NORM" {
		return logic.Expr{}, p.Refuse(at, "nonlinear functions such as "+source.Show(p.tok.text))
	}
	p.advance()
	if name == "NORM" {
		return p.norm(at)
	}
	arguments, err := p.arguments()
	switch {
	case err != nil:
		return logic.Expr{}, err
	case name == "PWL":
		return p.gurobiPiecewise(at, arguments)
	}
	return p.Function(at, name, arguments)
}

func (p *reader) arguments() (arguments []logic.Expr, err error) {
	err = p.within(true, func() error {
		for {
			e, err := p.expression(leftSide)
			if err != nil {
				return err
			}
			value, err := p.linear(e)
			if arguments = append(arguments, value); err != nil || p.tok.kind != tokenComma && p.tok.kind != tokenSemicolon {
				return err
			}
			p.advance()
		}
	})
	return arguments, err
}

// signedNumber reads a limit that stands alone, such as -3, 1/2 or inf.
func (p *reader) signedNumber() (float64, error) {
	at := p.tok.at
	sign := p.signs()
	if p.atInfinity() {
		p.advance()
		return sign * inf, nil
	}
	if p.tok.kind != tokenNumber {
		return 0, p.expected("a number after "+source.Show(p.last.text), "")
	}
	x, err := p.number()
	if err == nil && p.tok.kind == tokenDivide && p.ahead.kind == tokenNumber {
		p.advance()
		var divisor numeral.Exact
		if divisor, err = p.number(); err == nil && divisor.IsZero() {
			return 0, p.Errorf(p.last.at, "this divides by 0")
		} else if err == nil {
			x = x.Over(divisor)
		}
	}
	if err != nil {
		return 0, err
	}
	return p.float(at, x.Times(numeral.Of(sign)))
}

func (p *reader) number() (numeral.Exact, error) {
	if err := p.splitAtComma(); err != nil {
		return numeral.Exact{}, err
	}
	p.splitAtExponent()
	text, fraction := p.tok.text, numeral.Exact{}
	if last, size := utf8.DecodeLastRuneInString(text); isVulgar(last) {
		var numerator, denominator float64
		_, _ = fmt.Sscanf(norm.NFKD.String(string(last)), "%f⁄%f", &numerator, &denominator)
		text, fraction = cmp.Or(text[:len(text)-size], "0"), numeral.Of(numerator).Over(numeral.Of(denominator))
	}
	x, err := p.Number(text)
	if err != nil {
		return numeral.Exact{}, p.Locate(p.tok.at, err)
	}
	p.advance()
	return numeral.Of(x).Plus(fraction), nil
}

// splitAtComma makes two arguments of the 3,4 in "max(x,3,4)", unless it may be one number.
func (p *reader) splitAtComma() error {
	before, after, found := strings.Cut(p.tok.text, ",")
	if !found || p.listAt == 0 || p.Options.Decimal == numeral.DecimalComma {
		return nil
	}
	const nearby = 200
	earlier := p.Text[max(p.listAt, p.tok.at-nearby):p.tok.at]
	later, _, _ := strings.Cut(p.Text[p.tok.at:min(p.tok.at+nearby, len(p.Text))], ")")
	if p.section <= boundsSection && (numeral.CountDigits(after) == 3 || strings.Contains(earlier+later, ", ")) {
		return p.Errorf(p.tok.at, "%s could be one number or two; put a space after a comma between arguments, and none in a number", source.Show(p.tok.text))
	}
	p.cut(len(before))
	return nil
}

// splitAtExponent reads "3d+2e+4f" as three terms if e is a name somewhere.
func (p *reader) splitAtExponent() {
	number := p.tok
	e := strings.IndexAny(number.text, "eE")
	if e < 0 || p.author >= modeller || p.last.kind == tokenEqual && p.section <= minimizeSection {
		return
	}
	name := number.text[e:]
	if numeral.IsDigit(rune(name[1])) {
		p.hidden[name] = number
		return
	}
	if !p.ahead.isName() || p.ahead.at != number.at+len(number.text) {
		p.hidden[name[:1]] = number
		return
	}
	if _, known := p.standsAlone[name[0]]; !known {
		p.standsAlone[name[0]] = false
		for s := newScanner(p.Text, p.names); s.tok.kind != tokenEnd; s.advance() {
			p.standsAlone[name[0]] = p.standsAlone[name[0]] || s.tok.isName() && s.tok.text == name[:1]
		}
	}
	if p.standsAlone[name[0]] {
		p.cut(e)
		p.Notef(number.at, "%s was read as two terms, since %s is a variable; if it is one number, put a space after it", number.text, source.Show(name[:1]))
	} else if name[1] == '+' {
		p.Notef(number.at, "%s was read as one number; if it means a multiple of a variable %s, put spaces around the sign", number.text, source.Show(name[:1]))
	}
}
