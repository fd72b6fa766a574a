package gap

import "math"

const (
	// limitSteps is the number of steps in a Limit, each of two corners.
	limitSteps = 99
	bisections = 16
)

// Limit returns, for two objectives, a staircase that no solution lies beyond. It
// runs from the best value of the first to that of the second, over the values
// of the points and beyond. The share must be a proven gap of the points.
func (s Space) Limit(points [][]float64, share float64) (corners [][]float64) {
	low, high := []float64{math.Inf(1), math.Inf(1)}, []float64{math.Inf(-1), math.Inf(-1)}
	ranges := Ranges(points)
	for _, z := range points {
		for k := range low {
			low[k], high[k] = min(low[k], z[k]), max(high[k], z[k]+Gain(&s.Scales[k], z[k], share*ranges[k]))
		}
	}
	top := least(low[1], high[1], func(y float64) bool { return s.Excluded([]float64{s.Floor[0], y}) })
	x := least(low[0], high[0], func(x float64) bool { return s.Excluded([]float64{x, s.Floor[1]}) })
	corners = append(corners, []float64{x, low[1]})
	for i := range limitSteps {
		y, next := low[1]+(top-low[1])*float64(i)/limitSteps, low[1]+(top-low[1])*float64(i+1)/limitSteps
		x = least(low[0], x, func(x float64) bool { return s.Excluded([]float64{x, y}) })
		corners = append(corners, []float64{x, y}, []float64{x, next})
	}
	return append(corners, []float64{low[0], top})
}

// least returns about the least value from low up at which a rising condition
// holds, and never less. It takes high to be such a value.
func least(low, high float64, holds func(float64) bool) float64 {
	for range bisections {
		if middle := (low + high) / 2; holds(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
