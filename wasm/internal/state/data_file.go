package state

import (
	"bytes"
	"encoding/csv"
	"path"
	"strings"
	"unicode/utf8"

	"paretoscope/engine/run"
)

// NewFile keeps a file as text, with an editor's line ends, if it is UTF-8.
func NewFile(name string, data []byte) run.File {
	if !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return run.File{Name: name, Bytes: data}
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	return run.File{Name: name, Text: strings.TrimPrefix(text, "\ufeff")}
}

// IsDataSection reports whether a file is named as MathProg's data files are.
func IsDataSection(name string) bool { return strings.EqualFold(path.Ext(name), ".dat") }

// IsTable reports whether a data file can be shown as a table.
func IsTable(f run.File) bool {
	extension := strings.ToLower(path.Ext(f.Name))
	return f.Bytes == nil && (extension == ".csv" || extension == ".tsv")
}

// TableRows returns the first rows of a CSV file, its header included, and
// whether more follow.
func TableRows(text string, most int) (rows [][]string, more bool) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	header, _, _ := strings.Cut(text, "\n")
	for _, separator := range ";\t" {
		if strings.Count(header, string(separator)) > strings.Count(header, string(reader.Comma)) {
			reader.Comma = separator
		}
	}
	for {
		row, err := reader.Read()
		if err != nil || len(rows) == most {
			return rows, err == nil
		}
		rows = append(rows, row)
	}
}
