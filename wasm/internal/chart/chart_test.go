package chart

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/state"
)

// stateOf shows points of objectives that are maximised and minimised by turns.
func stateOf(t *testing.T, tab state.Tab, points ...[]float64) *state.State {
	t.Helper()
	p := len(points[0])
	s := &state.State{Run: &state.Run{}, View: state.NewView(p)}
	s.View.Tab = tab
	description := api.Run{Result: run.Result{Ideal: points[0]}}
	for k := range p {
		description.Objectives = append(description.Objectives, run.Objective{Name: fmt.Sprint("z", k), Sense: []model.Sense{model.Maximize, model.Minimize}[k%2]})
	}
	s.Run.Describe(description)
	var event api.Points
	for _, z := range points {
		event.Points = append(event.Points, run.Point{Objectives: z})
	}
	data, _ := json.Marshal(event)
	if err := s.Run.Apply(api.EventPoints, data); err != nil {
		t.Fatal(err)
	}
	s.Run.Steps = []run.Step{{Epsilon: make([]*float64, p), Objectives: points[0]}}
	s.Comparison = []*state.Run{s.Run, s.Run, {}}
	return s
}

var desktop = Pixel{800, 600}

func TestEveryChartDrawsOddFrontsAtAnySize(t *testing.T) {
	for _, points := range [][][]float64{
		{{0, 0}},
		{{1, 5, 5}, {2, 5, 4}},
		{{1e15, -1e-9, 0}, {1e15 + 1, 1e-9, 0.5}},
		{slices.Repeat([]float64{1}, 10), slices.Repeat([]float64{-3}, 10)},
	} {
		for _, tab := range state.Tabs(len(points[0])) {
			for _, size := range []Pixel{{1, 1}, {390, 300}, desktop} {
				s := stateOf(t, tab, points...)
				s.View.Focus, s.View.Pins, s.View.Ranking = points[0], points, state.ByWish
				s.View = New(s, size).Drag(s.View, Pixel{-50, -50}, Pixel{5000, 5000})
				picture, err := New(s, size).Picture() // JSON refuses a coordinate that is not finite
				data := slices.Concat(picture.Data...)
				if err != nil || len(data) == 0 || slices.ContainsFunc(data, func(x float64) bool { return math.IsNaN(x - x) }) {
					t.Errorf("%s of %v at %v: %v, %v", tab, points, size, err, data)
				}
			}
		}
	}
}

func TestAPointIsFoundWhereItIsDrawn(t *testing.T) {
	points := [][]float64{{0, 10, 3}, {40, 70, 1}, {100, 90, 8}}
	for _, tab := range []state.Tab{state.TabScatter, state.TabSpace, state.TabParallel} {
		c := New(stateOf(t, tab, points...), desktop)
		for _, point := range points {
			_, at := c.layout.reach(point, Pixel{X: 100})
			if got, _ := c.PointAt(at.moved(2, 2)); !slices.Equal(got, point) {
				t.Errorf("%s has %v at the place of %v", tab, got, point)
			}
		}
		if got, _ := c.PointAt(Pixel{}); got != nil {
			t.Errorf("%s has %v in its corner", tab, got)
		}
	}
}

func TestABrushSelectsWhatItCovers(t *testing.T) {
	points := [][]float64{{0, 0.1}, {4000, 0.7}, {10000, 0.9}}
	for _, tab := range []state.Tab{state.TabScatter, state.TabParallel} {
		s := stateOf(t, tab, points...)
		c := New(s, desktop)
		_, at := c.layout.reach(points[1], Pixel{X: desktop.X})
		view := c.Drag(s.View, at.moved(9, 9), at.moved(-9, -9))
		if got := state.Select(s.Run, view).Chosen; !slices.Equal(got, []bool{false, true, false}) || s.View.Filtered() {
			t.Errorf("%s selects %v by %v", tab, got, view.Ranges)
		}
		if text := state.Spell([]float64{view.Ranges[1].Low}); len(text) > len("0.123") {
			t.Errorf("%s brushes from %s, which is finer than a pixel", tab, text)
		}
	}
}

func TestBetterIsUpInParallel(t *testing.T) {
	p := newParallel(New(stateOf(t, state.TabParallel, []float64{1, 1}, []float64{2, 2}), desktop).scene)
	if p.at(0, 2).Y >= p.at(0, 1).Y || p.at(1, 1).Y >= p.at(1, 2).Y {
		t.Errorf("the lines run through %v and %v", p.trace([]float64{1, 1}), p.trace([]float64{2, 2}))
	}
}

func TestBadgesKeepClearOfEachOther(t *testing.T) {
	var points [][]float64
	for i := range state.MaxPins {
		points = append(points, []float64{500 + float64(i), 400 + float64(i)})
	}
	s := stateOf(t, state.TabScatter, append([][]float64{{0, 0}, {1000, 1000}}, points...)...)
	s.View.Pins, s.View.Ranking = points, state.ByWeights
	s.View.NamePin(points[3], "A longer name")
	c := New(s, desktop)
	canvas := newCanvas(c.scene)
	c.layout.draw(canvas)
	var badges []box
	for _, drawn := range canvas.shapes {
		if size, ok := drawn.Shape.(object); ok && drawn.Type == "rect" {
			b := box{drawn.X, drawn.Y, drawn.X + size["width"].(float64), drawn.Y + size["height"].(float64)}
			if slices.ContainsFunc(badges, b.overlaps) {
				t.Errorf("the badge at %v covers another", b)
			}
			badges = append(badges, b)
		}
	}
	if len(badges) != state.MaxPins+3 {
		t.Errorf("there are %d badges", len(badges))
	}
}

func TestMagnifyingKeepsThePlaceUnderThePointer(t *testing.T) {
	s := stateOf(t, state.TabScatter, []float64{0, 0}, []float64{40, 30}, []float64{41, 31}, []float64{100, 90})
	_, at := New(s, desktop).layout.reach([]float64{40, 30}, Pixel{})
	s.View = New(s, desktop).Magnify(8, at, Pixel{})
	_, same := New(s, desktop).layout.reach([]float64{40, 30}, Pixel{})
	_, next := New(s, desktop).layout.reach([]float64{41, 31}, Pixel{})
	if same.Distance(at) > 12 || next.Distance(same) < 50 { // longer ticks move the frame a little
		t.Errorf("%v moves to %v, beside %v", at, same, next)
	}
	if got := New(s, desktop).Magnify(0.01, at, Pixel{}).Window; got != nil {
		t.Errorf("shrinking leaves the window %v", got)
	}
	for range 80 {
		s.View = New(s, desktop).MagnifyStep(2)
	}
	if _, err := New(s, desktop).Picture(); err != nil || !s.View.Shown(0).Holds(41) {
		t.Errorf("the utmost window is %v: %v", s.View.Window, err)
	}
}
