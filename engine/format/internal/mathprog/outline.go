package mathprog

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/numeral"
)

// The functions here only scan a text, so they are quick and work on one that has errors.

// openings yields a scanner at the start of each statement.
func openings(text string) iter.Seq[scanner] {
	return func(yield func(scanner) bool) {
		starts := true
		for s := newScanner(text, 0, false); s.tok.kind != tokenEnd && (!starts || yield(s)); s.next() {
			starts = s.tok.is(";")
		}
	}
}

// declares reports whether s is at a declaration of a set, a parameter or a variable, or at data for one.
func declares(s scanner) bool {
	if !s.tok.is("set") && !s.tok.is("param") && !s.tok.is("var") {
		return false
	}
	return s.peek().kind == tokenWord || s.tok.is("param") && s.peek().is(":")
}

// Detect reports whether text is MathProg, perhaps half typed, given that it is not LP.
// It takes two declarations, or one that cannot be the header of a table, as "set name;cost" can.
func Detect(text string) bool {
	const searched = 1 << 20
	text = text[:min(len(text), searched)]
	found := 0
	for s := range openings(text) {
		if !declares(s) {
			continue
		}
		line, _, _ := strings.Cut(text[s.tok.at:], "\n")
		line, _, _ = strings.Cut(line, "#")
		isStatement := strings.ContainsAny(line, "{=") || !strings.ContainsAny(strings.TrimRight(line, "; \t"), ",;\t|")
		if found++; found > 1 || isStatement && (s.lastEnd == 0 || strings.Contains(text[s.lastEnd:s.tok.at], "\n")) && strings.Contains(text[s.tok.at:], ";") {
			return true
		}
		if s.lastEnd == 0 && (strings.TrimSpace(text[s.tok.at+len(line):]) == "" || strings.Contains(text, "imize ")) {
			return true
		}
	}
	return false
}

// IsName reports whether a model could declare something under this name.
func IsName(text string) bool {
	t := newScanner(text, 0, false).tok
	return t.kind == tokenWord && t.text == text && !reserved[text] && text != "s.t."
}

// Names returns the names that a model declares, in order.
func Names(text string) []string {
	var names []string
	seen := map[string]bool{}
	for s := range openings(text) {
		if endsModel(s) {
			break
		}
		if s.tok.is("subject") || s.tok.is("subj") {
			s.next()
		}
		if slices.Contains([]string{"set", "param", "var", "minimize", "maximize", "s.t.", "to"}, s.tok.text) {
			s.next()
		} else if next := s.peek(); !next.is(":") && !next.is("{") || slices.Contains([]string{"check", "for", "display", "printf"}, s.tok.text) {
			continue
		}
		if s.tok.kind == tokenWord && !seen[s.tok.text] {
			names, seen[s.tok.text] = append(names, s.tok.text), true
		}
	}
	return names
}

// subscripts takes the name of a member apart. It returns no tokens for any other name.
func subscripts(name string) (base string, labels []token) {
	open := strings.IndexByte(name, '[')
	if open < 1 {
		return name, nil
	}
	for s := newScanner(name, open+1, true); s.tok.kind == tokenWord || s.tok.kind == tokenNumber || s.tok.kind == tokenString; s.next() {
		labels = append(labels, s.tok)
		if s.next(); s.tok.is("]") && s.tok.end == len(name) {
			return name[:open], labels
		} else if !s.tok.is(",") {
			break
		}
	}
	return name, nil
}

// SplitName returns x and the labels New York and 3, given x['New York',3].
func SplitName(name string) (base string, labels []string) {
	base, tokens := subscripts(name)
	for _, t := range tokens {
		labels = append(labels, t.text)
	}
	return base, labels
}

// Fix returns the model with one more constraint, which holds a variable at a value.
func Fix(text, variable string, value float64) string {
	reference, labels := subscripts(variable)
	if labels != nil {
		reference += "[" + strings.Join(each(labels, func(t token) string {
			if t.kind == tokenNumber {
				return t.text
			}
			return Quote(t.text)
		}), ", ") + "]"
	}
	serial := 1
	for strings.Contains(text, fmt.Sprint("forced_", serial)) {
		serial++
	}
	at := endOfDeclarations(text)
	before := text[:at]
	if !strings.HasSuffix(before, "\n") {
		before += "\n"
	}
	return fmt.Sprintf("%ss.t. forced_%d: %s = %s;\n%s", before, serial, reference, numeral.Format(value), text[at:])
}

// endOfDeclarations returns the offset of "solve;", "data;" or "end;", or else the length of the text.
func endOfDeclarations(text string) int {
	starts := true
	for s := newScanner(text, 0, false); s.tok.kind != tokenEnd; s.next() {
		if starts && (endsModel(s) || s.tok.is("solve") && s.peek().is(";")) {
			return s.tok.at
		}
		starts = s.tok.is(";") || s.tok.is("}")
	}
	return len(text)
}
