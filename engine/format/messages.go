package format

import "paretoscope/engine/format/internal/source"

// An Error says where and why a file cannot be read. Its Line and Column count
// characters from 1, and are 0 where the fault has no place. File names a data
// file, or is "" for the model's own. Question is set if an option would let
// the reading go on.
type Error = source.Error

// A Note has a Message that warns of a likely mistake, or owns up to a guess.
// Its File, Line and Column count as an Error's do.
type Note = source.Note

// A Question is what the owner of a file must say before it can be read. With
// the Topic AskObjectives come the model's Objectives, and the Rows and
// Variables that could join them. With AskTable comes a preview, in Table.
type Question = source.Question

// A Topic names the option that answers a Question.
type Topic = source.Topic

// The topics.
const (
	AskObjectives = source.AskObjectives // Options.Objectives, for a model
	AskTable      = source.AskTable      // Options.Objectives and Options.Table, for a table
	AskDecimal    = source.AskDecimal    // Options.Decimal
	AskEmpty      = source.AskEmpty      // Table.Empty
	AskTotals     = source.AskTotals     // Table.Totals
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
