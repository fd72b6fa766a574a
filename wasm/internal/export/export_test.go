package export

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/wasm/internal/state"
)

var table = Table{
	Model: &model.Model{
		Objectives: []model.Objective{{Name: "@coût"}, {Name: `a,"b"`}},
		Variables:  []model.Variable{{Name: " =x"}, {Name: "_x0041_"}},
	},
	Points: []state.Point{{Objectives: []float64{-1.5, 1e15}, Solution: []byte(`{"_x0041_": 2}`)}},
}

func TestCSV(t *testing.T) {
	got, err := table.CSV()
	if want := "\ufeff'@coût,\"a,\"\"b\"\"\",' =x,_x0041_\n-1.5,1000000000000000,0,2\n"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestExcel(t *testing.T) {
	data, err := table.Excel()
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Points", excelize.Options{RawCellValue: true})
	want := [][]string{{"@coût", `a,"b"`, " =x", "_x0041_"}, {"-1.5", "1000000000000000", "0", "2"}}
	if err != nil || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q, %v; want %q", rows, err, want)
	}

	wide := Table{Model: &model.Model{Variables: make([]model.Variable, excelColumns+1)}}
	if _, err := wide.Excel(); err == nil {
		t.Error("a sheet that is too wide was written")
	}
}

// mixed has a lone point, a piece with an open end, and a candidate.
var mixed = Table{
	Model: &model.Model{
		Objectives: []model.Objective{{Name: "a"}, {Name: "b"}},
		Variables:  []model.Variable{{Name: "x['=A, B',-3]"}, {Name: "abs", Auxiliary: true}, {Name: "y"}},
	},
	Points: []state.Point{
		{Objectives: []float64{0, 0}, Solution: []byte(`{"y":4}`), Candidate: true},
		{Objectives: []float64{1, 9}, Solution: []byte(`{"x['=A, B',-3]":2}`)},
		{Objectives: []float64{2, 5}},
	},
	Pieces: []state.Piece{{ID: 1, Corners: []state.Point{{Objectives: []float64{2, 5}}, {Objectives: []float64{3, 4}, Open: true}}}},
}

func TestPiecesAndCandidatesAreKeptApart(t *testing.T) {
	for want, write := range map[string]func() ([]byte, error){
		"a,b,\"x['=A, B',-3]\",y,kind,piece\n1,9,2,0,point,\n2,5,0,0,corner,1\n3,4,0,0,open corner,1\n0,0,0,4,candidate,\n": mixed.CSV,
		"solution,a,b,kind,piece,variable,index 1,index 2,value\n1,1,9,point,,x,\"'=A, B\",-3,2\n4,0,0,candidate,,y,,,4\n":  mixed.LongCSV,
	} {
		if got, err := write(); err != nil || string(got) != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}

	var result run.Result
	data, _ := mixed.JSON()
	if err := json.Unmarshal(data, &result); err != nil || len(result.Points) != 2 || result.Candidates[0].Variables["y"] != 4 || !result.Pieces[0].Corners[1].Open {
		t.Errorf("the JSON is %s", data)
	}

	data, _ = mixed.Excel()
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][]string{
		"Points":     {"1", "9", "2", "0", "point"},
		"Candidates": {"0", "0", "0", "4", "candidate"},
		"By index":   {"1", "1", "9", "point", "", "x", "=A, B", "-3", "2"},
	} {
		if rows, err := book.GetRows(name); err != nil || !slices.Equal(rows[1], want) {
			t.Errorf("%s holds %q, %v", name, rows, err)
		}
	}
}
