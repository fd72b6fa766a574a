// Package format reads models from the files that people have, and writes them
// for other tools. It goes by a file's content, never by its name.
//
// The package is compiled into the page, so it holds nothing large: Excel is in
// the package workbook, and a caller who knows a file's code page supplies it.
package format

import (
	"context"
	"errors"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/lp"
	"paretoscope/engine/format/internal/lpsolve"
	"paretoscope/engine/format/internal/mof"
	"paretoscope/engine/format/internal/mps"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A Reading is a model and an account of how it was read.
type Reading struct {
	Model *model.Model
	// Dialect says in words what kind of file it was, such as "free MPS".
	Dialect string
	Notes   []Note
	// Text is the file as an editor would show it, comments and all. It is set
	// only if it is in the model language or in MathProg, and needs no options
	// but Data and Set to be read again.
	Text string
	// Data holds the table that Text reads, under Options.ShortModel.
	Data run.Files
	// Parameters are the scalar parameters of a MathProg model.
	Parameters []Parameter

	constraintOrigin, boundsOrigin func(int) Origin
}

// ConstraintOrigin says where Model.Constraints[i] was written.
func (r *Reading) ConstraintOrigin(i int) Origin {
	if r.constraintOrigin == nil || i < 0 || i >= len(r.Model.Constraints) {
		return Origin{}
	}
	return r.constraintOrigin(i)
}

// BoundsOrigin says where the bounds of Model.Variables[j] were written or, if
// they were not, where it was declared or first used.
func (r *Reading) BoundsOrigin(j int) Origin {
	if r.boundsOrigin == nil || j < 0 || j >= len(r.Model.Variables) {
		return Origin{}
	}
	return r.boundsOrigin(j)
}

// Read reads a model in any text dialect, or a CSV table, gzipped or not. The
// model has passed Validate. An error is always an *Error.
func Read(data []byte, opts Options) (*Reading, error) {
	return ReadContext(context.Background(), data, opts)
}

// ReadContext is Read with a context, which can cancel the expansion of a
// MathProg model. The error is then the context's.
func ReadContext(ctx context.Context, data []byte, opts Options) (*Reading, error) {
	reading, err := readAny(ctx, data, opts)
	return reading, exportedError(err)
}

// readAny finds a file's dialect, and reads it.
func readAny(ctx context.Context, data []byte, opts Options) (*Reading, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	file, err := source.Decode(data, opts.Encoding, opts.ByteLimit())
	if err != nil {
		return nil, err
	}
	b := builder.New(file, opts.forBuilder())
	read := lp.Read
	switch {
	case mof.Detect(file.Text):
		read = mof.Read
	case mps.Detect(file.Text):
		read = mps.Read
	case IsMathProg(file.Text):
		return readMathProg(ctx, b, opts)
	case lpsolve.Detect(file.Text):
		read = lpsolve.Read
	case !lp.Detect(file.Text):
		if selection, err := table.ReadCSV(b, opts.forTable()); err == nil {
			return finishTable(ctx, selection, opts)
		} else if !errors.Is(err, table.ErrNoTable) {
			return nil, err
		}
	}
	if err := read(b); err != nil {
		return nil, err
	}
	if err := opts.checkForModel(b); err != nil {
		return nil, err
	}
	return finish(b, opts)
}

// ReadSheets reads the table in one of a workbook's sheets. An Error's line and
// column are those of a cell.
func ReadSheets(sheets []Sheet, opts Options) (*Reading, error) {
	if err := opts.check(); err != nil {
		return nil, exportedError(err)
	}
	selection, err := table.ReadSheets(tableSheets(sheets), opts.forBuilder(), opts.forTable())
	if err != nil {
		return nil, exportedError(err)
	}
	reading, err := finishTable(context.Background(), selection, opts)
	return reading, exportedError(err)
}

// finish completes the reading of any file but MathProg.
func finish(b *builder.Builder, opts Options) (*Reading, error) {
	if len(opts.Data)+len(opts.Set) > 0 {
		return nil, source.Errorf("data files and parameters are for a MathProg model, and this file is %s", b.Dialect)
	}
	if err := b.Finish(); err != nil {
		return nil, err
	}
	return readingOf(b), nil
}

func readingOf(b *builder.Builder) *Reading {
	file, rows, bounds := b.File, b.RowSpans, b.BoundSpans
	r := &Reading{
		Model: new(b.Model), Dialect: b.Describe(b.Dialect), Notes: exportedNotes(b.Notes),
		constraintOrigin: func(i int) Origin { return rows[i].Origin(file) },
		boundsOrigin:     func(j int) Origin { return bounds[j].Origin(file) },
	}
	if b.Editable {
		r.Text = b.Text
	}
	return r
}
