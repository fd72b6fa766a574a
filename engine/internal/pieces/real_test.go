package pieces_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"paretoscope/engine"
	"paretoscope/engine/internal/hull"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func modelAt(t *testing.T, path string) *model.Model {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return modelOf(t, data)
}

func realPaths(t *testing.T, patterns ...string) (paths []string) {
	t.Helper()
	for _, pattern := range patterns {
		matches, err := filepath.Glob(filepath.Join(fixture.Shared(t, "real"), pattern))
		if len(matches) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		paths = append(paths, matches...)
	}
	return paths
}

func TestCornersEqualThePublishedVertices(t *testing.T) {
	for _, path := range realPaths(t, "linear/*.lp*") {
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		data, err := os.ReadFile(filepath.Join(filepath.Dir(path), name+".vertices"))
		if err != nil {
			t.Fatal(err)
		}
		m, want := modelAt(t, path), fixture.Front(t, data)
		for _, options := range []run.Options{{Method: run.MethodSupported}, {Pieces: true}} {
			if options.Pieces && len(m.Objectives) > 3 {
				continue
			}
			result, err := engine.Solve(t.Context(), m, options, nil)
			if err != nil {
				t.Fatal(err)
			}
			missing := func(z []float64) bool {
				return !slices.ContainsFunc(result.Points, func(p run.Point) bool { return gauge(1e-7).same(p.Objectives, z) })
			}
			if len(result.Points) != len(want) || slices.ContainsFunc(want, missing) {
				t.Errorf("%s by %s: %d corners differ from the %d published", name, result.Method, len(result.Points), len(want))
			}
		}
	}
}

// TestSupportedPointsOfPublishedFronts has weights too large for a solver, from four objectives on.
func TestSupportedPointsOfPublishedFronts(t *testing.T) {
	for name, solverName := range map[string]string{"kp-p3-n30-1": "", "kp-p5-n20-1": "", "uflp-p5-f3-1": "", "kp-p4-n20-1": run.SolverHiGHS} {
		data, err := os.ReadFile(fixture.Shared(t, "instances/"+name+".front"))
		if err != nil {
			t.Fatal(err)
		}
		m := modelAt(t, fixture.Shared(t, "instances/"+name+".lp"))
		var got, want []string
		for _, p := range solveLogged(t, m, run.Options{Method: run.MethodSupported, Solver: solverName}).result.Points {
			got = append(got, fmt.Sprint(p.Objectives))
		}
		front := fixture.Front(t, data)
		polyhedron := hull.New(gains(m, front[0]), slices.Repeat([]float64{1000}, len(m.Objectives)), true)
		added := map[int][]float64{len(m.Objectives): front[0]}
		for _, z := range front {
			if i, _ := polyhedron.Add(gains(m, z)); i >= 0 {
				added[i] = z
			}
		}
		for i, z := range added {
			if polyhedron.IsVertex(i) {
				want = append(want, fmt.Sprint(z))
			}
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s: %d points differ from the %d vertices of the published front", name, len(got), len(want))
		}
	}
}

func TestPiecesAgreeWithSubproblems(t *testing.T) {
	for _, path := range realPaths(t, "mixed/bomip-C20-01.lp", "applied/egypt.lp.gz", "applied/dist.lp.gz") {
		t.Run(filepath.Base(path), func(t *testing.T) { checkBySubproblems(t, modelAt(t, path), 0, 20) })
	}
}

// TestPiecesAgreeWithSubproblemsAtLength stops each run after PIECES_LIMIT, if that is set.
func TestPiecesAgreeWithSubproblemsAtLength(t *testing.T) {
	fixture.Long(t)
	limit, err := time.ParseDuration(cmp.Or(os.Getenv("PIECES_LIMIT"), "0"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range realPaths(t, "mixed/*.lp*", "applied/*.lp*") {
		if m := modelAt(t, path); len(m.Objectives) == 2 {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				checkBySubproblems(t, m, limit, 50)
			})
		}
	}
}

