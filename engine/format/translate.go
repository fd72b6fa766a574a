package format

import (
	"errors"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
)

// The exported types are declared in this package, which the readers cannot
// import. This file translates between them and the readers' own.

func each[From, To any](list []From, translate func(From) To) (translated []To) {
	for _, x := range list {
		translated = append(translated, translate(x))
	}
	return translated
}

func (o Options) forBuilder() builder.Options {
	objectives := each(o.Objectives, func(x Objective) source.Objective { return source.Objective(x) })
	return builder.Options{Objectives: objectives, Decimal: numeral.DecimalMark(o.Decimal)}
}

func (o Options) forTable() table.Table {
	t, limit := o.Table, func(x Limit) table.Limit { return table.Limit(x) }
	return table.Table{
		Sheet: t.Sheet, Names: t.Names, Limits: each(t.Limits, limit), Groups: each(t.Groups, limit),
		Quantity: t.Quantity, Empty: table.EmptyCells(t.Empty), Totals: table.TotalRows(t.Totals),
	}
}

// forWorkbooks returns nil if the options can open none.
func (o Options) forWorkbooks() func([]byte) ([]table.Sheet, error) {
	if o.Workbook == nil {
		return nil
	}
	return func(data []byte) ([]table.Sheet, error) {
		sheets, err := o.Workbook(data)
		if err != nil {
			return nil, source.Errorf("%v", err)
		}
		return tableSheets(sheets), nil
	}
}

func tableSheets(sheets []Sheet) []table.Sheet {
	row := func(cells []Cell) []table.Cell { return each(cells, func(c Cell) table.Cell { return table.Cell(c) }) }
	return each(sheets, func(s Sheet) table.Sheet { return table.Sheet{Name: s.Name, Rows: each(s.Rows, row)} })
}

func exportedNotes(notes []source.Note) []Note {
	return each(notes, func(n source.Note) Note { return Note(n) })
}

// exportedError leaves any error but a reader's as it is.
func exportedError(err error) error {
	e, ok := errors.AsType[*source.Error](err)
	if !ok {
		return err
	}
	return &Error{File: e.File, Line: e.Line, Column: e.Column, Message: e.Message, Question: exportedQuestion(e.Question)}
}

func exportedQuestion(q *source.Question) *Question {
	if q == nil {
		return nil
	}
	objectives := each(q.Objectives, func(x source.Objective) Objective { return Objective(x) })
	exported := &Question{Topic: Topic(q.Topic), Objectives: objectives, Rows: q.Rows, Variables: q.Variables}
	if p := q.Table; p != nil {
		columns := each(p.Columns, func(c source.PreviewColumn) PreviewColumn { return PreviewColumn(c) })
		exported.Table = &Preview{Sheet: p.Sheet, Sheets: p.Sheets, Columns: columns, Names: p.Names, Rows: p.Rows, Count: p.Count}
	}
	return exported
}
