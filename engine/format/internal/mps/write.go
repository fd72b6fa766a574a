package mps

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// Write writes m as free MPS, with an N row for each objective. If their
// senses differ, a weight of -1 reverses those unlike the first, as Gurobi and
// CPLEX have it.
func Write(w io.Writer, m *model.Model) error {
	mixed := slices.ContainsFunc(m.Objectives, func(o model.Objective) bool { return o.Sense != m.Objectives[0].Sense })
	return write(w, m, mixed)
}

// WriteWeighted gives every N row the four numbers without which Gurobi and
// CPLEX read only the first.
func WriteWeighted(w io.Writer, m *model.Model) error { return write(w, m, true) }

func write(w io.Writer, m *model.Model, weighted bool) error {
	if err := m.Validate(); err != nil {
		return err
	}
	out := &writer{Writer: bufio.NewWriter(w), model: m, weighted: weighted, taken: map[string]bool{}}
	out.layOut()
	fmt.Fprintf(out, "NAME          MODEL\nOBJSENSE\n    %s\n", strings.ToUpper(string(m.Objectives[0].Sense)))
	out.writeRows()
	out.writeColumns()
	out.writeSides("RHS", func(row declaredRow) float64 { return row.rhs })
	if slices.ContainsFunc(out.rows, func(row declaredRow) bool { return row.span != 0 }) {
		out.writeSides("RANGES", func(row declaredRow) float64 { return row.span })
	}
	out.writeBounds()
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}

type writer struct {
	*bufio.Writer // keeps its first error for Flush
	model         *model.Model
	weighted      bool
	rows          []declaredRow
	columns       []string
	taken         map[string]bool
}

// layOut names the columns and turns objectives and constraints into rows.
func (w *writer) layOut() {
	for _, v := range w.model.Variables {
		w.columns = append(w.columns, w.name("column", v.Name))
		if v.Auxiliary {
			fmt.Fprintf(w, "%scolumn %s %s\n", commentOpening, w.columns[len(w.columns)-1], auxiliaryComment)
		}
	}
	for i, o := range w.model.Objectives {
		if i == 0 {
			o.Terms = builder.WithUnusedVariables(w.model)
		}
		w.rows = append(w.rows, declaredRow{name: w.name("row", o.Name), kind: "N", terms: o.Terms, rhs: numeral.Negate(o.Constant), reversed: o.Sense != w.model.Objectives[0].Sense, priority: o.Priority})
		if o.Priority != nil && !w.weighted {
			fmt.Fprintf(w, "%srow %s %s%s\n", commentOpening, w.rows[i].name, priorityComment, w.rows[i].attributes())
		}
	}
	for i, c := range w.model.Constraints {
		if c.Name == "" {
			c.Name = fmt.Sprintf("R%d", i+1)
		}
		for _, row := range rowsOf(c) {
			row.name, row.terms = w.name("row", c.Name), c.Terms
			w.rows = append(w.rows, row)
		}
	}
}

// rowsOf returns the row that says c, or two where a range could not say it exactly.
func rowsOf(c model.Constraint) []declaredRow {
	atMost, atLeast := declaredRow{kind: "L", rhs: c.Upper}, declaredRow{kind: "G", rhs: c.Lower}
	switch {
	case c.Lower == c.Upper:
		return []declaredRow{{kind: "E", rhs: c.Upper}}
	case c.Lower == -inf:
		return []declaredRow{atMost}
	case c.Upper == inf:
		return []declaredRow{atLeast}
	}
	span, _ := numeral.Plus(c.Upper, -c.Lower)
	ranged := declaredRow{kind: "G", rhs: c.Lower, span: span, ranged: true}
	if back, err := ranged.constraint(); err == nil && back.Upper == c.Upper {
		return []declaredRow{ranged}
	}
	return []declaredRow{atLeast, atMost}
}

