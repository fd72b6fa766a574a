package program

import (
	"math"
	"math/big"

	"paretoscope/engine/model"
)

// A Scale relates an objective's value z here to the user's: unit*z + constant.
// The unit is negative for an objective that the user minimises.
type Scale struct {
	// Whole says that z only takes whole values.
	Whole bool
	// Continuous says why it does not: a continuous variable, as opposed to
	// coefficients with too many digits, in the objective or in the rows that determine it.
	Continuous bool

	original expression
	mixed    bool // it has a continuous column
	unit     *big.Rat
	// The user's value is (slope*z + offset)/denominator, all of them whole.
	slope, offset, denominator float64
}

// maxExact is where float64 stops holding every whole number.
const maxExact = 1 << 53

func newScale(original expression, unit *big.Rat, whole, continuous bool) Scale {
	denominator := new(big.Rat).SetInt(new(big.Int).Mul(unit.Denom(), original.constant.value.Denom()))
	return Scale{
		Whole: whole, Continuous: continuous, mixed: continuous, original: original, unit: unit,
		slope:       toFloat(new(big.Rat).Mul(unit, denominator)),
		offset:      toFloat(new(big.Rat).Mul(original.constant.value, denominator)),
		denominator: toFloat(denominator),
	}
}

// Unit is how far the user's value moves when z moves by 1.
func (s *Scale) Unit() float64 { return math.Abs(toFloat(s.unit)) }

// User returns the user's value for a finite z, correctly rounded.
func (s *Scale) User(z float64) float64 {
	if z == math.Trunc(z) && math.Abs(s.slope*z)+math.Abs(s.offset) < maxExact && s.denominator < maxExact {
		return (s.slope*z + s.offset) / s.denominator
	}
	value := model.Exact(z)
	return toFloat(value.Add(value.Mul(value, s.unit), s.original.constant.value))
}

// UserAt returns the user's value at a solution x whose value here is z.
func (s *Scale) UserAt(z float64, x []float64) float64 {
	switch {
	case s.Whole:
		return s.User(z)
	case s.mixed:
		return tidy(s.User(z))
	}
	return toFloat(s.original.at(x).value)
}

// AtLeast returns the least z that is as good as the user's value.
func (s *Scale) AtLeast(user float64) float64 { return s.inner(user, ceiling) }

// AtMost returns the greatest z that is no better than the user's value.
func (s *Scale) AtMost(user float64) float64 { return s.inner(user, floor) }

func (s *Scale) inner(user float64, round func(*big.Rat) *big.Rat) float64 {
	value := model.Exact(user)
	value.Sub(value, s.original.constant.value)
	// A value such as a third has no exact spelling, so its nearest stands for it.
	if z := math.Round(divide(value, s.unit, false, nil)); s.Whole && !math.IsInf(z, 0) && math.Abs(s.User(z)-user) <= numeralOf(user).noise() {
		return z
	}
	return divide(value, s.unit, s.Whole, round)
}

// Distance converts a distance between the user's values to one between z's.
func (s *Scale) Distance(user float64) float64 {
	return math.Abs(divide(model.Exact(user), s.unit, false, nil))
}

// Noise is how far from z a solver's tolerances may leave this objective.
func (s *Scale) Noise(z float64) float64 {
	if s.Whole || math.IsInf(z, 0) {
		return 0
	}
	return 1e-5 + 1e-7*math.Abs(z)
}
