package method

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paretoscope/engine/internal/gap"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// gains turns a front so that larger is better.
func gains(m *model.Model, points [][]float64) (turned [][]float64) {
	for _, z := range points {
		z = slices.Clone(z)
		for k := range z {
			z[k] *= m.Objectives[k].Sense.Sign()
		}
		turned = append(turned, z)
	}
	return turned
}

func onlyPoint(t failer, m *model.Model, result *run.Result, front [][]float64) []float64 {
	t.Helper()
	if expectSubset(t, result, run.Representation, front); len(result.Points) != 1 || result.Candidates != nil {
		t.Fatalf("%d points and %d candidates", len(result.Points), len(result.Candidates))
	}
	return gains(m, valuesOf(result.Points))[0]
}

// keepBest keeps the points whose value is within a share or an amount of the best.
func keepBest(points [][]float64, value func([]float64) float64, share, amount float64) [][]float64 {
	best := value(slices.MaxFunc(points, func(a, b []float64) int { return cmp.Compare(value(a), value(b)) }))
	return slices.DeleteFunc(points, func(z []float64) bool { return value(z) < best-max(share*math.Abs(best), amount)-1e-7 })
}

func TestPrioritiesMatchEnumeration(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, "")
		front := fixture.Enumerate(m)
		if front == nil {
			t.Skip("infeasible")
		}
		order := rapid.Permutation([]int{0, 1, 2, 3}[:len(m.Objectives)]).Draw(t, "order")
		listed := rapid.IntRange(1, len(order)).Draw(t, "listed")
		slices.Sort(order[listed:])
		left, turns := gains(m, front), []string{}
		for i, k := range order {
			var share, amount float64
			if i < listed {
				tolerance := rapid.SampledFrom([]string{"", ":25%", ":3.5"}).Draw(t, "tolerance")
				turns = append(turns, m.Objectives[k].Name+tolerance)
				if i < len(order)-1 {
					share, amount = map[string]float64{":25%": 0.25}[tolerance], map[string]float64{":3.5": 3.5}[tolerance]
				}
			}
			left = keepBest(left, func(z []float64) float64 { return z[k] }, share, amount)
		}
		got := onlyPoint(t, m, solve(t, m, run.Options{Priority: strings.Join(turns, ", ")}), front)
		if !slices.ContainsFunc(left, func(z []float64) bool { return slices.Equal(z, got) }) {
			t.Fatalf("%v gave %v, want one of %v", turns, got, left)
		}
	})
}

func TestAFilesPrioritiesBlendEachLevel(t *testing.T) {
	m, front := loadCase(t, "paper-example")
	m.Objectives[0].Priority = &model.Priority{Level: 2, Weight: 1, Relative: 0.25}
	m.Objectives[1].Priority = &model.Priority{Level: 2, Weight: 2.5, Absolute: 1}
	m.Objectives[2].Priority = &model.Priority{Level: 1, Weight: 1}
	left := keepBest(gains(m, front), func(z []float64) float64 { return z[0] + 2.5*z[1] }, 0.25, 1)
	left = keepBest(left, func(z []float64) float64 { return z[2] }, 0, 0)
	got := onlyPoint(t, m, solve(t, m, run.Options{Priority: "file"}), front)
	if !slices.ContainsFunc(left, func(z []float64) bool { return slices.Equal(z, got) }) {
		t.Errorf("got %v, want one of %v", got, left)
	}
}

func TestOnePointOfASegment(t *testing.T) {
	m := parse(t, fixture.Case(t, "continuous-in-objectives.lp")) // from (0, 10) to (10, 0)
	m.Objectives[0].Name, m.Objectives[1].Name = "a", "a,b:c"
	for want, options := range map[[2]float64]run.Options{
		{8, 2}:     {Priority: "a:20%"},
		{1.5, 8.5}: {Priority: "a,b:c:1.5,a"},
		{6, 4}:     {Wish: run.Numbers{9, 7}},
		{4, 6}:     {Wish: run.Numbers{1, 3}},
	} {
		result := solve(t, m, options)
		if p := result.Points; len(p) != 1 || math.Abs(p[0].Objectives[0]-want[0])+math.Abs(p[0].Objectives[1]-want[1]) > 1e-6 {
			t.Errorf("%+v gave %v (%s), want %v", options, p, result.Message, want)
		}
	}
}

// With two objectives, the payoff table's ranges are the front's.
func TestAWishGetsTheLeastShortfall(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, "")
		m.Objectives = m.Objectives[:2]
		front := fixture.Enumerate(m)
		if len(front) < 2 {
			t.Skip("no range")
		}
		wished := run.Numbers{
			rapid.SampledFrom(front).Draw(t, "first")[0] + float64(rapid.IntRange(-20, 20).Draw(t, "shift"))/8,
			rapid.SampledFrom(front).Draw(t, "second")[1],
		}
		wish, ranges := gains(m, [][]float64{wished})[0], gap.Ranges(front)
		shortfall := func(z []float64) float64 { return max((wish[0]-z[0])/ranges[0], (wish[1]-z[1])/ranges[1]) }
		got := shortfall(onlyPoint(t, m, solve(t, m, run.Options{Wish: wished}), front))
		for _, z := range gains(m, front) {
			if shortfall(z) < got-1e-12 {
				t.Fatalf("%v falls short of %v by %v, and the answer by %v", z, wish, shortfall(z), got)
			}
		}
	})
}

func TestOnePointResumesAfterAnyEntry(t *testing.T) {
	m, _ := loadCase(t, "paper-example")
	for _, options := range []run.Options{{Priority: "z2:10%,z1:3"}, {Wish: run.Numbers{20, 40, 30}}} {
		whole, log := logOf(t, m, options)
		for cut := range len(log) + 1 {
			options.Resume = log[:cut]
			if _, rest := logOf(t, m, options); !equalFronts(frontOfLog(t, slices.Concat(log[:cut], rest)), valuesOf(whole.Points)) {
				t.Fatalf("resumed after %d entries, the log ends in another point", cut)
			}
		}
	}
}

func TestEndsAreAmongAFewPoints(t *testing.T) {
	m, front := loadCase(t, "paper-example")
	for _, options := range []run.Options{{Points: 3}, {Points: 7}, {Points: 4, Within: []run.Range{{Objective: "z1", Max: new(10.0)}}}} {
		options.Ends = true
		result := solve(t, m, options)
		if expectSubset(t, result, run.Representation, front); len(result.Points) != options.Points {
			t.Errorf("%d points, want %d", len(result.Points), options.Points)
		}
		inside := slices.DeleteFunc(slices.Clone(front), func(z []float64) bool { return options.Within != nil && z[0] > 10 })
		for k := range m.Objectives {
			by := func(a, b []float64) int { return cmp.Compare(a[k], b[k]) }
			if got, want := slices.MaxFunc(valuesOf(result.Points), by)[k], slices.MaxFunc(inside, by)[k]; got != want {
				t.Errorf("of %d points, the best in objective %d has %v, want %v", options.Points, k, got, want)
			}
		}
	}
}
