// Package tablemodel writes the choice from a table of candidates as a short MathProg
// model, with its limits as parameters at the top, and a CSV file that the model reads.
package tablemodel

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"paretoscope/engine/format/internal/mathprog"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// fileName is what the model calls its table.
const fileName = "table.csv"

// A Choice is a table of candidates, and what is asked of it.
type Choice struct {
	// Names has a different label for each candidate. Its own name may be empty.
	Names      Column
	Objectives []Objective
	// Limits bound totals, and Groups how many are taken from each group.
	Limits, Groups []Limit
	// Most is how many of each candidate may be taken, unless Quantity says. It may be infinite.
	Most     float64
	Quantity *Column
}

// A Column has a number for each candidate, or a label, which is empty for none.
// One with neither stands for a column of ones.
type Column struct {
	Name    string
	Numbers []float64
	Labels  []string
}

// An Objective is the total of a column.
type Objective struct {
	Column Column
	Sense  model.Sense
}

// A Limit compares a total, or the count in a group, with a value.
type Limit struct {
	Column   Column
	Only     string // the label of the one group that is meant, or ""
	Relation string // "<=", ">=" or "="
	Value    float64
}

// A writer collects the parts of the model, each a list of lines.
type writer struct {
	taken   map[string]bool
	columns []column // that the model reads
	limits  []string
	body    []string
}

type column struct {
	Column
	parameter string
}

// Write returns the model, and the table that it reads.
func Write(c Choice) (text string, data run.File) {
	w := &writer{taken: map[string]bool{"ITEMS": true, "take": true, "i": true, "g": true}}
	objectives := make([]string, len(c.Objectives))
	for i, o := range c.Objectives { // first, so that they get the plainest names
		objectives[i] = w.name(identifier(o.Column.Name))
	}
	for i, o := range c.Objectives {
		w.body = append(w.body, fmt.Sprintf("%simize %s: %s;", o.Sense, objectives[i], w.total(o.Column)))
	}
	if len(c.Limits)+len(c.Groups) > 0 {
		w.body = append(w.body, "")
	}
	for _, limit := range c.Limits {
		name := identifier(limit.Column.Name)
		w.body = append(w.body, fmt.Sprintf("s.t. %s: %s %s;", w.name(name+"_limit"), w.total(limit.Column), w.bound(limit, name)))
	}
	for _, limit := range c.Groups {
		w.group(limit)
	}
	variable := w.variable(c)
	key := c.Names
	key.Name = cmp.Or(key.Name, "item")
	for slices.ContainsFunc(w.columns, func(c column) bool { return c.Name == key.Name }) {
		key.Name += "_name"
	}
	parts := [][]string{{"# A choice from a table"}, w.limits, w.declarations(key), variable, w.body}
	for _, lines := range slices.DeleteFunc(parts, func(lines []string) bool { return lines == nil }) {
		text += strings.Join(lines, "\n") + "\n\n"
	}
	return strings.TrimSuffix(text, "\n"), run.File{Name: fileName, Text: w.table(key)}
}

// identifier makes a name of a heading, without any unit: "Unit cost (€)" gives Unit_cost.
func identifier(heading string) string {
	const mostRunes = 40
	if unit := strings.IndexAny(heading, "(["); unit > 0 {
		heading = heading[:unit]
	}
	words := strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) })
	name := []rune(strings.Join(words, "_"))
	if len(name) == 0 || !unicode.IsLetter(name[0]) {
		name = []rune(strings.TrimSuffix("column_"+string(name), "_"))
	}
	return string(name[:min(len(name), mostRunes)])
}

// name returns the wanted name, with a number after it if it is not free.
func (w *writer) name(wanted string) string {
	name := wanted
	for n := 2; w.taken[name] || !mathprog.IsName(name); n++ {
		name = fmt.Sprintf("%s_%d", wanted, n)
	}
	w.taken[name] = true
	return name
}

// read has the model read a column, and returns its parameter at the candidate i.
func (w *writer) read(c Column) string {
	for _, known := range w.columns {
		if known.Name == c.Name && (known.Labels == nil) == (c.Labels == nil) {
			return known.parameter + "[i]"
		}
	}
	parameter := w.name(identifier(c.Name) + "_of")
	if slices.ContainsFunc(w.columns, func(known column) bool { return known.Name == c.Name }) {
		c.Name = parameter // it is used both for its numbers and for its groups
	}
	w.columns = append(w.columns, column{c, parameter})
	return parameter + "[i]"
}

