package format

import "paretoscope/engine/format/internal/table"

// Table says what may be chosen from a table with one candidate a row. The
// columns to maximize and minimize are Options.Objectives.
type Table struct {
	// Sheet is the worksheet to read; by default, the first that holds a table.
	Sheet string `json:"sheet,omitempty"`
	// Names is the column that names the candidates; by default, the likeliest.
	Names string `json:"names,omitempty"`
	// Limits bound the totals of columns.
	Limits []Limit `json:"limits,omitempty"`
	// Groups bound how many are taken from each group that a column forms.
	Groups []Limit `json:"groups,omitempty"`
	// Quantity is how many of each candidate may be taken: a whole number, a
	// column, or AnyQuantity. By default it is 1.
	Quantity string `json:"quantity,omitempty"`
	// Empty settles an empty cell in a used column.
	Empty EmptyCells `json:"empty,omitempty"`
	// Totals settles a row that may be a total or a candidate.
	Totals TotalRows `json:"totals,omitempty"`
}

const (
	// AnyQuantity is the Table.Quantity that allows any whole number of each candidate.
	AnyQuantity = "any"
	// CountColumn stands for a column of ones, unless the table has one of that
	// name. Its total is the number of items taken.
	CountColumn = "count"
)

// EmptyCells says what an empty cell means.
type EmptyCells string

// What an empty cell may mean.
const (
	EmptyIsZero   EmptyCells = "zero" // in a column of groups, that the candidate is in none
	EmptySkipsRow EmptyCells = "skip"
)

// TotalRows says what becomes of a row that may be a total.
type TotalRows string

// What may become of such a row.
const (
	SkipTotals TotalRows = "skip"
	KeepTotals TotalRows = "keep"
)

// A Limit compares a column's total, or a count of items, with a value.
type Limit struct {
	// Column is a column's name. In Table.Groups it may be "Region:North", for one group alone.
	Column   string `json:"column"`
	Relation string `json:"relation"` // "<=", ">=" or "="
	Value    string `json:"value"`    // as a person writes it: "1,200.50", "$500" or "30%"
}

// ParseLimit reads a limit such as "cost<=500".
func ParseLimit(text string) (Limit, error) {
	limit, err := table.ParseLimit(text)
	return Limit(limit), err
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

// A Sheet is a worksheet's cells, by row and column from its first.
type Sheet struct {
	Name string   `json:"name"`
	Rows [][]Cell `json:"rows"`
}

// A Cell is a cell of a Sheet.
type Cell struct {
	Text string `json:"text"`
	// Number says that the workbook stores a number, which Text spells as a
	// program would. It leaves no doubt about 1.234.
	Number bool `json:"number,omitempty"`
	// Unit is what a stored number's format makes of it: "%", "date" or a currency.
	Unit string `json:"unit,omitempty"`
	// Uncalculated says that Text is a formula whose result was never saved.
	Uncalculated bool `json:"uncalculated,omitempty"`
}
