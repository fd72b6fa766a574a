package mathprog

import (
	"bytes"
	"encoding/binary"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/format/internal/table"
)

// dBaseRows reads a dBASE III file, which MathProg calls xBASE: a header, a descriptor
// for each field, and records of fixed width. It reports false for anything else.
func dBaseRows(data []byte) (rows [][]table.Cell, ok bool) {
	const version, blockBytes, nameBytes, widthAt, endOfFields, deleted = 3, 32, 11, 16, '\r', '*'
	if len(data) < blockBytes || data[0] != version {
		return nil, false
	}
	records := int64(binary.LittleEndian.Uint32(data[4:]))
	start, recordBytes := int(binary.LittleEndian.Uint16(data[8:])), int(binary.LittleEndian.Uint16(data[10:]))
	if recordBytes == 0 || int64(start)+records*int64(recordBytes) > int64(len(data)) {
		return nil, false
	}
	var header []table.Cell
	var numeric []bool
	offsets := []int{1} // a record opens with its mark of deletion
	for at := blockBytes; at+blockBytes <= start && data[at] != endOfFields; at += blockBytes {
		name, _, _ := bytes.Cut(data[at:at+nameBytes], []byte{0})
		header, numeric = append(header, table.Cell{Text: string(name)}), append(numeric, data[at+nameBytes] == 'N')
		offsets = append(offsets, offsets[len(offsets)-1]+int(data[at+widthAt]))
	}
	if offsets[len(header)] > recordBytes || records*int64(len(header)+1) > source.MaxCells {
		return nil, false
	}
	rows = append(rows, header)
	for i := range int(records) {
		if record := data[start+i*recordBytes:]; record[0] != deleted {
			row := make([]table.Cell, len(header))
			for j := range row {
				text := strings.ToValidUTF8(strings.TrimSpace(string(record[offsets[j]:offsets[j+1]])), "?")
				row[j] = table.Cell{Text: text, Number: numeric[j] && numeral.IsPlain(text)}
			}
			rows = append(rows, row)
		}
	}
	return rows, true
}
