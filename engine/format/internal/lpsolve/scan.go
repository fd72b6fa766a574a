package lpsolve

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenName
	tokenNumber
	tokenRelation // its text is "<=", ">=" or "="
	tokenMark     // any other character
)

type token struct {
	kind tokenKind
	text string
	at   int
}

func (t token) is(mark string) bool { return t.kind == tokenMark && t.text == mark }

func (t token) isOneOf(words ...string) bool {
	return t.kind == tokenName && slices.Contains(words, strings.ToLower(t.text))
}

// A scanner cuts text into tokens. A copy of it looks ahead.
type scanner struct {
	input      string
	offset     int
	tok, ahead token
}

func newScanner(text string) scanner {
	s := scanner{input: text}
	s.advance()
	s.advance()
	return s
}

var relations = map[string]string{
	"<=": "<=", "=<": "<=", "<": "<=", "≤": "<=", ">=": ">=", "=>": ">=", ">": ">=", "≥": ">=", "=": "=",
}

func (s *scanner) advance() {
	s.skipBlanks()
	rest := s.input[s.offset:]
	r, length := utf8.DecodeRuneInString(rest)
	t := token{kind: tokenMark, text: rest[:length], at: s.offset}
	switch pair := rest[:min(2, len(rest))]; {
	case rest == "":
		t.kind, t.at = tokenEnd, len(strings.TrimRightFunc(s.input, source.IsBlank))
	case pair == "/*":
		t.text, length = pair, len(rest) // a comment that never ends
	case relations[pair] != "":
		t.kind, t.text, length = tokenRelation, relations[pair], len(pair)
	case relations[t.text] != "":
		t.kind, t.text = tokenRelation, relations[t.text]
	case numeral.IsMinus(r):
		t.text = "-"
	case numeral.IsDigit(r) || r == '.':
		length = len(rest) - len(strings.TrimLeft(rest, "0123456789."))
		length += numeral.ExponentLength(rest[length:])
		t.kind, t.text = tokenNumber, rest[:length]
	case unicode.IsLetter(r) || r == '_':
		length = nameLength(rest)
		t.kind, t.text = tokenName, rest[:length]
	}
	s.tok, s.ahead, s.offset = s.ahead, t, s.offset+length
}

func nameLength(text string) int {
	for i, r := range text {
		comment := strings.HasPrefix(text[i:], "//") || strings.HasPrefix(text[i:], "/*")
		if comment || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`_[]{}/.&#$%~'@^`, r) {
			return i
		}
	}
	return len(text)
}

func (s *scanner) skipBlanks() {
	for {
		rest := strings.TrimLeftFunc(s.input[s.offset:], source.IsBlank)
		s.offset = len(s.input) - len(rest)
		switch {
		case strings.HasPrefix(rest, "//"):
			_, rest, _ = strings.Cut(rest, "\n")
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			_, rest, _ = strings.Cut(rest[2:], "*/")
		default:
			return
		}
		s.offset = len(s.input) - len(rest)
	}
}

// take passes a mark if it comes next.
func (s *scanner) take(mark string) bool {
	found := s.tok.is(mark)
	if found {
		s.advance()
	}
	return found
}

func (s *scanner) atLabel() bool { return s.tok.kind == tokenName && s.ahead.is(":") }

// atSense reports whether a word such as max or minimise comes next.
func (s *scanner) atSense() bool {
	return s.tok.isOneOf("max", "maximize", "maximise", "maximum", "min", "minimize", "minimise", "minimum")
}
