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
			result, err := engine.Solve(t.Context(), Job{Source: Source{Text: e.Text, Data: e.Data}}.Read().Model, run.Options{Method: method, Threads: 1, Trace: true}, nil)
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
