package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// exactFronts measures the fronts with segments, and the corners of linear programs.
func exactFronts() error {
	if !have(*realModels) {
		return nil
	}
	return errors.Join(mixedFronts(), linearFronts(), cornersAgainstBensolve())
}

func measureReal(name string, options run.Options) (*model.Model, timing, error) {
	m, err := load(realFile(name))
	if err != nil {
		return nil, timing{}, err
	}
	options.Threads = 2
	t, err := measure(m, options)
	return m, t, err
}

func mixedFronts() error {
	const leastRatio, mostSolves = 20, 2.5
	withCPLEX := havePeer("cplex", "")
	header("Model", "Corners", "Integer solutions", "MIPs", "MIPs for each", "`--pieces`", "One CPLEX subproblem a corner")
	ratio, solves := math.Inf(1), 0.0
	for _, name := range []string{"bomip-C160-16", "bomip-C160-17"} {
		m, ours, err := measureReal("mixed/"+name, run.Options{Pieces: true})
		if err != nil {
			return err
		}
		mips, solutions := ours.Stats.Solves+ours.Stats.SetupSolves, integerSolutions(m, ours.Result)
		solves = max(solves, float64(mips)/float64(solutions))
		cell := "missing"
		if withCPLEX {
			seconds, err := cplexAtCorners(m, ours.Points)
			if err != nil {
				return err
			}
			ratio, cell = min(ratio, seconds/ours.seconds), fmt.Sprintf("%s (%s)", duration(seconds), times(seconds/ours.seconds))
		}
		row(name, len(ours.Points), solutions, mips, fmt.Sprintf("%.2f", float64(mips)/float64(solutions)), duration(ours.seconds), cell)
	}
	if withCPLEX {
		verdict("Against one CPLEX subproblem a corner, the lesser ratio", times(ratio), times(leastRatio), ratio >= leastRatio)
	}
	verdict("MIPs for each integer solution, the greater", fmt.Sprintf("%.2f", solves), fmt.Sprint("at most ", mostSolves), solves <= mostSolves)
	fmt.Println()
	return nil
}

// integerSolutions counts the distinct integer values among a front's solutions.
func integerSolutions(m *model.Model, r *run.Result) int {
	distinct := map[string]bool{}
	count := func(x map[string]float64) {
		var values []float64
		for _, v := range m.Variables {
			if v.Integer {
				values = append(values, x[v.Name])
			}
		}
		distinct[fmt.Sprint(values)] = true
	}
	for _, p := range r.Points {
		count(p.Variables)
	}
	for _, piece := range r.Pieces {
		for _, c := range piece.Corners {
			if c.Variables != nil {
				count(c.Variables)
			}
		}
	}
	return len(distinct)
}

// cplexAtCorners estimates CPLEX's time for a subproblem at every corner, from a
// sample that it solves in order. It makes sure that CPLEX finds those corners.
func cplexAtCorners(m *model.Model, corners []run.Point) (seconds float64, err error) {
	const sample, inside, tolerance = 150, 1e-8, 1e-6
	chosen := rand.New(rand.NewPCG(13, 160)).Perm(len(corners))[:min(sample, len(corners))]
	slices.Sort(chosen)
	first, last := peerPoint(m, corners[0].Objectives), peerPoint(m, corners[len(corners)-1].Objectives)
	var bounds []float64
	for _, i := range chosen {
		bounds = append(bounds, peerPoint(m, corners[i].Objectives)[1]-inside*(last[1]-first[1]))
	}
	var integer []bool
	for _, v := range m.Variables {
		integer = append(integer, v.Integer)
	}
	answer, err := askPeer(m, map[string]any{"integer": integer, "bounds": bounds}, 2*time.Minute, "pieces.py", "cplex")
	if err != nil {
		return 0, err
	}
	for n, i := range chosen {
		if ours := peerPoint(m, corners[i].Objectives)[0]; math.Abs(answer.Points[n][0]-ours) > tolerance*(first[0]-last[0]) {
			log.Printf("at the corner %v, CPLEX is off by %g", corners[i].Objectives, answer.Points[n][0]-ours)
		}
	}
	return answer.Seconds * float64(len(corners)) / float64(len(chosen)), nil
}

// linearFronts stops the release soon after it has missed a target, so those ratios are lower bounds.
func linearFronts() error {
	const large, largeRatio, patience = "osemosys-simplicity-co2", 10, 15
	if !have(*release) {
		return nil
	}
	header("Model", "Corners", "`--pieces`", "The release's sample")
	least, ofLarge := math.Inf(1), 0.0
	for _, name := range []string{"egypt", "dist", "osemosys-utopia-co2", large} {
		ours, err := solveCapped(*binary, realFile("applied/"+name), time.Minute, "--pieces")
		if err != nil {
			return err
		}
		if ours.Status != run.Complete {
			return fmt.Errorf("%s: %s: %s", name, ours.Status, ours.Message)
		}
		limit := time.Duration(min(max(patience*ours.seconds, 5), 90) * float64(time.Second))
		theirs, err := solveCapped(*release, realFile("applied/"+name), limit)
		if err != nil {
			return err
		}
		ratio := theirs.seconds / ours.seconds
		cell := fmt.Sprintf("%s with %d points after %s (%s)", theirs.Status, len(theirs.Points), duration(theirs.seconds), times(ratio))
		if theirs.Status != run.Failed { // it has no sample to be faster than
			least = min(least, ratio)
		}
		if name == large {
			ofLarge = ratio
		}
		row(name, len(ours.Points), duration(ours.seconds), cell)
	}
	verdict("Against the release's sample, the least ratio where it does not fail", times(least), "above 1×", least > 1)
	verdict("On "+large+", at least", times(ofLarge), times(largeRatio), ofLarge >= largeRatio)
	fmt.Println()
	return nil
}

func cornersAgainstBensolve() error {
	const limit = 25 * time.Second
	if !havePeer("benpy", ", so bensolve was not measured; it builds only with GLPK's headers (libglpk-dev) and a C compiler") {
		return nil
	}
	header("Model", "Corners", "`--method supported`", "bensolve, primal", "bensolve, dual")
	least := math.Inf(1)
	for _, name := range []string{"bensolve-ex10", "inner-10-12-844-a"} {
		m, ours, err := measureReal("linear/"+name, run.Options{Method: run.MethodSupported})
		if err != nil {
			return err
		}
		cells := []any{name, len(ours.Points), duration(ours.seconds)}
		for _, algorithm := range []string{"primal", "dual"} {
			answer, err := askPeer(m, map[string]any{"algorithm": algorithm}, limit, "pieces.py", "bensolve")
			found := fmt.Sprint(len(answer.Points), " corners")
			if errors.Is(err, context.DeadlineExceeded) {
				answer.Seconds, found = limit.Seconds(), "capped"
			} else if err != nil {
				return err
			}
			least = min(least, answer.Seconds/ours.seconds)
			cells = append(cells, fmt.Sprintf("%s, %s (%s)", duration(answer.Seconds), found, times(answer.Seconds/ours.seconds)))
		}
		row(cells...)
	}
	verdict("Against bensolve's faster algorithm, the lesser ratio", times(least), "above 1×", least > 1)
	return nil
}
