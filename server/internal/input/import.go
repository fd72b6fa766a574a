package input

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
	"paretoscope/server/api"
)

// convert turns a file of any kind into the text of a model, or into a question.
func convert(ctx context.Context, asked api.Import, maxBytes int) (*api.Imported, error) {
	encoding, err := workbook.Encoding(asked.Encoding)
	if err != nil {
		return nil, err
	}
	options := format.Options{
		Objectives: asked.Objectives, Encoding: encoding, Decimal: asked.Decimal, Table: asked.Table,
		ShortModel: asked.Short, Data: asked.Data, Set: asked.Set, MaxBytes: maxBytes,
	}
	if asked.As == api.AsSheets {
		sheets, err := workbook.Sheets(asked.File, options)
		return &api.Imported{Sheets: sheets}, err
	} else if asked.As != "" {
		return nil, fmt.Errorf(`"as" can only be %q, found %.40q`, api.AsSheets, asked.As)
	}
	reading, err := workbook.ReadContext(ctx, asked.File, options)
	if fault, ok := errors.AsType[*format.Error](err); ok && fault.Question != nil {
		return &api.Imported{Question: &api.Question{Error: describe(err), Question: *fault.Question}}, nil
	} else if err != nil {
		return nil, err
	}
	imported := &api.Imported{Model: reading.Text, Data: reading.Data, Dialect: reading.Dialect, Notes: reading.Notes}
	if imported.Model == "" {
		var text strings.Builder
		err = format.WriteLP(&text, reading.Model)
		imported.Model = text.String()
	}
	return imported, err
}
