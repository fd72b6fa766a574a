package method

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/runner"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/portfolio"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// The tests of this package are the suite that every method in the table passes.

var solverNames = []string{run.SolverAuto, run.SolverHiGHS}

// wholeFront lists, for each method, options that ask it for the whole front.
func wholeFront() (all []run.Options) {
	for _, m := range All {
		options := run.Options{Method: m.Name, Nadir: run.NadirWorst, Threads: 2}
		if m.Name == run.MethodSpread {
			options.Points = 1000
		}
		if options.Points > 0 || slices.Contains(m.Takes, whole) && !m.OwnSetUp {
			all = append(all, options)
		}
	}
	return all
}

func eachMethod(t *testing.T, test func(*testing.T, run.Options)) {
	for _, options := range wholeFront() {
		t.Run(options.Method, func(t *testing.T) { test(t, options) })
	}
}

func eachMethodAndSolver(t *testing.T, test func(*testing.T, run.Options)) {
	eachMethod(t, func(t *testing.T, options run.Options) {
		for _, options.Solver = range solverNames {
			t.Run(options.Solver, func(t *testing.T) { test(t, options) })
		}
	})
}

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(string, ...any)
}

func parse[T string | []byte](t failer, text T) *model.Model {
	t.Helper()
	reading, err := format.Read([]byte(text), format.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return reading.Model
}

// loadCase returns one of the small models and its front.
func loadCase(t *testing.T, name string) (*model.Model, [][]float64) {
	t.Helper()
	return parse(t, fixture.Case(t, name+".lp")), fixture.Front(t, fixture.Case(t, name+".front"))
}

// loadInstance returns a public benchmark model and its published front.
func loadInstance(t *testing.T, name string) (*model.Model, [][]float64) {
	t.Helper()
	read := func(extension string) []byte {
		data, err := os.ReadFile(fixture.Shared(t, "instances/"+name+extension))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	return parse(t, read(".lp")), fixture.Front(t, read(".front"))
}

// A trial is a run with its optional parts.
type trial struct {
	ctx      context.Context
	observer func(run.Entry)
	solvers  driver.Solvers
}

func realSolvers(options run.Options) driver.Solvers {
	return func(p *solver.Problem) (func() solver.Solver, error) {
		solvers, err := portfolio.New(p, portfolio.Config{HiGHSOnly: options.Solver == run.SolverHiGHS})
		return solvers.Solver, err
	}
}

func (tr trial) solve(t failer, m *model.Model, options run.Options) *run.Result {
	t.Helper()
	if tr.solvers == nil {
		tr.solvers = realSolvers(options)
	}
	result, err := runner.Runner{Methods: All, Solvers: tr.solvers}.Run(cmp.Or(tr.ctx, context.Background()), m, options, tr.observer)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return result
}

func solve(t failer, m *model.Model, options run.Options) *run.Result {
	t.Helper()
	return trial{}.solve(t, m, options)
}

// valuesOf returns the sorted objective values of points.
func valuesOf(points []run.Point) (values [][]float64) {
	for _, p := range points {
		values = append(values, p.Objectives)
	}
	slices.SortFunc(values, slices.Compare)
	return values
}

// without returns the points of a that the sorted b lacks.
func without(a, b [][]float64) [][]float64 {
	return slices.DeleteFunc(slices.Clone(a), func(z []float64) bool {
		_, found := slices.BinarySearchFunc(b, z, slices.Compare)
		return found
	})
}

func expectFront(t failer, result *run.Result, status run.Status, want [][]float64) {
	t.Helper()
	expectSubset(t, result, status, want)
	if missing := without(want, valuesOf(result.Points)); len(missing) > 0 {
		t.Fatalf("%d of %d points are missing: %.200s", len(missing), len(want), fmt.Sprint(missing))
	}
}

func expectSubset(t failer, result *run.Result, status run.Status, front [][]float64) {
	t.Helper()
	if result.Status != status {
		t.Fatalf("status %s (%s), want %s", result.Status, result.Message, status)
	}
	got := valuesOf(result.Points)
	if strays := without(got, front); len(strays) > 0 {
		t.Fatalf("%d points are not on the front: %.200s", len(strays), fmt.Sprint(strays))
	}
	if len(slices.CompactFunc(got, slices.Equal)) != len(result.Points) {
		t.Fatalf("a point is there twice")
	}
}

// frontOfLog replays a log as a viewer would, and fails if a point joins twice.
func frontOfLog(t failer, log []run.Entry) [][]float64 {
	t.Helper()
	var points []run.Point
	find := func(z []float64) int {
		return slices.IndexFunc(points, func(p run.Point) bool { return slices.Equal(p.Objectives, z) })
	}
	for _, e := range log {
		if e.Withdrawn != nil {
			i := find(e.Withdrawn)
			if i < 0 {
				t.Fatalf("%v is withdrawn, and was never shown", e.Withdrawn)
			}
			points = slices.Delete(points, i, i+1)
		}
		if e.Point != nil {
			if find(e.Point.Objectives) >= 0 {
				t.Fatalf("%v joins the front twice", e.Point.Objectives)
			}
			points = append(points, *e.Point)
		}
	}
	return valuesOf(points)
}

func equalFronts(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }
