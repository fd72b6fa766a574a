package lp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type tokenKind uint8

const (
	tokenEnd    tokenKind = iota // of the text
	tokenWord                    // a name or a keyword
	tokenQuoted                  // a name in quotes
	tokenNumber
	tokenPlus
	tokenMinus
	tokenTimes
	tokenAtMost
	tokenAtLeast
	tokenEqual
	tokenColon
	tokenComma
	tokenSemicolon
	tokenQuadratic // [, ^ or ²
	tokenImplies   // the -> of an indicator constraint
	tokenOpenQuote // a quote that its line never closes
	tokenStray
)

type token struct {
	text       string
	at         int
	kind       tokenKind
	startsLine bool
}

func (t token) isName() bool { return t.kind == tokenWord || t.kind == tokenQuoted }
func (t token) isSign() bool { return t.kind == tokenPlus || t.kind == tokenMinus }
func (t token) isRelation() bool {
	return t.kind == tokenAtMost || t.kind == tokenAtLeast || t.kind == tokenEqual
}

// is reports whether t is the given word, in any letter case and without quotes.
func (t token) is(word string) bool { return t.kind == tokenWord && strings.EqualFold(t.text, word) }

// A scanner cuts LP text into tokens. A copy of it looks ahead.
type scanner struct {
	input      string
	offset     int
	last       token // the one before tok
	tok, ahead token
}

func newScanner(text string) scanner {
	s := scanner{input: text}
	s.advance()
	s.advance()
	s.tok.startsLine = true
	return s
}

func (s *scanner) advance() {
	s.last, s.tok = s.tok, s.ahead
	end := s.offset
	startsLine := s.skipBlanks()
	if s.offset == len(s.input) {
		s.ahead = token{kind: tokenEnd, at: end, startsLine: true}
		return
	}
	rest := s.input[s.offset:]
	kind, length := classify(rest)
	s.ahead = token{kind: kind, text: rest[:length], at: s.offset, startsLine: startsLine}
	if kind == tokenQuoted {
		s.ahead.text = source.Unquote(rest[:length])
	}
	s.offset += length
}

// atLabel reports whether a name and a colon come next.
func (s *scanner) atLabel() bool { return s.tok.isName() && s.ahead.kind == tokenColon }

// skipBlanks passes spaces and comments, and reports whether a line ended.
func (s *scanner) skipBlanks() (newLine bool) {
	for s.offset < len(s.input) {
		r, size := utf8.DecodeRuneInString(s.input[s.offset:])
		if r == '\\' || r == '#' {
			if size = strings.IndexByte(s.input[s.offset:], '\n'); size < 0 {
				size = len(s.input) - s.offset
			}
		} else if !source.IsBlank(r) {
			break
		}
		newLine = newLine || r == '\n'
		s.offset += size
	}
	return newLine
}

// classify returns the kind and the length of the token that text starts with.
func classify(text string) (tokenKind, int) {
	if n := numberLength(text); n > 0 {
		return tokenNumber, n
	}
	switch text[:min(2, len(text))] {
	case "<=", "=<":
		return tokenAtMost, 2
	case ">=", "=>":
		return tokenAtLeast, 2
	case "==":
		return tokenEqual, 2
	case "->":
		return tokenImplies, 2
	case "**":
		return tokenQuadratic, 2
	case "!=", "<>":
		return tokenStray, 2
	}
	r, size := utf8.DecodeRuneInString(text)
	if source.IsQuote(r) {
		n, closed := source.QuotedLength(text)
		if !closed {
			return tokenOpenQuote, n
		}
		return tokenQuoted, n
	}
	if kind := operator(r); kind != tokenWord {
		return kind, size
	}
	n := wordLength(text)
	if n == 0 || r == '(' || r == '/' || !strings.ContainsFunc(text[:n], isNameCore) && text[:n] != "∞" {
		return tokenStray, size
	}
	return tokenWord, n
}

// isNameCore is true of the characters of which a bare name needs at least one.
func isNameCore(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.So, r)
}

// operator returns the kind of token that r is, or tokenWord if r may be part of a name.
func operator(r rune) tokenKind {
	switch r {
	case '+', '＋':
		return tokenPlus
	case '*', '×', '·', '⋅', '∗':
		return tokenTimes
	case '<', '≤', '⩽', '≦':
		return tokenAtMost
	case '>', '≥', '⩾', '≧':
		return tokenAtLeast
	case '=':
		return tokenEqual
	case ':', '：':
		return tokenColon
	case ',':
		return tokenComma
	case ';':
		return tokenSemicolon
	case '[', '^', '²':
		return tokenQuadratic
	case ']', '≠', '\\':
		return tokenStray
	}
	if numeral.IsMinus(r) {
		return tokenMinus
	}
	return tokenWord
}

// wordLength returns the length of the bare name that text starts with. As in
// x[a-1,b] or flow(1,2), brackets hold anything but spaces.
func wordLength(text string) int {
	depth := 0
	end := source.Nowhere // of the name, should an open bracket never close
	for i, r := range text {
		switch {
		case source.IsBlank(r) || unicode.IsControl(r) || i > source.MaxNameBytes:
			if end != source.Nowhere {
				return end
			}
			return i
		case r == '[' || r == '(':
			if depth++; r == '[' && end == source.Nowhere {
				end = i
			}
		case depth > 0 && (r == ']' || r == ')'):
			if depth--; depth == 0 {
				end = source.Nowhere
			}
		case operator(r) == tokenWord:
		case depth == 0:
			return i
		case end == source.Nowhere:
			end = i
		}
	}
	if end != source.Nowhere {
		return end
	}
	return len(text)
}

// numberLength returns the length of the number that text starts with, or 0.
// It takes in the commas, currency and percent sign of a number as people write it.
func numberLength(text string) int {
	n := 0
	if r, size := utf8.DecodeRuneInString(text); (r == '$' || r > unicode.MaxASCII) && numeral.IsCurrency(r) {
		n = size
	}
	digits := 0
	for n < len(text) {
		if numeral.IsDigit(rune(text[n])) {
			digits++
		} else if text[n] != '.' && (text[n] != ',' || digits == 0 || numeral.CountDigits(text[n+1:]) == 0) {
			break
		}
		n++
	}
	if digits == 0 {
		return 0
	}
	n += numeral.ExponentLength(text[n:])
	if r, size := utf8.DecodeRuneInString(text[n:]); r == '%' || numeral.IsCurrency(r) {
		n += size
	}
	return n
}

// since returns the text from an offset to the end of the last token, which is not in quotes.
func (s *scanner) since(start int) source.Span {
	return source.Span{Start: start, End: s.last.at + len(s.last.text)}
}
