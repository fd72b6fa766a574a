package explore

import (
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
)

// A Move is what an exploration does next.
type Move int

// The moves.
const (
	Halt Move = iota
	// Sweep asks for the best point of a whole box in one objective, and so
	// also proves the part beyond that point empty.
	Sweep
	// Probe looks for a point in the middle of the largest gap.
	Probe
)

const (
	// leastWeight is that of the gap's widest objective. The others are larger,
	// and rounding them to whole numbers changes little.
	leastWeight = 8
	// maxWeighted keeps a weight times a coefficient well inside solvers' precision.
	maxWeighted = 1e7
	// besideShare: a point this much nearer a defining point than the gap's middle is
	// beside that defining point.
	besideShare = 0.3
	// maxMisses is how often a box is probed in vain before it is swept.
	maxMisses = 2
)

func (e *Exploration) question(b *box, m Move) driver.Question {
	if b.State.failures > 0 {
		return e.otherQuestion(b)
	}
	if m == Probe {
		return e.probeOf(b)
	}
	return e.sweepOf(b)
}

func (e *Exploration) sweepOf(b *box) driver.Question {
	return driver.Question{Bounds: b.Corner, Goal: e.toward[b.State.direction], Why: func() string {
		return "No point so far is as good as one in this box would be, so search all of it for the best " + e.Name(b.State.direction) + "."
	}}
}

// probeOf tries a weighted sum first. Its bounds seldom bind, which makes it
// several times cheaper on large models, and it never misses. Where the front is
// hollow, it takes bounds to reach the middle.
func (e *Exploration) probeOf(b *box) driver.Question {
	middle, sides := middleOf(b)
	if b.State.misses >= maxMisses || sides == 0 {
		return e.sweepOf(b)
	}
	// The gap's widths are zero in the objectives that no defining point bounds.
	widths := make([]float64, len(b.Corner))
	for k := range widths {
		if b.Defining[k] != nil {
			widths[k] = max(min(middle[k], e.limit[k])-b.Corner[k], 0) + e.Step[k]
		}
	}
	if !b.State.hollow {
		if goal := e.balance(widths); goal != nil {
			return driver.Question{Bounds: b.Corner, Goal: goal, Why: func() string {
				return "This is the largest gap left, so look in it for the best balance of the objectives."
			}}
		}
	}
	return e.aim(b, widths)
}

// balance returns the goal that weighs each objective against the gap's width in
// it, or nil if the weights would be too large.
func (e *Exploration) balance(widths []float64) *driver.Goal {
	weights, widest := make([]float64, len(widths)), slices.Max(widths)
	for k, width := range widths {
		if width == 0 {
			continue
		}
		weights[k] = math.Round(leastWeight * widest / width)
		if slices.ContainsFunc(e.Problem.Objectives[k].Values, func(c float64) bool { return weights[k]*math.Abs(c) > maxWeighted }) {
			return nil
		}
	}
	if slices.Contains(weights, 0) {
		return e.Goal(weights, slices.Repeat([]float64{1}, len(weights)))
	}
	return e.Goal(weights)
}

// aim optimises the objective in which the gap is thinnest, and moves the other
// bounds by whole steps to the gap's middle. Each miss halves the move.
func (e *Exploration) aim(b *box, widths []float64) driver.Question {
	direction := -1
	for k, width := range widths {
		if width > 0 && (direction < 0 || width/e.span[k] < widths[direction]/e.span[direction]) {
			direction = k
		}
	}
	bounds := slices.Clone(b.Corner)
	for k, width := range widths {
		if width > 0 && k != direction {
			bounds[k] += math.Floor((width/e.Step[k]-1)/float64(int(1)<<b.State.misses)) * e.Step[k]
		}
	}
	return driver.Question{Bounds: bounds, Goal: e.toward[direction], Why: func() string {
		return "This is the largest gap left, so aim at its middle and find the best " + e.Name(direction) + " there."
	}}
}
