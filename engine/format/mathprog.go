package format

import (
	"cmp"
	"context"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/lp"
	"paretoscope/engine/format/internal/mathprog"
	"paretoscope/engine/format/internal/mof"
	"paretoscope/engine/format/internal/mps"
	"paretoscope/engine/format/internal/source"
)

// IsMathProg reports whether Read would take text for MathProg. It expands
// nothing, so its time is in proportion to the text, which that of Read is not
// for such a model.
func IsMathProg(text string) bool {
	return !lp.Detect(text) && !mof.Detect(text) && !mps.Detect(text) && mathprog.Detect(text)
}

// MathProgNames returns the names that a MathProg model declares, in order.
// It expands nothing, and the text may have errors.
func MathProgNames(text string) []string { return mathprog.Names(text) }

// SplitName takes apart the name of an indexed variable, row or objective:
// x['New York',3] gives x and the labels New York and 3. Any other name has no labels.
func SplitName(name string) (base string, labels []string) { return mathprog.SplitName(name) }

// FixVariable returns a MathProg model with one more constraint, named forced_1 or
// the like, which holds the variable of this name at a value.
func FixVariable(text, name string, value float64) string { return mathprog.Fix(text, name, value) }

func readMathProg(ctx context.Context, b *builder.Builder, opts Options) (*Reading, error) {
	b.Dialect = "MathProg"
	b.Editable = len(opts.Objectives) == 0 && opts.Decimal == ""
	if err := opts.checkForModel(b); err != nil {
		return nil, err
	}
	parameters, err := mathprog.Read(ctx, b, mathprog.Input{
		Files: opts.Data, Set: opts.Set, Workbook: opts.forWorkbooks(),
		Decode: func(data []byte) (*source.File, error) { return source.Decode(data, opts.Encoding, opts.ByteLimit()) },
	})
	if err != nil {
		return nil, err
	}
	b.Logic.Cancelled = func() bool { return ctx.Err() != nil }
	if err := b.Finish(); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	reading := readingOf(b)
	reading.Parameters = parameters
	return reading, nil
}
