package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

type cell struct {
	text         string // trimmed, with single plain spaces
	at           int
	stored       bool // a workbook holds it as a number
	numeric      bool
	uncalculated bool
	unit         string
}

func newCell(text string, at int, stored bool) cell {
	if numeral.IsPlain(text) {
		return cell{text: text, at: at, stored: stored, numeric: true}
	}
	text = norm.NFC.String(strings.Join(strings.FieldsFunc(text, source.IsBlank), " "))
	return cell{text: text, at: at, numeric: numeral.IsWritten(text) || isDuration(text)}
}

// A row has at least one cell that is not empty.
type row struct {
	number int // as a spreadsheet shows it
	cells  []cell
}

func (r row) count(match func(cell) bool) (n int) {
	for _, c := range r.cells {
		if match(c) {
			n++
		}
	}
	return n
}

func (r row) filled() int  { return r.count(func(c cell) bool { return c.text != "" }) }
func (r row) numbers() int { return r.count(func(c cell) bool { return c.numeric }) }

type column struct {
	name           string
	index          int // in a row's cells, or ones
	numbers, words int // how many cells below the header are of each kind
}

// ones is the index of CountColumn.
const ones = -1

func (c *column) numeric() bool { return c.numbers > 0 && c.numbers >= c.words }

// A reader holds a table: a sheet's header and the rows below it.
type reader struct {
	*builder.Builder
	selection Selection
	choice    Table
	header    row
	columns   []*column
	rows      []row
	sheet     string
	sheets    []string
	usual     numeral.DecimalMark // the mark that the file's separator suggests, if any
	evidence  numeral.DecimalMark // the mark that its numbers show, if they agree
	lenient   bool                // a row that only may be a total is kept, with no question
	noted     map[string]bool
}

// findTable looks for a header among the rows, past any title, with numbers below it.
func findTable(b *builder.Builder, choice Table, rows []row) (*reader, bool) {
	h := findHeader(rows, b.Options.Objectives)
	if h < 0 {
		return nil, false
	}
	t := &reader{Builder: b, selection: Selection{Builder: b}, choice: choice, header: rows[h], rows: rows[h+1:], noted: map[string]bool{}}
	var all []*column
	for _, r := range rows[h:] {
		for j := len(all); j < len(r.cells); j++ {
			all = append(all, &column{index: j})
		}
	}
	for _, r := range t.rows {
		for j, c := range r.cells {
			if c.numeric {
				all[j].numbers++
			} else if !isMissing(c.text) {
				all[j].words++
			}
		}
	}
	t.nameColumns(all)
	if !slices.ContainsFunc(t.columns, (*column).numeric) && !namesAll(t.header, b.Options.Objectives) {
		return nil, false
	}
	if h > 0 {
		b.Notef(t.header.cells[0].at, "row %d was read as the header, and what is above it was left out", t.header.number)
	}
	return t, true
}

// findHeader returns the first row that names every objective, or else the
// fullest row above the numbers, or -1.
func findHeader(rows []row, objectives []source.Objective) int {
	const searched = 100
	rows = rows[:min(len(rows), searched)]
	if h := slices.IndexFunc(rows, func(r row) bool { return namesAll(r, objectives) }); h >= 0 {
		return h
	}
	// A line such as "Budget, 500" above the table has one number; candidates mostly have more.
	data := slices.IndexFunc(rows, func(r row) bool { return r.numbers() >= 2 })
	if data < 0 {
		data = slices.IndexFunc(rows, func(r row) bool { return r.numbers() >= 1 && r.filled() >= 2 })
	}
	if data < 0 {
		return -1
	}
	header, most := data, rows[data].filled()/2 // with nothing wide above it, a row of years is the header
	for i, r := range rows[:data] {
		distinct := map[string]bool{"": true}
		for _, c := range r.cells {
			distinct[c.text] = true
		}
		if n := len(distinct) - 1; n > most {
			header, most = i, n
		}
	}
	return header
}

func namesAll(r row, objectives []source.Objective) bool {
	named := 0
	for _, o := range objectives {
		name := fold(o.Name)
		if slices.ContainsFunc(r.cells, func(c cell) bool { return fold(c.text) == name }) {
			named++
		}
	}
	return named >= 2 && named == len(objectives)
}

