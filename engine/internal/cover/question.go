package cover

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
)

const (
	// leastWeight is that of the box's widest objective. The others are larger,
	// and rounding them to whole numbers changes little.
	leastWeight = 16
	maxWeight   = 1e6
	// sumSlack is the part of a step by which a weighted sum may miss its optimum.
	// The rest is left for the front's bend between two solutions.
	sumSlack = 0.4
	// wideSteps is the width from which a box is halved, so that all workers get a part.
	wideSteps = 6
)

// widths returns how far the box reaches from its corner to the best of its
// defining points: at least a step, and 0 where it has no side.
func (r *round) widths(b *box) []float64 {
	widths := make([]float64, len(b.Corner))
	for k, side := range b.Defining {
		if side == nil {
			continue
		}
		widths[k] = r.step[k]
		for _, p := range b.Defining {
			if p != nil {
				widths[k] = max(widths[k], p.Z[k]-side.Z[k])
			}
		}
	}
	return widths
}

// question tries a weighted sum over the whole model first. It is the cheapest
// subproblem, and its bound closes boxes all along the front.
func (r *round) question(b *box) driver.Question {
	widths := r.widths(b)
	if slices.Max(widths) == 0 {
		return r.sweep(b, r.Primary, b.Corner)
	}
	if !b.State.hollow {
		return r.weightedSum(widths)
	}
	var sides []int
	for k, width := range widths {
		if width > 0 {
			sides = append(sides, k)
		}
	}
	slices.SortStableFunc(sides, func(a, b int) int { return cmp.Compare(widths[a]/r.step[a], widths[b]/r.step[b]) })
	direction, bounds := sides[max(0, b.State.misses-2)%len(sides)], slices.Clone(b.Corner)
	if widest := sides[len(sides)-1]; widest != direction && b.State.misses < 2 && widths[widest] > wideSteps*r.step[widest] {
		bounds[widest] += r.step[widest] * math.Floor(widths[widest]/r.step[widest]/2-1)
	}
	return r.sweep(b, direction, bounds)
}

func (r *round) weightedSum(widths []float64) driver.Question {
	weights, widest, slack := make([]float64, len(widths)), slices.Max(widths), 0.0
	for k, width := range widths {
		if width > 0 {
			weights[k] = min(math.Round(leastWeight*widest/width), maxWeight)
			slack += sumSlack * weights[k] * r.allowed(k)
		}
	}
	goal := r.Goal(weights)
	if slices.Contains(weights, 0) {
		goal = r.Goal(weights, slices.Repeat([]float64{1}, len(weights)))
	}
	return driver.Question{Bounds: r.Floor, Goal: goal, Slack: slack, FromSetup: true, Why: func() string {
		return "This is the largest gap left, so bound it with the weighted sum that runs along it."
	}}
}

// sweep's slack leaves nothing beyond the step that its answer stands for.
func (r *round) sweep(b *box, k int, bounds []float64) driver.Question {
	slack := r.allowed(k)
	if b.State.misses > maxMisses/2 {
		slack = 0
	}
	return driver.Question{Bounds: bounds, Goal: r.Toward(k), Slack: slack, Why: func() string {
		return "No known solution is close enough to one in this box, so search it for a good " + r.Name(k) + "."
	}}
}

// allowed is the most by which a solution may be beaten in objective k, provably.
func (r *round) allowed(k int) float64 { return r.step[k] - r.least[k] }
