package format

import (
	"golang.org/x/text/encoding"

	"paretoscope/engine/format/internal/builder"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// MaxBytes is the most that a file may hold, both packed and unpacked.
const MaxBytes = source.MaxBytes

// MaxCells is the most cells that a table, or all sheets of a workbook, may have.
const MaxCells = source.MaxCells

// Options settle what a file leaves open. The zero value suits most models.
type Options struct {
	// Objectives names rows or variables of a model as further objectives, or
	// the columns of a table that are its objectives.
	Objectives []Objective
	// Encoding decodes text that has no byte-order mark. If it is nil, such
	// text is UTF-8, UTF-16 or, failing those, Windows-1252.
	Encoding encoding.Encoding
	// Decimal says whether 1,234 is about one or over a thousand.
	Decimal DecimalMark
	// Table says what to choose from a table of candidates.
	Table Table
	// ShortModel asks for a table's Reading.Text to be a short MathProg model,
	// with its limits as parameters, which reads the table in Reading.Data.
	ShortModel bool
	// MaxBytes lowers the limit on a file's size, both packed and unpacked.
	MaxBytes int

	// Data holds the data sections of a MathProg model, and the tables that it
	// reads by name. The model can read no other file.
	Data run.Files
	// Set gives scalar parameters of a MathProg model other values.
	Set run.Parameters
	// Workbook opens an Excel workbook among Data. The package workbook sets it.
	Workbook func(data []byte) ([]Sheet, error)
}

// ByteLimit returns the most that a file may hold under these options.
func (o Options) ByteLimit() int {
	if o.MaxBytes > 0 {
		return min(o.MaxBytes, MaxBytes)
	}
	return MaxBytes
}

func (o Options) check() error {
	for _, objective := range o.Objectives {
		if objective.Sense != model.Maximize && objective.Sense != model.Minimize {
			return source.Errorf("the sense of %s is %s; use max or min", source.Show(objective.Name), source.Show(string(objective.Sense)))
		}
	}
	switch {
	case len(o.Objectives) > model.MaxObjectives:
		return source.Errorf("%d objectives are more than the limit of %d", len(o.Objectives), model.MaxObjectives)
	case o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma:
		return source.Errorf("the decimal mark is point or comma, not %s", source.Show(string(o.Decimal)))
	}
	return table.Check(o.forTable())
}

// checkForModel refuses the options that only a table could follow.
func (o Options) checkForModel(b *builder.Builder) error {
	if table.DescribesChoice(o.forTable()) {
		return source.Errorf("limits, groups and quantities are for a table of candidates, and this file is a model (%s); write them as constraints", b.Dialect)
	}
	return nil
}

// An Objective names a row, a variable or a column, and which way it is better.
type Objective struct {
	Name  string      `json:"name"`
	Sense model.Sense `json:"sense"`
}

// A DecimalMark is the character between a number's whole part and its fraction.
type DecimalMark string

// The decimal marks. The zero value leaves it to the file.
const (
	DecimalPoint DecimalMark = "point" // 1,234.5
	DecimalComma DecimalMark = "comma" // 1.234,5
)
