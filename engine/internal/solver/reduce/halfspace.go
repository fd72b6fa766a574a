package reduce

import (
	"math"

	"paretoscope/engine/model"
)

// A halfSpace is the points z of objective space with weights·z ≤ level.
type halfSpace struct {
	weights []float64
	level   float64
}

// A box is the points between two finite corners.
type box struct{ least, most [model.MaxObjectives]float64 }

// rounding allows for the rounding errors of a sum over the objectives, as a
// share of its absolute terms.
const rounding = 0x1p-46

// best returns an upper bound on goal·z over the part of b in the half-space, or
// -Inf if there is none. For any s ≥ 0, goal·z ≤ s·level + (goal − s·weights)·z,
// and the best s cancels one objective.
func (h halfSpace) best(goal []float64, b *box) float64 {
	lowest, size := 0.0, math.Abs(h.level)
	for k, weight := range h.weights {
		term := min(weight*b.least[k], weight*b.most[k])
		lowest, size = lowest+term, size+math.Abs(term)
	}
	if lowest-h.level > rounding*size {
		return math.Inf(-1)
	}
	bound := h.lagrangian(goal, b, 0)
	for k, weight := range h.weights {
		if goal[k]*weight > 0 {
			bound = min(bound, h.lagrangian(goal, b, goal[k]/weight))
		}
	}
	return bound
}

// estimate is about what best is. It is much quicker if the goal is objective k
// alone, and not -1, and the half-space bounds that.
func (h halfSpace) estimate(goal []float64, k int, b *box) float64 {
	if k < 0 || h.weights[k] <= 0 {
		return h.best(goal, b)
	}
	room := h.level
	for i, weight := range h.weights {
		if weight > 0 {
			room -= weight * b.least[i]
		} else {
			room -= weight * b.most[i]
		}
	}
	return goal[k] * (b.least[k] + room/h.weights[k])
}

func (h halfSpace) lagrangian(goal []float64, b *box, s float64) float64 {
	sum := s * h.level
	size := math.Abs(sum)
	for k, weight := range h.weights {
		rest := goal[k] - s*weight
		sum += max(rest*b.least[k], rest*b.most[k])
		size += (math.Abs(goal[k]) + math.Abs(s*weight)) * max(-b.least[k], b.most[k])
	}
	return sum + rounding*size
}

// soleObjective returns k if the goal is a positive multiple of objective k, or else -1.
func soleObjective(goal []float64) int {
	sole := -1
	for k, weight := range goal {
		if weight < 0 || weight > 0 && sole >= 0 {
			return -1
		} else if weight > 0 {
			sole = k
		}
	}
	return sole
}
