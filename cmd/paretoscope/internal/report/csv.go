package report

import (
	"encoding/csv"
	"io"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/columns"
)

// CSV writes one solution a row: its objectives, then every variable. If there are
// pieces or candidates, two more columns say what each row is.
func CSV(w io.Writer, m *model.Model, result *run.Result) error {
	out, records := csv.NewWriter(w), columns.Records(result)
	kinds := columns.KindNames(records)
	cells := append(columns.CSVNames(m), kinds...)
	if err := out.Write(cells); err != nil {
		return err
	}
	for _, r := range records {
		for i, value := range columns.Row(m, r.Objectives, r.Variables) {
			cells[i] = number(value)
		}
		copy(cells[len(cells)-len(kinds):], r.KindCells())
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