// checkBySubproblems bounds one objective at random and maximises the other, as the
// ε-constraint method would. For a stopped run, the bounds are where it claims proof.
func checkBySubproblems(t *testing.T, m *model.Model, limit time.Duration, count int) {
	const tolerance = 1e-6
	result := solveLogged(t, m, run.Options{Pieces: true, TimeLimit: run.Duration(limit)}).result
	if result.Status != run.Complete && (result.Status != run.Stopped || limit == 0) || len(result.Points) < 2 {
		t.Fatal(outline(result))
	}
	// Each point counts as a segment of no length.
	segments := segmentsOf(m, result.Pieces)
	for _, p := range result.Points {
		segments = append(segments, [2][]float64{gains(m, p.Objectives), gains(m, p.Objectives)})
	}
	ends := [2][]float64{gains(m, result.Points[0].Objectives), gains(m, result.Points[len(result.Points)-1].Objectives)}
	best, random, worst := subproblems(t, m), rand.New(rand.NewPCG(13, 1)), 0.0
	for i := range count {
		k, between := i%2, ends
		if result.Status == run.Stopped {
			between = segments[random.IntN(len(segments))]
		}
		bound := between[0][1-k] + random.Float64()*(between[1][1-k]-between[0][1-k])
		if between[0][1-k] == between[1][1-k] { // a solver's tolerance decides whether a point meets its own bound
			bound -= tolerance / 100 * math.Abs(ends[0][1-k]-ends[1][1-k])
		}
		claimed, got := bestOn(segments, k, bound), best(k, bound)
		off := math.Abs(got-claimed) / math.Abs(ends[0][k]-ends[1][k])
		if worst = max(worst, off); !(off <= tolerance) {
			t.Errorf("with objective %d at %v, the pieces give %v and a subproblem %v", 2-k, bound, claimed, got)
		}
	}
	t.Logf("%s with %d points and %d pieces in %d solves; off by at most %.1e of the range", result.Status, len(result.Points), len(result.Pieces), result.Stats.Solves, worst)
}

// bestOn returns the best value of objective k on some segments, where the other is at least bound.
func bestOn(segments [][2][]float64, k int, bound float64) float64 {
	best := math.Inf(-1)
	for _, s := range segments {
		if good, other := s[k], s[1-k]; good[1-k] >= bound {
			best = max(best, good[k])
		} else if other[1-k] >= bound {
			best = max(best, good[k]+(bound-good[1-k])/(other[1-k]-good[1-k])*(other[k]-good[k]))
		}
	}
	return best
}

// subproblems returns a function that has HiGHS find the best gain in objective k, where the other's is at least bound.
func subproblems(t *testing.T, m *model.Model) func(k int, bound float64) float64 {
	t.Helper()
	p := program.Compile(m)
	h, err := highs.New(p.Problem, highs.Config{})
	if err != nil {
		t.Fatal(err)
	}
	s := h.Solver()
	t.Cleanup(s.Close)
	return func(k int, bound float64) float64 {
		inf := math.Inf(1)
		q := &solver.Query{Goals: [][]float64{{float64(1 - k), float64(k)}}, Lower: []float64{-inf, -inf}, Ceiling: []float64{inf, inf}}
		q.Lower[1-k] = p.Scales[1-k].AtLeast(m.Objectives[1-k].Sense.Sign() * bound)
		var failures error
		for q.Attempt = range 3 {
			answer, err := s.Solve(t.Context(), q)
			if err == nil && answer.Status == solver.Optimal {
				return m.Objectives[k].Sense.Sign() * p.Scales[k].User(p.Problem.Objectives[k].At(answer.X))
			}
			failures = errors.Join(failures, err, fmt.Errorf("status %d", answer.Status))
		}
		t.Fatal(failures)
		return 0
	}
}
