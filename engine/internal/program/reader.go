package program

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"paretoscope/engine/model"
)

// A reader gives a model's numbers their exact values: the decimal as written,
// or the simple fraction that it stands for but for a tool's rounding noise.
type reader struct {
	literal bool
	simple  map[float64]fraction // the long numbers met so far; the zero value if not simple
	changed map[float64]bool
	example string
	// small holds the small whole numbers, of which most models consist, so that each is made once.
	small [2*smallWhole + 1]*big.Rat
}

const smallWhole = 1000

func newReader(literal bool) *reader {
	return &reader{literal: literal, simple: map[float64]fraction{}, changed: map[float64]bool{}}
}

// A context is what the coefficients of a row or an objective say about its other numbers.
type context struct {
	// asWritten says that some coefficient is long and no simple fraction. Any
	// that looks like one is then a coincidence, or of no use.
	asWritten   bool
	denominator int64
	largest     float64
}

// alone is the context of a variable's bound.
var alone = context{denominator: 1, largest: 1}

const (
	maxDenominator = 1 << 24
	// A long number below both dust, and dustShare of the largest beside it, is what is left of a 0.
	dust      = 1e-11
	dustShare = 1e-13
)

func (r *reader) contextOf(terms []model.Term) context {
	c := context{asWritten: r.literal, denominator: 1}
	if r.literal {
		return c
	}
	var puzzling []numeral
	for _, t := range terms {
		c.largest = max(c.largest, math.Abs(t.Coefficient))
		if n := numeralOf(t.Coefficient); !n.long() {
			continue
		} else if f, ok := r.simplest(n); !ok {
			puzzling = append(puzzling, n)
		} else if common := c.denominator / gcd(c.denominator, f.denominator) * f.denominator; common <= maxDenominator {
			c.denominator = common
		}
	}
	for _, n := range puzzling {
		if _, ok := r.meant(n, c); !ok && n.noise() > 0 {
			c.asWritten = true
			break
		}
	}
	return c
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (r *reader) simplest(n numeral) (fraction, bool) {
	f, known := r.simple[n.value]
	if !known {
		f, _ = n.simplest(0)
		r.simple[n.value] = f
	}
	return f, f.denominator != 0
}

// meant returns the fraction that a long number stands for in its context.
func (r *reader) meant(n numeral, c context) (fraction, bool) {
	if math.Abs(n.value) < min(dust, dustShare*c.largest) {
		return fraction{denominator: 1}, true
	}
	if f, ok := r.simplest(n); ok || c.denominator == 1 {
		return f, ok
	}
	return n.simplest(c.denominator)
}

// number reads a number, which has no value if it is infinite.
func (r *reader) number(v float64, c context) number {
	if math.IsInf(v, 0) {
		return number{}
	}
	if i := int(v); float64(i) == v && -smallWhole <= i && i <= smallWhole {
		if r.small[i+smallWhole] == nil {
			r.small[i+smallWhole] = model.Exact(v)
		}
		return number{value: r.small[i+smallWhole]}
	}
	written := model.Exact(v)
	n := numeralOf(v)
	if r.literal || !n.long() {
		return number{value: written}
	}
	if !c.asWritten {
		if f, ok := r.meant(n, c); ok {
			meant := f.exact()
			if meant.Cmp(written) != 0 {
				r.record(v, meant)
			}
			return number{value: meant}
		}
	}
	return number{written, n.noise()}
}

func (r *reader) expression(terms []model.Term, c context) expression {
	e := expression{terms: make([]term, 0, len(terms)), constant: number{value: new(big.Rat)}}
	for _, t := range terms {
		if coefficient := r.number(t.Coefficient, c); coefficient.value.Sign() != 0 {
			e.terms = append(e.terms, term{t.Variable, coefficient})
		}
	}
	return e
}

func (r *reader) constraint(given model.Constraint) constraint {
	c := r.contextOf(given.Terms)
	return constraint{r.expression(given.Terms, c), r.number(given.Lower, c), r.number(given.Upper, c)}
}

func (r *reader) objective(o model.Objective) expression {
	c := r.contextOf(o.Terms)
	e := r.expression(o.Terms, c)
	e.constant = r.number(o.Constant, c)
	return e
}

// bound reads a variable's bound, to the nearest float64.
func (r *reader) bound(v float64) float64 {
	if v == math.Trunc(v) {
		return v
	}
	return toFloat(r.number(v, alone).value)
}

func (r *reader) record(written float64, meant *big.Rat) {
	r.changed[math.Abs(written)] = true
	if r.example != "" {
		return
	}
	as := meant.RatString()
	if _, decimal := meant.FloatPrec(); decimal {
		as = strconv.FormatFloat(toFloat(meant), 'f', -1, 64)
	}
	style := byte('f')
	if math.Abs(written) < 1e-6 {
		style = 'g'
	}
	r.example = strconv.FormatFloat(written, style, -1, 64) + " was read as " + as
}

// notes says what was read otherwise than written.
func (r *reader) notes() []string {
	const remedy = `; the option "literal" takes every digit as written.`
	switch others := len(r.changed) - 1; {
	case others < 0:
		return nil
	case others == 0:
		return []string{"The number " + r.example + ", without its rounding noise" + remedy}
	default:
		return []string{fmt.Sprintf("%d numbers were read without their rounding noise (%s)%s", others+1, r.example, remedy)}
	}
}
