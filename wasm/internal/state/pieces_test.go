package state

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

type values = map[string]float64

// plants has two pieces. Without the plant, gain runs from 0 to 6, by a bend at
// 4. With it, it runs from 6 to 10, from an open end.
func plants(t *testing.T) *Run {
	t.Helper()
	r := runOf(t, gainAndCost)
	r.Reading = new(Read("max gain: x\nmin cost: y + 3 plant\nst\n x <= 10\nbin plant"))
	apply(t, r, api.EventPieces, api.Pieces{Pieces: []run.Piece{
		{ID: 1, Corners: []run.Corner{{Objectives: []float64{0, 0}}, {Objectives: []float64{4, 2}}, {Objectives: []float64{6, 5}}}},
		{ID: 2, Corners: []run.Corner{{Objectives: []float64{10, 10}}, {Objectives: []float64{6, 8}, Variables: values{"x": 6, "y": 5, "plant": 1}, Open: true}}},
	}})
	if len(r.Front.Pieces()) > 0 {
		t.Error("a piece is shown before its solutions have come")
	}
	apply(t, r, api.EventPoints, api.Points{Points: []run.Point{
		{Objectives: []float64{0, 0}, Variables: values{}}, {Objectives: []float64{4, 2}, Variables: values{"x": 4, "y": 2}},
		{Objectives: []float64{6, 5}, Variables: values{"x": 6, "y": 5}}, {Objectives: []float64{10, 10}, Variables: values{"x": 10, "y": 7, "plant": 1}},
	}})
	apply(t, r, api.EventDone, api.Done{Status: run.Complete})
	return r
}

// triangle is the face a + 2 b + 4 c = 8 of three objectives that are also its variables.
func triangle(t *testing.T) *Run {
	t.Helper()
	r := runOf(t, slices.Repeat([]run.Objective{{Sense: model.Maximize}}, 3))
	face := run.Piece{ID: 1}
	for _, z := range [][]float64{{8, 0, 0}, {0, 4, 0}, {0, 0, 2}} {
		face.Corners = append(face.Corners, run.Corner{Objectives: z})
		apply(t, r, api.EventPoints, api.Points{Points: []run.Point{{Objectives: z, Variables: values{"a": z[0], "b": z[1], "c": z[2]}}}})
	}
	apply(t, r, api.EventPieces, api.Pieces{Pieces: []run.Piece{face}})
	return r
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-5 }

func TestASolutionIsFoundAnywhereOnAPiece(t *testing.T) {
	for _, c := range []struct {
		of   *Run
		at   []float64
		want values // nil if the point is not on the front
	}{
		{plants(t), []float64{1, 0.5}, values{"x": 1, "y": 0.5}},
		{plants(t), []float64{8, 9}, values{"x": 8, "y": 6, "plant": 1}},
		{plants(t), []float64{6, 8}, nil},
		{plants(t), []float64{1, 0.501}, nil},
		{plants(t), []float64{6, 6}, nil},
		{triangle(t), []float64{2, 1, 1}, values{"a": 2, "b": 1, "c": 1}},
		{triangle(t), []float64{4, 2, 0}, values{"a": 4, "b": 2}},
		{triangle(t), []float64{2, 1, 0.99}, nil},
		{triangle(t), []float64{10, -1, 0}, nil},
	} {
		p, found := c.of.Front.Find(c.at)
		if found != (c.want != nil) || found && !maps.EqualFunc(p.Variables(), c.want, near) {
			t.Errorf("at %v there is %v (%v), want %v", c.at, p.Variables(), found, c.want)
		}
	}
}

func TestASelectionCutsPieces(t *testing.T) {
	v := NewView(2)
	v.SetRange(0, Interval{2, 9})
	if got := objectivesOf(Select(plants(t), v).Rows()); !equal(got, [][]float64{{2, 1}, {4, 2}, {6, 5}, {9, 9.5}}) {
		t.Errorf("the rows are %v", got)
	}
	v.SetFilter("plant", Interval{})
	v.SetFilter("y", Interval{0, 3.5})
	if pieces := Select(plants(t), v).Pieces(); len(pieces) != 1 || !equal(objectivesOf(pieces[0].Corners), [][]float64{{2, 1}, {4, 2}, {5, 3.5}}) {
		t.Errorf("the pieces are %v", pieces)
	}
	v = NewView(3)
	v.SetRange(0, Interval{0, 4})
	if got := objectivesOf(Select(triangle(t), v).Rows()); !equal(got, [][]float64{{0, 0, 2}, {0, 4, 0}, {4, 2, 0}, {4, 0, 1}}) {
		t.Errorf("the face is cut to %v", got)
	}
}

func TestNoSolutionOnAPieceIsNearerAWishThanTheLeader(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, r := range []*Run{plants(t), triangle(t)} {
		for range 6 {
			v := NewView(len(r.Objectives))
			v.Ranking = ByWish
			for k, extent := range r.Front.Extent {
				v.SetWish(k, extent.At(random.Float64()))
			}
			s := Select(r, v)
			leader := s.Leaders(1)[0].Objectives
			if _, ok := r.Front.Find(leader); !ok {
				t.Fatalf("the leader %v is not on the front", leader)
			}
			for _, p := range r.Front.samples() {
				if s.Score(p.Objectives) > s.Score(leader)+1e-3 {
					t.Fatalf("for %v, %v beats the leader %v", v.Wish, p.Objectives, leader)
				}
			}
		}
	}
}

