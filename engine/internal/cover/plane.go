package cover

import (
	"math"
	"slices"

	"paretoscope/engine/internal/orthant"
)

const (
	// leastWeight is the smallest weight but 0, so that rounding them to whole numbers
	// changes little. A weight under leastShare of the largest, each for a step, is 0.
	leastWeight, leastShare = 16, 0.01
	maxWeight               = 1e6
	// A linear program's goal is scaled, so its weights may be fine and have no limit.
	leastLinearWeight = 1024
	// leastClearance is how many steps a plane must pass beyond the known solutions. Any
	// nearer, and unknown ones that are in no box would be likely to cross it.
	leastClearance = 0.3
)

// A plane has no known solution beyond it, within bounds.
type plane struct {
	bounds, weights []float64
	// level is its weighted sum, and step what a step in every objective adds to that.
	level, step float64
}

// lead returns how many steps z lies beyond the plane. It is negative behind it, or outside its bounds.
func (p *plane) lead(z []float64) float64 {
	if !orthant.Reaches(z, p.bounds) {
		return math.Inf(-1)
	}
	return (p.sum(z) - p.level) / p.step
}

func (p *plane) sum(z []float64) (sum float64) {
	for k, w := range p.weights {
		if w != 0 {
			sum += w * z[k]
		}
	}
	return sum
}

// planeThrough returns the plane just behind a box's corner that runs along a facet. Its bounds
// keep out the known solutions that come too near, and no box that lies between them.
// It returns nil if they leave only the box itself.
func (r *round) planeThrough(b *box, f *facet) *plane {
	p := &plane{bounds: slices.Clone(r.Floor), weights: r.wholeWeights(f)}
	p.level, p.step = p.sum(b.Corner)-p.sum(r.least), p.sum(r.step)
	if r.Exact() {
		p.level = p.sum(b.Corner) - 1
	}
	for _, known := range r.known {
		z := known.Z
		if p.lead(z) < -leastClearance {
			continue
		}
		behind, most := 0, math.Inf(-1)
		for k := range z {
			if steps := (b.Corner[k] - z[k]) / r.step[k]; steps > most {
				behind, most = k, steps
			}
		}
		p.bounds[behind] = max(p.bounds[behind], min(z[behind]+r.step[behind], b.Corner[behind]))
	}
	if slices.Equal(p.bounds, b.Corner) {
		return nil
	}
	return p
}

func (r *round) wholeWeights(f *facet) []float64 {
	weights, least := make([]float64, len(f.normal)), math.Inf(1)
	for k, share := range f.normal {
		if share >= leastShare*slices.Max(f.normal) {
			weights[k] = share / r.step[k]
			least = min(least, weights[k])
		}
	}
	for k := range weights {
		if r.linear {
			weights[k] = math.Round(leastLinearWeight * weights[k] / least)
		} else {
			weights[k] = min(math.Round(leastWeight*weights[k]/least), maxWeight)
		}
	}
	return weights
}
