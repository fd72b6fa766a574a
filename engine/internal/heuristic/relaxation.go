package heuristic

import (
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// A relaxation is the problem without integrality, and its latest optimum.
type relaxation struct {
	*highs.Session
	weights, x, reducedCosts []float64
	// unspent is what the optimum took, less the time of the neighbourhoods that have used it.
	took, unspent time.Duration
}

// relax solves the relaxation for a weighted sum, and gives the driver its bound.
// It returns nil if there is no optimum.
func (s *searcher) relax(weights []float64) *relaxation {
	p := s.problem()
	if s.relaxation == nil || s.relaxation.Err() != nil {
		session, err := highs.NewSession(p, s.highs, true)
		if err != nil {
			return nil
		}
		session.SetOption("presolve", "off") // on a wide model it takes longer than the solve
		s.relaxation = &relaxation{Session: session}
	}
	r, c := s.relaxation, costs(p, weights)
	largest := max(slices.Max(c), -slices.Min(c))
	if largest == 0 {
		return nil
	}
	scale := costScale / largest
	for j := range c {
		c[j] *= scale
	}
	r.SetCosts(c)
	began := time.Now()
	if status, err := r.Solve(s.ctx); err != nil || status != solver.Optimal {
		return nil
	}
	var duals []float64
	duals, r.reducedCosts = r.Duals()
	r.x, r.weights, r.took = r.X(), weights, time.Since(began)
	r.unspent = r.took
	s.driver.Bounded(s.floor, weights, dualBound(p, c, duals)/scale)
	return r
}

// boundEnd bounds an objective alone, the first time that a sum is all but that
// objective. No gap is proven without these bounds, and here they cost little.
func (s *searcher) boundEnd(weights []float64) {
	for k := range weights {
		if weights[k]*s.ranges[k] > 0.8*dot(weights, s.ranges) && !s.bounded[k].Swap(true) {
			alone := make([]float64, len(weights))
			alone[k] = 1
			s.relax(alone)
		}
	}
}

// costScale is the largest cost that HiGHS gets, which suits its absolute tolerances.
const costScale = 1000

// dualBound returns what no solution exceeds, by weak duality, so that it holds
// however inexact the duals are. It may be +Inf. It overwrites the costs.
func dualBound(p *solver.Problem, costs, duals []float64) float64 {
	// negligible is the rounding error of a reduced cost. Were it to count, every
	// column without a bound would make the result infinite.
	const negligible, rounding = 1e-9, 1e-10
	bound, size := 0.0, 0.0
	for i, y := range duals {
		row := &p.Rows[i]
		term := max(y*row.Lower, y*row.Upper)
		if y == 0 || math.IsInf(term, 0) {
			continue
		}
		bound, size = bound+term, size+math.Abs(term)
		for n, j := range row.Columns {
			costs[j] -= y * row.Values[n]
		}
	}
	for j, reduced := range costs {
		if term := max(reduced*p.Lower[j], reduced*p.Upper[j]); reduced != 0 && (!math.IsInf(term, 0) || math.Abs(reduced) > negligible) {
			bound, size = bound+term, size+math.Abs(term)
		}
	}
	return bound + rounding*size
}
