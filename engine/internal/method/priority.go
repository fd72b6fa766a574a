package method

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/plan"
	"paretoscope/engine/internal/search"
	"paretoscope/engine/internal/solver"
)

// priority is lexicographic optimisation with tolerances. Each objective has its
// turn, and is then held to within its tolerance of its best value. The objectives
// that have no turn come last, so the one answer is non-dominated.
//
// It supports every model.
func priority(s *search.Search) error {
	s.Partial = true
	if len(s.Front()) > 0 { // an earlier attempt got this far
		return nil
	}
	if slices.ContainsFunc(s.Turns, func(t plan.Turn) bool { return t.Only() < 0 }) {
		return blended(s)
	}
	bounds := slices.Clone(s.Floor)
	var order, tied []int // tied are those since the last tolerance, which one goal takes in turn
	for _, turn := range s.Turns {
		k := turn.Only()
		order, tied = append(order, k), append(tied, k)
		if turn.Share == 0 && turn.Amount == 0 || len(order) == len(s.Scales) {
			continue
		}
		p, err := s.Ask(driver.Question{Bounds: bounds, Goal: s.InOrder(tied...), Hold: true, FromSetup: true, Why: func() string {
			return "It is the turn of " + s.Name(k) + ", so find its best value before it gives some up."
		}})
		if p == nil {
			return cmp.Or(err, errLost)
		}
		for _, j := range tied {
			bounds[j] = max(bounds[j], p.Z[j]-s.Scales[j].Noise(p.Z[j])/noiseKept)
		}
		allowed := max(turn.Share*math.Abs(s.UserValues(p)[k]), turn.Amount/turn.Weights[k])
		bounds[k], tied = max(s.Floor[k], bounds[k]-s.Scales[k].Distance(allowed)), nil
	}
	for k := range s.Scales {
		if !slices.Contains(order, k) {
			tied = append(tied, k)
		}
	}
	tied = append(tied, order[:len(s.Scales)-len(tied)]...)
	p, err := s.Ask(driver.Question{Bounds: bounds, Goal: s.InOrder(tied...), FromSetup: true, Why: func() string {
		return "Keep what the earlier turns allow, and optimise the rest in order, " + s.Name(tied[0]) + " first."
	}})
	if p == nil {
		return cmp.Or(err, errLost)
	}
	return nil
}

// noiseKept is the part of a continuous value's noise, one in this many, by which
// it may fall when it is held. Held exactly, it may seem out of reach.
const noiseKept = 1000

var errLost = errors.New("the solver lost a solution that it had found")

// blended serves turns that weigh several objectives. A row holds each in its turn.
func blended(s *search.Search) (err error) {
	problem := *s.Problem
	var p *driver.Point
	for _, turn := range s.Turns {
		weights, least := make([]float64, len(s.Scales)), math.Inf(1)
		for k, w := range turn.Weights {
			if weights[k] = w * s.Scales[k].Unit(); w != 0 {
				least = min(least, weights[k])
			}
		}
		for k := range weights {
			weights[k] /= least
		}
		sum := s.Problem.Goal(weights)
		sum.Whole = false
		stage := problem
		stage.Objectives = extend(problem.Objectives, sum)
		if p, err = s.Extended(&stage); p == nil {
			return cmp.Or(err, errLost)
		}
		var best, value, noise float64
		for k, user := range s.UserValues(p) {
			best += weights[k] * p.Z[k]
			value += turn.Weights[k] * s.Model.Objectives[k].Sense.Sign() * user
			noise += weights[k] * (s.Scales[k].Noise(p.Z[k])/noiseKept + rounding*math.Abs(p.Z[k]))
		}
		allowed := max(turn.Share*math.Abs(value), turn.Amount) / least
		problem.Rows = extend(problem.Rows, solver.Row{Linear: sum, Lower: best - allowed - noise, Upper: math.Inf(1)})
	}
	p, err = improve(s, p)
	if err == nil {
		s.Show(p)
	}
	return err
}

// rounding is the relative error of a short sum of products.
const rounding = 1e-13

// improve returns a non-dominated point that is as good as p, and holds it back.
func improve(s *search.Search, p *driver.Point) (*driver.Point, error) {
	bounds := slices.Clone(p.Z)
	for k, z := range bounds {
		bounds[k] -= s.Scales[k].Noise(z) / noiseKept
	}
	better, err := s.Ask(driver.Question{Bounds: bounds, Goal: s.Toward(s.Primary), Hold: true, FromSetup: true, Why: func() string {
		return "This solution is the answer unless another is as good in every objective, so look for the best of those."
	}})
	if better == nil {
		return nil, cmp.Or(err, errLost)
	}
	return better, nil
}
