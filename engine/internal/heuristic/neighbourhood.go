package heuristic

import (
	"cmp"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/vector"
)

const (
	firstFreed = 100
	leastFreed = 10
	// neighbourhoodTime is what one neighbourhood may take, or as long as its relaxation did. Their size adapts to it.
	neighbourhoodTime = 400 * time.Millisecond
	// leastCharge keeps quick neighbourhoods from staying long with one relaxation.
	leastCharge = 100 * time.Millisecond
)

// neighbourhood fixes most integer columns as the best known solution has them,
// and has a solver search the rest. It frees the columns in which the next best
// solutions or the relaxation differ, and those whose reduced costs are least.
func (s *searcher) neighbourhood(weights []float64) bool {
	r := s.relaxation
	if r != nil && r.unspent > 0 { // a dear optimum serves several sums near its own
		for k, w := range r.weights {
			weights[k] = max(w*math.Exp(s.random.NormFloat64()/2), tieWeight*vector.Dot(r.weights, s.ranges)/s.ranges[k])
		}
	} else {
		// The turn counts fresh relaxations alone, or their reuse would pass over the ends.
		weights = s.weights(int(s.relaxed.Add(1)))
		if r = s.relax(weights); r == nil {
			return false
		}
	}
	defer func(began time.Time) { r.unspent -= time.Since(began) + leastCharge }(time.Now())
	p, a := s.problem(), aim{weights: weights, near: s.best(weights, 2+s.random.IntN(6))}
	centre := r.x
	if a.near != nil {
		centre = a.near[0]
	}
	if s.solve(restrict(p, centre, s.free(centre, append(a.near, r.x), r), false), a, max(neighbourhoodTime, r.took)) {
		s.freed = min(1.4*s.freed, float64(len(centre)))
	} else {
		s.freed = max(0.6*s.freed, leastFreed)
	}
	return true
}

// free marks the columns that the neighbourhood of centre leaves open.
func (s *searcher) free(centre []float64, others [][]float64, r *relaxation) []bool {
	p := s.problem()
	free := make([]bool, len(centre))
	var rest []int
	noisy := make([]float64, len(centre)) // so that the same weights meet other neighbourhoods
	for j, value := range centre {
		differs := func(x []float64) bool { return math.Abs(x[j]-math.Round(value)) > integral }
		switch {
		case p.Lower[j] == p.Upper[j]:
		case !p.Integer[j] || slices.ContainsFunc(others, differs):
			free[j] = true
		default:
			rest, noisy[j] = append(rest, j), (math.Abs(r.reducedCosts[j])+integral)*(0.5+s.random.Float64())
		}
	}
	slices.SortFunc(rest, func(a, b int) int { return cmp.Compare(noisy[a], noisy[b]) })
	for _, j := range rest[:min(len(rest), int(s.freed))] {
		free[j] = true
	}
	return free
}
