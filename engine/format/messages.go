package format

import "paretoscope/engine/format/internal/source"

// An Error says where and why a file cannot be read. Lines and columns count
// characters from 1, and are 0 where the fault has no place.
type Error struct {
	Line, Column int
	Message      string
	// Question is set if an option would let the reading go on.
	Question *Question
	// File names the data file that holds the fault. It is "" for the model's own.
	File string
}

func (e *Error) Error() string {
	return (&source.Error{File: e.File, Line: e.Line, Column: e.Column, Message: e.Message}).Error()
}

// A Note warns of a likely mistake, or owns up to a guess. Its place counts as
// an Error's does.
type Note struct {
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
	File    string `json:"file,omitempty"`
}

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

// A Place is a File, Line and Column as in an Error, and a Length in
// characters. The zero value stands for no place. Its method Replace puts other
// text there.
type Place = source.Place

// An Origin is the Place where a constraint or a bound starts. Its Lower and
// Upper are the places of the numbers that are its limits, where they stand as
// such in the text.
type Origin = source.Origin

// A Parameter is the Name and Value of a scalar parameter, and the Place of that value.
type Parameter = source.Parameter
