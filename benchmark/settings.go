package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"paretoscope/engine/generate"
	"paretoscope/engine/run"
)

func againstHiGHS() error {
	if !have(*instances) {
		return nil
	}
	files, err := filepath.Glob(filepath.Join(*instances, "*.lp"))
	if err != nil {
		return err
	}
	header("Model", "Points", "Default run", "Sent to HiGHS", "`--solver highs`", "Gain")
	var ratios []float64
	least, leastAt := math.Inf(1), ""
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".lp")
		_, timings, err := measureInstance(name, run.Options{}, run.Options{Solver: run.SolverHiGHS, TimeLimit: run.Duration(time.Minute)})
		if err != nil {
			return err
		}
		auto, highs := timings[0], timings[1]
		cells := []any{name, len(auto.Points), duration(auto.seconds), fmt.Sprintf("%d of %d", auto.Stats.Solvers["highs"], auto.Stats.Solves)}
		if highs.Status == run.Stopped {
			row(append(cells, "over a minute", "")...)
			continue
		}
		ratio := highs.seconds / auto.seconds
		if ratios = append(ratios, ratio); ratio < least {
			least, leastAt = ratio, name
		}
		row(append(cells, duration(highs.seconds), times(ratio))...)
	}
	fmt.Printf("\nGeometric mean of %d models: %s\n", len(ratios), times(geometricMean(ratios)))
	fmt.Printf("\nLeast gain: %s, on %s\n", times(least), leastAt)
	return nil
}

// compareMethods is the ground for what "auto" chooses.
func compareMethods() error {
	if !have(*instances) {
		return nil
	}
	methods := []string{run.MethodBoxes, run.MethodGPBAB, run.MethodGPBAC, run.MethodSaugmecon, run.MethodGPBAA}
	ratios := make([][2][]float64, len(methods))
	for _, name := range tenModels {
		var all []run.Options
		for _, method := range methods {
			all = append(all, run.Options{Method: method, Threads: 1}, run.Options{Method: method, Threads: 2})
		}
		_, timings, err := measureInstance(name, all...)
		if err != nil {
			return err
		}
		for i, t := range timings {
			ratios[i/2][i%2] = append(ratios[i/2][i%2], t.seconds/timings[i%2].seconds)
		}
	}
	header("Method", "Time against boxes, one thread", "Two threads")
	for i, method := range methods {
		row(method, times(geometricMean(ratios[i][0])), times(geometricMean(ratios[i][1])))
	}
	return nil
}

func compareThreads() error {
	header("Model", "Solver", "Points", "One thread", "Two threads", "Gain")
	var gains threadGains
	for _, test := range []struct {
		class    string
		instance int
		solver   string
	}{
		{"kp-p3-n100", 1, run.SolverAuto}, {"kp-p3-n100", 2, run.SolverAuto}, {"kp-p4-n50", 1, run.SolverAuto},
		{"ikp-p3-n50", 12, run.SolverAuto}, {"ilp-p4-n20-m15", 1, run.SolverAuto}, {"kp-p3-n50", 1, run.SolverHiGHS},
	} {
		name := fmt.Sprintf("%s %d", test.class, test.instance)
		m, err := generate.Instance(test.class, test.instance)
		if err != nil {
			return err
		}
		timings, err := medianPair(name, m, 90*time.Second, run.Options{Solver: test.solver, Threads: 1}, run.Options{Solver: test.solver, Threads: 2})
		if err != nil {
			return err
		}
		row(name, test.solver, len(timings[0].Points), duration(timings[0].seconds), duration(timings[1].seconds), times(gains.add(timings)))
	}
	gains.verdicts()
	return nil
}

// threadGains are those of two threads over one, on the runs that take one over a second.
type threadGains []float64

// add takes the timings of one thread and of two, and returns the gain.
func (g *threadGains) add(timings []timing) float64 {
	ratio := timings[0].seconds / timings[1].seconds
	if timings[0].seconds > 1 {
		*g = append(*g, ratio)
	}
	return ratio
}

func (g *threadGains) verdicts() {
	if len(*g) == 0 {
		return
	}
	mean, least := geometricMean(*g), slices.Min(*g)
	verdict(fmt.Sprintf("Geometric mean of the %d runs of over a second", len(*g)), times(mean), "1.7×", mean >= 1.7)
	verdict("Their least gain", times(least), "never slower", least >= 1)
}
