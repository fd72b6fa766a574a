package heuristic

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/solver"
)

// measure sets ranges: those of the known solutions or, while they say little, the
// sizes of the objectives' coefficients.
func (s *searcher) measure() {
	var points [][]float64
	for _, p := range s.known {
		points = append(points, p.Z)
	}
	objectives := s.driver.Problem.Objectives
	if len(points) > len(objectives) {
		if s.ranges = gap.Ranges(points); slices.Min(s.ranges) > 0 {
			return
		}
	}
	s.ranges = make([]float64, len(objectives))
	for k, o := range objectives {
		for _, value := range o.Values {
			s.ranges[k] += math.Abs(value) / math.Sqrt(float64(len(o.Values)))
		}
		s.ranges[k] = cmp.Or(s.ranges[k], 1)
	}
}

// tieWeight is what the other objectives count at an end of the front.
const tieWeight = 0.02

// weights returns the weighted sum of an operator's turn: the balanced one, then
// one for each end of the front, and then others that fill the gaps between those.
func (s *searcher) weights(turn int) []float64 {
	n := len(s.ranges)
	weights := slices.Repeat([]float64{1}, n)
	switch {
	case turn == 0:
	case turn <= n:
		weights = slices.Repeat([]float64{tieWeight}, n)
		weights[turn-1] = 1
	case n == 2:
		// A front bends most near its ends, so the weights crowd there.
		_, share := math.Modf(float64(turn-n)*math.Phi - 0.3)
		weights[0] = math.Pow(math.Sin(share*math.Pi/2), 2)
		weights[1] = 1 - weights[0]
	default:
		for k := range weights {
			weights[k] = math.Pow(s.random.ExpFloat64(), 1.5)
		}
	}
	for k := range weights {
		weights[k] = max(weights[k], tieWeight/10) / s.ranges[k]
	}
	return weights
}

func dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

// costs returns a weighted sum's coefficient for each column.
func costs(p *solver.Problem, weights []float64) []float64 {
	costs := make([]float64, len(p.Lower))
	for k, o := range p.Objectives {
		for i, j := range o.Columns {
			costs[j] += weights[k] * o.Values[i]
		}
	}
	return costs
}

// best returns up to n of the known solutions, the best for a weighted sum first.
func (s *searcher) best(weights []float64, n int) (solutions [][]float64) {
	ranked := slices.SortedFunc(slices.Values(s.known), func(a, b *driver.Point) int { return cmp.Compare(dot(weights, b.Z), dot(weights, a.Z)) })
	for _, p := range ranked {
		if len(solutions) == n {
			break
		}
		if x := p.Solution(make([]float64, len(s.driver.Problem.Lower))); x != nil && orthant.Reaches(p.Z, s.floor) {
			solutions = append(solutions, x)
		}
	}
	return solutions
}
