// Package mathprog expands a model in GNU MathProg, the open subset of AMPL, into
// rows and columns. It follows the language's reference manual, and adds the
// constructs of the package logic and some of AMPL's spellings.
//
// One pass over the model compiles each expression to a closure. The data are read
// next, and then the statements run in order. Members of sets, parameters and variables
// come into being when they are first needed. An error leaves the closures by a
// panic that [Read] recovers, as in the standard library's parsers.
package mathprog

import (
	"context"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/run"
)

// Input is all that a model may read besides its own text.
type Input struct {
	// Files are data sections, and tables that the model reads by name.
	Files run.Files
	// Set overrides scalar parameters.
	Set run.Parameters
	// Decode turns a file's bytes into text.
	Decode func(data []byte) (*source.File, error)
	// Workbook opens an Excel workbook. It may be nil.
	Workbook func(data []byte) ([]table.Sheet, error)
}

// Read expands the text of b into it, and returns the scalar parameters that are
// given rather than computed. Its error is a *source.Error, or that of the context.
func Read(ctx context.Context, b *builder.Builder, in Input) (parameters []source.Parameter, err error) {
	defer func() {
		if r := recover(); r != nil {
			f, ours := r.(failure)
			if !ours {
				panic(r)
			}
			parameters, err = nil, f.err
		}
	}()
	m := newMachine(ctx, b)
	p := newParser(m)
	p.model()
	p.load(in)
	for _, statement := range p.statements {
		statement()
	}
	m.assemble(p.declared)
	return p.scalars(), nil
}

// scalars lists the parameters that a person might set.
func (p *parser) scalars() (list []source.Parameter) {
	for _, named := range p.declared {
		if scalar, ok := named.(*parameter); ok && scalar.dimension() == 0 {
			if value, known := scalar.givenValue(p.m); known {
				list = append(list, source.Parameter{Name: scalar.name, Value: value, Place: scalar.valueFile.PlaceOf(scalar.valueSpan)})
			}
		}
	}
	return list
}