// nameColumns keeps the columns that hold anything, and gives each its own name.
func (t *reader) nameColumns(all []*column) {
	uses := map[string]int{}
	for _, c := range t.header.cells {
		uses[c.text]++
	}
	for _, c := range all {
		switch c.name = t.cell(t.header, c).text; {
		case c.name == "" && c.numbers+c.words == 0:
			continue
		case c.name == "":
			c.name = "column " + columnLetters(c.index)
		case uses[c.name] > 1:
			c.name += " (column " + columnLetters(c.index) + ")"
		}
		t.columns = append(t.columns, c)
	}
}

func columnLetters(index int) string {
	letter := string(rune('A' + index%26))
	if index < 26 {
		return letter
	}
	return columnLetters(index/26-1) + letter
}

// cell returns a row's cell in a column. A short row has empty ones.
func (t *reader) cell(r row, c *column) cell {
	switch {
	case c.index == ones:
		return cell{text: "1", at: source.Nowhere, stored: true, numeric: true}
	case c.index < len(r.cells):
		return r.cells[c.index]
	case t.Grid:
		return cell{at: r.cells[0].at + c.index}
	}
	return cell{at: r.cells[len(r.cells)-1].at}
}

// where names a cell as its owner would look for it.
func where(r row, c *column) string {
	return fmt.Sprintf("cell %s%d (%s)", columnLetters(max(c.index, 0)), r.number, c.name)
}

// fold makes equal the spellings that people mean as one: "North", "NORTH" and "north.".
func fold(text string) string {
	return strings.TrimRight(strings.ToLower(strings.Join(strings.FieldsFunc(norm.NFKC.String(text), source.IsBlank), " ")), ".:")
}

// columnNamed finds a column by its name; failing that, in any letter case; and
// failing that, without a unit, so that "cost" finds "Cost (€)".
func (t *reader) columnNamed(name string) (*column, *source.Error) {
	folded := fold(name)
	for _, matches := range []func(string) bool{
		func(header string) bool { return header == name },
		func(header string) bool { return fold(header) == folded },
		func(header string) bool {
			unit := strings.IndexAny(header, "([")
			return unit > 0 && fold(header[:unit]) == folded
		},
	} {
		found := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !matches(c.name) })
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return nil, source.Errorf("%s could mean any of the columns %s; give the whole name", source.Show(name), source.ShowAll(columnNames(found)))
		}
	}
	if folded == CountColumn {
		return &column{name: CountColumn, index: ones}, nil
	}
	return nil, source.Errorf("the table has no column %s; its header, row %d, has %s", source.Show(name), t.header.number, source.ShowAll(columnNames(t.columns)))
}

func columnNames(columns []*column) (names []string) {
	for _, c := range columns {
		names = append(names, c.name)
	}
	return names
}

func (t *reader) hasObjectives() bool {
	return !slices.ContainsFunc(t.Options.Objectives, func(o source.Objective) bool {
		_, err := t.columnNamed(o.Name)
		return err != nil
	})
}

// likeliestNames returns the leftmost column that gives most rows a word of
// their own; or else a first column of distinct codes, or nil.
func (t *reader) likeliestNames() *column {
	words, codes := map[int]map[string]bool{}, map[string]bool{}
	for _, r := range t.rows {
		codes[t.cell(r, t.columns[0]).text] = true
		for j, c := range r.cells {
			if first, _ := utf8.DecodeRuneInString(c.text); !c.numeric && unicode.IsLetter(first) {
				if words[j] == nil {
					words[j] = map[string]bool{}
				}
				words[j][c.text] = true
			}
		}
	}
	most := 0
	for _, c := range t.columns {
		most = max(most, len(words[c.index]))
	}
	first := t.columns[0]
	if len(codes) == len(t.rows) && (!first.numeric() && most < len(t.rows) || most <= len(t.rows)/2 && isCodeHeader(first.name)) {
		return first
	}
	for _, c := range t.columns {
		if n := len(words[c.index]); n > len(t.rows)/2 && 4*n >= 3*most+1 {
			return c
		}
	}
	return nil
}

func isCodeHeader(name string) bool {
	return slices.ContainsFunc(strings.Fields(fold(name)), func(word string) bool {
		return slices.Contains([]string{"id", "no", "nr", "#", "code", "sku", "name", "item", "project"}, word)
	})
}
