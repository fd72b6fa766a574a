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

var statementWords = wordSet("set param var minimize maximize s.t. subject subj table check display printf for solve data end min max option")

// opensStatement reports whether s could be at the start of a statement.
func opensStatement(s scanner) bool {
	next := s.peek()
	return s.tok.kind == tokenWord && (statementWords[s.tok.text] || next.is(":") || next.is("{"))
}

// Detect reports whether text is MathProg, perhaps half typed, given that it is not LP. It looks for
// a line that opens with a declaration and has only statements, which "set name;cost;value" has not.
func Detect(text string) bool {
	const searched = 1 << 20
	text = text[:min(len(text), searched)]
	if !strings.Contains(text, ";") {
		return isUnfinished(text)
	}
	onSuchLine, firstSign := false, strings.IndexAny(text, "{=")
	for s := range openings(text) {
		switch opensLine := s.lastEnd == 0 || strings.Contains(text[s.lastEnd:s.tok.at], "\n"); {
		case opensLine && onSuchLine:
			return true
		case !opensStatement(s):
			onSuchLine = false
		case opensLine || text[:s.lastEnd] == "data;":
			onSuchLine = declares(s) && !isCellOfTable(s)
		case s.tok.is("var") && 0 <= firstSign && firstSign < s.tok.at: // no header has those
			return true
		}
	}
	return onSuchLine
}

// isCellOfTable reports whether a declaration's name is followed, on its line, by a comma or a tab and no semicolon.
func isCellOfTable(s scanner) bool {
	line, _, _ := strings.Cut(s.text[s.tok.at:], "\n")
	return strings.ContainsAny(line, ",\t") && !strings.ContainsAny(line, ";{=:#")
}

// isUnfinished reports whether a text without semicolons is a declaration alone, or with other statements.
func isUnfinished(text string) bool {
	s := newScanner(text, 0, false)
	if !declares(s) || isCellOfTable(s) {
		return false
	}
	_, rest, _ := strings.Cut(text[s.tok.at:], "\n")
	next := newScanner(rest, 0, false).tok
	return next.kind == tokenEnd || statementWords[next.text]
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
