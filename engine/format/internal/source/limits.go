package source

// MaxBytes is the most that a file may hold, both packed and unpacked.
const MaxBytes = 128 << 20

// MaxCells is the most cells that a table, or all sheets of a workbook, may have.
const MaxCells = 5_000_000

// The other limits lie far above any model whose front could be found. They
// keep the time and memory of reading in proportion to the size of the file.
const (
	MaxVariables = 2_000_000
	MaxRows      = 2_000_000
	MaxNonzeros  = 10_000_000
	MaxColumns   = 16_384 // as in Excel
	MaxLimits    = 100    // on the totals and groups of a table
	MaxNameBytes = 1000
	MaxNesting   = 32  // of brackets and of JSON
	MaxDigits    = 100 // characters in a number
	MaxExponent  = 308 // where float64 ends
	MaxNotes     = 20
)
