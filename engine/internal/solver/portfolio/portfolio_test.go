package portfolio

import (
	"math"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/internal/solver"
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
		want    string
	}{
		"a small problem":     {9, Config{}, 0, "dense"},
		"on request":          {9, Config{HiGHSOnly: true}, 0, "highs"},
		"a second attempt":    {9, Config{}, 1, "highs"},
		"an unbounded column": {math.Inf(1), Config{}, 0, "highs"},
	} {
		f, err := New(oneColumn(c.upper), c.cfg)
		if err != nil {
			t.Fatal(err)
		}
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

// play returns the time that queries take, if each takes the solvers the times that come in turn from efforts.
func play(queries int, efforts ...effort) (total time.Duration) {
	const turn = 20 * time.Millisecond // between two of HiGHS's reports
	b := newBudget(oneColumn(1))
	b.addThread()
	for i := range queries {
		needed, headStart := efforts[i%len(efforts)], b.headStart()
		spent := effort{headStart: headStart, dense: headStart}
		for spent.dense < needed.dense && spent.highs < needed.highs {
			if spent.highs = min(spent.highs+turn, needed.highs); spent.highs < needed.highs {
				spent.dense += time.Duration(b.odds(spent) * float64(turn))
			}
		}
		if spent.dense >= needed.dense {
			spent.dense = needed.dense
			b.denseWon(spent, leastSetUp)
		} else {
			b.highsWon(spent)
		}
		total += spent.dense + spent.highs
	}
	return total
}

func TestTheFasterSolverGetsNearlyAllTheTime(t *testing.T) {
	const ms, queries = time.Millisecond, 1000
	for name, c := range map[string]effort{
		"dense is hopeless":                {dense: time.Hour, highs: 20 * ms},
		"dense is hopeless, and all hard":  {dense: time.Hour, highs: 2000 * ms},
		"dense is a little slower":         {dense: 30 * ms, highs: 20 * ms},
		"dense is faster":                  {dense: ms / 10, highs: 5 * ms},
		"dense is faster, but not at once": {dense: 400 * ms, highs: 8000 * ms},
		"dense is faster, and all hard":    {dense: 3000 * ms, highs: 20_000 * ms},
	} {
		if spent, least := play(queries, c), queries*min(c.dense, c.highs); spent > least*11/10 {
			t.Errorf("%s: spent %v where %v would do", name, spent, least)
		}
	}
}

// HiGHS's wins on some quick queries must not send it the long ones.
func TestALostRaceLocksNothingOut(t *testing.T) {
	const s = time.Second
	quick, long := effort{dense: s, highs: s / 2}, effort{dense: 3 * s, highs: 30 * s}
	if spent := play(100, quick, quick, quick, long); spent > 2*25*(3*quick.highs+long.dense) {
		t.Errorf("spent %v", spent)
	}
}

// One hard query at the start must not send the easy ones after it to HiGHS.
func TestAFailureLocksNothingOut(t *testing.T) {
	b := newBudget(oneColumn(1))
	b.addThread()
	b.highsWon(effort{leastOpening, 2 * leastOpening, time.Second})
	for i := range 1000 {
		if headStart := b.headStart(); headStart < 2*time.Millisecond {
			t.Fatalf("query %d gets %v", i, headStart)
		}
		b.denseWon(effort{dense: 2 * time.Millisecond}, leastSetUp)
	}
}

func TestEachThreadHasItsOpening(t *testing.T) {
	b := newBudget(oneColumn(1))
	b.addThread()
	b.addThread()
	b.highsWon(effort{leastOpening, leastOpening, time.Millisecond})
	if headStart := b.headStart(); headStart < leastOpening*9/10 || headStart > leastOpening {
		t.Errorf("the second thread gets %v", headStart)
	}
}
