package search

import (
	"math"

	"paretoscope/engine/run"
	"paretoscope/internal/phrase"
)

// Pessimistic returns the bound at which each constrained objective starts, as
// Options.Nadir says, and notes it if that may cut off part of the front. A
// bound is -Inf for an objective that can get worse without limit.
func (s *Search) Pessimistic() ([]float64, error) {
	var bounds []float64
	var err error
	if s.Nadir == run.NadirPayoff {
		bounds, err = s.Payoff()
	} else {
		bounds, err = s.Worst(s.Constrained)
	}
	if err != nil {
		return nil, err
	}
	// With two objectives the payoff table gives the true nadir.
	if s.Nadir == run.NadirPayoff && len(s.Constrained) > 1 {
		s.Doubts = append(s.Doubts, "The pessimistic bounds came from the payoff table, which with three or more objectives may cut off points; use the worst nadir for the whole front.")
	}
	bounds[s.Primary] = math.Inf(-1)
	var cut []string
	for k := range bounds {
		bounds[k] = max(bounds[k], s.Floor[k])
		if s.Given == nil || k == s.Primary {
			continue
		}
		given := max(s.Scales[k].AtLeast(s.Given[k]), s.Floor[k])
		if given > bounds[k] {
			cut = append(cut, s.Bound(k, given))
		}
		bounds[k] = given
	}
	if cut != nil {
		s.Doubts = append(s.Doubts, "The given nadir keeps the search to "+phrase.List(cut)+", which may cut off points; use the worst nadir for the whole front.")
	}
	return bounds, nil
}

// Spacing returns the paper's γ or δ for each constrained objective: the step
// for the whole front, the number given, or the payoff table's range divided by
// the cardinality.
func (s *Search) Spacing() ([]float64, error) {
	var low []float64
	if s.Request == "cardinality" {
		var err error
		if low, err = s.Payoff(); err != nil {
			return nil, err
		}
	}
	spacing := make([]float64, len(s.Step))
	for _, k := range s.Constrained {
		switch s.Request {
		case "":
			spacing[k] = s.Step[k]
			continue
		case "cardinality":
			spacing[k] = (s.Best(k) - low[k]) / s.Amounts[k]
		default:
			spacing[k] = s.Scales[k].Distance(s.Amounts[k])
		}
		spacing[k] = max(spacing[k], s.Finest(k))
		s.Partial = s.Partial || spacing[k] > 1 || !s.Exact()
	}
	return spacing, nil
}

// Finest is the smallest step in objective k that a user can ask for.
func (s *Search) Finest(k int) float64 {
	if s.Scales[k].Whole {
		return 1
	}
	return min(s.Step[k], noiseMargin*s.Scales[k].Noise(math.Abs(s.Best(k))+MaxDivisions*s.Step[k]))
}

// Best is the best value of objective k, or its cap if it has none.
func (s *Search) Best(k int) float64 {
	if s.Endless(k) {
		return s.Cap[k]
	}
	return s.Top[k]
}
