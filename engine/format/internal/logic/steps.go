package logic

import (
	"math"
	"math/big"

	"paretoscope/engine/model"
)

// A lattice gives each variable a number of which it is always a multiple, or nil.
type lattice []*rational

// stepRounds is how many times steps pass from equations to functions and back.
const stepRounds = 8

// findSteps finds the steps of integer variables, of functions of them, and of
// variables that equations tie to either.
func findSteps(m *model.Model, definitions []definition) lattice {
	steps := make(lattice, len(m.Variables))
	for j, v := range m.Variables {
		if v.Integer {
			steps[j] = one
		} else if v.Lower == v.Upper {
			steps.learn(j, new(rational).Abs(exact(v.Lower)))
		}
	}
	for round, learnt := 0, true; learnt && round < stepRounds; round++ {
		learnt = false
		for _, d := range definitions {
			learnt = steps[d.variable] == nil && steps.learn(d.variable, d.step(steps)) || learnt
		}
		for _, c := range m.Constraints {
			learnt = c.Lower == c.Upper && steps.learnFromEquation(c) || learnt
		}
	}
	return steps
}

func (s lattice) learn(j int, step *rational) bool {
	if step == nil || step.Denom().Cmp(big.NewInt(maxDenominator)) > 0 {
		return false
	}
	if s[j] = step; step.Sign() == 0 {
		s[j] = one
	}
	return true
}

// learnFromEquation finds the step of the one variable in c that has none, if there is just one.
func (s lattice) learnFromEquation(c model.Constraint) bool {
	var unknown *model.Term
	for i, t := range c.Terms {
		if s[t.Variable] == nil && t.Coefficient != 0 {
			if unknown != nil {
				return false
			}
			unknown = &c.Terms[i]
		}
	}
	if unknown == nil {
		return false
	}
	rest := formOf(Expr{c.Terms, c.Lower}).over(exact(unknown.Coefficient)).minus(single(unknown.Variable))
	return s.learn(unknown.Variable, s.ofValues(rest))
}

// ofTerms returns the step of f without its constant, or nil.
func (s lattice) ofTerms(f form) *rational {
	step := zero
	for _, t := range f.terms {
		if s[t.variable] == nil {
			return nil
		}
		step = gcd(step, new(rational).Mul(t.coefficient, s[t.variable]))
	}
	return step
}

// ofValues returns a step that every value of every form is a multiple of, or nil.
func (s lattice) ofValues(forms ...form) *rational {
	step := zero
	for _, f := range forms {
		own := s.ofTerms(f)
		if own == nil {
			return nil
		}
		step = gcd(gcd(step, own), f.constant())
	}
	return step
}

func gcd(a, b *rational) *rational {
	x, y := new(big.Int).Mul(a.Num(), b.Denom()), new(big.Int).Mul(b.Num(), a.Denom())
	return new(rational).SetFrac(x.GCD(nil, nil, x, y), y.Mul(a.Denom(), b.Denom()))
}

// floorTo returns the greatest multiple of a positive step that is at most r.
func floorTo(r, step *rational) *rational {
	ratio := new(rational).Quo(r, step)
	ratio.SetInt(new(big.Int).Div(ratio.Num(), ratio.Denom()))
	return ratio.Mul(ratio, step)
}

func (i interval) rounded(step *rational) interval {
	return interval{0 - roundedBound(-i.low, step), roundedBound(i.high, step)}
}

// roundedBound returns a short decimal to stand for an upper bound that was found in
// floating point, on a quantity that is a multiple of step unless that is nil.
func roundedBound(x float64, step *rational) float64 {
	const noise = 1e-11 // well above what sums of floats lose, and well below a solver's tolerance
	switch {
	case !(math.Abs(x) < hugeBound):
		return math.Inf(1)
	case step != nil && step.IsInt():
		return math.Floor(x + noise*max(1, math.Abs(x)))
	case math.Abs(x) < noise:
		return 0
	}
	digits := max(0, 5-int(math.Floor(math.Log10(math.Abs(x)))))
	return math.Ceil((x-noise*math.Abs(x))*math.Pow10(digits)) / math.Pow10(digits)
}
