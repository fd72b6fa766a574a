package pieces_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func modelOf(t *testing.T, text []byte) *model.Model {
	t.Helper()
	reading, err := format.Read(text, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return reading.Model
}

const triangle = "max a: x\nmax b: y\nmax c: z\nsubject to\n r: x + y + z <= 4\n"

func TestPiecesOfKnownModels(t *testing.T) {
	one, three := 1.0, 3.0
	for _, c := range []struct {
		name, text string
		options    run.Options
		status     run.Status
		want       string
	}{
		{
			"a bend", "max a: x\nmax b: y\nsubject to\n r: x + 2 y <= 8\n s: 2 x + y <= 10\n", run.Options{}, run.Complete,
			"points: [5 0] [4 2] [0 4]\npiece: [5 0] [4 2] [0 4]",
		},
		{
			"a fixed charge", "max output: x\nmin cost: x + 3 y\nsubject to\n r: x - 4 y <= 1\nbinary\n y\n", run.Options{}, run.Complete,
			"points: [5 8] [1 1] [0 0]\npiece: [5 8] [1 4]open\npiece: [1 1] [0 0]",
		},
		{
			"a big M", "max output: x\nmin cost: x + 3 y\nsubject to\n r: x - 1000000 y <= 1\n s: x <= 5\nbinary\n y\n", run.Options{}, run.Complete,
			"points: [5 8] [1 1] [0 0]\npiece: [5 8] [1 4]open\npiece: [1 1] [0 0]",
		},
		{"one point", "max a: x\nmax b: x + y\nsubject to\n r: x + y <= 2\n", run.Options{}, run.Complete, "points: [2 2]"},
		{"one mixed point", "max a: x\nmax b: x + y\nsubject to\n r: x <= 2\nbinary\n y\n", run.Options{}, run.Complete, "points: [2 3]"},
		{"infeasible", "max a: x\nmax b: y\nsubject to\n r: x + y <= -1\n", run.Options{}, run.Infeasible, "points:"},
		{"unbounded", "max a: x\nmax b: y\nsubject to\n r: x - y <= 1\n", run.Options{}, run.Unbounded, "points:"},
		{"unbounded and in no row", "max a: x + w\nmax b: y\nsubject to\n r: x + y <= 1\n", run.Options{}, run.Unbounded, "points:"},
		{
			"a front that runs on", "max a: x\nmin b: y\nsubject to\n r: x - y <= 0\n s: 2 x - y <= 2\n", run.Options{}, run.Unbounded,
			"points: [2 2] [0 0]\npiece: [2 2] [0 0]",
		},
		{
			"its corners", "max a: x\nmin b: y\nsubject to\n r: x - y <= 0\n s: 2 x - y <= 2\n", run.Options{Method: run.MethodSupported},
			run.Representation, "points: [2 2] [0 0]",
		},
		{"a face", triangle, run.Options{}, run.Complete, "points: [4 0 0] [0 4 0] [0 0 4]\npiece: [4 0 0] [0 4 0] [0 0 4]"},
		{
			"a face within ranges", triangle, run.Options{Within: []run.Range{{Objective: "a", Min: &one, Max: &three}}}, run.Representation,
			"points: [3 1 0] [3 0 1] [1 3 0] [1 0 3]\npiece: [3 1 0] [1 3 0] [1 0 3] [3 0 1]",
		},
		{
			"corners within ranges", triangle, run.Options{Method: run.MethodSupported, Within: []run.Range{{Objective: "a", Min: &one}}},
			run.Representation, "points: [4 0 0]",
		},
	} {
		c.options.Pieces = true
		result := solveLogged(t, modelOf(t, []byte(c.text)), c.options).result
		if _, got, _ := strings.Cut(outline(result), "\n"); got != c.want || result.Status != c.status {
			t.Errorf("%s: got %s", c.name, outline(result))
		}
	}
}

func TestStepsOfPiecesHoldOfTheFront(t *testing.T) {
	for _, c := range resumable {
		c.options.Trace = true
		m, whole := richest(t, c.drawing, c.options)
		if len(whole.result.Trace) != whole.result.Stats.Solves {
			t.Errorf("%s: %d steps for %d solves", c.name, len(whole.result.Trace), whole.result.Stats.Solves)
		}
		for _, step := range whole.result.Trace {
			ruledOut := func(p run.Point) bool { return rulesOut(m, step, gains(m, p.Objectives)) }
			if step.Why == "" || step.Optimized != -1 || slices.Min(step.Weights) < 0 || slices.ContainsFunc(whole.result.Points, ruledOut) {
				t.Errorf("%s: the step %s is wrong", c.name, fmt.Sprint(step))
			}
		}
	}
}

func rulesOut(m *model.Model, step run.Step, z []float64) bool {
	gain := math.Inf(1)
	if step.Objectives != nil {
		gain = 0
	}
	for k, bound := range step.Epsilon {
		sign := m.Objectives[k].Sense.Sign()
		if bound != nil && z[k] < sign**bound {
			return false
		}
		if step.Objectives != nil {
			gain += step.Weights[k] * (z[k] - sign*step.Objectives[k])
		}
	}
	return gain > 1e-6
}
