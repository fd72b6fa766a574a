package program

import (
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
)

func compile(t *testing.T, text string) *Program {
	t.Helper()
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Compile(reading.Model)
}

func TestObjectivesBecomeWholeAndMaximised(t *testing.T) {
	p := compile(t, "max a: 0.07 x + 0.105 y + 0.1\nmin b: 30 x - 45 y\ns.t.\n0.1 x + 0.2 y <= 0.35\ninteger x y")
	if a, b := p.Problem.Objectives[0].Values, p.Problem.Objectives[1].Values; !slices.Equal(a, []float64{2, 3}) || !slices.Equal(b, []float64{-2, 3}) {
		t.Errorf("objectives %v and %v", a, b)
	}
	if row := p.Problem.Rows[0]; !row.Whole || !slices.Equal(row.Values, []float64{1, 2}) || row.Upper != 3 {
		t.Errorf("row %+v", row)
	}
	a, b := &p.Scales[0], &p.Scales[1]
	got := []float64{a.User(5), a.AtLeast(0.275), a.AtLeast(0.276), a.AtMost(0.274), b.User(1), b.AtLeast(20), b.Distance(45)}
	if want := []float64{0.275, 5, 6, 4, -15, -1, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCheck(t *testing.T) {
	p := CompileWith(compile(t, `max a: x
max b: y
s.t.
  tight: 0.1 x + 0.2 y <= 0.3
  fine: 0.10000000000001 z + 0.2 w <= 0.3
  link: flow - 1000000 x <= 0
bounds
  flow <= 5
binary x y z w`).Model, Options{Literal: true}).Unreduced()
	order := func(values map[string]float64) []float64 {
		x := make([]float64, len(p.Model.Variables))
		for j, v := range p.Model.Variables {
			x[j] = values[v.Name]
		}
		return x
	}
	for want, values := range map[string]map[string]float64{
		"":              {"x": 0.9999999, "y": 1, "flow": 5.0000001},
		"link":          {"x": 1e-7, "flow": 0.1}, // within a solver's tolerance until x is rounded
		"fine":          {"z": 1, "w": 1},         // over by 1e-14
		"y = 2 is out":  {"y": 2},
		"flow = 6 is o": {"x": 1, "flow": 6},
	} {
		z, err := p.Check(order(values))
		if want == "" && (err != nil || !slices.Equal(z, []float64{1, 1})) || want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%v: got %v and %v, want %q", values, z, err, want)
		}
	}
}
