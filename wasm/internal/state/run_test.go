package state

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

var gainAndCost = []run.Objective{{Name: "gain", Sense: model.Maximize}, {Name: "cost", Sense: model.Minimize}}

func runOf(t *testing.T, objectives []run.Objective, points ...[]float64) *Run {
	t.Helper()
	r := &Run{}
	r.Describe(api.Run{Result: run.Result{Status: run.Complete, Objectives: objectives}})
	var event api.Points
	for _, z := range points {
		event.Points = append(event.Points, run.Point{Objectives: z})
	}
	apply(t, r, api.EventPoints, event)
	return r
}

func apply(t *testing.T, r *Run, name string, event any) {
	t.Helper()
	data, err := json.Marshal(event)
	if err == nil {
		err = r.Apply(name, data)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func objectivesOf(points []Point) (values [][]float64) {
	for _, p := range points {
		values = append(values, p.Objectives)
	}
	return values
}

func equal(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }

func TestAStreamThatStartsAgainDoublesNoPoint(t *testing.T) {
	r := runOf(t, gainAndCost, []float64{0, 0}, []float64{9, 9})
	apply(t, r, api.EventPoints, api.Points{Points: []run.Point{{Objectives: []float64{math.Copysign(0, -1), 0}}, {Objectives: []float64{5, 3}}}})
	apply(t, r, api.EventWithdrawn, api.Withdrawn{Objectives: [][]float64{{9, 9}}})
	if got := objectivesOf(r.Front.Points); !equal(got, [][]float64{{0, 0}, {5, 3}}) || r.Front.Extent[0] != (Interval{0, 5}) {
		t.Errorf("the front is %v, over %v", got, r.Front.Extent)
	}
	if r.Settled() {
		t.Error("the run is settled before its last event")
	}
	if err := r.Apply(api.EventPoints, []byte(`{"points": [`)); err == nil {
		t.Error("a broken event was taken")
	}
}

func TestMeasures(t *testing.T) {
	whole := runOf(t, gainAndCost, []float64{0, 0}, []float64{6, 2}, []float64{10, 10})
	part := runOf(t, gainAndCost, []float64{6, 2})
	part.Status = run.Representation

	// The box runs from (-1, 11) to (10, 0).
	m := ReadAnswer(NewSurvey(whole, nil).Answer()).Inform(whole)
	if *m.Uniformity != 6 || *m.Coverage != 0 || m.Estimated || math.Abs(m.Hypervolume-(1*11+6*9+4*1)/121.0) > 1e-12 {
		t.Errorf("the whole front measures %+v", m)
	}
	m = ReadAnswer(NewSurvey(part, whole).Answer())
	if m.Uniformity != nil || *m.Coverage != 8 || math.Abs(m.Hypervolume-7*9/121.0) > 1e-12 {
		t.Errorf("one of its points measures %+v", m)
	}
	m = ReadAnswer(NewSurvey(part, part).Answer()).Inform(part)
	if m.Coverage != nil || m.Hypervolume != 1 {
		t.Errorf("without the whole front, it measures %+v", m)
	}
}

func TestUsages(t *testing.T) {
	m := Read("max a: x\nmax b: y\nst\n tenths: 0.1 x + 0.2 y <= 0.3\n large: 1000000000 x <= 1000000001\n 0 <= x - y <= 4\n x + y = 2\nint x y").Model
	want := []Usage{
		{"tenths", 0, 0.3, 0.3, "≤", true}, {"large", 1, 1e9, 1e9 + 1, "≤", false},
		{"constraint 3", 2, 0, 0, "≥", true}, {"constraint 4", 3, 2, 2, "=", true},
	}
	if got := Usages(m, map[string]float64{"x": 1, "y": 1}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
