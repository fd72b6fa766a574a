package portfolio

import (
	"math"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/dense"
)

// oneColumn maximises or minimises an integer from 0 to upper.
func oneColumn(upper float64) *solver.Problem {
	return &solver.Problem{
		Lower: []float64{0}, Upper: []float64{upper}, Integer: []bool{true},
		Objectives: []solver.Linear{{Columns: []int32{0}, Values: []float64{-1}, Whole: true}},
	}
}

func TestWhoAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		upper   float64
		cfg     Config
		attempt int
		left    time.Duration
		want    string
	}{
		"a small problem":     {9, Config{}, 0, leastOpening, "dense"},
		"on request":          {9, Config{HiGHSOnly: true}, 0, leastOpening, "highs"},
		"a second attempt":    {9, Config{}, 1, leastOpening, "highs"},
		"an unbounded column": {math.Inf(1), Config{}, 0, leastOpening, "highs"},
		"over budget":         {9, Config{}, 0, 1, "highs"},
	} {
		f, err := New(oneColumn(c.upper), c.cfg)
		if err != nil {
			t.Fatal(err)
		}
		f.budget.work = leastOpening - c.left
		s := f.Solver()
		q := solver.Query{Goals: [][]float64{{1}}, Lower: []float64{math.Inf(-1)}, Ceiling: []float64{0}, Attempt: c.attempt}
		if answer, err := s.Solve(t.Context(), &q); err != nil || answer.Solver != c.want || answer.X[0] != 0 {
			t.Errorf("%s: %+v, %v; want 0 from %s", name, answer, err, c.want)
		}
		s.Close()
	}
}

func TestBadConfigs(t *testing.T) {
	options := func(name, value string) Config { return Config{Options: map[string]string{name: value}} }
	for want, cfg := range map[string]Config{
		"mip_rel_gap=0.01 could lose":          options("mip_rel_gap", "0.01"),
		"mip_feasibility_tolerance=1e-9 could": options("mip_feasibility_tolerance", "1e-9"),
		`no option "presolv"`:                  options("presolv", "off"),
		`takes the value "perhaps"`:            options("presolve", "perhaps"),
		"zero byte":                            options("mip_rel_gap\x00", "1"),
		"cannot load HiGHS from missing.so":    {Library: "missing.so"},
	} {
		if _, err := New(oneColumn(1), cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := New(oneColumn(1), options("mip_rel_gap", "0")); err != nil {
		t.Error(err)
	}
}

// This plays out runs in which every query takes each solver a fixed time.
func TestBudget(t *testing.T) {
	const ms, queries = time.Millisecond, 1000
	for name, c := range map[string]struct{ dense, highs time.Duration }{
		"dense is hopeless":                {time.Hour, 20 * ms},
		"dense is a little slower":         {30 * ms, 20 * ms},
		"dense is faster":                  {ms / 10, 5 * ms},
		"dense is faster, but not at once": {400 * ms, 8000 * ms},
	} {
		b, spent := newBudget(oneColumn(1)), time.Duration(0)
		b.addThread()
		for range queries {
			limit := b.limit()
			if spent += min(limit, c.dense); limit >= c.dense {
				b.denseTook(c.dense, leastSetUp, nil)
				continue
			}
			if limit > 0 {
				b.denseTook(limit, leastSetUp, dense.ErrOverBudget)
			}
			b.highsTook(c.highs)
			spent += c.highs
		}
		if least := queries * min(c.dense, c.highs); spent > least*11/10 {
			t.Errorf("%s: spent %v where %v would do", name, spent, least)
		}
	}
}

// One hard query at the start must not send the easy ones after it to HiGHS.
func TestAFailureLocksNothingOut(t *testing.T) {
	b := newBudget(oneColumn(1))
	b.addThread()
	b.denseTook(b.limit(), leastSetUp, dense.ErrOverBudget)
	b.highsTook(time.Second)
	for i := range 1000 {
		if limit := b.limit(); limit < 2*time.Millisecond {
			t.Fatalf("query %d gets %v", i, limit)
		}
		b.denseTook(2*time.Millisecond, leastSetUp, nil)
	}
}

func TestEachThreadHasItsOpening(t *testing.T) {
	b := newBudget(oneColumn(1))
	b.addThread()
	b.addThread()
	b.denseTook(b.limit(), leastSetUp, dense.ErrOverBudget)
	if limit := b.limit(); limit != leastOpening {
		t.Errorf("the second thread gets %v", limit)
	}
}
