// Benchmark measures the engine against its speed targets, and writes Markdown.
// Run it through make bench, on a machine that is doing nothing else.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"strings"
)

var (
	instances  = flag.String("instances", "../shared/instances", "the folder of public models and their fronts")
	realModels = flag.String("real", "../shared/real", "the folder of large public models")
	python     = flag.String("python", "python3", "a Python that has the peers")
	script     = flag.String("peers", "benchmark/peers/peers.py", "the script that times the peers")
	binary     = flag.String("binary", "bin/paretoscope", "the built program")
	release    = flag.String("release", ".cache/release/bin/paretoscope", "the released program, as a peer")
)

type section struct {
	name, title string
	measure     func() error
}

var sections = []section{
	{"overhead", "Time outside the solvers, and memory", overhead},
	{"wide", "Wide models against the release", wideAgainstRelease},
	{"small", "Small models against the release", smallAgainstRelease},
	{"peers", "Against other tools", againstPeers},
	{"solvers", "The default run against HiGHS alone", againstHiGHS},
	{"fallback", "The same where HiGHS gets work", whereHiGHSWorks},
	{"methods", "Methods for the whole front", compareMethods},
	{"threads", "Two threads against one", compareThreads},
	{"wide-threads", "The same on wide models", wideThreads},
	{"knapsacks", "Solves per point, and 15 points, on kp-p3-n50", knapsackClass},
	{"objectives", "Many objectives", manyObjectives},
	{"pieces", "Exact fronts with segments, and corners", exactFronts},
	{"first", "The first solution of wide and hard models", firstSolutions},
	{"candidates", "What is known of hard models after 20 s", candidateQuality},
	{"gap", "A gap of 1% against the whole front", gapSpeed},
	{"large", "Ten points of large models", largeModels},
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	for _, name := range flag.Args() {
		if !slices.Contains(names, name) {
			log.Fatalf("there is no section %q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	fmt.Printf("%s/%s, %d cores, %s\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	for _, s := range sections {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), s.name) {
			fmt.Printf("\n## %s\n\n", s.title)
			if err := s.measure(); err != nil {
				log.Fatalf("%s: %v", s.name, err)
			}
		}
	}
}

func header(columns ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Printf("| %v ", cell)
	}
	fmt.Println("|")
}

// verdict prints a figure beside its target.
func verdict(what, figure, target string, met bool) {
	word := "met"
	if !met {
		word = "**missed**"
	}
	fmt.Printf("\n%s: **%s** (target %s: %s)\n", what, figure, target, word)
}

func duration(seconds float64) string {
	if seconds < 1 {
		return fmt.Sprintf("%.1f ms", 1000*seconds)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

func times(ratio float64) string {
	if ratio < 10 {
		return fmt.Sprintf("%.2f×", ratio)
	}
	return fmt.Sprintf("%.0f×", ratio)
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
