package highs

import (
	"math"
	"slices"
	"sync"
)

const (
	// maxBases and maxStatuses limit the bases that a model keeps, in number and in total size.
	maxBases    = 256
	maxStatuses = 1 << 23
)

// A vertex is an optimum of a linear problem, with its basis.
type vertex struct {
	// weights are those of the goal that it maximises, and z its objectives' values.
	weights, z []float64
	basis      Basis
}

// A basisStore keeps recent optima for all threads. Methods jump about the front,
// so the last basis is often far from the next optimum, where an older one is near.
type basisStore struct {
	mu       sync.Mutex
	vertices []*vertex
}

func (b *basisStore) add(v *vertex) {
	size := len(v.basis.Columns) + len(v.basis.Rows)
	if size == 0 {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.vertices = slices.DeleteFunc(b.vertices, func(old *vertex) bool { return slices.Equal(old.z, v.z) && slices.Equal(old.weights, v.weights) })
	if len(b.vertices) >= min(maxBases, maxStatuses/size+2) {
		b.vertices = slices.Delete(b.vertices, 0, 1)
	}
	b.vertices = append(b.vertices, v)
}

// nearest returns the vertex that is likely to be fewest steps from the optimum of
// these weights within these bounds, or nil. That is one that misses the bounds by
// little and is good for the goal, both as shares of the objectives' ranges.
func (b *basisStore) nearest(weights, reach []float64) (best *vertex) {
	b.mu.Lock()
	defer b.mu.Unlock()
	high, span := make([]float64, len(reach)), make([]float64, len(reach))
	for k := range reach {
		low := math.Inf(1)
		high[k] = math.Inf(-1)
		for _, v := range b.vertices {
			low, high[k] = min(low, v.z[k]), max(high[k], v.z[k])
		}
		span[k] = max(high[k]-low, roundoff*max(1, math.Abs(low)))
	}
	least := math.Inf(1)
	for _, v := range b.vertices {
		distance := 0.0
		if !slices.Equal(v.weights, weights) { // its basis is not even dual feasible
			distance = 0.25
		}
		for k, z := range v.z {
			if z < reach[k] || weights[k] == 0 && !math.IsInf(reach[k], 0) {
				distance += math.Abs(z-reach[k]) / span[k]
			} else if weights[k] > 0 {
				distance += 0.01 * (high[k] - z) / span[k]
			}
		}
		if distance <= least {
			best, least = v, distance
		}
	}
	return best
}
