package mathprog

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type tokenKind uint8

const (
	tokenEnd  tokenKind = iota
	tokenWord           // a name or a keyword; in data, any label without quotes
	tokenNumber
	tokenString
	tokenMark
	tokenFault // its text says what is wrong
)

// A token's text has no quotes, and gives each operator one spelling.
type token struct {
	kind    tokenKind
	text    string
	at, end int
}

// is reports whether t is this keyword or mark.
func (t token) is(text string) bool {
	return t.text == text && (t.kind == tokenWord || t.kind == tokenMark)
}

// spellings lists the marks of several characters, the longer first, with what each stands for.
var spellings = [][2]string{
	{"<==>", "<==>"}, {"<->", "<==>"}, {"==>", "==>"}, {"<==", "<=="}, {"->", "==>"}, {"<=", "<="}, {">=", ">="},
	{"==", "="}, {"<>", "!="}, {"!=", "!="}, {":=", ":="}, {"..", ".."}, {"**", "^"}, {"&&", "and"}, {"||", "or"},
	{"<<", "<<"}, {">>", ">>"}, {"!", "not"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"−", "-"}, {"×", "*"}, {"→", "==>"},
}

// closingQuotes gives the characters that close a string, a word processor's included.
var closingQuotes = map[rune]string{'\'': "'", '"': `"`, '‘': "’", '’': "’", '“': "”“", '”': "”", '„': "“”"}

// A scanner is a place in a text. A copy of it can look ahead.
type scanner struct {
	text    string
	tok     token
	lastEnd int  // of the token before
	inData  bool // where labels need no quotes, and numbers have signs
}

func newScanner(text string, from int, inData bool) scanner {
	s := scanner{text: text, tok: token{end: from}, inData: inData}
	s.next()
	return s
}

func (s scanner) peek() token {
	s.next()
	return s.tok
}

func (s *scanner) next() {
	s.lastEnd = s.tok.end
	at, closed := skipBlanks(s.text, s.tok.end)
	kind, text, length := tokenFault, `this comment has no "*/" to close it`, len(s.text)-at
	if closed {
		kind, text, length = s.scan(s.text[at:])
	}
	s.tok = token{kind, text, at, at + length}
}

// skipBlanks returns the offset of the next token, or of a comment that is never closed.
func skipBlanks(text string, at int) (next int, closed bool) {
	for at < len(text) {
		switch r, size := utf8.DecodeRuneInString(text[at:]); {
		case r == ' ' || r == '\n' || source.IsBlank(r) || r == '\x1a':
			at += size
		case r == '#':
			line, _, _ := strings.Cut(text[at:], "\n")
			at += len(line)
		case r == '/' && strings.HasPrefix(text[at:], "/*"):
			comment, _, found := strings.Cut(text[at+2:], "*/")
			if !found {
				return at, false
			}
			at += len(comment) + len("/**/")
		default:
			return at, true
		}
	}
	return at, true
}

func (s *scanner) scan(rest string) (kind tokenKind, text string, length int) {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return tokenEnd, "", 0
	case s.inData && (isLabelPart(r) || r == '−'):
		length = size + prefixLength(rest[size:], isLabelPart)
		if text = rest[:length]; r == '−' {
			text = "-" + text[size:]
		}
		if numeral.IsPlain(text) {
			return tokenNumber, text, length
		}
		return tokenWord, text, length
	case strings.HasPrefix(rest, "s.t."):
		return tokenWord, "s.t.", len("s.t.")
	case isNameStart(r):
		length = prefixLength(rest, isNamePart)
		return tokenWord, rest[:length], length
	case numeral.IsDigit(r) || r == '.' && numeral.CountDigits(rest[1:]) > 0:
		length = numeral.CountDigits(rest)
		if strings.HasPrefix(rest[length:], ".") && !strings.HasPrefix(rest[length:], "..") {
			length += 1 + numeral.CountDigits(rest[length+1:])
		}
		length += numeral.ExponentLength(rest[length:])
		return tokenNumber, rest[:length], length
	case closingQuotes[r] != "":
		return scanString(rest, size, closingQuotes[r])
	}
	for _, spelling := range spellings {
		if rest[0] == spelling[0][0] && strings.HasPrefix(rest, spelling[0]) {
			return tokenMark, spelling[1], len(spelling[0])
		}
	}
	return tokenMark, rest[:size], size
}

// scanString reads up to a closing quote. One that is doubled stands for itself.
func scanString(rest string, start int, closing string) (kind tokenKind, text string, length int) {
	var content strings.Builder
	for length = start; ; {
		n := strings.IndexAny(rest[length:], closing+"\n")
		if n < 0 || rest[length+n] == '\n' {
			line, _, _ := strings.Cut(rest, "\n")
			return tokenFault, "this string has no closing quote on its line", len(line)
		}
		_, size := utf8.DecodeRuneInString(rest[length+n:])
		quote := rest[length+n : length+n+size]
		content.WriteString(rest[length : length+n])
		if length += n + size; !strings.HasPrefix(rest[length:], quote) {
			return tokenString, content.String(), length
		}
		content.WriteString(quote)
		length += size
	}
}

func prefixLength(text string, within func(rune) bool) int {
	for i, r := range text {
		if !within(r) {
			return i
		}
	}
	return len(text)
}

func isNameStart(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func isNamePart(r rune) bool {
	return isNameStart(r) || unicode.IsNumber(r) || r > unicode.MaxASCII && unicode.IsMark(r)
}

func isLabelPart(r rune) bool { return r == '.' || r == '-' || r == '+' || isNamePart(r) }

// A cursor reads the tokens of one file, and fails at those that it does not expect.
type cursor struct {
	scanner
	file *source.File
}

func (c *cursor) fail(at int, format string, args ...any) {
	panic(failure{c.file.Errorf(at, format, args...)})
}

// advance moves on, and returns the token that it leaves.
func (c *cursor) advance() token {
	t := c.tok
	if t.kind == tokenFault {
		c.fail(t.at, "%s", t.text)
	}
	c.next()
	return t
}

func (c *cursor) accept(text string) bool {
	if !c.tok.is(text) {
		return false
	}
	c.next()
	return true
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.expected(source.Show(text))
	}
}

func (c *cursor) expected(what string) {
	if c.tok.kind == tokenEnd {
		c.fail(c.lastEnd, "expected %s, found the end of the file", what)
	}
	t := c.advance()
	c.fail(t.at, "expected %s, found %s", what, source.Show(c.text[t.at:t.end]))
}

// skipStatement moves past the next semicolon.
func (c *cursor) skipStatement() {
	for !c.accept(";") {
		if c.tok.kind == tokenEnd {
			c.expected(`";"`)
		}
		c.advance()
	}
}

func (c *cursor) numberOf(t token) float64 {
	x, err := numeral.Parse(t.text)
	if err != nil {
		panic(failure{c.file.Locate(t.at, err)})
	}
	return x
}
