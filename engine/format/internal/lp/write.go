package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// lineWidth is where the writer wraps a long row.
const lineWidth = 80

// Write writes m in the model language.
func Write(w io.Writer, m *model.Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	out := &writer{Writer: bufio.NewWriter(w), model: m}
	for _, v := range m.Variables {
		out.names = append(out.names, Name(v.Name))
	}
	for i, o := range m.Objectives {
		if i == 0 {
			o.Terms = builder.WithUnusedVariables(m)
		}
		out.line(builder.SenseVerb(o.Sense) + " " + Name(o.Name) + ":")
		if p := o.Priority; p != nil {
			out.put(fmt.Sprintf(" Priority=%d Weight=%s AbsTol=%s RelTol=%s", p.Level, numeral.Format(p.Weight), numeral.Format(p.Absolute), numeral.Format(p.Relative)))
			out.line("   ")
		}
		out.expression(o.Terms, o.Constant)
	}
	out.constraints()
	out.bounds()
	out.list("integer", func(v model.Variable) bool { return v.Integer && !v.Binary() })
	out.list("binary", model.Variable.Binary)
	out.list("auxiliary", func(v model.Variable) bool { return v.Auxiliary })
	out.line("end\n")
	return out.Flush()
}

// keywordOpenings could make a keyword together with the next word.
var keywordOpenings = []string{"subject", "such", "s.", "lazy", "user", "multi"}

// Name returns a name as it is if it cannot be taken for anything else, and in quotes otherwise.
func Name(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.#@[](),", r)
	}
	word := strings.ToLower(name)
	if first != '_' && !unicode.IsLetter(first) || strings.ContainsFunc(name, odd) || wordLength(name) != len(name) ||
		keywords[word] != noSection || numeral.IsInfinity(name) || slices.Contains(keywordOpenings, word) || strings.HasPrefix(name, pwlTerm) {
		return source.Quote(name)
	}
	return name
}

type writer struct {
	*bufio.Writer // keeps its first error for Flush
	model         *model.Model
	names         []string
	column        int
}

// line starts a new line.
func (w *writer) line(text string) {
	if w.column > 0 {
		w.put("\n")
	}
	w.column = 0
	w.put(text)
}

// word goes on with the line, or wraps it.
func (w *writer) word(text string) {
	if w.column+1+utf8.RuneCountInString(text) > lineWidth && w.column > lineWidth/4 {
		w.line("   ")
	}
	w.put(" " + text)
}

func (w *writer) put(text string) {
	_, _ = w.WriteString(text)
	w.column += utf8.RuneCountInString(text)
}

func (w *writer) expression(terms []model.Term, constant float64) {
	for i, t := range terms {
		text := w.names[t.Variable]
		if size := math.Abs(t.Coefficient); size != 1 {
			text = numeral.Format(size) + " " + text
		}
		w.word(signOf(t.Coefficient, i == 0) + text)
	}
	if constant != 0 || len(terms) == 0 {
		w.word(signOf(constant, len(terms) == 0) + numeral.Format(math.Abs(constant)))
	}
}

func signOf(x float64, first bool) string {
	switch {
	case x < 0 && first:
		return "-"
	case x < 0:
		return "- "
	case first:
		return ""
	}
	return "+ "
}

func (w *writer) constraints() {
	if len(w.model.Constraints) > 0 {
		w.line("subject to")
	}
	for _, c := range w.model.Constraints {
		if w.line(" "); c.Name != "" {
			w.put(" " + Name(c.Name) + ":")
		}
		if len(c.Terms) == 0 {
			c.Terms = []model.Term{{}} // "0 x", since a range needs a variable
		}
		before, after := builder.Comparison(c.Lower, c.Upper, -inf)
		if before != "" {
			w.put(" " + before) // unwrapped, so that the lines which follow are indented further
		}
		w.expression(c.Terms, 0)
		w.word(after)
	}
}

func (w *writer) bounds() {
	opened := false
	for j, v := range w.model.Variables {
		if v.Binary() || v.Lower == 0 && v.Upper == inf {
			continue
		}
		if !opened {
			w.line("bounds")
			opened = true
		}
		before, after := builder.Comparison(v.Lower, v.Upper, 0)
		if v.Lower == -inf && v.Upper == inf {
			after = "free"
		}
		w.line("  " + strings.TrimSpace(before+" "+w.names[j]+" "+after))
	}
}

func (w *writer) list(keyword string, belongs func(model.Variable) bool) {
	opened := false
	for j, v := range w.model.Variables {
		if !belongs(v) {
			continue
		}
		if !opened {
			w.line(keyword)
		}
		if !opened || w.column+1+utf8.RuneCountInString(w.names[j]) > lineWidth {
			w.line(" ")
		}
		opened = true
		w.put(" " + w.names[j])
	}
}
