package program

import (
	"math"
	"math/big"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
)

const (
	// maxWhole is the largest whole coefficient at which a solver is still trusted
	// to tell two values that differ by 1 apart.
	maxWhole = 1 << 31
	// largeRow is the least coefficient of a row that is worth scaling down.
	largeRow = 1 << 10
	// finestDigit is the least size, after scaling down, of a row's last digit. It is far above solver.Tolerance.
	finestDigit = 0x1p-10
)

// compileRow scales a row of integer variables to whole numbers, which puts it
// beyond a solver's tolerance: 0.1 + 0.2 then meets 0.3. It also returns the unit.
func (s *system) compileRow(c constraint) (solver.Row, *big.Rat) {
	unit, whole := s.wholeUnit(c.expression)
	if !whole {
		unit = s.rowUnit(c)
	}
	row := solver.Row{Linear: divided(c.expression, unit, whole)}
	switch {
	case whole && c.noisy():
		row.Whole = false
		fallthrough
	case !whole && !s.mixed(c):
		row.Decide = c.holds
	}
	row.Lower, row.Upper = limits(c.lower, c.upper, unit, row.Whole)
	return row, unit
}

// limits divides two limits by a unit. Whole ones take in what lies within their noise.
func limits(lower, upper number, unit *big.Rat, whole bool) (low, high float64) {
	widened := func(n number, sign float64) *big.Rat {
		if n.noise == 0 || !whole {
			return n.value
		}
		return new(big.Rat).Add(n.value, model.Exact(sign*n.noise))
	}
	low, high = math.Inf(-1), math.Inf(1)
	if lower.value != nil {
		low = divide(widened(lower, -1), unit, whole, ceiling)
	}
	if upper.value != nil {
		high = divide(widened(upper, 1), unit, whole, floor)
	}
	return low, high
}

func (s *system) compileObjective(e expression, sense model.Sense) (solver.Linear, Scale) {
	unit, whole := s.wholeUnit(e)
	_, largest := e.sizes()
	if !whole {
		unit = powerOfTwo(plainUnit(largest))
	}
	if sense == model.Minimize {
		unit.Neg(unit)
	}
	return divided(e, unit, whole), newScale(e, unit, whole, s.hasContinuous(e))
}

// wholeUnit returns the unit in which e takes whole values, if a solver can count in it.
func (s *system) wholeUnit(e expression) (unit *big.Rat, ok bool) {
	if len(e.terms) == 0 {
		return big.NewRat(1, 1), true
	}
	if s.hasContinuous(e) {
		return nil, false
	}
	unit = e.commonDivisor()
	_, largest := e.sizes()
	return unit, largest/toFloat(unit) <= maxWhole
}

// plainUnit brings the largest coefficient between 1 and maxWhole, since solvers' tolerances are absolute.
func plainUnit(largest float64) float64 { return largest / min(max(largest, 1), maxWhole/2) }

// rowUnit undoes a large or small factor common to a row that is not whole, as
// far as leaves the row's last digit in plain sight.
func (s *system) rowUnit(c constraint) *big.Rat {
	smallest, largest := c.sizes()
	unit := plainUnit(largest)
	switch {
	case smallest > largeRow:
		unit = max(unit, min(smallest, toFloat(c.commonDivisor(c.lower, c.upper))/finestDigit))
	case largest < 1 && s.mixed(c) && s.continuous(c.expression) < len(c.terms):
		unit = max(smallest, largest/(maxWhole/2))
	}
	return powerOfTwo(unit)
}

// powerOfTwo rounds down to one, by which a division loses no digits.
func powerOfTwo(x float64) *big.Rat {
	return new(big.Rat).SetFloat64(math.Exp2(math.Floor(math.Log2(x))))
}

func divided(e expression, unit *big.Rat, whole bool) solver.Linear {
	linear := solver.Linear{Whole: whole, Columns: make([]int32, len(e.terms)), Values: make([]float64, len(e.terms))}
	quotient := new(big.Rat)
	for i, t := range e.terms {
		linear.Columns[i], linear.Values[i] = int32(t.column), toFloat(quo(quotient, t.coefficient.value, unit))
	}
	return linear
}
