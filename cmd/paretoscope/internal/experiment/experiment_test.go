package experiment

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paretoscope/engine/front"
	"paretoscope/engine/generate"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func carryOut(t *testing.T, p *Plan, dir string) *Report {
	t.Helper()
	report, err := p.Run(t.Context(), dir, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if len(report.rows) != len(p.Series) {
		t.Fatalf("%d rows for %d series", len(report.rows), len(p.Series))
	}
	return report
}

// reproduce runs whole classes.
func reproduce(t *testing.T, series []Series) []row {
	t.Helper()
	return carryOut(t, &Plan{Series: series, Instances: generate.Instances, Threads: 1}, t.TempDir()).rows
}

func expectThePapers(t *testing.T, r row, m measure, tolerance float64) {
	t.Helper()
	if near := math.Abs(r.ours[m]-r.paper[m]) <= 0.005+tolerance*r.paper[m]; !near {
		t.Errorf("%v: %s is %.2f, and the paper has %.2f", r.Series, columns[m].name, r.ours[m], r.paper[m])
	}
}

func TestSmallestClassesMatchThePaper(t *testing.T) {
	t.Parallel()
	for _, r := range reproduce(t, Cross(smallestClasses, []string{run.MethodAuto, run.MethodGPBAB}, nil)) {
		expectThePapers(t, r, points, 0)
		expectThePapers(t, r, pointsDeviation, 0)
		if r.Method == run.MethodGPBAB {
			expectThePapers(t, r, solvesPerPoint, 0.03)
		}
	}
}

func TestKnapsackRepresentationsMatchThePaper(t *testing.T) {
	fixture.Long(t)
	for _, r := range reproduce(t, Cross([]string{"kp-p3-n50"}, []string{run.MethodGPBAC}, []int{5, 17, 25})) {
		for _, m := range []measure{points, coverage, uniformity} {
			expectThePapers(t, r, m, 0.05)
		}
	}
}

func TestFifteenChosenPointsBeatThePapersFifteen(t *testing.T) {
	fixture.Long(t)
	var balanceCoverage, balanceUniformity, coverCoverage []float64
	for number := 1; number <= generate.Instances; number++ {
		in := instance{plan: &Plan{}, class: "kp-p3-n50", number: number}
		if _, err := in.solve(t.Context(), Series{}); err != nil {
			t.Fatal(err)
		}
		choose := func(favor front.Favor) (chosen [][]float64) {
			for _, i := range front.Choose(in.whole, 15, favor, 0) {
				chosen = append(chosen, in.whole[i])
			}
			return chosen
		}
		balanceCoverage = append(balanceCoverage, front.Coverage(choose(front.Balance), in.whole))
		balanceUniformity = append(balanceUniformity, front.Uniformity(choose(front.Balance)))
		coverCoverage = append(coverCoverage, front.Coverage(choose(front.Cover), in.whole))
	}
	t.Logf("Balance: Γ %.2f, Δ %.2f. Cover: Γ %.2f.", mean(balanceCoverage), mean(balanceUniformity), mean(coverCoverage))
	if mean(balanceCoverage) > 120 || mean(balanceUniformity) < 120 || mean(coverCoverage) > 100 {
		t.Error("want Γ ≤ 120 and Δ ≥ 120 for Balance, and Γ ≤ 100 for Cover")
	}
}

func TestEveryPresetCanRun(t *testing.T) {
	for name, want := range map[string]int{"quick": 12, "fronts": 19, "representations": 27, "paper": 90} {
		series, err := Preset(name)
		plan := Plan{Series: series, Instances: generate.Instances}
		if err := errors.Join(err, plan.Check()); err != nil || len(series) != want {
			t.Errorf("%s has %d series, want %d; error %v", name, len(series), want, err)
		}
		if n := len(plan.trials()); name == "fronts" && n != 569 {
			t.Errorf("%d instances, and the paper solved all but one of 570", n)
		}
	}
}

// interrupter cancels a run when its first line of progress comes.
type interrupter context.CancelFunc

func (cancel interrupter) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestAnInterruptedExperimentResumes(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "runs.jsonl")
	plan := &Plan{Series: Cross(smallestClasses[:1], []string{run.MethodGPBAC}, []int{0, 3}), Instances: 2, Threads: 1}
	carryOut(t, plan, dir)
	before, _ := os.ReadFile(path)

	plan.Instances = 4
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	partial, err := plan.Run(ctx, dir, interrupter(cancel))
	if !errors.Is(err, context.Canceled) || !strings.Contains(partial.Markdown(), "| 2 of 30 |") {
		t.Fatalf("error %v, with the report\n%s", err, partial.Markdown())
	}

	if err := os.WriteFile(path, []byte(string(before)+`{"class":"ilp-p3`), 0o600); err != nil {
		t.Fatal(err)
	}
	resumed, fresh := carryOut(t, plan, dir), carryOut(t, plan, t.TempDir())
	resumed.HideTimes, fresh.HideTimes = true, true
	if resumed.Markdown() != fresh.Markdown() {
		t.Errorf("resumed:\n%s\nin one go:\n%s", resumed.Markdown(), fresh.Markdown())
	}
	after, _ := os.ReadFile(path)
	if !strings.HasPrefix(string(after), string(before)) || strings.Count(string(after), "{") != 8 {
		t.Errorf("want the 4 earlier records and 4 more, got\n%s", after)
	}

	if err := os.WriteFile(path, []byte(string(before)+"damaged\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := plan.Run(t.Context(), dir, io.Discard); err == nil || !strings.Contains(err.Error(), "runs.jsonl:5:") {
		t.Errorf("a damaged journal gave the error %v", err)
	}
}

func TestTables(t *testing.T) {
	whole, chosen := Series{"kp-p3-n50", run.MethodBoxes, 0}, Series{"kp-p3-n50", run.MethodGPBAC, 5}
	plan := &Plan{Series: []Series{whole, chosen}, Instances: generate.Instances}
	records := map[trial]record{}
	for i, next := range plan.trialsOf(whole)[:2] {
		records[next] = record{Status: run.Sampled, Points: 100 + 200*i, Solves: 300, Seconds: 0.125}
	}
	for _, next := range plan.trialsOf(chosen) {
		records[next] = record{Points: 10, Solves: 15, Seconds: 2, Coverage: new(205.0), Uniformity: new(50.0)}
	}
	report := plan.report(records)
	for _, want := range []string{
		"| kp-p3-n50 | boxes (sampled) | 2 of 30 | 200.00 | 408.27 | 100.00 | 210.30 | 2.00 |  | 0.1250 |  | 0.0000 |  |\n",
		"| kp-p3-n50 | gpba-c, c = 5 | 30 | 10.00 (-34.8%) | 15.33 | 205.00 | 205.00 | 50.00 (+16.5%) | 42.93 | 1.50 (+23.0%) | 1.22 | 2.00 | 0.89 |\n",
		"need not match",
	} {
		if !strings.Contains(report.Markdown(), want) {
			t.Errorf("the Markdown lacks %q:\n%s", want, report.Markdown())
		}
	}
	report.HideTimes = true
	want := `class,method,cardinality,instances,paper_instances,points,paper_points,sd_points,paper_sd_points,coverage,paper_coverage,uniformity,paper_uniformity,solves_per_point,paper_solves_per_point
kp-p3-n50,boxes,,2,30,200.00,408.27,100.00,210.30,,,,,2.00,
kp-p3-n50,gpba-c,5,30,30,10.00,15.33,0.00,,205.00,205.00,50.00,42.93,1.50,1.22
`
	if got := string(report.csv()); got != want {
		t.Errorf("the CSV is\n%s", got)
	}
}
