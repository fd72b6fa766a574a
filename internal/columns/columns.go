// Package columns lays points out as a table, alike for the command line and the
// page: a column for each objective, then one for each variable.
package columns

import (
	"strings"

	"paretoscope/engine/model"
)

// Names returns the table's header.
func Names(m *model.Model) []string {
	var names []string
	for _, o := range m.Objectives {
		names = append(names, o.Name)
	}
	for _, v := range Variables(m) {
		names = append(names, v.Name)
	}
	return names
}

// CSVNames is Names for CSV; see CSVText.
func CSVNames(m *model.Model) []string {
	names := Names(m)
	for i, name := range names {
		names[i] = CSVText(name)
	}
	return names
}

// CSVText is for CSV, which cannot mark a cell as text. What a spreadsheet would
// run, such as =1+1, gets an apostrophe in front, which is how spreadsheets
// themselves mark text.
func CSVText(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// Row returns a point's values. A variable that the point does not name is 0.
func Row(m *model.Model, objectives []float64, variables map[string]float64) []float64 {
	row := append(make([]float64, 0, len(objectives)+len(m.Variables)), objectives...)
	for _, v := range m.Variables {
		if !v.Auxiliary {
			row = append(row, variables[v.Name])
		}
	}
	return row
}
