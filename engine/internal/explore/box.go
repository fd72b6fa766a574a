package explore

import (
	"math"

	"paretoscope/engine/internal/region"
	"paretoscope/engine/model"
)

type box = region.Box[steering]

// steering is what the search keeps with each box.
type steering struct {
	busy     bool
	misses   int // probes that found nothing
	failures int // questions that the solver could not answer
	// hollow says that the front seems not to bulge here, so that a weighted sum
	// would only find points beside the known ones.
	hollow bool
	// size is how far the middle of the gap lies from the nearest defining point, as a
	// share of the front's range.
	size float64
	// direction is the objective to optimise, and shadow the box's volume in
	// all the others. When the largest shadow is swept first, the part beyond
	// the point found is a whole box, which then needs no solve of its own.
	direction int
	shadow    float64
	// share is the box's part of the whole search, for the progress bar.
	share float64
}

// edgeWeight favours a gap at the edge of the known points, since the front may
// bulge out there.
const edgeWeight = 1.5

// measure sets size, direction and shadow, for objectives with these limits and
// ranges. The direction is one of leads.
func measure(b *box, limit, span, step []float64, leads []bool) {
	middle, sides := middleOf(b)
	b.State.size = 1
	if sides > 1 {
		b.State.size = clearance(b, middle[:], span)
	}
	if sides < len(b.Corner) {
		b.State.size *= edgeWeight
	}
	b.State.size /= float64(int(1) << b.State.misses)

	volume, thinnest := 1.0, math.Inf(1)
	for k := range b.Corner {
		depth := (limit[k] - b.Corner[k] + step[k]) / span[k]
		if depth > 1 {
			depth = 3 - 2/depth // keeps the order, and stays finite with no bound
		}
		if volume *= depth; depth < thinnest && leads[k] {
			thinnest, b.State.direction = depth, k
		}
	}
	b.State.shadow = volume / thinnest
}

// clearance is how far z lies from the nearest defining point, as a share of the ranges.
func clearance(b *box, z, span []float64) float64 {
	least := 1.0
	for _, m := range b.Defining {
		if m == nil {
			continue
		}
		distance := 0.0
		for k, value := range m.Z {
			distance = max(distance, math.Abs(value-z[k])/span[k])
		}
		least = min(least, distance)
	}
	return least
}

// middleOf returns the mean of the defining points, and counts them.
func middleOf(b *box) (middle [model.MaxObjectives]float64, sides int) {
	for _, m := range b.Defining {
		if m == nil {
			continue
		}
		for k, value := range m.Z {
			middle[k] += value
		}
		sides++
	}
	for k := range b.Corner {
		middle[k] /= float64(max(sides, 1))
	}
	return middle, sides
}

// areaOf estimates how much of the front lies in the box. It is never 0.
func areaOf(b *box) float64 {
	area := 1.0
	for range b.Corner[1:] {
		area *= max(b.State.size, 1e-9)
	}
	return area
}
