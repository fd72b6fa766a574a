package columns

import (
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func TestSplit(t *testing.T) {
	for name, want := range map[string][]string{
		"x[Leeds,3]":             {"x", "Leeds", "3"},
		"x['New York, NY','3']":  {"x", "New York, NY", "3"},
		"take['Bob''s [shop]']":  {"take", "Bob's [shop]"},
		"x['']":                  {"x", ""},
		"ship(a,-1.5)":           {"ship", "a", "-1.5"},
		"Solar farm (phase two)": {"Solar farm (phase two)"},
		"x[]":                    {"x[]"},
		"x['open]":               {"x['open]"},
		"[1]":                    {"[1]"},
		"x[":                     {"x["},
		"":                       {""},
	} {
		if family, labels := Split(name); !slices.Equal(append([]string{family}, labels...), want) {
			t.Errorf("%s is %q with %q", name, family, labels)
		}
	}
}

func TestAuxiliaryVariablesHaveNoColumn(t *testing.T) {
	m := &model.Model{Objectives: []model.Objective{{Name: "a"}}, Variables: []model.Variable{{Name: "abs", Auxiliary: true}, {Name: "x"}}}
	if names, row := Names(m), Row(m, []float64{1}, map[string]float64{"abs": 9, "x": 2}); !slices.Equal(names, []string{"a", "x"}) || !slices.Equal(row, []float64{1, 2}) {
		t.Errorf("the columns are %q, with %v", names, row)
	}
}

func TestACornerTakesTheSolutionOfItsPoint(t *testing.T) {
	records := Records(&run.Result{
		Points: []run.Point{{Objectives: []float64{1, 2}, Variables: map[string]float64{"x": 3}}},
		Pieces: []run.Piece{{ID: 4, Corners: []run.Corner{{Objectives: []float64{1, 2}}, {Objectives: []float64{2, 1}, Variables: map[string]float64{}, Open: true}}}},
	})
	if len(records) != 2 || records[0].Variables["x"] != 3 || !slices.Equal(records[1].KindCells(), []string{"open corner", "4"}) {
		t.Errorf("the records are %v", records)
	}
}
