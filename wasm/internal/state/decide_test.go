package state

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

const projects = `# Projects
max gain: 5 a + 4 "b \"&\" b" + 3 c + q
min cost: 3 a + 2 "b \"&\" b" + c + 2 q
subject to
  budget: 3 a + 2 "b \"&\" b" + c <= 5  # in thousands
  mix: -3 <= a - q <= 2
bounds
  q <= 4
binary a "b \"&\" b" c
`

const b = `b "&" b`

func runFor(t *testing.T, request api.NewRun) *Run {
	t.Helper()
	r := runOf(t, gainAndCost)
	r.Model, r.Options = request.Model, request.Options
	if r.Reading = new(Job{Source: SourceOf(r)}.Read()); r.Parsed() == nil {
		t.Fatalf("%v in\n%s", r.Reading.Fault, r.Model)
	}
	return r
}

func TestAWhatIfChangesTheTextInPlace(t *testing.T) {
	first := runFor(t, api.NewRun{Model: projects})
	request, err := first.WithLimits(map[string]string{"row-0-high": "1,200.5", "row-1-low": "−10", "row-1-high": "7", "bound-3-high": "4"})
	if want := strings.NewReplacer("<= 5", "<= 1200.5", "-3 <= a - q <= 2", "-10 <= a - q <= 7").Replace(projects); err != nil || request.Model != want {
		t.Fatalf("%v, with the model\n%s", err, request.Model)
	}
	if got, _ := runFor(t, request).ChangesFrom(first); !slices.Equal(got, []string{"budget 5 → 1,200.5", "mix −3 to 2 → −10 to 7"}) {
		t.Errorf("the changes are %q", got)
	}
	for typed, want := range map[string]string{"5": "change a value first", "lots": `expected a number for budget, found "lots"`, "": "expected a number"} {
		if _, err := first.WithLimits(map[string]string{"row-0-high": typed}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", typed, err)
		}
	}
}

func TestForcingWorksHoweverAModelEnds(t *testing.T) {
	const mps = "NAME\nROWS\n N gain\n N cost\n L cap\nCOLUMNS\n a gain -1 cost 1\n a cap 1\nRHS\n R cap 3\nBOUNDS\n BV B a\nENDATA\n"
	for text, variable := range map[string]string{
		projects: b, strings.TrimSpace(projects): b, projects + "end": b, projects + "\nEND # done\n\n\\ the end\n": "a",
		strings.TrimSpace(projects) + " end\n": "c", projects + "# the end": "c", projects + "end\nnotes": "c", "# The end\n" + projects: "a", strings.ReplaceAll(projects+"end\n", "\n", "\r\n"): b, mps: "a",
	} {
		runs := []*Run{runFor(t, api.NewRun{Model: text})}
		for _, value := range []float64{1, 0} {
			request, err := runs[len(runs)-1].Force(variable, value)
			if err != nil {
				t.Fatal(err)
			}
			runs = append(runs, runFor(t, request))
		}
		request, err := runs[2].Release(variable)
		if err != nil {
			t.Fatal(err)
		}
		runs = append(runs, runFor(t, request))
		for i, want := range []string{" forced in", " forced out", " no longer forced"} {
			got, _ := runs[i+1].ChangesFrom(runs[i])
			added := len(runs[i+1].Parsed().Constraints) - len(runs[0].Parsed().Constraints)
			if !slices.Equal(got, []string{variable + want}) || added != []int{1, 1, 0}[i] {
				t.Errorf("the changes are %q, with %d more constraints, in\n%s", got, added, runs[i+1].Model)
			}
		}
	}
}

func TestAWhatIfOfMathProg(t *testing.T) {
	first := runFor(t, api.NewRun{Model: `set I; param budget := 5; param worth{I};
var take{I} binary;
maximize gain: sum{i in I} worth[i] * take[i];
minimize cost: sum{i in I} take[i];
s.t. money: sum{i in I} 2 * take[i] <= budget;
s.t. few: sum{i in I} take[i] <= 2;
data;
param: I: worth := 'Bob''s app' 3 web 4;
end;
`})
	const app = "take['Bob''s app']"
	request, err := first.Force(app, 1)
	if err != nil {
		t.Fatal(err)
	}
	second := runFor(t, request)
	limit, _ := second.LimitFor(run.Remedy{Constraint: "money", From: 5, To: 3})
	if request, err = second.WithLimits(map[string]string{limit.Key: "3"}); err != nil {
		t.Fatal(err)
	}
	third := runFor(t, request)
	if got, _ := third.ChangesFrom(first); !slices.Equal(got, []string{"Bob's app forced in", "budget 5 → 3"}) || third.Parsed().Constraints[0].Upper != 3 {
		t.Errorf("the changes are %q", got)
	}
	// The parameter is still known as the constraint's limit.
	limit, _ = third.LimitFor(run.Remedy{Constraint: "money", From: 3, To: 4})
	if request, err = third.WithLimits(map[string]string{limit.Key: "4", "row-1-high": "1"}); err != nil {
		t.Fatal(err)
	}
	if rows := runFor(t, request).Parsed().Constraints; rows[0].Upper != 4 || rows[1].Upper != 1 || third.Options.Set["budget"] != "3" {
		t.Errorf("the constraints are %v", rows)
	}
	if request, err = third.Release(app); err != nil || request.Model != first.Model {
		t.Errorf("%v, with the model\n%s", err, request.Model)
	}
}

