package state

import (
	"slices"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/run"
	"paretoscope/web/examples"
)

// What the replay shades for good must hold no point of the front.
func TestShadingHidesNoPoint(t *testing.T) {
	for _, e := range examples.All() {
		if !slices.Contains([]string{"bakery", "clinics", "portfolio"}, e.Slug) {
			continue
		}
		for _, method := range []string{run.MethodBoxes, run.MethodGPBAB} {
			result, err := engine.Solve(t.Context(), Job{Source: Source{Text: e.Text, Data: e.Data()}}.Read().Model, run.Options{Method: method, Threads: 1, Trace: true}, nil)
			if err != nil || result.Status != run.Complete {
				t.Fatal(result, err)
			}
			var points [][]float64
			for _, p := range result.Points {
				points = append(points, p.Objectives)
			}
			r := runOf(t, result.Objectives, points...)
			r.Steps = result.Trace
			if shaded := checkShading(t, r); shaded == 0 {
				t.Errorf("%s by %s shades nothing", e.Slug, method)
			}
		}
	}
}

func checkShading(t *testing.T, r *Run) (shaded int) {
	t.Helper()
	inside := func(i Interval, x float64) bool { return i.Low < x && x < i.High }
	for x := range r.Objectives {
		y := (x + 1) % len(r.Objectives)
		for n, step := range r.Steps {
			region, lasting := r.RuledOut(step, x, y)
			if !lasting {
				continue
			}
			shaded++
			for _, p := range r.Front.Points {
				if z := p.Objectives; inside(region.X, z[x]) && inside(region.Y, z[y]) {
					t.Fatalf("step %d rules out %v in objectives %d and %d, where %v lies", n, region, x, y, z)
				}
			}
		}
	}
	return shaded
}

// The replay shades the better side of a weighted sum, so no point may lie there.
func TestNoPointBeatsAWeightedStep(t *testing.T) {
	const mixed = `max gain: 3 x + 5 y + 4 p
min cost: 2 x + 6 y + 7 p + 3 q
st
 x + y <= 2 + 3 p + 2 q
 x <= 1 + q + p
binary p q`
	for _, options := range []run.Options{{Method: run.MethodSupported}, {Pieces: true}, {Method: run.MethodBoxes}} {
		options.Threads, options.Trace = 1, true
		result, err := engine.Solve(t.Context(), Read(mixed).Model, options, nil)
		if err != nil {
			t.Fatal(err)
		}
		r := runOf(t, result.Objectives)
		sums := slices.DeleteFunc(result.Trace, func(step run.Step) bool { return !Weighs(step) })
		if len(sums) == 0 {
			t.Errorf("%s names no weights", result.Method)
		}
		for _, step := range sums {
			bounds, _ := r.RuledOut(run.Step{Epsilon: step.Epsilon, Optimized: None}, 0, 1)
			for _, p := range result.Points {
				if z := p.Objectives; bounds.X.Holds(z[0]) && bounds.Y.Holds(z[1]) && r.Excess(step, 0, 1, z[0], z[1]) > 1e-4 {
					t.Errorf("%s: %v beats %v, the best for %v. %s", result.Method, z, step.Objectives, step.Weights, step.Why)
				}
			}
		}
	}
}
