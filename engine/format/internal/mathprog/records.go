package mathprog

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
)

const (
	// recordNumber is the field that counts a table's rows from 1, and noColumn its column.
	recordNumber, noColumn = "RECNO", -1
	// headerRows is how far down a header is looked for, past any title.
	headerRows = 100
)

var totalLabels = wordSet("total totals subtotal sum summe gesamt totaal totale totalt")

// A recordReader carries out a table statement. Its places count rows and columns of cells.
type recordReader struct {
	m           *machine
	statement   *tableStatement
	file        *source.File
	rows        [][]table.Cell
	header      int
	columns     []int // of the keys, and then of the parameters
	commaLikely bool
	mark        numeral.DecimalMark // that the table's numbers agree on, if any
}

func (r *recordReader) place(row, column int) place {
	return place{r.file, row*source.MaxColumns + min(max(column, 0), source.MaxColumns-1)}
}

func (r *recordReader) cell(row, column int) table.Cell {
	if column < 0 || column >= len(r.rows[row]) {
		return table.Cell{}
	}
	c := r.rows[row][column]
	if c.Uncalculated {
		r.place(row, column).fail("this cell holds a formula that was never calculated; open the workbook in a spreadsheet, recalculate it and save it")
	}
	return table.Cell{Text: source.TrimBlanks(c.Text), Number: c.Number}
}

func (r *recordReader) read(sheets []table.Sheet) {
	t := r.statement
	r.findHeader(sheets)
	r.findMark()
	addTuple := func([]atom, place) {}
	if t.set != nil {
		addTuple = t.set.begin(r.m, nil, r.m.place(t.at))
	}
	for _, q := range t.parameters {
		q.admitData(r.m.place(t.at))
	}
	key, record := make([]atom, len(t.keys)), 0
	for row := r.header + 1; row < len(r.rows); row++ {
		if r.m.step(t.at); r.isFiller(row) {
			continue
		}
		record++
		r.checkWidth(row)
		for k := range key {
			key[k] = r.key(row, k, record)
		}
		addTuple(key, r.place(row, r.columns[0]))
		for i, q := range t.parameters {
			column := r.columns[len(key)+i]
			if x, ok := r.value(q, row, column, record); ok {
				q.store(r.m, key, x, r.place(row, column))
			}
		}
	}
}

// isFiller reports whether a row is empty, or repeats the header.
func (r *recordReader) isFiller(row int) bool {
	return slices.Equal(r.rows[row], r.rows[r.header]) || !slices.ContainsFunc(r.rows[row], isFilled)
}

func isFilled(c table.Cell) bool { return source.TrimBlanks(c.Text) != "" }

// checkWidth refuses cells beyond the header, which a decimal comma without quotes makes.
func (r *recordReader) checkWidth(row int) {
	if width := len(r.rows[r.header]); len(r.rows[row]) > width && slices.ContainsFunc(r.rows[row][width:], isFilled) {
		r.place(row, width).fail("this row has more cells than the header; put quotes around a cell that holds a comma")
	}
}

// findHeader finds the first row that names every field, in the sheet named like the statement if there is one.
func (r *recordReader) findHeader(sheets []table.Sheet) {
	fields := slices.Concat(r.statement.keys, r.statement.fields)
	if i := slices.IndexFunc(sheets, func(s table.Sheet) bool { return strings.EqualFold(s.Name, r.statement.name) }); i >= 0 {
		sheets = slices.Concat(sheets[i:i+1], sheets)
	}
	best, missing := []table.Cell(nil), fields
	for _, sheet := range sheets {
		for i, row := range sheet.Rows[:min(len(sheet.Rows), headerRows)] {
			r.rows, r.header = sheet.Rows, i
			lacks := r.match(fields)
			if len(lacks) == 0 && slices.ContainsFunc(row, isFilled) {
				return
			}
			if len(lacks) < len(missing) || best == nil {
				best, missing = row, lacks
			}
		}
	}
	if len(best) == 0 || len(missing) == 0 {
		place{r.file, source.Nowhere}.fail("the table is empty")
	}
	place{r.file, source.Nowhere}.fail("the table has no column %s; its header has %s", source.Show(missing[0]), source.ShowAll(each(best, func(c table.Cell) string { return c.Text })))
}

