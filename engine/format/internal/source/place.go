package source

import (
	"strings"
	"unicode/utf8"
)

// A Place is a stretch of one line. Lines and columns count characters from 1.
// The zero value stands for no place.
type Place struct {
	// File names a data file. It is "" for the model's own.
	File         string
	Line, Column int
	// Length counts characters. It is 0 where only the start is known.
	Length int
}

// Replace returns the text of p's file with other characters at p. It reports
// false if p has no length, or lies outside the text.
func (p Place) Replace(text, with string) (string, bool) {
	lines := strings.SplitAfter(text, "\n")
	if p.Line < 1 || p.Line > len(lines) || p.Column < 1 || p.Length < 1 {
		return text, false
	}
	line := []rune(lines[p.Line-1])
	start, end := p.Column-1, p.Column-1+p.Length
	if end > len(line) {
		return text, false
	}
	lines[p.Line-1] = string(line[:start]) + with + string(line[end:])
	return strings.Join(lines, ""), true
}

// An Origin says where a constraint, or a variable's bounds, were written.
type Origin struct {
	// Place is where the statement starts.
	Place
	// Lower and Upper are the numbers, with their signs, that are its limits.
	// A limit that was worked out, or left unsaid, has no place.
	Lower, Upper Place
}

// A Parameter is a scalar parameter of a MathProg model.
type Parameter struct {
	Name, Value string
	// Place is where its value was written.
	Place
}

// A Span is the bytes of a text from Start up to End. The zero value stands for none.
type Span struct{ Start, End int }

// PlaceOf returns the place of a span. One that runs over a line's end has none.
func (s *File) PlaceOf(span Span) Place {
	if span.End <= span.Start || span.End > len(s.Text) || strings.Contains(s.Text[span.Start:span.End], "\n") {
		return Place{}
	}
	line, column := s.Position(span.Start)
	return Place{s.Name, line, column, utf8.RuneCountInString(s.Text[span.Start:span.End])}
}
