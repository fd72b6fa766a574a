package method

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/generate"
	"paretoscope/engine/internal/explore"
	"paretoscope/engine/internal/runner"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func logOf(t *testing.T, m *model.Model, options run.Options) (*run.Result, []run.Entry) {
	t.Helper()
	var log []run.Entry
	result := trial{observer: func(e run.Entry) { log = append(log, e) }}.solve(t, m, options)
	return result, log
}

// expectResumes resumes a log that has been through JSON, as a stored one has.
func expectResumes(t *testing.T, m *model.Model, options run.Options, log []run.Entry, front [][]float64) *run.Result {
	t.Helper()
	stored, err := json.Marshal(log)
	if err == nil {
		err = json.Unmarshal(stored, &options.Resume)
	}
	if err != nil {
		t.Fatal(err)
	}
	result, rest := logOf(t, m, options)
	expectFront(t, result, run.Complete, front)
	if !equalFronts(frontOfLog(t, slices.Concat(log, rest)), front) {
		t.Fatalf("resumed after %d entries, the log ends in another front", len(log))
	}
	return result
}

func TestResumingAfterAnyEntry(t *testing.T) {
	m, front := loadCase(t, "negative-values")
	eachMethod(t, func(t *testing.T, options run.Options) {
		options.Threads = 1
		whole, log := logOf(t, m, options)
		for cut := 0; cut <= len(log); cut += 1 + cut/16*len(log)/32 {
			resumed := expectResumes(t, m, options, log[:cut], front)
			ordered := options.Method != run.MethodBoxes && options.Method != run.MethodSpread
			if resumed.Stats.SetupSolves != whole.Stats.SetupSolves || ordered && resumed.Stats.Solves != whole.Stats.Solves {
				t.Fatalf("resumed after %d entries: %+v, against %+v in one go", cut, resumed.Stats, whole.Stats)
			}
		}
	})
}

func TestAnyNumberOfObjectivesFinishesAndThenResumesWithoutASolve(t *testing.T) {
	for objectives := 2; objectives <= model.MaxObjectives; objectives++ {
		m, err := generate.Custom(generate.Spec{
			Objectives: objectives, Variables: 9, Constraints: 1, Kind: generate.Binary,
			Profits: generate.Range{Low: -3, High: 9}, Weights: generate.Range{Low: 1, High: 9}, Seed: 1,
		})
		if err != nil {
			t.Fatal(err)
		}
		whole, log := logOf(t, m, run.Options{Threads: 2})
		front := fixture.Enumerate(m)
		expectFront(t, whole, run.Complete, front)
		resumed := expectResumes(t, m, run.Options{}, log, front)
		if resumed.Stats.Solves != whole.Stats.Solves {
			t.Errorf("with %d objectives, %d solves became %d", objectives, whole.Stats.Solves, resumed.Stats.Solves)
		}
	}
}

func TestLogOfAnotherModelIsRefused(t *testing.T) {
	m, _ := loadCase(t, "workshop")
	other, _ := loadCase(t, "paper-example")
	_, log := logOf(t, other, run.Options{})
	options := run.Options{Resume: log}
	if _, err := (runner.Runner{Methods: All, Solvers: realSolvers(options)}).Run(t.Context(), m, options, nil); err == nil || !strings.Contains(err.Error(), "does not fit") {
		t.Errorf("error %v", err)
	}
}

func TestBoxesAccountsForTheWholeSearch(t *testing.T) {
	m, _ := loadCase(t, "paper-example")
	searched := 0.0
	original := All[0]
	t.Cleanup(func() { All[0] = original })
	All[0].Search = func(s *search.Search) error {
		e, err := explore.New(s, false)
		if err == nil {
			err = e.Run(func() explore.Move { return []explore.Move{explore.Probe, explore.Sweep}[e.Asked%2] })
			searched = e.Searched
		}
		return err
	}
	if solve(t, m, run.Options{Method: original.Name}); math.Abs(searched-1) > 1e-9 {
		t.Errorf("the closed boxes' shares add up to %v", searched)
	}
}

func TestBoxesOptimisesNoCountWhileItHasAnotherObjective(t *testing.T) {
	m := parse(t, `min items: a + b + c + d + e + f
		max value: 30 a + 41 b + 57 c + 62 d + 75 e + 89 f
		binary a b c d e f`)
	result := solve(t, m, run.Options{Threads: 1, Trace: true})
	expectFront(t, result, run.Complete, fixture.Enumerate(m))
	for _, step := range result.Trace {
		if step.Optimized == 0 && step.Outcome != run.OutcomeSkipped {
			t.Errorf("it counted items: %s", step.Why)
		}
	}
}

func TestStepsAddUpAndTellTheTruth(t *testing.T) {
	m, front := loadCase(t, "negative-values")
	eachMethod(t, func(t *testing.T, options run.Options) {
		options.Trace = true
		result := solve(t, m, options)
		stats, bySolver := result.Stats, 0
		for _, n := range stats.Solvers {
			bySolver += n
		}
		if len(result.Trace) != stats.Solves+stats.Skipped || bySolver != stats.Solves {
			t.Errorf("%d steps, and %+v", len(result.Trace), stats)
		}
		for i, step := range result.Trace {
			if !strings.HasSuffix(step.Why, ".") {
				t.Fatalf("step %d has no sentence: %q", i+1, step.Why)
			}
			if j := slices.IndexFunc(front, func(z []float64) bool { return rulesOut(m, step, z) }); j >= 0 {
				t.Fatalf("step %d rules out %v, which is on the front", i+1, front[j])
			}
		}
	})
}

// rulesOut reads a step as run.Step says that it may be read.
func rulesOut(m *model.Model, step run.Step, z []float64) bool {
	for k, epsilon := range step.Epsilon {
		if epsilon != nil && m.Objectives[k].Sense.Sign()*(z[k]-*epsilon) < 0 {
			return false
		}
	}
	k := step.Optimized
	return step.Objectives == nil || k >= 0 && m.Objectives[k].Sense.Sign()*(z[k]-step.Objectives[k]) > 0
}
