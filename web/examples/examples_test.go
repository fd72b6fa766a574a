package examples_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
	"paretoscope/web/examples"
)

func TestSlugsStayAndStoriesAreSentences(t *testing.T) {
	var slugs []string
	for _, e := range examples.All() {
		slugs = append(slugs, e.Slug)
		if !strings.HasPrefix(e.Text, "# "+e.Title+"\n") || !strings.HasSuffix(e.Story, ".") && !strings.HasSuffix(e.Story, "?") {
			t.Errorf("%s has the title %q and the story %q", e.Slug, e.Title, e.Story)
		}
	}
	if got, want := strings.Join(slugs, " "), "portfolio bakery clinics diet crews island supply schedule workshop grid paper"; got != want {
		t.Errorf("the slugs are %s, want %s", got, want)
	}
}

func TestFrontsMatchAnOracle(t *testing.T) {
	for _, e := range examples.All() {
		t.Run(e.Slug, func(t *testing.T) {
			t.Parallel()
			reading, err := format.Read([]byte(e.Text), format.Options{Data: e.Data()})
			if err != nil {
				t.Fatal(err)
			}
			if len(reading.Notes) > 0 {
				t.Errorf("the reader warns: %v", reading.Notes)
			}
			if ends, linear := linearEnds[e.Slug]; linear {
				checkEnds(t, reading.Model, ends)
				return
			}
			got := wholeFront(t, reading.Model, run.MethodAuto)
			if want := oracle(t, e.Slug, reading.Model); len(got) < 5 || !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("the front has %d points, and differs from the oracle's %d", len(got), len(want))
			}
		})
	}
}

// linearEnds has the best value of each objective, by glpsol, where a front is a chain of segments.
var linearEnds = map[string][]float64{"workshop": {40, 32}, "grid": {309.1183333, 160.6}}

func checkEnds(t *testing.T, m *model.Model, want []float64) {
	result, err := engine.Solve(t.Context(), m, run.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, o := range m.Objectives {
		best := math.Inf(-1)
		for _, p := range result.Points {
			best = max(best, o.Sense.Sign()*p.Objectives[i])
		}
		if best *= o.Sense.Sign(); math.Abs(best-want[i]) > 1e-5*want[i] {
			t.Errorf("the best %s is %v, want %v", o.Name, best, want[i])
		}
	}
}

// scheduleFront tries every order of the print shop's jobs.
func scheduleFront() [][]float64 {
	hours, due := []float64{9, 7, 5, 3, 2, 1}, []float64{9, 14, 21, 24, 27, 26}
	var all [][]float64
	var extend func(done int, now, wait, delay float64)
	extend = func(done int, now, wait, delay float64) {
		if done == 1<<len(hours)-1 {
			all = append(all, []float64{wait, delay})
		}
		for j, h := range hours {
			if done>>j&1 == 0 {
				extend(done|1<<j, now+h, wait+now+h, max(delay, now+h-due[j]))
			}
		}
	}
	extend(0, 0, 0, 0)
	slices.SortFunc(all, slices.Compare)
	front := all[:1:1]
	for _, p := range all {
		if p[1] < front[len(front)-1][1] {
			front = append(front, p)
		}
	}
	return front
}

func oracle(t *testing.T, slug string, m *model.Model) [][]float64 {
	switch slug {
	case "paper":
		return fixture.Front(t, fixture.Case(t, "paper-example.front"))
	case "schedule":
		return scheduleFront()
	case "clinics", "crews", "supply": // too many variables to enumerate
		return wholeFront(t, m, run.MethodEpsilon)
	case "bakery": // only the oven bounds its variables
		for j := range m.Variables {
			m.Variables[j].Upper = math.Floor(m.Constraints[0].Upper)
		}
	}
	return fixture.Enumerate(m)
}

func wholeFront(t *testing.T, m *model.Model, method string) (points [][]float64) {
	t.Helper()
	result, err := engine.Solve(t.Context(), m, run.Options{Method: method}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != run.Complete {
		t.Fatalf("%s ended as %s: %s", method, result.Status, result.Message)
	}
	for _, p := range result.Points {
		points = append(points, p.Objectives)
	}
	slices.SortFunc(points, slices.Compare)
	return points
}
