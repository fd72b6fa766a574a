package lp

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"paretoscope/engine/format/internal/source"
)

// A scanner cuts LP text into tokens. A copy of it looks ahead.
type scanner struct {
	input      string
	names      map[int]int // the lengths of the names that the grammar would not find, by offset
	offset     int
	last       token // the one before tok
	tok, ahead token
}

func newScanner(text string, names map[int]int) scanner {
	s := scanner{input: text, names: names}
	s.advance()
	s.advance()
	s.tok.startsLine = true
	return s
}

func (s *scanner) advance() {
	s.last, s.tok = s.tok, s.ahead
	s.ahead = s.scan()
}

func (s *scanner) scan() token {
	end := s.offset
	startsLine := s.skipBlanks()
	if s.offset == len(s.input) {
		return token{kind: tokenEnd, at: end, startsLine: true}
	}
	rest := s.input[s.offset:]
	t := token{kind: tokenQuoted, at: s.offset, startsLine: startsLine}
	length := s.names[s.offset]
	if t.text = rest[:length]; length == 0 {
		t.kind, length = classify(rest)
		if t.text = rest[:length]; t.kind == tokenQuoted {
			t.text = source.Unquote(t.text)
		}
	}
	s.offset += length
	return t
}

// cut shortens the next token to a length, and scans what follows again.
func (s *scanner) cut(length int) {
	s.tok.text, s.offset = s.tok.text[:length], s.tok.at+length
	s.ahead = s.scan()
}

// skip passes a length of text from the next token on, as if it were one token.
func (s *scanner) skip(length int) {
	s.tok.text = s.input[s.tok.at:]
	s.cut(length)
	s.advance()
}

// match returns what a pattern finds at the next token, or nil.
func (s *scanner) match(pattern *regexp.Regexp) []string {
	const longest = 4000
	if s.tok.kind == tokenEnd {
		return nil
	}
	rest, _, _ := strings.Cut(s.input[s.tok.at:min(s.tok.at+longest, len(s.input))], "\n")
	return pattern.FindStringSubmatch(rest)
}

// glued reports whether the next token touches the last.
func (s *scanner) glued() bool { return s.tok.at == s.last.at+len(s.last.text) }

// bracketHolds reports whether the bracket that the next token opens holds a
// token that is wanted, given its depth from 1.
func (s scanner) bracketHolds(wanted func(t token, depth int) bool) bool {
	for depth := 0; s.tok.kind != tokenEnd; s.advance() {
		switch {
		case s.tok.kind == tokenOpen:
			depth++
		case s.tok.kind == tokenClose:
			depth--
		case wanted(s.tok, depth):
			return true
		}
		if depth <= 0 || depth > source.MaxNesting {
			break
		}
	}
	return false
}

// atLabel reports whether a name and a colon come next.
func (s *scanner) atLabel() bool { return s.tok.isName() && s.ahead.kind == tokenColon }

// skipBlanks passes spaces and comments, and reports whether a line ended.
func (s *scanner) skipBlanks() (newLine bool) {
	for s.offset < len(s.input) {
		rest := s.input[s.offset:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case source.IsBlank(r):
		case s.names[s.offset] > 0:
			return newLine
		case r == '\\' || r == '#' || strings.HasPrefix(rest, "//"):
			if size = strings.IndexByte(rest, '\n'); size < 0 {
				size = len(rest)
			}
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			size = strings.Index(rest[2:], "*/") + len("/**/")
			newLine = newLine || strings.Contains(rest[:size], "\n")
		default:
			return newLine
		}
		newLine = newLine || r == '\n'
		s.offset += size
	}
	return newLine
}

// since returns the text from an offset to the end of the last token, which is not in quotes.
func (s *scanner) since(start int) source.Span {
	return source.Span{Start: start, End: s.last.at + len(s.last.text)}
}
