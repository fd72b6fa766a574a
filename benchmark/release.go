package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"paretoscope/engine/run"
)

// releaseCap is how long the release gets for a wide model.
const releaseCap = 25 * time.Second

// The wide models: those with a target for their mean, and those with one each.
var (
	widest    = []string{"ap-p2-tuyttens-n100", "ap-p2-pedersen-n100-non_00", "ap-p2-boland-n200", "spa-p2-nw13"}
	otherWide = []string{"ap-p3-n30-1", "uflp-p2-F50-51"}
)

func wideAgainstRelease() error {
	if !have(*realModels, *release) {
		return nil
	}
	header("Model", "Points", "Time", "Peak memory", "The release", "Gain")
	var ratios []float64
	megabytes := 0.0
	for i, name := range slices.Concat(widest, otherWide) {
		ours, err := wholeFront("wide/" + name)
		if err != nil {
			return err
		}
		seconds, note, err := releaseSeconds(realFile("wide/"+name), ours.timing)
		if err != nil {
			return err
		}
		if ratios = append(ratios, seconds/ours.seconds); i < len(widest) {
			megabytes = max(megabytes, ours.megabytes)
		}
		row(name, len(ours.Points), duration(ours.seconds), fmt.Sprintf("%.0f MB", ours.megabytes), duration(seconds)+note, times(ratios[i]))
	}
	mean := geometricMean(ratios[:len(widest)])
	verdict(fmt.Sprintf("Geometric mean of the first %d", len(widest)), times(mean), "50×", mean >= 50)
	verdict("Their peak memory", fmt.Sprintf("%.0f MB", megabytes), "under 1 GB", megabytes < 1000)
	for i, name := range otherWide {
		verdict(name, times(ratios[len(widest)+i]), "5×", ratios[len(widest)+i] >= 5)
	}
	return nil
}

// wholeFront returns the median of three runs, each of which must give the published front if there is one.
func wholeFront(name string) (process, error) {
	published, unpublished := publishedFront(name)
	var runs []process
	for range 3 {
		p, err := solveCapped(*binary, realFile(name), 2*time.Minute)
		if err != nil {
			return p, err
		}
		var points [][]float64
		for _, point := range p.Points {
			points = append(points, point.Objectives)
		}
		if p.Status != run.Complete || unpublished == nil && !sameFront(points, published) {
			return p, fmt.Errorf("%s: %s with %d points, where %d are published", name, p.Status, len(points), len(published))
		}
		runs = append(runs, p)
	}
	return medianRun(runs), nil
}

func medianRun(runs []process) process {
	slices.SortFunc(runs, func(a, b process) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

// releaseSeconds returns the release's time for a front, and how that was estimated.
// No points give no pace, so then it gets another try on one thread.
func releaseSeconds(file string, whole timing) (seconds float64, note string, err error) {
	p, err := solveCapped(*release, file, releaseCap)
	if err == nil && len(p.Points) == 0 {
		note = "; on one thread, as two found nothing"
		p, err = solveWith(*release, file, nil, "--threads", "1", "--time-limit", releaseCap.String())
	}
	switch {
	case err != nil:
		return 0, "", err
	case p.Status == run.Stopped:
		note = fmt.Sprintf(" (scaled from %d points in %v%s)", len(p.Points), releaseCap, note)
	case !sameFront(p.front(), whole.front()):
		return 0, "", fmt.Errorf("%s: the release ends %s with another front", file, p.Status)
	case note != "":
		note = " (" + note[2:] + ")"
	}
	return p.scaledSeconds(len(whole.Points)), note, nil
}

func wideThreads() error {
	if !have(*realModels) {
		return nil
	}
	var gains threadGains
	header("Model", "Points", "One thread", "Two threads", "Gain")
	for _, name := range slices.Concat(widest, otherWide) {
		m, err := load(realFile("wide/" + name))
		if err != nil {
			return err
		}
		timings, err := medianPair(name, m, 15*time.Second, run.Options{Threads: 1}, run.Options{Threads: 2})
		if err != nil {
			return err
		}
		row(name, len(timings[0].Points), duration(timings[0].seconds), duration(timings[1].seconds), times(gains.add(timings)))
	}
	gains.verdicts()
	return nil
}

func smallAgainstRelease() error {
	if !have(*instances, *release) {
		return nil
	}
	files, err := filepath.Glob(instanceFile("*"))
	if err != nil {
		return err
	}
	header("Model", "Points", "Time", "The release", "Gain")
	var all, ten []float64
	least, leastAt := math.Inf(1), ""
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".lp")
		ours, theirs, err := byTurns(file)
		if err != nil {
			return err
		}
		ratio := theirs.seconds / ours.seconds
		if all = append(all, ratio); slices.Contains(tenModels, name) {
			ten = append(ten, ratio)
		}
		if ratio < least {
			least, leastAt = ratio, name
		}
		row(name, len(ours.Points), duration(ours.seconds), duration(theirs.seconds), times(ratio))
	}
	fmt.Printf("\nLeast gain: %s, on %s\n", times(least), leastAt)
	for _, ratios := range [][]float64{all, ten} {
		mean := geometricMean(ratios)
		verdict(fmt.Sprintf("Geometric mean of %d models", len(ratios)), times(mean), "no slower", mean >= 1)
	}
	return nil
}

// byTurns returns the median runs of our program and of the release, which must agree on the front.
func byTurns(file string) (ours, theirs process, err error) {
	var runs [2][]process
	for first := time.Now(); len(runs[0])%2 == 0 || len(runs[0]) < repeats && time.Since(first) < repeatedFor; {
		for i, program := range []string{*binary, *release} {
			p, err := solveWith(program, file, nil, "--threads", "2")
			if err != nil {
				return ours, theirs, err
			}
			runs[i] = append(runs[i], p)
		}
	}
	ours, theirs = medianRun(runs[0]), medianRun(runs[1])
	if ours.Status != run.Complete || !sameFront(ours.front(), theirs.front()) {
		err = fmt.Errorf("%s: the run is %s, and its front is not the release's", file, ours.Status)
	}
	return ours, theirs, err
}
