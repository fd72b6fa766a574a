package format

import (
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
)

// Table says what may be chosen from a table with one candidate a row. The
// columns to maximize and minimize are Options.Objectives. Its fields are:
//
//   - Sheet, the worksheet to read; by default, the first that holds a table
//   - Names, the column that names the candidates; by default, the likeliest
//   - Limits, which bound the totals of columns
//   - Groups, which bound how many are taken from each group that a column forms
//   - Quantity, how many of each may be taken: a whole number, a column or AnyQuantity; by default 1
//   - Empty and Totals, which settle empty cells and rows that may be totals
type Table = table.Table

const (
	// AnyQuantity is the Table.Quantity that allows any whole number of each candidate.
	AnyQuantity = table.AnyQuantity
	// CountColumn stands for a column of ones, unless the table has one of that
	// name. Its total is the number of items taken.
	CountColumn = table.CountColumn
)

// EmptyCells says what an empty cell means.
type EmptyCells = table.EmptyCells

// What an empty cell may mean.
const (
	EmptyIsZero   = table.EmptyIsZero // in a column of groups, that the candidate is in none
	EmptySkipsRow = table.EmptySkipsRow
)

// TotalRows says what becomes of a row that may be a total.
type TotalRows = table.TotalRows

// What may become of such a row.
const (
	SkipTotals = table.SkipTotals
	KeepTotals = table.KeepTotals
)

// A Limit compares a Column's total, or a count of items, with a Value as a
// person writes it, such as "$500". Its Relation is "<=", ">=" or "=". In
// Table.Groups, the Column may be "Region:North", for one group alone.
type Limit = table.Limit

// ParseLimit reads a limit such as "cost<=500".
func ParseLimit(text string) (Limit, error) { return table.ParseLimit(text) }

// A Preview shows a table to the person who is to say what to do with it: its
// Sheet among all Sheets, its Columns, the one that Names the candidates, its
// first few Rows, and the Count of all.
type Preview = source.Preview

// A PreviewColumn is the Name of a column, and whether it is Numeric.
type PreviewColumn = source.PreviewColumn

// A Sheet is a worksheet's Name, and its Rows of cells from the first.
type Sheet = table.Sheet

// A Cell is the Text of a cell. Number says that the workbook stores a number,
// which Text spells as a program would; its Unit is "%", "date" or a currency if
// its format shows one. Uncalculated marks a formula without a saved result.
type Cell = table.Cell
