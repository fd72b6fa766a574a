package tablemodel_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/format/internal/tablemodel"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func TestTheModelReadsBackWhateverTheHeadingsAndLabels(t *testing.T) {
	cost := tablemodel.Column{Name: "Cost (€)", Numbers: []float64{1.234, 20, 30, 40}}
	region := tablemodel.Column{Name: "in", Labels: []string{"O'Hare; 1", "", "O'Hare; 1", "02"}}
	text, data := tablemodel.Write(tablemodel.Choice{
		Names: tablemodel.Column{Name: "Project; name", Labels: []string{`a, "b"`, "007", "7", "'; end;"}},
		Objectives: []tablemodel.Objective{
			{Column: cost, Sense: model.Minimize},
			{Column: tablemodel.Column{Name: "2030", Numbers: []float64{4, 3, 2, 1}}, Sense: model.Maximize},
			{Column: tablemodel.Column{Name: "take"}, Sense: model.Maximize},
		},
		Limits: []tablemodel.Limit{{Column: cost, Relation: "<=", Value: 50}},
		Groups: []tablemodel.Limit{{Column: region, Relation: "<=", Value: 1}, {Column: region, Only: "02", Relation: ">=", Value: 1}},
		Most:   3,
	})
	if lines := strings.Split(text, "\n"); lines[2] != "param max_Cost := 50;" {
		t.Errorf("the limit is not at the top of\n%s", text)
	}
	reading, err := format.Read([]byte(text), format.Options{Data: run.Files{data}, Set: run.Parameters{"max_Cost": "60"}})
	if err != nil || reading.Notes != nil {
		t.Fatalf("%v, %v\n%s\n%s", err, reading, text, data.Text)
	}
	var labels []string
	for _, v := range reading.Model.Variables {
		_, label := format.SplitName(v.Name)
		if labels = append(labels, label...); v.Lower != 0 || v.Upper != 3 || !v.Integer {
			t.Errorf("the variable is %+v", v)
		}
	}
	if want := []string{`a, "b"`, "Project; name 007", "7", "'; end;"}; !slices.Equal(labels, want) {
		t.Errorf("the candidates are %q, want %q", labels, want)
	}
	terms := func(coefficients ...float64) (terms []model.Term) {
		for j, c := range coefficients {
			if c != 0 {
				terms = append(terms, model.Term{Variable: j, Coefficient: c})
			}
		}
		return terms
	}
	inf := math.Inf(1)
	want := model.Model{
		Variables: reading.Model.Variables,
		Objectives: []model.Objective{
			{Name: "Cost", Sense: model.Minimize, Terms: terms(1.234, 20, 30, 40)},
			{Name: "column_2030", Sense: model.Maximize, Terms: terms(4, 3, 2, 1)},
			{Name: "take_2", Sense: model.Maximize, Terms: terms(1, 1, 1, 1)},
		},
		Constraints: []model.Constraint{
			{Name: "Cost_limit", Terms: terms(1.234, 20, 30, 40), Lower: -inf, Upper: 60},
			{Name: "in_limit['O''Hare; 1']", Terms: terms(1, 0, 1), Lower: -inf, Upper: 1},
			{Name: "in_limit['in 02']", Terms: terms(0, 0, 0, 1), Lower: -inf, Upper: 1},
			{Name: "in_02_limit", Terms: terms(0, 0, 0, 1), Lower: 1, Upper: inf},
		},
	}
	if !reflect.DeepEqual(*reading.Model, want) {
		t.Errorf("the model is\n%+v, want\n%+v", *reading.Model, want)
	}
}
