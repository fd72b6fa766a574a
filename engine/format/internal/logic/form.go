package logic

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"paretoscope/engine/model"
)

// A rational is never changed once it is made, so that forms can share it.
type rational = big.Rat

var (
	zero     = new(rational)
	one      = big.NewRat(1, 1)
	minusOne = big.NewRat(-1, 1)
)

// maxDenominator bounds the fractions that a coefficient is recognised as, and the
// steps that a variable is counted in. Finer ones are lost in a solver's tolerance.
const maxDenominator = 100_000

// A form is a linear expression in exact numbers. Its zero value is 0.
type form struct {
	terms  []term // by variable, none of them 0
	offset *rational
}

type term struct {
	variable    int
	coefficient *rational
}

func single(j int) form { return form{terms: []term{{j, one}}} }

func number(r *rational) form { return form{offset: r} }

func formOf(e Expr) form {
	terms := make([]term, len(e.Terms))
	for i, t := range e.Terms {
		terms[i] = term{t.Variable, exact(t.Coefficient)}
	}
	return form{gather(terms), exact(e.Constant)}
}

// exact returns the decimal that x stands for, or the simple fraction that it is
// the rounding of, as 0.3333333333333333 is of a third.
func exact(x float64) *rational {
	if x == math.Trunc(x) || !(math.Abs(x) < 1e6) {
		return model.Exact(x)
	}
	// The convergents p/q of the continued fraction of x.
	p, q, lastP, lastQ := 1.0, 0.0, 0.0, 1.0
	for rest := x; ; rest = 1 / (rest - math.Floor(rest)) {
		p, lastP = math.Floor(rest)*p+lastP, p
		q, lastQ = math.Floor(rest)*q+lastQ, q
		if !(q <= maxDenominator) {
			return model.Exact(x)
		}
		if math.Abs(p/q-x) <= 5e-16*math.Abs(x) {
			return big.NewRat(int64(p), int64(q))
		}
	}
}

func float(r *rational) float64 {
	if r.IsInt() && r.Num().IsInt64() {
		return float64(r.Num().Int64())
	}
	x, _ := r.Float64()
	return x
}

// gather sorts terms, adds like ones and drops those that come to 0, in place.
func gather(terms []term) []term {
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) })
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last].variable == t.variable {
			kept[last].coefficient = new(rational).Add(kept[last].coefficient, t.coefficient)
		} else {
			kept = append(kept, t)
		}
	}
	return slices.DeleteFunc(kept, func(t term) bool { return t.coefficient.Sign() == 0 })
}

func (f form) constant() *rational { return cmp.Or(f.offset, zero) }

func sum(forms ...form) form {
	var terms []term
	offset := new(rational)
	for _, f := range forms {
		terms = append(terms, f.terms...)
		if f.constant().Sign() != 0 {
			offset.Add(offset, f.offset)
		}
	}
	return form{gather(terms), offset}
}

func (f form) plus(g form) form { return sum(f, g) }

func (f form) minus(g form) form { return sum(f, g.negated()) }

func (f form) negated() form { return f.times(minusOne) }

// complement returns 1 - f.
func (f form) complement() form { return number(one).minus(f) }

func (f form) over(r *rational) form { return f.times(new(rational).Inv(r)) }

func (f form) times(r *rational) form {
	if r.Sign() == 0 {
		return form{}
	}
	terms := make([]term, len(f.terms))
	for i, t := range f.terms {
		terms[i] = term{t.variable, new(rational).Mul(t.coefficient, r)}
	}
	return form{terms, new(rational).Mul(f.constant(), r)}
}

func (f form) appendKey(key []byte) []byte {
	for _, t := range f.terms {
		key = strconv.AppendInt(append(key, ' '), int64(t.variable), 10)
		key = strconv.AppendFloat(append(key, '*'), float(t.coefficient), 'b', -1, 64)
	}
	return strconv.AppendFloat(append(key, '+'), float(f.constant()), 'b', -1, 64)
}

// inDecimals returns a positive multiple of f whose numbers are decimals, as a model's
// are: x/3 + y becomes x + 3 y. Where no small multiple does, the numbers are rounded.
func (f form) inDecimals() Expr {
	multiple := int64(1)
	widen := func(r *rational) {
		if r.IsInt() || !r.Denom().IsInt64() {
			return
		}
		d := r.Denom().Int64()
		for _, factor := range []int64{2, 5} {
			for d%factor == 0 {
				d /= factor
			}
		}
		if d <= maxDenominator && multiple <= maxDenominator {
			multiple *= big.NewRat(multiple, d).Denom().Int64()
		}
	}
	for _, t := range f.terms {
		widen(t.coefficient)
	}
	widen(f.constant())
	if 1 < multiple && multiple <= maxDenominator {
		f = f.times(big.NewRat(multiple, 1))
	}
	e := Expr{Constant: float(f.constant())}
	for _, t := range f.terms {
		e.Terms = append(e.Terms, model.Term{Variable: t.variable, Coefficient: float(t.coefficient)})
	}
	return e
}
