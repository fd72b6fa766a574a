package program

import (
	"math"
	"math/big"

	"paretoscope/engine/model"
)

// A number is an exact value, which is never changed in place. A missing limit has none.
type number struct {
	value *big.Rat
	// noise is how far off it may be, since a tool rounded it and no fraction explains it.
	noise float64
}

func (n number) plus(m number) number {
	return number{new(big.Rat).Add(n.value, m.value), n.noise + m.noise}
}

func (n number) times(m number) number {
	product := number{value: new(big.Rat).Mul(n.value, m.value)}
	if n.noise+m.noise > 0 {
		product.noise = n.noise*math.Abs(toFloat(m.value)) + m.noise*math.Abs(toFloat(n.value))
	}
	return product
}

func (n number) negated() number { return number{new(big.Rat).Neg(n.value), n.noise} }

func (n number) inverse() number {
	v := toFloat(n.value)
	return number{new(big.Rat).Inv(n.value), n.noise / v / v}
}

// An expression is a linear function in exact arithmetic, with no zero terms.
type expression struct {
	terms    []term
	constant number
}

type term struct {
	column      int
	coefficient number
}

func (e expression) at(x []float64) number {
	sum, noise := new(big.Rat).Set(e.constant.value), e.constant.noise
	for _, t := range e.terms {
		if x[t.column] != 0 {
			value := model.Exact(x[t.column])
			sum.Add(sum, value.Mul(value, t.coefficient.value))
			noise += t.coefficient.noise * math.Abs(x[t.column])
		}
	}
	return number{sum, noise}
}

// sizes returns the least and the greatest size of a coefficient.
func (e expression) sizes() (smallest, largest float64) {
	smallest = math.Inf(1)
	for _, t := range e.terms {
		size := math.Abs(toFloat(t.coefficient.value))
		smallest, largest = min(smallest, size), max(largest, size)
	}
	return smallest, largest
}

func (e expression) noisy() bool {
	for _, t := range e.terms {
		if t.coefficient.noise > 0 {
			return true
		}
	}
	return false
}

// A divisor finds the largest number of which all that it is shown are whole multiples.
type divisor struct{ numerator, denominator, shared big.Int }

func (d *divisor) add(r *big.Rat) {
	if d.denominator.Sign() == 0 {
		d.denominator.SetInt64(1)
	}
	if !d.numerator.IsInt64() || d.numerator.Int64() != 1 {
		d.numerator.GCD(nil, nil, &d.numerator, r.Num())
	}
	if !r.IsInt() {
		d.shared.GCD(nil, nil, &d.denominator, r.Denom())
		d.denominator.Mul(&d.denominator, d.shared.Quo(r.Denom(), &d.shared))
	}
}

// value is 0 until the divisor has seen another number.
func (d *divisor) value() *big.Rat {
	if d.numerator.Sign() == 0 {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(&d.numerator, &d.denominator)
}

// commonDivisor returns the largest number of which every coefficient, and each
// of the others that has a value, is a whole multiple.
func (e expression) commonDivisor(others ...number) *big.Rat {
	var d divisor
	for _, t := range e.terms {
		d.add(t.coefficient.value)
	}
	for _, n := range others {
		if n.value != nil {
			d.add(n.value)
		}
	}
	return d.value()
}

// mentions reports whether e holds a defined column.
func (e expression) mentions(defined map[int]expression) bool {
	if len(defined) > 0 {
		for _, t := range e.terms {
			if _, ok := defined[t.column]; ok {
				return true
			}
		}
	}
	return false
}

// substitute replaces each defined column by its definition.
func (e expression) substitute(defined map[int]expression) expression {
	sum := expression{constant: e.constant}
	places := make(map[int]int, len(e.terms))
	add := func(t term) {
		if i, ok := places[t.column]; ok {
			sum.terms[i].coefficient = sum.terms[i].coefficient.plus(t.coefficient)
		} else {
			places[t.column] = len(sum.terms)
			sum.terms = append(sum.terms, t)
		}
	}
	for _, t := range e.terms {
		definition, ok := defined[t.column]
		if !ok {
			add(t)
			continue
		}
		sum.constant = sum.constant.plus(t.coefficient.times(definition.constant))
		for _, inner := range definition.terms {
			add(term{inner.column, t.coefficient.times(inner.coefficient)})
		}
	}
	kept := sum.terms[:0]
	for _, t := range sum.terms {
		if t.coefficient.value.Sign() != 0 {
			kept = append(kept, t)
		}
	}
	sum.terms = kept
	return sum
}

// A constraint keeps an expression, whose constant is 0, between two limits.
type constraint struct {
	expression
	lower, upper number
}

// between returns the constraint that keeps e, with any constant, within limits.
func between(e expression, lower, upper number) constraint {
	for _, limit := range []*number{&lower, &upper} {
		if limit.value != nil {
			*limit = limit.plus(e.constant.negated())
		}
	}
	e.constant = number{value: new(big.Rat)}
	return constraint{e, lower, upper}
}

func (c constraint) equation() bool {
	return c.lower.value != nil && c.upper.value != nil && c.lower.value.Cmp(c.upper.value) == 0
}

// holds reports whether x meets the constraint, for some values within its numbers' noise.
func (c constraint) holds(x []float64) bool {
	sum := c.at(x)
	atMost := func(a, b number) bool {
		if a.value == nil || b.value == nil {
			return true
		}
		excess := new(big.Rat).Sub(a.value, b.value)
		return excess.Sign() <= 0 || a.noise+b.noise > 0 && toFloat(excess) <= a.noise+b.noise
	}
	return atMost(c.lower, sum) && atMost(sum, c.upper)
}

func toFloat(r *big.Rat) float64 {
	if r.IsInt() && r.Num().IsInt64() {
		return float64(r.Num().Int64())
	}
	x, _ := r.Float64()
	return x
}

func isOne(r *big.Rat) bool { return r.IsInt() && r.Num().IsInt64() && r.Num().Int64() == 1 }

// quo sets z to a/b. Most units are 1, and reducing a fraction is slow.
func quo(z, a, b *big.Rat) *big.Rat {
	if isOne(b) {
		return z.Set(a)
	}
	return z.Quo(a, b)
}

// divide returns value/unit, rounded if it must be whole.
func divide(value, unit *big.Rat, whole bool, round func(*big.Rat) *big.Rat) float64 {
	quotient := quo(new(big.Rat), value, unit)
	if whole {
		quotient = round(quotient)
	}
	return toFloat(quotient)
}

func floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

func ceiling(r *big.Rat) *big.Rat {
	down := floor(new(big.Rat).Neg(r))
	return down.Neg(down)
}
