package table

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// ErrNoTable means that text should be tried as something else.
var ErrNoTable = errors.New("not a table")

// separators are in order of preference: a comma is the likeliest to be part of the text.
var separators = []struct {
	char rune
	name string
}{{'\t', "tabs"}, {';', "semicolons"}, {'|', "bars"}, {',', "commas"}}

// ReadCSV reads a table from text. If that holds none, it returns ErrNoTable.
func ReadCSV(b *builder.Builder, choice Table) (*Selection, error) {
	separator, name := findSeparator(b.Text)
	if name == "" {
		return nil, ErrNoTable
	}
	rows, err := splitCSV(b.File, separator)
	if err != nil {
		return nil, err
	}
	t, ok := findTable(b, choice, rows)
	if !ok {
		return nil, ErrNoTable
	}
	if separator == ',' {
		t.usual = numeral.DecimalPoint // where a comma marks decimals, spreadsheets separate with semicolons
	}
	t.Dialect = "a table separated by " + name
	if err := t.checkWidths(name); err != nil {
		return nil, err
	}
	return &t.selection, t.read()
}

// CSVCells returns the cells of CSV text, by row and column as a spreadsheet
// shows them. An empty row has no cells.
func CSVCells(file *source.File) ([][]Cell, error) {
	separator, _ := findSeparator(file.Text)
	rows, err := splitCSV(file, cmp.Or(separator, ','))
	var cells [][]Cell
	for _, r := range rows {
		cells = append(cells, make([][]Cell, r.number-len(cells))...)
		for _, c := range r.cells {
			cells[r.number-1] = append(cells[r.number-1], Cell{Text: c.text})
		}
	}
	return cells, err
}

func splitCSV(file *source.File, separator rune) ([]row, error) {
	if strings.Count(file.Text, string(separator))+strings.Count(file.Text, "\n") > source.MaxCells {
		return nil, source.Errorf("the table has more than the limit of %d cells", source.MaxCells)
	}
	rows, err := csvRows(file, separator, false)
	if errors.Is(err, csv.ErrBareQuote) { // as in 12" pipe
		return csvRows(file, separator, true)
	}
	return rows, err
}

// findSeparator picks the one that cuts most of the first lines into the same
// number of cells. Its name is "" if none cuts any.
func findSeparator(text string) (separator rune, name string) {
	const sampleBytes, sampleRows = 1 << 20, 200
	mostRows := 0
	for _, s := range separators {
		r := newCSVReader(text[:min(len(text), sampleBytes)], s.char, true)
		rowsByWidth := map[int]int{}
		for range sampleRows {
			record, err := r.Read()
			if err != nil {
				break
			}
			width := len(record)
			rowsByWidth[width]++
			if rows := rowsByWidth[width]; width > 1 && rows > mostRows {
				separator, name, mostRows = s.char, s.name, rows
			}
		}
	}
	return separator, name
}

func newCSVReader(text string, separator rune, lazyQuotes bool) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.LazyQuotes, r.FieldsPerRecord, r.ReuseRecord = separator, lazyQuotes, -1, true
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// csvRows returns the rows that hold anything. Unless quotes are lazy, a quote
// inside a bare cell ends it with csv.ErrBareQuote.
func csvRows(file *source.File, separator rune, lazyQuotes bool) ([]row, error) {
	r := newCSVReader(file.Text, separator, lazyQuotes)
	line, lineStart := 1, 0
	offset := func(toLine, column int) int {
		for ; line < toLine; line++ {
			lineStart += strings.IndexByte(file.Text[lineStart:], '\n') + 1
		}
		return lineStart + column - 1
	}
	var rows []row
	for innerLines := 0; ; {
		record, err := r.Read()
		var fault *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return rows, nil
		case errors.Is(err, csv.ErrBareQuote):
			return nil, err
		case errors.As(err, &fault):
			return nil, file.Errorf(offset(fault.StartLine, 1), unclosedQuote)
		}
		first, _ := r.FieldPos(0)
		if len(record) > source.MaxColumns {
			return nil, file.Errorf(offset(first, 1), "this row has more than the limit of %d columns", source.MaxColumns)
		}
		next := row{number: first - innerLines, cells: make([]cell, 0, len(record))}
		for j, text := range record {
			at := offset(r.FieldPos(j))
			if lazyQuotes && strings.Contains(text, "\n") && strings.ContainsRune(text, separator) {
				return nil, file.Errorf(at, unclosedQuote)
			}
			innerLines += strings.Count(text, "\n")
			next.cells = append(next.cells, newCell(text, at, false))
		}
		// Excel hides a first line such as "sep=;".
		if next.filled() > 0 && (first > 1 || !strings.HasPrefix(record[0], "sep=")) {
			rows = append(rows, next)
		}
	}
}

const unclosedQuote = `a quoted cell in this row does not end with its closing quote; write a quote inside it as ""`

// checkWidths finds the rows in which a stray separator has pushed cells into the wrong columns.
func (t *reader) checkWidths(separators string) error {
	width := len(t.header.cells)
	somePlain := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == width })
	for _, r := range t.rows {
		if len(r.cells) <= width || r.numbers() == 0 {
			continue
		}
		if extra := (row{cells: r.cells[width:]}); somePlain || extra.filled() > 0 {
			return t.Errorf(r.cells[width].at, "row %d has %d cells and the header has %d; put double quotes around a name or number that holds %s",
				r.number, len(r.cells), width, separators)
		}
	}
	return nil
}
