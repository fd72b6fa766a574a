// Package export writes a selection of points, with their variables, as a file.
package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"strings"
	"unicode"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/columns"
	"paretoscope/wasm/internal/state"
)

// A Table holds points of a model, candidates among them, and pieces.
type Table struct {
	Model  *model.Model
	Points []state.Point
	Pieces []state.Piece
}

// CSV has a column for each objective, then for each variable. If there are pieces
// or candidates, two more say what each row is.
func (t Table) CSV() ([]byte, error) { return wide(t.Model, t.records()).csv() }

// LongCSV has a row for each variable of each solution that is not zero, with a
// column for each index.
func (t Table) LongCSV() ([]byte, error) {
	return t.long(columns.Variables(t.Model), t.records()).csv()
}

func (s sheet) csv() ([]byte, error) {
	var file bytes.Buffer
	w := csv.NewWriter(&file)
	for row := range s {
		fields := make([]string, len(row))
		for i, c := range row {
			if fields[i] = c.text; !c.number {
				fields[i] = columns.CSVText(c.text)
			}
		}
		if err := w.Write(fields); err != nil {
			return nil, err
		}
	}
	w.Flush()
	if bytes.ContainsFunc(file.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte("\ufeff"), file.Bytes()...), w.Error() // or Excel takes it for a legacy code page
	}
	return file.Bytes(), w.Error()
}

func (t Table) records() []columns.Record { return columns.Records(t.result()) }

func (t Table) result() *run.Result {
	result := &run.Result{Objectives: run.ObjectivesOf(t.Model), Points: []run.Point{}}
	for _, p := range t.Points {
		list := &result.Points
		if p.Candidate {
			list = &result.Candidates
		}
		*list = append(*list, run.Point{Objectives: p.Objectives, Variables: p.Variables()})
	}
	for _, piece := range t.Pieces {
		written := run.Piece{ID: piece.ID}
		for _, c := range piece.Corners {
			written.Corners = append(written.Corners, run.Corner{Objectives: c.Objectives, Variables: c.Variables(), Open: c.Open})
		}
		result.Pieces = append(result.Pieces, written)
	}
	return result
}

// JSON has the objectives, points, pieces and candidates of the command line's JSON.
func (t Table) JSON() ([]byte, error) {
	result := t.result()
	var file bytes.Buffer
	encoder := json.NewEncoder(&file)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(struct {
		Objectives []run.Objective `json:"objectives"`
		Points     []run.Point     `json:"points"`
		Pieces     []run.Piece     `json:"pieces,omitempty"`
		Candidates []run.Point     `json:"candidates,omitempty"`
	}{result.Objectives, result.Points, result.Pieces, result.Candidates})
	return file.Bytes(), err
}

// FileName makes the stem of a file's name from a title.
func FileName(title string) string {
	title = strings.ReplaceAll(strings.ToLower(title), "'", "")
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		return "front"
	}
	return strings.Join(words, "-")
}
