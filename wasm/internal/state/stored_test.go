package state

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"paretoscope/engine/run"
)

// The links and drafts in this file are in people's hands. Add to them, and
// never change them.

func TestALinkKeepsItsMeaning(t *testing.T) {
	const link = "view=3d&axes=3,1,0&turn=-40,10&range1=-2.5,&range3=1,1000000&pin=1,2,3&pin=-4,0.5,6&point=1,2,3" +
		"&rank=wish&weights=0,20,100&wish=7,8,9&sort=-2&page=3&step=12&plane=1,3&compare=abc,def&present=true"
	objectives := make([]run.Objective, 3)
	want := View{
		Tab: TabSpace, X: 2, Y: 0, Z: None, Yaw: -40, Pitch: 10,
		Ranges: []Interval{{-2.5, math.Inf(1)}, Everything(), {1, 1e6}},
		Pins:   [][]float64{{1, 2, 3}, {-4, 0.5, 6}}, Focus: []float64{1, 2, 3},
		Ranking: ByWish, Weights: []float64{0, 20, 100}, Wish: []float64{7, 8, 9},
		Sort: 1, Descending: true, Page: 2, Step: 11, Plane: [2]int{0, 2}, Compared: []string{"abc", "def"}, Present: true,
	}
	if got := ParseView(link, objectives); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if got := want.Fragment(objectives); got != "#"+link {
		t.Errorf("it is written as %s", got)
	}
	for p, tab := range map[int]Tab{2: TabScatter, 3: TabScatter, 4: TabParallel} {
		if got := ParseView("", make([]run.Objective, p)).Tab; got != tab {
			t.Errorf("a bare link to %d objectives opens %s", p, got)
		}
	}
}

func TestADamagedLinkOpensTheDefaultView(t *testing.T) {
	for _, link := range []string{
		"view=3d", "view=%zz", "axes=1,1,0", "axes=0,2,1", "axes=1,3,0", "axes=1e300,2,1", "plane=2,2", "turn=NaN,1",
		"range1=low,Inf", "range9=1,2", "pin=1", "pin=1,", "point=1,2,3", "rank=luck", "weights=-1,5", "sort=3", "sort=-99999999999999999999",
		"page=-4", "step=x", "compare=../../healthz", "compare=a,b,c,d,e,f", "a-later-key=1",
	} {
		if got := ParseView(link, gainAndCost).Fragment(gainAndCost); got != "" {
			t.Errorf("%s is read as %s", link, got)
		}
	}
}

type storage map[string]string

func (s storage) Keys() []string        { return slices.Collect(maps.Keys(s)) }
func (s storage) Get(key string) string { return s[key] }
func (s storage) Remove(key string)     { delete(s, key) }
func (s storage) Set(key, value string) bool {
	s[key] = value
	return true
}

func TestWhatABrowserHoldsStillOpens(t *testing.T) {
	held := storage{
		"paretoscope:draft:k1": `{"id":"k1","title":"Plan","text":"max a: x","saved":"2026-12-20T10:00:00Z","request":` +
			`{"goal":"representative","by":"coverage","amount":"1,2","method":"gpba-a","primary":"cost","nadir":"payoff","solver":"highs","time_limit":"30s"}}`,
		"paretoscope:draft:k2":         `{"id":"k2","text":"newer","request":{"goal":"points","points":"7","favor":"coverage","normalize":"false"},"saved":"2026-12-21T10:00:00Z"}`,
		"paretoscope:draft:broken":     `{`,
		"paretoscope/other:draft:k3":   `{"id":"k3"}`,
		"paretoscope:run:abc":          `{"id":"abc","token":"t","title":"Plan","asked":"Whole front","draft":"k1","created":"2026-12-20T10:00:00Z"}`,
		"paretoscope:preference:theme": "dark",
	}
	store := Store{Storage: held}
	drafts := store.Drafts()
	if len(drafts) != 2 || drafts[0].Text != "newer" || drafts[1].Text != "max a: x" || held["paretoscope:draft:broken"] == "" {
		t.Fatalf("the drafts are %+v", drafts)
	}
	for i, want := range []run.Options{
		{Method: run.MethodSpread, Points: 7, Favor: run.FavorCoverage, Ends: true, Solver: run.SolverAuto},
		{Method: run.MethodGPBAA, Coverage: run.Numbers{1, 2}, Primary: "cost", Nadir: run.NadirPayoff, Solver: run.SolverHiGHS, TimeLimit: run.Duration(30 * time.Second)},
	} {
		for _, request := range []Request{drafts[i].Request, RequestFor(want, gainAndCost)} {
			if got, err := request.Options(gainAndCost); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%v asks for %+v, %v", request, got, err)
			}
		}
	}
	want := Owned{ID: "abc", Token: "t", Title: "Plan", Asked: "Whole front", Draft: "k1", Created: time.Date(2026, 12, 20, 10, 0, 0, 0, time.UTC)}
	if runs := store.Runs(); !slices.Equal(runs, []Owned{want}) || store.Preference(PreferTheme) != "dark" {
		t.Errorf("the runs are %+v", runs)
	}
}
