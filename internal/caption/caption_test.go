package caption

import (
	"math"
	"strings"
	"testing"

	"paretoscope/engine/run"
)

func TestNumber(t *testing.T) {
	tenth := 0.1
	for x, want := range map[float64]string{
		999: "999", 1000: "1,000", -1234567.25: "−1,234,567.25", tenth + 2*tenth: "0.3",
		1<<53 - 1: "9,007,199,254,740,991", 1e-7: "0.0000001", math.Copysign(0, -1): "0",
	} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %q, want %q", x, got, want)
		}
	}
}

func TestTitle(t *testing.T) {
	objectives := []run.Objective{{Name: "profit"}, {Name: "hours"}}
	for text, want := range map[string]string{
		"\n# A workshop. It makes chairs.\nmax": "A workshop",
		"\\* From PuLP *\\\r\nMaximize":         "From PuLP",
		"max profit: x # not a title":           "profit vs hours",
		"# From example.org/models/a.lp":        "profit vs hours",
		"/*\n * Shipping. By road.\n */ set A;": "Shipping",
		"#\n# second line":                      "profit vs hours",
		"# " + strings.Repeat("é", 100):         strings.Repeat("é", 69) + "…",
	} {
		if got := Title(text, objectives); got != want {
			t.Errorf("Title(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestOnlyAWholeFrontIsCalledWhole(t *testing.T) {
	within := []run.Range{{Objective: "profit"}}
	for _, c := range []struct {
		status  run.Status
		options run.Options
		want    string
	}{
		{run.Complete, run.Options{}, "Whole front"},
		{run.Representation, run.Options{Within: within}, "Whole region"},
		{run.Representation, run.Options{Within: within, Points: 5}, "Part of the front"},
		{run.Representation, run.Options{Coverage: run.Numbers{3}}, "Part of the front"},
		{run.Sampled, run.Options{Within: within}, "A sample"},
		{run.Stopped, run.Options{}, "Stopped early"},
		{run.Failed, run.Options{}, "Failed"},
	} {
		r := &run.Record{Result: run.Result{Status: c.status, Message: "Why."}, Options: c.options}
		if label, promise := Status(r, 5); label != c.want || !strings.HasPrefix(promise, "5 points") || !strings.HasSuffix(promise, " Why.") {
			t.Errorf("%s with %+v reads %q, %q", c.status, c.options, label, promise)
		}
	}
}

func TestADescriptionSaysWhatIsProven(t *testing.T) {
	record := func(status run.Status, o run.Options) *run.Record {
		return &run.Record{Result: run.Result{Status: status, Objectives: make([]run.Objective, 2)}, Options: o}
	}
	nearer := record(run.Approximate, run.Options{Gap: 0.01})
	nearer.Quality = &run.Quality{Gap: &run.Gap{Share: 0.00421}}
	for _, c := range []struct {
		run   *run.Record
		found Found
		want  string
	}{
		{record(run.Queued, run.Options{}), Found{}, "Waiting: The run starts"},
		{record(run.Queued, run.Options{}), Found{Points: 7000}, "Paused: 7,000 points so far. The run goes on"},
		{record(run.Complete, run.Options{}), Found{Points: 1, Pieces: 1}, "Whole front: 1 point and the segments"},
		{record(run.Stopped, run.Options{}), Found{Candidates: 3}, "Stopped early: 3 candidates (feasible, but not proven best)."},
		{record(run.Stopped, run.Options{}), Found{Points: 2, Candidates: 1}, "Stopped early: 2 points that nothing beats, and 1 candidate"},
		{record(run.Approximate, run.Options{Gap: 0.01}), Found{Candidates: 9}, "Within 1%: 9 candidates"},
		{nearer, Found{Candidates: 9}, "Within 0.43%"},
		{record(run.Representation, run.Options{Priority: "a", Within: make([]run.Range, 1)}), Found{Points: 1}, "One answer"},
		{record(run.Representation, run.Options{Method: run.MethodSupported, Within: make([]run.Range, 1)}), Found{Points: 3}, "Supported points"},
	} {
		if label, promise := Describe(c.run, c.found); !strings.HasPrefix(label+": "+promise, c.want) {
			t.Errorf("got %q, %q; want %q", label, promise, c.want)
		}
	}
}
