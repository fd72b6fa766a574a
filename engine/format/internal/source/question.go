package source

import "paretoscope/engine/model"

// Question is format.Question, where its fields are described.
type Question struct {
	Topic      Topic
	Objectives []Objective
	Rows       []string
	Variables  []string
	Table      *Preview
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

// Preview is format.Preview, where its fields are described.
type Preview struct {
	Sheet   string
	Sheets  []string
	Columns []PreviewColumn
	Names   string
	Rows    [][]string
	Count   int
}

// PreviewColumn is format.PreviewColumn, where its fields are described.
type PreviewColumn struct {
	Name    string
	Numeric bool
}
