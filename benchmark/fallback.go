package main

import (
	"fmt"
	"math"
	"time"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// whereHiGHSWorks measures what trying the dense solver and the reductions costs, on models that suit them badly.
func whereHiGHSWorks() error {
	header("Model", "Variables", "Points", "Default run", "Sent to HiGHS", "`--solver highs`", "Gain")
	least, leastAt := math.Inf(1), ""
	for _, test := range []struct {
		name  string
		model *model.Model
	}{
		{"lot sizing, 1 × 24", lotSizing(1, 24)},
		{"lot sizing, 2 × 12", lotSizing(2, 12)},
		{"lot sizing, 45 × 3", lotSizing(45, 3)},
		{"facility location, 8 × 30, continuous flows", facilityLocation(8, 30)},
	} {
		auto := run.Options{Threads: 2, Points: 4, TimeLimit: run.Duration(12 * time.Second)}
		highs := auto
		highs.Solver = run.SolverHiGHS
		timings, err := medianPair(test.name, test.model, 5*time.Second, auto, highs)
		if err != nil {
			return err
		}
		stats, ratio := timings[0].Stats, timings[1].seconds/timings[0].seconds
		if timings[1].Status == run.Stopped {
			row(test.name, len(test.model.Variables), len(timings[0].Points), duration(timings[0].seconds), "", "capped; left out", "")
			continue
		}
		if stats.Solvers["highs"] > 0 && ratio < least {
			least, leastAt = ratio, test.name
		}
		row(test.name, len(test.model.Variables), len(timings[0].Points), duration(timings[0].seconds),
			fmt.Sprintf("%d of %d", stats.Solvers["highs"], stats.Solves), duration(timings[1].seconds), times(ratio))
	}
	verdict("Least gain where HiGHS got work, on "+leastAt, times(least), "never over 10% slower", leastAt != "" && least >= 1/1.1)
	return nil
}

// lotSizing meets each item's demands in whole units, and weighs the cost of
// set-ups against that of stock. Its big Ms make a relaxation that only cuts can mend.
func lotSizing(items, periods int) *model.Model {
	b := newBuilder(2)
	add := func(upper, setUp, holding float64) int {
		j := len(b.Variables)
		b.Variables = append(b.Variables, model.Variable{Name: fmt.Sprint("x", j), Upper: upper, Integer: true})
		for k, cost := range []float64{setUp, holding} {
			if cost != 0 {
				b.Objectives[k].Terms = append(b.Objectives[k].Terms, model.Term{Variable: j, Coefficient: cost})
			}
		}
		return j
	}
	const most = 400
	for range items {
		var carried []model.Term
		for range periods {
			made, stock, open := add(most, 0, 0), add(most, 0, b.between(1, 5)), add(1, b.between(50, 200), 0)
			demand := b.between(10, 60)
			b.Constraints = append(b.Constraints,
				model.Constraint{Terms: append(carried, model.Term{Variable: made, Coefficient: 1}, model.Term{Variable: stock, Coefficient: -1}), Lower: demand, Upper: demand},
				model.Constraint{Terms: []model.Term{{Variable: made, Coefficient: 1}, {Variable: open, Coefficient: -most}}, Lower: math.Inf(-1)},
			)
			carried = []model.Term{{Variable: stock, Coefficient: 1}}
		}
	}
	return &b.Model
}
