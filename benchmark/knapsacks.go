package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"strconv"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/front"
	"paretoscope/engine/generate"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

func knapsackClass() error {
	const paperSolvesPerPoint = 1.89
	all := []run.Options{
		{Method: run.MethodGPBAB},
		{Method: run.MethodBoxes},
		{Points: 15, Favor: run.FavorBalance},
		{Points: 15, Favor: run.FavorCoverage},
	}
	means := make([]struct{ perPoint, coverage, uniformity float64 }, len(all))
	for instance := 1; instance <= generate.Instances; instance++ {
		m, err := generate.Instance("kp-p3-n50", instance)
		if err != nil {
			return err
		}
		var whole [][]float64
		for i, options := range all {
			result, err := engine.Solve(context.Background(), m, options, nil)
			if err != nil {
				return err
			}
			points := timing{Result: result}.front()
			if i == 0 {
				whole = points
			}
			means[i].perPoint += float64(result.Stats.Solves) / float64(len(points)) / generate.Instances
			means[i].coverage += front.Coverage(points, whole) / generate.Instances
			means[i].uniformity += front.Uniformity(points) / generate.Instances
		}
	}
	gpba, boxes, balance, coverage := means[0], means[1], means[2], means[3]
	fmt.Printf("Means of %d instances. Solves per point of boxes: %.2f\n", generate.Instances, boxes.perPoint)
	verdict("Solves per point of GPBA-B", fmt.Sprintf("%.3f", gpba.perPoint), "1.89 within 2%", math.Abs(gpba.perPoint/paperSolvesPerPoint-1) <= 0.02)
	verdict("Balance", fmt.Sprintf("Γ %.1f, Δ %.1f", balance.coverage, balance.uniformity), "Γ ≤ 120, Δ ≥ 120", balance.coverage <= 120 && balance.uniformity >= 120)
	verdict("Coverage", fmt.Sprintf("Γ %.1f, Δ %.1f", coverage.coverage, coverage.uniformity), "Γ ≤ 100", coverage.coverage <= 100)
	return nil
}

func manyObjectives() error {
	header("Objectives", "Points", "Solves", "Whole front", "`--points 15`")
	for objectives := 4; objectives <= model.MaxObjectives; objectives += 2 {
		m, err := generate.Custom(generate.Spec{
			Objectives: objectives, Variables: 20, Constraints: 1, Kind: generate.Binary,
			Profits: generate.Range{Low: 1, High: 100}, Weights: generate.Range{Low: 1, High: 100}, Seed: 3,
		})
		if err != nil {
			return err
		}
		whole, err := measure(m, run.Options{})
		if err != nil {
			return err
		}
		few, err := measure(m, run.Options{Points: 15})
		if err != nil {
			return err
		}
		row(objectives, len(whole.Points), whole.Stats.Solves, duration(whole.seconds), duration(few.seconds))
	}
	return nil
}

// overhead runs the built program, so that its peak memory is its own.
func overhead() error {
	m, err := generate.Instance("ikp-p3-n50", 12)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := format.WriteLP(&text, m); err != nil {
		return err
	}
	header("Threads", "Points", "Run", "Outside the solvers", "Whole process, JSON included", "Peak memory")
	var outside, megabytes float64
	for threads := 1; threads <= 2; threads++ {
		p, err := solveWith(*binary, "-", bytes.NewReader(text.Bytes()), "--threads", strconv.Itoa(threads))
		if err != nil {
			return err
		}
		share := 1 - p.Stats.SolverSeconds/(float64(threads)*p.seconds)
		outside, megabytes = max(outside, share), max(megabytes, p.megabytes)
		row(threads, len(p.Points), duration(p.seconds), fmt.Sprintf("%.0f%%", 100*share), duration(p.wallSeconds), fmt.Sprintf("%.0f MB", p.megabytes))
	}
	verdict("Time outside the solvers on ikp-p3-n50 12", fmt.Sprintf("%.0f%%", 100*outside), "under 20%", outside < 0.2)
	verdict("Peak memory", fmt.Sprintf("%.0f MB", megabytes), "under 300 MB", megabytes < 300)
	return nil
}