// match sets the columns of the fields, by their names as written or else in any letter case.
func (r *recordReader) match(fields []string) (missing []string) {
	names := each(r.rows[r.header], func(c table.Cell) string { return source.TrimBlanks(c.Text) })
	r.columns = each(fields, func(field string) int {
		column := slices.Index(names, field)
		if column >= 0 && slices.Contains(names[column+1:], field) {
			r.place(r.header, column).fail("two columns are named %s; rename one", source.Show(field))
		}
		if column < 0 && field != recordNumber {
			if column = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, field) }); column < 0 {
				missing = append(missing, field)
			}
		}
		return column
	})
	return missing
}

// findMark looks for the decimal mark: where one cell holds 2,5, another's 1,234 is about one.
func (r *recordReader) findMark() {
	shown := map[numeral.DecimalMark]bool{}
	for row := r.header + 1; row < len(r.rows); row++ {
		for _, column := range r.columns[len(r.statement.keys):] {
			if c := r.cell(row, column); !c.Number && strings.ContainsAny(c.Text, ".,") {
				if written, ok := numeral.ParseWritten(c.Text); ok {
					shown[written.Shows()] = true
				}
			}
		}
	}
	switch point, comma := shown[numeral.DecimalPoint], shown[numeral.DecimalComma]; {
	case point && comma:
		r.commaLikely = true
	case point:
		r.mark = numeral.DecimalPoint
	case comma:
		r.mark = numeral.DecimalComma
	}
}

func (r *recordReader) key(row, k, record int) atom {
	column := r.columns[k]
	if column == noColumn {
		return r.m.numberAtom(float64(record))
	}
	c, where := r.cell(row, column), r.place(row, column)
	if c.Text == "" {
		where.fail("the cell under %s is empty, and every row needs one; remove the row if it is a total or a remark", source.Show(r.statement.keys[k]))
	}
	if k == 0 && record > 1 && totalLabels[strings.TrimPrefix(strings.ToLower(strings.TrimSuffix(c.Text, ":")), "grand ")] {
		r.file.Notef(where.at, "the row %s was read as data like any other; remove it if it is a total", source.Show(c.Text))
	}
	return r.label(c.Text, where)
}

func (r *recordReader) label(text string, where place) atom {
	if numeral.IsPlain(text) {
		if x, err := numeral.Parse(text); err == nil {
			return r.m.numberAtom(x)
		}
	}
	if len(text) > source.MaxNameBytes {
		where.fail("the label %s is longer than the limit of %d bytes", source.Show(text), source.MaxNameBytes)
	}
	return r.m.textAtom(strings.Map(func(r rune) rune {
		if source.IsBlank(r) { // such as a line break within the cell, which no model could spell
			return ' '
		}
		return r
	}, text))
}

// value reads a cell for a parameter. An empty one leaves the member to the default.
func (r *recordReader) value(q *parameter, row, column, record int) (x float64, filled bool) {
	c, where := r.cell(row, column), r.place(row, column)
	if column == noColumn {
		c.Text = strconv.Itoa(record)
	}
	if c.Text == "" {
		return 0, false
	} else if q.symbolic {
		return float64(r.label(c.Text, where)), true
	}
	x, err := r.number(c)
	if err != nil {
		err.Message = q.name + ": " + err.Message
		panic(failure{r.file.Locate(where.at, err)})
	}
	return x, true
}

func (r *recordReader) number(c table.Cell) (float64, *source.Error) {
	if c.Number {
		return numeral.Parse(c.Text)
	}
	written, ok := numeral.ParseWritten(c.Text)
	if !ok {
		return 0, source.Errorf("%s is not a number; keep only the number in the cell", source.Show(c.Text))
	}
	mark := cmp.Or(r.m.out.Options.Decimal, written.Shows(), r.mark)
	if mark == "" && !r.commaLikely && !strings.Contains(c.Text, ",") {
		mark = numeral.DecimalPoint
	}
	return written.Value(mark)
}
