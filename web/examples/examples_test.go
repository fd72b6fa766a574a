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
	if got, want := strings.Join(slugs, " "), "portfolio bakery clinics diet crews island paper"; got != want {
		t.Errorf("the slugs are %s, want %s", got, want)
	}
}

func TestFrontsMatchAnOracle(t *testing.T) {
	for _, e := range examples.All() {
		t.Run(e.Slug, func(t *testing.T) {
			t.Parallel()
			reading, err := format.Read([]byte(e.Text), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if len(reading.Notes) > 0 {
				t.Errorf("the reader warns: %v", reading.Notes)
			}
			got := wholeFront(t, reading.Model, run.MethodAuto)
			if want := oracle(t, e.Slug, reading.Model); len(got) < 5 || !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("the front has %d points, and differs from the oracle's %d", len(got), len(want))
			}
		})
	}
}

func oracle(t *testing.T, slug string, m *model.Model) [][]float64 {
	switch slug {
	case "paper":
		return fixture.Front(t, fixture.Case(t, "paper-example.front"))
	case "clinics", "crews": // too many variables to enumerate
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
