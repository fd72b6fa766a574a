package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"paretoscope/engine/run"
)

const (
	// A whole front that takes longFront counts.
	longFront = 10 * time.Second
	gapCap    = time.Minute
	gapTarget = 10
	// The whole front is stopped at wholeFrontCap times the gap's time, which is enough to show the target.
	wholeFrontCap = 12
)

// gapSpeed times --gap 1% against the whole front.
func gapSpeed() error {
	if !have(*realModels) {
		return nil
	}
	header("Model", "Whole front", "`--gap 1%`", "Solutions", "Ratio")
	var ratios []float64
	unknown := 0
	for _, name := range slices.Concat(modelsIn("wide"), []string{"mixed/bomip-C320-21", "mixed/bouflp-f50-09"}, modelsIn("hard")) {
		near, err := solveCapped(*binary, realFile(name), gapCap, "--gap", "1%")
		if err != nil {
			return err
		}
		solutions := len(near.Points) + len(near.Candidates)
		if !near.Status.Succeeded() {
			unknown++
			row(filepath.Base(name), "", fmt.Sprintf("not in %s: %s is proven", duration(gapCap.Seconds()), provenGap(near.Result)), solutions, "unknown")
			continue
		}
		limit := max(longFront, time.Duration(wholeFrontCap*near.seconds*float64(time.Second)))
		whole, err := solveCapped(*binary, realFile(name), limit, "--pieces")
		if err != nil {
			return err
		}
		over := ""
		if whole.Status == run.Stopped {
			over = "over "
		} else if whole.seconds < longFront.Seconds() {
			continue
		}
		ratios = append(ratios, whole.seconds/near.seconds)
		row(filepath.Base(name), over+duration(whole.seconds), duration(near.seconds), solutions, over+times(whole.seconds/near.seconds))
	}
	if ratios != nil {
		mean := geometricMean(ratios)
		what := fmt.Sprintf("A gap of 1%% against the whole front, geometric mean of %d models (%d more are unknown)", len(ratios), unknown)
		verdict(what, times(mean), times(gapTarget), mean >= gapTarget)
	}
	return nil
}

func provenGap(result *run.Result) string {
	if result.Quality == nil || result.Quality.Gap == nil {
		return "none"
	}
	return percent(result.Quality.Gap.Share)
}
