package api

import (
	"paretoscope/engine/format"
	"paretoscope/engine/run"
)

// Import is the body of POST /api/v1/import: a file, and the answers so far to
// what it leaves open.
type Import struct {
	File       []byte             `json:"file"`
	Objectives []format.Objective `json:"objectives,omitempty"`
	Encoding   string             `json:"encoding,omitempty"`
	Decimal    format.DecimalMark `json:"decimal,omitempty"`
	Table      format.Table       `json:"table,omitzero"`
	// Short asks, of a table, for a short MathProg model and the data that it reads.
	Short bool `json:"short,omitempty"`
	// As is empty, or AsSheets.
	As string `json:"as,omitempty"`
	// Data and Set go with a MathProg model, as in a run's options.
	Data run.Files      `json:"data,omitempty"`
	Set  run.Parameters `json:"set,omitempty"`
}

// AsSheets asks for the cells of a workbook, in Imported.Sheets, and for no model.
// The page needs them of a model's data, and has no room for a reader of workbooks.
const AsSheets = "sheets"

// Imported answers POST /api/v1/import with a model, or else with a question.
type Imported struct {
	Model    string         `json:"model,omitempty"` // in the model language, or MathProg
	Data     run.Files      `json:"data,omitempty"`  // the files that a short model reads
	Sheets   []format.Sheet `json:"sheets,omitempty"`
	Dialect  string         `json:"dialect,omitempty"`
	Notes    []format.Note  `json:"notes,omitempty"`
	Question *Question      `json:"question,omitempty"`
}

// A Question says where and why a reading stopped, and what would let it go on.
type Question struct {
	Error
	format.Question
}