func (w *writer) total(c Column) string {
	if c.Numbers == nil {
		return "sum{i in ITEMS} take[i]"
	}
	return "sum{i in ITEMS} " + w.read(c) + " * take[i]"
}

// bound declares a parameter for a limit, and returns the comparison with it.
func (w *writer) bound(limit Limit, subject string) string {
	name := w.name(map[string]string{"<=": "max_", ">=": "min_", "=": "exact_"}[limit.Relation] + subject)
	w.limits = append(w.limits, fmt.Sprintf("param %s := %s;", name, numeral.Format(limit.Value)))
	return limit.Relation + " " + name
}

func (w *writer) group(limit Limit) {
	name := identifier(limit.Column.Name)
	if limit.Column.Labels == nil { // the column of ones makes one group of all
		w.body = append(w.body, fmt.Sprintf("s.t. %s: %s %s;", w.name(name+"_limit"), w.total(Column{}), w.bound(limit, name)))
		return
	}
	label := w.read(limit.Column)
	if limit.Only != "" {
		name = identifier(name + " " + limit.Only)
		only := spell(limit.Column, limit.Only)
		if !numeral.IsPlain(only) {
			only = mathprog.Quote(only)
		}
		w.body = append(w.body, fmt.Sprintf("s.t. %s: sum{i in ITEMS: %s = %s} take[i] %s;", w.name(name+"_limit"), label, only, w.bound(limit, name)))
		return
	}
	members := "i in ITEMS"
	if slices.Contains(limit.Column.Labels, "") {
		members += ": " + label + " != ''"
	}
	w.body = append(w.body,
		fmt.Sprintf("s.t. %s{g in setof{%s} %s}:", w.name(name+"_limit"), members, label),
		fmt.Sprintf("  sum{i in ITEMS: %s = g} take[i] %s;", label, w.bound(limit, "per_"+name)))
}

func (w *writer) variable(c Choice) []string {
	const howMany = "# How many of each to take."
	switch {
	case c.Quantity != nil && c.Quantity.Numbers != nil:
		return []string{howMany, "var take{i in ITEMS} integer >= 0 <= floor(" + w.read(*c.Quantity) + ");"}
	case c.Quantity != nil || c.Most == 1:
		return []string{"# 1 for each one that is taken.", "var take{ITEMS} binary;"}
	case math.IsInf(c.Most, 1):
		return []string{howMany, "var take{ITEMS} integer >= 0;"}
	}
	return []string{howMany, "var take{ITEMS} integer >= 0 " + w.bound(Limit{Relation: "<=", Value: c.Most}, "of_each") + ";"}
}

func (w *writer) declarations(key Column) []string {
	field := func(heading string) string {
		if mathprog.IsName(heading) {
			return heading
		}
		return mathprog.Quote(heading)
	}
	lines := []string{"set ITEMS;"}
	statement := fmt.Sprintf("table items IN \"CSV\" %q: ITEMS <- [%s]", fileName, field(key.Name))
	for _, c := range w.columns {
		attributes := ""
		if slices.Contains(c.Labels, "") {
			attributes = " symbolic default ''"
		} else if c.Labels != nil {
			attributes = " symbolic"
		}
		lines = append(lines, "param "+c.parameter+"{ITEMS}"+attributes+";")
		statement += ",\n  " + c.parameter + " ~ " + field(c.Name)
	}
	return append(lines, statement+";")
}

// spell keeps a label such as 007 from being read as the number 7, which another may be too.
func spell(c Column, label string) string {
	if x, err := numeral.Parse(label); err == nil && numeral.Format(x) != label {
		return c.Name + " " + label
	}
	return label
}

func (w *writer) table(key Column) string {
	columns := []Column{key}
	header := []string{key.Name}
	for _, c := range w.columns {
		columns, header = append(columns, c.Column), append(header, c.Name)
	}
	records := [][]string{header}
	for i := range key.Labels {
		record := make([]string, len(columns))
		for j, c := range columns {
			if c.Labels != nil {
				record[j] = spell(c, c.Labels[i])
			} else {
				record[j] = numeral.Format(c.Numbers[i])
			}
		}
		records = append(records, record)
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(records) // a strings.Builder never fails
	return text.String()
}
