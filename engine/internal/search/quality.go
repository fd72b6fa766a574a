package search

import (
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/front"
	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/region"
	"paretoscope/engine/run"
)

// Weights says how far apart a difference of 1 in each objective is: in the
// user's scale, or as a share of the range of these points.
func (s *Search) Weights(points []*driver.Point) []float64 {
	weights := make([]float64, len(s.Scales))
	for k := range weights {
		weights[k] = s.Scales[k].Unit()
		if s.Options.Normalize {
			low, high := math.Inf(1), math.Inf(-1)
			for _, p := range points {
				low, high = min(low, p.Z[k]), max(high, p.Z[k])
			}
			weights[k] = 1 / max(high-low, s.Step[k])
		}
	}
	return weights
}

// Weighted returns the points' values times the weights.
func Weighted(points []*driver.Point, weights []float64) [][]float64 {
	vectors := make([][]float64, len(points))
	for i, p := range points {
		vectors[i] = slices.Clone(p.Z)
		for k, w := range weights {
			vectors[i][k] *= w
		}
	}
	return vectors
}

// Measure gives the uniformity of the chosen points.
func (s *Search) Measure(chosen []*driver.Point, weights []float64) *run.Quality {
	quality := &run.Quality{Normalized: s.Options.Normalize}
	if len(chosen) > 1 {
		quality.Uniformity = new(tidy(front.Uniformity(Weighted(chosen, weights))))
	}
	return quality
}

// Coverage gives the greatest distance from a point of whole to the nearest chosen one.
func Coverage(chosen, whole []*driver.Point, weights []float64) float64 {
	return tidy(front.Coverage(Weighted(chosen, weights), Weighted(whole, weights)))
}

// tidy rounds away the error of multiplying by a weight such as 0.1.
func tidy(distance float64) float64 {
	if distance == math.Trunc(distance) {
		return distance
	}
	shift := math.Pow(10, 10-math.Floor(math.Log10(distance)))
	return math.Round(distance*shift) / shift
}

// Shortfall gives the additive ε-indicator: the most by which the best stand-in
// among the chosen points falls short of one of the others, in any objective.
func Shortfall(chosen, others []*driver.Point, weights []float64) float64 {
	most := 0.0
	for _, p := range others {
		least := math.Inf(1)
		for _, standIn := range chosen {
			loss := 0.0
			for k, w := range weights {
				loss = max(loss, w*(p.Z[k]-standIn.Z[k]))
			}
			if least = min(least, loss); least <= most {
				break
			}
		}
		most = max(most, least)
	}
	return tidy(most)
}

// BoundGrowth is how much a bound grows, at least, when a point breaks it. The
// bound is then within this factor of the truth, after a few solves.
const BoundGrowth = 1.1

// ProveBound returns a bound on the shortfall of the chosen points against the
// whole front. A point that beats each of them by more than t somewhere lies in
// a box of their search region, moved up by t. So t holds once a solver has
// proved all those boxes empty.
func (s *Search) ProveBound(chosen, known []*driver.Point, weights []float64) (float64, error) {
	limit := s.Limits()
	step := make([]float64, len(limit))
	for k := range step {
		step[k] = s.Finest(k)
	}
	open, _ := region.New[struct{}](s.Unbounded(), limit, step)
	for _, p := range chosen {
		open.Split(p.Z, nil)
	}
	bound := Shortfall(chosen, known, weights)
	for k := range step {
		if !s.Scales[k].Whole {
			bound = max(bound, weights[k]*step[k])
		}
	}
	for _, b := range open.Boxes() {
		for {
			p, err := s.beyond(b, bound, weights, limit)
			if err != nil {
				return 0, err
			}
			if p == nil {
				break
			}
			bound = tidy(max(BoundGrowth*bound, Shortfall(chosen, []*driver.Point{p}, weights)))
		}
	}
	return bound, nil
}

// beyond returns a point that beats the defining points of a box by more than t, or nil.
func (s *Search) beyond(b *region.Box[struct{}], t float64, weights, limit []float64) (*driver.Point, error) {
	const dust = 1e-9 // of the division
	bounds := slices.Clone(s.Floor)
	for k, defining := range b.Defining {
		if defining == nil {
			continue
		}
		gain := t / weights[k]
		if s.Scales[k].Whole {
			gain = math.Floor(gain*(1+dust)) + 1
		}
		if bounds[k] = max(bounds[k], defining.Z[k]+gain); bounds[k] > limit[k] {
			return nil, nil
		}
	}
	if s.Excluded(bounds) {
		return nil, nil
	}
	return s.Ask(driver.Question{Bounds: bounds, Goal: s.Toward(s.Primary), Hold: true, Why: func() string {
		return "The points are chosen, so check that nothing here is better than all of them by more than " + s.spell(t) + "."
	}})
}

// DescribeBound puts the result of ProveBound in a sentence.
func (s *Search) DescribeBound(bound float64) string {
	return "For each point that is left out, one of these is worse by at most " + s.spell(bound) + " in any objective."
}

// spell writes a distance, rounded up.
func (s *Search) spell(distance float64) string {
	if s.Options.Normalize {
		return fmt.Sprintf("%.1f%% of the range", math.Ceil(distance*1000)/10)
	}
	if distance >= 100 || distance == 0 {
		return fmt.Sprintf("%.0f", math.Ceil(distance))
	}
	shift := math.Pow(10, 2-math.Floor(math.Log10(distance)))
	return fmt.Sprint(math.Ceil(tidy(distance*shift)) / shift)
}
