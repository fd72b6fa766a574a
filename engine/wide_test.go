package engine_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func sortedFront(t *testing.T, m *model.Model, options run.Options) (points [][]float64) {
	t.Helper()
	result, err := engine.Solve(t.Context(), m, options, nil)
	if err != nil || result.Status != run.Complete {
		t.Fatalf("%v, %+v", err, result)
	}
	for _, p := range result.Points {
		points = append(points, p.Objectives)
	}
	slices.SortFunc(points, slices.Compare)
	return points
}

// The model takes one item of each group, so its front can be built up group by group.
func TestAWideModelAgainstDynamicProgramming(t *testing.T) {
	const groups, items = 30, 80
	random := rand.New(rand.NewPCG(1, 2))
	m := &model.Model{Objectives: []model.Objective{{Name: "a", Sense: model.Minimize}, {Name: "b", Sense: model.Minimize}}}
	want := [][]float64{{0, 0}}
	for range groups {
		one := model.Constraint{Lower: 1, Upper: 1}
		var sums [][]float64
		for range items {
			j, a, b := len(m.Variables), float64(1+random.IntN(60)), float64(1+random.IntN(60))
			m.Variables = append(m.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: 1, Integer: true})
			m.Objectives[0].Terms = append(m.Objectives[0].Terms, model.Term{Variable: j, Coefficient: a})
			m.Objectives[1].Terms = append(m.Objectives[1].Terms, model.Term{Variable: j, Coefficient: b})
			one.Terms = append(one.Terms, model.Term{Variable: j, Coefficient: 1})
			for _, z := range want {
				sums = append(sums, []float64{z[0] + a, z[1] + b})
			}
		}
		m.Constraints = append(m.Constraints, one)
		slices.SortFunc(sums, slices.Compare)
		want = nil
		for _, z := range sums {
			if want == nil || z[1] < want[len(want)-1][1] {
				want = append(want, z)
			}
		}
	}
	for _, options := range []run.Options{{Threads: 1}, {Threads: 3}, {Method: run.MethodGPBAB}} {
		if got := sortedFront(t, m, options); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%+v: got %v, want %v", options, got, want)
		}
	}
}

func TestPublishedFrontsOfWideModels(t *testing.T) {
	fixture.Long(t)
	files, err := filepath.Glob(filepath.Join(fixture.Shared(t, "real/wide"), "*.front"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no fronts: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			published, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			text, err := os.ReadFile(strings.TrimSuffix(file, ".front") + ".lp.gz")
			if err != nil {
				t.Fatal(err)
			}
			reading, err := format.Read(text, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := sortedFront(t, reading.Model, run.Options{}), fixture.Front(t, published); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("its %d points are not the %d published", len(got), len(want))
			}
		})
	}
}