func TestRatesOfExchange(t *testing.T) {
	for _, c := range []struct {
		of   *Run
		at   []float64
		want []Exchange
	}{
		{plants(t), []float64{1, 0.5}, []Exchange{{0, 1, 0.5}, {1, 0, 2}}},
		{plants(t), []float64{4, 2}, []Exchange{{0, 1, 1.5}, {1, 0, 2}}},
		{plants(t), []float64{0, 0}, []Exchange{{0, 1, 0.5}}},
		{triangle(t), []float64{2, 1, 1}, []Exchange{{1, 0, 2}, {2, 0, 4}}},
	} {
		same := func(a, b Exchange) bool { return a.Gain == b.Gain && a.Loss == b.Loss && near(a.Rate, b.Rate) }
		if got := c.of.Front.Exchanges(c.at); !slices.EqualFunc(got, c.want, same) {
			t.Errorf("at %v the rates are %v, want %v", c.at, got, c.want)
		}
	}
}

func TestSwitchesAndSliding(t *testing.T) {
	r := plants(t)
	next, ok := r.SwitchToward(0, []float64{1, 0.5})
	if swaps := r.Switched(next.Before, next.After); !ok || len(r.Switches()) != 1 || len(swaps) != 1 || swaps[0].Name != "plant" || swaps[0].To != 1 {
		t.Errorf("for more gain, %v switch", swaps)
	}
	if p, ok := r.Front.Find(r.Front.Entered(next).Objectives); !ok || p.Value("plant") != 1 {
		t.Errorf("beyond the switch lies %v", p.Variables())
	}
	if _, ok := r.SwitchToward(1, []float64{1, 0.5}); ok {
		t.Error("there is a switch on the way to less cost")
	}
	for steps := 0; steps <= SlideSteps; steps += 125 {
		p, _ := r.Front.Slide(2, 0, steps)
		if _, ok := r.Front.Find(p.Objectives); !ok || math.Abs(p.Objectives[0]-(6+4*float64(steps)/SlideSteps)) > 0.005 {
			t.Errorf("%d steps lead to %v", steps, p.Objectives)
		}
	}
}

func TestTheHypervolumeOfSegmentsIsExact(t *testing.T) {
	r := plants(t)
	// Under the cost of 11: a column for the margin, then a trapezium for each segment.
	want := (1*11 + 4*10 + 2*7.5 + 4*2) / 121.0
	if m := ReadAnswer(NewSurvey(r, nil).Answer()).Inform(r); !near(m.Hypervolume, want) || m.Uniformity != nil || m.Estimated {
		t.Errorf("the measures are %+v, want a hypervolume of %v", m, want)
	}
}

func TestCandidatesComeAndGo(t *testing.T) {
	r := runOf(t, gainAndCost, []float64{5, 5})
	points := func(zs ...[]float64) (points []run.Point) {
		for _, z := range zs {
			points = append(points, run.Point{Objectives: z})
		}
		return points
	}
	for range 2 { // as after a lost connection
		apply(t, r, api.EventCandidates, api.Candidates{Candidates: points([]float64{1, 1}, []float64{2, 3}, []float64{9, 20}, []float64{5, 5})})
	}
	apply(t, r, api.EventPoints, api.Points{Points: points([]float64{2, 3})})
	apply(t, r, api.EventCandidates, api.Candidates{Retired: [][]float64{{2, 3}, {9, 20}, {7, 7}}})
	got := objectivesOf(Select(r, NewView(2)).Rows())
	if !equal(got, [][]float64{{2, 3}, {5, 5}, {1, 1}}) || r.Front.Proven() != 2 || r.Front.Candidates() != 1 || r.Front.Extent[1].High != 5 {
		t.Errorf("the rows are %v, of which %d are proven, within %v", got, r.Front.Proven(), r.Front.Extent)
	}
	if apply(t, r, api.EventDone, api.Done{Status: run.Complete}); len(r.Front.Points) != 2 {
		t.Error("a whole front keeps a candidate")
	}
}

func TestVariablesAreReadAsPackageJSONReadsThem(t *testing.T) {
	for _, text := range []string{
		`{}`, `null`, `{"x":1}`, `{"a,b":-1.5e-7,"":2,"c}":3,"zero":0}`, `{"a\",\"b":1,"\u003c":2}`, `{ "x": 1, "y": 2 }`, `{"x": 1}`, `{"é:":4}`,
	} {
		var want values
		if err := json.Unmarshal([]byte(text), &want); err != nil {
			t.Fatal(err)
		}
		delete(want, "zero")
		if got := (Point{Solution: []byte(text)}).Variables(); !maps.Equal(got, want) {
			t.Errorf("%s is read as %v", text, got)
		}
	}
}
