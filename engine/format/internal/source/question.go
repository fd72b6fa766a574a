package source

import "paretoscope/engine/model"

// A Question is what the owner of a file must say before it can be read.
type Question struct {
	Topic Topic `json:"topic"`
	// Objectives are those that the model has, and Rows and Variables what
	// could become further ones. They come with AskObjectives.
	Objectives []Objective `json:"objectives,omitempty"`
	Rows       []string    `json:"rows,omitempty"`
	Variables  []string    `json:"variables,omitempty"`
	// Table comes with AskTable.
	Table *Preview `json:"table,omitempty"`
}

// A Topic names the option that answers a Question.
type Topic string

// The topics.
const (
	AskObjectives Topic = "objectives" // Options.Objectives, for a model
	AskTable      Topic = "table"      // Options.Objectives and Options.Table, for a table
	AskDecimal    Topic = "decimal"    // Options.Decimal
	AskEmpty      Topic = "empty"      // Table.Empty
	AskTotals     Topic = "totals"     // Table.Totals
)

// An Objective names a row, a variable or a column, and which way it is better.
type Objective struct {
	Name  string      `json:"name"`
	Sense model.Sense `json:"sense"`
}

// A Preview shows a table to the person who is to say what to do with it.
type Preview struct {
	Sheet   string          `json:"sheet,omitempty"`
	Sheets  []string        `json:"sheets,omitempty"` // all that hold a table
	Columns []PreviewColumn `json:"columns"`
	Names   string          `json:"names,omitempty"` // the column that seems to name the candidates
	Rows    [][]string      `json:"rows"`            // the first few
	Count   int             `json:"count"`           // of the rows that seem to be candidates
}

// A PreviewColumn is a column of a Preview.
type PreviewColumn struct {
	Name    string `json:"name"`
	Numeric bool   `json:"numeric,omitempty"`
}
