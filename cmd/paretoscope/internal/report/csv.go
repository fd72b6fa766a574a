package report

import (
	"encoding/csv"
	"io"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/columns"
)

// CSV writes one point a row: its objectives, then every variable.
func CSV(w io.Writer, m *model.Model, result *run.Result) error {
	out := csv.NewWriter(w)
	cells := columns.CSVNames(m)
	if err := out.Write(cells); err != nil {
		return err
	}
	for _, p := range result.Points {
		for i, value := range columns.Row(m, p.Objectives, p.Variables) {
			cells[i] = number(value)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
