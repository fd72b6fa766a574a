package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"paretoscope/engine"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// modelsIn names the models in a folder of the large ones.
func modelsIn(folder string) (names []string) {
	files, _ := filepath.Glob(filepath.Join(*realModels, folder, "*.lp*"))
	for _, file := range files {
		name, _, _ := strings.Cut(filepath.Base(file), ".lp")
		names = append(names, folder+"/"+name)
	}
	return names
}

// askHardPeer gives a peer so long to search. It gets time besides to read the model.
func askHardPeer(peer string, m *model.Model, limit time.Duration) (peerAnswer, error) {
	return askPeer(m, nil, limit+setUpTime, "hard.py", peer, fmt.Sprint(limit.Seconds()))
}

// firstSolutions times the first point or candidate in the log, which the chart draws from.
func firstSolutions() error {
	if !have(*realModels) {
		return nil
	}
	header("Model", "Linear relaxation", "First solution", "Allowed")
	late := 0
	for _, name := range slices.Concat(modelsIn("wide"), modelsIn("hard")) {
		m, err := load(realFile(name))
		if err != nil {
			return err
		}
		relaxation, err := askHardPeer("relaxation", m, 0)
		if err != nil {
			return err
		}
		ctx, found := context.WithTimeout(context.Background(), time.Minute)
		began, first := time.Now(), math.Inf(1)
		_, err = engine.Solve(ctx, m, run.Options{Threads: 2}, func(e run.Entry) {
			if e.Point != nil || e.Candidate != nil {
				first = min(first, time.Since(began).Seconds())
				found()
			}
		})
		if found(); err != nil {
			return err
		}
		allowed := 3*relaxation.Seconds + 2
		if first > allowed {
			late++
		}
		row(filepath.Base(name), duration(relaxation.Seconds), duration(first), duration(allowed))
		settle()
	}
	verdict("Models whose first solution is late", strconv.Itoa(late), "0", late == 0)
	return nil
}

// settle waits until HiGHS's abandoned threads, which do not stop everywhere, have ended.
func settle() {
	const pause = 200 * time.Millisecond
	used := func() time.Duration {
		var usage syscall.Rusage
		_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail with these arguments
		return time.Duration(usage.Utime.Nano())
	}
	for before := -time.Hour; used()-before > pause/10; time.Sleep(pause) {
		before = used()
	}
}

const candidateTime = 20 * time.Second

// candidateQuality compares what is known after a fixed time with the published front.
func candidateQuality() error {
	if !have(*realModels) {
		return nil
	}
	header("Model", "Solutions", "Worst gap", "Proven gap", "Nine weighted sums on HiGHS", "NSGA-II")
	met, ahead := true, true
	for _, name := range modelsIn("hard") {
		front, err := publishedFront(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		m, unreadable := load(realFile(name))
		if err := errors.Join(err, unreadable); err != nil {
			return err
		}
		p, err := solveCapped(*binary, realFile(name), candidateTime)
		if err != nil {
			return err
		}
		var solutions [][]float64
		for _, point := range slices.Concat(p.Points, p.Candidates) {
			solutions = append(solutions, point.Objectives)
		}
		front = maximised(m, front)
		ours := worstGap(maximised(m, solutions), front)
		cells := []any{filepath.Base(name), len(solutions), percent(ours), provenGap(p.Result)}
		for _, peer := range []string{"sums", "nsga2"} {
			answer, err := askHardPeer(peer, m, candidateTime)
			if err != nil {
				return err
			}
			theirs := worstGap(answer.Points, front)
			cells, ahead = append(cells, percent(theirs)), ahead && ours < theirs
		}
		row(cells...)
		met = met && (ours <= 0.05 || ours <= 0.15 && !strings.Contains(name, "scp"))
	}
	verdict("Worst gaps within 5% on set covering and 15% on the others", strconv.FormatBool(met), "true", met)
	verdict("Smaller than both peers' on each", strconv.FormatBool(ahead), "true", ahead)
	return nil
}

func maximised(m *model.Model, points [][]float64) (turned [][]float64) {
	for _, z := range points {
		turned = append(turned, peerPoint(m, z))
	}
	return turned
}

// worstGap is the largest share of the front's range by which one of its points beats every solution.
func worstGap(solutions, front [][]float64) (worst float64) {
	low, high := slices.Clone(front[0]), slices.Clone(front[0])
	for _, z := range front {
		for k := range z {
			low[k], high[k] = min(low[k], z[k]), max(high[k], z[k])
		}
	}
	for _, z := range front {
		least := math.Inf(1)
		for _, s := range solutions {
			lead := 0.0
			for k := range z {
				lead = max(lead, (z[k]-s[k])/(high[k]-low[k]))
			}
			least = min(least, lead)
		}
		worst = max(worst, least)
	}
	return worst
}

func percent(share float64) string {
	if math.IsInf(share, 1) {
		return "no solution"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}
