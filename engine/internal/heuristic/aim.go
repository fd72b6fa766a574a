package heuristic

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/gap"
	"paretoscope/engine/internal/solver"
)

// An aim says where on the front a try looks.
type aim struct {
	weights []float64
	// lower bounds the objectives, or is nil.
	lower []float64
	// near holds known solutions that lie there, or beside it.
	near [][]float64
}

func valuesOf(points []*driver.Point) (values [][]float64) {
	for _, p := range points {
		values = append(values, p.Z)
	}
	return values
}

// measure sets ranges: those of the known solutions or, while they say little, the
// sizes of the objectives' coefficients.
func (s *searcher) measure() {
	points, objectives := valuesOf(s.known), s.driver.Problem.Objectives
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

const (
	// endShare is how often an end of the front is drawn in place of a gap.
	endShare = 0.25
	// An aim stays clear of a gap's sides by up to widestInset of its width, and now and then not at all.
	widestInset = 0.35
)

// aimAtGap draws a gap between the known solutions, the wider the likelier, or an end of the front.
func (s *searcher) aimAtGap() (a aim) {
	var chosen *gap.Box
	if len(s.known) > 1 && s.random.Float64() > endShare {
		best := 0.0
		for _, b := range gap.Boxes(s.driver.Scales, valuesOf(s.known)) {
			size := 1.0
			for k, width := range b.Widths() {
				size = min(size, width/s.ranges[k])
			}
			if score := size * size / s.random.ExpFloat64(); score > best {
				chosen, best = b, score
			}
		}
	}
	if chosen == nil {
		a.weights = s.weights(1 + s.random.IntN(len(s.ranges)))
		return aim{weights: a.weights, near: s.best(a.weights, 1)}
	}
	inset := widestInset * max(0, 1.25*s.random.Float64()-0.25)
	for k, width := range chosen.Widths() {
		side := chosen.Defining[k].Z[k]
		a.weights, a.lower = append(a.weights, 1/width), append(a.lower, side+gap.Gain(&s.driver.Scales[k], side, inset*width))
		p := s.known[slices.IndexFunc(s.known, func(p *driver.Point) bool { return slices.Equal(p.Z, chosen.Defining[k].Z) })]
		if x := p.Solution(make([]float64, len(s.driver.Problem.Lower))); x != nil {
			a.near = slices.Insert(a.near, s.random.IntN(len(a.near)+1), x)
		}
	}
	return a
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

// ranked returns the known solutions, the best for a weighted sum first.
func (s *searcher) ranked(weights []float64) []*driver.Point {
	return slices.SortedFunc(slices.Values(s.known), func(a, b *driver.Point) int { return cmp.Compare(vector.Dot(weights, b.Z), vector.Dot(weights, a.Z)) })
}

// best returns up to n of the known solutions, the best for a weighted sum first.
func (s *searcher) best(weights []float64, n int) (solutions [][]float64) {
	for _, p := range s.ranked(weights) {
		if len(solutions) == n {
			break
		}
		if x := p.Solution(make([]float64, len(s.driver.Problem.Lower))); x != nil {
			solutions = append(solutions, x)
		}
	}
	return solutions
}
