package columns

import (
	"slices"
	"testing"

	"paretoscope/engine/model"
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
