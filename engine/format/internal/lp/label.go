package lp

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

const labelText = `([\pL\pN_][\pL\pN_.,'’ -]*)`

var (
	// leadingLabel finds "(1) ", "(wood): " and LINDO's "2) ".
	leadingLabel = regexp.MustCompile(`^[(\[]?` + labelText + `[)\]](\s*:|\s)\s*(\S?)`)
	// closingLabel finds "(1)" or "(hours of labour)" at the end of a statement.
	closingLabel = regexp.MustCompile(`^[(\[]` + labelText + `[)\]]\s*(?:$|[,;#\\]|//)`)
	// bracketedCoefficient finds the "+ (3) y" which shows that "(2) x" before it is no label.
	bracketedCoefficient = regexp.MustCompile(`[-+]\s*\([\d.]+\)\s*\pL`)
)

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

// rowLabel reads a row's label, with a colon or in brackets.
func (p *reader) rowLabel() string {
	if name := p.label(); name != "" || p.tok.kind != tokenOpen && p.ahead.kind != tokenClose {
		if name == "" && p.tok.kind == tokenNumber && strings.HasSuffix(p.tok.text, ".") && p.ahead.at > p.tok.at+len(p.tok.text) && !p.ahead.isRelation() {
			p.Notef(p.tok.at, `%s was read as part of the row; write a label as "%s:"`, source.Show(p.tok.text), strings.TrimSuffix(p.tok.text, "."))
		}
		return name
	}
	found := p.match(leadingLabel)
	if found == nil {
		return ""
	}
	label, colon, next := found[1], strings.Contains(found[2], ":"), found[3]
	if !colon && (p.mentionsVariable(label) || next != "" && strings.ContainsAny(next, "*/<>=≤≥×·") || p.match(bracketedCoefficient) != nil) {
		return ""
	}
	if first, _ := utf8.DecodeRuneInString(next); !colon && numeral.IsPlain(label) && strings.Contains(label, ".") && unicode.IsLetter(first) {
		p.Notef(p.tok.at, "(%s) was read as the row's label; if it is a coefficient, leave out the brackets", label)
	}
	p.skip(len(found[0]) - len(next))
	return label
}

// mentionsVariable reports whether text, which is in brackets, may be an expression.
func (p *reader) mentionsVariable(text string) bool {
	for s := newScanner(text, nil); s.tok.kind != tokenEnd; s.advance() {
		if s.tok.isName() && s.ahead.isName() || s.tok.kind == tokenNumber && s.ahead.kind == tokenWord && len(text) <= len("1a") {
			return false // words, or a label such as 1a
		}
		if s.tok.isSign() && !s.glued() || s.tok.isName() && p.isVariable(s.tok) {
			return true
		}
	}
	return false
}

// atTrailingLabel reports whether a label in brackets ends the statement.
func (p *reader) atTrailingLabel() bool {
	if p.tok.kind != tokenOpen || p.tok.startsLine || p.glued() || p.depth > 0 {
		return false
	}
	found := p.match(closingLabel)
	return found != nil && !p.mentionsVariable(found[1])
}

// trailingLabel reads such a label, if there is one.
func (p *reader) trailingLabel() string {
	if !p.atTrailingLabel() {
		return ""
	}
	label := p.match(closingLabel)[1]
	whole := token{kind: tokenOpen, text: "(" + label + ")", at: p.tok.at}
	for s := newScanner(label, nil); s.tok.kind != tokenEnd; s.advance() {
		if t := typeOf(s.tok); t == integerType || t == binaryType {
			p.Notef(whole.at, `%s was read as a label; to give variables a type, write "x, y %s"`, whole.text, s.tok.text)
		}
		if s.tok.isName() && !s.last.isName() && !s.ahead.isName() && p.last.kind == tokenNumber {
			p.hidden[s.tok.text] = whole
		}
	}
	p.skip(len(whole.text))
	return strings.TrimSpace(label)
}
