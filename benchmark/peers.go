package main

import (
	"fmt"
	"log"
	"os/exec"
	"strconv"
	"time"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// tenModels are small enough for every peer, and of many kinds.
var tenModels = []string{
	"ap-p3-n10-1", "ilp-p3-n20-1", "ilp-p4-n10-2", "kp-p2-n50-11", "kp-p3-n30-1",
	"kp-p4-n20-1", "mkp-p2-n50", "scp-p2-n100-11A", "spp-p2-n100-A", "uflp-p4-f4-2",
}

const peerCapSeconds = 70

// The runs of ours that the peers are held against, each on as many threads as its peers have.
const (
	defaultRun = iota
	highsRun
)

type peer struct {
	name, module, title string
	against             int
	target              float64 // or 0
	ratios              []float64
	missing             bool
}

func againstPeers() error {
	if !have(*instances) {
		return nil
	}
	ours := []string{defaultRun: "Default run", highsRun: "`--solver highs --threads 1`"}
	peers := []*peer{
		{name: "cplex", module: "cplex", title: "GPBA-B on CPLEX", against: defaultRun, target: 100},
		{name: "pyaugmecon", module: "pyaugmecon", title: "pyaugmecon", against: defaultRun, target: 500},
		{name: "highs", module: "highspy", title: "GPBA-B on HiGHS's defaults", against: highsRun},
	}
	columns := append([]string{"Model", "Points"}, ours...)
	for _, p := range peers {
		p.missing = exec.Command(*python, "-c", "import "+p.module).Run() != nil
		columns = append(columns, p.title)
	}
	header(columns...)
	for _, name := range tenModels {
		m, timings, err := measureInstance(name, run.Options{Threads: 2}, run.Options{Threads: 1, Solver: run.SolverHiGHS})
		if err != nil {
			return err
		}
		cells := []any{name, len(timings[defaultRun].Points), duration(timings[defaultRun].seconds), duration(timings[highsRun].seconds)}
		for _, p := range peers {
			cell, err := p.race(m, timings[p.against])
			if err != nil { // one peer's crash should not cost the whole table
				log.Printf("%s on %s: %v", p.title, name, err)
				cell = "failed; left out"
			}
			cells = append(cells, cell)
		}
		row(cells...)
	}
	for _, p := range peers {
		if len(p.ratios) == 0 {
			fmt.Printf("\n%s was not measured: the Python package %s is missing, or no front agreed.\n", p.title, p.module)
			continue
		}
		mean := geometricMean(p.ratios)
		what := fmt.Sprintf("%s against %s, geometric mean of %d models", ours[p.against], p.title, len(p.ratios))
		if p.target == 0 {
			fmt.Printf("\n%s: **%s**\n", what, times(mean))
			continue
		}
		verdict(what, times(mean), times(p.target), mean >= p.target)
	}
	return nil
}

// race times the peer, and returns its cell of the table.
func (p *peer) race(m *model.Model, ours timing) (string, error) {
	if p.missing {
		return "missing", nil
	}
	answer, err := askPeer(m, nil, peerCapSeconds*time.Second+setUpTime, "peers.py", p.name, strconv.Itoa(peerCapSeconds))
	if err != nil {
		return "", err
	}
	if !answer.Capped && !sameFront(answer.Points, ours.front()) {
		return fmt.Sprintf("%s, another front (%d points); left out", duration(answer.Seconds), len(answer.Points)), nil
	}
	ratio := answer.Seconds / ours.seconds
	p.ratios = append(p.ratios, ratio)
	if answer.Capped {
		return fmt.Sprintf("capped at %d s (%s)", peerCapSeconds, times(ratio)), nil
	}
	return fmt.Sprintf("%s (%s)", duration(answer.Seconds), times(ratio)), nil
}
