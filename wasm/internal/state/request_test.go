package state

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/run"
)

func TestMain(m *testing.M) {
	Methods = engine.Methods()
	m.Run()
}

const awkwardNames = "max \"gain, net\": x\nmin \"gain\": y\nmin \"a:b\": x + y\nst\n x - y <= 3\n x <= 9\nint x y"

func TestEveryFormAsksWhatTheEngineTakes(t *testing.T) {
	reading := Read(awkwardNames)
	objectives := reading.Objectives()
	priorities := Request{"goal": GoalPriority, SlackField("a:b"): " 2 %", SlackField("gain, net"): "1,000", SlackField("gain"): "7"}
	for _, c := range []struct {
		form Request
		want run.Options
	}{
		{Request{}, run.Options{Pieces: true}},
		{Request{"method": run.MethodGPBAB, "literal": "true"}, run.Options{Literal: true}},
		{Request{"gap": "1%", "method": run.MethodElastic}, run.Options{Gap: 0.01}},
		{Request{"goal": GoalPoints, "gap": "1%"}, run.Options{Points: 15, Favor: run.FavorBalance, Normalize: true, Ends: true}},
		{Request{"goal": GoalPoints, "points": "2"}, run.Options{Points: 2, Favor: run.FavorBalance, Normalize: true}},
		{Request{"goal": GoalSupported}, run.Options{}},
		{Request{}.WithWay("coverage").With("method", run.MethodGPBAB), run.Options{Coverage: run.Numbers{5}}},
		{priorities.Raised("a:b", objectives), run.Options{Priority: "gain, net:1000,a:b:2%,gain"}},
		{Request{"goal": GoalWish, WishField("gain, net"): "1,200.5", WishField("gain"): "−3", WishField("a:b"): "0"}, run.Options{Wish: run.Numbers{1200.5, -3, 0}}},
	} {
		got, err := c.form.Options(objectives)
		if c.want.Method, c.want.Solver = got.Method, run.SolverAuto; err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%v asks for %+v, %v", c.form, got, err)
		}
		if err := engine.Check(reading.Model, got); err != nil {
			t.Errorf("the engine refuses %v: %v", c.form, err)
		}
		if again, err := RequestFor(got, objectives).Options(objectives); err != nil || !reflect.DeepEqual(again, got) {
			t.Errorf("a copy of %+v asks for %+v, %v", got, again, err)
		}
	}
}

func TestAFormThatCannotBeReadNamesItsField(t *testing.T) {
	for want, form := range map[string]Request{
		"what gain may give up": {"goal": GoalPriority, SlackField("gain"): "-1"},
		"value of cost":         {"goal": GoalWish, WishField("gain"): "1"},
		"the wish for gain":     {"goal": GoalWish, WishField("gain"): "1,5"},
		"time limit":            {"time_limit": "soon"},
	} {
		if _, err := form.Options(gainAndCost); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v", form, err)
		}
	}
}

func TestANewMethodNeedsNoEditInThePage(t *testing.T) {
	defer func(before []run.Method) { Methods = before }(Methods)
	Methods = append(slices.Clone(Methods), run.Method{Name: "new", Title: "The New", Takes: []string{"points"}})
	form := Request{"goal": GoalPoints, "method": "new"}
	if MethodTitle(form.Method()) != "The New" || form.With("goal", GoalWhole).Method() != run.MethodAuto {
		t.Errorf("a few points may be found by %v", form.Methods())
	}
}
