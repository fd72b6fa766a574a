package lp

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"paretoscope/engine/format/internal/logic"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// A typeWord is what textbooks put after a list of variables.
type typeWord uint8

const (
	noType typeWord = iota
	integerType
	binaryType
	freeType
	continuousType
	nonnegativeType
)

var typeWords = map[string]typeWord{
	"integer": integerType, "integers": integerType, "int": integerType, "integral": integerType,
	"binary": binaryType, "binaries": binaryType, "bin": binaryType, "boolean": binaryType,
	"free": freeType, "unrestricted": freeType, "urs": freeType,
	"continuous": continuousType, "real": continuousType, "nonnegative": nonnegativeType,
}

func typeOf(t token) typeWord {
	if t.kind != tokenWord || len(t.text) > len("unrestricted.") {
		return noType
	}
	return typeWords[strings.TrimSuffix(strings.ToLower(t.text), ".")]
}

// nextType passes words such as "and integer" or "are non-negative", and returns
// the type, or noType. Unless sure, it takes "integer x y" for a heading.
func (p *reader) nextType(sure bool) typeWord {
	look := p.scanner
	if look.tok.kind == tokenComma || look.tok.kind == tokenSemicolon {
		look.advance()
	}
	joined := false
	bracketed := look.tok.text == "(" && !look.tok.startsLine && typeOf(look.ahead) != noType
	if bracketed {
		look.advance()
	}
	for ; look.tok.isOneOf("and", "is", "are", "all") && !p.isVariable(look.tok) || look.tok.text == "&"; look.advance() {
		joined = true
	}
	t := typeOf(look.tok)
	switch {
	case look.tok.startsLine && !joined && (!sure || t != freeType):
		return noType
	case look.tok.is("non") && look.ahead.kind == tokenMinus:
		look.advance()
		if look.advance(); look.tok.isOneOf("negative", "negative.") {
			t = nonnegativeType
		}
	case t == freeType && look.ahead.is("in") && !look.ahead.startsLine:
		look.advance()
		look.advance() // past "in sign"
	}
	if t == noType || !sure && p.isVariable(look.tok) || bracketed && look.ahead.kind != tokenClose {
		return noType
	}
	if bracketed || !look.ahead.startsLine && look.ahead.isOneOf("variable", "variables", "variables.") && !p.isVariable(look.ahead) {
		look.advance()
	}
	if !sure && !p.endsType(look, joined || bracketed) {
		return noType
	}
	look.advance()
	p.scanner = look
	return t
}

// endsType reports whether no list of variables follows the next token.
func (p *reader) endsType(look scanner, joined bool) bool {
	next := look.ahead
	if next.startsLine {
		return joined || !p.listFollows(look)
	}
	return typeOf(next) != noType || next.is("and") || next.kind == tokenComma || next.kind == tokenSemicolon || next.kind == tokenOpen
}

// listFollows reports whether the line after the next token only lists variables.
func (p *reader) listFollows(look scanner) bool {
	look.advance()
	for first := true; look.tok.isName() && p.isVariable(look.tok) || look.tok.kind == tokenComma; first = false {
		if look.ahead.startsLine || !first && look.ahead.kind == tokenSemicolon {
			return true
		}
		look.advance()
	}
	return false
}

// types reads the types that follow variables, and reports whether there were any.
func (p *reader) types(variables []int, sure bool) bool {
	found := map[typeWord]bool{}
	for t := p.nextType(sure); t != noType; t = p.nextType(false) {
		if found[t] {
			continue
		}
		found[t] = true
		for _, j := range variables {
			p.giveType(j, t)
		}
	}
	return len(found) > 0
}

func (p *reader) giveType(j int, t typeWord) {
	switch facts := &p.facts[j]; t {
	case integerType:
		p.declare(p.last.at, j, generalSection)
	case binaryType:
		p.declare(p.last.at, j, binarySection)
	case freeType:
		p.declare(p.last.at, j, freeSection)
	case nonnegativeType:
		facts.confine(0, math.NaN())
		facts.Declared = true
	default:
		facts.Declared = true
	}
}

// typesAfterRow reads the "and integer" of "x >= 0, y >= 0 and integer", which is
// about both. Those of the last statement are given.
func (p *reader) typesAfterRow(last []int) error {
	if len(last) > 1 {
		p.subjects = nil
	}
	p.subjects = append(p.subjects, last...)
	at, subjects := p.tok.at, p.subjects
	here := p.scanner
	if p.nextType(false) == noType {
		return nil
	}
	p.scanner, p.subjects = here, nil
	var names []string
	for _, j := range subjects {
		if p.Variables[j].Auxiliary {
			return p.Errorf(at, "only a variable can have a type")
		}
		names = append(names, p.Variables[j].Name)
	}
	if p.types(subjects, false); len(subjects) > len(last) {
		p.Notef(at, "this type was given to all of %s; if that is not meant, list the variables before it", source.ShowAll(names))
	}
	return nil
}

// zeroOrOneText finds "= 0 or 1", "= 0, 1" and "= 0/1" at the end of a statement.
var zeroOrOneText = regexp.MustCompile(`^(=\s*0\s*(,|/|\bor\b)\s*1)\.?\s*(?:$|[;#\\(]|,\s*\pL)`)