// name returns a name that MPS can hold and no other row or column has. If that
// is not the full name, a comment keeps the full one.
func (w *writer) name(kind, full string) string {
	const longest = 200 // solvers allow 255 bytes
	base := strings.Map(func(r rune) rune {
		if source.IsBlank(r) || !unicode.IsPrint(r) || strings.ContainsRune(`$*'"`, r) {
			return '_'
		}
		return r
	}, strings.ToValidUTF8(full[:min(len(full), longest)], "_"))
	name := base
	for n := len(w.taken); w.taken[kind+name]; n++ {
		name = fmt.Sprintf("%s_%d", base, n)
	}
	w.taken[kind+name] = true
	if name != full {
		fmt.Fprintf(w, "%s%s %s is %s\n", commentOpening, kind, name, source.Quote(full))
	}
	return name
}

// entry writes a line. With short names, its fields fall in the fixed columns too.
func (w *writer) entry(kind, first, second, value string) {
	fmt.Fprintln(w, strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %s", kind, first, second, value), " "))
}

func (w *writer) writeRows() {
	fmt.Fprintln(w, "ROWS")
	for _, row := range w.rows {
		attributes := ""
		if w.weighted && row.kind == "N" {
			attributes = row.attributes()
		}
		w.entry(row.kind, row.name, attributes, "")
	}
}

// attributes spells an objective's priority, weight and tolerances.
func (row *declaredRow) attributes() string {
	p := *cmp.Or(row.priority, &model.Priority{Level: 1, Weight: 1})
	if row.reversed {
		p.Weight = -cmp.Or(p.Weight, 1e-300) // only a weight's sign can give the sense
	}
	return fmt.Sprintf("%d %s %s %s", p.Level, numeral.Format(p.Weight), numeral.Format(p.Absolute), numeral.Format(p.Relative))
}

func (w *writer) writeColumns() {
	type entry struct {
		row         int
		coefficient float64
	}
	entries := make([][]entry, len(w.columns))
	for i, row := range w.rows {
		for _, t := range row.terms {
			entries[t.Variable] = append(entries[t.Variable], entry{i, t.Coefficient})
		}
	}
	fmt.Fprintln(w, "COLUMNS")
	marked := false
	mark := func(integer bool) {
		if integer && !marked {
			w.entry("", "MARKER", "'MARKER'", "               'INTORG'")
		} else if marked && !integer {
			w.entry("", "MARKER", "'MARKER'", "               'INTEND'")
		}
		marked = integer
	}
	for j, name := range w.columns {
		mark(w.model.Variables[j].Integer)
		for _, e := range entries[j] {
			w.entry("", name, w.rows[e.row].name, numeral.FormatFinite(e.coefficient))
		}
	}
	mark(false)
}

func (w *writer) writeSides(section string, side func(declaredRow) float64) {
	fmt.Fprintln(w, section)
	for _, row := range w.rows {
		if x := side(row); x != 0 {
			w.entry("", section[:3], row.name, numeral.FormatFinite(x))
		}
	}
}

// writeBounds leaves nothing to the defaults on which solvers disagree.
func (w *writer) writeBounds() {
	fmt.Fprintln(w, "BOUNDS")
	for j, v := range w.model.Variables {
		bound := func(kind, value string) { w.entry(kind, "BND", w.columns[j], value) }
		switch {
		case v.Binary():
			bound("BV", "")
			continue
		case v.Lower == v.Upper:
			bound("FX", numeral.FormatFinite(v.Upper))
			continue
		case v.Lower == -inf && v.Upper == inf:
			bound("FR", "")
			continue
		case v.Lower == -inf:
			bound("MI", "")
		case v.Lower != 0 || v.Upper < 0:
			bound("LO", numeral.FormatFinite(v.Lower))
		}
		if v.Upper != inf {
			bound("UP", numeral.FormatFinite(v.Upper))
		} else if v.Integer {
			bound("PL", "")
		}
	}
}