func TestChangesOfAnEditedModel(t *testing.T) {
	edited := strings.NewReplacer("5 a", "6 a + d", "q <= 4", "q <= 9", "mix:", "blend:", "+ c <= 5", "+ 2 c <= 5").Replace(projects)
	got, _ := runFor(t, api.NewRun{Model: edited}).ChangesFrom(runFor(t, api.NewRun{Model: projects}))
	if want := []string{"budget rewritten", "blend added", "mix removed", "d added", "q 4 → 9", "gain rewritten"}; !slices.Equal(got, want) {
		t.Errorf("the changes are %q", got)
	}
}

func ended(t *testing.T, points ...[]float64) *Run {
	t.Helper()
	r := runOf(t, gainAndCost, points...)
	apply(t, r, api.EventDone, api.Done{Status: run.Complete})
	return r
}

func TestWhatAChangeCosts(t *testing.T) {
	before := ended(t, []float64{10, 1}, []float64{20, 2}, []float64{40, 4}, []float64{50, 9})
	after := ended(t, []float64{18, 2}, []float64{30, 3}, []float64{50, 9})
	want := Cost{Best: [][2]float64{{50, 50}, {1, 2}}, Whole: true, Kept: 1, Typical: -0.1} // of −25%, −10% and 0
	if got := after.CostOver(before); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	before.Status = run.Stopped
	if got := after.CostOver(before); got.Whole || got.Best != nil {
		t.Errorf("part of a front, with no ideal point, costs %+v", got)
	}
}

func TestKneesAndAlternatives(t *testing.T) {
	r := ended(t, []float64{0, 0}, []float64{40, 5}, []float64{80, 10}, []float64{90, 55}, []float64{100, 100})
	if got := r.Knees(); !equal(got, [][]float64{{80, 10}}) {
		t.Errorf("the knees are %v", got)
	}
	if got := ended(t, []float64{0, 0}, []float64{1, 1}, []float64{2, 2}, []float64{3, 5}, []float64{9, 9}).Knees(); got != nil {
		t.Errorf("a front without a bulge has the knees %v", got)
	}
	v := NewView(2)
	v.SetRange(1, Interval{0, 99})
	if got := objectivesOf(Select(r, v).Alternatives(r.Front.Points[2])); !equal(got, [][]float64{{90, 55}, {40, 5}}) {
		t.Errorf("the alternatives are %v", got)
	}
	if got := objectivesOf(Select(r, v).Alternatives(r.Front.Points[3])); !equal(got, [][]float64{{80, 10}}) {
		t.Errorf("at the selection's end, they are %v", got)
	}
}

func TestATallyFollowsTheSelection(t *testing.T) {
	r := runFor(t, api.NewRun{Model: projects})
	apply(t, r, api.EventPoints, api.Points{Points: []run.Point{
		{Objectives: []float64{3, 1}, Variables: values{"c": 1}},
		{Objectives: []float64{9, 7}, Variables: values{b: 1, "c": 1, "q": 2}},
		{Objectives: []float64{11, 10}, Variables: values{"a": 1, "c": 1, "q": 3}},
	}})
	v := NewView(2)
	check := func(want string, span Interval) {
		t.Helper()
		tally := Select(r, v).Tally()
		always, sometimes, never := tally.Items()
		got := ""
		for _, uses := range [][]Use{always, sometimes, never} {
			for _, u := range uses {
				got += u.Name[:1]
			}
			got += "/"
		}
		varying, constant, _ := tally.Quantities()
		if used := slices.Concat(varying, constant); got != want || used[0].Span != span || (len(varying) == 1) != (span.Low < span.High) {
			t.Errorf("the items are %s and the quantities %v", got, used)
		}
	}
	check("c/ab//", Interval{0, 3})
	v.SetFilter("a", Interval{})
	check("c/b/a/", Interval{0, 2})
	v.SetRange(0, Interval{5, 20})
	check("bc//a/", Interval{2, 2})
}

func TestALinkKeepsAnExplanation(t *testing.T) {
	const link = "view=summary&pin=1,2&pin=3,4&colour=x%5B1%5D&only=1,1,a%2Cb&only=,2.5,q&column=q&title=A+%26+B+%231&note=%3Cb%3E%0A100%25" +
		"&recommend=3,4&name2=Caf%C3%A9%3D&window2=0.5,9&sort=-3&against=abc,def"
	want := NewView(2)
	want.Tab, want.Colour, want.Columns, want.Sort, want.Descending = TabSummary, "x[1]", []string{"q"}, 2, true
	want.Pins, want.Against, want.Window = [][]float64{{1, 2}, {3, 4}}, []string{"abc", "def"}, []Interval{Everything(), {0.5, 9}}
	want.Filters = []Filter{{"a,b", Interval{1, 1}}, {"q", Interval{math.Inf(-1), 2.5}}}
	want.Explanation = Explanation{"A & B #1", "<b>\n100%", map[string]string{"3,4": "Café="}, []float64{3, 4}}
	got := ParseView(link, gainAndCost)
	if got.Wish, want.Wish = nil, nil; !reflect.DeepEqual(got, want) { // NaN equals nothing
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	v := ParseView(link, gainAndCost)
	if written := v.Fragment(gainAndCost); written != "#"+link {
		t.Errorf("it is written as %s", written)
	}
	if lost := v.DropLostPins(&ended(t, []float64{1, 2}).Front); !slices.Equal(lost, []string{"“Café=”"}) || v.Recommended != nil || v.PinNames != nil {
		t.Errorf("%q are lost, which leaves %+v", lost, v)
	}
	for _, damaged := range []string{"recommend=1,2", "name1=x", "window1=2,2", "window1=5,1", "window1=-1e300,1e300", "only=1", "only=,,q", "against=../x", "column="} {
		if got := ParseView(damaged, gainAndCost).Fragment(gainAndCost); got != "" {
			t.Errorf("%s is read as %s", damaged, got)
		}
	}
}