func (p *reader) atZeroOrOne(look scanner) bool {
	if look.ahead.kind != tokenNumber || look.ahead.text[0] != '0' {
		return false
	}
	found := look.match(zeroOrOneText)
	return found != nil && (!strings.Contains(found[1], "0,1") || p.Options.Decimal != numeral.DecimalComma)
}

func (p *reader) zeroOrOne(at int, variables []int) {
	text := p.match(zeroOrOneText)[0]
	text = text[:strings.IndexByte(text, '1')+1]
	if strings.Contains(text, "0,1") {
		p.Notef(p.ahead.at, `"0,1" was read as 0 or 1, so this is a binary variable; for one tenth, write 0.1`)
	}
	if p.skip(len(text)); p.tok.text == "." {
		p.advance()
	}
	for _, j := range variables {
		p.declare(at, j, binarySection)
	}
}

var (
	// numberSet finds Z, N, R or B, perhaps with a sign that it is not negative, and a dimension.
	numberSet = regexp.MustCompile(`^([ZℤNℕRℝB𝔹])(?:\^\w|[ⁿ²³])?((?:[_^]?\{?(?:[+₊⁺0₀]|≥0|>=0)\}?)*)(?:\^\w|[ⁿ²³])?\.?(?:$|[\s,;(#\\])`)
	listedSet = regexp.MustCompile(`^(?:\{([^{}]*)\}|\[([^][]*)\])(?:\^\w|[ⁿ²³])?\.?`)
)

const setAdvice = "a set is one such as {0, 1}, {0, ..., 9}, {2, 5, 9}, [0, 2.5], Z, Z+, N, R or R+"

// membership reads "∈" and a set.
func (p *reader) membership(at int, variables []int) error {
	p.advance()
	if found := p.match(listedSet); found != nil {
		values, dots, err := p.listedValues(found[1] + found[2])
		if err != nil {
			return err
		}
		interval := found[0][0] == '['
		if interval && (len(values) != 2 || dots) {
			return p.Errorf(p.tok.at, "an interval has two numbers; "+setAdvice)
		}
		p.skip(len(found[0]))
		return p.confineToSet(at, variables, values, interval, dots)
	}
	found := p.match(numberSet)
	if found == nil {
		return p.expected("a set", setAdvice)
	}
	p.skip(len(strings.TrimRight(found[0], " \t,;(#\\")))
	set := norm.NFKC.String(found[1]) // ℤ is Z
	for _, j := range variables {
		if set == "Z" || set == "N" {
			p.giveType(j, integerType)
		}
		switch {
		case set == "B":
			p.giveType(j, binaryType)
		case found[2] != "" || set == "N":
			p.giveType(j, nonnegativeType)
		default:
			p.facts[j].anySign, p.facts[j].Declared = true, true
		}
	}
	return nil
}

// listedValues reads the numbers of a set. Dots stand for the whole numbers
// between its neighbours, and at its end for all that follow.
func (p *reader) listedValues(text string) (values []float64, dots bool, err error) {
	text = strings.NewReplacer("...", ",…,", "..", ",…,", "…", ",…,", ";", ",", "−", "-").Replace(text)
	open := false
	for item := range strings.SplitSeq(text, ",") {
		item = source.TrimBlanks(item)
		x, fault := numeral.Parse(item)
		switch {
		case item == "":
			continue
		case item == "…" && len(values) > 0:
			dots, open = true, true
			continue
		case numeral.IsInfinity(numeral.TrimSign(item)):
			x = math.Copysign(inf, float64(1-2*strings.Count(item, "-")))
		case fault != nil:
			return nil, false, p.Errorf(p.tok.at, "%s; %s", fault.Message, setAdvice)
		}
		if n := len(values); dots && !open && x != values[n-1]+1 || open && (x <= values[n-1] || !areConsecutive(values)) {
			return nil, false, p.Errorf(p.tok.at, "dots count up in steps of 1; list the values of any other set")
		}
		values, open = append(values, numeral.AsBound(x)), false
	}
	switch {
	case len(values) == 0:
		return nil, false, p.Errorf(p.tok.at, "this set is empty; "+setAdvice)
	case open && !areConsecutive(values):
		return nil, false, p.Errorf(p.tok.at, "dots count up in steps of 1; list the values of any other set")
	case open:
		values = append(values, inf)
	}
	return values, dots, nil
}

func areConsecutive(values []float64) bool {
	for i, x := range values {
		if x != math.Trunc(values[0])+float64(i) {
			return false
		}
	}
	return true
}

func (p *reader) confineToSet(at int, variables []int, values []float64, interval, dots bool) error {
	if !interval {
		slices.Sort(values)
	}
	lower, upper := values[0], values[len(values)-1]
	if lower == inf || upper == -inf || !interval && !dots && (lower == -inf || upper == inf) {
		return p.Errorf(at, "no variable can be infinite")
	}
	whole := !interval && !slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) })
	for _, j := range variables {
		facts := &p.facts[j]
		facts.confine(lower, upper)
		facts.bounded, facts.Declared, p.BoundSpans[j].At = true, true, at
		if whole || dots {
			p.giveType(j, integerType)
		}
		if interval || dots || areConsecutive(values) {
			continue
		}
		var choices []logic.Condition
		for _, x := range values {
			if _, err := p.Term(at, j, x); err != nil {
				return err
			}
			choices = append(choices, logic.Compare(logic.Variable(j), logic.Equal, logic.Expr{Constant: x}))
		}
		p.Logic.Require(at, "", logic.Or(choices...))
	}
	return nil
}
