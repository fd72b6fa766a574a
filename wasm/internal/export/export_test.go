package export

import (
	"bytes"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/model"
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
