package workbook

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/format"
)

// typedNumber finds text such as 1.234 in a workbook's XML.
var typedNumber = regexp.MustCompile(`t(?: [^<>]*)?>\s*([-+]?\d{1,3}\.\d{3})\s*</`)

// numbersTypedAsText returns the texts that look like a stored number and may
// mean another. Excelize gives a cell's type only by loading its whole sheet,
// empty cells included, which no limit here would bound.
func numbersTypedAsText(file *excelize.File) map[string]bool {
	texts := map[string]bool{}
	file.Pkg.Range(func(_, part any) bool {
		content, _ := part.([]byte)
		for _, match := range typedNumber.FindAllSubmatch(content, -1) {
			texts[string(match[1])] = true
		}
		return true
	})
	return texts
}

type sheetReader struct {
	file  *excelize.File
	book  *book
	texts map[string]bool
	cells int // in all sheets so far
}

func (r *sheetReader) read(name string) (format.Sheet, error) {
	sheet := format.Sheet{Name: name}
	marks, err := r.book.marks(name)
	if err != nil {
		return sheet, damaged(err)
	}
	rows, err := r.file.Rows(name)
	if err != nil {
		return sheet, damaged(err)
	}
	defer rows.Close()
	for rows.Next() {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return sheet, damaged(err)
		}
		if err := r.count(max(len(texts), 1)); err != nil {
			return sheet, err
		}
		cells := make([]format.Cell, len(texts))
		for j, text := range texts {
			cells[j] = r.cell(text)
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	if err := rows.Error(); err != nil {
		return sheet, damaged(err)
	}
	return sheet, r.apply(marks, sheet.Rows)
}

func (r *sheetReader) count(cells int) error {
	if r.cells += cells; r.cells > format.MaxCells {
		return fmt.Errorf("the workbook has more than the limit of %d cells", format.MaxCells)
	}
	return nil
}

// cellAt returns a cell of a row that exists, which it lengthens if need be.
func (r *sheetReader) cellAt(rows [][]format.Cell, at position) (*format.Cell, error) {
	missing := max(at.column+1-len(rows[at.row]), 0)
	if err := r.count(missing); err != nil {
		return nil, err
	}
	rows[at.row] = append(rows[at.row], make([]format.Cell, missing)...)
	return &rows[at.row][at.column], nil
}

// apply gives the cells their formats, their uncalculated formulas and their merges.
func (r *sheetReader) apply(m *marks, rows [][]format.Cell) error {
	for _, f := range m.formatted {
		if f.row < len(rows) && f.column < len(rows[f.row]) {
			f.apply(&rows[f.row][f.column])
		}
	}
	for _, f := range m.uncalculated(r.book.recalculate) {
		if f.row >= len(rows) {
			continue
		}
		c, err := r.cellAt(rows, f.position)
		if err != nil {
			return err
		}
		*c = format.Cell{Text: "=" + cmp.Or(f.text, "…"), Uncalculated: true}
	}
	filled := make([]bool, len(rows))
	for i, row := range rows {
		filled[i] = slices.ContainsFunc(row, func(c format.Cell) bool { return c.Text != "" })
	}
	for _, area := range m.merged {
		if err := r.fill(rows, filled, area); err != nil {
			return err
		}
	}
	return nil
}

// fill copies the first cell of a merged area down, and a number across too. Text
// across is a title or a heading, and a row that holds nothing of its own is no candidate.
func (r *sheetReader) fill(rows [][]format.Cell, filled []bool, area area) error {
	first := area.first
	if first.row >= len(rows) || first.column >= len(rows[first.row]) {
		return nil
	}
	value, last := rows[first.row][first.column], area.last
	if !value.Number && !value.Uncalculated {
		last.column = first.column
	}
	for i := first.row; i <= min(last.row, len(rows)-1); i++ {
		if err := r.count(max(last.column-first.column, 0) + 1); err != nil {
			return err
		}
		for j := first.column; j <= last.column && filled[i]; j++ {
			c, err := r.cellAt(rows, position{i, j})
			if err != nil {
				return err
			}
			*c = value
		}
	}
	return nil
}

// cell gives a fraction the 15 digits that Excel shows, so that the formula
// =0.1+0.2 is 0.3 here as it is there.
func (r *sheetReader) cell(text string) format.Cell {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || r.texts[text] || strings.Trim(text, "0123456789.eE+-") != "" {
		return format.Cell{Text: text}
	}
	if x != math.Trunc(x) {
		text = strconv.FormatFloat(x, 'g', 15, 64)
	}
	return format.Cell{Text: text, Number: true}
}
