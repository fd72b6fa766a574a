// Package table makes a model of a table with one candidate a row, from CSV or
// from the cells of a workbook.
package table

import (
	"fmt"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
)

// Table is format.Table, where its fields are described.
type Table struct {
	Sheet    string
	Names    string
	Limits   []Limit
	Groups   []Limit
	Quantity string
	Empty    EmptyCells
	Totals   TotalRows
}

const (
	// AnyQuantity is the Table.Quantity that allows any whole number of each candidate.
	AnyQuantity = "any"
	// CountColumn stands for a column of ones, unless the table has one of that
	// name. Its total is the number of items taken.
	CountColumn = "count"
)

// EmptyCells says what an empty cell means.
type EmptyCells string

// What an empty cell may mean.
const (
	EmptyIsZero   EmptyCells = "zero" // in a column of groups, that the candidate is in none
	EmptySkipsRow EmptyCells = "skip"
)

// TotalRows says what becomes of a row that may be a total.
type TotalRows string

// What may become of such a row.
const (
	SkipTotals TotalRows = "skip"
	KeepTotals TotalRows = "keep"
)

// Limit is format.Limit, where its fields are described.
type Limit struct {
	Column   string
	Relation string
	Value    string
}

// ParseLimit reads a limit such as "cost<=500".
func ParseLimit(text string) (Limit, error) {
	tidy := strings.NewReplacer("≤", "<=", "≥", ">=", "=<", "<=", "=>", ">=", "==", "=").Replace(text)
	if end := strings.LastIndexByte(tidy, '='); end > 0 {
		start := end
		if tidy[end-1] == '<' || tidy[end-1] == '>' {
			start--
		}
		limit := Limit{source.TrimBlanks(tidy[:start]), tidy[start : end+1], source.TrimBlanks(tidy[end+1:])}
		if limit.Column != "" && limit.Value != "" {
			return limit, nil
		}
	}
	return Limit{}, fmt.Errorf(`expected a column, then <=, >= or =, then a number, as in "cost<=500"; found %s`, source.Show(text))
}

// Check reports what no table could make sense of.
func Check(t Table) error {
	for _, limit := range slices.Concat(t.Limits, t.Groups) {
		if !slices.Contains([]string{"<=", ">=", "="}, limit.Relation) {
			return source.Errorf("the limit on %s has the relation %s; use <=, >= or =", source.Show(limit.Column), source.Show(limit.Relation))
		}
	}
	switch {
	case len(t.Limits)+len(t.Groups) > source.MaxLimits:
		return source.Errorf("a table can have at most %d limits", source.MaxLimits)
	case t.Empty != "" && t.Empty != EmptyIsZero && t.Empty != EmptySkipsRow:
		return source.Errorf("empty cells are zero or skip, not %s", source.Show(string(t.Empty)))
	case t.Totals != "" && t.Totals != SkipTotals && t.Totals != KeepTotals:
		return source.Errorf("totals are skip or keep, not %s", source.Show(string(t.Totals)))
	}
	return nil
}

// DescribesChoice reports whether t would be missed if the file were no table.
func DescribesChoice(t Table) bool { return len(t.Limits)+len(t.Groups) > 0 || t.Quantity != "" }

// Sheet is format.Sheet, where its fields are described.
type Sheet struct {
	Name string
	Rows [][]Cell
}

// Cell is format.Cell, where its fields are described.
type Cell struct {
	Text         string
	Number       bool
	Unit         string
	Uncalculated bool
}

// The units of a Cell that are not currencies.
const (
	PercentUnit = "%"
	DateUnit    = "date"
)

// ReadSheets reads the table in one of a workbook's sheets. An Error's line and
// column are those of a cell.
func ReadSheets(sheets []Sheet, options builder.Options, choice Table) (*Selection, error) {
	var chosen *reader
	var names []string
	for _, sheet := range sheets {
		t, ok := findTable(builder.New(&source.File{Grid: true}, options), choice, sheetRows(sheet))
		if !ok {
			continue
		}
		t.sheet, names = sheet.Name, append(names, sheet.Name)
		if choice.Sheet != "" && fold(sheet.Name) != fold(choice.Sheet) {
			continue
		}
		if chosen == nil || !chosen.hasObjectives() && t.hasObjectives() {
			chosen = t
		}
	}
	switch {
	case names == nil:
		return nil, source.Errorf("no sheet of the workbook holds a table: a header, then a row with numbers for each candidate")
	case chosen == nil:
		return nil, source.Errorf("no sheet named %s holds a table; these do: %s", source.Show(choice.Sheet), source.ShowAll(names))
	case len(names) > 1 && choice.Sheet == "":
		chosen.Notef(source.Nowhere, "several sheets hold a table (%s), and %s was read", source.ShowAll(names), source.Show(chosen.sheet))
	}
	chosen.sheets = names
	chosen.Dialect = "an Excel table, from the sheet " + source.Show(chosen.sheet)
	return &chosen.selection, chosen.read()
}

func sheetRows(sheet Sheet) []row {
	var rows []row
	for i, cells := range sheet.Rows {
		r := row{number: i + 1}
		for j, c := range cells[:min(len(cells), source.MaxColumns)] {
			next := newCell(c.Text, i*source.MaxColumns+j, c.Number)
			next.unit, next.uncalculated, next.numeric = c.Unit, c.Uncalculated, next.numeric || c.Uncalculated
			r.cells = append(r.cells, next)
		}
		if r.filled() > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// askAboutTable gives an error the preview that helps to answer it.
func (t *reader) askAboutTable(err *source.Error) error {
	const previewRows = 6
	rows := t.likelyCandidates()
	p := &source.Preview{Sheet: t.sheet, Sheets: t.sheets, Rows: [][]string{}, Count: len(rows)}
	for _, c := range t.columns {
		p.Columns = append(p.Columns, source.PreviewColumn{Name: c.name, Numeric: c.numeric()})
	}
	if c := t.likeliestNames(); c != nil {
		p.Names = c.name
	}
	for _, r := range rows[:min(len(rows), previewRows)] {
		var texts []string
		for _, c := range t.columns {
			texts = append(texts, t.cell(r, c).text)
		}
		p.Rows = append(p.Rows, texts)
	}
	err.Question = &source.Question{Topic: source.AskTable, Table: p}
	return err
}
