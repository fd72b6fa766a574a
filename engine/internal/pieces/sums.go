package pieces

import (
	"context"
	"fmt"
	"math"
	"slices"

	"paretoscope/engine/internal/vector"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/solver"
	"paretoscope/engine/internal/solver/highs"
)

// A sumSolver maximises weighted sums over the whole problem, for one worker.
type sumSolver interface {
	// maximize also describes what it solved. No solution so far is better than known.
	maximize(ctx context.Context, weights []float64, known *solution) (optimum, *driver.WeightedSum, error)
	close()
}

func (c *cornerSearch) newSums(worker int) sumSolver {
	if c.isLinear() {
		return linearSums{c.linear[worker], c.setup.Units}
	}
	return &integerSums{job: c.job, units: c.setup.Units}
}

type linearSums struct {
	solver *linearSolver
	units  []float64
}

func (l linearSums) close() {}

func (l linearSums) maximize(ctx context.Context, weights []float64, known *solution) (optimum, *driver.WeightedSum, error) {
	best, err := l.solver.maximize(ctx, nil, weights, vector.Dot(weights, known.z)-shortfall*vector.Dot(weights, l.units))
	sum := &driver.WeightedSum{Weights: weights, Solver: highs.Name}
	if best.solution != nil {
		sum.Best = best.z
	}
	return best, sum, err
}

// integerSums asks the run's own solvers.
type integerSums struct {
	*job
	units  []float64
	solver solver.Solver
}

func (s *integerSums) close() {
	if s.solver != nil {
		s.solver.Close()
	}
}

func (s *integerSums) maximize(ctx context.Context, weights []float64, known *solution) (best optimum, sum *driver.WeightedSum, err error) {
	if s.solver == nil {
		if s.solver, err = s.Pieces.NewSolver(s.problem); err != nil {
			return best, nil, err
		}
	}
	weights, whole := s.fitted(weights)
	least := vector.Dot(weights, known.z)
	if !whole {
		least -= shortfall * vector.Dot(weights, s.units)
	}
	query := solver.Query{Goals: [][]float64{weights}, Lower: s.Unbounded(), Ceiling: s.Ideal, Start: s.dense(known)}
	answer, err := s.Pieces.Solve(ctx, s.solver, query, func(answer solver.Answer) (err error) {
		if answer.Status != solver.Optimal {
			return errMissed
		}
		if best.solution, err = s.checked(answer.X); err == nil && vector.Dot(weights, best.z) < least {
			return errMissed
		}
		return err
	})
	if err != nil {
		return best, nil, err
	}
	return best, &driver.WeightedSum{Weights: weights, Best: best.z, Solver: answer.Solver, Unsure: answer.Unsure}, nil
}

// largestSum keeps a sum of whole objectives where solvers still tell neighbouring values apart.
const largestSum = 1 << 44

// fitted returns weights that suit the solvers, and whether the sum takes whole values
// alone. Whole weights stay as they are unless they are too large.
func (s *integerSums) fitted(weights []float64) ([]float64, bool) {
	size := 0.0
	for k, w := range weights {
		if w > 0 && !s.Scales[k].Whole {
			return times(s.mixedScale(weights, s.Ideal, s.units), weights), false
		}
		size += w * (math.Abs(s.Ideal[k]) + s.units[k] + s.sizes[k].largest)
	}
	if s.Exact() && size <= largestSum {
		return weights, true
	}
	limit := float64(largestSum)
	if !s.Exact() {
		limit = 1 / flat
	}
	weights = times(max(limit/size, 1/slices.Max(weights)), weights)
	for k, w := range weights {
		weights[k] = math.Round(w)
	}
	return weights, true
}

// mixedScale returns the factor for a weighted sum in a mixed-integer program, near
// the values z. It puts HiGHS's absolute tolerances well below ours, as far as the sizes
// of the coefficients and the values allow.
func (j *job) mixedScale(weights, z, units []float64) float64 {
	const leastRange, largestCoefficient, largestValue = 1 << 11, 1 << 22, 1 << 26
	sizes, value := j.sizesOfSum(weights), 0.0
	for k, w := range weights {
		value += w * (math.Abs(z[k]) + units[k])
	}
	scale := leastRange / vector.Dot(weights, units)
	if sizes.typical > 0 {
		scale = max(scale, 1/sizes.typical)
	}
	return powerOfTwo(min(scale, largestCoefficient/sizes.largest, largestValue/value))
}

// why says what a facet's weights are for.
func (c *cornerSearch) why(weights []float64) string {
	var counted []int
	for k, w := range weights {
		if w > 0 {
			counted = append(counted, k)
		}
	}
	switch {
	case len(counted) == 1:
		return "Count " + c.Name(counted[0]) + " alone, to be sure of that end of the front."
	case len(weights) == 2:
		return c.rate(weights) + ", so that two neighbouring points tie. A better sum is a new corner between them; an equal one proves that there is none."
	}
	return "Weigh the objectives so that the corners of one face tie. A better sum is a new corner beyond that face; an equal one proves that there is none."
}

// rate spells the weights of two objectives as a rate of exchange.
func (j *job) rate(weights []float64) string {
	worth := weights[1] / j.Scales[1].Unit() / (weights[0] / j.Scales[0].Unit())
	return fmt.Sprintf("Value 1 of %s at %.4g of %s", j.Name(1), worth, j.Name(0))
}
