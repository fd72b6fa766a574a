package method

import (
	"math"

	"paretoscope/engine/internal/loops"
	"paretoscope/engine/internal/search"
)

// saugmecon is the simple augmented ε-constraint method of Zhang and Reimann
// (2014). It has no slack variables: ties are broken by the sum of the
// constrained objectives, each divided by its range. Every loop bounces to one
// step past its last answer, and is left at its first infeasible bound. The
// redundancy check is theirs too. GPBA-B generalises these loops to any step.
//
// It supports every model. A front with segments is sampled.
func saugmecon(s *search.Search) error {
	n, err := loops.New(s)
	if err != nil {
		return err
	}
	primary := make([]float64, len(s.Step))
	primary[s.Primary] = 1
	n.Question.Goal = s.Goal(primary, inverseRanges(n))
	n.Opening += ", breaking ties by the sum of the others"
	return n.Run(func(a loops.Axis) loops.Rule { return &uniformity{Axis: a, delta: s.Step[a.K]} })
}

// The whole weights of the widest range and, at most, of a narrow one. Any
// positive weights give the same front, and small ones suit solvers.
const (
	widestWeight    = 4
	narrowestWeight = 1000
)

// inverseRanges weighs each constrained objective by about one over its range.
func inverseRanges(n *loops.Nested) []float64 {
	widest := 0.0
	for _, k := range n.Constrained {
		if span := n.Top[k] - n.Start[k]; !math.IsInf(span, 1) {
			widest = max(widest, span)
		}
	}
	weights := make([]float64, len(n.Start))
	for _, k := range n.Constrained {
		span := max(n.Top[k]-n.Start[k], n.Step[k])
		weights[k] = max(1, min(math.Round(widestWeight*widest/span), narrowestWeight))
	}
	return weights
}
