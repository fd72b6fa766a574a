package mps

import (
	"strings"

	"paretoscope/engine/format/internal/source"
)

// A field is a word of an MPS line.
type field struct {
	text string
	at   int
}

// splitFree appends the words of a line that starts at an offset. A lone $
// starts a comment.
func splitFree(fields []field, line string, at int) []field {
	for {
		rest := strings.TrimLeftFunc(line, source.IsBlank)
		at += len(line) - len(rest)
		end := strings.IndexFunc(rest, source.IsBlank)
		if end < 0 {
			end = len(rest)
		}
		if end == 0 || rest[:end] == "$" {
			return fields
		}
		fields = append(fields, field{rest[:end], at})
		line, at = rest[end:], at+end
	}
}

// fixedColumns are the first and last columns of the six fields of fixed MPS.
var fixedColumns = [][2]int{{2, 3}, {5, 12}, {15, 22}, {25, 36}, {40, 47}, {50, 61}}

// splitFixed appends the fields that are not blank. Text between fields is a
// fault, and text from column 73 on is a card's sequence number.
func (r *reader) splitFixed(fields []field, line string, at int) ([]field, error) {
	const lastColumn = 72
	column, current, start := 0, 0, source.Nowhere
	for i, char := range strings.TrimRightFunc(line, source.IsBlank) {
		if column++; column > lastColumn {
			break
		}
		if current < len(fixedColumns) && column > fixedColumns[current][1] {
			current, start = current+1, source.Nowhere
		}
		switch {
		case source.IsBlank(char):
			continue
		case current == len(fixedColumns) || column < fixedColumns[current][0]:
			return nil, r.Errorf(at+i, "this lies between the fields of fixed MPS, which start in columns 2, 5, 15, 25, 40 and 50")
		case start == source.Nowhere && char == '$' && (current == 2 || current == 4):
			return fields, nil
		case start == source.Nowhere:
			start, fields = i, append(fields, field{at: at + i})
		}
		fields[len(fields)-1].text = line[start:min(len(line), i+len(string(char)))]
	}
	return fields, nil
}
