package numeral

import (
	"math"
	"math/big"

	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// maxBits bounds the fractions of a long calculation, and so its time. Beyond it they are rounded.
const maxBits = 8192

// Exact is a finite number that calculates as the decimal it stands for: 0.1 and
// 0.2 make 0.3, and three thirds make 1. Its zero value is 0.
type Exact struct {
	simple   float64
	fraction *big.Rat // takes over when float64 arithmetic could round
	lost     bool     // a step on the way was out of range
}

// Of returns the decimal that a finite x stands for.
func Of(x float64) Exact { return Exact{simple: x} }

func (a Exact) rat() *big.Rat {
	if a.fraction == nil {
		return model.Exact(a.simple)
	}
	return a.fraction
}

// IsFloat reports whether Float is sure not to round.
func (a Exact) IsFloat() bool { return a.fraction == nil && !a.lost }

// IsZero reports whether a is 0.
func (a Exact) IsZero() bool {
	return !a.lost && a.simple == 0 && (a.fraction == nil || a.fraction.Sign() == 0)
}

func isSmallWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < wholeRange/2 }

// Plus returns a+b.
func (a Exact) Plus(b Exact) Exact {
	if x, y := a.simple, b.simple; a.IsFloat() && b.IsFloat() && (x == 0 || y == 0 || isSmallWhole(x) && isSmallWhole(y)) {
		return Of(x + y)
	}
	return calculate((*big.Rat).Add, a, b)
}

// Times returns a×b.
func (a Exact) Times(b Exact) Exact {
	x, y := a.simple, b.simple
	if a.IsFloat() && b.IsFloat() && (x == 0 || math.Abs(x) == 1 || math.Abs(y) == 1 || isSmallWhole(x) && isSmallWhole(y) && isSmallWhole(x*y)) {
		return Of(0 + x*y)
	}
	return calculate((*big.Rat).Mul, a, b)
}

// Over returns a/b, for a b that is not zero.
func (a Exact) Over(b Exact) Exact { return calculate((*big.Rat).Quo, a, b) }

// Negated returns -a.
func (a Exact) Negated() Exact { return a.Times(Of(-1)) }

func calculate(operation func(z, x, y *big.Rat) *big.Rat, a, b Exact) Exact {
	if a.lost || b.lost {
		return Exact{lost: true}
	}
	r := operation(new(big.Rat), a.rat(), b.rat())
	if r.Num().BitLen()+r.Denom().BitLen() <= maxBits {
		return Exact{fraction: r}
	}
	x, err := Exact{fraction: r}.Float()
	return Exact{simple: x, lost: err != nil}
}

// Float returns the nearest float64, unless that would lose a digit of a whole number.
func (a Exact) Float() (float64, *source.Error) {
	if a.IsFloat() {
		return a.simple, nil
	}
	x, err := Nearest(a.rat())
	if err == nil && (math.IsInf(x, 0) || x == 0 && !a.IsZero()) {
		return 0, source.Errorf("this comes to a number that is out of range; the limit on an exponent is ±%d", source.MaxExponent)
	}
	return x, err
}

// A Sum adds finite numbers exactly. Its zero value is 0.
type Sum struct{ total Exact }

// Add adds x.
func (s *Sum) Add(x float64) { s.total = s.total.Plus(Of(x)) }

// Value returns the sum so far.
func (s *Sum) Value() (float64, *source.Error) { return s.total.Float() }

// Plus returns a+b, exactly. If a is infinite, so is the result.
func Plus(a, b float64) (float64, *source.Error) {
	if math.IsInf(a, 0) {
		return a, nil
	}
	return Of(a).Plus(Of(b)).Float()
}
