package heuristic

import (
	"cmp"
	"math"
	"slices"
	"time"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// A relaxation is the problem without integrality, and its latest optimum.
type relaxation struct {
	*highs.Session
	// loaded is what the session holds: of a wide problem, only some columns.
	loaded                   *restriction
	weights, x, reducedCosts []float64
	bound                    float64
	// unspent is what the optimum took, less the time of the neighbourhoods that have used it.
	took, unspent time.Duration
}

// relax solves the relaxation for a weighted sum, and gives the driver its bound.
// It returns nil if there is no optimum.
func (s *searcher) relax(weights []float64) *relaxation {
	p := s.problem()
	if s.relaxation == nil || s.relaxation.Err() != nil {
		session, err := highs.NewSession(p, s.highs)
		if err != nil {
			return nil
		}
		session.SetOption("presolve", "off") // on a wide model it takes longer than the solve
		s.relaxation = &relaxation{Session: session, loaded: restrict(p, p.Lower, slices.Repeat([]bool{true}, len(p.Lower)), true)}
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
	began, wide := time.Now(), len(p.Lower) > wideColumnsPerRow*len(p.Rows)+leastBatch
	for round := 0; round == 0 || wide && round < maxRounds && r.generate(p, round == 1); round++ {
		r.SetCosts(r.loaded.project(c))
		if status, err := r.Solve(s.ctx); err != nil || status != solver.Optimal {
			return nil
		}
		duals, _ := r.Duals()
		r.x, r.reducedCosts = r.loaded.expand(r.X()), slices.Clone(c)
		r.bound = dualBound(p, r.reducedCosts, duals) / scale
	}
	r.weights, r.took = weights, time.Since(began)
	r.unspent = r.took
	s.driver.Bounded(s.floor, weights, r.bound)
	return r
}

const (
	// A model with this many columns for each row is solved by column generation,
	// whose rounds each take in leastBatch columns and batchPerRow for each row.
	wideColumnsPerRow       = 50
	leastBatch, batchPerRow = 500, 5
	maxRounds               = 30
)

// generate loads the columns that the optimum uses and those of the best reduced
// costs. Unless afresh, it keeps those that are loaded, and does nothing if no other
// would gain. It reports whether it loaded any.
func (r *relaxation) generate(p *solver.Problem, afresh bool) bool {
	free := make([]bool, len(r.x))
	for _, j := range r.loaded.columns {
		free[j] = !afresh || r.x[j] != p.Lower[j]
	}
	var rest []int
	for j := range free {
		if !free[j] && p.Lower[j] < p.Upper[j] {
			rest = append(rest, j)
		}
	}
	slices.SortFunc(rest, func(a, b int) int { return cmp.Compare(r.reducedCosts[b], r.reducedCosts[a]) })
	if len(rest) == 0 || !afresh && r.reducedCosts[rest[0]] < integral {
		return false
	}
	for _, j := range rest[:min(len(rest), leastBatch+batchPerRow*len(p.Rows))] {
		free[j] = true
	}
	r.loaded = restrict(p, r.x, free, true)
	r.Load(&r.loaded.Problem)
	return true
}

// boundEnd bounds an objective alone, the first time that a sum is all but that
// objective. No gap is proven without these bounds, and here they cost little.
func (s *searcher) boundEnd(weights []float64) {
	for k := range weights {
		if weights[k]*s.ranges[k] > 0.8*vector.Dot(weights, s.ranges) && !s.bounded[k].Swap(true) {
			alone := make([]float64, len(weights))
			alone[k] = 1
			s.relax(alone)
		}
	}
}

// costScale is the largest cost that HiGHS gets, which suits its absolute tolerances.
const costScale = 1000

// dualBound returns what no solution exceeds, by weak duality, so that it holds
// however inexact the duals are. It may be +Inf. It turns the costs into reduced costs.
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
