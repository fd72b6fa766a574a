package method

import (
	"math"

	"paretoscope/engine/internal/explore"
	"paretoscope/engine/internal/search"
)

// boxes finds the whole front by searching the region that no known point
// dominates, box by box, after Tamby and Vanderpooten (2021). A subproblem
// either finds a new point, which splits the boxes that hold it, or proves its
// box empty. Boxes are independent, so the workers take one each.
//
// Sweeps alone take the fewest solves, but they eat into the front from its
// ends. Probes cost about one more solve for each point that they find. In
// return they show the front's shape early, and leave small boxes, which
// solvers close sooner. So the search starts with probes, and then thins them out.
//
// It supports every model. A front with segments is sampled.
func boxes(s *search.Search) error {
	e, err := explore.New(s, false)
	if err != nil {
		return err
	}
	return e.Run(func() explore.Move {
		if n := float64(e.Asked); float64(e.Probes) < probeHead*math.Sqrt(n)+probeShare*n || e.LargestGap() > wideGap {
			return explore.Probe
		}
		return explore.Sweep
	})
}

// Of the first n subproblems, probeHead·√n + probeShare·n are probes. So is
// every one while a gap spans over wideGap of the front's range.
const (
	wideGap    = 0.25
	probeHead  = 1.5
	probeShare = 0.05
)
