package cover

import (
	"cmp"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
)

const (
	// sumSlack is the part of a step by which a weighted sum may miss its optimum.
	// The rest is left for the front's bend between two solutions.
	sumSlack = 0.4
	// wideSteps is the width from which a box is halved, so that all workers get a part.
	wideSteps = 6
	// maxSums is how often a box is tried with a weighted sum.
	maxSums = 3
)

// question asks whether anything lies beyond a plane through the box's corner. That
// takes about as long as the box alone would, and closes all the boxes beyond the plane.
// Only a box deep in a hollow of the front is searched by itself.
func (r *round) question(b *box, f *facet) (driver.Question, *plane) {
	switch {
	case f == nil || b.State.misses >= maxSums || r.linear && b.State.misses > 0:
		return r.alone(b), nil
	case r.linear: // its front has no hollows, and its optimum costs no more than a proof
		p := &plane{bounds: r.Floor, weights: r.wholeWeights(f)}
		return r.weightedSum(p), nil
	}
	p := r.planeThrough(b, f)
	if p == nil {
		return r.alone(b), nil
	}
	q := r.weightedSum(p)
	q.Cutoff = &p.level
	return q, p
}

func (r *round) weightedSum(p *plane) driver.Question {
	goal := r.Goal(p.weights)
	if slices.Contains(p.weights, 0) {
		goal = r.Goal(p.weights, slices.Repeat([]float64{1}, len(p.weights)))
	}
	return driver.Question{Bounds: p.bounds, Goal: goal, Slack: sumSlack * p.step, FromSetup: true, Why: func() string {
		return "This is the deepest gap left, so bound it and its neighbours with the weighted sum that runs along them."
	}}
}

// alone optimises the objective in which the box is thinnest, and others after that has failed.
func (r *round) alone(b *box) driver.Question {
	var sides []int
	steps := b.Widths()
	for k, side := range b.Defining {
		if steps[k] /= r.step[k]; side != nil {
			sides = append(sides, k)
		}
	}
	if sides == nil {
		return r.sweep(b, r.Primary, b.Corner)
	}
	slices.SortStableFunc(sides, func(a, b int) int { return cmp.Compare(steps[a], steps[b]) })
	direction, bounds := sides[max(0, b.State.misses-1)%len(sides)], slices.Clone(b.Corner)
	if widest := sides[len(sides)-1]; widest != direction && b.State.misses == 0 && steps[widest] > wideSteps {
		bounds[widest] += r.step[widest] * math.Floor(steps[widest]/2-1)
	}
	return r.sweep(b, direction, bounds)
}

// sweep's slack leaves nothing beyond the step that its answer stands for.
func (r *round) sweep(b *box, k int, bounds []float64) driver.Question {
	slack := r.allowed(k)
	if b.State.misses > maxSums {
		slack = 0
	}
	return driver.Question{Bounds: bounds, Goal: r.Toward(k), Slack: slack, Why: func() string {
		return "No known solution is close enough to one in this box, so search it for a good " + r.Name(k) + "."
	}}
}

// allowed is the most by which a solution may be beaten in objective k, provably.
func (r *round) allowed(k int) float64 { return r.step[k] - r.least[k] }
